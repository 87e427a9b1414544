#include "run/march/run.h"

#include "base/clock.h"
#include "run/march/results.h"
#include "run/march/setup.h"
#include "run/march/state.h"
#include "run/march/store.h"
#include "run/resources.h"

#include <petscsys.h>

enum { PICTURE_LINES = 200 }; // along a 2D body

static int create(MarchRun *self) {
  TRY(march_create(self->run.comm, &self->body, &self->settings, &self->march));
  return record_create(self);
}

static int start(void *context, const Checkpoint *checkpoint, bool may_resume) {
  (void)may_resume; // a march never starts from a guess
  MarchRun *self = context;
  if (self->march == NULL) TRY(checkpoint != NULL ? march_restore(self, checkpoint) : create(self));
  self->first_x = march_report(self->march).progress.x;
  return 0;
}

static double next_station(const MarchRun *self, double x) {
  const NumberList *stations = &self->stations;
  int k = 0;
  while (k < stations->count - 1 && stations->values[k] <= x) k++;
  return stations->values[k];
}

// Records what the results need at the x that the march has reached from `from`.
static int record_station(MarchRun *self, double from, bool at_station) {
  const double x = march_report(self->march).progress.x,
               spacing = self->settings.end / PICTURE_LINES;
  const bool is_2d = !march_run_is_3d(self);
  if (is_2d || at_station) TRY(record_wall(self));
  if (at_station || (is_2d && floor(x / spacing) > floor(from / spacing)))
    TRY(record_lines(self, true));
  return 0;
}

// A march that can go no further still records where it stopped.
static int give_up(MarchRun *self, int code) {
  const MarchRecord *record = &self->record;
  const double x = march_report(self->march).progress.x;
  const long lines = march_lines(self->march).total;
  const bool kept = record->walls > 0 && record->wall[(record->walls - 1) * lines].x == x;
  if (!kept) TRY(record_station(self, x, true));
  return code;
}

static int step(void *context, Interrupt *interrupt, double *history_row) {
  MarchRun *self = context;
  self->last_x = march_report(self->march).progress.x;
  const int code = march_step(self->march, next_station(self, self->last_x));
  if (code == ERROR_INPUT || code == ERROR_DIVERGED) return give_up(self, code);
  TRY(code);
  const MarchReport r = march_report(self->march);
  const MarchForces f = r.forces;
  const double row[] = {(double)r.progress.step,
                        r.progress.x,
                        r.residual,
                        r.change[0],
                        r.change[1],
                        r.change[2],
                        r.change[3],
                        f.cl,
                        f.cd,
                        f.cm,
                        f.cn,
                        f.ca};
  memcpy(history_row, row, sizeof row);
  return interrupt_agree(self->run.comm, *interrupt, interrupt);
}

static int observe(void *context, bool stepped) {
  MarchRun *self = context;
  const double x = march_report(self->march).progress.x;
  if (x >= self->settings.end) self->run.status = STATUS_FINISHED;
  if (stepped) return record_station(self, self->last_x, x == next_station(self, self->last_x));
  if (run_is_resumed(&self->run)) return 0;
  return record_station(self, -self->settings.end, x == self->settings.first_station);
}

// A measure of the work done up to x. Steps grow in proportion to x, except that the stream-surface
// method takes ever shorter ones, on ever more rings.
static double work_to(const MarchRun *self, double x) {
  return self->settings.scheme == MARCH_STREAM_SURFACE ? x * x * x : log(x);
}

static double progress(const void *context, char row[PROGRESS_ROW_SIZE]) {
  const MarchRun *self = context;
  const MarchReport r = march_report(self->march);
  if (self->run.seconds < 0.25) return 0; // most marches are over by then
  (void)snprintf(row, PROGRESS_ROW_SIZE, "%7ld %10.4g %10.6f %10.6f %10.6f", r.progress.step,
                 r.progress.x, r.forces.cl, r.forces.cd, r.forces.cm);
  const double first = work_to(self, self->first_x);
  return (work_to(self, r.progress.x) - first) / (work_to(self, self->settings.end) - first);
}

static Path position(const void *context) {
  const MarchProgress at = march_report(((const MarchRun *)context)->march).progress;
  return path_format("x = %g, step %ld", at.x, at.step);
}

static int store(void *self, bool unchanged) {
  (void)unchanged; // a march that stops where it resumed has still recorded that place
  return march_store(self);
}

static int report(void *self, json_t *summary) { return march_results(self, summary); }

static const SolverInterface interface = {
    COMMAND_MARCH,  HISTORY_HEADER ",cn,ca", .survives_failure = true, .start = start,
    .step = step,   .observe = observe,      .progress = progress,     .position = position,
    .store = store, .report = report};

static int create_and_run(MPI_Comm comm, MarchRun *self, json_t **summary) {
  const MarchSettings *settings = &self->settings;
  const FolderSettings *folder = &self->asked->run.folder;
  TRY(run_create(comm, &self->asked->run, &interface, self, &self->run));
  TRY(march_record_options(self));
  self->run.notes = self->notes;
  self->run.progress_header = "   step          x         cl         cd         cm";
  const Path cells = march_run_is_3d(self)
                         ? path_format("%dx%d", settings->around, settings->across)
                         : path_format("%d", settings->across);
  console_say(self->run.console, "%s at Mach %g, alpha %g, inviscid: %s cells, %s",
              self->asked->body.name, settings->mach, settings->alpha, cells.text,
              march_scheme_name(self));
  // A new march that cannot start, as behind a detached shock, leaves no folder.
  const double began = clock_seconds();
  if (folder->restart == NULL && !folder->restart_auto) TRY(create(self));
  self->run.seconds = clock_seconds() - began;
  return run_execute(&self->run, NULL, summary);
}

typedef struct {
  MarchRun *march;
  json_t **summary;
} Job;

static int run_on_group(MPI_Comm group, int index, void *context) {
  (void)index;
  const Job *job = context;
  const int code = create_and_run(group, job->march, job->summary);
  run_close(&job->march->run);
  record_destroy(&job->march->record);
  const int destroyed = march_destroy(&job->march->march);
  return code != 0 ? code : destroyed;
}

// Ranks that the march cannot use wait, and then receive its summary.
static int run_on_useful_ranks(MPI_Comm comm, MarchRun *self, json_t **summary) {
  PetscCallMPI(MPI_Comm_size(comm, &self->ranks));
  const int useful = PetscMin(march_most_ranks(&self->settings), self->ranks);
  if (useful < self->ranks)
    console_say(console_on(comm, self->asked->run.quiet), "This march uses %d of the %d ranks",
                useful, self->ranks);
  TRY(rank_groups_run(comm, 1, useful, run_on_group, &(Job){self, summary}));
  return summary_share(comm, summary);
}

int march_run(MPI_Comm comm, const MarchRunSettings *settings, json_t **summary) {
  MarchRun self = {.asked = settings};
  int code = march_setup(comm, &self);
  if (code == 0) code = run_on_useful_ranks(comm, &self, summary);
  march_body_destroy(&self.body);
  return code;
}
