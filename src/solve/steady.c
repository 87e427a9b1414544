#include "solve/steady.h"

#include "base/allocate.h"
#include "base/error.h"
#include "domain/agree.h"
#include "solve/anderson.h"
#include "solve/newton.h"
#include "solve/stage.h"
#include "solve/tactics.h"

#define DEFAULT_CFL 1000
// While the CFL number is below this, each cycle is too different a map to extrapolate from.
#define ACCELERATION_CFL 40

typedef struct {
  bool cold;    // the next step starts afresh from the coarse grids
  bool guessed; // the solve started from another flow
  bool gave_up;
  double force_motion; // the forces' recent change a step, with older steps fading
  Watch watch;
} Course;

struct Steady {
  Problem *problem;
  Multigrid multigrid;
  Anderson anderson;
  Newton *newton;
  Conserved *before, *kept;
  Survey survey;
  Course course;
};

static int allocate_fields(Steady *self) {
  const Domain *domain = &self->problem->domain;
  size_t cells = 0; // a coarse block can be the larger, where the coarse grid has fewer ranks
  for (int k = 0; k < self->multigrid.held; k++)
    cells = PetscMax(cells, block_cells(self->multigrid.level[k].flow->domain->block));
  TRY(ALLOCATE(cells, &self->before));
  TRY(ALLOCATE(cells, &self->kept));
  self->survey =
      (Survey){.gas = self->problem->flow.gas, .block = domain->block, .metrics = &domain->metrics};
  TRY(ALLOCATE(survey_scratch_size(domain->block.ni), &self->survey.columns));
  TRY(ALLOCATE(domain->metrics.pitch * domain->block.nj, &self->survey.local_steps));
  return anderson_create(cells, &self->anderson);
}

int steady_create(Problem *problem, Steady **stepper) {
  TRY(ALLOCATE(1, stepper));
  Steady *self = *stepper;
  self->problem = problem;
  if (problem->settings.cfl == 0) problem->settings.cfl = DEFAULT_CFL;
  TRY(multigrid_create(problem, &self->multigrid));
  TRY(agree_on_error(problem->domain.comm, allocate_fields(self)));
  return newton_create(problem, &self->multigrid, &self->newton);
}

int steady_destroy(Steady **stepper) {
  Steady *self = *stepper;
  if (!self) return 0;
  TRY(newton_destroy(&self->newton));
  TRY(multigrid_destroy(&self->multigrid));
  anderson_destroy(&self->anderson);
  free(self->before);
  free(self->kept);
  free(self->survey.columns);
  free(self->survey.local_steps);
  free(self);
  *stepper = NULL;
  return 0;
}

_Static_assert(sizeof(Course) % 8 == 0 && sizeof(AndersonRecord) % 8 == 0, "see MemoryPiece");

int steady_memory(Steady *stepper, MemoryPiece *pieces) {
  pieces[0] = (MemoryPiece){&stepper->course, sizeof stepper->course};
  pieces[1] = (MemoryPiece){&stepper->anderson.record, sizeof stepper->anderson.record};
  pieces[2] = (MemoryPiece){stepper->anderson.history, anderson_history_bytes(&stepper->anderson)};
  pieces[3] =
      (MemoryPiece){stepper->kept, block_cells(stepper->problem->domain.block) * sizeof(Conserved)};
  return 4;
}

static void copy_cells(const Level *level, const Conserved *from, Conserved *to) {
  memcpy(to, from, block_cells(level->flow->domain->block) * sizeof *to);
}

// Finds the forces and the residual of level `top`, and readies it for a cycle. On the finest grid
// they go into the report, with the change from `before`.
static int assess(Steady *self, int top, const Conserved *before, int stop, double *residual) {
  Level *level = &self->multigrid.level[top];
  Totals totals = {.max[MAX_STOP] = stop}, mass = {0};
  if (top == 0) TRY(problem_survey(self->problem, &self->survey, before, &totals));
  TRY(reduce_with_forces(level->flow, level->cells, &totals));
  TRY(level_evaluate(level, &mass.sum[SUM_MASS]));
  TRY(domain_reduce(level->flow->domain, &mass));
  *residual = root_mean(level->flow->domain, mass.sum[SUM_MASS]) / self->problem->stream_residual;
  if (!isfinite(totals.max[MAX_RATE])) *residual = HUGE_VAL;
  if (top > 0) return 0;
  problem_record(self->problem, &totals);
  self->problem->report.residual = *residual;
  return 0;
}

// One step on level `top` under the watch, whose advice is followed before it is returned.
static int iterate(Steady *self, int top, int stop, Advice *advice) {
  Level *level = &self->multigrid.level[top];
  Watch *watch = &self->course.watch;
  const Tactic tactic = watch_tactic(watch);
  const Cycle cycle = {{watch->cfl, tactic.relaxation}, tactic.depth};
  bool solved = true;
  copy_cells(level, level->cells, self->before);
  if (tactic.newton)
    TRY(newton_step(self->newton, self->before, self->survey.local_steps, cycle, &solved));
  else
    TRY(multigrid_cycle(&self->multigrid, top, cycle));
  if (tactic.accelerate && watch->cfl >= lesser(ACCELERATION_CFL, watch->cfl_limit))
    TRY(anderson_accelerate(&self->anderson, level->flow, self->before, level->cells));

  double residual = 0;
  TRY(assess(self, top, self->before, stop, &residual));
  *advice = watch_observe(watch, residual, solved);
  if (*advice == ADVICE_KEEP) copy_cells(level, level->cells, self->kept);
  if (*advice == ADVICE_GO_ON || *advice == ADVICE_KEEP) return 0;
  anderson_clear(&self->anderson);
  if (*advice == ADVICE_CHANGE) return 0;
  copy_cells(level, self->kept, level->cells);
  return assess(self, top, self->before, stop, &residual);
}

// Starts the watch on level `top` from the state it holds.
static int take_up(Steady *self, int top, StartKind kind) {
  const SolverSettings *settings = &self->problem->settings;
  Level *level = &self->multigrid.level[top];
  double residual = 0;
  TRY(assess(self, top, level->cells, 0, &residual));
  // Another flow can balance its mass and nothing else, so its residual is not believed.
  if (kind == START_GUESS) residual = greater(residual, 0.1);
  Ladder ladder = settings->stepper == STEPPER_NEWTON ? LADDER_FROM_NEWTON : LADDER_WHOLE;
  if (top > 0) ladder = LADDER_WITHOUT_NEWTON;
  const double cfl = kind == START_COLD ? 2 : greater(20, 1 / residual);
  self->course.watch = watch_start(ladder, residual, cfl, settings->cfl);
  copy_cells(level, level->cells, self->kept);
  anderson_clear(&self->anderson);
  return 0;
}

// The coarser the grid, the cheaper its steps and the more it may take.
static int solve_roughly(Steady *self, int top, double reduction) {
  const Watch *watch = &self->course.watch;
  const double target = reduction * watch->last;
  Advice advice = ADVICE_GO_ON;
  for (int step = 0; step < 40 * top && advice != ADVICE_GIVE_UP && watch->last > target; step++)
    TRY(iterate(self, top, 0, &advice));
  return 0;
}

// Full multigrid: each grid, roughly solved, is the first guess on the next finer one.
static int start_from_coarse_grids(Steady *self) {
  Multigrid *multigrid = &self->multigrid;
  const int first = multigrid->starting_level;
  for (int top = PetscMin(first, multigrid->held - 1); top >= 0; top--) {
    Level *level = &multigrid->level[top];
    multigrid_configure(multigrid);
    if (top == first)
      flow_fill_with_stream(level->flow, level->cells);
    else
      TRY(multigrid_interpolate(multigrid, top));
    TRY(take_up(self, top, top == first ? START_COLD : START_RESUMED));
    TRY(solve_roughly(self, top, top == first ? 1e-4 : 2e-3));
  }
  return 0;
}

// The residual is ruled by the smallest cells, so at low Mach numbers the forces can lag it. They
// are given up to two more orders to settle.
static void judge(Steady *self) {
  StepReport *report = &self->problem->report;
  const double tolerance = self->problem->settings.tolerance;
  const bool settled =
      self->course.force_motion <= 2 * tolerance || report->residual <= 0.01 * tolerance;
  if (tolerance == 0 || self->course.cold)
    report->verdict = VERDICT_RUNNING;
  else if (report->residual <= tolerance && (settled || self->course.gave_up))
    report->verdict = VERDICT_CONVERGED;
  else
    report->verdict = self->course.gave_up ? VERDICT_NO_STEADY_STATE : VERDICT_RUNNING;
}

int steady_start(Steady *stepper, StartKind kind) {
  Course *course = &stepper->course;
  StepReport *report = &stepper->problem->report;
  multigrid_configure(&stepper->multigrid);
  if (kind == START_RESTORED) {
    TRY(assess(stepper, 0, stepper->problem->cells, 0, &report->residual));
  } else {
    TRY(take_up(stepper, 0, kind));
    *course = (Course){.cold = kind == START_COLD || !isfinite(report->residual),
                       .guessed = kind == START_GUESS,
                       .watch = course->watch};
  }
  if (report->step > 0) judge(stepper);
  return 0;
}

int steady_step(Steady *stepper, int stop) {
  Course *course = &stepper->course;
  StepReport *report = &stepper->problem->report;
  if (course->cold) {
    TRY(start_from_coarse_grids(stepper));
    course->cold = course->guessed = false;
  } else if (course->gave_up) {
    TRY(take_up(stepper, 0, START_RESUMED));
  }
  const StepReport old = *report;
  Advice advice = ADVICE_GO_ON;
  TRY(iterate(stepper, 0, stop, &advice));
  report->step++;
  if (!isfinite(report->residual)) TRY(problem_refuse_unphysical(stepper->problem));
  course->force_motion =
      greater(greater(fabs(report->cl - old.cl), fabs(report->cd - old.cd)),
              course->force_motion * lesser(report->residual / old.residual, 0.5));

  const bool in_trouble = course->watch.rung > course->watch.first_rung;
  const bool at_rounding = course->watch.kept < ROUNDING_RESIDUAL;
  // A guess that leads nowhere is dropped, since a cold start is the surer way.
  course->cold =
      course->guessed && (in_trouble || advice == ADVICE_ROLL_BACK) && course->watch.kept > 1e-4;
  course->gave_up = !course->cold && (advice == ADVICE_GIVE_UP || (in_trouble && at_rounding));
  judge(stepper);
  return 0;
}
