#include "base/json_values.h"

#include "base/error.h"
#include "base/path.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

json_t *json_number_or_null(double value) {
  return isfinite(value) ? json_real(value) : json_null();
}

json_t *json_any_text(const char *text) {
  json_t *value = json_string(text);
  if (value != NULL) return value;
  char *plain = strdup(text);
  if (plain == NULL) return NULL;
  for (char *byte = plain; *byte != '\0'; byte++)
    if ((unsigned char)*byte > 127) *byte = '?';
  value = json_string(plain);
  free(plain);
  return value;
}

double json_number_at(const json_t *object, const char *key) {
  const json_t *value = json_object_get(object, key);
  return json_is_number(value) ? json_number_value(value) : NAN;
}

const char *json_text_at(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text != NULL ? text : "";
}

int json_put(json_t *object, const char *key, json_t *value) {
  if (json_object_set_new(object, key, value) == 0) return 0;
  return FAILURE(ERROR_SYSTEM, "out of memory while recording %s", key);
}

int json_put_number(json_t *object, const char *key, double value) {
  return json_put(object, key, json_number_or_null(value));
}

int json_put_integer(json_t *object, const char *key, long long value) {
  return json_put(object, key, json_integer(value));
}

int json_put_text(json_t *object, const char *key, const char *text) {
  return json_put(object, key, json_any_text(text));
}

int json_put_object(json_t *parent, const char *key, json_t **object) {
  *object = json_object();
  return json_put(parent, key, *object);
}

int json_list_once(json_t *object, const char *key, const char *text) {
  json_t *list = json_object_get(object, key);
  for (size_t index = 0; index < json_array_size(list); index++)
    if (strcmp(json_string_value(json_array_get(list, index)), text) == 0) return 0;
  if (json_array_append_new(list, json_any_text(text)) == 0) return 0;
  return FAILURE(ERROR_SYSTEM, "out of memory while recording %s", key);
}

int summary_warn(json_t *summary, const char *format, ...) {
  char text[PATH_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  return json_list_once(summary, "warnings", text);
}
