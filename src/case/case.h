// Sets a case's options by name, and reports those that are invalid. Only case/ and the entry
// points in api/ and cli/ see a Case; all other code takes the typed settings of settings.h.
#ifndef OGIVE_CASE_CASE_H
#define OGIVE_CASE_CASE_H

#include "case/fields.h"

// Gives every option its default.
void case_init(Case *c, Command command);
// Sets an option of Ogive or of PETSc from text; `value` is NULL for a bare switch. Does nothing if
// the option was already set from an origin of higher precedence.
int case_set(Case *c, const char *name, const char *value, Origin origin);
// Returns an option to its default.
void case_reset(Case *c, const char *name);

Origin case_origin(const Case *c, const char *name);
static inline bool case_given(const Case *c, const char *name) {
  return case_origin(c, name).kind != FROM_DEFAULT;
}
// Whether the body is the built-in shape of this name.
bool case_body_is(const Case *c, const char *name);
bool case_is_wedge_or_cone(const Case *c); // a wedge or cone
bool case_restart_is_auto(const Case *c);  // -restart auto
// The name of the option that gives the shape: wing, grid or body.
const char *case_shape_option(const Case *c);
bool case_has_shape(const Case *c);

// Records "<where the option was set>: <text>" and returns ERROR_INPUT.
int case_refuse(const Case *c, const char *name, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
// The solvers report bad input as "-name: text". If the latest error has that form, and a case file
// set the option, this adds the file's name and line to it.
void case_locate_error(const Case *c);

// The option `cause` makes the option `name` meaningless. If the command line set the cause and the
// case file set `name`, `name` returns to its default. Otherwise the input contradicts itself, and
// is refused with `reason`.
int case_rule_out(Case *c, const char *name, const char *cause, const char *reason);
// If both options are given, rules out the one whose origin has lower precedence.
int case_one_or_other(Case *c, const char *first, const char *second, const char *reason);

// A new object with every option of the command; null stands for "not set".
json_t *case_to_json(const Case *c);

#endif
