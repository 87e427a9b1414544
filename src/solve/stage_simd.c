#include "solve/stage.h"

#include <string.h>

#include "physics/turbulence/model.h"
#include "residual/transpose.h"

POINTWISE double square(double value) { return value * value; }

// The fastest wave's speed times the face's area, averaged over two opposite faces. The sum over
// all directions bounds the time step (Courant, Friedrichs and Lewy 1928).
POINTWISE double wave_flux(const Metrics *m, int axis, ptrdiff_t at, Vector u, double c) {
  const Face first = face_at(m, axis, at), second = face_at(m, axis, at + metrics_step(m, axis));
  return 0.5 * (fabs(inner(u, plus(first.n, second.n))) + c * (first.area + second.area));
}

// Diffusion damps its shortest wave at 4 nu / h^2 along each index. It and the destruction of
// turbulence count in full, which leaves room for the CFL numbers of RK4.
POINTWISE double viscous_rate(Gas gas, const Metrics *m, ptrdiff_t at,
                              double inverse_distance_squared, double rho, double c,
                              Scalars scalars) {
  const double viscosity = viscosity_at(gas, c);
  const TurbulenceBounds bounds =
      turbulence_bounds(scalars, viscosity / rho, inverse_distance_squared);
  const double conduction = gas.gamma / constants.prandtl *
                            (viscosity + turbulence_eddy_viscosity(rho, scalars, viscosity)) / rho;
  double squares = 0;
  UNROLLED
  for (int axis = 0; axis < AXES; axis++) squares += square(opposite_areas(m, axis, at));
  return max(conduction, bounds.diffusivity) * squares * square(m->inverse_size[at]) +
         bounds.destruction_rate;
}

POINTWISE void measure_loop(const StepMonitor *monitor, Cell row, const Conserved *before,
                            const Conserved *after, bool timed, bool local) {
  const Gas gas = monitor->gas;
  const Metrics m = *monitor->metrics;
  const int count = monitor->block.ni;
  const ptrdiff_t pitch = row_pitch(count), first = metrics_at(&m, row);
  double *columns = monitor->columns, *local_steps = monitor->local_steps;
  const double *inverse_distance_squared =
      VISCOUS ? monitor->viscous->inverse_distance_squared : NULL;
  double *rates = columns + FLOW_VARIABLES * pitch;
  double *spread_before = rates + pitch, *spread_after = spread_before + VARIABLES * pitch;
  spread_cells(before, count, spread_before, pitch);
  spread_cells(after, count, spread_after, pitch);
  VECTOR_LOOP
  for (int i = 0; i < count; i++) {
    const ptrdiff_t at = first + i;
    const Primitive old = to_primitive(gas, read_cell(before, spread_before, pitch, i));
    const Conserved q = read_cell(after, spread_after, pitch, i);
    const Primitive w = to_primitive(gas, q);
    columns[i] += square(w.rho - old.rho);
    columns[pitch + i] += square(w.u.x - old.u.x);
    columns[2 * pitch + i] += square(w.u.y - old.u.y);
    columns[3 * pitch + i] += square(w.p - old.p);
    IN_3D(columns[4 * pitch + i] += square(w.u.z - old.u.z);)

    if (!timed) {
      rates[i] = is_physical(w) ? rates[i] : HUGE_VAL;
      continue;
    }
    const double c = sound_speed(gas, w);
    double rate = m.inverse_size[at] * (wave_flux(&m, AXIS_I, at, w.u, c) +
                                        wave_flux(&m, AXIS_J, at, w.u, c)
                                            IN_3D(+wave_flux(&m, AXIS_K, at, w.u, c)));
    if (VISCOUS)
      rate += viscous_rate(gas, &m, at, inverse_distance_squared[at], w.rho, c, scalars_of(q));
    rates[i] = max(is_physical(w) ? rate : HUGE_VAL, rates[i]);
    if (local) local_steps[at] = m.inverse_volume[at] / rate;
  }
}

static void measure_row(const StepMonitor *monitor, Cell row, const Conserved *before,
                        const Conserved *after) {
  if (monitor->untimed)
    measure_loop(monitor, row, before, after, false, false);
  else if (monitor->local_steps)
    measure_loop(monitor, row, before, after, true, true);
  else
    measure_loop(monitor, row, before, after, true, false);
}

static StepNorms sum_norms(const StepMonitor *monitor) {
  const ptrdiff_t pitch = row_pitch(monitor->block.ni);
  StepNorms result = {0};
  for (int i = 0; i < monitor->block.ni; i++) {
    for (int k = 0; k < FLOW_VARIABLES; k++) result.change[k] += monitor->columns[k * pitch + i];
    result.rate = max(monitor->columns[FLOW_VARIABLES * pitch + i], result.rate);
  }
  memset(monitor->columns, 0, (size_t)((FLOW_VARIABLES + 1) * pitch) * sizeof *monitor->columns);
  return result;
}

static void advance(int count, const double *from, double dt, const double *net, double *to) {
  VECTOR_LOOP
  for (int k = 0; k < count; k++) to[k] = from[k] - dt * net[k];
}

static void take_stage_row(void *context, const ResidualRow *row) {
  const Stage *stage = context;
  const ptrdiff_t first = row->place;
  const int count = VARIABLES * row->count;
  const double dt = stage->dt, *net = (const double *)row->net;
  double *u = (double *)(stage->u + first), *next = (double *)stage->row;
  if (stage->kind == STAGE_EULER) {
    advance(count, u, dt, net, next);
  } else {
    double *a = (double *)(stage->a + first), *b = (double *)(stage->b + first);
    if (stage->kind == STAGE_RK4_A || stage->kind == STAGE_RK4_B) {
      advance(count, u, dt / 2, net, stage->kind == STAGE_RK4_A ? a : b);
      return;
    }
    if (stage->kind == STAGE_RK4_C) {
      VECTOR_LOOP
      for (int k = 0; k < count; k++) {
        a[k] = (a[k] - u[k]) + 2 * (b[k] - u[k]);
        b[k] = u[k] - dt * net[k];
      }
      return;
    }
    VECTOR_LOOP
    for (int k = 0; k < count; k++)
      next[k] = u[k] + ((a[k] + (b[k] - u[k])) * (1.0 / 3) - dt / 6 * net[k]);
  }
  measure_row(stage->monitor, row->first, stage->u + first, stage->row);
  memcpy(u, next, (size_t)count * sizeof *u);
}

const StageKernels ISA_SYMBOL(stage_kernels) = {take_stage_row, measure_row, sum_norms};
