// A body of revolution from a file: one side or both, open or closed, from either end.
#ifndef OGIVE_FORMATS_BODY_PROFILE_H
#define OGIVE_FORMATS_BODY_PROFILE_H

#include "formats/body/coordinates.h"

typedef struct {
  // The meridian as (x, radius), from the nose at (0, 0) to the rim of the base, or to the tail on
  // the axis. x never falls, and ends at 1 unless a chord is given; it repeats only up a flat tip
  // or a step. The radius is positive between the ends. These are the file's points, with no
  // spline.
  PointList points;
  bool open_base; // the last point is off the axis; a base drawn in the file is left out
  double length;  // what was scaled to 1, in the file's units
  double metres;  // in that length, if the file gives its unit; otherwise 0
} Profile;

// `chord` is the length to scale to 1, in the file's units; 0 takes the body's own. On failure too,
// the profile must be released.
int profile_read(const char *path, double chord, Profile *profile, char notes[NOTES_SIZE]);
// The same from a file that has been read.
int profile_from(const Coordinates *shape, double chord, Profile *profile, char notes[NOTES_SIZE]);
void profile_release(Profile *profile);

#endif
