#include "case/march_checks.h"

#include "base/error.h"
#include "case/case.h"
#include "geometry/revolved/nose.h"
#include "geometry/section/sharp_section.h"
#include "mesh/grid.h"

#include <math.h>

static int only_for(Case *c, bool applies, const char *name, const char *cause, const char *who) {
  if (applies) return 0;
  return case_rule_out(c, name, cause, path_format("only %s takes it; leave it out", who).text);
}

static int check_applicable(Case *c) {
  const bool file = !grid_body_is_built_in(c->body);
  TRY(only_for(c, !file && !is_nose(c->body) && !is_sharp_section(c->body), "angle", "body",
               "a wedge, a cone or butler"));
  TRY(only_for(c, case_body_is(c, "cone"), "axis_ratio", "body", "a cone"));
  const bool round = is_nose(c->body) || is_sharp_section(c->body) ||
                     (case_body_is(c, "cone") && c->axis_ratio == 1);
  TRY(only_for(c, file || round, "axisymmetric", "body", "a coordinate file"));
  TRY(only_for(c, c->scheme == MARCH_CHOICE_MACCORMACK, "viscosity", "scheme", "maccormack"));
  TRY(only_for(c, c->scheme <= MARCH_CHOICE_UPWIND, "order", "scheme", "the upwind scheme"));
  static const char *const own[] = {"smoothing", "dx", "wall", "form", "shock", "subdivide", NULL};
  for (const char *const *name = own; *name != NULL; name++)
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
    return case_refuse(c, "cells", "a march takes its own steps along x; give one count or two");
  return check_subdivision(c);
}
