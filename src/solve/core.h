// The solver for one kind of flow. core.c and all that it uses are compiled for each, and the 3D
// and viscous builds export only their tables of methods. solver.h says what each method does.
#ifndef OGIVE_SOLVE_CORE_H
#define OGIVE_SOLVE_CORE_H

#include "parallel/domain.h"
#include "post/diagnostics.h"
#include "post/wall_samples.h"
#include "solve/memory.h"
#include "solve/report.h"
#include "solve/settings.h"

typedef struct Core Core;

typedef struct {
  // Destroy it even on failure.
  int (*create)(MPI_Comm comm, const Grid *grid, const SolverSettings *settings, Core **core);
  int (*destroy)(Core *core);
  SolverSettings (*settings)(const Core *core);
  const Discretization *(*discretization)(const Core *core);
  void (*stream_scalars)(const Core *core, double *scalars);
  Partition (*partition)(const Core *core);
  Block (*block)(const Core *core);
  Vec (*state)(const Core *core);
  int (*select_nodes)(const Core *core, const NodeSelection *selection, double *const *xyz);
  int (*replace_nodes)(Core *core, const double *const *xyz);
  void (*eddy_viscosity)(const Core *core, double *values);
  int (*start_cold)(Core *core);
  int (*start_from_guess)(Core *core, double mach, double alpha);
  int (*resume)(Core *core, long step, double time, bool memory_restored);
  int (*memory)(Core *core, MemoryPiece pieces[SOLVER_MEMORY_PIECES]);
  int (*set_incidence)(Core *core, double alpha);
  int (*step)(Core *core, int stop, StepReport *report);
  StepReport (*report)(const Core *core);
  int (*wall)(Core *core, WallSample **samples, int *count);
  int (*friction_drag)(Core *core, double *cd);
  int (*mass_flow)(Core *core, double *in, double *out);
  int (*diagnose_wall)(Core *core, WallDiagnostics *wall);
  int (*diagnose)(Core *core, double induced, Diagnostics *diagnostics);
} CoreMethods;

extern const CoreMethods core_2d, core_3d;
#define DECLARE_CORE(id, name, header, ...) extern const CoreMethods core_##header;
TURBULENCE_TABLE(DECLARE_CORE)

#endif
