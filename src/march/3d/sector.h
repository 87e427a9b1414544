// The residual of the 3D march on one rank's sector of the cross-flow plane. Column i is centred on
// the ray 2 pi i / around of the confocal map. Its row holds the shock layer's depth on its first
// line of nodes.
#ifndef OGIVE_MARCH_3D_SECTOR_H
#define OGIVE_MARCH_3D_SECTOR_H

#include "march/kernels/column.h"

typedef struct Sector Sector;

// The semi-axes of the cross-section, and the free stream, at one x.
typedef struct {
  double x;
  CurvePoint span, thickness;
  MarchState stream;
} CrossPlane;

// `layer_slope` is as in column_space.
int sector_create(const March *march, double layer_slope, Sector **result);
void sector_destroy(Sector *sector);

// Fills this rank's rows with a cone's flow; the section must be that cone's.
void sector_fill_conical(Sector *sector, const CrossPlane *plane, const Cone *cone, double *rows);
// The derivative of the rows by x. `rows` begins CROSSFLOW_HALO rows before this rank's first. An
// error is local to this rank.
int sector_rate(Sector *sector, const CrossPlane *plane, double *rows, double *rate_rows);

// Results of the latest sector_rate. The Courant number is that of a unit step.
double sector_courant(const Sector *sector);
MarchPoint sector_wall(const Sector *sector, int column);
void sector_line(const Sector *sector, int column, MarchPoint *points);

#endif
