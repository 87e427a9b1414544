#include "case/settings.h"

#include "base/error.h"
#include "base/json_values.h"

int option_record_copy(const OptionRecord *record, OptionRecord *copy) {
  *copy = (OptionRecord){json_copy(record->all), json_copy(record->stored)};
  if (copy->all != NULL && copy->stored != NULL) return 0;
  return FAILURE(ERROR_SYSTEM, "out of memory for the options");
}

void option_record_release(OptionRecord *record) {
  json_decref(record->all);
  json_decref(record->stored);
  *record = (OptionRecord){0};
}

int option_record_resolve(const OptionRecord *record, const char *name, json_t *value) {
  TRY(json_put(record->all, name, value));
  if (json_object_get(record->stored, name) == NULL) return 0;
  return json_put(record->stored, name, json_incref(value));
}
