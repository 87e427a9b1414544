// Sections with a sharp nose, as the two curves that a march follows and as the outline that a grid
// is fitted to, so that both commands have the same wall.
#ifndef OGIVE_GEOMETRY_SECTION_SHARP_SECTION_H
#define OGIVE_GEOMETRY_SECTION_SHARP_SECTION_H

#include "geometry/march_body.h"
#include "geometry/section/flap.h"

// Whether it is diamond or biconvex, in any letter case.
bool is_sharp_section(const char *name);
// Builds the section, of unit chord and thickest at mid-chord. Destroy the body even on failure.
int sharp_section(const char *name, double thickness, MarchBody *body);
// The outline is open at a base. Release it even on failure.
int sharp_section_outline(const MarchBody *body, Outline *outline);
// Does nothing unless the request has a hinge.
int sharp_section_deflect(const FlapRequest *request, MarchBody *body, Flap *flap,
                          char notes[NOTES_SIZE]);

#endif
