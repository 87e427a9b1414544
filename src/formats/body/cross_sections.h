// A body from a table of elliptic cross-sections: x, half-span and half-thickness.
#ifndef OGIVE_FORMATS_BODY_CROSS_SECTIONS_H
#define OGIVE_FORMATS_BODY_CROSS_SECTIONS_H

#include "formats/body/coordinates.h"
#include "geometry/march_body.h"

// Unscaled, unless a chord is given. On failure too, the body must be destroyed.
int cross_sections_body(Coordinates *table, double chord, MarchBody *body, char notes[NOTES_SIZE]);

#endif
