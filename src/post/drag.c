#include "post/drag.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "physics/entropy.h"
#include "residual/flow.h"

// A captured shock produces and destroys entropy for 3 cells on either side. A weak transonic
// shock, or any shock in a central scheme, does so for twice as many.
enum { WIDENINGS = 3 };

typedef struct {
  Vector m;
  double p, defect;
} Carrier;

typedef struct {
  bool in_shock[WIDENINGS + 1]; // after each round of widening
  bool in_layer;                // a boundary layer or a wake
} Marks;

typedef struct {
  Flow *flow;
  Block block;
  Carrier *carriers, *carrier_halo;
  Marks *marks, *marks_halo;
} Fields;

static Carrier carrier_of(const Flow *flow, Conserved q) {
  const Primitive w = to_primitive(flow->gas, q);
  return (Carrier){q.m, w.p, velocity_defect(flow->gas, w, flow->equations->mach)};
}

static int allocate_fields(Fields *f) {
  TRY(ALLOCATE(block_cells(f->block), &f->carriers));
  TRY(ALLOCATE(halo_cells(f->block), &f->carrier_halo));
  TRY(ALLOCATE(block_cells(f->block), &f->marks));
  return ALLOCATE(halo_cells(f->block), &f->marks_halo);
}

static Carrier carrier_at(const Fields *f, Cell cell) {
  return *CELL_AT(f->block, f->carriers, f->carrier_halo, cell);
}

// A cell is in a shock if the flow is supersonic along a rising pressure (Lovely and Haimes 1999).
static bool is_at_shock(const Fields *f, Cell cell, Primitive w) {
  const Metrics *m = &f->flow->domain->metrics;
  const double c = constants.shock_normal_mach * sound_speed(f->flow->gas, w);
  if (squared(w.u) < c * c) return false;
  Vector gradient = {0};
  double rise = 0;
  for (Side side = 0; side < SIDE_COUNT; side++) {
    const double step = carrier_at(f, cell_beyond(cell, side, 1)).p - w.p;
    gradient = plus_times(gradient, step, outward_face(m, side, metrics_at(m, cell)).n);
    rise = max(rise, step);
  }
  return rise > constants.weakest_shock * w.p && inner(w.u, gradient) > c * magnitude(gradient);
}

// A cell is in a boundary layer or wake if its turbulence has grown, or if its vorticity exceeds
// its dilatation and its viscous dissipation is significant.
static bool is_in_boundary_layer(const Fields *f, const Conserved *cells, Cell cell) {
  const Flow *flow = f->flow;
  const Metrics *m = &flow->domain->metrics;
  const ptrdiff_t at = metrics_at(m, cell);
  const Conserved here = cells[block_place(f->block, cell)];
  if (scalars_of(here).of[0] > 2 * flow->stream_scalars.of[0]) return true;
  Vector curl = {0}; // in 2D, only its first component is used
  double divergence = 0;
  for (Side side = 0; side < SIDE_COUNT; side++) {
    if (domain_meets_no_slip_wall(flow->domain, side, cell)) return true;
    const Conserved beyond = *CELL_AT(f->block, cells, flow->halo, cell_beyond(cell, side, 1));
    const Vector step = weighted(0.5 / beyond.rho, beyond.m, -0.5 / here.rho, here.m);
    const Vector n = times(m->inverse_size[at], outward_face(m, side, at).n);
    double circulation[AXES] = {0};
    store_axial(circulation, 1, cross_product(n, step));
    curl = plus(curl, load_vector(circulation, 1));
    divergence += inner(n, step);
  }
  return magnitude(curl) > fabs(divergence) &&
         flow->gas.viscosity * squared(curl) * flow->domain->grid->reference_length >
             constants.layer_dissipation * pow(flow->equations->mach, 3);
}

// The edge of a boundary layer is smeared over the scheme's stencil.
static bool is_near_boundary_layer(const Fields *f, Cell cell) {
  for (Side side = 0; side < SIDE_COUNT; side++)
    for (int reach = 0; reach <= GHOSTS; reach++)
      if (CELL_AT(f->block, f->marks, f->marks_halo, cell_beyond(cell, side, reach))->in_layer)
        return true;
  return false;
}

// In a supersonic free stream the shocks leave the grid, and carry their drag with them. Near Mach
// 1 they also count as leaving, as they fade too far away to be told from spurious drag.
static bool shocks_escape(const Flow *flow) {
  return flow->equations->mach > (grid_is_revolved(flow->domain->grid)
                                      ? constants.revolved_escaping_shock_mach
                                      : constants.escaping_shock_mach);
}

static void widen_shocks(const Fields *f, int round) {
  const Block block = f->block;
  const bool upwind = scheme_traits[f->flow->equations->scheme].kind == FLUX_UPWIND;
  const int reach = upwind && shocks_escape(f->flow) ? 1 : 2;
  FOR_CELLS_IN(cell, block_around(block, reach)) {
    if (!CELL_AT(block, f->marks, f->marks_halo, cell)->in_shock[round]) continue;
    Block near = block_around(block, 0);
    for (int axis = 0; axis < AXES; axis++) {
      const int first = PetscMax(cell_index(cell, axis) - reach, 0);
      const int end = PetscMin(cell_index(cell, axis) + reach + 1, block_size(block, axis));
      near = block_spanning(near, axis, first, end - first);
    }
    FOR_CELLS_IN(row, block_spanning(near, AXIS_I, near.i0, 1)) {
      Marks *marks = f->marks + block_place(block, row);
      for (int i = 0; i < near.ni; i++) marks[i].in_shock[round + 1] = true;
    }
  }
}

static int find_shocks(const Fields *f, const Conserved *cells) {

  const Domain *domain = f->flow->domain;
  FOR_CELLS(cell, f->block) {
    const ptrdiff_t place = block_place(f->block, cell);
    f->marks[place].in_shock[0] = is_at_shock(f, cell, to_primitive(f->flow->gas, cells[place]));
    if (VISCOUS) f->marks[place].in_layer = is_in_boundary_layer(f, cells, cell);
  }
  for (int round = 0; round < WIDENINGS; round++) {
    TRY(domain_exchange(domain, EXCHANGE(HALO_WHOLE, f->marks, f->marks_halo)));
    widen_shocks(f, round);
  }
  return 0;
}

// The net flux of momentum defect out of a cell. Summed over a region, the interior faces cancel,
// so the states inside a shock do not matter.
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
  const double mach = f->flow->equations->mach;
  return sum / (0.5 * mach * mach * domain->grid->reference_area);
}

// How far downstream of the origin's Mach lines a point lies, for each of the two families.
static void mach_lines(const Flow *flow, Vector at, double lines[2]) {
  const double mach = flow->equations->mach, beta = sqrt(max(mach * mach - 1, 0));
  const Vector stream = flow->stream.u;
  const double along = inner(at, stream) / mach;
  const double across = (upward(at) * stream.x - at.x * upward(stream)) / mach;
  lines[0] = along + beta * across;
  lines[1] = along - beta * across;
}

// The region of the flow that influences the wall.
typedef struct {
  double last_lines[2]; // the Mach lines through the rear of the wall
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
  // Near Mach 1 those lines are normal to the flow. But waves that have spread beyond two radii, or
  // about a chord in 2D, no longer influence the wall.
  const double size = max(grid->reference_length, extent.max[0] + extent.max[1]);
  // A viscous grid is coarse in the far field, but losses there hardly affect the wall's force.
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

static bool influences_wall(const Flow *flow, const Influence *influence, ptrdiff_t at) {
  const Metrics *m = &flow->domain->metrics;
  double lines[2];
  mach_lines(flow, cell_centre(m, at), lines);
  return lines[0] <= influence->last_lines[0] && lines[1] <= influence->last_lines[1] &&
         upward(node_at(m, at)) > influence->low && upward(node_at(m, at)) < influence->high &&
         node_at(m, at).x > influence->front;
}

enum { WAVE, SPURIOUS };

static int sum_regions(const Fields *f, Totals *totals) {
  const Flow *flow = f->flow;
  Influence influence;
  TRY(find_influence(f, &influence));
  FOR_CELLS(cell, f->block) {
    if (VISCOUS && is_near_boundary_layer(f, cell)) continue;
    if (f->marks[block_place(f->block, cell)].in_shock[WIDENINGS])
      totals->sum[WAVE] += drag_made_in(f, cell);
    else if ((VISCOUS || shocks_escape(flow)) &&
             influences_wall(flow, &influence, metrics_at(&flow->domain->metrics, cell)))
      totals->sum[SPURIOUS] += drag_made_in(f, cell);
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
  // If shocks leave the grid, the spurious drag is measured directly, outside the shocks and
  // upstream of the wall's last Mach lines. The same is done in viscous flow.
  const double wave = shocks_escape(flow) ? cd - made.sum[SPURIOUS] : made.sum[WAVE];
  *split = (DragSplit){wave, VISCOUS ? made.sum[SPURIOUS] : cd - wave};
  return 0;
}

int drag_split(Flow *flow, const Conserved *cells, double cd, DragSplit *split) {
  Fields f = {.flow = flow, .block = flow->domain->block};
  int code = agree_on_error(flow->domain->comm, allocate_fields(&f));
  if (!code) code = split_with(&f, cells, cd, split);
  free(f.carriers);
  free(f.carrier_halo);
  free(f.marks);
  free(f.marks_halo);
  return code;
}
