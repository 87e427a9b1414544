// One side of a 2D body, or the meridian of an axisymmetric one, seen with the flow above it.
// Its lines of cells are normal to the marching direction X. That is the body's axis, unless the
// flow at the nose is barely supersonic along it; the coordinates (X, Y) are then tilted towards
// the flow.
#ifndef OGIVE_MARCH_2D_SIDE_H
#define OGIVE_MARCH_2D_SIDE_H

#include "exact/cone.h"
#include "march/method.h"

typedef struct {
  const Curve *curve;
  double up; // 1, or -1 for a lower side
  bool axisymmetric;
  MarchGas gas;
  double incidence;          // the angle of the free stream to the axis
  double tilt, cosine, sine; // of the marching coordinates
  MarchState stream;         // the free stream, in the marching coordinates
  Cone nose;                 // a wedge's shock, or a fan's leading wave, fills the same members
} MarchSide;

// The foot of the line of cells that meets the wall at x.
typedef struct {
  double x, y, rise; // dy / dx
  double slope;      // of the wall, in the marching coordinates
  double stretch;    // dX / dx
} WallStation;

// Sets up one side or two, and the march's lines and starting x.
int sides_create(March *march, MarchSide sides[2]);
WallStation side_station(const MarchSide *side, double x, Look look);
// The weight of a flux at this height above the wall: the radius, or 1 in 2D flow.
double side_weight(const MarchSide *side, WallStation station, double height);
MarchPoint side_point(const MarchSide *side, WallStation station, double height, MarchState state);

// The height of the nose's shock, and its exact flow, on a line near the nose.
double side_nose_depth(const MarchSide *side, WallStation station);
MarchState side_nose_state(const MarchSide *side, WallStation station, double height);
// The angle from the free stream to the ray from the nose through a point.
double side_angle_to(const MarchSide *side, WallStation station, double height);

// The flow on the wall just behind a corner. Refuses a turn that leaves the flow subsonic.
int side_turn(Stream before, double turn, double x, ExactState *after);

#endif
