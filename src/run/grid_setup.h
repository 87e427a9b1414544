// A run's grid, built by all its ranks together.
#ifndef OGIVE_RUN_GRID_SETUP_H
#define OGIVE_RUN_GRID_SETUP_H

#include "base/counts.h"
#include "case/settings.h"

// The memory that a cell takes, on a 2D grid and on a 3D one.
typedef struct {
  double in_2d, in_3d;
} CellBytes;

static inline const int *grid_cells(const Grid *grid) { return grid->boundaries.cells; }
static inline CountsName grid_cells_name(const Grid *grid) { return counts_name(grid_cells(grid)); }

// Collective. Refuses a grid that there is no memory for. The caller destroys
// the grid whatever is returned.
int grid_setup(MPI_Comm comm, const GridRequest *request, CellBytes bytes, Grid *grid);
// capacity_check, with the bytes that suit these cells.
int grid_check_capacity(MPI_Comm comm, const int cells[MOST_AXES], CellBytes bytes,
                        int *least_ranks);
// The memory that a solve takes.
CellBytes solve_bytes_per_cell(const SolveSettings *settings);
// Records the options that the request left to the grid.
int grid_record_options(const Grid *grid, const GridRequest *request, const OptionRecord *options);
// Adds the grid's part of a summary's `discretization` to that object.
int grid_describe(const Grid *grid, json_t *discretization);
// Adds `boundaries`: the segments of the sides.
int grid_summarise_boundaries(const Grid *grid, json_t *summary);
// Adds `cells`, and what the coefficients refer to.
int grid_summarise_sizes(const Grid *grid, json_t *summary);
// Refuses what the grid cannot take, such as an incidence where it holds half of a symmetric flow.
int grid_admit(const Grid *grid, const SolveSettings *settings, double alpha);
// Whether the request's grid serves another free stream too. A supersonic grid is fitted to its
// shock. An `alpha` of nan is an incidence that has yet to be found.
bool grid_suits(const Grid *grid, const GridRequest *request, double mach, double alpha);
// The body's or the grid file's name.
const char *grid_shape_name(const GridRequest *request);
// Adds how many wall faces at each end of i belong to a tail, if there is one.
int grid_summarise_tail(const Grid *grid, json_t *summary);

#endif
