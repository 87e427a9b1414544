// XDMF descriptions of HDF5 files, in the subset that both of ParaView's readers take.
#ifndef OGIVE_IO_XDMF_H
#define OGIVE_IO_XDMF_H

#include <stdbool.h>
#include <stdio.h>

typedef struct {
  const char *name; // of its dataset, and in ParaView
  bool vector;      // [j][i][3] instead of [j][i]
  bool at_nodes;    // instead of at cells
} XdmfField;

// A structured surface of ni by nj cells, whose nodes are the dataset "points", [j][i][2 or 3].
// With nk it is a 3D block, and its arrays have one more, slowest axis.
typedef struct {
  char name[64];
  char file[64];                       // relative to the .xmf
  char grid_group[64], flow_group[64]; // such as "/grid" and "/flow"
  int ni, nj, nk;
  bool has_z;
  double time; // in a series
} XdmfSheet;

typedef enum { XDMF_SINGLE, XDMF_SERIES_IN_TIME, XDMF_SIDE_BY_SIDE } XdmfLayout;

typedef struct {
  XdmfLayout layout;
  const XdmfSheet *sheets;
  int sheet_count;
  const XdmfField *fields;
  int field_count;
} Xdmf;

// A FileWriter of an Xdmf. Names are the program's, and need no escaping.
int xdmf_write(FILE *stream, const void *context);

#endif
