// -grid FILE, and every node of it.
#include "input.h"
#include "mesh/core/quality.h"
#include "mesh/grid.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  Grid grid;
  if (!accepted(grid_create(&(GridRequest){.grid_file = input_file(bytes, size)}, &grid))) return 0;
  GridQuality quality;
  (void)accepted(grid_whole_quality(&grid, &quality));
  grid_destroy(&grid);
  return 0;
}
