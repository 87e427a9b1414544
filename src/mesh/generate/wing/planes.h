// The planes of constant y in a wing's grid, and the wing's section in each. Beyond the last
// section the thickness falls to zero in a tip cap, and the camber line continues as a slit.
#ifndef OGIVE_MESH_GENERATE_WING_PLANES_H
#define OGIVE_MESH_GENERATE_WING_PLANES_H

#include "base/notes.h"
#include "mesh/generate/wing/sections.h"

typedef struct {
  double y;
  Point nose; // x and z
  double chord;
  int panel;
  int section[2];   // of the rows on either side
  Point weight[2];  // of each in the blend, rotated by its twist
  bool inverted[2]; // whether each is upside down
  double stretch;   // of the blend's heights
  double thickness; // relative to the blend's: 1 on the wing, and 0 on the slit
} WingPlane;

// How many of nk cells lie on the wing.
int wing_wall_cells(int nk);
// Fills nk + 1 planes. The last lies a distance `beyond` past the tip.
void wing_planes_place(const Planform *planform, const WingSections *sections, int nk,
                       double beyond, WingPlane *planes, char notes[NOTES_SIZE]);

#endif
