// A body to march over: a table of sections, or a profile.
#include "formats/body/march_body_file.h"
#include "geometry/march_body.h"
#include "input.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  MarchBody body;
  char notes[NOTES_SIZE] = "";
  if (accepted(march_body_read((BodyFile){input_file(bytes, size), size % 2, 0}, &body, notes))) {
    require(body.default_end > 0 && body.default_end <= body.length && isfinite(body.length));
    require(march_body_straight_to(&body) > 0);
    for (int which = 0; which < 2; which++)
      require(isfinite(curve_at(march_body_curve(&body, which), body.length / 3, LOOK_AHEAD).y));
  }
  march_body_destroy(&body);
  return 0;
}
