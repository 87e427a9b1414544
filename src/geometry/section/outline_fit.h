// Fits an outline to a section's own points, and tells the user what shape was made of them.
#ifndef OGIVE_GEOMETRY_SECTION_OUTLINE_FIT_H
#define OGIVE_GEOMETRY_SECTION_OUTLINE_FIT_H

#include "base/notes.h"
#include "geometry/section/outline.h"
#include "geometry/section/section.h"
#include "geometry/section/trailing_edge.h"

// Fairs and splines the section, which it may alter, and treats its base. `name` identifies it in
// messages. Release the outline even on failure.
int outline_create(const char *name, Section *section, EdgeRequest edge, Outline *outline,
                   char notes[NOTES_SIZE]);

#endif
