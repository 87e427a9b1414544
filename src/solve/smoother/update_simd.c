#include "solve/smoother/update.h"

#include "residual/transpose.h"
#include "solve/smoother/lanes.h"
#include "solve/smoother/safe_update.h"

#include <string.h>

static void round_sum(size_t count, const Conserved *a, double sign, const Conserved *b,
                      FloatCell *rounded) {
  const double *first = (const double *)a, *second = (const double *)b;
  float *to = (float *)rounded;
  if (b) {
    VECTOR_LOOP
    for (size_t k = 0; k < VARIABLES * count; k++) to[k] = (float)(first[k] + sign * second[k]);
  } else {
    VECTOR_LOOP
    for (size_t k = 0; k < VARIABLES * count; k++) to[k] = (float)first[k];
  }
}

POINTWISE void freeze_loop(Damping damping, LowMach low_mach, const double *added,
                           const ResidualRow *row, FloatCell *frozen) {
  const ptrdiff_t pitch = row->pitch;
  const double *here = row->here, *beside[SIDE_COUNT];
  for (Side side = 0; side < SIDE_COUNT; side++) beside[side] = row->beside[side];
  const int count = row->count;
  VECTOR_LOOP
  for (int i = 0; i < count; i++) {
    const Primitive w = row_primitive(here + i, pitch);
    const double c = here[ROW_C * pitch + i];
    const float roughness = row_roughness(beside, w.p, ROW_P * pitch + i);
    frozen[i].of[FROZEN_U] = (float)w.u.x;
    frozen[i].of[FROZEN_U + 1] = (float)w.u.y;
    IN_3D(frozen[i].of[FROZEN_U + 2] = (float)w.u.z;)
    frozen[i].of[FROZEN_C] = (float)c;
    const float sound = (float)reduced_sound(low_mach, w.u, c).c;
    frozen[i].of[FROZEN_LEAST_SPEED] =
        ((float)damping.base + (float)damping.at_shock * roughness) *
            (sound + (float)damping.convective * sqrtf((float)squared(w.u))) +
        (float)added[i] * sound;
  }
}

static void freeze_row(Damping damping, LowMach low_mach, const double *added,
                       const ResidualRow *row, FloatCell *frozen) {
  if (low_mach.on)
    freeze_loop(damping, low_mach, added, row, frozen);
  else
    freeze_loop(damping, (LowMach){0}, added, row, frozen);
}

static void add_cells_safely(Gas gas, size_t count, const Conserved *from, double scale,
                             const FloatCell *change, Conserved *to) {
  enum { CHUNK = 64 };
  Conserved scaled[CHUNK];
  double spread_state[VARIABLES * CHUNK], spread_change[VARIABLES * CHUNK];
  for (size_t first = 0; first < count; first += CHUNK) {
    const int cells = count - first < CHUNK ? (int)(count - first) : CHUNK;
    const float *by = (const float *)(change + first);
    VECTOR_LOOP
    for (int k = 0; k < VARIABLES * cells; k++) ((double *)scaled)[k] = scale * by[k];
    spread_cells(from + first, cells, spread_state, CHUNK);
    spread_cells(scaled, cells, spread_change, CHUNK);
    VECTOR_LOOP
    for (int i = 0; i < cells; i++)
      write_cell(to + first, spread_state, CHUNK, i,
                 add_safely(gas, read_cell(from + first, spread_state, CHUNK, i),
                            read_cell(scaled, spread_change, CHUNK, i), tuning.largest_fall,
                            tuning.largest_rise));
    pack_cells(spread_state, CHUNK, cells, to + first);
  }
}

static void add_cells_plainly(Gas gas, size_t count, const Conserved *from, double scale,
                              const FloatCell *change, Conserved *to) {
  (void)gas;
  const double *start = (const double *)from;
  const float *by = (const float *)change;
  double *end = (double *)to;
  VECTOR_LOOP
  for (size_t k = 0; k < VARIABLES * count; k++) end[k] = start[k] + scale * by[k];
}

static void gather_row(int count, const Interpolation *stencils, const Conserved *fine,
                       Conserved *coarse) {
  for (int i = 0; i < count; i++)
    coarse[stencils[i].parent] = conserved_plus(fine[i], coarse[stencils[i].parent]);
}

static void spread_row(int count, const Interpolation *stencils, const FloatCell *coarse,
                       FloatCell *fine) {
  for (int i = 0; i < count; i++) {
    const FloatCell a = coarse[stencils[i].before], b = coarse[stencils[i].before + 1];
    const float weight = stencils[i].weight;
    for (int k = 0; k < VARIABLES; k++) fine[i].of[k] = (1 - weight) * a.of[k] + weight * b.of[k];
  }
}

static void blend(size_t count, float a_weight, const FloatCell *a, float b_weight,
                  const FloatCell *b, FloatCell *to) {
  const float *first = (const float *)a, *second = (const float *)b;
  float *blended = (float *)to;
  VECTOR_LOOP
  for (size_t k = 0; k < VARIABLES * count; k++)
    blended[k] = a_weight * first[k] + b_weight * second[k];
}

static void multiply(size_t count, const FloatCell *factors, FloatCell *cells) {
  VECTOR_LOOP
  for (size_t k = 0; k < VARIABLES * count; k++) ((float *)cells)[k] *= ((const float *)factors)[k];
}

POINTWISE Lanes load_lanes(const FloatCell *cells, size_t place) {
  Lanes lanes;
  memcpy(&lanes, (const float *)cells + place, sizeof lanes);
  return lanes;
}

static void two_products(size_t count, const FloatCell *a, const FloatCell *b, const FloatCell *c,
                         double products[2]) {
  Lanes with_b = {0}, with_c = {0};
  size_t n = 0;
  for (; n + LANES <= VARIABLES * count; n += LANES) {
    with_b += load_lanes(a, n) * load_lanes(b, n);
    with_c += load_lanes(a, n) * load_lanes(c, n);
  }
  for (; n < VARIABLES * count; n++) {
    products[0] += ((const float *)a)[n] * ((const float *)b)[n];
    products[1] += ((const float *)a)[n] * ((const float *)c)[n];
  }
  for (int k = 0; k < LANES; k++) {
    products[0] += with_b[k];
    products[1] += with_c[k];
  }
}

const UpdateKernels ISA_SYMBOL(update_kernels) = {
    round_sum,  freeze_row, add_cells_safely, add_cells_plainly, gather_row,
    spread_row, blend,      multiply,         two_products};
