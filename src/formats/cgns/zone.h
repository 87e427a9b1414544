// The one structured zone of a CGNS file: its nodes, and the boundaries that it names. A thin zone
// is held whole. Any other stays in the file, so that a rank reads only its own part.
#ifndef OGIVE_FORMATS_CGNS_ZONE_H
#define OGIVE_FORMATS_CGNS_ZONE_H

#include "base/notes.h"
#include "formats/cgns/patches.h"

enum { CGNS_MAX_NODES = 1 << 25 }; // of a thin zone

// The nodes (at[0][a], at[1][b], at[2][c]) of a block, each for values[a * stride[0] + ...].
typedef struct {
  int count[3];
  const int *at[3];
  size_t stride[3];
} BlockSelection;

typedef struct {
  int rank, extent[3];
  double *coordinates[3];    // of a thin zone
  const CgnsNode *arrays[3]; // of any other, in its tree, which must stay open
  int rind[3];               // nodes that are stored ahead of the first
  bool axisymmetric;
  double metres; // in one unit of the coordinates, if the file says; otherwise 0
  PatchList patches;
  char notes[NOTES_SIZE]; // of what the file says and Ogive does not use
} CgnsZone;

// On failure too, the zone must be released.
int cgns_zone_read(const CgnsTree *tree, CgnsZone *zone);
static inline bool cgns_zone_is_in_file(const CgnsZone *zone) { return zone->arrays[0] != NULL; }
// One coordinate of some nodes of such a zone.
int cgns_zone_select(const CgnsTree *tree, const CgnsZone *zone, int axis,
                     const BlockSelection *selection, double *values);
void cgns_zone_release(CgnsZone *zone);

#endif
