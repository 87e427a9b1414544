#include "mesh/import/boundary_list.h"

#include "base/error.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ENTRY_SIZE = 64 };

static bool is_stack_of_planes(const FileBlock *block) {
  return !block->is_3d && block->array->extent[block->index[2]] > 1;
}

static NodeRange patch_range(const FileBlock *block, const Patch *patch, int direction) {
  const int index = block->index[direction];
  if (direction == block_axes(block) && !is_stack_of_planes(block)) return (NodeRange){0, 1};
  if (direction == block_axes(block)) return (NodeRange){0, patch->low[index] < patch->high[index]};
  return (NodeRange){patch->low[index], patch->high[index]};
}

bool boundary_entry_of(const FileBlock *block, const Patch *patch, BoundaryEntry *entry) {
  for (Side side = 0; side < block_sides(block); side++) {
    const NodeRange normal = patch_range(block, patch, side_normal(side));
    const NodeRange along = patch_range(block, patch, side_along(side));
    const NodeRange across = patch_range(block, patch, side_across(side));
    const int line = side_is_max(side) ? block->count[side_normal(side)] - 1 : 0;
    if (normal.first == line && normal.last == line && along.first < along.last &&
        across.first < across.last) {
      *entry = (BoundaryEntry){{side, along.first, along.last}, across, patch->condition, patch};
      return true;
    }
  }
  return false;
}

// A thin block whose conditions vary along its span gets those of its first layer of cells.
static void add_patches(const FileBlock *block, BoundaryList *list) {
  const PatchList *patches = &block->array->zone.patches;
  for (int pass = 0; pass < 2; pass++)
    for (const Patch *patch = patches->at; patch < patches->at + patches->count; patch++)
      if ((block->is_3d || patch->low[block->index[2]] == 0) == pass)
        list->count += boundary_entry_of(block, patch, &list->at[list->count]);
}

static int parse_condition(const char *entry, const char *word, Condition *condition) {
  *condition = CONDITION_PERIODIC;
  if (strcmp(word, "cut") == 0 || strcmp(word, "seam") == 0) return 0; // as a run reports them
  for (*condition = CONDITION_WALL; *condition < CONDITIONS; ++*condition)
    if (strcmp(word, condition_name(*condition)) == 0) return 0;
  return FAILURE(
      ERROR_INPUT,
      "-boundaries: in '%s', '%s' is no kind of boundary; choose one of wall, slip, "
      "symmetry, axis, farfield, inlet, outlet, outflow, periodic. Cuts and seams need no entry",
      entry, word);
}

// Reads the range after *at, along one of a side's directions, and moves on past it.
static int parse_range(const FileBlock *block, const char *entry, Side side, int direction,
                       const char **at, NodeRange *range) {
  const int count = block->count[direction];
  const SideName name = file_side_name(block, side);
  const char *text = *at + 1;
  char *end = NULL;
  const long first = strtol(text, &end, 10);
  const bool has_two =
      isdigit((unsigned char)*text) && *end == '-' && isdigit((unsigned char)end[1]);
  const long last = has_two ? strtol(end + 1, &end, 10) : 0;
  const bool may_go_on = block->is_3d && direction == side_along(side);
  if (!has_two || first == last || !(*end == '=' || (may_go_on && *end && strchr(":,x", *end)))) {
    char second[16] = "";
    if (block->is_3d)
      (void)snprintf(second, sizeof second, ":1-%d", block->count[side_across(side)]);
    return FAILURE(
        ERROR_INPUT, "-boundaries: in '%s', %s range must be two different nodes, as in %s:1-%d%s",
        entry, block->is_3d ? "each" : "the", name.text, block->count[side_along(side)], second);
  }
  if (first < 1 || last < 1 || first > count || last > count)
    return FAILURE(ERROR_INPUT,
                   "-boundaries: '%s' runs off its side; along %s, %c counts nodes from 1 to %d",
                   entry, name.text, block_letter(block, direction), count);
  *range =
      (NodeRange){(int)(first < last ? first : last) - 1, (int)(first < last ? last : first) - 1};
  *at = end;
  return 0;
}

static int add_side(const FileBlock *block, const char *entry, Side side, Condition condition,
                    BoundaryList *list) {
  NodeRange along = {0, block->count[side_along(side)] - 1};
  NodeRange across = {0, block->count[side_across(side)] - 1};
  const char *at = entry + 4;
  if (*at != '=') TRY(parse_range(block, entry, side, side_along(side), &at, &along));
  if (*at != '=') TRY(parse_range(block, entry, side, side_across(side), &at, &across));
  if (list->count == sizeof list->at / sizeof *list->at)
    return FAILURE(ERROR_INPUT, "-boundaries: more than %d entries; merge some", PATCH_LIMIT);
  list->at[list->count++] =
      (BoundaryEntry){{side, along.first, along.last}, across, condition, NULL};
  return 0;
}

static bool names_side(const char *entry, SideName name) {
  return strcspn(entry, ":=") == 4 && strncmp(entry, name.text, 4) == 0;
}

// A list that was written for a 3D solver also names the two planes of a 2D block.
static bool is_for_a_plane(const FileBlock *block, const char *entry, Condition condition) {
  return is_stack_of_planes(block) &&
         (condition == CONDITION_SYMMETRY || condition == CONDITION_PERIODIC) &&
         (names_side(entry, file_side_name(block, SIDE_K_MIN)) ||
          names_side(entry, file_side_name(block, SIDE_K_MAX)));
}

static int add_entry(const FileBlock *block, const char *entry, BoundaryList *list) {
  const char *equals = strchr(entry, '=');
  const char first = block_letter(block, 0), second = block_letter(block, 1);
  if (!equals)
    return FAILURE(ERROR_INPUT,
                   "-boundaries: '%s' has no '='; write each entry as %cmin=wall or "
                   "%cmin:1-%d=wall, with commas between",
                   entry, second, second, block->count[0]);
  Condition condition = CONDITION_NONE;
  TRY(parse_condition(entry, equals + 1, &condition));
  for (Side side = 0; side < block_sides(block); side++)
    if (names_side(entry, file_side_name(block, side)))
      return add_side(block, entry, side, condition, list);
  if (is_for_a_plane(block, entry, condition)) return 0;
  return FAILURE(
      ERROR_INPUT,
      "-boundaries: '%s' names no side of %s; its sides are %cmin, %cmax, %cmin%s %cmax%s", entry,
      block->array->path, first, first, second, block->is_3d ? "," : " and", second,
      block->is_3d ? ", kmin and kmax" : "");
}

// A comma ends an entry, unless it stands between two ranges.
static bool ends_entry(const char *entry, const char *text) {
  return *text == '\0' ||
         (*text == ',' && (strchr(entry, '=') || !strchr(entry, ':') ||
                           !isdigit((unsigned char)text[1 + strspn(text + 1, " ")])));
}

int boundary_list_make(const FileBlock *block, const char *text, BoundaryList *list) {
  list->count = 0;
  add_patches(block, list);
  list->of_file = list->count;
  while (text && *text != '\0') {
    char entry[ENTRY_SIZE] = "";
    for (size_t length = 0; !ends_entry(entry, text); text++) {
      if (length + 1 == sizeof entry)
        return FAILURE(ERROR_INPUT,
                       "-boundaries: '%s...' is too long; separate the entries with commas", entry);
      if (!isspace((unsigned char)*text)) entry[length++] = (char)tolower((unsigned char)*text);
    }
    if (entry[0] != '\0') TRY(add_entry(block, entry, list));
    text += *text == ',';
  }
  return 0;
}
