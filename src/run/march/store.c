#include "run/march/store.h"

#include "base/allocate.h"
#include "base/json_values.h"
#include "io/checkpoint.h"
#include "io/checksum.h"
#include "parallel/agree.h"
#include "run/march/setup.h"
#include "run/march/sheets.h"
#include "run/march/state.h"

#include <stdlib.h>
#include <string.h>

enum { POINT_VALUES = sizeof(MarchPoint) / sizeof(double), OWN_DATASETS = 3 };

// A signature that identifies the body by its shape, and not by its file's path.
static long long body_signature(const MarchBody *body) {
  enum { SAMPLES = 257 };
  double samples[2][SAMPLES];
  for (int which = 0; which < 2; which++)
    for (int k = 0; k < SAMPLES; k++) {
      const double x = body->default_end * (k + 1) / SAMPLES;
      // Rounded, since another machine's tangent may differ in its last bit.
      samples[which][k] = (float)curve_at(march_body_curve(body, which), x, LOOK_BEHIND).y;
    }
  const Slab slab = {2, {2, SAMPLES}, {0, 0}, {2, SAMPLES}};
  return (long long)(checksum_slab("body", &slab, samples) >> 12U) + body->section;
}

// What must stay the same across a restart, under the names of the options that set it.
static int describe_problem(const MarchRun *self, json_t *attributes) {
  const MarchSettings *settings = &self->settings;
  const StreamSurfaceSettings *stream = &settings->stream_surface;
  const Subdivision box = stream->subdivision;
  TRY(json_put_number(attributes, "mach", self->settings.mach));
  TRY(json_put_number(attributes, "alpha", self->settings.alpha));
  TRY(json_put_number(attributes, "gamma", self->settings.gamma));
  TRY(json_put_integer(attributes, "body", body_signature(&self->body)));
  TRY(json_put_text(attributes, "scheme", march_scheme_name(self)));
  TRY(json_put(attributes, "cells", json_sprintf("%dx%d", settings->around, settings->across)));
  TRY(json_put_integer(attributes, "order", self->settings.order));
  if (settings->scheme == MARCH_MACCORMACK)
    TRY(json_put_number(attributes, "viscosity", self->settings.viscosity));
  if (settings->scheme != MARCH_STREAM_SURFACE) return 0;
  TRY(json_put_number(attributes, "stations", settings->end)); // the last one sizes the mesh
  TRY(json_put_number(attributes, "smoothing", stream->smoothing));
  TRY(json_put_text(attributes, "wall", wall_scheme_names[stream->wall]));
  TRY(json_put_text(attributes, "form", form_names[stream->cartesian]));
  TRY(json_put_text(attributes, "shock", shock_names[stream->captured]));
  return json_put(
      attributes, "subdivide",
      json_sprintf("%d,%d,%d,%d,%d", box.j_first, box.j_last, box.k_first, box.k_last, box.factor));
}

static int describe(const MarchRun *self, json_t *attributes) {
  const MarchProgress progress = march_report(self->march).progress;
  const bool is_3d = march_run_is_3d(self);
  TRY(describe_problem(self, attributes));
  TRY(json_put_integer(attributes, "dimensions", 2 + is_3d));
  TRY(json_put_integer(attributes, "axisymmetric", !is_3d && !march_body_is_2d(&self->body)));
  TRY(json_put_number(attributes, "x", progress.x));
  TRY(json_put_number(attributes, "axial", progress.axial));
  TRY(json_put_number(attributes, "normal", progress.normal));
  TRY(json_put_number(attributes, "moment", progress.moment));
  TRY(json_put_number(attributes, "first_station", self->settings.first_station));
  TRY(json_put_integer(attributes, "sets", self->record.sets));
  return json_put_integer(attributes, "walls", self->record.walls);
}

// The datasets of the state and the record. In writing, a line or wall that several ranks hold is
// written by only one.
static void own_datasets(const MarchRun *self, bool writing, Dataset datasets[OWN_DATASETS]) {
  const MarchRecord *r = &self->record;
  const OwnedRange lines = march_lines(self->march);
  OwnedRange rows;
  const double *state = march_state(self->march, &rows);
  const hsize_t all = lines.total + march_run_is_3d(self);
  const bool last = lines.first + lines.count == lines.total;
  const hsize_t own = writing && !last ? lines.count : r->lines;
  const hsize_t walls = writing && !last ? 0 : r->walls;
  datasets[0] = (Dataset){"/march/state",
                          {2, {rows.total, rows.size}, {rows.first, 0}, {rows.count, rows.size}},
                          .source = state};
  datasets[1] = (Dataset){"/march/lines",
                          {4,
                           {r->sets, all, r->points, POINT_VALUES},
                           {0, lines.first, 0, 0},
                           {r->sets, own, r->points, POINT_VALUES}},
                          .source = r->flow};
  datasets[2] = (Dataset){
      "/march/wall",
      {3, {r->walls, lines.total, POINT_VALUES}, {0, 0, 0}, {walls, lines.total, POINT_VALUES}},
      .source = r->wall};
}

static void fill_own_lines(const Dataset *dataset, void *buffer) {
  const MarchRecord *record = dataset->source;
  const size_t own = dataset->slab.count[1] * (size_t)record->points;
  for (long set = 0; set < record->sets; set++)
    memcpy((MarchPoint *)buffer + (size_t)set * own,
           record->flow + set * record->lines * record->points, own * sizeof(MarchPoint));
}

typedef struct {
  json_t *attributes;
  MarchSheet *sheets; // the present flow, then the stations
  XdmfSheet *views;
  Dataset *datasets;
} Contents;

static int allocate_contents(int sheets, Contents *contents) {
  TRY(ALLOCATE(sheets, &contents->sheets));
  TRY(ALLOCATE(sheets, &contents->views));
  return ALLOCATE(OWN_DATASETS + sheets * SHEET_DATASET_LIMIT, &contents->datasets);
}

// The set at the current x: the last one kept, or the one that record_lines stored after it.
static int present_set(const MarchRun *self) {
  const MarchRecord *r = &self->record;
  const double x = march_report(self->march).progress.x;
  const bool kept = r->sets > 1 && r->flow[(long)(r->sets - 1) * r->lines * r->points].x == x;
  return r->sets - kept;
}

static int write_contents(MarchRun *self, Contents *contents) {
  const int stations = march_run_is_3d(self) ? self->record.sets : 0;
  TRY(agree_on_error(self->run.comm, allocate_contents(1 + stations, contents)));
  TRY(record_lines(self, false));
  TRY(run_describe(&self->run, contents->attributes));
  TRY(agree_on_error(self->run.comm, describe(self, contents->attributes)));

  Dataset *datasets = contents->datasets;
  own_datasets(self, true, datasets);
  datasets[1].source = &self->record;
  datasets[1].fill = fill_own_lines;
  int count = self->record.sets > 0 ? OWN_DATASETS : 1;
  for (int k = 0; k <= stations; k++) {
    const Path group = k > 0 ? path_format("/stations/%d", k - 1) : (Path){""};
    sheet_create(self, k > 0 ? k - 1 : present_set(self), group.text, &contents->sheets[k]);
    count += sheet_datasets(&contents->sheets[k], datasets + count);
    contents->views[k] = contents->sheets[k].xdmf;
  }
  TRY(run_store(&self->run, "solution.h5", contents->attributes, datasets, count));
  return stations > 1 ? sheets_write_xdmf(self, contents->views + 1, stations)
                      : sheets_write_xdmf(self, contents->views, 1);
}

int march_store(MarchRun *self) {
  TRY(io_event_begin());
  Contents contents = {.attributes = json_object()};
  const int code = write_contents(self, &contents);
  json_decref(contents.attributes);
  free(contents.sheets);
  free(contents.views);
  free(contents.datasets);
  return io_event_end(code);
}

static int compare_problem(const MarchRun *self, json_t *wanted) {
  TRY(describe_problem(self, wanted));
  const char *name = NULL;
  json_t *value = NULL;
  json_object_foreach(wanted, name, value) {
    if (json_equal(value, json_object_get(self->run.resumed_attributes, name))) continue;
    return FAILURE(ERROR_INPUT,
                   "%s differs from this run in its %s, and a march can only continue with the "
                   "settings that it began with; match that, or leave -restart out",
                   self->run.resumed.text, name);
  }
  const double x = json_number_at(self->run.resumed_attributes, "x");
  if (x <= self->settings.end) return 0;
  return FAILURE(ERROR_INPUT,
                 "-stations: %s has already reached x = %g; give a later station, or "
                 "leave -restart out",
                 self->run.resumed.text, x);
}

int march_restore(MarchRun *self, const Checkpoint *checkpoint) {
  const json_t *saved = checkpoint->attributes;
  run_resume(&self->run, checkpoint);
  json_t *wanted = json_object();
  const int code = compare_problem(self, wanted);
  json_decref(wanted);
  TRY(agree_on_error(self->run.comm, code));

  self->settings.first_station = json_number_at(saved, "first_station"); // it fixed the starting x
  TRY(march_create(self->run.comm, &self->body, &self->settings, &self->march));
  TRY(record_create(self));
  const int sets = (int)json_number_at(saved, "sets");
  const long walls = (long)json_number_at(saved, "walls");
  TRY(record_reserve(self, sets, walls));
  self->record.sets = sets;
  self->record.walls = walls;
  Dataset datasets[OWN_DATASETS];
  own_datasets(self, false, datasets);
  for (int k = 0; k < (sets > 0 ? OWN_DATASETS : 1); k++)
    TRY(checkpoint_read(checkpoint, datasets[k].name, &datasets[k].slab,
                        (void *)datasets[k].source));
  const MarchProgress progress = {(long)json_number_at(saved, "step"), json_number_at(saved, "x"),
                                  json_number_at(saved, "axial"), json_number_at(saved, "normal"),
                                  json_number_at(saved, "moment")};
  console_say(self->run.console, "Resuming from x = %g, step %ld, in %s", progress.x, progress.step,
              self->run.resumed.text);
  return march_resume(self->march, &progress);
}
