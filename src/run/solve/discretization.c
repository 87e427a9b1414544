#include "run/solve/discretization.h"

#include "base/error.h"
#include "base/json_values.h"
#include "case/options/choices.h"
#include "run/grid_setup.h"

// Null in place of 0.
static int put_if_set(json_t *object, const char *key, double value) {
  return json_put_number(object, key, value != 0 ? value : NAN);
}

static int describe_flux(const Discretization *equations, json_t *object) {
  const FluxParameters *flux = &equations->flux;
  const bool central = scheme_traits[equations->scheme].kind == FLUX_CENTRAL;
  const char *blended = scheme_names[equations->blended_scheme];
  TRY(json_put_text(object, "scheme", scheme_names[equations->scheme]));
  TRY(json_put(object, "blended_scheme",
               equations->blend > 0 ? json_string(blended) : json_null()));
  TRY(json_put_number(object, "blend", equations->blend));
  TRY(json_put_integer(object, "order", equations->order));
  TRY(json_put(object, "dissipation",
               central ? json_string(equations->viscous ? "matrix" : "scalar") : json_null()));
  TRY(put_if_set(object, "second_difference", central * flux->second));
  TRY(put_if_set(object, "fourth_difference", central * flux->fourth));
  TRY(json_put_number(object, "least_wave_speed", flux->least_speed));
  TRY(json_put_number(object, "preconditioning", flux->low_mach.on ? 1 - flux->low_mach.fade : 0));
  TRY(put_if_set(object, "least_sound_speed", sqrt(flux->low_mach.least_squared)));
  TRY(json_put(object, "thin_cell_dissipation", json_boolean(equations->stretched)));
  return json_put_number(object, "entropy_correction", equations->entropy_correction);
}

static int describe_viscosity(const Discretization *equations, json_t *object) {
  TRY(json_put_number(object, "reynolds", equations->mach / equations->flux.gas.viscosity));
  TRY(json_put_number(object, "temperature", equations->temperature));
  TRY(put_if_set(object, "wall_temperature", equations->wall_temperature));
  TRY(json_put_text(object, "turbulence", turbulence_names[equations->turbulence]));
  return json_put(object, "transition",
                  json_pack("[ff]", equations->trips[0], equations->trips[1]));
}

int discretization_summarise(const Discretization *equations, const Grid *grid, json_t *summary) {
  json_t *object = NULL, *values = NULL;
  TRY(json_put_object(summary, "discretization", &object));
  TRY(json_put_text(object, "equations", equations->viscous ? "navier-stokes" : "euler"));
  TRY(json_put_number(object, "mach", equations->mach));
  TRY(json_put_number(object, "gamma", equations->flux.gas.gamma));
  if (equations->viscous) TRY(describe_viscosity(equations, object));
  TRY(grid_describe(grid, object));
  TRY(describe_flux(equations, object));
  TRY(json_put_text(object, "outer", outer_names[equations->outer]));
  TRY(json_put_number(object, "vortex", equations->vortex));
  if (boundaries_have(&grid->boundaries, BOUNDARY_OUTLET))
    TRY(json_put_number(object, "back_pressure", equations->back_pressure));
  TRY(json_put_object(object, "constants", &values));
#define PUT_CONSTANT(name, ...) TRY(json_put_number(values, #name, constants.name));
  DISCRETIZATION_CONSTANTS(PUT_CONSTANT)
  return 0;
}
