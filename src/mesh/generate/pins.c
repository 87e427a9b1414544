#include "mesh/generate/pins.h"

#include <math.h>

// Pins each corner to the nearest multiple of `step`. Returns how many got no node of their own.
static int pin_corners_at(PinPlan plan, int step, Pins *pins) {
  const double span = plan.last - plan.first;
  int missed = 0;
  pins->count = 1;
  pins->at[0] = (Pin){0, plan.first};
  for (int c = 0; c < plan.corner_count; c++) {
    const double place = plan.corners[c];
    const double ideal = (place - plan.first) / span * plan.cells;
    if (ideal < 1e-6 || ideal > plan.cells - 1e-6) continue;
    if (plan.mirrored && fabs(place - (plan.first + plan.last) / 2) < 1e-6) continue;
    // A tie goes away from the middle, so that a symmetric body's pins are symmetric.
    const double half = plan.cells / 2.0;
    const int i = step * (int)floor(ideal / step + 0.5 + copysign(1e-6, ideal - half));
    if (i > pins->at[pins->count - 1].i && i < plan.cells)
      pins->at[pins->count++] = (Pin){i, place};
    else
      missed++;
  }
  pins->at[pins->count++] = (Pin){plan.cells, plan.last};
  return missed;
}

// Whether the pins stretch or squeeze the spacing by less than a quarter.
static bool pins_are_even(PinPlan plan, const Pins *pins) {
  const double mean = (plan.last - plan.first) / plan.cells;
  for (const Pin *pin = pins->at + 1; pin < pins->at + pins->count; pin++)
    if (fabs((pin->place - pin[-1].place) / (pin->i - pin[-1].i) / mean - 1) > 0.25) return false;
  return true;
}

void pins_choose(PinPlan plan, Pins *pins, char notes[NOTES_SIZE]) {
  const int coarsest = plan.coarsest > 0 ? plan.coarsest : 16;
  int step = 1;
  while (plan.cells % (2 * step) == 0 && plan.cells / (2 * step) >= coarsest) step *= 2;
  for (; step > 1; step /= 2)
    if (pin_corners_at(plan, step, pins) == 0 && pins_are_even(plan, pins)) return;
  const int missed = pin_corners_at(plan, 1, pins);
  if (missed > 0)
    notes_add(notes, "warning: %d of the body's corners fall between nodes; use more cells",
              missed);
}

double pins_place(const Pins *pins, int i) {
  const Pin *pin = pins->at;
  while (i > pin->i) pin++;
  if (i == pin->i) return pin->place;
  return pin[-1].place +
         (pin->place - pin[-1].place) * ((double)(i - pin[-1].i) / (pin->i - pin[-1].i));
}
