#include "run/solve/guess.h"

#include "base/allocate.h"
#include "base/json_values.h"
#include "io/checksum.h"
#include "parallel/agree.h"
#include "run/solve/store.h"

// A cell's centre lies between the stored cells `low` and `high`, `weight` of the way.
typedef struct {
  hsize_t low, high;
  double weight;
} Between;

static Between locate(hsize_t cell, hsize_t cells, hsize_t stored) {
  const double centre = ((double)cell + 0.5) * (double)stored / (double)cells - 0.5;
  const double place = fmax(0, fmin((double)stored - 1, centre));
  const hsize_t low = (hsize_t)place;
  return (Between){low, low + (place > (double)low), place - (double)low};
}

// The stored field at a cell's centre, interpolated along `axis` and the faster axes. `place` is
// the index of the row within the slower axes.
static double stored_at(const Slab *window, const Between *centre, const double *stored, int axis,
                        hsize_t place) {
  if (axis == window->axes) return stored[place];
  const Between at = centre[axis];
  const hsize_t first = place * window->count[axis] - window->start[axis];
  const double low = stored_at(window, centre, stored, axis + 1, first + at.low);
  if (at.weight == 0) return low;
  return low + at.weight * (stored_at(window, centre, stored, axis + 1, first + at.high) - low);
}

static void spread_field(const Slab *own, const Slab *window, const double *stored, int variables,
                         double *cells) {
  const size_t count = slab_values(own);
  for (size_t cell = 0; cell < count; cell++) {
    Between centre[MOST_AXES];
    size_t rest = cell;
    for (int axis = own->axes - 1; axis >= 0; rest /= own->count[axis--])
      centre[axis] =
          locate(own->start[axis] + rest % own->count[axis], own->size[axis], window->size[axis]);
    cells[variables * cell] = stored_at(window, centre, stored, 0, 0);
  }
}

// Keeps the velocity and p / p_inf, and scales the change in temperature as the energy equation
// does.
static void change_gamma(double from, double to, int axes, int variables, size_t count,
                         double *cells) {
  for (double *q = cells; q < cells + variables * count; q += variables) {
    double *energy = q + axes + 1, kinetic = 0;
    for (int axis = 1; axis <= axes; axis++) kinetic += 0.5 * (q[axis] / q[0]) * (q[axis] / q[0]);
    const double pressure = from * (from - 1) * (*energy - q[0] * kinetic),
                 before = pressure / q[0];
    const double temperature = fmax(0.5 * before, 1 + (before - 1) * (to - 1) / (from - 1));
    const double density = pressure / temperature;
    for (int axis = 1; axis <= axes; axis++) q[axis] = density * (q[axis] / q[0]);
    q[0] = density;
    *energy = pressure / (to * (to - 1)) + density * kinetic;
  }
}

// Whether the checkpoint holds the scalars of this flow's turbulence model.
static bool holds_scalars(const Checkpoint *checkpoint, const FlowSettings *flow) {
  return flow_is_turbulent(flow) && strcmp(json_text_at(checkpoint->attributes, "turbulence"),
                                           turbulence_names[flow->viscous.turbulence]) == 0;
}

// Stored scalars are rescaled to the new free-stream speed. Missing ones take free-stream values.
static void fit_scalars(const SolveRun *solve, const Checkpoint *checkpoint, size_t count,
                        double *cells) {
  const FlowSettings *flow = &solve->settings.flow;
  const int first = solve_axes(solve) + 2, variables = solver_variables(solve->grid, flow);
  const double speed_ratio = flow->mach / json_number_at(checkpoint->attributes, "mach");
  const bool stored = holds_scalars(checkpoint, flow);
  double free_stream[MOST_SCALARS] = {0};
  solver_stream_scalars(solve->solver, free_stream);
  for (int k = 0; first + k < variables; k++) {
    const double scale =
        pow(speed_ratio, turbulence_models[flow->viscous.turbulence].scalars[k].speed_power);
    for (size_t cell = 0; cell < count; cell++) {
      double *value = cells + variables * cell + first + k;
      *value = stored ? scale * *value : free_stream[k];
    }
  }
}

static int read_cells(const SolveRun *solve, const Checkpoint *checkpoint, double *cells) {
  const Slab own = cell_slab(solve);
  int sizes[MOST_AXES];
  stored_cells(checkpoint->attributes, sizes);
  Slab window = {.axes = own.axes};
  for (int axis = 0; axis < own.axes; axis++) {
    window.size[axis] = sizes[own.axes - 1 - axis];
    const hsize_t last = own.start[axis] + own.count[axis] - 1;
    window.start[axis] = locate(own.start[axis], own.size[axis], window.size[axis]).low;
    window.count[axis] =
        locate(last, own.size[axis], window.size[axis]).high + 1 - window.start[axis];
  }
  const FlowSettings *flow = &solve->settings.flow;
  const int variables = solver_variables(solve->grid, flow);
  const int shared = holds_scalars(checkpoint, flow) ? variables : own.axes + 2;
  double *stored = NULL;
  int code = agree_on_error(solve->run.comm, ALLOCATE(slab_values(&window), &stored));
  for (int variable = 0; code == 0 && variable < shared; variable++) {
    const Path name =
        path_format("/flow/%s", store_field(solve, flow_field_of(variable, own.axes)).name);
    code = checkpoint_read(checkpoint, name.text, &window, stored);
    if (code == 0) spread_field(&own, &window, stored, variables, cells + variable);
  }
  free(stored);
  TRY(code);
  const double gamma = json_number_at(checkpoint->attributes, "gamma");
  if (gamma != flow->gamma)
    change_gamma(gamma, flow->gamma, own.axes, variables, slab_values(&own), cells);
  fit_scalars(solve, checkpoint, slab_values(&own), cells);
  return 0;
}

int guess_read_state(const SolveRun *solve, const Checkpoint *checkpoint) {
  double *cells = NULL;
  PetscCall(VecGetArray(solver_state(solve->solver), &cells));
  const int code = read_cells(solve, checkpoint, cells);
  PetscCall(VecRestoreArray(solver_state(solve->solver), &cells));
  return code;
}
