// A wing's surface as spanwise strips, with the load and the pressures on each.
#ifndef OGIVE_POST_WING_STRIPS_H
#define OGIVE_POST_WING_STRIPS_H

#include "post/surface.h"

// A line of nodes round the wing.
typedef struct {
  SurfaceNode nose, tail;
  int nose_index, tail_index;
  double chord, area; // the area is positive if i runs over the upper surface first
} Rib;

typedef struct {
  const Rib *inner, *outer;
  double width, chord; // its width lies in the plane of y and z
  double wetted;
  double force[3], moment; // over the dynamic pressure; the moment is about the origin, nose up
} Strip;

typedef struct {
  const Sheet *sheet; // NULL if the surface is not a wing
  const WallSample *samples;
  Rib *ribs; // one for each of its lines
  int count;
  Strip *strips;
} Wing;

// The wing is the largest sheet on jmin, provided that its lines of i are closed, streamwise
// sections. Release it even on failure.
int wing_create(const Surface *surface, const WallSample *samples, Wing *wing);
void wing_release(Wing *wing);
static inline const Strip *middle_strip(const Wing *wing) { return &wing->strips[wing->count / 2]; }
static inline bool upper_is_first(const Wing *wing) { return middle_strip(wing)->inner->area >= 0; }
// Whether the wing closes at this line of its sheet, rather than on a wall or a symmetry plane.
static inline bool is_a_tip(const Wing *wing, int line) {
  return fabs(wing->ribs[line].area) <= 0.01 * fabs(middle_strip(wing)->inner->area) +
                                            1e-9 * wing->ribs[line].chord * wing->ribs[line].chord;
}
// Whether the flow is that round the wing together with its mirror image in the root plane.
static inline bool has_image(const Wing *wing, const Grid *grid) {
  return grid->half_model || !is_a_tip(wing, 0);
}
// The strip's index across the wing's sheet.
static inline int strip_line(const Wing *wing, const Strip *strip) {
  return (int)(strip->inner - wing->ribs);
}
// The load on a closed tip alternates from strip to strip, since the few cells on its cap do not
// resolve the flow round it. Their sum does not. Returns the strips from `*first` to the tip as
// one, which is about as wide as the wing is thick; or the last alone, if the wing has no tip.
Strip wing_tip_strip(const Wing *wing, int *first);
// The point midway across a strip, at this fraction of its chord.
SurfaceNode strip_point(const Strip *strip, double part);
// On the strip's own chord and area, with the lift normal to its span and the moment about its
// quarter chord. `alpha` is in degrees.
Coefficients strip_coefficients(const Wing *wing, const Strip *strip, double alpha);

typedef enum { SECTION_UPPER, SECTION_LOWER } SectionSide;

typedef struct {
  double x_over_c, side, cp;
  SurfaceNode place;
} SectionSample;

// Fills in one sample for each face round the wing, from the trailing edge over the upper side and
// back along the lower. Beyond the middle of the first or last strip, they are that strip's.
void wing_section(const Wing *wing, double y, SectionSample *samples);

#endif
