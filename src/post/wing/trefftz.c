// The load is fitted with a sine series along the trace (Glauert 1926), since the steps between
// strips would have infinite energy. Point vortices at equal steps of the series' angle, with the
// downwash taken between them, integrate a flat wake's series to second order.
#include "post/wing/trefftz.h"

#include <math.h>

enum { MOST_MODES = 63, PANELS = 512 };

typedef struct {
  int strips, modes;
  const Point *trace;
  double length;
  double amplitudes[MOST_MODES + 1];
} Sheet;

static double angle_at(const Sheet *sheet, double arc) {
  return acos(fmax(-1, fmin(1, 1 - 2 * arc / sheet->length)));
}

// The integral of sin(t) sin(mode t) from 0.
static double overlap(int mode, double angle) {
  const double slow = mode == 1 ? angle : sin((mode - 1) * angle) / (mode - 1);
  return 0.5 * (slow - sin((mode + 1) * angle) / (mode + 1));
}

// Within a strip the load varies elliptically, which is how any load falls to 0 at a tip.
static void find_amplitudes(const double *loads, Sheet *sheet) {
  double arc = 0;
  for (int strip = 0; strip < sheet->strips; strip++) {
    const double width = distance(sheet->trace[strip], sheet->trace[strip + 1]);
    const double from = angle_at(sheet, arc), to = angle_at(sheet, arc + width);
    const double elliptic = 0.5 * sheet->length * (overlap(1, to) - overlap(1, from));
    arc += width;
    for (int mode = 1; elliptic > 0 && mode <= sheet->modes; mode++)
      sheet->amplitudes[mode] +=
          2 / M_PI * loads[strip] * width / elliptic * (overlap(mode, to) - overlap(mode, from));
  }
}

static double load_at(const Sheet *sheet, double angle) {
  double load = 0;
  for (int mode = 1; mode <= sheet->modes; mode++)
    load += sheet->amplitudes[mode] * sin(mode * angle);
  return load;
}

static Point place_at(const Sheet *sheet, double angle) {
  double rest = 0.5 * sheet->length * (1 - cos(angle));
  for (const Point *at = sheet->trace; at < sheet->trace + sheet->strips; at++) {
    const double width = distance(at[0], at[1]);
    if (rest < width) return at[0] + rest / width * (at[1] - at[0]);
    rest -= width;
  }
  return sheet->trace[sheet->strips];
}

static void match_lift(const Point *vortices, double lift, double *loads) {
  double elliptic = 0;
  for (int n = 0; n < PANELS; n++) {
    lift -= loads[n] * creal(vortices[n + 1] - vortices[n]);
    elliptic += sin(M_PI * (n + 0.5) / PANELS) * creal(vortices[n + 1] - vortices[n]);
  }
  for (int n = 0; n < PANELS; n++) loads[n] += lift / elliptic * sin(M_PI * (n + 0.5) / PANELS);
}

double trefftz_drag(int strips, const Point *trace, const double *loads, double lift) {
  Sheet sheet = {strips, (int)fmax(1, fmin(MOST_MODES, 0.5 * strips)), .trace = trace};
  for (int strip = 0; strip < strips; strip++)
    sheet.length += distance(trace[strip], trace[strip + 1]);
  find_amplitudes(loads, &sheet);

  Point vortices[PANELS + 1];
  double padded[PANELS + 2] = {0}; // each panel's load, between two of 0
  for (int n = 0; n <= PANELS; n++) vortices[n] = place_at(&sheet, M_PI * n / PANELS);
  for (int n = 0; n < PANELS; n++) padded[n + 1] = load_at(&sheet, M_PI * (n + 0.5) / PANELS);
  match_lift(vortices, lift, padded + 1);
  double drag = 0;
  for (int panel = 0; panel < PANELS; panel++) {
    const Point middle = place_at(&sheet, M_PI * (panel + 0.5) / PANELS);
    const Point width = vortices[panel + 1] - vortices[panel];
    for (int n = 0; n <= PANELS; n++)
      drag +=
          padded[panel + 1] * (padded[n + 1] - padded[n]) * creal(width / (middle - vortices[n]));
  }
  return drag / (8 * M_PI);
}
