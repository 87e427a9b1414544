// A section from a coordinate file, or from the wall of a Plot3D grid.
#ifndef OGIVE_FORMATS_BODY_SECTION_FILE_H
#define OGIVE_FORMATS_BODY_SECTION_FILE_H

#include "formats/body/coordinates.h"
#include "geometry/section/section.h"

// `chord` is in the file's units, or 0 to find it. On failure too, the section must be released.
int section_read(const char *path, double chord, Section *section, char notes[NOTES_SIZE]);

// The same from a file that has been read, whose points it takes over. One surface alone is
// mirrored in the level of its nose.
int section_from(Coordinates *shape, double chord, Section *section, char notes[NOTES_SIZE]);

#endif
