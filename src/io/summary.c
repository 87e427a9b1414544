#include "io/summary.h"

#include "base/allocate.h"
#include "base/error.h"
#include "base/json_values.h"
#include "base/notes.h"
#include "ogive.h"
#include "parallel/agree.h"

#include <petscsys.h>

static const struct {
  const char *name;
  int exit_code;
} statuses[] = {[STATUS_RUNNING] = {"running", OGIVE_SYSTEM_ERROR},
                [STATUS_CONVERGED] = {"converged", OGIVE_OK},
                [STATUS_FINISHED] = {"finished", OGIVE_OK},
                [STATUS_UNCONVERGED] = {"unconverged", OGIVE_UNCONVERGED},
                [STATUS_DIVERGED] = {"diverged", OGIVE_DIVERGED},
                [STATUS_STOPPED] = {"stopped", OGIVE_BAD_INPUT},
                [STATUS_INTERRUPTED] = {"interrupted", OGIVE_INTERRUPTED}};

const char *status_name(RunStatus status) { return statuses[status].name; }

RunStatus status_of(const json_t *summary) {
  for (int status = STATUS_CONVERGED; status <= STATUS_INTERRUPTED; status++)
    if (strcmp(json_text_at(summary, "status"), statuses[status].name) == 0)
      return (RunStatus)status;
  return STATUS_RUNNING;
}

int status_exit_code(RunStatus status) { return statuses[status].exit_code; }

int summary_create(MPI_Comm comm, Command command, RunStatus status, json_t **summary) {
  int ranks = 0;
  PetscCallMPI(MPI_Comm_size(comm, &ranks));
  *summary = json_object();
  TRY(json_put_text(*summary, "command", command_name(command)));
  TRY(json_put_text(*summary, "version", OGIVE_VERSION));
  TRY(json_put_integer(*summary, "ranks", ranks));
  TRY(summary_set_partition(*summary, (int[]){1, 1, 0}));
  TRY(json_put_text(*summary, "status", status_name(status)));
  TRY(json_put(*summary, "not_modelled", json_array()));
  return json_put(*summary, "warnings", json_array());
}

int summary_set_partition(json_t *summary, const int ranks[MOST_AXES]) {
  return json_put(summary, "partition", json_string(counts_name(ranks).text));
}

int summary_add_notes(json_t *summary, const char *notes) {
  const char *earlier = json_text_at(summary, "notes");
  const size_t size = strlen(earlier) + strlen(notes) + 1;
  char *all = NULL;
  TRY(ALLOCATE(size, &all));
  (void)snprintf(all, size, "%s%s", earlier, notes);
  const int code = json_put_text(summary, "notes", all);
  free(all);
  TRY(code);
  for (NoteLine line; notes_next(&notes, &line);) {
    const Path text = path_format("%.*s", line.length, line.text);
    if (line.is_warning) TRY(summary_warn(summary, "%s", text.text));
    if (line.is_left_out) TRY(summary_leave_out(summary, text.text));
  }
  return 0;
}

int summary_leave_out(json_t *summary, const char *name) {
  return json_list_once(summary, "not_modelled", name);
}

void summary_print_not_modelled(const json_t *summary, Console console) {
  const json_t *names = json_object_get(summary, "not_modelled");
  Path line = {""};
  for (size_t index = 0; index < json_array_size(names); index++)
    line = path_format("%s%s%s", line.text, index > 0 ? ", " : "",
                       json_string_value(json_array_get(names, index)));
  if (line.text[0] != '\0') console_say(console, "Not modelled: %s", line.text);
}

void summary_print_warnings(const json_t *summary, size_t first, Console console) {
  const json_t *warnings = json_object_get(summary, "warnings");
  for (size_t index = first; index < json_array_size(warnings); index++)
    console_warn(console, "%s", json_string_value(json_array_get(warnings, index)));
}

int summary_add_si(json_t *summary, Air air, double mach, double gamma) {
  if (!air_is_given(air)) return 0;
  const double gas_constant = air_gas_constant(air);
  if (air.gas_constant == 0 && !gas_is_air(air, gamma))
    TRY(summary_add_notes(
        summary,
        path_format("warning: gamma %g is not that of air, but the SI speeds and densities use the "
                    "gas constant of air; for another gas, give -gas_constant\n",
                    gamma)
            .text));
  TRY(json_put_number(summary, "gas_constant", gas_constant));
  const double sound_speed = sqrt(gamma * gas_constant * air.temperature);
  TRY(json_put_number(summary, "pressure", air.pressure));
  TRY(json_put_number(summary, "temperature", air.temperature));
  TRY(json_put_number(summary, "density", air.pressure / (gas_constant * air.temperature)));
  TRY(json_put_number(summary, "sound_speed", sound_speed));
  TRY(json_put_number(summary, "velocity", mach * sound_speed));
  return json_put_number(summary, "dynamic_pressure", 0.5 * gamma * air.pressure * mach * mach);
}

int summary_add_reference(json_t *summary, Reference reference) {
  TRY(json_put_number(summary, "reference_length", reference.length));
  TRY(json_put_number(summary, "reference_area", reference.area));
  return json_put(summary, "moment_point", json_pack("[ff]", reference.x, reference.height));
}

int summary_add_flap(json_t *summary, double angle, Point hinge, double ch) {
  TRY(json_put_number(summary, "flap", angle));
  TRY(json_put(summary, "hinge", json_pack("[ff]", creal(hinge), cimag(hinge))));
  return json_put_number(summary, "ch", ch);
}

int summary_add_si_forces(json_t *summary, Reference reference, double metres, bool is_2d) {
  const double area = reference.area * metres * (is_2d ? 1 : metres);
  const double force = json_number_at(summary, "dynamic_pressure") * area;
  TRY(json_put_number(summary, "metres_per_unit", metres));
  TRY(json_put_number(summary, "lift", json_number_at(summary, "cl") * force));
  TRY(json_put_number(summary, "drag", json_number_at(summary, "cd") * force));
  return json_put_number(summary, "moment",
                         json_number_at(summary, "cm") * force * (reference.length * metres));
}

void summary_print_si_forces(const json_t *summary, bool is_2d, Console console) {
  const double metres = json_number_at(summary, "metres_per_unit");
  if (isnan(metres)) return;
  console_say(console, "  at %.1f m/s, with lengths in %s: lift %.6g, drag %.6g %s",
              json_number_at(summary, "velocity"),
              metres == 1 ? "metres" : path_format("units of %g m", metres).text,
              json_number_at(summary, "lift"), json_number_at(summary, "drag"),
              is_2d ? "N/m" : "N");
}

// Fifteen digits give back a typed 0.8 as 0.8.
static int dump(FILE *stream, const void *summary) {
  const int failed = json_dumpf(summary, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
  fputc('\n', stream);
  return failed ? FAILURE(ERROR_SYSTEM, "cannot write summary.json") : 0;
}

int summary_write(const RunFolder *folder, const OptionRecord *options, json_t *summary) {
  TRY(agree_on_error(folder->comm, json_put(summary, "options", json_incref(options->all))));
  return run_folder_write(folder, "summary.json", dump, summary);
}

int summary_share(MPI_Comm comm, json_t **summary) {
  int length = is_root(comm) ? (int)json_dumpb(*summary, NULL, 0, 0) : 0;
  PetscCallMPI(MPI_Bcast(&length, 1, MPI_INT, 0, comm));
  char *text = NULL;
  int code = agree_on_error(comm, ALLOCATE(length, &text));
  if (code == 0 && is_root(comm)) (void)json_dumpb(*summary, text, (size_t)length, 0);
  if (code == 0 && MPI_Bcast(text, length, MPI_CHAR, 0, comm) != MPI_SUCCESS)
    code = FAILURE(ERROR_SYSTEM, "MPI could not send the summary");
  if (code == 0 && *summary == NULL) *summary = json_loadb(text, (size_t)length, 0, NULL);
  if (code == 0 && *summary == NULL) code = FAILURE(ERROR_SYSTEM, "out of memory for the summary");
  free(text);
  return agree_on_error(comm, code);
}
