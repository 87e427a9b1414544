// One flow of a sweep or a grid sequence: a whole run, in a folder of its own.
#ifndef OGIVE_STUDY_SUBCASE_H
#define OGIVE_STUDY_SUBCASE_H

#include "io/summary.h"
#include "run/solve/results.h"

#define MASS_FLOW_HEADER ",mass_flow_in,mass_flow_out"
#define SOLID_HEADER ",cd_induced,cn,ca,x_cp"
#define VISCOUS_HEADER ",reynolds,cd_pressure,cd_friction,y_plus"

// What only a 3D grid's flow has, in that order.
enum { SOLID_RESULTS = 4 };
extern const char *const result_names_3d[SOLID_RESULTS];
// And what only a viscous flow has.
enum { RESULT_REYNOLDS, RESULT_CD_PRESSURE, RESULT_CD_FRICTION, RESULT_Y_PLUS, VISCOUS_RESULTS };
extern const char *const viscous_result_names[VISCOUS_RESULTS];

// Plain data, which ranks can send one another. A value that the run did not reach is nan.
typedef struct {
  char folder[96]; // within the study's
  double mach, alpha;
  double flap, ch;      // nan without a flap
  RunStatus status;     // STATUS_RUNNING if it has not run, or was refused
  bool refused;         // as bad input
  bool reused;          // an earlier run had solved it
  int ranks[MOST_AXES]; // its partition
  char scheme[16];      // as resolved; empty if it has not run
  long steps;
  double residual_drop;
  double force[FORCES], mean[FORCES], band[FORCES]; // a steady force is its own mean
  double cd_wave, cd_spurious;
  double solid[SOLID_RESULTS];     // nan on a 2D grid
  double viscous[VISCOUS_RESULTS]; // nan in inviscid flow
  double mass_flow[2];             // in and out; nan without an inlet or an outlet
  char message[400];
  char restart_differs[200]; // from the flow that its folder held
  char warnings[1600];       // a line each
  char lift_warning[200];    // the one that is also the summary's `warning`
} Subcase;

Subcase subcase_plan(const char *folder, double mach, double alpha);
bool subcase_succeeded(const Subcase *subcase);
const char *subcase_status(const Subcase *subcase);
// Collective and silent. Solves the study's flow at the subcase's conditions, in its folder. Starts
// from the solution of `guess`, if given, and again from cold if that fails. With no grid, builds
// its own. Returns an error only if the system fails.
int subcase_run(MPI_Comm comm, const SolveSettings *study, const Grid *grid, const Subcase *guess,
                Subcase *subcase);

#endif
