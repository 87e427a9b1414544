// A rectangle of cells in the grid's own indices.
#ifndef OGIVE_DOMAIN_BLOCK_H
#define OGIVE_DOMAIN_BLOCK_H

typedef struct {
  int i0, j0; // first cell
  int ni, nj;
} Block;

#endif
