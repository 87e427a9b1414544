// The flux out of a cell through a face is linearised as A+ dq, with A+ frozen at that cell
// (Jameson and Turkel 1981). Inside a cell the unknowns are (dp / c, rho du, d rho - dp / c^2),
// in which the last decouples from the rest of the diagonal block. Between cells the fluxes stay
// conservative, as shocks need.
//
// The sweeps wait on memory, so the coefficients are kept in half precision. To bring them to order
// one, a cell's faces are divided by their total area, and its unknowns multiplied by it.
#include "solve/smoother/sgs.h"

#include "base/allocate.h"
#include "base/error.h"
#include "solve/smoother/sgs_wavefront.h"
#include "solve/smoother/subnormals.h"

#include <stdlib.h>

enum { FORWARD, BACKWARD };
enum { ACOUSTIC = 1 + AXES }; // the unknowns of pressure and momentum

typedef struct {
  HalfLanes n[AXES];
  HalfLanes passing; // the face's area, or 0 where the sweep has no cell beyond it
} Exit;

typedef struct {
  HalfLanes acoustic[ACOUSTIC][ACOUSTIC], entropy;
  Lanes over_c;
} Inverse;

typedef struct {
  Lanes p, m[AXES], s;
} Waves;

// A+ in the unknowns above: `linear` on each, and the sound waves' sum and difference.
typedef struct {
  Lanes linear, sum, difference;
} Speeds;

// A cell's flux through a cut, which is part of the right-hand side of the cell beyond.
typedef struct {
  int tick, beyond; // which is -1 if that cell is another block's
  int place, ghost; // of the two, in the block and its halo
  FloatCell flux, received;
} Crossing;

struct Sgs {
  Wavefront front;
  float gamma;
  bool slow;
  Lanes *slowing;         // if so: the square of the reduced sound speed over the true one
  Exit (*exits[2])[AXES]; // [sweep][tick][axis]
  Lanes *over_area;
  HalfLanes (*areas)[2][AXES]; // [tick][sweep][axis]; negative for a closed face
  LaneCells *frozen, *rhs;
  LaneCells *inflow; // from the cells that the latest sweep came from; in the end, the answer
  Inverse *inverse;
  FloatCell *seam;  // the flux from one band into the next, by tick, with a band of zeros each side
  LaneCells *layer; // the flux from one plane into the next
  Crossing *crossings; // by tick, between two that no tick has
  int crossing_count;
};

static void destroy(Sgs *sgs) {
  if (!sgs) return;
  free(sgs->front.staging);
  free(sgs->front.overlaps);
  free(sgs->exits[FORWARD]);
  free(sgs->exits[BACKWARD]);
  free(sgs->areas);
  free(sgs->over_area);
  free(sgs->frozen);
  free(sgs->rhs);
  free(sgs->inflow);
  free(sgs->inverse);
  free(sgs->seam);
  free(sgs->layer);
  free(sgs->slowing);
  free(sgs->crossings);
  free(sgs);
}

// The faces of a tick's cells, by sweep and axis.
typedef struct {
  Lanes n[AXES], passing, area;
} TickFaces[2][AXES];

// The face on the given side of a cell, as an exit of the given sweep.
POINTWISE void measure_exit(const SgsLayout *layout, Cell cell, Side side, int sweep, bool passes,
                            int lane, TickFaces faces) {
  const Metrics *m = layout->metrics;
  const int axis = side_normal(side), index = cell_index(cell, axis);
  const ptrdiff_t at = metrics_at(m, cell);
  const Face face = outward_face(m, side, at);
  const double radius = layout->axisymmetric ? face_centre(m, axis, side_at(m, side, at)).y : 1;
  const float area = (float)(face.area * radius);
  const bool closed = index == (side_is_max(side) ? block_size(layout->block, axis) - 1 : 0) &&
                      layout->is_closed(layout->domain, side, cell);
  double n[AXES];
  store_vector(n, 1, times(1 / face.area, face.n));
  for (int a = 0; a < AXES; a++) faces[sweep][axis].n[a][lane] = (float)n[a];
  faces[sweep][axis].passing[lane] = passes ? area : 0;
  faces[sweep][axis].area[lane] = closed ? -area : area;
}

static void measure_lane(Wavefront *front, const SgsLayout *layout, int tick, int lane,
                         TickFaces faces) {
  if (tick < lane) return;
  Cell cell = band_row(front, (tick - lane) / front->width, lane);
  const int row = cell.j - front->first_j, plane = cell.k - front->first_k;
  int s = (tick - lane) % front->width;
  const SweepRange *range = front->range;
  if (s >= range->columns) s -= (range++)->columns;
  if (row >= front->rows || plane >= front->planes || s >= range->columns) return;
  cell.i = range->first_i + s * range->direction;
  if (!block_holds(front->block, cell))
    front->overlaps[front->overlap_count++] = (Overlap){tick, lane, halo_place(front->block, cell)};
  const bool rising = range->direction > 0;
  measure_exit(layout, cell, side_of(AXIS_I, rising), FORWARD, s + 1 < range->columns, lane, faces);
  measure_exit(layout, cell, side_of(AXIS_I, !rising), BACKWARD, s > 0, lane, faces);
  measure_exit(layout, cell, SIDE_J_MAX, FORWARD, row + 1 < front->rows, lane, faces);
  measure_exit(layout, cell, SIDE_J_MIN, BACKWARD, row > 0, lane, faces);
  IN_3D(measure_exit(layout, cell, SIDE_K_MAX, FORWARD, plane + 1 < front->planes, lane, faces);
        measure_exit(layout, cell, SIDE_K_MIN, BACKWARD, plane > 0, lane, faces);)
}

static void measure_exits(Sgs *sgs, const SgsLayout *layout) {
  for (int tick = 0; tick < sgs->front.ticks; tick++) {
    TickFaces faces = {0};
    for (int lane = 0; lane < LANES; lane++) measure_lane(&sgs->front, layout, tick, lane, faces);
    Lanes total = {0};
    for (int k = 0; k < SIDE_COUNT; k++) total += lanes_abs(faces[k / AXES][k % AXES].area);
    const Lanes scale = sgs->over_area[tick] = 1 / lanes_choose(total > 0, total, lanes_all(1));
    for (int k = 0; k < SIDE_COUNT; k++) {
      const int sweep = k / AXES, axis = k % AXES;
      Exit *face = &sgs->exits[sweep][tick][axis];
      for (int a = 0; a < AXES; a++) face->n[a] = lanes_narrow(faces[sweep][axis].n[a]);
      face->passing = lanes_narrow(scale * faces[sweep][axis].passing);
      sgs->areas[tick][sweep][axis] = lanes_narrow(scale * faces[sweep][axis].area);
    }
  }
}

static int by_tick(const void *a, const void *b) {
  return ((const Crossing *)a)->tick - ((const Crossing *)b)->tick;
}

static int find_crossings(Sgs *sgs, const SgsLayout *layout) {
  const Block wall = block_spanning(layout->block, AXIS_J, 0, 1);
  TRY(ALLOCATE(block_cells(wall) + 2, &sgs->crossings));
  Crossing *first = sgs->crossings + 1;
  FOR_CELLS(cell, wall) {
    Cell other;
    if (layout->across_cut && sgs->front.first_j == 0 &&
        layout->across_cut(layout->domain, cell, &other))
      first[sgs->crossing_count++] =
          (Crossing){first_row_tick(&sgs->front, cell),
                     block_holds(layout->block, other) ? first_row_tick(&sgs->front, other) : -1,
                     (int)block_place(layout->block, cell),
                     .ghost = halo_place(layout->block, cell_moved(cell, AXIS_J, -1))};
  }
  qsort(first, (size_t)sgs->crossing_count, sizeof *first, by_tick);
  first[-1].tick = first[sgs->crossing_count].tick = -1;
  return 0;
}

static int create(const SgsLayout *layout, Sgs **created) {
  TRY(ALLOCATE(1, created));
  Sgs *sgs = *created;
  sgs->front = wavefront_plan(layout);
  const int ticks = sgs->front.ticks, width = sgs->front.width;
  TRY(ALLOCATE(width + LANES, &sgs->front.staging));
  TRY(ALLOCATE(2 * (size_t)halo_cells(layout->block), &sgs->front.overlaps));
  TRY(ALLOCATE(ticks, &sgs->exits[FORWARD]));
  TRY(ALLOCATE(ticks, &sgs->exits[BACKWARD]));
  TRY(ALLOCATE(ticks, &sgs->areas));
  TRY(ALLOCATE(ticks, &sgs->over_area));
  TRY(ALLOCATE(ticks, &sgs->frozen));
  TRY(ALLOCATE(ticks, &sgs->rhs));
  TRY(ALLOCATE(ticks, &sgs->inflow));
  TRY(ALLOCATE(ticks, &sgs->inverse));
  TRY(ALLOCATE(ticks, &sgs->slowing));
  TRY(ALLOCATE(ticks + 2 * width, &sgs->seam));
  IN_3D(TRY(ALLOCATE(sgs->front.bands * width, &sgs->layer));)
  measure_exits(sgs, layout);
  return find_crossings(sgs, layout);
}

POINTWISE Lanes outgoing(Lanes speed, Lanes least_speed) {
  return speed + lanes_max(lanes_abs(speed), least_speed);
}

POINTWISE Lanes lanes_inner(const Lanes a[AXES], const Lanes b[AXES]) {
  return a[0] * b[0] + a[1] * b[1] IN_3D(+a[2] * b[2]);
}

POINTWISE void widen_normal(const Exit *face, Lanes n[AXES]) {
  for (int a = 0; a < AXES; a++) n[a] = lanes_widen(face->n[a]);
}

POINTWISE Speeds exit_speeds(const LaneCells *frozen, const Lanes n[AXES], Lanes area) {
  const Lanes normal = lanes_inner(frozen->of + FROZEN_U, n);
  const Lanes c = frozen->of[FROZEN_C], least_speed = frozen->of[FROZEN_LEAST_SPEED];
  const Lanes fast = outgoing(normal + c, least_speed), slow = outgoing(normal - c, least_speed);
  return (Speeds){0.5F * area * outgoing(normal, least_speed), 0.25F * area * (fast + slow),
                  0.25F * area * (fast - slow)};
}

// Gauss-Jordan elimination in place. The block's symmetric part is positive definite, so it needs
// no pivoting.
POINTWISE void invert(Lanes d[ACOUSTIC][ACOUSTIC]) {
  UNROLLED
  for (int k = 0; k < ACOUSTIC; k++) {
    const Lanes scale = 1 / d[k][k];
    d[k][k] = lanes_all(1);
    for (int b = 0; b < ACOUSTIC; b++) d[k][b] *= scale;
    UNROLLED
    for (int a = 0; a < ACOUSTIC; a++) {
      if (a == k) continue;
      const Lanes factor = d[a][k];
      d[a][k] = lanes_all(0);
      for (int b = 0; b < ACOUSTIC; b++) d[a][b] -= factor * d[k][b];
    }
  }
}

POINTWISE void invert_diagonal(const Sgs *sgs, int tick, float cfl) {
  const LaneCells *frozen = sgs->frozen + tick;
  const Lanes c = frozen->of[FROZEN_C], zero = {0}, one = lanes_all(1);
  Lanes d[ACOUSTIC][ACOUSTIC] = {{zero}}, linear = zero, waves = zero;
  UNROLLED
  for (int k = 0; k < SIDE_COUNT; k++) {
    Lanes n[AXES];
    widen_normal(&sgs->exits[k / AXES][tick][k % AXES], n);
    const Lanes signed_area = lanes_widen(sgs->areas[tick][k / AXES][k % AXES]),
                area = lanes_abs(signed_area);
    const LaneMask closed = signed_area < 0;
    const Lanes crossing = area * lanes_abs(lanes_inner(frozen->of + FROZEN_U, n));
    const Speeds open = exit_speeds(frozen, n, area);
    // A closed face carries the pressure dp + c rho du_n alone; `crossing` steadies a cold start.
    const Lanes normal = lanes_choose(closed, c * area, open.sum - open.linear);
    const Lanes by_momentum = lanes_choose(closed, zero, open.difference);
    // Less the hoop force, which is c times the sum of the face vectors (zero unless revolved).
    const Lanes by_pressure = lanes_choose(closed, zero, open.difference - c * area);
    d[0][0] += lanes_choose(closed, crossing, open.sum);
    for (int a = 0; a < AXES; a++) {
      d[0][1 + a] += by_momentum * n[a];
      d[1 + a][0] += by_pressure * n[a];
      for (int b = a; b < AXES; b++) d[1 + a][1 + b] += normal * n[a] * n[b];
    }
    linear += lanes_choose(closed, crossing, open.linear);
    waves += crossing + c * area;
  }
  const Lanes time = lanes_choose(waves > 0, waves * (0.5F / cfl), one);
  d[0][0] += time;
  for (int a = 1; a < ACOUSTIC; a++) {
    d[a][a] += time + linear;
    for (int b = 1; b < a; b++) d[a][b] = d[b][a];
  }
  invert(d);
  Inverse *inverse = &sgs->inverse[tick];
  for (int a = 0; a < ACOUSTIC; a++)
    for (int b = 0; b < ACOUSTIC; b++) inverse->acoustic[a][b] = lanes_narrow(d[a][b]);
  inverse->entropy = lanes_narrow(1 / (time + linear));
  inverse->over_c = 1 / lanes_choose(c > 0, c, one);
}

static void reduce_sound(Sgs *sgs, LowMach low_mach) {
  low_mach.on = true;
  for (int tick = 0; tick < sgs->front.ticks; tick++) {
    Lanes *frozen = sgs->frozen[tick].of;
    const Lanes c = lanes_choose(frozen[FROZEN_C] > 0, frozen[FROZEN_C], lanes_all(1));
    const Lanes *u = frozen + FROZEN_U;
    Lanes part;
    for (int k = 0; k < LANES; k++)
      part[k] = (float)reduced_sound(low_mach, (Vector){u[0][k], u[1][k] IN_3D(, u[2][k])}, c[k]).c;
    part /= c;
    frozen[FROZEN_C] *= part;
    sgs->slowing[tick] = part * part;
  }
}

static void load(Sgs *sgs, SgsField field, const FloatCell *cells) {
  wavefront_load(&sgs->front, cells, field == SGS_RHS ? sgs->rhs : sgs->frozen);
}

static void freeze(Sgs *sgs, const FloatCell *halo, FluxParameters flux, float cfl) {
  sgs->gamma = (float)flux.gas.gamma;
  sgs->slow = flux.low_mach.on;
  wavefront_load_halo(&sgs->front, halo, sgs->frozen);
  if (sgs->slow) reduce_sound(sgs, flux.low_mach);
  for (int tick = 0; tick < sgs->front.ticks; tick++) invert_diagonal(sgs, tick, cfl);
}

// What converts between the conservative unknowns and a cell's own.
typedef struct {
  const Lanes *u;
  Lanes kinetic, over_c;
  Lanes heat, over_heat; // heat = c / (gamma - 1); in slow flow, over the slowing too
} Basis;

POINTWISE LaneCells to_conservative(Basis at, Waves z) {
  const Lanes rho = z.s + z.p * at.over_c;
  LaneCells q = {{rho}};
  for (int a = 0; a < AXES; a++) q.of[1 + a] = z.m[a] + at.u[a] * rho;
  q.of[ENERGY] = (z.p * at.heat + lanes_inner(at.u, z.m)) + at.kinetic * rho;
  return q;
}

POINTWISE Lanes inverse_row(const HalfLanes row[ACOUSTIC], Lanes p, const Lanes m[AXES]) {
  Lanes sum = lanes_widen(row[1]) * m[0];
  for (int a = 1; a < AXES; a++) sum += lanes_widen(row[1 + a]) * m[a];
  return sum + lanes_widen(row[0]) * p;
}

POINTWISE Waves solve_cell(Basis at, const Inverse *inverse, LaneCells r) {
  Lanes m[AXES];
  for (int a = 0; a < AXES; a++) m[a] = r.of[1 + a] - at.u[a] * r.of[0];
  const Lanes p =
      at.over_heat * ((r.of[ENERGY] + at.kinetic * r.of[0]) - lanes_inner(at.u, r.of + 1));
  Waves z = {inverse_row(inverse->acoustic[0], p, m),
             .s = lanes_widen(inverse->entropy) * (r.of[0] - p * at.over_c)};
  for (int a = 0; a < AXES; a++) z.m[a] = inverse_row(inverse->acoustic[1 + a], p, m);
  return z;
}

POINTWISE LaneCells exit_flux(Basis at, const LaneCells *frozen, const Exit *face, Waves z) {
  Lanes n[AXES];
  widen_normal(face, n);
  const Speeds a = exit_speeds(frozen, n, lanes_widen(face->passing));
  const Lanes momentum = lanes_inner(z.m, n);
  const Lanes push = a.difference * z.p + (a.sum - a.linear) * momentum;
  Waves flux = {a.sum * z.p + a.difference * momentum, .s = a.linear * z.s};
  for (int k = 0; k < AXES; k++) flux.m[k] = a.linear * z.m[k] + push * n[k];
  return to_conservative(at, flux);
}

POINTWISE Waves unscaled(Waves z, Lanes scale, Lanes slowing) {
  z.p *= scale * slowing;
  for (int a = 0; a < AXES; a++) z.m[a] *= scale;
  z.s *= scale;
  return z;
}

POINTWISE void cross_cut(const Sgs *sgs, Crossing *crossing, Basis at, Waves z, bool first) {
  const int t = crossing->tick;
  Exit face = sgs->exits[BACKWARD][t][AXIS_J];
  face.passing = sgs->areas[t][BACKWARD][AXIS_J];
  const LaneCells flux = exit_flux(at, sgs->frozen + t, &face, z);
  for (int k = 0; k < VARIABLES; k++) {
    if (crossing->beyond >= 0)
      sgs->rhs[crossing->beyond].of[k][0] += flux.of[k][0] - (first ? 0 : crossing->flux.of[k]);
    crossing->flux.of[k] = flux.of[k][0];
  }
}

POINTWISE void sweep(const Sgs *shared, int direction, bool first, bool last, bool slow) {
  const Sgs sgs = *shared;
  const int ticks = sgs.front.ticks, lag = sgs.front.width - (LANES - 1);
  const float gamma_less_one = sgs.gamma - 1, over_gamma_less_one = 1 / gamma_less_one;
  FloatCell *seam = sgs.seam + sgs.front.width;
  Crossing *crossing = sgs.crossings + (direction == FORWARD ? 1 : sgs.crossing_count);
  LaneCells along = {0}, across = {0};
  IN_3D(LaneCells *layer = sgs.layer, *end = layer + (ptrdiff_t)sgs.front.bands * sgs.front.width;
        memset(layer, 0, (size_t)(end - layer) * sizeof *layer);)
  for (int n = 0; n < ticks; n++) {
    const int t = direction == FORWARD ? n : ticks - 1 - n;
    const LaneCells frozen = sgs.frozen[t];
    const Lanes *u = frozen.of + FROZEN_U;
    const Lanes slowing = slow ? sgs.slowing[t] : lanes_all(1), over_c = sgs.inverse[t].over_c;
    const Basis at = {u, 0.5F * lanes_inner(u, u), over_c,
                      frozen.of[FROZEN_C] * over_gamma_less_one / slowing,
                      gamma_less_one * over_c * slowing};
    LaneCells inflow, total;
    for (int k = 0; k < VARIABLES; k++) {
      inflow.of[k] = (along.of[k] IN_3D(+layer->of[k])) +
                     (direction == FORWARD ? lanes_up(across.of[k], seam[t - lag].of[k])
                                           : lanes_down(across.of[k], seam[t + lag].of[k]));
      total.of[k] =
          inflow.of[k] + (first ? sgs.rhs[t].of[k] : sgs.rhs[t].of[k] + sgs.inflow[t].of[k]);
    }
    const Waves z = solve_cell(at, &sgs.inverse[t], total);
    sgs.inflow[t] = last ? to_conservative(at, unscaled(z, sgs.over_area[t], slowing)) : inflow;
    if (t == crossing->tick) {
      cross_cut(&sgs, crossing, at, z, first);
      crossing += direction == FORWARD ? 1 : -1;
    }
    const Exit *exits = sgs.exits[direction][t];
    along = exit_flux(at, &frozen, exits + AXIS_I, z);
    across = exit_flux(at, &frozen, exits + AXIS_J, z);
    for (int k = 0; k < VARIABLES; k++)
      seam[t].of[k] = across.of[k][direction == FORWARD ? LANES - 1 : 0];
    IN_3D(*layer = exit_flux(at, &frozen, exits + AXIS_K, z);
          if (++layer == end) layer = sgs.layer;)
  }
}

POINTWISE void sweep_pair(const Sgs *sgs, bool first, bool last, bool slow) {
  if (first)
    sweep(sgs, FORWARD, true, false, slow);
  else
    sweep(sgs, FORWARD, false, false, slow);
  if (last)
    sweep(sgs, BACKWARD, false, true, slow);
  else
    sweep(sgs, BACKWARD, false, false, slow);
}

static void receive_crossings(Sgs *sgs, const FloatCell *halo, bool first) {
  for (Crossing *at = sgs->crossings + 1; at <= sgs->crossings + sgs->crossing_count; at++) {
    if (at->beyond >= 0) continue;
    for (int k = 0; k < VARIABLES; k++)
      sgs->rhs[at->tick].of[k][0] += halo[at->ghost].of[k] - (first ? 0 : at->received.of[k]);
    at->received = halo[at->ghost];
  }
}

static void solve(Sgs *sgs, const FloatCell *halo, int pair, int pairs, FloatCell *answer) {
  const bool last = pair == pairs - 1;
  const unsigned mode = flush_subnormals();
  if (pair == 0)
    wavefront_load_halo(&sgs->front, halo, sgs->rhs);
  else
    receive_crossings(sgs, halo, pair == 1);
  if (sgs->slow)
    sweep_pair(sgs, pair == 0, last, true);
  else
    sweep_pair(sgs, pair == 0, last, false);
  if (last) wavefront_store(&sgs->front, sgs->inflow, answer);
  for (int n = 1; n <= sgs->crossing_count && !last; n++)
    answer[sgs->crossings[n].place] = sgs->crossings[n].flux;
  restore_subnormals(mode);
}

const SgsKernels ISA_SYMBOL(sgs_kernels) = {create, destroy, load, freeze, solve};
