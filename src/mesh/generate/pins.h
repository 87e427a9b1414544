// Gives each corner of a wall a node, by stretching an even spacing a little between the corners.
#ifndef OGIVE_MESH_GENERATE_PINS_H
#define OGIVE_MESH_GENERATE_PINS_H

#include "base/notes.h"

#include <stdbool.h>

enum { PINNED_CORNERS = 64 }; // at most

typedef struct {
  int cells;
  double first, last; // the places of the wall's ends, in a parameter that is to be evenly spaced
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
  Pin at[PINNED_CORNERS + 2]; // the place is linear in i between them
} Pins;

// Corners go on the nodes of as coarse a grid as suits them, so that coarsening keeps them. Warns
// of any that find no node of their own.
void pins_choose(PinPlan plan, Pins *pins, char notes[NOTES_SIZE]);
double pins_place(const Pins *pins, int i);

#endif
