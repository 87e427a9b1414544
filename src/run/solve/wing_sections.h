// The pressure round a wing at one place along its span.
#ifndef OGIVE_RUN_SOLVE_WING_SECTIONS_H
#define OGIVE_RUN_SOLVE_WING_SECTIONS_H

#include "run/solve/wing_strips.h"

typedef enum { SECTION_UPPER, SECTION_LOWER } SectionSide;

typedef struct {
  double x_over_c, side, cp;
  SurfaceNode place;
} SectionSample;

// Fills in one sample for each face round the wing, from the trailing edge over the upper side and
// back along the lower. Beyond the middle of the first or last strip, they are that strip's.
void wing_section(const Wing *wing, double y, SectionSample *samples);

#endif
