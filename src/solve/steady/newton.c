#include "solve/steady/newton.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "parallel/petsc_versions.h"
#include "solve/constants.h"

#include <petscsnes.h>

// The equations are scaled to F(q) = local_step R(q) + (q - before) / CFL.
struct Newton {
  Problem *problem;
  Multigrid *multigrid;
  SNES snes;
  Vec iterate, function;
  Mat jacobian, first_order;
  MatFDColoring colouring;
  Conserved *base_residual, *forcing; // R at the iterate, and the preconditioner's right-hand side

  const Conserved *before;
  const double *local_steps;
  Cycle cycle;
};

typedef struct {
  const Newton *newton;
  const double *state;
  double *function;
} Evaluation;

static void take_function_row(void *context, const ResidualRow *row) {
  const Evaluation *evaluation = context;
  const ptrdiff_t first = VARIABLES * row->place;
  const double *net = (const double *)row->net, *state = evaluation->state + first;
  const double *before = (const double *)evaluation->newton->before + first;
  const double rate = 1 / evaluation->newton->cycle.smoothing.cfl;
  for (int k = 0; k < VARIABLES * row->count; k++)
    evaluation->function[first + k] = net[k] + rate * (state[k] - before[k]);
}

static int evaluate_flow(const Newton *newton, Flow *flow, Vec state, Vec function) {
  Evaluation evaluation = {.newton = newton};
  PetscCall(VecGetArrayRead(state, &evaluation.state));
  PetscCall(VecGetArrayWrite(function, &evaluation.function));
  TRY(flow_residual(flow, (const Conserved *)evaluation.state,
                    &(RowSink){.take = take_function_row,
                               .context = &evaluation,
                               .weight = newton->local_steps}));
  PetscCall(VecRestoreArrayWrite(function, &evaluation.function));
  PetscCall(VecRestoreArrayRead(state, &evaluation.state));
  return 0;
}

static PetscErrorCode evaluate(SNES snes, Vec state, Vec function, void *context) {
  (void)snes;
  const Newton *newton = context;
  return evaluate_flow(newton, &newton->problem->flow, state, function);
}

static PetscErrorCode evaluate_first_order(SNES snes, Vec state, Vec function, void *context) {
  (void)snes;
  const Newton *newton = context;
  Flow flow = newton->problem->flow;
  const Discretization first_order = discretization_first_order(
      *flow.equations, flow.equations->flux.low_mach.on ? SCHEME_HLLEM : SCHEME_STEGER_WARMING);
  flow.equations = &first_order;
  return evaluate_flow(newton, &flow, state, function);
}

static void store_row(void *residual, const ResidualRow *row) {
  memcpy((Conserved *)residual + row->place, row->net, (size_t)row->count * sizeof *row->net);
}

static PetscErrorCode linearise(SNES snes, Vec state, Mat jacobian, Mat preconditioner,
                                void *context) {
  (void)preconditioner;
  Newton *newton = context;
  PetscCall(MatAssemblyBegin(jacobian, MAT_FINAL_ASSEMBLY));
  PetscCall(MatAssemblyEnd(jacobian, MAT_FINAL_ASSEMBLY));
  if (newton->first_order)
    return MatFDColoringApply(newton->first_order, newton->colouring, state, snes);
  const double *cells = NULL;
  PetscCall(VecGetArrayRead(state, &cells));
  TRY(flow_residual(&newton->problem->flow, (const Conserved *)cells,
                    &(RowSink){.take = store_row, .context = newton->base_residual}));
  PetscCall(VecRestoreArrayRead(state, &cells));
  return 0;
}

// The multigrid cycle is nonlinear, but answers a small enough forcing linearly: one cycle on
// R(q) = R(iterate) + small r, started from the iterate, moves it by about small J^-1 r.
static PetscErrorCode precondition(PC pc, Vec input, Vec output) {
  Newton *newton = NULL;
  PetscCall(PCShellGetContext(pc, &newton));
  const Domain *domain = &newton->problem->domain;
  const double small = VISCOUS ? tuning.viscous_newton_perturbation : tuning.newton_perturbation;
  const double *r = NULL, *base = (const double *)newton->base_residual;
  double *forcing = (double *)newton->forcing;
  PetscCall(VecGetArrayRead(input, &r));
  FOR_CELLS(cell, domain->block) {
    const double scale = small / newton->local_steps[metrics_at(&domain->metrics, cell)];
    const ptrdiff_t first = VARIABLES * block_place(domain->block, cell);
    for (ptrdiff_t k = first; k < first + VARIABLES; k++) forcing[k] = -(base[k] + scale * r[k]);
  }
  PetscCall(VecRestoreArrayRead(input, &r));

  PetscCall(VecCopy(newton->iterate, output));
  double *cells = NULL;
  PetscCall(VecGetArray(output, &cells));
  Cycle cycle = newton->cycle;
  if (VISCOUS) cycle.smoothing.cfl = min(cycle.smoothing.cfl, tuning.viscous_preconditioner_cfl);
  TRY(multigrid_cycle_forced(newton->multigrid, (Conserved *)cells, newton->forcing, cycle));
  PetscCall(VecRestoreArray(output, &cells));
  PetscCall(VecAXPBY(output, -1 / small, 1 / small, newton->iterate));
  return 0;
}

// Takes the line search's step in a way that keeps density and pressure positive.
static PetscErrorCode keep_positive(SNESLineSearch search, Vec from, Vec direction, Vec to,
                                    PetscBool *new_direction, PetscBool *new_state, void *context) {
  (void)search;
  (void)direction;
  const Newton *newton = context;
  const UpdateKernels *kernels = ISA_PICK(update_kernels);
  const size_t count = block_cells(newton->problem->domain.block);
  FloatCell *change = newton->multigrid->level[0].rhs;
  const double *start = NULL;
  double *end = NULL;
  PetscCall(VecGetArrayRead(from, &start));
  PetscCall(VecGetArray(to, &end));
  kernels->round_sum(count, (const Conserved *)end, -1, (const Conserved *)start, change);
  kernels->add_safely(newton->problem->flow.gas, count, (const Conserved *)start, 1, change,
                      (Conserved *)end);
  PetscCall(VecRestoreArray(to, &end));
  PetscCall(VecRestoreArrayRead(from, &start));
  *new_direction = PETSC_FALSE;
  *new_state = PETSC_TRUE;
  return 0;
}

int newton_create(Problem *problem, Multigrid *multigrid, Newton **created) {
  TRY(ALLOCATE(1, created));
  Newton *newton = *created;
  newton->problem = problem;
  newton->multigrid = multigrid;
  PetscCall(SNESCreate(problem->domain.comm, &newton->snes));
  PetscCall(SNESSetType(newton->snes, SNESNEWTONLS));
  PetscCall(SNESSetTolerances(newton->snes, 0, PETSC_DEFAULT, 0, 1, PETSC_DEFAULT));
  PetscCall(SNESSetMaxLinearSolveFailures(newton->snes, PETSC_MAX_INT));
  SNESLineSearch search = NULL;
  PetscCall(SNESGetLineSearch(newton->snes, &search));
  PetscCall(SNESLineSearchSetType(search, FULL_STEP_LINE_SEARCH));
  PetscCall(SNESLineSearchSetPostCheck(search, keep_positive, newton));

  KSP ksp = NULL;
  PC pc = NULL;
  const int directions = tuning.krylov_directions;
  PetscCall(SNESGetKSP(newton->snes, &ksp));
  PetscCall(KSPSetType(ksp, KSPFGMRES));
  PetscCall(KSPGMRESSetRestart(ksp, directions));
  PetscCall(KSPSetTolerances(ksp, tuning.krylov_tolerance, 0, PETSC_DEFAULT, directions));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PCSetType(pc, PCSHELL));
  PetscCall(PCShellSetName(pc, "multigrid cycle"));
  PetscCall(PCShellSetContext(pc, newton));
  PetscCall(PCShellSetApply(pc, precondition));
  PetscCall(SNESSetFromOptions(newton->snes));
  return 0;
}

int newton_destroy(Newton **newton) {
  Newton *self = *newton;
  if (!self) return 0;
  PetscCall(SNESDestroy(&self->snes));
  PetscCall(MatFDColoringDestroy(&self->colouring));
  PetscCall(MatDestroy(&self->first_order));
  PetscCall(MatDestroy(&self->jacobian));
  PetscCall(VecDestroy(&self->iterate));
  PetscCall(VecDestroy(&self->function));
  free(self->base_residual);
  free(self->forcing);
  free(self);
  *newton = NULL;
  return 0;
}

// By MatColoring: the DMDA's own colouring fails on most periodic sizes.
static int colour_first_order(Newton *newton) {
  TRY(domain_create_first_order_matrix(&newton->problem->domain, &newton->first_order));
  MatColoring method = NULL;
  ISColoring colours = NULL;
  PetscCall(MatColoringCreate(newton->first_order, &method));
  PetscCall(MatColoringSetDistance(method, 2));
  PetscCall(MatColoringSetType(method, MATCOLORINGGREEDY));
  PetscCall(MatColoringSetWeightType(method, MAT_COLORING_WEIGHT_LEXICAL));
  PetscCall(MatColoringApply(method, &colours));
  PetscCall(MatColoringDestroy(&method));
  PetscCall(MatFDColoringCreate(newton->first_order, colours, &newton->colouring));
  PetscCall(MatFDColoringSetFunction(newton->colouring, AS_COLORING_FUNCTION(evaluate_first_order),
                                     newton));
  PetscCall(MatFDColoringSetUp(newton->first_order, colours, newton->colouring));
  PetscCall(ISColoringDestroy(&colours));
  return 0;
}

static int allocate_fields(Newton *newton) {
  TRY(ALLOCATE(block_cells(newton->problem->domain.block), &newton->base_residual));
  return ALLOCATE(block_cells(newton->problem->domain.block), &newton->forcing);
}

static int set_up(Newton *newton) {
  PetscCall(VecDuplicate(newton->problem->state, &newton->iterate));
  PetscCall(VecDuplicate(newton->problem->state, &newton->function));
  PetscCall(SNESSetFunction(newton->snes, newton->function, evaluate, newton));
  PetscCall(MatCreateSNESMF(newton->snes, &newton->jacobian));
  KSP ksp = NULL;
  PC pc = NULL;
  PetscBool multigrid = PETSC_FALSE;
  PetscCall(SNESGetKSP(newton->snes, &ksp));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PetscObjectTypeCompare((PetscObject)pc, PCSHELL, &multigrid));
  TRY(multigrid ? agree_on_error(newton->problem->domain.comm, allocate_fields(newton))
                : colour_first_order(newton));
  PetscCall(SNESSetJacobian(newton->snes, newton->jacobian,
                            multigrid ? newton->jacobian : newton->first_order, linearise, newton));
  return 0;
}

int newton_step(Newton *newton, const Conserved *before, const double *local_steps, Cycle cycle,
                bool *solved) {
  if (!newton->iterate) TRY(set_up(newton));
  newton->before = before;
  newton->local_steps = local_steps;
  newton->cycle = cycle;
  PetscCall(VecCopy(newton->problem->state, newton->iterate));
  PetscCall(SNESSolve(newton->snes, NULL, newton->iterate));
  PetscCall(VecCopy(newton->iterate, newton->problem->state));
  PetscInt failures = 0;
  PetscCall(SNESGetLinearSolveFailures(newton->snes, &failures));
  *solved = failures == 0;
  return 0;
}
