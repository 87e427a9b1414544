// How the body in a grid file lies in the stream. Its wall is a loop.
#ifndef OGIVE_MESH_IMPORT_PLACING_H
#define OGIVE_MESH_IMPORT_PLACING_H

#include "base/notes.h"
#include "geometry/points.h"
#include "geometry/reference.h"

// The loop's first node if that is at the rear; otherwise the rearmost.
int placing_tail(const PointList *wall, bool *sharp);
// Under 0.5% of the chord thick, that far from its tip.
bool placing_tail_is_fine(const PointList *wall);
// What the flow is solved on, and the far field's vortex placed by: `usual` if that will serve, or
// else the body's chord and its quarter point.
Reference placing_reference(const PointList *wall, int tail, const ReferenceRequest *request,
                            Reference usual);
// A wake whose banks close only slowly looks like more of a C-grid's wall.
int placing_warn_of_thin_tail(const PointList *wall, char notes[NOTES_SIZE]);
// A grid is used as it lies, and the user may have meant it to face another way.
void placing_warn_of_heading(const PointList *wall, int tail, char notes[NOTES_SIZE]);
// The same, and of its size and place too.
void placing_warn(const PointList *wall, int tail, const ReferenceRequest *reference,
                  char notes[NOTES_SIZE]);

#endif
