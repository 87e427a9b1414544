// One flow of a sweep or a grid sequence: a whole run, in a folder of its own.
#ifndef OGIVE_STUDY_SUBCASE_H
#define OGIVE_STUDY_SUBCASE_H

#include "io/summary.h"
#include "run/solve/results.h"

#define MASS_FLOW_HEADER ",mass_flow_in,mass_flow_out"
#define HEADER_3D ",cd_induced,cn,ca,x_cp"
#define VISCOUS_HEADER ",reynolds,cd_pressure,cd_friction,y_plus"

// The results that only a 3D flow has, in the order of HEADER_3D.
enum { RESULTS_3D = 4 };
extern const char *const result_names_3d[RESULTS_3D];
// The results that only a viscous flow has, in the order of VISCOUS_HEADER.
enum { RESULT_REYNOLDS, RESULT_CD_PRESSURE, RESULT_CD_FRICTION, RESULT_Y_PLUS, VISCOUS_RESULTS };
extern const char *const viscous_result_names[VISCOUS_RESULTS];

// Plain data, which ranks can send one another. A value that the run did not reach is nan.
typedef struct {
  char folder[96]; // relative to the study's folder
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
  double results_3d[RESULTS_3D];   // nan on a 2D grid
  double viscous[VISCOUS_RESULTS]; // nan in inviscid flow
  double mass_flow[2];             // in and out; nan without an inlet or an outlet
  char message[400];
  char restart_differs[200]; // how the case differs from the checkpoint in its folder
  char warnings[1600];       // one to a line
  char lift_warning[200];    // the one that is also the summary's `warning`
} Subcase;

Subcase subcase_plan(const char *folder, double mach, double alpha);
bool subcase_succeeded(const Subcase *subcase);
const char *subcase_status(const Subcase *subcase);
// Collective, and prints nothing. Solves the study's flow at the subcase's conditions, in the
// subcase's folder. Starts from the solution of `guess`, if given, and from the free stream if that
// fails. If `grid` is NULL, builds one. Returns an error only if the system fails. The root
// merges the flow's discretization into `shared`, as in study/discretization.h.
int subcase_run(MPI_Comm comm, const SolveSettings *study, const Grid *grid, const Subcase *guess,
                Subcase *subcase, json_t **shared);

// What a study's summary says of its subcases.

// Collective. Lists the subcases under `name`, and adds their total steps, the smallest residual
// drop, and the elapsed time since `began`. Records their scheme, if all used the same one.
int study_summarise(MPI_Comm comm, const RunSettings *study, const Subcase *subcases, int count,
                    const char *name, double began, json_t *summary);
// Adds the notes on the grid, which have already been printed. Prints what is not modelled, and
// adds and prints the subcases' warnings.
int study_warn(const Subcase *subcases, int count, const char *notes, Console console,
               json_t *summary);

#endif
