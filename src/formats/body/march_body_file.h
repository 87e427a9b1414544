// A body to march over, from a user's file.
#ifndef OGIVE_FORMATS_BODY_MARCH_BODY_FILE_H
#define OGIVE_FORMATS_BODY_MARCH_BODY_FILE_H

#include "base/notes.h"
#include "geometry/march_body.h"

typedef struct {
  const char *path;
  bool axisymmetric; // revolve it, as is done anyway if its header names a radius
  double chord;      // in the file's units; 0 finds it
} BodyFile;

// A section, a wall, a body of revolution or a table of elliptic cross-sections. On failure too,
// the body must be destroyed.
int march_body_read(BodyFile file, MarchBody *body, char notes[NOTES_SIZE]);

#endif
