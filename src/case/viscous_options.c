#include "case/viscous_options.h"

#include "base/error.h"
#include "case/atmosphere.h"
#include "case/case.h"
#include "case/options.h"
#include "residual/settings.h"

bool case_is_viscous(const Case *c) { return case_given(c, "reynolds") || case_given(c, "length"); }

static const char *viscous_option(const Case *c) {
  return case_given(c, "length") ? "length" : "reynolds";
}

double case_reynolds_per_mach(const Case *c) {
  if (!case_given(c, "length")) return 0;
  return c->length *
         air_sonic_reynolds((Air){c->pressure, c->temperature, c->gas_constant}, c->gamma);
}

static int check_reynolds_at(const Case *c, double mach) {
  const Option *limits = option_find(c->command, "reynolds");
  const double reynolds = mach * case_reynolds_per_mach(c);
  if (reynolds >= limits->least && reynolds <= limits->most) return 0;
  return case_refuse(c, "length",
                     "at Mach %g it gives a Reynolds number of %.3g, outside %g to %g; give it in "
                     "metres, and the pressure in Pa",
                     mach, reynolds, limits->least, limits->most);
}

static int check_length(const Case *c) {
  if (c->pressure == 0)
    return case_refuse(c, "length",
                       "a Reynolds number needs the air's state too; add -altitude, or -pressure "
                       "and -temperature, or give -reynolds instead");
  if (c->gas_constant > 0 && fabs(c->gas_constant / AIR_GAS_CONSTANT - 1) > 0.01)
    return case_refuse(c, "length",
                       "only air's viscosity is known; for another gas, give -reynolds instead");
  if (!case_given(c, "mach"))
    return case_refuse(c, "length", "a Reynolds number needs the speed too; add -mach");
  for (int k = 0; k < c->machs.count; k++) TRY(check_reynolds_at(c, c->machs.values[k]));
  return c->machs.count > 0 ? 0 : check_reynolds_at(c, c->mach);
}

static int check_transition(Case *c) {
  if (c->turbulence == TURBULENCE_LAMINAR)
    TRY(case_one_or_other(c, "turbulence", "transition",
                          "a laminar flow has no transition; leave out -transition, or use "
                          "-turbulence sa"));
  const NumberList *trips = &c->transition;
  if (trips->count > 2)
    return case_refuse(c, "transition", "give one value, or upper,lower, as in 0.05,0.1");
  // A grid's wall may be of any length.
  for (int k = 0; k < trips->count && !case_given(c, "grid"); k++)
    if (trips->values[k] > 1)
      return case_refuse(c, "transition", "give it over the chord, up to 1: 0.05 for 5%%");
  return 0;
}

int case_check_viscous(Case *c) {
  if (!case_is_viscous(c)) {
    const char *reason = "only a viscous flow takes it; add -reynolds, or leave this out";
    TRY(case_rule_out(c, "turbulence", "reynolds", reason));
    TRY(case_rule_out(c, "wall_temperature", "reynolds", reason));
    return case_rule_out(c, "transition", "reynolds", reason);
  }
  TRY(case_one_or_other(c, "reynolds", "length",
                        "give either reynolds or length, not both: length only serves to find the "
                        "Reynolds number"));
  if (case_given(c, "wing"))
    return case_refuse(c, viscous_option(c),
                       "a wing's flow is 3D, and only 2D flow can be viscous; leave this out, or "
                       "solve its section with -body");
  if (c->entropy_correction == CORRECTION_ON)
    TRY(case_rule_out(c, "entropy_correction", viscous_option(c),
                      "a viscous flow's losses are real, and are not corrected; leave this out"));
  if (case_given(c, "length")) TRY(check_length(c));
  return check_transition(c);
}
