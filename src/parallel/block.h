// A box of cells in the grid's global indices, and the halo of ghost cells round it.
#ifndef OGIVE_PARALLEL_BLOCK_H
#define OGIVE_PARALLEL_BLOCK_H

#include "base/dimensions.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  int i0, j0; // first cell
  int ni, nj;
  int k0, nk; // 0 and 1 on a 2D grid
} Block;

// k is 0 on a 2D grid. Unless stated otherwise, indices count from the block's first cell.
typedef struct {
  int i, j, k;
} Cell;

enum { GHOSTS = 2 };

static inline int cell_index(Cell cell, int axis) {
  return axis == AXIS_I ? cell.i : (axis == AXIS_J ? cell.j : cell.k);
}
static inline Cell cell_moved(Cell cell, int axis, int by) {
  return (Cell){cell.i + by * (axis == AXIS_I), cell.j + by * (axis == AXIS_J),
                cell.k + by * (axis == AXIS_K)};
}

static inline Cell block_origin(Block block) { return (Cell){block.i0, block.j0, block.k0}; }
static inline int block_first(Block block, int axis) {
  return cell_index(block_origin(block), axis);
}
static inline int block_size(Block block, int axis) {
  return cell_index((Cell){block.ni, block.nj, block.nk}, axis);
}
static inline int block_rows(Block block) { return block.nj * block.nk; }
static inline size_t block_cells(Block block) {
  return (size_t)block.ni * (size_t)block_rows(block);
}

// The same block, with its range along one index replaced.
static inline Block block_spanning(Block block, int axis, int first, int size) {
  *(axis == AXIS_I ? &block.i0 : (axis == AXIS_J ? &block.j0 : &block.k0)) = first;
  *(axis == AXIS_I ? &block.ni : (axis == AXIS_J ? &block.nj : &block.nk)) = size;
  return block;
}

// The block's cells in its local indices, extended by `reach` on every side.
static inline Block block_around(Block block, int reach) {
  const int deep = DIMENSIONS == 3 ? reach : 0;
  return (Block){
      -reach, -reach, block.ni + 2 * reach, block.nj + 2 * reach, -deep, block.nk + 2 * deep};
}

static inline Cell block_next(Block box, Cell cell) {
  if (cell.i + 1 < box.i0 + box.ni) return (Cell){cell.i + 1, cell.j, cell.k};
  return cell.j + 1 < box.j0 + box.nj ? (Cell){box.i0, cell.j + 1, cell.k}
                                      : (Cell){box.i0, box.j0, cell.k + 1};
}

// Visits a box, which must not be empty, in the order of storage.
// NOLINTBEGIN(bugprone-macro-parentheses): `cell` is declared here
#define FOR_CELLS_IN(cell, box)                                                                    \
  for (Cell cell = block_origin(box); cell.k < (box).k0 + (box).nk; cell = block_next(box, cell))
// NOLINTEND(bugprone-macro-parentheses)
#define FOR_CELLS(cell, block) FOR_CELLS_IN(cell, block_around(block, 0))
// The first cell of each of a block's rows.
#define FOR_ROWS(cell, block)                                                                      \
  FOR_CELLS_IN(cell, block_spanning(block_around(block, 0), AXIS_I, 0, 1))

static inline bool block_holds(Block block, Cell cell) {
  return (unsigned)cell.i < (unsigned)block.ni &&
         (unsigned)cell.j < (unsigned)block.nj IN_3D(&&(unsigned)cell.k < (unsigned)block.nk);
}

static inline ptrdiff_t block_place(Block block, Cell cell) {
  return (cell.j IN_3D(+(ptrdiff_t)cell.k * block.nj)) * (ptrdiff_t)block.ni + cell.i;
}

// A halo is stored apart from its block, so the block can be a PETSc vector as it is. For each of
// the block's planes come the whole rows below and above it, then the two ends of each of its own
// rows. The whole planes before and after the block come last.
static inline int plane_halo_cells(Block block) {
  return 2 * GHOSTS * (block.ni + block.nj + 2 * GHOSTS);
}

static inline int halo_cells(Block block) {
  return (int)(block_cells(block_around(block, GHOSTS)) - block_cells(block));
}

static inline int halo_place(Block block, Cell cell) {
  const int i = cell.i, j = cell.j, k = DIMENSIONS == 3 ? cell.k : 0;
  const int width = block.ni + 2 * GHOSTS;
  if (DIMENSIONS == 3 && (k < 0 || k >= block.nk))
    return block.nk * plane_halo_cells(block) +
           ((GHOSTS + (k < 0 ? k : k - block.nk)) * (block.nj + 2 * GHOSTS) + j + GHOSTS) * width +
           i + GHOSTS;
  const int plane = k * plane_halo_cells(block);
  if (j < 0) return plane + (j + GHOSTS) * width + i + GHOSTS;
  if (j >= block.nj) return plane + (j - block.nj + GHOSTS) * width + i + GHOSTS;
  return plane + 2 * GHOSTS * (width + j) + GHOSTS + (i < 0 ? i : i - block.ni);
}

// The address of a cell's value, of any type, in the block or in its halo.
#define CELL_AT(block, cells, halo, cell)                                                          \
  (block_holds(block, cell) ? (cells) + block_place(block, cell) : (halo) + halo_place(block, cell))

// Maps an index onto a line of `count` cells: it wraps if the line is periodic, and is else
// clamped.
static inline int fold_index(int index, int count, bool periodic) {
  if (periodic) return (index % count + count) % count;
  return index < 0 ? 0 : (index < count ? index : count - 1);
}

#endif
