// Scratch files and whole grids, for the tests of readers and grids.
#ifndef OGIVE_TESTS_GEOMETRY_CHECKS_H
#define OGIVE_TESTS_GEOMETRY_CHECKS_H

#include "checks.h"
#include "mesh/core/grid_line.h"
#include "mesh/core/quality.h"
#include "mesh/grid.h"

#include <stdio.h>
#include <unistd.h>

#define assert_below(value, limit)                                                                 \
  do {                                                                                             \
    const double measured = (value);                                                               \
    if (!(measured < (limit))) fail_msg("%s is %.6g, not below %s", #value, measured, #limit);     \
  } while (0)

static char scratch_path[] = "/tmp/ogive-test-XXXXXX";

static inline int scratch_create(void **state) {
  (void)state;
  const int descriptor = mkstemp(scratch_path);
  return descriptor < 0 ? -1 : close(descriptor);
}

static inline int scratch_remove(void **state) {
  (void)state;
  return unlink(scratch_path);
}

static inline FILE *scratch_open(void) {
  FILE *file = fopen(scratch_path, "wb");
  assert_non_null(file);
  return file;
}

static inline const char *scratch_close(FILE *file) {
  assert_int_equal(fclose(file), 0);
  return scratch_path;
}

static inline const char *scratch_bytes(const void *bytes, size_t size) {
  FILE *file = scratch_open();
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  return scratch_close(file);
}

static inline const char *scratch_text(const char *text) {
  return scratch_bytes(text, strlen(text));
}

static inline Grid make_grid(GridRequest request) {
  Grid grid;
  assert_ok(grid_create(&request, &grid));
  return grid;
}

static inline void assert_no_grid(GridRequest request, const char *words) {
  Grid grid;
  assert_refused(grid_create(&request, &grid), ERROR_INPUT, words);
  assert_null(grid.recipe);
}

static inline void assert_noted(const Grid *grid, const char *words) {
  if (!strstr(grid->notes, words)) fail_msg("no \"%s\" in: %s", words, grid->notes);
}

static inline Point node_of(const Grid *grid, int i, int j) {
  double x = 0;
  double y = 0;
  assert_ok(grid_nodes(grid, &(NodeSelection){{1, 1}, {&i, &j}, NULL}, (double *[]){&x, &y}));
  return point(x, y);
}

static inline GridQuality quality_of(const Grid *grid) {
  GridQuality quality;
  assert_ok(grid_quality(grid, 0, 0, grid->ni, grid->nj, &quality));
  return quality;
}

// The furthest that a node of `coarse` lies from its place in `fine`, over 1 plus its radius.
static inline double grid_difference(const Grid *coarse, const Grid *fine) {
  const int stride = fine->ni / coarse->ni;
  assert_int_equal(fine->ni, stride * coarse->ni);
  assert_int_equal(fine->nj, stride * coarse->nj);
  double worst = 0;
  for (int j = 0; j <= coarse->nj; j++)
    for (int i = 0; i <= coarse->ni; i++) {
      const Point node = node_of(coarse, i, j);
      worst = fmax(worst, distance(node, node_of(fine, stride * i, stride * j)) / (1 + cabs(node)));
    }
  return worst;
}

#endif
