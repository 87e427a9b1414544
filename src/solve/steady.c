#include "solve/steady.h"

#include "base/allocate.h"
#include "base/error.h"
#include "domain/agree.h"
#include "solve/anderson.h"
#include "solve/multigrid.h"
#include "solve/stage.h"

struct Steady {
  Problem *problem;
  Multigrid multigrid;
  Anderson anderson;
  Conserved *before;
  bool cold;
  double cfl;
};

int steady_create(Problem *problem, Steady **stepper) {
  TRY(ALLOCATE(1, stepper));
  Steady *self = *stepper;
  self->problem = problem;
  TRY(multigrid_create(problem, &self->multigrid));
  TRY(ALLOCATE(block_cells(problem->domain.block), &self->before));
  return anderson_create(block_cells(problem->domain.block), &self->anderson);
}
int steady_destroy(Steady **stepper) {
  Steady *self = *stepper;
  if (!self) return 0;
  TRY(multigrid_destroy(&self->multigrid));
  anderson_destroy(&self->anderson);
  free(self->before);
  free(self);
  *stepper = NULL;
  return 0;
}

static int evaluate(Steady *self, int top, int stop, double *residual) {
  Level *level = &self->multigrid.level[top];
  Totals totals = {.max[MAX_STOP] = stop}, mass = {0};
  TRY(reduce_with_forces(level->flow, level->cells, &totals));
  TRY(level_evaluate(level, &mass.sum[SUM_MASS]));
  TRY(domain_reduce(level->flow->domain, &mass));
  *residual = root_mean(level->flow->domain, mass.sum[SUM_MASS]) / self->problem->stream_residual;
  if (top == 0) problem_record(self->problem, &totals);
  return 0;
}

static int iterate(Steady *self, int top, bool accelerate) {
  Level *level = &self->multigrid.level[top];
  memcpy(self->before, level->cells,
         block_cells(level->flow->domain->block) * sizeof *self->before);
  TRY(multigrid_cycle(&self->multigrid, top, (Cycle){{self->cfl, (int)3, (int)2}, (int)20}));
  self->cfl = lesser(self->cfl * 1.5, 1000);
  if (accelerate)
    TRY(anderson_accelerate(&self->anderson, level->flow, self->before, level->cells));
  return 0;
}

static int full_multigrid(Steady *self) {
  Multigrid *mg = &self->multigrid;
  int start = mg->held - 1;
  while (start > 0 && mg->level[start].flow->domain->partition.ni < 32) start--;
  for (int top = start; top >= 0; top--) {
    Level *level = &mg->level[top];
    multigrid_configure(mg);
    if (top == start)
      flow_fill_with_stream(level->flow, level->cells);
    else
      TRY(multigrid_interpolate(mg, top));
    self->cfl = top == start ? 2 : 20;
    anderson_clear(&self->anderson);
    double residual;
    for (int k = 0; top > 0 && k < 10 * (top == start ? 3 : 1); k++) {
      TRY(evaluate(self, top, 0, &residual));
      TRY(iterate(self, top, k >= 100));
    }
  }
  anderson_clear(&self->anderson);
  return evaluate(self, 0, 0, &self->problem->report.residual);
}

int steady_start(Steady *self, StartKind kind) {
  multigrid_configure(&self->multigrid);
  self->cold = kind == START_COLD;
  self->cfl = 10;
  anderson_clear(&self->anderson);
  return evaluate(self, 0, 0, &self->problem->report.residual);
}

int steady_step(Steady *self, int stop) {
  StepReport *report = &self->problem->report;
  if (self->cold) TRY(full_multigrid(self));
  self->cold = false;
  TRY(iterate(self, 0, report->step >= 2));
  report->step++;
  TRY(evaluate(self, 0, stop, &report->residual));
  if (!isfinite(report->residual)) TRY(problem_refuse_unphysical(self->problem));
  report->verdict =
      report->residual <= self->problem->settings.tolerance ? VERDICT_CONVERGED : VERDICT_RUNNING;
  return 0;
}
int steady_memory(Steady *stepper, MemoryPiece *pieces) {
  (void)stepper;
  (void)pieces;
  return 0;
}
