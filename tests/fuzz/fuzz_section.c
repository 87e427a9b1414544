// -body FILE, through to the grid's cells.
#include "formats/body/section_file.h"
#include "input.h"
#include "mesh/core/quality.h"
#include "mesh/grid.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  const char *path = input_file(bytes, size);
  Section section;
  char notes[NOTES_SIZE] = "";
  const bool read = accepted(section_read(path, 0, &section, notes));
  if (read) require(section.chord > 0 && isfinite(cabs(section.quarter_chord)));
  section_release(&section);
  if (!read) return 0;
  if (size % 16 != 0) return 0; // a grid costs as much as a hundred readings
  Grid grid;
  if (!accepted(grid_create(&(GridRequest){.body = path, .ni = 16, .nj = 4}, &grid))) return 0;
  GridQuality quality;
  (void)accepted(grid_quality(&grid, 0, 0, grid.ni, grid.nj, &quality));
  grid_destroy(&grid);
  return 0;
}
