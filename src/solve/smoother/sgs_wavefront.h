// The order in which the sweeps visit cells, and the copies to and from it. For sgs_simd.c only.
//
// A block is cut at the nose into two ranges of columns, each read from the nose outward, so that a
// symmetric flow stays symmetric. The ranges are laid end to end, and the rows are taken in bands
// of LANES. Lane k holds row k of a band, delayed by k ticks: a cell's two earlier neighbours are
// then in the tick before, and a vector of cells makes an exact Gauss-Seidel step (Lamport's 1974
// hyperplanes). The planes of a 3D block follow one another, each in whole bands, so the third
// neighbour is in the same lane, a plane's ticks before.
#ifndef OGIVE_SOLVE_SMOOTHER_SGS_WAVEFRONT_H
#define OGIVE_SOLVE_SMOOTHER_SGS_WAVEFRONT_H

#include "solve/smoother/lanes.h"
#include "solve/smoother/sgs_layout.h"

#include <string.h>

typedef struct {
  int first_i, direction, columns; // overlap included
  int own_from, own_to;            // the columns that are kept
} SweepRange;

// A cell of the halo that is swept.
typedef struct {
  int tick, lane, place;
} Overlap;

typedef struct {
  Block block;
  SweepRange range[2];
  int first_j, rows;   // overlap included
  int first_k, planes; // likewise
  int width; // ticks a band takes: at least LANES, so a band's top row is ready for the next
  int bands; // in a plane
  int ticks;
  LaneCells *staging; // one band, with the first four floats of each cell still together
  Overlap *overlaps;
  int overlap_count;
} Wavefront;

static inline int least(int a, int b) { return a < b ? a : b; }

static inline Wavefront wavefront_plan(const SgsLayout *layout) {
  const int ni = layout->block.ni, *overlap = layout->overlap;
  const int nose = layout->nose < 0 ? 0 : least(layout->nose, ni);
  Wavefront front = {.block = layout->block,
                     .first_j = -overlap[SIDE_J_MIN],
                     .rows = layout->block.nj + overlap[SIDE_J_MIN] + overlap[SIDE_J_MAX],
                     IN_3D(.first_k = -overlap[SIDE_K_MIN], ).planes =
                         layout->block.nk IN_3D(+overlap[SIDE_K_MIN] + overlap[SIDE_K_MAX])};
  if (nose > 0) {
    const int lead = least(GHOSTS, ni - nose + overlap[SIDE_I_MAX]);
    front.range[0] =
        (SweepRange){nose - 1 + lead, -1, lead + nose + overlap[SIDE_I_MIN], lead, lead + nose};
  }
  if (nose < ni) {
    const int lead = least(GHOSTS, nose + overlap[SIDE_I_MIN]), own = ni - nose;
    front.range[1] =
        (SweepRange){nose - lead, 1, lead + own + overlap[SIDE_I_MAX], lead, lead + own};
  }
  const int columns = front.range[0].columns + front.range[1].columns;
  front.width = columns < LANES ? LANES : columns;
  front.bands = (front.rows + LANES - 1) / LANES;
  front.ticks = front.planes * front.bands * front.width + LANES - 1;
  return front;
}

// The first cell of a lane's row in one of the bands of all the planes.
static inline Cell band_row(const Wavefront *front, int band, int lane) {
  return (Cell){0, front->first_j + band % front->bands * LANES + lane,
                front->first_k + band / front->bands};
}

// The tick whose first lane keeps a cell of the first row of a plane.
static inline int first_row_tick(const Wavefront *front, Cell cell) {
  const SweepRange *falling = front->range, *rising = falling + 1;
  const int back = falling->first_i - cell.i;
  const bool falls = back >= falling->own_from && back < falling->own_to;
  return (cell.k - front->first_k) * front->bands * front->width +
         (falls ? back : falling->columns + cell.i - rising->first_i);
}

static inline void stage_cell(LaneCells *tick, int lane, const FloatCell *cell) {
  memcpy((float *)tick + 4L * lane, cell, 4 * sizeof(float));
  IN_3D(((float *)&tick->of[4])[lane] = cell->of[4];)
}

static inline void unstage_cell(const LaneCells *tick, int lane, FloatCell *cell) {
  memcpy(cell, (const float *)tick + 4L * lane, 4 * sizeof(float));
  IN_3D(cell->of[4] = ((const float *)&tick->of[4])[lane];)
}

static inline void stage_row(const Wavefront *front, int lane, const FloatCell *row) {
  LaneCells *to = front->staging + lane;
  for (int w = 0; w < 2; to += front->range[w++].columns) {
    const SweepRange range = front->range[w];
    const bool rising = range.direction > 0;
    const int lead = range.own_from, nose = range.first_i + lead * range.direction;
    const int own_lead = least(lead, rising ? nose : front->block.ni - 1 - nose);
    for (ptrdiff_t s = lead - own_lead; range.columns > 0 && s < range.own_to; s++)
      stage_cell(to + s, lane, row + range.first_i + s * range.direction);
  }
}

// The block's own cells. Lanes that hold no cell get zeros.
static inline void wavefront_load(const Wavefront *front, const FloatCell *cells,
                                  LaneCells *field) {
  const int width = front->width;
  memset(front->staging, 0, (size_t)(width + LANES) * sizeof *field);
  for (int band = 0; band < front->planes * front->bands; band++, field += width) {
    for (int lane = 0; lane < LANES; lane++) {
      const Cell first = band_row(front, band, lane);
      if (block_holds(front->block, first))
        stage_row(front, lane, cells + block_place(front->block, first));
      else
        for (int s = 0; s < width; s++)
          stage_cell(front->staging + lane + s, lane, &(FloatCell){0});
    }
    for (int t = 0; t < width; t++) field[t] = by_quantity(front->staging + t);
    // The delayed lanes' last cells share their ticks with the next band.
    memcpy(front->staging, front->staging + width, LANES * sizeof *field);
  }
  for (int t = 0; t < LANES - 1; t++) field[t] = by_quantity(front->staging + t);
}

static inline void wavefront_load_halo(const Wavefront *front, const FloatCell *halo,
                                       LaneCells *field) {
  for (const Overlap *at = front->overlaps; at < front->overlaps + front->overlap_count; at++)
    for (int k = 0; k < VARIABLES; k++)
      ((float *)&field[at->tick].of[k])[at->lane] = halo[at->place].of[k];
}

static inline void wavefront_store(const Wavefront *front, const LaneCells *field,
                                   FloatCell *cells) {
  const Block block = front->block;
  for (int band = 0; band < front->planes * front->bands; band++, field += front->width) {
    for (int t = 0; t < front->width + LANES - 1; t++) front->staging[t] = by_cell(field + t);
    for (int lane = 0; lane < LANES; lane++) {
      const Cell first = band_row(front, band, lane);
      if (!block_holds(block, first)) continue;
      const LaneCells *from = front->staging + lane;
      FloatCell *row = cells + block_place(block, first);
      for (int w = 0; w < 2; w++) {
        const SweepRange range = front->range[w];
        for (ptrdiff_t s = range.own_from; s < range.own_to; s++)
          unstage_cell(from + s, lane, row + range.first_i + s * range.direction);
        from += range.columns;
      }
    }
  }
}

#endif
