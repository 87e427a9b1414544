// The residual and the explicit steppers with six variables in 3D. A turbulent channel that is
// extruded along any of the three indices must change as the 2D one does.
#include "../geometry_checks.h"
#include "../patch.h"

#include "solve/unsteady/explicit.h"

enum { ALONG = 19, UP = 12, SPAN = 5 };
#define DURATION 1e-6 // one step, shorter than either grid's stable one

// The grid's index (n + shift) % 3 runs along the channel, across it, and along its span, for n =
// 0, 1 and 2. The 2D grid has a shift of 0.
typedef struct {
  Grid grid;
  int shift;
} Channel;

static Cell unshifted(const Channel *channel, Cell cell) {
  const int shift = channel->shift;
  return (Cell){cell_index(cell, shift), cell_index(cell, (shift + 1) % 3),
                cell_index(cell, (shift + 2) % 3)};
}

static int channel_nodes(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  const Channel *channel = recipe;
  const int *count = selection->count, *const *at = selection->at;
  const bool is_3d = grid_is_3d(&channel->grid);
  const Block box = {.ni = count[AXIS_I], .nj = count[AXIS_J], .nk = is_3d ? count[AXIS_K] : 1};
  FOR_CELLS_IN(n, box) {
    const Cell node =
        unshifted(channel, (Cell){at[AXIS_I][n.i], at[AXIS_J][n.j], is_3d ? at[AXIS_K][n.k] : 0});
    const double s = (double)node.i / ALONG, t = (double)node.j / UP;
    xyz[0][block_place(box, n)] = s + 0.1 * t * t;
    xyz[1][block_place(box, n)] = 0.5 * t * (1 + t) + 0.05 * sin(2 * M_PI * s) * (1 - t);
    if (is_3d) xyz[2][block_place(box, n)] = 0.1 * node.k;
  }
  return 0;
}

// Its floor is an isothermal no-slip wall, its roof a slip wall, and its other sides periodic.
static void make_channel(int axes, int shift, Channel *channel) {
  int cells[MOST_AXES];
  for (int n = 0; n < MOST_AXES; n++)
    cells[(n + shift) % 3] = (int[]){ALONG, UP, axes == 3 ? SPAN : 0}[n];
  *channel = (Channel){{cells[0], cells[1], cells[2], .nodes = channel_nodes, .recipe = channel,
                        .boundaries.cells = {cells[0], cells[1], cells[2]}, .reference_length = 1,
                        .reference_area = 1},
                       shift};
  Boundaries *sides = &channel->grid.boundaries;
  for (int axis = 0; axis < axes; axis++) {
    const Span low = boundaries_whole_side(sides, side_of(axis, false));
    const Span high = boundaries_whole_side(sides, side_of(axis, true));
    const NodeRange across = {0, boundaries_cells(sides, side_across(low.side))};
    if (axis != (shift + 1) % 3) {
      assert_ok(boundaries_connect(sides, high, low));
      continue;
    }
    assert_ok(boundaries_add(
        sides, (Segment){low, BOUNDARY_WALL, .across = across, .data.wall_temperature = 250}));
    assert_ok(
        boundaries_add(sides, (Segment){high, BOUNDARY_WALL, .across = across, .data.slip = true}));
  }
}

static Conserved starting_state(Cell cell) {
  const double s = 2 * M_PI * cell.i / ALONG, t = (cell.j + 0.5) / UP;
  const Primitive w = {1 + 0.1 * sin(s + t),
                       {t * (0.5 + 0.1 * cos(s)), 0.1 * t * sin(s), 0},
                       0.7 + 0.05 * cos(s - 3 * t)};
  return with_scalars(to_conserved(air, w), (Scalars){{0.02 * t * (1.2 + sin(s))}});
}

static SolverSettings settings_for(Scheme scheme) {
  SolverSettings settings = {
      .flow = flow_with(scheme, 2), .stepper = STEPPER_RK4, .end_time = DURATION};
  settings.flow.viscous = (ViscousSettings){.reynolds = 1000, .temperature = 300};
  return settings;
}

// By the library's 2D core, which has five variables.
static void step_in_2d(const SolverSettings *settings, Conserved result[UP][ALONG]) {
  Channel channel;
  Solver *solver = NULL;
  StepReport report;
  double(*cells)[ALONG][5] = NULL;
  make_channel(2, 0, &channel);
  assert_ok(solver_create(PETSC_COMM_SELF, &channel.grid, settings, &solver));
  const Block block = solver_block(solver);
  assert_ok(VecGetArray(solver_state(solver), (double **)&cells));
  FOR_CELLS_IN(cell, block) {
    const Conserved q = starting_state(cell);
    memcpy(cells[cell.j][cell.i], (double[]){q.rho, q.m.x, q.m.y, q.e, q.scalars.of[0]},
           sizeof **cells);
  }
  double(*kept)[ALONG][5] = cells;
  assert_ok(VecRestoreArray(solver_state(solver), (double **)&cells));
  assert_ok(solver_resume(solver, 0, 0, false));
  assert_ok(solver_step(solver, 0, &report));
  assert_true(report.time == DURATION);
  FOR_CELLS_IN(cell, block) {
    const double *q = kept[cell.j][cell.i];
    result[cell.j][cell.i] = (Conserved){q[0], {q[1], q[2], 0}, q[3], {{q[4]}}};
  }
  assert_ok(solver_destroy(&solver));
}

static void assert_steps_as(const SolverSettings *settings, int shift,
                            Conserved expected[UP][ALONG]) {
  Channel channel;
  Problem problem;
  Explicit *stepper = NULL;
  make_channel(3, shift, &channel);
  assert_ok(problem_create(PETSC_COMM_SELF, &channel.grid, settings, &problem));
  assert_ok(explicit_create(&problem, &stepper));
  const Block block = problem.domain.block;
  FOR_CELLS(cell, block)
  problem.cells[block_place(block, cell)] = starting_state(unshifted(&channel, cell));
  assert_ok(explicit_start(stepper));
  assert_ok(explicit_step(stepper, 0));
  FOR_CELLS(cell, block) {
    const Cell in_2d = unshifted(&channel, cell);
    const Conserved *found = problem.cells + block_place(block, cell),
                    start = starting_state(in_2d);
    assert_below(largest_difference(found, &expected[in_2d.j][in_2d.i], 1), 1e-8 * DURATION);
    assert_true(found->scalars.of[0] != start.scalars.of[0] && found->e != start.e);
  }
  assert_ok(explicit_destroy(&stepper));
  assert_ok(problem_destroy(&problem));
}

static void an_extruded_channel_changes_as_the_2d_one_does(void **state) {
  (void)state;
  assert_int_equal(VARIABLES, 6);
  const Isa widest = isa_current();
  for (Isa isa = ISA_PORTABLE; isa <= widest; isa++) {
    assert_ok(isa_select(isa_name(isa)));
    const SolverSettings settings = settings_for(SCHEME_JST);
    Conserved expected[UP][ALONG] = {0};
    step_in_2d(&settings, expected);
    for (int shift = 0; shift < 3; shift++) assert_steps_as(&settings, shift, expected);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_extruded_channel_changes_as_the_2d_one_does)};
  return cmocka_run_group_tests(tests, start_petsc, stop_petsc);
}
