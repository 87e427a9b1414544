// Steady supersonic flow, marched in x one step at a time. The units are the free stream's density
// and speed of sound. In 2D, y is up; in 3D, the span is along y and z is up. Calls that return a
// code are collective, and fail on all ranks together.
#ifndef OGIVE_MARCH_MARCH_H
#define OGIVE_MARCH_MARCH_H

#include "march/settings.h"
#include "march/values.h"

#include <mpi.h>

typedef struct {
  MarchProgress progress;
  MarchForces forces;
  double change[4]; // RMS change over the step of the wall's density, u, upward velocity, pressure
  double residual;  // the relative change of pressure per unit of ln x; 0 in conical flow
} MarchReport;

enum { MARCH_BYTES_PER_CELL = 350 }; // of a 3D march, summed over ranks

typedef struct March March;

// Starts from the conical flow at the nose. The body must outlive the march.
int march_create(MPI_Comm comm, const MarchBody *body, const MarchSettings *settings,
                 March **result);
int march_destroy(March **handle);

// Takes one step, landing exactly on `limit` if it gets there. Fails with ERROR_INPUT where the
// flow is not supersonic along x, and ERROR_DIVERGED where the method breaks down; either way the
// march stays at its last good station.
int march_step(March *march, double limit);
MarchReport march_report(const March *march);

// The state, which is the same to the bit on any number of ranks. After overwriting it, call
// march_resume.
double *march_state(March *march, OwnedRange *rows);
int march_resume(March *march, const MarchProgress *progress);

// Lines run from the wall outward: one for each side in 2D, a ring of them in 3D.
OwnedRange march_lines(const March *march);
// Fills the points of one of this rank's lines.
void march_line(const March *march, int line, MarchPoint *points);
// The wall point of every line, on every rank.
const MarchPoint *march_wall(const March *march);
// The angle, in degrees, of the ray from the nose to the shock on a line. It is measured from the
// free stream in 2D, and from the axis in 3D.
double march_shock_angle(const March *march, int line, const MarchPoint *points);

#endif
