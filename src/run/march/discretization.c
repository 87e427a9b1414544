#include "run/march/discretization.h"

#include "march/constants.h"
#include "run/march/setup.h"

static int describe_stream_surfaces(const StreamSurfaceSettings *settings, json_t *object) {
  const Subdivision patch = settings->subdivision;
  TRY(json_put_number(object, "smoothing", settings->smoothing));
  TRY(json_put_number(object, "dx", settings->step > 0 ? settings->step : NAN));
  TRY(json_put_text(object, "wall", wall_scheme_names[settings->wall]));
  TRY(json_put_text(object, "form", form_names[settings->cartesian]));
  return json_put(object, "subdivide",
                  patch.factor < 2 ? json_null()
                                   : json_pack("[iiiii]", patch.j_first, patch.j_last,
                                               patch.k_first, patch.k_last, patch.factor));
}

static int describe_scheme(const MarchRun *self, json_t *object) {
  const MarchSettings *settings = &self->settings;
  const MarchScheme scheme = settings->scheme;
  const bool captured = scheme == MARCH_MACCORMACK ||
                        (scheme == MARCH_STREAM_SURFACE && settings->stream_surface.captured);
  TRY(json_put_text(object, "scheme", march_scheme_name(self)));
  TRY(json_put_text(object, "shock", shock_names[captured]));
  TRY(json_put_number(object, "cfl", settings->cfl));
  if (scheme == MARCH_UPWIND) return json_put_integer(object, "order", settings->order);
  if (scheme == MARCH_MACCORMACK) return json_put_number(object, "viscosity", settings->viscosity);
  return describe_stream_surfaces(&settings->stream_surface, object);
}

int march_summarise_discretization(const MarchRun *self, json_t *summary) {
  json_t *object = NULL, *values = NULL;
  TRY(json_put_object(summary, "discretization", &object));
  TRY(json_put_text(object, "equations", "euler"));
  TRY(json_put_number(object, "mach", self->settings.mach));
  TRY(json_put_number(object, "gamma", self->settings.gamma));
  TRY(json_put(object, "cells", cells_to_json(march_cells(self))));
  TRY(json_put(object, "axisymmetric",
               json_boolean(!march_body_is_2d(&self->body) && !march_run_is_3d(self))));
  // The first station sets where the march starts, and a step ends at each.
  TRY(json_put(object, "stations", number_list_to_json(&self->stations)));
  TRY(describe_scheme(self, object));
  TRY(json_put_object(object, "constants", &values));
#define PUT_CONSTANT(name, ...) TRY(json_put_number(values, #name, march_constants.name));
  MARCH_CONSTANTS(PUT_CONSTANT)
  return 0;
}
