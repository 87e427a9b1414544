// The viscous terms of a row of faces or cells. For residual_simd.c only.
#ifndef OGIVE_RESIDUAL_VISCOUS_ROWS_H
#define OGIVE_RESIDUAL_VISCOUS_ROWS_H

#include "physics/turbulence/model.h"
#include "residual/residual_rows.h"

POINTWISE Diffused row_diffused(const double *row, ptrdiff_t pitch) {
  return (Diffused){load_vector(row + ROW_U * pitch, pitch),
                    row[ROW_C * pitch] * row[ROW_C * pitch],
                    load_scalars(row + ROW_SCALARS * pitch, pitch)};
}

// The cells before and after a row of faces, and their neighbours along each other index.
typedef struct {
  const double *cell[2];
  const double *beside[AXES][2][2]; // [turn][before or after the face][lower or higher]
} ViscousStencil;

static ViscousStencil viscous_stencil(const Rows *rows, int axis, Cell row) {
  ViscousStencil stencil = {0};
  for (int after = 0; after < 2; after++) {
    const Cell cell = cell_moved(row, axis, after - 1);
    stencil.cell[after] = ring_row(rows, cell) + cell.i;
    for (int turn = 1; turn < AXES; turn++) {
      for (int higher = 0; higher < 2; higher++) {
        const Cell next = cell_moved(cell, (axis + turn) % AXES, 2 * higher - 1);
        stencil.beside[turn][after][higher] = ring_row(rows, next) + next.i;
      }
    }
  }
  return stencil;
}

POINTWISE Diffused difference_along(const ViscousStencil *stencil, int turn, int i,
                                    ptrdiff_t pitch) {
  const double *const(*beside)[2] = stencil->beside[turn];
  const Diffused lower = diffused_weighted(1, row_diffused(beside[0][0] + i, pitch), 1,
                                           row_diffused(beside[1][0] + i, pitch));
  const Diffused higher = diffused_weighted(1, row_diffused(beside[0][1] + i, pitch), 1,
                                            row_diffused(beside[1][1] + i, pitch));
  return diffused_weighted(0.25, higher, -0.25, lower);
}

POINTWISE void viscous_loop(const Rows *rows, int axis, Cell row, int count, bool revolved,
                            bool turbulent, double *flux) {
  const ResidualSweep *in = rows->in;
  const ViscousStencil stencil = viscous_stencil(rows, axis, row);
  const ViscousCells geometry = *in->viscous;
  const ptrdiff_t pitch = rows->pitch, at = metrics_at(in->metrics, row);
  const FaceRow faces = face_row(in->metrics, axis, at);
  const Gas gas = in->equations.flux.gas;
  VECTOR_LOOP
  for (int i = 0; i < count; i++) {
    const double *left = stencil.cell[0] + i, *right = stencil.cell[1] + i;
    const Diffused a = row_diffused(left, pitch), b = row_diffused(right, pitch);
    const Diffused mean = diffused_weighted(0.5, a, 0.5, b);
    const Vector n = face_in_row(&faces, i).n;
    FaceGradients gradients =
        add_gradients((FaceGradients){0}, n, index_gradient(&geometry, axis, 0, at + i),
                      diffused_weighted(1, b, -1, a));
    UNROLLED
    for (int turn = 1; turn < AXES; turn++)
      gradients = add_gradients(gradients, n, index_gradient(&geometry, axis, turn, at + i),
                                difference_along(&stencil, turn, i, pitch));
    if (revolved)
      gradients.divergence +=
          2 * mean.u.y / (face_corner(&faces, 0, i).y + face_corner(&faces, 1, i).y + NO_AREA);
    const double rho = 0.5 * (left[ROW_RHO * pitch] + right[ROW_RHO * pitch]);
    const double molecular = 0.5 * (left[ROW_VISCOSITY * pitch] + right[ROW_VISCOSITY * pitch]);
    const Transport transport =
        transport_of(gas, molecular, turbulence_eddy_viscosity(rho, mean.scalars, molecular));
    const Conserved f = viscous_flux(transport, mean.u, gradients, n);
    double *face = flux + i;
    store_vector(face + pitch, pitch, plus(load_vector(face + pitch, pitch), f.m));
    face[ENERGY * pitch] += f.e;
    if (revolved) face[FACE_VOLUME * pitch] = inner(mean.u, n);
    if (!turbulent) continue;
    const TurbulenceFlux transported = turbulence_flux((TurbulenceFace){
        a.scalars, b.scalars, gradients.scalars, molecular / rho, inner(mean.u, n)});
    store_scalars(face + FLOW_VARIABLES * pitch, pitch, transported.carried);
    store_scalars(face + FACE_SCALAR_VOLUMES * pitch, pitch, transported.volume);
    store_axial(face + FACE_CIRCULATION * pitch, pitch, cross_product(n, mean.u));
  }
}

// Adds to the fluxes through the faces before a row of cells.
static void add_viscous_fluxes(const Rows *rows, int axis, Cell row, int count, double *flux) {
  const bool turbulent = solves_turbulence(&rows->in->equations);
  count = whole_vectors(count);
  if (rows->in->axisymmetric && turbulent)
    viscous_loop(rows, axis, row, count, true, true, flux);
  else if (rows->in->axisymmetric)
    viscous_loop(rows, axis, row, count, true, false, flux);
  else if (turbulent)
    viscous_loop(rows, axis, row, count, false, true, flux);
  else
    viscous_loop(rows, axis, row, count, false, false, flux);
}

static void add_hoop_stress(const Rows *rows, const ResidualRow *row, RowFluxes f, double *inflow) {
  const Metrics *m = rows->in->metrics;
  const double *inverse_size = m->inverse_size + row->at, *here = row->here;
  const double *inverse_volume = m->inverse_volume + row->at;
  const ptrdiff_t pitch = rows->pitch;
  const int count = row->count;
  VECTOR_LOOP
  for (int i = 0; i < count; i++) {
    const double molecular = here[ROW_VISCOSITY * pitch + i], size = 1 / inverse_size[i];
    const double eddy = turbulence_eddy_viscosity(
        here[ROW_RHO * pitch + i], load_scalars(here + ROW_SCALARS * pitch + i, pitch), molecular);
    const double stretch = here[(ROW_U + 1) * pitch + i] * size * inverse_volume[i];
    const double divergence = net_flux(f, FACE_VOLUME * pitch + i) * inverse_volume[i];
    inflow[2 * pitch + i] -= hoop_stress(molecular + eddy, stretch, divergence) * size;
  }
}

// The vorticity is the circulation round the cell, over its size.
static void add_turbulence_source(const Rows *rows, const ResidualRow *row, RowFluxes f,
                                  double *inflow) {
  const Metrics *m = rows->in->metrics;
  const double *inverse_size = m->inverse_size + row->at, *here = row->here;
  const double *inverse_volume = m->inverse_volume + row->at;
  const double *inverse_distance_squared = rows->in->viscous->inverse_distance_squared + row->at;
  const double *intermittency = rows->in->viscous->intermittency + row->at;
  double *stiffness = rows->stiffness;
  const ptrdiff_t pitch = rows->pitch;
  const int count = row->count;
  VECTOR_LOOP
  for (int i = 0; i < count; i++) {
    double circulation = 0;
    UNROLLED
    for (int k = FACE_CIRCULATION; k < FACE_QUANTITIES; k++)
      circulation += net_flux(f, k * pitch + i) * net_flux(f, k * pitch + i);
    const Scalars values = load_scalars(here + ROW_SCALARS * pitch + i, pitch);
    const double volume = 1 / inverse_volume[i];
    const TurbulenceSource source = turbulence_source((TurbulenceCell){
        values, here[ROW_VISCOSITY * pitch + i] / here[ROW_RHO * pitch + i],
        sqrt(circulation) * inverse_size[i], inverse_distance_squared[i], intermittency[i]});
    const Scalars outflow = net_scalars(f, FACE_SCALAR_VOLUMES, pitch, i);
    FOR_SCALARS(k) {
      inflow[(FLOW_VARIABLES + k) * pitch + i] +=
          volume * source.rate.of[k] + values.of[k] * outflow.of[k];
      stiffness[k * pitch + i] = volume * source.stiffness.of[k];
    }
  }
}

#endif
