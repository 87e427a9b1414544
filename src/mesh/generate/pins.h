// Puts a node on each corner of a wall, by slightly stretching a uniform spacing between corners.
#ifndef OGIVE_MESH_GENERATE_PINS_H
#define OGIVE_MESH_GENERATE_PINS_H

#include "base/notes.h"

#include <stdbool.h>

enum { PINNED_CORNERS = 64 }; // at most

typedef struct {
  int cells;
  double first, last; // the wall's ends, in a parameter that is to be uniformly spaced
  int corner_count;
  const double *corners; // ascending
  bool mirrored;         // about the middle, where symmetry places the node
  int coarsest;          // the fewest cells of a grid that should keep the corners; 0 takes 16
} PinPlan;

typedef struct {
  int i;
  double place;
} Pin;

typedef struct {
  int count;
  Pin at[PINNED_CORNERS + 2]; // the parameter is linear in i between them
} Pins;

// Pins the corners to the nodes of as coarse a grid as suits them, so that coarsening keeps them.
// Warns of any corner that gets no node of its own.
void pins_choose(PinPlan plan, Pins *pins, char notes[NOTES_SIZE]);
double pins_place(const Pins *pins, int i);

#endif
