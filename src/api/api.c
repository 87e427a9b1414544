// The public interface to the commands.
#include "api/commands.h"
#include "api/host.h"
#include "api/memory_files.h"
#include "api/runtime.h"
#include "base/allocate.h"
#include "base/error.h"
#include "base/text.h"
#include "case/case.h"
#include "case/input.h"
#include "io/interrupt.h"
#include "ogive.h"

#include <petscsys.h>

struct OgiveRun {
  Case asked, resolved; // a run resolves a copy, so that the next starts from the same options
  bool has_communicator;
  int communicator;
  bool catches_interrupt;
  MemoryFiles files;
  json_t *summary;
  char *summary_text;
  Arrays arrays;
};

static const Origin by_name = {FROM_COMMAND_LINE, 0};

static int require(const void *first, const void *second, const char *function) {
  if (first != NULL && second != NULL) return 0;
  return FAILURE(ERROR_INPUT, "%s was given a NULL argument", function);
}

const char *ogive_version(void) { return OGIVE_VERSION; }

const char *ogive_error(void) { return error_message(); }

int ogive_create(const char *command, OgiveRun **run) {
  TRY(require(command, run, __func__));
  *run = NULL;
  Command found = COMMAND_SOLVE;
  TRY(command_find(command, &found));
  TRY(ALLOCATE(1, run));
  case_init(&(*run)->asked, found);
  return 0;
}

static void forget_results(OgiveRun *run) {
  json_decref(run->summary);
  free(run->summary_text);
  run->summary = NULL;
  run->summary_text = NULL;
  arrays_clear(&run->arrays);
}

void ogive_destroy(OgiveRun *run) {
  if (run == NULL) return;
  forget_results(run);
  memory_files_release(&run->files);
  free(run);
}

int ogive_set(OgiveRun *run, const char *name, const char *value) {
  TRY(require(run, name, __func__));
  if (run->asked.command == COMMAND_EXACT && value != NULL && strcmp(name, "kind") == 0) {
    (void)snprintf(run->asked.kind, sizeof run->asked.kind, "%s", value);
    return 0;
  }
  return case_set(&run->asked, name + strspn(name, "-"), value, by_name);
}

int ogive_set_number(OgiveRun *run, const char *name, double value) {
  char text[32];
  (void)snprintf(text, sizeof text, "%.17g", value);
  char *comma = strchr(text, ',');
  if (comma != NULL) *comma = '.'; // the caller may have set a locale
  return ogive_set(run, name, text);
}

int ogive_set_points(OgiveRun *run, int rows, int columns, const double *values) {
  TRY(require(run, values, __func__));
  HostState host;
  TRY(host_locale_enter(&host));
  const int code = memory_files_set_points(&run->files, rows, columns, values);
  host_locale_leave(&host);
  return code != 0 ? code : ogive_set(run, "body", POINT_ARRAY_NAME);
}

int ogive_set_file(OgiveRun *run, const char *name, const char *text) {
  TRY(require(run, name, __func__));
  TRY(require(run, text, __func__));
  return memory_files_set_text(&run->files, name, text);
}

int ogive_read_case(OgiveRun *run, const char *path) {
  TRY(require(run, path, __func__));
  return case_read_file(&run->asked, path);
}

void ogive_set_communicator(OgiveRun *run, int handle) {
  if (run == NULL) return;
  run->has_communicator = true;
  run->communicator = handle;
}

void ogive_keep(OgiveRun *run, int arrays) {
  if (run == NULL) return;
  run->arrays.wants_history = (arrays & OGIVE_HISTORY) != 0;
  run->arrays.wants_field = (arrays & OGIVE_FIELD) != 0;
}

void ogive_catch_interrupt(OgiveRun *run, int catches) {
  if (run != NULL) run->catches_interrupt = catches != 0;
}

void ogive_interrupt(void) { interrupt_request(); }

static volatile sig_atomic_t caught_interrupt;

static void on_interrupt(int number) {
  (void)number;
  caught_interrupt = 1;
  interrupt_request();
}

static int catch_interrupt(const HostState *host) {
  const struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
  if (host->actions[SIGINT].sa_handler == SIG_IGN || sigaction(SIGINT, &action, NULL) == 0)
    return 0;
  return FAILURE(ERROR_SYSTEM, "cannot catch SIGINT");
}

static int run_case(OgiveRun *run, const HostState *host) {
  run->resolved = run->asked;
  if (command_table[run->asked.command].serial)
    return command_run(MPI_COMM_NULL, &run->resolved, NULL, &run->summary);
  TRY(runtime_start_mpi(run->asked.save || case_given(&run->asked, "restart")));
  if (run->catches_interrupt) TRY(catch_interrupt(host));
  MPI_Comm comm = run->has_communicator ? MPI_Comm_f2c(run->communicator) : MPI_COMM_WORLD;
  return guest_run(comm, &run->resolved, &run->arrays, &run->summary);
}

int ogive_run(OgiveRun *run) {
  TRY(require(run, run, __func__));
  forget_results(run);
  HostState host;
  TRY(host_save(&host));
  files_use_memory(run->files.at, run->files.count);
  const int code = run_case(run, &host);
  files_use_memory(NULL, 0);
  const int restored = host_restore(&host);
  if (caught_interrupt) {
    caught_interrupt = 0;
    interrupt_end(); // the signal may have come too late for the run to clear it
    (void)raise(SIGINT);
  }
  return code != 0 ? code : restored;
}

static const json_t *find_result(const OgiveRun *run, const char *name) {
  const json_t *value = run->summary;
  for (;; name++) {
    const size_t length = strcspn(name, ".");
    char *end = NULL;
    const size_t index = strtoul(name, &end, 10);
    const bool is_index = json_is_array(value) && length > 0 && end == name + length;
    value = is_index ? json_array_get(value, index)
                     : json_object_get(value, path_format("%.*s", (int)length, name).text);
    name += length;
    if (*name == '\0') return value;
  }
}

static int refuse_result(const OgiveRun *run, const char *name, const char *kind) {
  if (run->summary == NULL) return FAILURE(ERROR_INPUT, "there are no results; call ogive_run");
  return FAILURE(ERROR_INPUT,
                 "the results hold no %s named '%s'; summary.json lists those that they hold", kind,
                 name);
}

int ogive_get(const OgiveRun *run, const char *name, double *value) {
  TRY(require(run, name, __func__));
  TRY(require(run, value, __func__));
  const json_t *found = find_result(run, name);
  if (json_is_array(found)) {
    *value = (double)json_array_size(found);
    return 0;
  }
  if (!json_is_number(found) && !json_is_boolean(found)) return refuse_result(run, name, "number");
  *value = json_is_true(found) ? 1 : json_number_value(found);
  return 0;
}

int ogive_get_text(const OgiveRun *run, const char *name, const char **text) {
  TRY(require(run, name, __func__));
  TRY(require(run, text, __func__));
  const json_t *found = find_result(run, name);
  if (!json_is_string(found)) return refuse_result(run, name, "text");
  *text = json_string_value(found);
  return 0;
}

int ogive_get_summary(OgiveRun *run, const char **json) {
  TRY(require(run, json, __func__));
  if (run->summary == NULL) return refuse_result(run, "", "");
  if (run->summary_text == NULL) run->summary_text = json_dumps(run->summary, 0);
  *json = run->summary_text;
  return *json != NULL ? 0 : FAILURE(ERROR_SYSTEM, "out of memory for the summary");
}

const char *ogive_array_name(const OgiveRun *run, int index) {
  return run != NULL && index >= 0 && index < run->arrays.count ? run->arrays.at[index].name : NULL;
}

int ogive_get_array(const OgiveRun *run, const char *name, OgiveArray *array) {
  TRY(require(run, name, __func__));
  TRY(require(run, array, __func__));
  const Array *found = arrays_find(&run->arrays, name);
  if (found == NULL)
    return FAILURE(ERROR_INPUT,
                   "the results hold no array named '%s'; ogive_array_name lists them, and "
                   "ogive_keep adds the history and the field",
                   name);
  *array = (OgiveArray){.values = found->values, .axes = found->axes};
  memcpy(array->size, found->size, sizeof found->size);
  return 0;
}

int ogive_finalize(void) { return runtime_end_mpi(); }
