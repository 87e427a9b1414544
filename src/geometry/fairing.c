#include "geometry/fairing.h"
int fair_knots(Outline *knots, char notes[NOTES_SIZE]) {
  (void)knots;
  (void)notes;
  return 0;
}
