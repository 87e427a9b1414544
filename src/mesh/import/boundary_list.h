// The boundary conditions that are listed for a grid file: first its own, and then those of
// -boundaries.
#ifndef OGIVE_MESH_IMPORT_BOUNDARY_LIST_H
#define OGIVE_MESH_IMPORT_BOUNDARY_LIST_H

#include "formats/file_block.h"
#include "mesh/core/boundaries.h"

// One past the last side.
static inline Side block_sides(const FileBlock *block) { return (Side)(2 * block_axes(block)); }

typedef struct {
  Span span; // in the block's directions
  NodeRange across;
  Condition condition;
  const Patch *patch; // NULL for an entry of -boundaries
} BoundaryEntry;

typedef struct {
  int count;
  int of_file; // the entries that come first
  BoundaryEntry at[2 * PATCH_LIMIT];
} BoundaryList;

typedef struct {
  char text[8];
} SideName;

static inline SideName side_name(char letter, Side side) {
  return side_is_max(side) ? (SideName){{letter, 'm', 'a', 'x'}}
                           : (SideName){{letter, 'm', 'i', 'n'}};
}
static inline SideName file_side_name(const FileBlock *block, Side side) {
  return side_name(block_letter(block, side_normal(side)), side);
}

// The part of a side that a patch covers. False if the patch lies on one of a thin block's planes,
// or inside the block.
bool boundary_entry_of(const FileBlock *block, const Patch *patch, BoundaryEntry *entry);
// `text` is as in imin=inlet,jmin:25-137=wall,kmin:1-9:5-17=wall, or NULL.
int boundary_list_make(const FileBlock *block, const char *text, BoundaryList *list);

#endif
