// Loops over faces run on to a whole number of vectors; what they compute past the end is never
// used.
#include "residual/residual.h"

#include "physics/flux/reconstruct.h"
#include "physics/flux/second_difference.h"
#include "residual/residual_rows.h"
#include "residual/transpose.h"
#include "residual/viscous_rows.h"

#include <assert.h>

// A line of faces, and the cells on either side.
typedef struct {
  const double *cell[4]; // two before the face and two after it
  const double *slope[2];
  FaceRow faces;
  int count, axis;
} FaceLine;

POINTWISE void unpack_cells(const Rows *rows, const Conserved *cells, int count, double *row) {
  const Gas gas = rows->in->equations.flux.gas;
  const ptrdiff_t pitch = rows->pitch;
  spread_cells(cells, count, rows->spare, pitch);
  VECTOR_LOOP
  for (int i = 0; i < count; i++) {
    const Conserved q = read_cell(cells, rows->spare, pitch, i);
    const Primitive w = to_primitive(gas, q);
    row[ROW_RHO * pitch + i] = w.rho;
    store_vector(row + ROW_U * pitch + i, pitch, w.u);
    row[ROW_P * pitch + i] = w.p;
    row[ROW_C * pitch + i] = sound_speed(gas, w);
    if (KEEPS_MOMENTUM) store_vector(row + ROW_M * pitch + i, pitch, q.m);
    row[ROW_RHO_H * pitch + i] = q.e + w.p;
    if (!VISCOUS) continue;
    store_scalars(row + ROW_SCALARS * pitch + i, pitch, scalars_of(q));
    row[ROW_VISCOSITY * pitch + i] = viscosity_at(gas, sound_speed(gas, w));
  }
}

static void load_row(const Rows *rows, Cell first) {
  const ResidualSweep *in = rows->in;
  const Block block = in->block;
  double *row = ring_row(rows, first);
  unpack_cells(rows, in->halo + halo_place(block, cell_moved(first, AXIS_I, -GHOSTS)), GHOSTS,
               row - GHOSTS);
  unpack_cells(rows, in->halo + halo_place(block, cell_moved(first, AXIS_I, block.ni)), GHOSTS,
               row + block.ni);
  unpack_cells(rows, CELL_AT(block, in->cells, in->halo, first), block.ni, row);
}

// The state on side 0 (before) or 1 (after) of face i.
POINTWISE FaceState face_side(const FaceLine *line, ptrdiff_t pitch, int side, int i, int order) {
  const double *cell = line->cell[1 + side] + i;
  Primitive w = row_primitive(cell, pitch);
  if (order == 2)
    w = extrapolate(w, side == 0 ? 1 : -1, row_primitive(line->slope[side] + i, pitch));
  return (FaceState){w, cell[ROW_C * pitch], cell[ROW_SMOOTH * pitch]};
}

// The arguments that each kind of flux takes at face i.
POINTWISE CentralStencil stencil_CENTRAL(const FaceLine *line, ptrdiff_t pitch, int i, int order) {
  (void)order;
  return (CentralStencil){row_cell(line->cell[0] + i, pitch), row_cell(line->cell[1] + i, pitch),
                          row_cell(line->cell[2] + i, pitch), row_cell(line->cell[3] + i, pitch)};
}

POINTWISE UpwindStencil stencil_UPWIND(const FaceLine *line, ptrdiff_t pitch, int i, int order) {
  return (UpwindStencil){face_side(line, pitch, 0, i, order), face_side(line, pitch, 1, i, order)};
}

// Inlined once for each scheme, order and state of the preconditioning, so that the loop holds no
// branch.
POINTWISE void flux_loop(const Rows *rows, const FaceLine *faces, Scheme scheme, int order,
                         bool slow, double *flux) {
  const FaceLine line = *faces;
  FluxParameters parameters = rows->in->equations.flux;
  parameters.low_mach.on = slow;
  if (VISCOUS && line.axis == AXIS_J) parameters.least_speed = constants.boundary_layer_least_speed;
  const ptrdiff_t pitch = rows->pitch;
  const int count = whole_vectors(line.count);
  VECTOR_LOOP
  for (int i = 0; i < count; i++) {
    Conserved f = {.rho = 0};
#define FLUX_AT_FACE(id, name, function, kind, ...)                                                \
  if (scheme == SCHEME_##id)                                                                       \
    f = function(parameters, stencil_##kind(&line, pitch, i, order), face_in_row(&line.faces, i));
    SCHEME_TABLE(FLUX_AT_FACE)
    store_spread(flux + i, pitch, f);
  }
}

POINTWISE void choose_loop(const Rows *rows, const FaceLine *line, Scheme scheme,
                           SchemeTraits traits, double *flux) {
  const bool second = traits.kind == FLUX_CENTRAL || rows->in->equations.order == 2;
  const bool slow = traits.low_mach && rows->in->equations.flux.low_mach.on;
  if (second && slow)
    flux_loop(rows, line, scheme, 2, true, flux);
  else if (second)
    flux_loop(rows, line, scheme, 2, false, flux);
  else if (slow)
    flux_loop(rows, line, scheme, 1, true, flux);
  else
    flux_loop(rows, line, scheme, 1, false, flux);
}

#define DEFINE_LOOPS(id, name, function, form, ...)                                                \
  static void line_##function(const Rows *rows, const FaceLine *line, double *flux) {              \
    choose_loop(rows, line, SCHEME_##id, (SchemeTraits){.kind = FLUX_##form, __VA_ARGS__}, flux);  \
  }
SCHEME_TABLE(DEFINE_LOOPS)

#define NAME_LOOPS(id, name, function, ...) [SCHEME_##id] = line_##function,
static void (*const loops[SCHEME_COUNT])(const Rows *, const FaceLine *,
                                         double *) = {SCHEME_TABLE(NAME_LOOPS)};

static void line_fluxes(const Rows *rows, const FaceLine *line, double *flux) {
  const Discretization *equations = &rows->in->equations;
  const double blend = equations->blend;
  loops[equations->scheme](rows, line, flux);
  if (blend == 0) return;
  const double *other = rows->spare;
  const int count = whole_vectors(line->count);
  loops[equations->blended_scheme](rows, line, rows->spare);
  for (int k = 0; k < FLOW_VARIABLES; k++, flux += rows->pitch, other += rows->pitch) {
    VECTOR_LOOP
    for (int i = 0; i < count; i++) flux[i] += blend * (other[i] - flux[i]);
  }
}

static bool is_upwind(const Rows *rows) { return has_upwind_flux(&rows->in->equations); }

// In axisymmetric flow a face's area per radian is its length times its mean radius.
static void revolve_fluxes(const Rows *rows, const FaceLine *line, double *flux) {
  if (!rows->in->axisymmetric) return;
  const double *first = line->faces.corner[0] + line->faces.size;
  const double *second = line->faces.corner[1] + line->faces.size;
  const int count = whole_vectors(line->count);
  for (int k = 0; k < (VISCOUS ? FACE_CIRCULATION : VARIABLES); k++, flux += rows->pitch) {
    VECTOR_LOOP
    for (int i = 0; i < count; i++) flux[i] *= 0.5 * (first[i] + second[i]);
  }
}

// Slopes of `count` cells along the direction from `behind` to `ahead`.
static void line_slopes(const Rows *rows, const double *behind, const double *here,
                        const double *ahead, int count, double *slope) {
  if (!is_upwind(rows) || rows->in->equations.order == 1) return;
  const ptrdiff_t pitch = rows->pitch;
  count = whole_vectors(count);
  VECTOR_LOOP
  for (int i = 0; i < count; i++) {
    const Primitive s = half_slopes(row_primitive(behind + i, pitch),
                                    row_primitive(here + i, pitch), row_primitive(ahead + i, pitch),
                                    here[ROW_C * pitch + i], here[ROW_SMOOTH * pitch + i]);
    store_spread(slope + i, pitch, (Conserved){s.rho, s.u, s.p});
  }
}

static const double *row_beside(const Rows *rows, Cell row, Side side) {
  if (side_normal(side) == AXIS_I) return ring_row(rows, row) + (side_is_max(side) ? 1 : -1);
  return ring_row(rows, cell_beyond(row, side, 1));
}

// One ghost at either end is included.
static void find_smoothness(const Rows *rows, Cell row) {
  if (!is_upwind(rows)) return;
  const double *p[SIDE_COUNT];
  for (Side side = 0; side < SIDE_COUNT; side++)
    p[side] = row_beside(rows, row, side) + ROW_P * rows->pitch;
  double *smooth = ring_row(rows, row) + ROW_SMOOTH * rows->pitch;
  const int end = whole_vectors(rows->in->block.ni + 2) - 1;
  VECTOR_LOOP
  for (int i = -1; i < end; i++)
    smooth[i] = smoothness(p[SIDE_I_MIN][i + 1],
                           (Vector){p[SIDE_I_MIN][i], p[SIDE_J_MIN][i] IN_3D(, p[SIDE_K_MIN][i])},
                           (Vector){p[SIDE_I_MAX][i], p[SIDE_J_MAX][i] IN_3D(, p[SIDE_K_MAX][i])});
}

POINTWISE void cross_slopes(const Rows *rows, int axis, Cell row) {
  line_slopes(rows, ring_row(rows, cell_moved(row, axis, -1)), ring_row(rows, row),
              ring_row(rows, cell_moved(row, axis, 1)), rows->in->block.ni,
              kept_row(rows, rows->slope, axis, row));
}

POINTWISE void damping_loop(const Rows *rows, const FaceLine *line, const double *weight, bool slow,
                            double *flux) {
  LowMach low_mach = rows->in->equations.flux.low_mach;
  low_mach.on = slow;
  const ptrdiff_t pitch = rows->pitch;
  const double *left = line->cell[1], *right = line->cell[2];
  const int count = whole_vectors(line->count);
  VECTOR_LOOP
  for (int i = 0; i < count; i++) {
    const Conserved f = second_difference(low_mach, row_cell(left + i, pitch),
                                          row_cell(right + i, pitch), weight[i]);
    store_spread(flux + i, pitch, conserved_plus(load_spread(flux + i, pitch), f));
  }
}

static void damp_thin_cells(const Rows *rows, const FaceLine *line, int axis, Cell row,
                            double *flux) {
  const double *const *weights = rows->in->thin_weight[axis];
  const double *weight = weights ? weights[face_row_place(rows->in->block, row)] : NULL;
  if (weight == NULL) return;
  if (rows->in->equations.flux.low_mach.on)
    damping_loop(rows, line, weight, true, flux);
  else
    damping_loop(rows, line, weight, false, flux);
}

// On `count` faces of a side from its face `first`.
POINTWISE void impose(const Rows *rows, Side side, Imposed kind, ptrdiff_t first, int count,
                      double *flux) {
  const ImposedFluxes *imposed = &rows->in->imposed[side];
  for (int i = 0; imposed->count > 0 && i < count; i++) {
    if (imposed->kind[first + i] != kind) continue;
    const Scalars diffused = scalars_of(load_spread(flux + i, rows->pitch));
    store_spread(flux + i, rows->pitch, with_scalars(imposed->flux[first + i], diffused));
  }
}

// The faces before a row along j or k.
POINTWISE void cross_fluxes(const Rows *rows, int axis, Cell row) {
  const ResidualSweep *in = rows->in;
  const Cell before = cell_moved(row, axis, -1);
  cross_slopes(rows, axis, row);
  const FaceLine line = {
      {ring_row(rows, cell_moved(row, axis, -2)), ring_row(rows, before), ring_row(rows, row),
       ring_row(rows, cell_moved(row, axis, 1))},
      {kept_row(rows, rows->slope, axis, before), kept_row(rows, rows->slope, axis, row)},
      face_row(in->metrics, axis, metrics_at(in->metrics, row)),
      in->block.ni,
      axis};
  double *flux = kept_row(rows, rows->flux, axis, row);
  const int index = cell_index(row, axis);
  line_fluxes(rows, &line, flux);
  damp_thin_cells(rows, &line, axis, row, flux);
  const Side side = side_of(axis, index > 0);
  const int imposed = index == 0 || index == block_size(in->block, axis) ? line.count : 0;
  const ptrdiff_t first = (ptrdiff_t)cell_index(row, side_across(side)) * line.count;
  impose(rows, side, IMPOSED_INVISCID, first, imposed, flux);
  if (VISCOUS) add_viscous_fluxes(rows, axis, row, line.count, flux);
  impose(rows, side, IMPOSED_WHOLE, first, imposed, flux);
  revolve_fluxes(rows, &line, flux);
}

// The same, where the slopes of the row before are not at hand.
POINTWISE void first_cross_fluxes(const Rows *rows, int axis, Cell row) {
  cross_slopes(rows, axis, cell_moved(row, axis, -1));
  cross_fluxes(rows, axis, row);
}

static void i_fluxes(const Rows *rows, Cell row) {
  const ResidualSweep *in = rows->in;
  const double *here = ring_row(rows, row);
  double *slope = rows->slope[AXIS_I], *flux = rows->flux[AXIS_I]; // slopes start at cell -1
  line_slopes(rows, here - 2, here - 1, here, in->block.ni + 2, slope);
  const FaceLine line = {{here - 2, here - 1, here, here + 1},
                         {slope, slope + 1},
                         face_row(in->metrics, AXIS_I, metrics_at(in->metrics, row)),
                         in->block.ni + 1,
                         AXIS_I};
  line_fluxes(rows, &line, flux);
  damp_thin_cells(rows, &line, AXIS_I, row, flux);
  const ptrdiff_t place = (ptrdiff_t)row.k * in->block.nj + row.j;
  impose(rows, SIDE_I_MIN, IMPOSED_INVISCID, place, 1, flux);
  impose(rows, SIDE_I_MAX, IMPOSED_INVISCID, place, 1, flux + in->block.ni);
  if (VISCOUS) add_viscous_fluxes(rows, AXIS_I, row, line.count, flux);
  impose(rows, SIDE_I_MIN, IMPOSED_WHOLE, place, 1, flux);
  impose(rows, SIDE_I_MAX, IMPOSED_WHOLE, place, 1, flux + in->block.ni);
  revolve_fluxes(rows, &line, flux);
}

// In axisymmetric flow, the pressure on a cell's two meridional faces pushes it outward.
static void add_hoop_force(const Metrics *m, const ResidualRow *row, double *inflow) {
  const double *p = row->here + ROW_P * row->pitch, *inverse_area = m->inverse_size + row->at;
  double *radial_momentum = inflow + 2 * row->pitch;
  const int count = row->count;
  VECTOR_LOOP
  for (int i = 0; i < count; i++) radial_momentum[i] += p[i] / inverse_area[i];
}

POINTWISE Vector net_force(RowFluxes f, ptrdiff_t pitch, int i) {
  return (Vector){net_flux(f, pitch + i),
                  net_flux(f, 2 * pitch + i) IN_3D(, net_flux(f, 3 * pitch + i))};
}

static void sum_fluxes(const Rows *rows, const ResidualRow *row, const RowSink *sink) {
  const ptrdiff_t pitch = rows->pitch;
  const RowFluxes f = row_fluxes(rows, row->first);
  const double *weight = sink->weight ? sink->weight + row->at : rows->ones;
  const int count = whole_vectors(row->count);
  Conserved *net = rows->net;
  VECTOR_LOOP
  for (int i = 0; i < count; i++) {
    const Conserved sum = {net_flux(f, i), net_force(f, pitch, i),
                           net_flux(f, ENERGY * pitch + i)
                               IF_VISCOUS(, net_scalars(f, FLOW_VARIABLES, pitch, i))};
    write_cell(net, rows->spare, pitch, i, conserved_times(weight[i], sum));
  }
  pack_cells(rows->spare, pitch, count, net);
  if (!sink->mass_sum_squares) return;
  const double *inverse_volume = rows->in->metrics->inverse_volume + row->at;
  double *squares = rows->squares; // by column, because a running sum would not vectorise
  const NormWeights norm = rows->in->norm;
  (void)norm; // in inviscid flow
  VECTOR_LOOP
  for (int i = 0; i < count; i++) {
    const double rate = inverse_volume[i] * net_flux(f, i);
    squares[i] += rate * rate;
    FOR_SCALARS(k) {
      const double other =
          norm.scalars.of[k] * inverse_volume[i] * net_flux(f, (FLOW_VARIABLES + k) * pitch + i);
      squares[i] += other * other;
    }
  }
  for (int k = 1; VISCOUS && norm.momentum > 0 && k < ENERGY; k++) {
    VECTOR_LOOP
    for (int i = 0; i < count; i++) {
      const double rate = norm.momentum * inverse_volume[i] * net_flux(f, k * pitch + i);
      squares[i] += rate * rate;
    }
  }
}

// Sources are folded into the flux below the row, which nothing reads again.
static void finish_row(const Rows *rows, Cell first, const RowSink *sink) {
  const ResidualSweep *in = rows->in;
  ResidualRow row = {first,
                     block_place(in->block, first),
                     metrics_at(in->metrics, first),
                     in->block.ni,
                     rows->net,
                     ring_row(rows, first),
                     .pitch = rows->pitch,
                     .stiffness = rows->stiffness};
  for (Side side = 0; side < SIDE_COUNT; side++) row.beside[side] = row_beside(rows, first, side);
  double *inflow = kept_row(rows, rows->flux, AXIS_J, first);
  if (in->axisymmetric) add_hoop_force(in->metrics, &row, inflow);
  if (VISCOUS && in->axisymmetric) add_hoop_stress(rows, &row, row_fluxes(rows, first), inflow);
  if (VISCOUS && solves_turbulence(&in->equations))
    add_turbulence_source(rows, &row, row_fluxes(rows, first), inflow);
  if (in->source.add) in->source.add(in->source.context, &row, inflow);
  sum_fluxes(rows, &row, sink);
  if (sink->take) sink->take(sink->context, &row);
}

// Loads the halo's rows at the two edges of a 3D block's layer, ahead of the layer's own rows.
static void load_edges(const Rows *rows, int layer) {
  for (int depth = 0; DIMENSIONS == 3 && depth < GHOSTS; depth++) {
    load_row(rows, layer_row(layer, -1 - depth));
    load_row(rows, layer_row(layer, rows->in->block.nj + depth));
  }
}

static void start_layers(const Rows *rows) {
  const int count = layer_rows(rows->in->block, 0);
  for (int layer = -GHOSTS; layer < GHOSTS; layer++) {
    load_edges(rows, layer);
    for (int row = 0; row < count; row++) load_row(rows, layer_row(layer, row));
  }
  for (int row = 0; row < count; row++) {
    find_smoothness(rows, layer_row(-1, row));
    find_smoothness(rows, layer_row(0, row));
    first_cross_fluxes(rows, LAST_AXIS, layer_row(0, row));
  }
}

POINTWISE void prefetch(const double *first, int count) {
  for (int k = 0; k < count; k += ROW_MARGIN) __builtin_prefetch(first + k, 0, 2);
}

// A 3D block's rows are too short, and read too many arrays, for the processor to fetch ahead by
// itself. So a third of what a later row will need is asked for before each of a row's fluxes.
POINTWISE void prefetch_third(const Rows *rows, int axis, int layer, int row) {
  if (DIMENSIONS == 2 || row + 2 >= rows->in->block.nj) return;
  const ResidualSweep *in = rows->in;
  const Metrics *m = in->metrics;
  const Cell next = layer_row(layer, row + 1), ahead = layer_row(layer + GHOSTS, row + 1);
  const int count = in->block.ni, third = VARIABLES * count / 3;
  if (axis == AXIS_K) prefetch(m->inverse_volume + metrics_at(m, next), count);
  prefetch(m->nodes + axis * m->size + metrics_at(m, layer_row(layer + 1, row + 2)), count);
  if (block_holds(in->block, ahead))
    prefetch((const double *)(in->cells + block_place(in->block, ahead)) + (ptrdiff_t)axis * third,
             third);
}

static void sweep_layer(const Rows *rows, int layer, const RowSink *sink) {
  const int count = layer_rows(rows->in->block, 0);
  if (DIMENSIONS == 3) {
    load_edges(rows, layer + GHOSTS);
    find_smoothness(rows, layer_row(layer, -1));
    find_smoothness(rows, layer_row(layer, count));
    first_cross_fluxes(rows, AXIS_J, layer_row(layer, 0));
  }
  for (int row = 0; row < count; row++) {
    load_row(rows, layer_row(layer + GHOSTS, row));
    find_smoothness(rows, layer_row(layer + 1, row));
    prefetch_third(rows, LAST_AXIS, layer, row);
    cross_fluxes(rows, LAST_AXIS, layer_row(layer + 1, row));
    prefetch_third(rows, AXIS_J, layer, row);
    if (DIMENSIONS == 3) cross_fluxes(rows, AXIS_J, layer_row(layer, row + 1));
    prefetch_third(rows, AXIS_I, layer, row);
    i_fluxes(rows, layer_row(layer, row));
    finish_row(rows, layer_row(layer, row), sink);
  }
}

static size_t scratch_size(Block block) { return lay_out_rows(block, NULL).used; }

static void sweep(const ResidualSweep *in, const RowSink *sink) {
  assert(in->scratch != NULL);
  Rows rows = lay_out_rows(in->block, in->scratch);
  rows.in = in;
  for (int i = 0; i < in->block.ni; i++) {
    rows.ones[i] = 1;
    rows.squares[i] = 0;
  }
  start_layers(&rows);
  for (int layer = 0; layer < block_size(in->block, LAST_AXIS); layer++)
    sweep_layer(&rows, layer, sink);
  for (int i = 0; sink->mass_sum_squares && i < in->block.ni; i++)
    *sink->mass_sum_squares += rows.squares[i];
}

const ResidualKernels ISA_SYMBOL(residual_kernels) = {scratch_size, sweep};
