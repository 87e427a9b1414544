#include "solve/multigrid/coarsening.h"

#include "base/allocate.h"
#include "base/error.h"
#include "solve/constants.h"

#include <math.h>
#include <stdlib.h>

// Adds the coarse cells that span fine nodes `first` to `last`.
static void pair_cells(int first, int last, bool symmetric, Coarsening *coarsening) {
  const int pairs = (last - first) / 2, odd = (last - first) % 2;
  const bool lone_middle = odd && (symmetric ? pairs % 2 == 0 : pairs == 0);
  const int cells = pairs + lone_middle;
  const int last_even = symmetric ? cells / 2 : cells - 1; // nodes up to here count from the start
  for (int k = 1; k <= cells; k++)
    coarsening->node[++coarsening->cells] = k <= last_even ? first + 2 * k : last - 2 * (cells - k);
}

static bool needs_symmetry(const Boundaries *fine, int axis) {
  return axis == AXIS_I || boundaries_reverse(fine, axis);
}

int coarsening_create(const Boundaries *fine, int axis, bool halve, Coarsening *coarsening) {
  const int count = fine->cells[axis];
  bool *kept = NULL;
  coarsening->cells = 0;
  TRY(ALLOCATE(count + 1, &coarsening->node));
  TRY(ALLOCATE(count + 1, &kept));
  boundaries_mark_ends(fine, axis, kept);
  const bool symmetric = needs_symmetry(fine, axis);
  for (int first = 0, last = 1; last <= count; last++) {
    if (halve && !kept[last]) continue;
    pair_cells(first, last, symmetric, coarsening);
    first = last;
  }
  free(kept);
  return 0;
}

int coarsening_of_thin_rows(const Boundaries *fine, const double *aspects, Coarsening *coarsening) {
  const int count = fine->cells[AXIS_J];
  bool *kept = NULL;
  coarsening->cells = 0;
  TRY(ALLOCATE(count + 1, &coarsening->node));
  TRY(ALLOCATE(count + 1, &kept));
  for (int j = 1, merged = 1; j < count; j++) {
    kept[j] = merged == tuning.most_merged_rows ||
              !(fmin(aspects[j - 1], aspects[j]) > tuning.merged_row_aspect * merged);
    merged = kept[j] ? 1 : merged + 1;
  }
  boundaries_mark_ends(fine, AXIS_J, kept);
  for (int j = 1; j <= count; j++)
    if (kept[j]) coarsening->node[++coarsening->cells] = j;
  free(kept);
  return 0;
}
