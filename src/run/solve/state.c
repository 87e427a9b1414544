#include "run/solve/state.h"

#include "run/grid_setup.h"

int solve_create_solver(SolveRun *solve, Scheme scheme) {
  const OptionRecord *options = &solve->run.options;
  SolverSettings *settings = &solve->settings;
  *settings = solve->asked->solver;
  settings->flow.scheme = scheme;
  if (solve->trim) settings->flow.alpha = solve->trim->first_alpha;
  TRY(solver_destroy(&solve->solver));
  TRY(solver_create(solve->run.comm, solve->grid, settings, &solve->solver));
  *settings = solver_settings(solve->solver);
  TRY(option_record_resolve(options, "scheme", json_string(scheme_names[settings->flow.scheme])));
  TRY(option_record_resolve(options, "order", json_integer(settings->flow.order)));
  TRY(option_record_resolve(options, "cfl", json_real(settings->cfl)));
  return grid_record_options(solve->grid, &solve->asked->grid, options);
}
