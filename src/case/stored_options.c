#include "case/stored_options.h"

#include "base/error.h"
#include "base/json_values.h"
#include "case/case.h"
#include "case/options/table.h"
#include "mesh/grid.h"

#include <stdlib.h>
#include <string.h>

// An option is stored unless it only says where or how this one job runs. Of PETSc's, only those
// that choose the time stepping are.
static bool is_stored(const char *name) {
  static const char *const of_the_job[] = {"isa",     "output",   "save",  "overwrite",
                                           "restart", "walltime", "quiet", NULL};
  static const char *const of_petsc[] = {"ts_type", "ts_rk_type", "ts_dt", "ts_time_step", NULL};
  const bool ours = option_index(name) >= 0;
  for (const char *const *listed = ours ? of_the_job : of_petsc; *listed != NULL; listed++)
    if (strcmp(name, *listed) == 0) return !ours;
  return ours;
}

// The next run may start in another folder.
static int put_absolute(json_t *object, const char *name, const char *path) {
  char *absolute = realpath(path, NULL);
  const int code = json_put_text(object, name, absolute != NULL ? absolute : path);
  free(absolute);
  return code;
}

int case_record_options(const Case *c, OptionRecord *record) {
  *record = (OptionRecord){case_to_json(c), json_object()};
  if (record->all == NULL || record->stored == NULL)
    return FAILURE(ERROR_SYSTEM, "out of memory for the options");
  const char *name = NULL;
  json_t *value = NULL;
  json_object_foreach(record->all, name, value) {
    if (is_stored(name) && case_given(c, name))
      TRY(json_put(record->stored, name, json_incref(value)));
  }
  if (c->grid[0] != '\0') return put_absolute(record->stored, "grid", c->grid);
  if (c->wing[0] != '\0') TRY(put_absolute(record->stored, "wing", c->wing));
  if (c->body[0] == '\0' || grid_body_is_built_in(c->body)) return 0;
  return put_absolute(record->stored, "body", c->body);
}

int case_adopt_stored(json_t *stored, Case *c) {
  // A new limit on the steps lifts the stored limit on the time, and the reverse.
  if (case_given(c, "steps")) (void)json_object_del(stored, "time");
  if (case_given(c, "time")) (void)json_object_del(stored, "steps");
  const char *name = NULL;
  json_t *value = NULL;
  json_object_foreach(stored, name, value) {
    if (!is_stored(name) || case_given(c, name)) continue;
    char text[PATH_SIZE] = "";
    if (!json_is_string(value)) (void)json_dumpb(value, text, sizeof text - 1, JSON_ENCODE_ANY);
    if (json_is_array(value)) text[0] = text[strlen(text) - 1] = ' '; // a list has no brackets
    TRY(case_set(c, name, json_is_string(value) ? json_string_value(value) : text,
                 (Origin){FROM_FILE, 0}));
  }
  return 0;
}
