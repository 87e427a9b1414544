#include "mesh/import/file_patches.h"

#include "base/path.h"

#include <string.h>

static const PatchList *patches_of(const FileBlock *block) { return &block->array->zone.patches; }

static bool is_wall(const Patch *patch) {
  return patch->condition == CONDITION_WALL || patch->condition == CONDITION_SLIP;
}

static bool is_on_end_plane(const FileBlock *block, const Patch *patch) {
  const int span = block->index[2], plane = patch->low[span];
  return !block->is_3d && plane == patch->high[span] &&
         (plane == 0 || plane == block->array->extent[span] - 1) &&
         patch->low[block->index[0]] < patch->high[block->index[0]] &&
         patch->low[block->index[1]] < patch->high[block->index[1]];
}

// Whether a condition on an end plane leaves the flow the same on every plane.
static bool keeps_flow_2d(const Patch *patch, bool viscous) {
  if (patch->condition == CONDITION_WALL) return !viscous;
  return patch->condition == CONDITION_SLIP || patch->condition == CONDITION_SYMMETRY ||
         patch->condition == CONDITION_AXIS || patch->condition == CONDITION_PERIODIC ||
         patch->condition == CONDITION_NONE || patch->extrapolated;
}

// The last patch that holds a face of a thin block's side, in one layer of its cells; or NULL.
static const Patch *patch_at(const FileBlock *thin, Side side, int face, int layer) {
  const PatchList *patches = patches_of(thin);
  for (int p = patches->count - 1; p >= 0; p--) {
    const Patch *patch = &patches->at[p];
    BoundaryEntry entry;
    if (patch->low[thin->index[2]] <= layer && layer < patch->high[thin->index[2]] &&
        boundary_entry_of(thin, patch, &entry) && entry.span.side == side &&
        entry.span.first <= face && face < entry.span.last)
      return patch;
  }
  return NULL;
}

static bool act_alike(const Patch *a, const Patch *b, bool viscous) {
  if (!a || !b) return a == b;
  if (!viscous && is_wall(a) && is_wall(b)) return true;
  return a->condition == b->condition && a->kelvin == b->kelvin && a->ratio == b->ratio;
}

// Whether some layer differs from the first at an end of this patch. If layers differ anywhere,
// they do so on one side or the other of some patch's end.
static bool varies_along_span(const FileBlock *thin, const Patch *patch, bool viscous) {
  BoundaryEntry entry;
  if (thin->is_3d || !boundary_entry_of(thin, patch, &entry)) return false;
  const Span span = entry.span;
  const int faces[] = {span.first - 1, span.first, span.last - 1, span.last};
  for (int f = 0; f < 4; f++)
    for (int layer = 1; layer + 1 < thin->array->extent[thin->index[2]]; layer++)
      if (!act_alike(patch_at(thin, span.side, faces[f], 0),
                     patch_at(thin, span.side, faces[f], layer), viscous))
        return true;
  return false;
}

bool patches_need_3d(const FileBlock *thin) {
  const PatchList *patches = patches_of(thin);
  for (const Patch *patch = patches->at; patch < patches->at + patches->count; patch++)
    if (is_on_end_plane(thin, patch) ? !keeps_flow_2d(patch, false)
                                     : varies_along_span(thin, patch, false))
      return true;
  return false;
}

// All walls are alike in inviscid flow, so that neighbours make one segment.
static PatchData data_of(const PatchRequest *run, const SideFace *face) {
  const Patch *patch = face->patch;
  PatchData data = {.slip = face->data.slip && !run->inviscid};
  if (patch->condition == CONDITION_WALL && !run->inviscid && run->wall_temperature == 0)
    data.wall_temperature = patch->kelvin > 0 ? patch->kelvin : patch->ratio * run->temperature;
  if (face->condition == CONDITION_OUTLET && !run->has_back_pressure)
    data.back_pressure = patch->ratio;
  return data;
}

// A note for the first patch of each kind of fault, and a count of the others, so that a file of
// many patches does not crowd out the other notes.
typedef enum {
  NOTE_INTERIOR,
  NOTE_END_PLANE,
  NOTE_PART_SPAN,
  NOTE_TYPE,
  NOTE_NO_TEMPERATURE,
  NOTE_OVERRIDDEN,
  NOTE_EXTRAPOLATION,
  NOTE_DATA,
  NOTE_KINDS
} NoteKind;

typedef struct {
  const Patch *first[NOTE_KINDS], *last[NOTE_KINDS];
  int count[NOTE_KINDS];
} Findings;

// The pieces of one point list count once.
static void find(Findings *found, NoteKind kind, const Patch *patch) {
  if (!found->first[kind]) found->first[kind] = patch;
  found->count[kind] += !found->last[kind] || strcmp(found->last[kind]->name, patch->name) != 0;
  found->last[kind] = patch;
}

static Path finding_text(NoteKind kind, const Patch *patch) {
  static const char *const texts[NOTE_KINDS] = {
      [NOTE_INTERIOR] = "is not used, because it covers no faces on a side of the block",
      [NOTE_END_PLANE] = "is not used, because it lies on an end plane of a thin block, which is "
                         "solved as 2D flow",
      [NOTE_PART_SPAN] = "covers only part of the span of a thin block, which is solved as 2D flow "
                         "with the conditions of its first layer of cells",
      [NOTE_TYPE] = "is of a type that is not used, so its condition follows from the grid's "
                    "shape; name it in -boundaries",
      [NOTE_NO_TEMPERATURE] = "is isothermal, but has no temperature that can be put in kelvin, so "
                              "it is solved as adiabatic; give -wall_temperature",
      [NOTE_EXTRAPOLATION] = "is solved as an outlet, which imposes the back pressure where the "
                             "flow is subsonic"};
  if (kind == NOTE_DATA) return path_format("has data that are not used: %s", patch->unused);
  if (kind != NOTE_OVERRIDDEN) return path_format("%s", texts[kind]);
  return is_wall(patch) ? path_format("has a temperature, but -wall_temperature is used instead")
                        : path_format("has a pressure, which is not used in this run");
}

static void judge_place(const FileBlock *block, const Patch *patch, bool viscous, Findings *found) {
  const int span = block->index[2];
  BoundaryEntry entry;
  if (is_on_end_plane(block, patch)) {
    if (!keeps_flow_2d(patch, viscous) || (patch->wedge && !block->is_sector))
      find(found, NOTE_END_PLANE, patch);
  } else if (!boundary_entry_of(block, patch, &entry)) {
    // One list for both planes of a block that is one cell thick holds all of its nodes.
    const bool is_both_planes =
        !block->is_3d && block->array->extent[span] == 2 && patch->condition == CONDITION_SYMMETRY;
    if (!is_both_planes) find(found, NOTE_INTERIOR, patch);
  } else if (patch->high[span] - patch->low[span] < block->array->extent[span] - 1 &&
             varies_along_span(block, patch, viscous)) {
    find(found, NOTE_PART_SPAN, patch);
  }
}

// `face` is one that the patch has kept.
static void judge_data(const GridRequest *request, const SideFace *face, Findings *found) {
  const Patch *patch = face->patch;
  const PatchData data = face->data;
  const bool has_value = patch->kelvin > 0 || patch->ratio > 0;
  if (patch->condition == CONDITION_NONE) find(found, NOTE_TYPE, patch);
  if (patch->unused[0] != '\0') find(found, NOTE_DATA, patch);
  if (patch->extrapolated && face->condition == CONDITION_OUTLET && !has_value &&
      request->mach > 0 && request->mach < 1 && !request->patches.has_back_pressure)
    find(found, NOTE_EXTRAPOLATION, patch);
  if (is_wall(patch) && request->patches.inviscid) return;
  if (has_value && data.wall_temperature == 0 && data.back_pressure == 0)
    find(found, NOTE_OVERRIDDEN, patch);
  if (patch->condition == CONDITION_WALL && patch->isothermal && !has_value &&
      request->patches.wall_temperature == 0)
    find(found, NOTE_NO_TEMPERATURE, patch);
}

static void note_value(const SideFace *face, char notes[NOTES_SIZE]) {
  if (face->data.wall_temperature > 0)
    notes_add(notes, "the wall %s is at %.6g K", face->patch->name, face->data.wall_temperature);
  if (face->data.back_pressure > 0)
    notes_add(notes, "the outlet %s is at %.6g times the free stream's pressure", face->patch->name,
              face->data.back_pressure);
}

static void warn_of_patches(const GridRequest *request, const FileBlock *block,
                            const SideFace *const *kept, char notes[NOTES_SIZE]) {
  enum { MOST_VALUES_NOTED = 4 };
  const PatchList *patches = patches_of(block);
  Findings found = {.count = {0}};
  for (int p = 0, noted = 0; p < patches->count; p++) {
    judge_place(block, &patches->at[p], !request->patches.inviscid, &found);
    if (!kept[p]) continue;
    judge_data(request, kept[p], &found);
    if ((kept[p]->patch->kelvin > 0 || kept[p]->patch->ratio > 0) && noted++ < MOST_VALUES_NOTED)
      note_value(kept[p], notes);
  }
  for (NoteKind kind = 0; kind < NOTE_KINDS; kind++) {
    const Patch *patch = found.first[kind];
    if (!patch) continue;
    const Path others = path_format(" (and likewise %d more)", found.count[kind] - 1);
    notes_add(notes, "warning: the file's boundary %s (%s) %s%s", patch->name, patch->type,
              finding_text(kind, patch).text, found.count[kind] > 1 ? others.text : "");
  }
}

void patches_apply(const GridRequest *request, BlockSides *sides, char notes[NOTES_SIZE]) {
  const SideFace *kept[PATCH_LIMIT] = {NULL};
  bool file_has_slip = false, has_friction = false;
  for (Side side = 0; side < sides_end(sides); side++)
    for (int n = 0; n < side_faces(sides, side); n++) {
      SideFace *face = &sides->faces[side][n];
      has_friction |= face_condition(face) == CONDITION_WALL;
      if (!face->patch) continue;
      file_has_slip |= face->data.slip;
      face->data = data_of(&request->patches, face);
      kept[face->patch - patches_of(&sides->block)->at] = face;
    }
  warn_of_patches(request, &sides->block, kept, notes);
  if (request->reynolds > 0 && file_has_slip && !has_friction)
    notes_add(notes, "warning: all of the file's walls are BCWallInviscid, so none has friction; "
                     "to make one no-slip, name it as a wall in -boundaries");
}
