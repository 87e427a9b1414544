#include "formats/avl/file.h"

#include "base/allocate.h"
#include "base/error.h"
#include "formats/avl/surface.h"
#include "geometry/wing/planform.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PARTS = 200 };

bool is_avl_file(const TextLines *lines) {
  bool has_part = false;
  for (const TextLine *line = lines->row; line < lines->row + lines->count; line++) {
    if (has_part && avl_begins_section(line) && !mentions(line->text, "chord")) return true;
    has_part |= avl_begins_part(line);
  }
  return false;
}

// A title, Mach, the symmetries, the reference sizes and point, and perhaps a profile drag.
static int read_header(AvlReader *reader, ReferenceRequest *reference, bool *mirrored,
                       char notes[NOTES_SIZE]) {
  // The title may be blank or a comment, and may be a number.
  AvlReader ahead = *reader;
  ahead.next += avl_peek(&ahead) != NULL;
  const TextLine *first = avl_peek(reader), *second = avl_peek(&ahead);
  reader->next += first && (first->count == 0 || (second && second->count < 3));
  TextLine mach, symmetry, sizes, centre;
  TRY(avl_take_numbers(reader, 1, "the Mach number that follows the title", &mach));
  TRY(avl_take_numbers(reader, 3, "iYsym, iZsym and Zsym", &symmetry));
  TRY(avl_take_numbers(reader, 3, "Sref, Cref and Bref", &sizes));
  TRY(avl_take_numbers(reader, 3, "Xref, Yref and Zref", &centre));
  *reference = (ReferenceRequest){fmax(sizes.values[1], 0),
                                  fmax(sizes.values[0], 0),
                                  3,
                                  {centre.values[0], centre.values[1], centre.values[2]}};
  *mirrored = symmetry.values[0] != 0;
  if (symmetry.values[0] < 0 || symmetry.values[1] != 0)
    notes_add(notes,
              "warning: line %d asks for a ground plane or an antisymmetric flow, but the wing is "
              "solved in free air and symmetric",
              symmetry.line);
  for (const TextLine *line; (line = avl_peek(reader)) && !avl_begins_part(line); reader->next++)
    if (line->count == 1 && line->values[0] != 0)
      notes_add(notes, "left out the profile drag of %g", line->values[0]);
  return 0;
}

static int read_parts(AvlReader *reader, AvlSurface *parts, int *count) {
  while (avl_peek(reader)) {
    if (*count == MOST_PARTS)
      return FAILURE(ERROR_INPUT, "%s has over %d surfaces and bodies, the limit",
                     reader->lines->path, MOST_PARTS);
    TRY(avl_surface_read(reader, parts + (*count)++));
  }
  return 0;
}

// Whether a surface begins where the wing ends, to the rounding of a file written by hand.
static bool meets(const PlanformRow *a, const PlanformRow *b) {
  const double gap = hypot(a->y - b->y, a->z - b->z) + fabs(a->x - b->x);
  return gap + fabs(a->chord - b->chord) <= 0.02 * fmax(a->chord, b->chord);
}

// Moves a surface's rows onto the wing's tip or root, if it continues from there.
static int attach(Planform *wing, Planform *part, bool *attached) {
  char unsaid[NOTES_SIZE] = "";
  *attached = false;
  if (part->count < 2 || panel_is_steep(part->row, part->row + 1) ||
      planform_orient(part, unsaid) != 0)
    return 0;
  const bool outboard = meets(wing->row + wing->count - 1, part->row);
  if (!outboard && !meets(wing->row, part->row + part->count - 1)) return 0;
  *attached = true;
  if (!outboard) {
    const Planform outer = {part->path, wing->count, wing->row, part->reference, 0};
    *wing = (Planform){wing->path, part->count, part->row, wing->reference, wing->metres};
    *part = outer;
  }
  // A shared section that differs in twist or airfoil is a step, which planform_check reports.
  const PlanformRow *tip = wing->row + wing->count - 1;
  *part->row = (PlanformRow){tip->y,
                             tip->x,
                             tip->z,
                             tip->chord,
                             part->row->twist,
                             part->row->line,
                             part->row->section,
                             part->row->points};
  for (PlanformRow *row = part->row, *added = NULL; row < part->row + part->count; row++) {
    TRY(planform_add(wing, row->line, &added));
    *added = *row;
    *row = (PlanformRow){0};
  }
  planform_release(part);
  return 0;
}

static void tell_unused(const AvlSurface *part, char notes[NOTES_SIZE]) {
  if (*part->controls)
    notes_add(notes, "left the controls of \"%s\" undeflected: %s", part->name, part->controls);
  if (*part->ignored) notes_add(notes, "left out of \"%s\": %s", part->name, part->ignored);
}

static int attach_all(AvlSurface *parts, int count, Planform *wing, char notes[NOTES_SIZE]) {
  for (int p = 0; p < count; p++) {
    bool attached = false;
    TRY(attach(wing, &parts[p].planform, &attached));
    if (!attached) continue;
    notes_add(notes, "the surface \"%s\" continues the wing", parts[p].name);
    tell_unused(parts + p, notes);
    parts[p].name[0] = '\0';
    p = -1; // one that was skipped may continue this one
  }
  return 0;
}

static int assemble(AvlSurface *parts, int count, bool mirrored, Planform *wing,
                    char notes[NOTES_SIZE]) {
  AvlSurface *first = parts;
  while (first < parts + count && first->is_body) first++;
  if (first == parts + count) return FAILURE(ERROR_INPUT, "%s holds no SURFACE", wing->path);
  *wing = (Planform){wing->path, first->planform.count, first->planform.row, wing->reference,
                     wing->metres};
  first->planform = (Planform){0};
  notes_add(notes, "the wing is the surface \"%s\"%s", first->name,
            mirrored || first->duplicated ? "" : ", which is taken to be symmetric");
  tell_unused(first, notes);
  first->name[0] = '\0';
  TRY(planform_orient(wing, notes));
  TRY(attach_all(parts, count, wing, notes));
  char others[AVL_LIST_SIZE] = "";
  for (const AvlSurface *part = parts; part < parts + count; part++)
    if (*part->name) avl_list_add(others, part->name);
  if (*others) notes_add(notes, "left out the other surfaces and bodies: %s", others);
  return 0;
}

int avl_file_read(const TextLines *lines, Planform *planform, char notes[NOTES_SIZE]) {
  AvlReader reader = {lines, 0};
  bool mirrored = false;
  TRY(read_header(&reader, &planform->reference, &mirrored, notes));
  AvlSurface *parts = NULL;
  int count = 0;
  TRY(ALLOCATE(MOST_PARTS, &parts));
  int code = read_parts(&reader, parts, &count);
  if (code == 0) code = assemble(parts, count, mirrored, planform, notes);
  for (int p = 0; p < count; p++) planform_release(&parts[p].planform);
  free(parts);
  return code;
}
