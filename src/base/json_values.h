// Helpers that build valid JSON from anything that a user or a diverged run supplies.
#ifndef OGIVE_BASE_JSON_VALUES_H
#define OGIVE_BASE_JSON_VALUES_H

#include <jansson.h>

// Null in place of nan or infinity.
json_t *json_number_or_null(double value);
// A file name need not be UTF-8; if it is not, its bytes beyond ASCII become '?'.
json_t *json_any_text(const char *text);

// A member's value, or nan or "" if it is absent or of another type.
double json_number_at(const json_t *object, const char *key);
const char *json_text_at(const json_t *object, const char *key);

// Each sets a member. A NULL object is reported as a failure to allocate it.
int json_put(json_t *object, const char *key, json_t *value); // takes the reference
int json_put_number(json_t *object, const char *key, double value);
int json_put_integer(json_t *object, const char *key, long long value);
int json_put_text(json_t *object, const char *key,
                  const char *text); // Gives `parent` a new, empty member.
int json_put_object(json_t *parent, const char *key, json_t **object);

// Appends the text to a member that is an array of strings, unless it is there already.
int json_list_once(json_t *object, const char *key, const char *text);

// Adds a sentence to a summary's `warnings`, once: why the result may be wrong, and what to do
// about it.
int summary_warn(json_t *summary, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
