// The settings of a march, with their defaults and limits.
#ifndef OGIVE_MARCH_SETTINGS_H
#define OGIVE_MARCH_SETTINGS_H

#include "geometry/march_body.h"
#include "geometry/reference.h"

typedef enum { MARCH_UPWIND, MARCH_MACCORMACK, MARCH_STREAM_SURFACE } MarchScheme;

typedef enum {
  WALL_BY_CHARACTERISTIC,
  WALL_BY_CONTINUITY
} WallScheme; // Walkden and Caine's A and B

// Mesh points j_first..j_last outward from the wall, and k_first..k_last around from the leading
// edge.
typedef struct {
  int j_first, j_last, k_first, k_last;
  int factor; // below 2 for no subdivision
} Subdivision;

typedef struct {
  double smoothing;
  double step; // a fixed step; 0 takes it from the characteristics
  WallScheme wall;
  bool cartesian;
  bool captured; // capture the bow shock, as Walkden and Caine do; otherwise fit it
  Subdivision subdivision;
} StreamSurfaceSettings;

typedef struct {
  double mach, alpha, gamma; // alpha in degrees
  MarchScheme scheme;
  int order;          // of the upwind scheme: 1 or 2
  int around, across; // cells around the body (0 in 2D), and from it to the shock
  double cfl;
  double first_station, end;
  double viscosity; // MacCormack's artificial viscosity
  ReferenceRequest reference;
  StreamSurfaceSettings stream_surface;
} MarchSettings;

// Ghost columns of the 3D upwind march: two for the slopes, and a third whose node line bounds the
// second.
enum { CROSSFLOW_HALO = 3 };

// Replaces zero cells, CFL number and stations by defaults, and refuses what cannot be marched.
int march_resolve(const MarchBody *body, MarchSettings *settings);
// The most ranks that a march with these resolved settings can use.
int march_most_ranks(const MarchSettings *settings);

#endif
