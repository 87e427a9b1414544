#include "run/run.h"

#include "base/clock.h"
#include "base/json_values.h"
#include "io/checkpoint.h"
#include "io/csv.h"
#include "io/gather.h"
#include "parallel/agree.h"

#include <petscsys.h>

int run_create(MPI_Comm comm, const RunSettings *settings, const SolverInterface *interface,
               void *solver, Run *run) {
  *run = (Run){comm, settings, interface, solver, console_on(comm, settings->quiet), .notes = ""};
  return agree_on_error(comm, option_record_copy(&settings->options, &run->options));
}

void run_close(Run *run) {
  history_close(&run->history);
  run_folder_close(&run->folder);
  option_record_release(&run->options);
  json_decref(run->resumed_attributes);
  run->resumed_attributes = NULL;
}

void run_resume(Run *run, const Checkpoint *checkpoint) {
  run->resumed = checkpoint->path;
  run->resumed_attributes = json_incref(checkpoint->attributes);
  run->step = (long)json_number_at(checkpoint->attributes, "step");
}

void run_conclude(Run *run, RunStatus status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(run->message, sizeof run->message, format, arguments);
  va_end(arguments);
  run->status = status;
}

static int describe(const Run *run, json_t *attributes) {
  TRY(json_put_text(attributes, "command", command_name(run->interface->command)));
  TRY(json_put_text(attributes, "status", status_name(run->status)));
  TRY(json_put_integer(attributes, "step", run->step));
  char *options = json_dumps(run->options.stored, 0);
  const int code = json_put(attributes, "case", json_string(options));
  free(options);
  return code;
}

int run_describe(Run *run, json_t *attributes) {
  TRY(history_mark(&run->history, attributes));
  return agree_on_error(run->comm, describe(run, attributes));
}

static bool wants_field(const Run *run) {
  const Arrays *arrays = run->settings->folder.arrays;
  return arrays != NULL && arrays->wants_field && run->status != STATUS_RUNNING;
}

int run_store(Run *run, const char *name, const json_t *attributes, const Dataset *datasets,
              int count) {
  const FolderSettings *folder = &run->settings->folder;
  if (wants_field(run)) TRY(gather_field(run->comm, datasets, count, folder->arrays));
  if (!folder->save) return 0;
  return checkpoint_write(run->comm, run_folder_file(&run->folder, name).text, attributes, datasets,
                          count);
}

static int start_from(Run *run, const char *path, bool may_resume, Checkpoint *checkpoint) {
  TRY(io_event_begin());
  TRY(io_event_end(checkpoint_open(run->comm, path, checkpoint)));
  const char *writer = json_text_at(checkpoint->attributes, "command");
  const char *command = command_name(run->interface->command);
  if (strcmp(writer, command) != 0)
    return FAILURE(ERROR_INPUT,
                   "%s was written by ogive %s, and cannot start a %s; leave out -restart", path,
                   writer, command);
  return run->interface->start(run->solver, checkpoint, may_resume);
}

static int start(Run *run, const char *guess) {
  Path path;
  TRY(run_folder_find_restart(run->comm, &run->settings->folder, &path));
  const bool may_resume = path.text[0] != '\0';
  if (!may_resume && guess == NULL) {
    if (run->settings->folder.restart_auto)
      console_say(run->console, "%s holds no checkpoint, so this run starts from the beginning.",
                  run->folder.path.text);
    return run->interface->start(run->solver, NULL, false);
  }
  Checkpoint checkpoint = {0};
  const int code = start_from(run, may_resume ? path.text : guess, may_resume, &checkpoint);
  checkpoint_close(&checkpoint);
  return code;
}

static void apply_limits(Run *run, Interrupt interrupt) {
  const RunSettings *settings = run->settings;
  if (run->status != STATUS_RUNNING) return;
  const bool out_of_steps = settings->has_step_limit && run->step >= settings->step_limit;
  if (out_of_steps && settings->step_limit_is_success)
    run->status = STATUS_FINISHED;
  else if (out_of_steps)
    run_conclude(run, STATUS_UNCONVERGED, "out of steps at %s; %s more -steps",
                 run->interface->position(run->solver).text,
                 settings->folder.save ? "continue with -restart auto and" : "give");
  else if (interrupt >= INTERRUPT_WALLTIME)
    run_conclude(run, STATUS_INTERRUPTED, "stopped by %s at %s%s", interrupt_cause(interrupt),
                 run->interface->position(run->solver).text,
                 settings->folder.save ? "; continue with -restart auto" : "");
}

static int take_step(Run *run, Interrupt *interrupt) {
  double row[CSV_COLUMN_LIMIT];
  const double began = clock_seconds();
  const int code = run->interface->step(run->solver, interrupt, row);
  run->seconds += clock_seconds() - began;
  if (code == ERROR_DIVERGED || (code == ERROR_INPUT && run->interface->survives_failure)) {
    run_conclude(run, code == ERROR_INPUT ? STATUS_STOPPED : STATUS_DIVERGED, "%s",
                 error_message());
    return 0;
  }
  TRY(code);
  run->step++;
  history_append(&run->history, row);
  if (*interrupt == INTERRUPT_FAILURE) return history_mark(&run->history, NULL);
  // This precedes the checkpoint, so that a run resumed from this step has what was recorded in it.
  TRY(run->interface->observe(run->solver, true));
  apply_limits(run, *interrupt);
  return 0;
}

static bool has_state(const Run *run) {
  return run->status != STATUS_DIVERGED || run->interface->survives_failure;
}

static void show(const Run *run, Progress *progress, double elapsed) {
  const bool running = run->status == STATUS_RUNNING;
  if (running ? !progress_is_due(progress, run->step) : !has_state(run)) return;
  char row[PROGRESS_ROW_SIZE] = "";
  const double done = run->interface->progress(run->solver, row);
  const double left = done > 0 ? elapsed * fmax(0, 1 - done) / done : -1;
  if (row[0] != '\0') progress_show(progress, run->step, row, running ? left : 0);
}

static int step_to_the_end(Run *run, Progress *progress) {
  const long every = run->settings->checkpoint_every;
  const double began = clock_seconds();
  RunTimer timer = timer_begin(run->settings->checkpoint_by_clock && run->settings->folder.save);
  while (run->status == STATUS_RUNNING) {
    Interrupt interrupt = run->history.failure != 0 ? INTERRUPT_FAILURE : timer_interrupt(&timer);
    TRY(take_step(run, &interrupt));
    show(run, progress, clock_seconds() - began);
    const bool due = interrupt == INTERRUPT_CHECKPOINT || (every > 0 && run->step % every == 0);
    if (run->status != STATUS_RUNNING || !due) continue;
    const double writing_began = clock_seconds();
    TRY(run->interface->store(run->solver, false));
    timer_checkpointed(&timer, writing_began);
  }
  return 0;
}

static int store_last(Run *run) {
  if (wants_field(run)) return run->interface->store(run->solver, false);
  if (!run->settings->folder.save) return 0;
  const Path own = run_folder_file(&run->folder, "solution.h5");
  int unchanged = run->step == run->first_step && paths_are_one_file(run->resumed.text, own.text);
  PetscCallMPI(MPI_Bcast(&unchanged, 1, MPI_INT, 0, run->comm));
  return run->interface->store(run->solver, unchanged);
}

static int report(Run *run, json_t **summary) {
  PetscCallMPI(MPI_Bcast(&run->seconds, 1, MPI_DOUBLE, 0, run->comm));
  TRY(history_mark(&run->history, NULL));
  Arrays *arrays = run->settings->folder.arrays;
  if (arrays != NULL && arrays->wants_history) TRY(history_keep(&run->history, arrays));
  TRY(summary_create(run->comm, run->interface->command, run->status, summary));
  TRY(summary_add_notes(*summary, run->notes));
  const size_t told = json_array_size(json_object_get(*summary, "warnings"));
  if (run->message[0] != '\0') TRY(json_put_text(*summary, "message", run->message));
  TRY(json_put_integer(*summary, "steps", run->step));
  TRY(run->interface->report(run->solver, *summary));
  TRY(json_put_integer(*summary, "first_step", run->first_step));
  TRY(json_put_number(*summary, "seconds", run->seconds));
  TRY(summary_write(&run->folder, &run->options, *summary));
  if (has_state(run)) summary_print_not_modelled(*summary, run->console);
  summary_print_warnings(*summary, told, run->console);
  if (has_state(run)) run_folder_tell(&run->folder, run->console, "Results are", NULL);
  return 0;
}

int run_execute(Run *run, const char *guess, json_t **summary) {
  TRY(run_folder_open(run->comm, &run->settings->folder, false, &run->folder));
  const double began = clock_seconds();
  TRY(start(run, guess));
  run->seconds += clock_seconds() - began;
  run->first_step = run->step;

  const char *resumed = run_is_resumed(run) ? run->resumed.text : NULL;
  TRY(run_folder_clear(&run->folder, resumed, run->console));
  TRY(history_open(&run->folder, run->interface->history_header, resumed, run->resumed_attributes,
                   run->console, &run->history));
  TRY(run->interface->observe(run->solver, false));
  apply_limits(run, INTERRUPT_NONE);

  Progress progress = progress_begin(run->console, run->progress_header);
  const int code = step_to_the_end(run, &progress);
  progress_end(&progress);
  TRY(code);
  if (has_state(run)) TRY(store_last(run));
  TRY(io_event_begin());
  return io_event_end(report(run, summary));
}
