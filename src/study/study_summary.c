#include "study/study_summary.h"

#include "base/clock.h"
#include "base/json_values.h"
#include "base/notes.h"

enum { MOST_WARNINGS_LISTED = 12 };

static int record_shared_scheme(const Subcase *subcases, int count, const OptionRecord *options) {
  const char *shared = NULL;
  for (const Subcase *subcase = subcases; subcase < subcases + count; subcase++) {
    if (subcase->scheme[0] == '\0') continue;
    if (shared != NULL && strcmp(shared, subcase->scheme) != 0) return 0;
    shared = subcase->scheme;
  }
  return shared != NULL ? option_record_resolve(options, "scheme", json_string(shared)) : 0;
}

static int record(const Subcase *subcase, json_t *array) {
  json_t *entry = json_object();
  if (json_array_append_new(array, entry) != 0) return FAILURE(ERROR_SYSTEM, "out of memory");
  TRY(json_put_text(entry, "folder", subcase->folder));
  TRY(json_put_text(entry, "status", subcase_status(subcase)));
  if (subcase->message[0] != '\0') TRY(json_put_text(entry, "message", subcase->message));
  if (subcase->scheme[0] != '\0') TRY(json_put_text(entry, "scheme", subcase->scheme));
  TRY(json_put_number(entry, "mach", subcase->mach));
  TRY(json_put_number(entry, "alpha", subcase->alpha));
  for (int force = 0; force < FORCES; force++)
    TRY(json_put_number(entry, force_names[force], subcase->force[force]));
  TRY(json_put_number(entry, "cd_wave", subcase->cd_wave));
  TRY(json_put_number(entry, "cd_spurious", subcase->cd_spurious));
  for (int index = 0; subcase->ranks[AXIS_K] > 0 && index < SOLID_RESULTS; index++)
    TRY(json_put_number(entry, result_names_3d[index], subcase->solid[index]));
  for (int index = 0; !isnan(subcase->viscous[RESULT_REYNOLDS]) && index < VISCOUS_RESULTS; index++)
    TRY(json_put_number(entry, viscous_result_names[index], subcase->viscous[index]));
  if (!isnan(subcase->mass_flow[0])) {
    TRY(json_put_number(entry, "mass_flow_in", subcase->mass_flow[0]));
    TRY(json_put_number(entry, "mass_flow_out", subcase->mass_flow[1]));
  }
  if (!isnan(subcase->flap)) {
    TRY(json_put_number(entry, "flap", subcase->flap));
    TRY(json_put_number(entry, "ch", subcase->ch));
  }
  TRY(json_put_integer(entry, "steps", subcase->steps));
  TRY(json_put_number(entry, "residual_drop", subcase->residual_drop));
  for (int force = 0; force < FORCES; force++) {
    const char *name = force_names[force];
    TRY(json_put_number(entry, path_format("%s_mean", name).text, subcase->mean[force]));
    TRY(json_put_number(entry, path_format("%s_band", name).text, subcase->band[force]));
  }
  TRY(json_put(entry, "warnings", json_array()));
  NoteLine line;
  for (const char *rest = subcase->warnings; notes_next(&rest, &line);)
    TRY(summary_warn(entry, "%.*s", line.length, line.text));
  return 0;
}

int study_summarise(MPI_Comm comm, const RunSettings *study, const Subcase *subcases, int count,
                    const char *name, double began, json_t *summary) {
  long steps = 0;
  double drop = NAN, seconds = clock_seconds() - began;
  const Subcase *changed = NULL;
  TRY(json_put(summary, name, json_array()));
  for (const Subcase *subcase = subcases; subcase < subcases + count; subcase++) {
    steps += subcase->steps;
    if (changed == NULL && subcase->restart_differs[0] != '\0') changed = subcase;
    drop = fmin(drop, subcase->residual_drop);
    if (subcase->ranks[0] > 0) TRY(summary_set_partition(summary, subcase->ranks));
    if (subcase->lift_warning[0] != '\0')
      TRY(json_put_text(summary, "warning", subcase->lift_warning));
    TRY(record(subcase, json_object_get(summary, name)));
  }
  PetscCallMPI(MPI_Bcast(&seconds, 1, MPI_DOUBLE, 0, comm));
  TRY(json_put_integer(summary, "steps", steps));
  TRY(json_put_number(summary, "residual_drop", drop));
  TRY(json_put_number(summary, "seconds", seconds));
  if (changed != NULL)
    console_warn(
        console_on(comm, study->quiet),
        "the earlier run differs from this case (in %s, %s), so whatever differed was solved again",
        changed->folder, changed->restart_differs);
  return record_shared_scheme(subcases, count, &study->options);
}

static int holders(const Subcase *subcases, int count, const char *sentence) {
  int found = 0;
  for (int index = 0; index < count; index++)
    found += strstr(subcases[index].warnings, sentence) != NULL;
  return found;
}

// A sentence is given once, with the first subcase that has it, unless they all do.
static int add_warnings(const Subcase *subcases, int count, const char *notes, json_t *summary) {
  int listed = 0;
  for (int index = 0; index < count; index++) {
    NoteLine line;
    for (const char *rest = subcases[index].warnings; notes_next(&rest, &line);) {
      const Path sentence = path_format("%.*s", line.length, line.text);
      if (strstr(notes, sentence.text) != NULL || holders(subcases, index, sentence.text) > 0)
        continue;
      if (listed++ == MOST_WARNINGS_LISTED)
        return summary_warn(summary, "there are more warnings; the table has each point's");
      const int others = holders(subcases, count, sentence.text) - 1;
      const Path more = others > 0 ? path_format(" and %d more", others) : (Path){""};
      TRY(others == count - 1 ? summary_warn(summary, "%s", sentence.text)
                              : summary_warn(summary, "%s%s: %s", subcases[index].folder, more.text,
                                             sentence.text));
    }
  }
  return 0;
}

int study_warn(const Subcase *subcases, int count, const char *notes, Console console,
               json_t *summary) {
  TRY(summary_add_notes(summary, notes));
  const size_t told = json_array_size(json_object_get(summary, "warnings"));
  TRY(add_warnings(subcases, count, notes, summary));
  summary_print_warnings(summary, told, console);
  return 0;
}
