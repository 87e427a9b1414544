#include "residual/entropy_correction.h"

#include "geometry/points.h"
#include "physics/entropy.h"
#include "physics/flux/second_difference.h"

static Point as_point(Vector at) { return point(at.x, upward(at)); }
static Point wall_node(const Metrics *m, int i) { return as_point(node_at(m, i)); }

int entropy_correction_create(const Domain *domain, EntropyCorrection *correction) {
  *correction = (EntropyCorrection){.domain = domain, .chord = domain->grid->perimeter / 2};
  if (!entropy_correction_applies(domain->grid, 0)) return 0;
  const Metrics *m = &domain->metrics;
  const Span wall = only_wall(&domain->boundaries);
  const int first = wall.first - domain->block.i0, end = wall.last - domain->block.i0;
  const bool holds_tail = domain->block.j0 == 0 && block_holds(domain->block, (Cell){first, 0, 0});
  const Point edge = holds_tail ? wall_node(m, first) : 0;
  double tail[2] = {creal(edge), cimag(edge)};
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, tail, 2, MPI_DOUBLE, MPI_SUM, domain->comm));
  struct {
    double turn;
    int node;
  } sharpest = {0, 0};
  for (int i = PetscMax(first, 0); domain->block.j0 == 0 && i < PetscMin(end, domain->block.ni);
       i++) {
    const Point at = wall_node(m, i);
    double turn = -angle_between(at - wall_node(m, i - 1), wall_node(m, i + 1) - at);
    if (turn < -0.99 * M_PI) turn = M_PI; // a plate's edge, whichever way it rounds
    if (turn <= sharpest.turn || distance(at, point(tail[0], tail[1])) <
                                     constants.correction_full_distance * correction->chord)
      continue;
    sharpest.turn = turn;
    sharpest.node = domain->block.i0 + i;
  }
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &sharpest, 1, MPI_DOUBLE_INT, MPI_MAXLOC, domain->comm));
  correction->wall_faces = wall.last - wall.first;
  correction->tail_x = tail[0];
  correction->tail_y = tail[1];
  correction->nose = sharpest.node;
  correction->nose_turn = sharpest.turn;
  correction->nose_damping =
      constants.nose_dissipation * ramp(sharpest.turn, constants.nose_start_angle * M_PI / 180,
                                        constants.nose_full_angle * M_PI / 180);
  return 0;
}

static double nose_cells(const EntropyCorrection *correction) {
  return constants.nose_span * correction->wall_faces;
}

static int nose_reach(const EntropyCorrection *correction) {
  return (int)(3 * nose_cells(correction)) + 2;
}

double entropy_correction_damping(const EntropyCorrection *correction, double i, double j) {
  const Block block = correction->domain->block;
  const double along = (i + block.i0 - correction->nose) / nose_cells(correction);
  const double across = (j + block.j0) / nose_cells(correction);
  const double squared = along * along + across * across;
  return squared < constants.nose_cutoff ? correction->nose_damping * exp(-squared) : 0;
}

int entropy_correction_damped_rows(const EntropyCorrection *correction) {
  return correction->nose_damping > 0 ? nose_reach(correction) - correction->domain->block.j0 : 0;
}

static void add_inflow(double *inflow, ptrdiff_t pitch, Conserved gain) {
  store_spread(inflow, pitch, conserved_plus(load_spread(inflow, pitch), gain));
}

// The speed round a sharp nose is unbounded, so the flow there is steady only if first-order
// dissipation in effect blunts the nose.
static void damp_nose(const CorrectionSource *source, const ResidualRow *row, double *inflow) {
  const EntropyCorrection *correction = source->geometry;
  const Metrics *m = &correction->domain->metrics;
  const Block block = correction->domain->block;
  const int nose = correction->nose - block.i0, reach = nose_reach(correction), j = row->first.j;
  for (int i = PetscMax(0, nose - reach); i < PetscMin(block.ni, nose + reach); i++) {
    const ptrdiff_t at = j * m->pitch + i;
    const double weight[] = {
        m->area[AXIS_I][at] * entropy_correction_damping(correction, i, j + 0.5),
        m->area[AXIS_I][at + 1] * entropy_correction_damping(correction, i + 1, j + 0.5),
        block.j0 + j == 0
            ? 0
            : m->area[AXIS_J][at] * entropy_correction_damping(correction, i + 0.5, j),
        m->area[AXIS_J][at + m->pitch] * entropy_correction_damping(correction, i + 0.5, j + 1)};
    for (int side = 0; side < SIDE_K_MIN; side++) {
      const Conserved gain = second_difference(
          source->equations->flux.low_mach, row_cell(row->beside[side] + i, row->pitch),
          row_cell(row->here + i, row->pitch),
          source->equations->entropy_correction * weight[side]);
      add_inflow(inflow + i, row->pitch, gain);
    }
  }
}

// The cell's width across the flow, which runs along the length of a thin cell.
static double cell_width(const Metrics *m, bool stretched, ptrdiff_t at) {
  const double side = 1 / sqrt(m->inverse_size[at]);
  return stretched ? min(side, 2 * m->area[AXIS_I][at]) : side;
}

// The loss next to the trailing edge is not corrected, because it is what makes the flow separate
// there (the Kutta condition).
void entropy_correction_add(const void *context, const ResidualRow *row, double *inflow) {
  const CorrectionSource *source = context;
  const Discretization *equations = source->equations;
  const EntropyCorrection *correction = source->geometry;
  const Metrics *m = &correction->domain->metrics;
  const ptrdiff_t pitch = row->pitch;
  for (int i = 0; i < row->count; i++) {
    const ptrdiff_t at = row->at + i;
    const double from_tail =
        distance(as_point(cell_centre(m, at)), point(correction->tail_x, correction->tail_y)) /
        correction->chord;
    if (from_tail > constants.correction_reach) continue;
    const Primitive w = row_primitive(row->here + i, pitch);
    const double width =
        ramp(from_tail, constants.correction_gap, constants.correction_full_distance) *
        cell_width(m, equations->stretched, at) * equations->entropy_correction;
    add_inflow(inflow + i, pitch, restoring_force(equations->flux.gas, w, source->stream, width));
  }
  if (row->first.j < entropy_correction_damped_rows(correction)) damp_nose(source, row, inflow);
}
