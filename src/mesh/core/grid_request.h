// The grid that a run asks for. The builder of each kind of body starts from an O-grid of unit
// chord, changes what differs, and sets the grid's recipe. grid_destroy releases that on failure
// too.
#ifndef OGIVE_MESH_CORE_GRID_REQUEST_H
#define OGIVE_MESH_CORE_GRID_REQUEST_H

#include "exact/relations.h"
#include "formats/parallel_read.h"
#include "geometry/section/trailing_edge.h"
#include "mesh/core/structured_grid.h"

// What a run says of the flow at the boundaries, which overrides what a grid file says.
typedef struct {
  bool inviscid;           // false if no flow is to be solved
  double temperature;      // of the free stream, K
  double wall_temperature; // K; or 0
  bool has_back_pressure;
} PatchRequest;

typedef struct {
  const char *body;       // a built-in name or a coordinate file; NULL if grid_file is given
  const char *wing;       // a planform's file, or NULL. body is then its section, and may be NULL
  const char *surface;    // the name of the wing in an AVL file, or NULL
  const char *grid_file;  // NULL if body or wing is given
  const char *boundaries; // of grid_file, as the user lists them; or NULL
  int ni, nj, nk;         // cells; 0 takes the body's default. A grid file has its own
  int coarsen;            // how many times the grid described by the rest is halved
  double chord;           // of a coordinate file, in its units; 0 finds it
  double thickness;       // of the ellipse, diamond or biconvex, over its chord
  double fineness;        // of a built-in nose: its length over its diameter
  double angle;           // half-angle of a wedge or cone, degrees
  double farfield;        // outer radius in chords; 0 takes the default
  double mach, gamma;     // above Mach 1, fit the grid to the shock; a gamma of 0 takes 1.4
  double incidence;       // the largest that will be solved, in degrees either way
  double reynolds;        // on the chord, for a grid that resolves the boundary layer; or 0
  bool laminar;
  bool axisymmetric; // revolve the body about the x axis
  bool forebody;     // cut a blunt body off at its shoulder
  EdgeChoice trailing_edge;
  FlapRequest flap;
  ReferenceRequest reference;
  PatchRequest patches;
  ParallelRead readers; // of grid_file
} GridRequest;

// Whether the flow round a body of revolution is to be solved in three dimensions.
static inline bool request_is_revolved_in_3d(const GridRequest *request, const Grid *grid) {
  return grid->axisymmetric && (request->incidence > 0 || request->nk > 0);
}
// The request's Mach number and gamma.
Stream requested_stream(const GridRequest *request);
// The request's cell counts, or else these; fewer of them for a grid that is to be revolved into
// 3D.
void set_cells(const GridRequest *request, int ni, int nj, Grid *grid);
// Refuses a subsonic request, saying `what` needs more.
int supersonic_stream(const GridRequest *request, const char *what, Stream *stream);

#endif
