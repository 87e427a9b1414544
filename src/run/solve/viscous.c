#include "run/solve/viscous.h"

#include "base/json_values.h"
#include "base/number.h"
#include "post/viscous_warnings.h"

static const char *turbulence_name(const FlowSettings *flow) {
  return turbulence_names[flow->viscous.turbulence];
}

int viscous_summarise_stream(const FlowSettings *flow, json_t *summary) {
  if (!flow_is_viscous(flow)) return 0;
  TRY(json_put_number(summary, "reynolds", flow->viscous.reynolds));
  return json_put_text(summary, "turbulence", turbulence_name(flow));
}

Path viscous_heading(const FlowSettings *flow) {
  if (!flow_is_viscous(flow)) return (Path){", inviscid"};
  const NumberText reynolds = large_number_text(flow->viscous.reynolds, 4);
  if (!flow_is_turbulent(flow)) return path_format(", Re %s, laminar", reynolds.text);
  return path_format(", Re %s, %s (%s)", reynolds.text,
                     flow_is_tripped(flow) ? "tripped" : "fully turbulent", turbulence_name(flow));
}

int viscous_summarise(const SolveRun *solve, const WallSample *samples, int count,
                      json_t *summary) {
  const FlowSettings *flow = &solve->settings.flow;
  const bool valid = solve->run.status != STATUS_DIVERGED;

  double friction = NAN;
  if (valid) TRY(solver_friction_drag(solve->solver, &friction));
  friction *= grid_force_scale(solve->grid);
  TRY(viscous_summarise_stream(flow, summary));
  TRY(json_put_number(summary, "cd_pressure", json_number_at(summary, "cd") - friction));
  TRY(json_put_number(summary, "cd_friction", friction));
  TRY(json_put_number(summary, "y_plus", valid ? largest_y_plus(samples, count) : NAN));
  if (flow->viscous.wall_temperature > 0)
    TRY(json_put_number(summary, "wall_temperature", flow->viscous.wall_temperature));
  return warn_of_viscous_flow(
      summary,
      &(ViscousResult){solve->grid, flow, samples, count, json_number_at(summary, "cd_pressure"),
                       solve_is_explicit(solve) && !solve->settings.local_steps,
                       solve->run.status == STATUS_INTERRUPTED});
}
