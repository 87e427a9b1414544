#include "case/options_3d.h"

#include "base/error.h"
#include "case/case.h"
#include "mesh/grid.h"

int case_check_wing(Case *c) {
  const char *reason = "a wing does not take it; leave it out";
  if (c->axisymmetric) TRY(case_rule_out(c, "axisymmetric", "wing", reason));
  if (c->domain == DOMAIN_FOREBODY) TRY(case_rule_out(c, "domain", "wing", reason));
  TRY(case_rule_out(c, "flap", "wing", reason));
  TRY(case_rule_out(c, "hinge", "wing", reason));
  TRY(case_rule_out(c, "chord", "wing", "a wing's chords are in its file; leave this out"));
  if (c->trailing_edge == EDGE_KEEP)
    TRY(case_rule_out(c, "trailing_edge", "wing", "a wing's is always closed; leave this out"));
  if (grid_body_is_built_in(c->body) && !grid_body_is_section(c->body))
    TRY(case_rule_out(c, "body", "wing",
                      "with wing it is the section: a NACA name, diamond, biconvex, ellipse or a "
                      "coordinate file"));
  if (c->thickness <= 1) return 0;
  return case_refuse(c, "thickness", "give it over the chord, up to 1: 0.05 for 5%%");
}

int case_check_dimensions(Case *c) {
  if (case_given(c, "grid")) return 0; // the file decides
  if (case_given(c, "wing")) {
    if (c->cells.third > 0) return 0;
    return case_rule_out(c, "cells", "wing",
                         "a wing takes three counts: round the section, away from it and along the "
                         "span, as in 192x32x48");
  }
  TRY(case_rule_out(c, "stations", "body",
                    "a body has no use for them, only a wing; leave this out"));
  if (c->cells.third == 0 || c->axisymmetric || grid_body_is_revolved(c->body)) return 0;
  return case_rule_out(c, "cells", "body",
                       "a planar body takes two counts, as in 256x128; a third is for a wing or a "
                       "body of revolution");
}
