#include "case/section_options.h"

#include "base/error.h"
#include "case/case.h"
#include "geometry/section/naca.h"
#include "geometry/section/sharp_section.h"
#include "mesh/grid.h"

static int check_thickness(Case *c, const char *shape) {
  if (!is_sharp_section(c->body) && !case_body_is(c, "ellipse"))
    return case_rule_out(c, "thickness", shape,
                         "only the ellipse, diamond and biconvex take it; leave it out");
  if (case_body_is(c, "ellipse")) return 0;
  if (!case_given(c, "thickness")) c->thickness = 0.1;
  if (c->thickness <= 1) return 0;
  return case_refuse(c, "thickness", "give it over the chord, up to 1: 0.05 for 5%%");
}

static int rule_out_section_options(Case *c, const char *cause) {
  const char *reason = "only a planar section takes it: a NACA name, diamond, biconvex or a "
                       "coordinate file given to -body; leave it out";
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
    return case_refuse(
        c, "trailing_edge",
        "a march always keeps the file's wall; leave this out, or use `ogive solve`");
  if (c->hinge.count > 2) return case_refuse(c, "hinge", "give x or x,y, as in 0.75 or 0.75,0.02");
  if (c->hinge.count > 0 && c->hinge.values[0] < 0.01)
    return case_refuse(c, "hinge",
                       "x is in chords, from 0.01 up to the trailing edge, as in 0.75; "
                       "to turn the whole section use alpha");
  return 0;
}
