// A flow as an HDF5 file. Calls that return a code are collective.
#ifndef OGIVE_RUN_SOLVE_STORE_H
#define OGIVE_RUN_SOLVE_STORE_H

#include "run/solve/state.h"

// The datasets of /flow.
typedef enum {
  FLOW_DENSITY,
  FLOW_MOMENTUM_X,
  FLOW_MOMENTUM_Y,
  FLOW_ENERGY,
  FLOW_PRESSURE,
  FLOW_MACH,
  FLOW_VELOCITY,
  FLOW_MOMENTUM_Z, // of a 3D grid only
  FLOW_SCALARS,    // these and the next, of a turbulent flow only
  FLOW_EDDY_VISCOSITY = FLOW_SCALARS + MOST_SCALARS,
  FLOW_FIELDS
} FlowField;

// Its name is NULL if this flow has no such field.
XdmfField store_field(const SolveRun *solve, FlowField field);
// Lists those that this flow has, and returns their number.
int store_fields(const SolveRun *solve, XdmfField fields[FLOW_FIELDS]);
// The field that holds one of the state's variables.
static inline FlowField flow_field_of(int variable, int axes) {
  if (variable > axes)
    return variable == axes + 1 ? FLOW_ENERGY : (FlowField)(FLOW_SCALARS + variable - axes - 2);
  return variable == 3 ? FLOW_MOMENTUM_Z : (FlowField)variable;
}
extern const char *const node_datasets[MOST_AXES];
// The cell counts that a checkpoint's attributes give.
void stored_cells(const json_t *attributes, int cells[MOST_AXES]);

// This rank's cells, and its nodes: those of its cells that no later block holds too.
Slab cell_slab(const SolveRun *solve);
Slab node_slab(const SolveRun *solve);
int store_find_nodes(SolveRun *solve);
// Adds the attributes that say which problem is being solved, and how.
int store_describe(const SolveRun *solve, json_t *attributes);
// The solver's private state as datasets, and a signature of how it is split over the ranks.
int store_memory(const SolveRun *solve, MemoryPiece *pieces, Dataset *datasets, int *count,
                 long long *signature);
// Writes the present state as a checkpoint of this name in the run's folder.
int store_flow(SolveRun *solve, const char *name);
XdmfSheet store_sheet(const SolveRun *solve, const char *file, double time);
int store_xdmf(const SolveRun *solve);

#endif
