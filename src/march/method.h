// The interface that march.c needs of each marching method, and what the methods share.
#ifndef OGIVE_MARCH_METHOD_H
#define OGIVE_MARCH_METHOD_H

#include "exact/cone.h"
#include "march/kernels/pointwise.h"
#include "march/settings.h"
#include "march/values.h"

#include <mpi.h>
#include <stddef.h>

typedef struct March March;

typedef struct {
  // Sets the rows, lines and starting x, then calls march_allocate and fills the state.
  int (*start)(March *march);
  // Checks the state at progress.x, and finds from it alone the wall points and the largest step.
  int (*evaluate)(March *march);
  // Advances the state that was just evaluated to x.
  int (*advance)(March *march, double x);
  void (*line)(const March *march, int line, MarchPoint *points);
  int (*release)(void *work);
} MarchMethod;

extern const MarchMethod march_upwind_2d, march_maccormack, march_crossflow, march_stream_surface;

// In 3D, the arc of the cross-section (a cos t, b sin t) that a line covers: sin t, and its width.
typedef struct {
  double sine, width;
} Arc;

struct March {
  MPI_Comm comm;
  const MarchBody *body;
  MarchSettings settings;
  MarchGas gas;
  const MarchMethod *method;
  void *work; // the method's own
  OwnedRange rows, lines;
  double *state, *last_state;
  MarchPoint *wall, *last_wall;
  Arc *arcs;
  MarchProgress progress;
  double last_x, largest_step;
  Reference reference;
  bool fits_shock;
  bool retrying; // a failed step is being retried, with extra dissipation
};

size_t march_state_size(const March *march);
int march_allocate(March *march);
// Records why a state that marching_decode refused cannot be marched, and returns the error.
int march_refuse_state(const March *march, MarchFlux flux, MarchPoint where);
// The Taylor-Maccoll flow of the nose; refuses one that is detached, or subsonic on the surface.
int march_nose_cone(Stream stream, double angle, Cone *cone);

#endif
