// The one reader of shapes, for each use, and with it the decoding of text and numbers.
#include "formats/body/coordinates.h"
#include "input.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  const char *path = input_file(bytes, size);
  for (ShapeUse use = USE_PLANAR; use <= USE_MARCHED; use++) {
    Coordinates shape;
    char notes[NOTES_SIZE] = "";
    if (accepted(coordinates_read(path, use, &shape, notes))) {
      require(shape.points.count > 0);
      require(shape.half_thickness.count == 0 || shape.half_thickness.count == shape.points.count);
      for (int k = 0; k < shape.points.count; k++) require(shape.points.line[k] != 0);
    }
    coordinates_release(&shape);
  }
  return 0;
}
