#include "run/march/setup.h"

#include "base/json_values.h"
#include "exact/relations.h"
#include "formats/body/march_body_file.h"
#include "geometry/revolved/nose.h"
#include "geometry/section/sharp_section.h"
#include "parallel/agree.h"
#include "run/resources.h"

static int make_body(MarchRun *self) {
  const MarchBodyRequest *asked = &self->asked->body;
  const double mach_angle = to_degrees(asin(fmin(1 / self->settings.mach, 1)));
  switch (asked->kind) {
  case MARCH_WEDGE: self->body = march_body_wedge(asked->angle); return 0;
  case MARCH_CONE: self->body = march_body_cone(asked->angle, asked->axis_ratio); return 0;
  case MARCH_BUTLER:
    self->body = march_body_butler(asked->angle > 0 ? asked->angle : mach_angle);
    return 0;
  case MARCH_NOSE: return nose_march_body(asked->name, asked->fineness, &self->body);
  case MARCH_SECTION:
    TRY(sharp_section(asked->name, asked->thickness, &self->body));
    if (!asked->axisymmetric) return 0;
    self->body.section = SECTION_CIRCULAR;
    march_body_end_short(&self->body);
    return 0;
  case MARCH_FILE:
    return march_body_read((BodyFile){asked->name, asked->axisymmetric, asked->chord}, &self->body,
                           self->notes);
  default:
    return FAILURE(ERROR_INPUT,
                   "-body: %s has a blunt nose at x = 0, so its shock is detached and the flow "
                   "behind it subsonic; use `ogive solve`",
                   asked->name);
  }
}

static NumberList default_stations(const MarchBody *body, double alpha) {
  const double end = body->default_end;
  if (body->wing) return (NumberList){3, {0.417, 0.683, end}}; // the stations of Walkden and Caine
  if (isfinite(body->length) && (body->section == SECTION_ELLIPTIC || alpha != 0) &&
      !march_body_is_2d(body))
    return (NumberList){4, {body->length / 4, body->length / 2, 0.75 * body->length, end}};
  return (NumberList){1, {end}};
}

int march_setup(MPI_Comm comm, MarchRun *self) {
  MarchSettings *settings = &self->settings;
  NumberList *stations = &self->stations;
  *settings = self->asked->march;
  TRY(agree_on_error(comm, make_body(self)));
  TRY(agree_on_error(
      comm, sharp_section_deflect(&self->asked->body.flap, &self->body, &self->flap, self->notes)));
  console_notes(console_on(comm, self->asked->run.quiet), self->notes);
  *stations = *self->asked->stations;
  if (stations->count == 0) *stations = default_stations(&self->body, settings->alpha);
  settings->first_station = stations->values[0];
  settings->end = stations->values[stations->count - 1];
  TRY(march_resolve(&self->body, settings));
  if (!march_run_is_3d(self)) return 0;
  const double bytes = MARCH_BYTES_PER_CELL + (stations->count + 2.0) * 2 * sizeof(MarchPoint);
  return capacity_check(comm, (int[]){settings->around, settings->across, 0}, bytes, NULL);
}

const char *march_scheme_name(const MarchRun *self) {
  return march_scheme_names[MARCH_CHOICE_UPWIND + self->settings.scheme];
}

CellCounts march_cells(const MarchRun *self) {
  const MarchSettings *settings = &self->settings;
  return march_run_is_3d(self) ? (CellCounts){settings->around, settings->across, 0}
                               : (CellCounts){settings->across, 0, 0};
}

int march_record_options(const MarchRun *self) {
  const OptionRecord *options = &self->run.options;
  const MarchSettings *settings = &self->settings;
  TRY(option_record_resolve(options, "scheme", json_string(march_scheme_name(self))));
  TRY(option_record_resolve(options, "cfl", json_number_or_null(settings->cfl)));
  TRY(option_record_resolve(options, "stations", number_list_to_json(&self->stations)));
  return option_record_resolve(options, "cells", cells_to_json(march_cells(self)));
}
