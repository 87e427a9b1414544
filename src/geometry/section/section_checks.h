// Defects in a section's points. `loop` is closed and of unit chord, with no point repeated.
#ifndef OGIVE_GEOMETRY_SECTION_SECTION_CHECKS_H
#define OGIVE_GEOMETRY_SECTION_SECTION_CHECKS_H

#include "base/notes.h"
#include "geometry/points.h"

int check_one_lap(const char *path, const PointList *loop);
int check_ends_meet(const char *path, const PointList *loop, char notes[NOTES_SIZE]);
int check_spikes(const char *path, const PointList *loop, char notes[NOTES_SIZE]);
void check_steps(const PointList *loop, char notes[NOTES_SIZE]);
// Here the points run from the lower trailing edge around the nose to the upper.
int check_thickness(const char *path, const PointList *points, char notes[NOTES_SIZE]);

#endif
