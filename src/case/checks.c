#include "case/checks.h"

#include "base/error.h"
#include "case/atmosphere.h"
#include "case/case.h"
#include "case/options/choices.h"
#include "case/options/table.h"
#include "geometry/revolved/nose.h"
#include "geometry/section/naca.h"
#include "geometry/section/sharp_section.h"
#include "mesh/grid.h"
#include "residual/settings.h"

#include <math.h>
#include <strings.h>

static int check_thickness(Case *c, const char *shape) {
  if (!is_sharp_section(c->body) && !case_body_is(c, "ellipse"))
    return case_rule_out(c, "thickness", shape,
                         "only the ellipse, diamond and biconvex take it; leave it out");
  if (case_body_is(c, "ellipse")) return 0;
  if (!case_given(c, "thickness")) c->thickness = 0.1;
  if (c->thickness <= 1) return 0;
  return case_refuse(c, "thickness", "give it as a fraction of the chord, up to 1: 0.05 for 5%%");
}

static int rule_out_section_options(Case *c, const char *cause) {
  const char *reason = "only a 2D section takes it: a NACA name, diamond, biconvex or a coordinate "
                       "file given to -body; leave it out";
  TRY(case_rule_out(c, "flap", cause, reason));
  TRY(case_rule_out(c, "hinge", cause, reason));
  return c->trailing_edge == EDGE_AUTO ? 0 : case_rule_out(c, "trailing_edge", cause, reason);
}

int case_check_section(Case *c) {
  if (case_given(c, "wing")) return 0; // its sections are known only once its file is read
  const char *shape = case_shape_option(c);
  TRY(check_thickness(c, shape));
  const bool other_body =
      grid_body_is_built_in(c->body) && !naca_digits(c->body) && !is_sharp_section(c->body);
  if (case_given(c, "grid") || other_body) TRY(rule_out_section_options(c, shape));
  if (c->axisymmetric) TRY(rule_out_section_options(c, "axisymmetric"));
  if (c->command == COMMAND_MARCH && c->trailing_edge == EDGE_CLOSE)
    return case_refuse(c, "trailing_edge",
                       "a march always keeps the trailing edge as the file gives it; leave this "
                       "out, or use `ogive solve`");
  if (c->hinge.count > 2) return case_refuse(c, "hinge", "give x or x,y, as in 0.75 or 0.75,0.02");
  if (c->hinge.count > 0 && c->hinge.values[0] < 0.01)
    return case_refuse(c, "hinge",
                       "x is in chords, from 0.01 up to the trailing edge, as in 0.75; to rotate "
                       "the whole section use alpha");
  return 0;
}

int case_check_wing(Case *c) {
  const char *reason = "a wing does not take it; leave it out";
  if (c->axisymmetric) TRY(case_rule_out(c, "axisymmetric", "wing", reason));
  if (c->domain == DOMAIN_FOREBODY) TRY(case_rule_out(c, "domain", "wing", reason));
  TRY(case_rule_out(c, "flap", "wing", reason));
  TRY(case_rule_out(c, "hinge", "wing", reason));
  TRY(case_rule_out(c, "chord", "wing", "a wing's chords are in its file; leave this out"));
  if (c->trailing_edge == EDGE_KEEP)
    TRY(case_rule_out(c, "trailing_edge", "wing",
                      "a wing's trailing edge is always closed; leave this out"));
  if (grid_body_is_built_in(c->body) && !grid_body_is_section(c->body))
    TRY(case_rule_out(c, "body", "wing",
                      "with -wing, this names the default section: a NACA name, diamond, biconvex, "
                      "ellipse or a coordinate file"));
  if (c->thickness <= 1) return 0;
  return case_refuse(c, "thickness", "give it as a fraction of the chord, up to 1: 0.05 for 5%%");
}

int case_check_dimensions(Case *c) {
  if (case_given(c, "grid")) return 0; // the file decides
  if (case_given(c, "wing")) {
    if (c->cells.third > 0) return 0;
    return case_rule_out(c, "cells", "wing",
                         "a wing takes three counts: around the section, away from it and along "
                         "the span, as in 192x32x48");
  }
  TRY(case_rule_out(c, "stations", "body", "only a wing has spanwise stations; leave this out"));
  if (c->cells.third == 0 || c->axisymmetric || grid_body_is_revolved(c->body)) return 0;
  return case_rule_out(
      c, "cells", "body",
      "a 2D body takes two counts, as in 256x128; a third is for a wing or a body of revolution");
}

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
                       "a Reynolds number needs the free-stream state too; add -altitude, or "
                       "-pressure and -temperature, or give -reynolds instead");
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
  // A grid file's wall may have any length.
  for (int k = 0; k < trips->count && !case_given(c, "grid"); k++)
    if (trips->values[k] > 1)
      return case_refuse(c, "transition",
                         "give it as a fraction of the chord, up to 1: 0.05 for 5%%");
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
                      "the total-pressure losses of a viscous flow are physical, and are not "
                      "corrected; leave this out"));
  if (case_given(c, "length")) TRY(check_length(c));
  return check_transition(c);
}

static int only_for(Case *c, bool applies, const char *name, const char *cause, const char *who) {
  if (applies) return 0;
  return case_rule_out(c, name, cause, path_format("only %s takes it; leave it out", who).text);
}

static int check_applicable(Case *c) {
  const bool file = !grid_body_is_built_in(c->body);
  TRY(only_for(c, !file && !is_nose(c->body) && !is_sharp_section(c->body), "angle", "body",
               "a wedge, a cone or butler"));
  TRY(only_for(c, case_body_is(c, "cone"), "axis_ratio", "body", "a cone"));
  const bool takes_axisymmetric = is_nose(c->body) || is_sharp_section(c->body) ||
                                  (case_body_is(c, "cone") && c->axis_ratio == 1);
  TRY(only_for(c, file || takes_axisymmetric, "axisymmetric", "body", "a coordinate file"));
  TRY(only_for(c, c->scheme == MARCH_CHOICE_MACCORMACK, "viscosity", "scheme", "maccormack"));
  TRY(only_for(c, c->scheme <= MARCH_CHOICE_UPWIND, "order", "scheme", "the upwind scheme"));
  static const char *const stream_surface_only[] = {"smoothing", "dx",        "wall", "form",
                                                    "shock",     "subdivide", NULL};
  for (const char *const *name = stream_surface_only; *name != NULL; name++)
    TRY(only_for(c, c->scheme == MARCH_CHOICE_STREAM_SURFACE, *name, "scheme", "stream-surface"));
  if (case_given(c, "angle") && c->angle <= 0 && !case_body_is(c, "wedge"))
    return case_refuse(c, "angle", "a cone's half-angle must be positive");
  return 0;
}

static int check_subdivision(const Case *c) {
  const NumberList *list = &c->subdivide;
  bool whole = list->count == 5 && list->values[4] >= 1;
  for (int k = 0; k < list->count; k++) whole = whole && list->values[k] == floor(list->values[k]);
  if (whole || list->count == 0) return 0;
  return case_refuse(c, "subdivide", "give five whole numbers j1,j2,k1,k2,factor, as in 0,1,0,2,2");
}

int case_check_march(Case *c) {
  TRY(check_applicable(c));
  if (c->cells.third > 0)
    return case_refuse(c, "cells", "a march chooses its own steps along x; give one count or two");
  return check_subdivision(c);
}

static int find_kind(Case *c) {
  Suggestion suggestion = {.word = c->kind};
  for (c->exact_kind = 0; exact_kind_names[c->exact_kind] != NULL; c->exact_kind++) {
    if (strcasecmp(exact_kind_names[c->exact_kind], c->kind) == 0) return 0;
    suggestion_offer(&suggestion, exact_kind_names[c->exact_kind]);
  }
  if (c->kind[0] != '\0' && suggestion.best[0] != '\0')
    return FAILURE(ERROR_INPUT, "'%s' is not a kind of exact solution; did you mean %s?", c->kind,
                   suggestion.best);
  return FAILURE(ERROR_INPUT, "name a kind of exact solution: isentropic, normal, expansion, wedge "
                              "or cone, as in ogive exact wedge -mach 2 -angle 20");
}

int case_check_exact(Case *c) {
  TRY(find_kind(c));
  const bool has_body = c->exact_kind == EXACT_WEDGE || c->exact_kind == EXACT_CONE;
  const bool has_angle = has_body || c->exact_kind == EXACT_EXPANSION;
  if (!case_given(c, "mach"))
    return FAILURE(ERROR_INPUT, "no Mach number is given; add one, as in -mach 2");
  if (has_angle && !case_given(c, "angle"))
    return FAILURE(ERROR_INPUT, "no angle is given for the %s; add one, as in -angle 10",
                   exact_kind_names[c->exact_kind]);
  if (!has_angle && case_given(c, "angle"))
    return case_refuse(c, "angle", "only an expansion, wedge or cone takes it; leave it out");
  if (!has_body && c->strong)
    return case_refuse(c, "strong", "only a wedge or cone has a strong solution; leave it out");
  if (c->exact_kind != EXACT_CONE && case_given(c, "rays"))
    return case_refuse(c, "rays", "only a cone's flow varies along rays; leave it out");
  return 0;
}
