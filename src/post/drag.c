#include "post/drag.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "physics/entropy.h"
#include "residual/flow.h"

// A captured shock makes and unmakes entropy for 3 cells on either side, and a weak transonic
// one, or any in a central scheme, for twice as many.
enum { WIDENINGS = 3 };
#define WEAKEST_SHOCK 1e-3 // its rise of pressure across a cell, over the pressure
// In viscous flow, the last of a cell's marks says whether it is in a layer or a wake.
enum { IN_LAYER = VARIABLES - 1 };
#define LEAST_DISSIPATION 1e-4 // there, over rho U^3 / L; a laminar layer's is a thousand times it

// As wide as a cell's state, so that it travels as that does.
typedef struct {
  Vector m;
  double p, defect;
} Carrier;

typedef struct {
  Flow *flow;
  Block block;
  Carrier *carriers, *carrier_halo;
  float (*in_shock)[VARIABLES], (*shock_halo)[VARIABLES]; // by the round of widening
} Fields;

static Carrier carrier_of(const Flow *flow, Conserved q) {
  const Primitive w = to_primitive(flow->gas, q);
  return (Carrier){q.m, w.p, velocity_defect(flow->gas, w, flow->settings.mach)};
}

static int allocate_fields(Fields *f) {
  TRY(ALLOCATE(block_cells(f->block), &f->carriers));
  TRY(ALLOCATE(halo_cells(f->block), &f->carrier_halo));
  TRY(ALLOCATE(block_cells(f->block), &f->in_shock));
  return ALLOCATE(halo_cells(f->block), &f->shock_halo);
}

static Carrier carrier_at(const Fields *f, Cell cell) {
  return *CELL_AT(f->block, f->carriers, f->carrier_halo, cell);
}

// The flow is supersonic along a rising pressure (Lovely and Haimes 1999).
static bool is_at_shock(const Fields *f, Cell cell, Primitive w) {
  const Metrics *m = &f->flow->domain->metrics;
  const double c = 0.95 * sound_speed(f->flow->gas, w);
  if (squared(w.u) < c * c) return false;
  Vector gradient = {0};
  double rise = 0;
  for (Side side = 0; side < SIDE_COUNT; side++) {
    const double step = carrier_at(f, cell_beyond(cell, side, 1)).p - w.p;
    gradient = plus_times(gradient, step, outward_face(m, side, metrics_at(m, cell)).n);
    rise = max(rise, step);
  }
  return rise > WEAKEST_SHOCK * w.p && inner(w.u, gradient) > c * magnitude(gradient);
}

// Turbulence has grown there, or the gas shears faster than it swells and friction heats it.
static bool is_in_layer(const Fields *f, const Conserved *cells, Cell cell) {
  const Flow *flow = f->flow;
  const Metrics *m = &flow->domain->metrics;
  const ptrdiff_t at = metrics_at(m, cell);
  const Conserved here = cells[block_place(f->block, cell)];
  if (turbulence_of(here) > 2 * flow->stream_turbulence) return true;
  double curl = 0, divergence = 0;
  for (Side side = 0; side < SIDE_COUNT; side++) {
    if (domain_meets(flow->domain, side, cell, BOUNDARY_WALL)) return true;
    const Conserved beyond = *CELL_AT(f->block, cells, flow->halo, cell_beyond(cell, side, 1));
    const Vector step = weighted(0.5 / beyond.rho, beyond.m, -0.5 / here.rho, here.m);
    const Vector n = times(m->inverse_size[at], outward_face(m, side, at).n);
    curl += n.x * step.y - n.y * step.x;
    divergence += inner(n, step);
  }
  return fabs(curl) > fabs(divergence) &&
         flow->gas.viscosity * curl * curl * flow->domain->grid->reference_length >
             LEAST_DISSIPATION * pow(flow->settings.mach, 3);
}

// A layer's edge is smeared over the scheme's stencil.
static bool is_near_layer(const Fields *f, Cell cell) {
  for (Side side = 0; side < SIDE_COUNT; side++)
    for (int reach = 0; reach <= GHOSTS; reach++)
      if ((*CELL_AT(f->block, f->in_shock, f->shock_halo,
                    cell_beyond(cell, side, reach)))[IN_LAYER] != 0)
        return true;
  return false;
}

// A supersonic stream's shocks run on out of the grid, and take their drag with them. So do those
// of a nearly sonic one, which fade too far off to be told from the grid's own loss.
static bool shocks_escape(const Flow *flow) {
  return flow->settings.mach > (grid_is_revolved(flow->domain->grid) ? 0.92 : 0.95);
}

static void widen_shocks(const Fields *f, int round) {
  const Block block = f->block;
  const bool upwind = scheme_traits[f->flow->method.scheme].kind != FLUX_CENTRAL;
  const int reach = upwind && shocks_escape(f->flow) ? 1 : 2;
  FOR_CELLS_IN(cell, block_around(block, reach)) {
    if ((*CELL_AT(block, f->in_shock, f->shock_halo, cell))[round] == 0) continue;
    Block near = block_around(block, 0);
    for (int axis = 0; axis < AXES; axis++) {
      const int first = PetscMax(cell_index(cell, axis) - reach, 0);
      const int end = PetscMin(cell_index(cell, axis) + reach + 1, block_size(block, axis));
      near = block_spanning(near, axis, first, end - first);
    }
    FOR_CELLS_IN(row, block_spanning(near, AXIS_I, near.i0, 1)) {
      float(*marks)[VARIABLES] = f->in_shock + block_place(block, row);
      for (int i = 0; i < near.ni; i++) marks[i][round + 1] = 1;
    }
  }
}

static int find_shocks(const Fields *f, const Conserved *cells) {
  _Static_assert((int)WIDENINGS + VISCOUS < (int)VARIABLES, "a float for each round");
  const Domain *domain = f->flow->domain;
  FOR_CELLS(cell, f->block) {
    const ptrdiff_t place = block_place(f->block, cell);
    f->in_shock[place][0] = is_at_shock(f, cell, to_primitive(f->flow->gas, cells[place]));
    if (VISCOUS) f->in_shock[place][IN_LAYER] = is_in_layer(f, cells, cell);
  }
  for (int round = 0; round < WIDENINGS; round++) {
    TRY(domain_exchange(domain,
                        (Exchange){HALO_WHOLE, domain->float_cell, f->in_shock, f->shock_halo}));
    widen_shocks(f, round);
  }
  return 0;
}

// The net flux of momentum defect. Over a region, all but its edge cancels, so the states inside
// a shock do not count.
static double drag_made_in(const Fields *f, Cell cell) {
  const Domain *domain = f->flow->domain;
  const Metrics *m = &domain->metrics;
  const ptrdiff_t at = metrics_at(m, cell);
  const Carrier here = carrier_at(f, cell);
  double sum = 0;
  for (Side side = 0; side < SIDE_COUNT; side++) {
    if (domain_meets(domain, side, cell, BOUNDARY_WALL)) continue;
    const Carrier beyond = carrier_at(f, cell_beyond(cell, side, 1));
    const double mass = inner(plus(here.m, beyond.m), outward_face(m, side, at).n);
    sum += 0.25 * mass * (here.defect + beyond.defect) *
           domain_weight(domain, face_centre(m, side_normal(side), side_at(m, side, at)));
  }
  const double mach = f->flow->settings.mach;
  return sum / (0.5 * mach * mach * domain->grid->reference_area);
}

// The distance downstream of a point's nearer Mach line above and below, as of the origin's.
static void mach_lines(const Flow *flow, Vector at, double lines[2]) {
  const double mach = flow->settings.mach, beta = sqrt(max(mach * mach - 1, 0));
  const Vector stream = flow->stream.u;
  const double along = inner(at, stream) / mach;
  const double across = (upward(at) * stream.x - at.x * upward(stream)) / mach;
  lines[0] = along + beta * across;
  lines[1] = along - beta * across;
}

// The part of the flow that bears on the body's wall.
typedef struct {
  double last_lines[2]; // the Mach lines of the wall's rear
  double low, high;     // in height
  double front;         // in x
} Influence;

static int find_influence(const Fields *f, Influence *influence) {
  const Flow *flow = f->flow;
  const Metrics *m = &flow->domain->metrics;
  const Grid *grid = flow->domain->grid;
  Totals last = {.max = {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}}, extent = last;
  for (int face = 0; face < flow->wall_count; face++) {
    if (grid_wall_share(grid, grid->ni, f->block.i0 + flow->wall[face]->cell.i) < 0.5) continue;
    const Vector centre = cell_centre(m, metrics_at(m, flow->wall[face]->cell));
    const double y = upward(centre);
    extent.max[2] = max(extent.max[2], -centre.x);
    double lines[2];
    mach_lines(flow, centre, lines);
    for (int k = 0; k < 2; k++) {
      last.max[k] = max(last.max[k], lines[k]);
      extent.max[k] = max(extent.max[k], k ? y : -y);
    }
  }
  TRY(domain_reduce(flow->domain, &last));
  TRY(domain_reduce(flow->domain, &extent));
  // Near Mach 1 those lines stand upright. But waves that have spread beyond two radii, or a chord
  // or so in the plane, no longer bear on the wall.
  const double size = max(grid->reference_length, extent.max[0] + extent.max[1]);
  // A viscous grid has few rows left for the far field, whose loss hardly shows in the wall's
  // force.
  const double reach = VISCOUS ? 0.1 * size : size;
  *influence = (Influence){{last.max[0], last.max[1]},
                           -extent.max[0] - reach,
                           extent.max[1] + reach,
                           VISCOUS ? -extent.max[2] - reach : -HUGE_VAL};
  if (!grid_is_revolved(grid)) return 0;
  influence->high = 2 * sqrt(grid->reference_area / M_PI);
  influence->low = -influence->high;
  return 0;
}

static bool is_felt(const Flow *flow, const Influence *influence, ptrdiff_t at) {
  const Metrics *m = &flow->domain->metrics;
  double lines[2];
  mach_lines(flow, cell_centre(m, at), lines);
  return lines[0] <= influence->last_lines[0] && lines[1] <= influence->last_lines[1] &&
         upward(node_at(m, at)) > influence->low && upward(node_at(m, at)) < influence->high &&
         node_at(m, at).x > influence->front;
}

enum { OF_SHOCKS, FELT_BY_WALL };

static int sum_regions(const Fields *f, Totals *totals) {
  const Flow *flow = f->flow;
  Influence influence;
  TRY(find_influence(f, &influence));
  FOR_CELLS(cell, f->block) {
    if (VISCOUS && is_near_layer(f, cell)) continue;
    if (f->in_shock[block_place(f->block, cell)][WIDENINGS] != 0)
      totals->sum[OF_SHOCKS] += drag_made_in(f, cell);
    else if ((VISCOUS || shocks_escape(flow)) &&
             is_felt(flow, &influence, metrics_at(&flow->domain->metrics, cell)))
      totals->sum[FELT_BY_WALL] += drag_made_in(f, cell);
  }
  return domain_reduce(flow->domain, totals);
}

static int split_with(const Fields *f, const Conserved *cells, double cd, DragSplit *split) {
  Flow *flow = f->flow;
  TRY(flow_fill_halo(flow, cells));
  for (size_t k = 0; k < block_cells(f->block); k++) f->carriers[k] = carrier_of(flow, cells[k]);
  for (int k = 0; k < halo_cells(f->block); k++)
    f->carrier_halo[k] = carrier_of(flow, flow->halo[k]);
  TRY(find_shocks(f, cells));
  Totals made = {0};
  TRY(sum_regions(f, &made));
  // Where shocks escape, the spurious part is the one measured: outside them, and upstream of the
  // wall's last Mach lines. So it is where layers make drag too.
  const double wave = shocks_escape(flow) ? cd - made.sum[FELT_BY_WALL] : made.sum[OF_SHOCKS];
  *split = (DragSplit){wave, VISCOUS ? made.sum[FELT_BY_WALL] : cd - wave};
  return 0;
}

int drag_split(Flow *flow, const Conserved *cells, double cd, DragSplit *split) {
  Fields f = {.flow = flow, .block = flow->domain->block};
  int code = agree_on_error(flow->domain->comm, allocate_fields(&f));
  if (!code) code = split_with(&f, cells, cd, split);
  free(f.carriers);
  free(f.carrier_halo);
  free(f.in_shock);
  free(f.shock_halo);
  return code;
}
