// A body of revolution, which must keep every promise of profile.h.
#include "formats/body/profile.h"
#include "input.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  Profile profile;
  char notes[NOTES_SIZE] = "";
  if (accepted(profile_read(input_file(bytes, size), 0, &profile, notes))) {
    const Point *at = profile.points.at;
    const int last = profile.points.count - 1;
    require(last > 0 && at[0] == 0 && fabs(creal(at[last]) - 1) < 1e-8 && profile.length > 0);
    require(cimag(at[last]) >= 0 && profile.open_base == (cimag(at[last]) > 0));
    for (int k = 1; k <= last; k++)
      require(creal(at[k]) >= creal(at[k - 1]) && isfinite(cimag(at[k])) &&
              (k == last || cimag(at[k]) > 0));
  }
  profile_release(&profile);
  return 0;
}
