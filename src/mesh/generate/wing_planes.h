// The planes of constant y in a wing's grid, and what each cuts from the wing. Beyond the last
// section the thickness falls to nothing in a cap, and the camber line runs on as a slit.
#ifndef OGIVE_MESH_GENERATE_WING_PLANES_H
#define OGIVE_MESH_GENERATE_WING_PLANES_H

#include "base/notes.h"
#include "mesh/generate/wing_section.h"

typedef struct {
  double y;
  Point nose; // x and z
  double chord;
  int panel;
  int section[2];   // of the rows on either side
  Point weight[2];  // of each in the blend, turned by its twist
  double thickness; // over the blend's own: 1 on the wing, and 0 on the slit
} WingPlane;

// How many of nk cells lie on the wing.
int wing_wall_cells(int nk);
// Fills nk + 1 planes, of which the last is `beyond` the tip.
void wing_planes_place(const Planform *planform, const WingSections *sections, int nk,
                       double beyond, WingPlane *planes, char notes[NOTES_SIZE]);

#endif
