// Chooses the wing among the surfaces of an AVL file, and joins those that it is made of.
#ifndef OGIVE_FORMATS_AVL_ASSEMBLY_H
#define OGIVE_FORMATS_AVL_ASSEMBLY_H

#include "formats/avl/surface.h"

enum { AVL_MOST_PARTS = 200 };

// Moves the rows of the surface called `name`, or if that is NULL of the largest in plan, into the
// wing, with those of the surfaces that continue it. Notes name what is left out.
int avl_assemble(AvlSurface *surfaces, int count, const char *name, Planform *wing,
                 char notes[NOTES_SIZE]);

#endif
