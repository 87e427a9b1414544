// -boundaries, on the seams of a grid whose nodes are small whole numbers, and so often coincide.
//
// The input is the list, a line end, a byte for each count of nodes, and two bytes a node.
#include "input.h"
#include "mesh/core/quality.h"
#include "mesh/grid.h"

#include <string.h>

static const char *grid_file(const uint8_t *bytes, size_t size) {
  const size_t ni = 5 + (size > 0 ? bytes[0] % 16 : 0), nj = 5 + (size > 1 ? bytes[1] % 4 : 0);
  static char text[4096];
  size_t used = (size_t)sprintf(text, "1\n%zu %zu\n", ni, nj);
  for (size_t axis = 0; axis < 2; axis++)
    for (size_t node = 0, at = 2 + axis; node < ni * nj; node++, at += 2) {
      const size_t plain = axis == 0 ? node % ni : node / ni;
      used += (size_t)sprintf(text + used, "%d\n", at < size ? bytes[at] - 'P' : (int)plain);
    }
  return input_file((const uint8_t *)text, used);
}

// Each face has a segment, and each interface leads back to where it came from.
static void check_sides(const Boundaries *boundaries) {
  for (Side side = 0; side < SIDE_COUNT; side++)
    for (int face = 0; face < boundaries->cells[side_along(side)]; face++) {
      const Segment *segment = boundaries_at(boundaries, side, face);
      require(segment != NULL);
      if (segment->kind != BOUNDARY_INTERFACE) continue;
      const Span span = segment->span, donor = segment->donor;
      const Segment *back = boundaries_at(boundaries, donor.side,
                                          donor.first < donor.last ? donor.first : donor.last);
      require(back != NULL && back->kind == BOUNDARY_INTERFACE && back->donor.side == side &&
              back->donor.first + back->donor.last == span.first + span.last);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  const uint8_t *end = memchr(bytes, '\n', size);
  const size_t length = end ? (size_t)(end - bytes) : size, skipped = length + (end != NULL);
  char *list = strndup((const char *)bytes, length);
  const GridRequest request = {.grid_file = grid_file(bytes + skipped, size - skipped),
                               .boundaries = list,
                               .coarsen = size % 4 == 0};
  Grid grid;
  const bool made = accepted(grid_create(&request, &grid));
  free(list);
  if (!made) return 0;
  check_sides(&grid.boundaries);
  GridQuality quality;
  (void)accepted(grid_quality(&grid, 0, 0, grid.ni, grid.nj, &quality));
  grid_destroy(&grid);
  return 0;
}
