// -wing FILE, through to the grid's cells.
#include "formats/body/planform_file.h"
#include "input.h"
#include "mesh/core/quality.h"
#include "mesh/grid.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  const char *path = input_file(bytes, size);
  Planform planform;
  char notes[NOTES_SIZE] = "";
  const bool read = accepted(planform_read(path, NULL, &planform, notes));
  bool built_in = true; // another name might be any file on the machine
  for (int r = 0; read && r < planform.count; r++) {
    const PlanformRow *row = planform.row + r;
    require(r == 0 || row->y > row[-1].y);
    built_in &= !row->section || grid_body_is_section(row->section);
  }
  if (read) require(planform_reference(&planform).area > 0);
  planform_release(&planform);
  if (!read || !built_in || size % 32 != 0) return 0; // a grid costs hundreds of readings
  Grid grid;
  if (!accepted(grid_create(&(GridRequest){.wing = path, .ni = 8, .nj = 4, .nk = 6}, &grid)))
    return 0;
  GridQuality quality;
  (void)accepted(grid_whole_quality(&grid, &quality));
  grid_destroy(&grid);
  return 0;
}
