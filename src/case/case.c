#include "case/case.h"

#include "base/error.h"
#include "base/json_values.h"
#include "case/options/table.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// Other names that users and other solvers have for the options.
static const char *const synonyms[][2] = {{"aoa", "alpha"},       {"alfa", "alpha"},
                                          {"incidence", "alpha"}, {"angle_of_attack", "alpha"},
                                          {"airfoil", "body"},    {"planform", "wing"},
                                          {"avl", "wing"},        {"mesh", "grid"},
                                          {"flux", "scheme"},     {"iterations", "steps"},
                                          {"max_steps", "steps"}, {"resume", "restart"},
                                          {"m", "mach"},          {"o", "output"},
                                          {"re", "reynolds"},     {"reynolds_number", "reynolds"},
                                          {"xtr", "transition"},  {"trip", "transition"}};

void case_reset(Case *c, const char *name) {
  const Option *option = option_find(c->command, name);
  if (option == NULL) return;
  option_clear(option, option_field(option, c));
  c->origins[option_index(name)] = (Origin){FROM_DEFAULT, 0};
  // A unit test parses every default.
  if (option->fallback != NULL)
    (void)option_parse(option, option->fallback, option_field(option, c));
}

void case_init(Case *c, Command command) {
  memset(c, 0, sizeof *c);
  c->command = command;
  for (int index = 0; index < option_count; index++) case_reset(c, option_table[index].name);
}

Origin case_origin(const Case *c, const char *name) {
  const int index = option_index(name);
  if (index >= 0) return c->origins[index];
  const PetscOption *option = petsc_option_find(&c->petsc, name);
  return option != NULL ? option->origin : (Origin){FROM_DEFAULT, 0};
}

// Prefixes the latest error with the option's name and where it was set.
static int locate_error(const Case *c, const char *name, Origin origin) {
  if (origin.line == 0) return FAILURE(ERROR_INPUT, "-%s: %s", name, error_message());
  return FAILURE(ERROR_INPUT, "%s, line %d: %s: %s", c->file, origin.line, name, error_message());
}

int case_refuse(const Case *c, const char *name, const char *format, ...) {
  char text[ERROR_MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  error_record("%s", text);
  return locate_error(c, name, case_origin(c, name));
}

void case_locate_error(const Case *c) {
  const char *message = error_message();
  const size_t length = strcspn(message, ": ");
  if (message[0] != '-' || strncmp(message + length, ": ", 2) != 0) return;
  const Path name = path_format("%.*s", (int)length - 1, message + 1);
  if (case_origin(c, name.text).line > 0)
    (void)case_refuse(c, name.text, "%s", message + length + 2);
}

int case_rule_out(Case *c, const char *name, const char *cause, const char *reason) {
  if (!case_given(c, name)) return 0;
  if (case_origin(c, name).kind >= case_origin(c, cause).kind)
    return case_refuse(c, name, "%s", reason);
  case_reset(c, name);
  return 0;
}

int case_one_or_other(Case *c, const char *first, const char *second, const char *reason) {
  if (!case_given(c, first) || !case_given(c, second)) return 0;
  if (case_origin(c, first).kind < case_origin(c, second).kind)
    return case_rule_out(c, first, second, reason);
  return case_rule_out(c, second, first, reason);
}

static void suggest_name(Command command, Suggestion *suggestion) {
  for (size_t index = 0; index < sizeof synonyms / sizeof *synonyms; index++) {
    if (strcmp(suggestion->word, synonyms[index][0]) != 0) continue;
    if (option_find(command, synonyms[index][1]) == NULL) continue;
    (void)snprintf(suggestion->best, sizeof suggestion->best, "%s", synonyms[index][1]);
    return;
  }
  for (int index = 0; index < option_count; index++)
    if (option_applies(&option_table[index], command))
      suggestion_offer(suggestion, option_table[index].name);
  if (command != COMMAND_EXACT) petsc_option_suggest(suggestion);
}

static int refuse_unknown(const Case *c, const char *name, Origin origin) {
  const char *command = command_name(c->command), *noun = origin.line > 0 ? "key" : "option";
  if (c->command == COMMAND_MARCH && (strcmp(name, "reynolds") == 0 || strcmp(name, "length") == 0))
    return FAILURE(ERROR_INPUT, "ogive march is inviscid; leave this out, or use ogive solve");
  if (option_index(name) >= 0 || petsc_option_claims(name))
    return FAILURE(ERROR_INPUT, "ogive %s does not take this %s; see ogive %s -help", command, noun,
                   command);
  Suggestion suggestion = {.word = name};
  suggest_name(c->command, &suggestion);
  if (suggestion.best[0] == '\0')
    return FAILURE(ERROR_INPUT, "unknown %s; ogive %s -help lists them all", noun, command);
  return FAILURE(ERROR_INPUT, "unknown %s; did you mean %s%s?", noun, origin.line > 0 ? "" : "-",
                 suggestion.best);
}

// Whether a value that the option has refused was meant as several.
static bool is_unwanted_list(const Option *option, const char *value) {
  if (value == NULL || option->type == VALUE_LIST || option->type == VALUE_TEXT ||
      option->type == VALUE_PATH)
    return false;
  if (option->type == VALUE_CELLS) return strchr(value, ',') && strpbrk(value, "xX*");
  return strpbrk(value, option->type == VALUE_DURATION ? "," : ",:") != NULL;
}

static int refuse_list(const Case *c, const Option *option, const char *value) {
  const Option *swept = option_find(COMMAND_SWEEP, option->name);
  const char *remedy = "repeat the command for each";
  if (c->command == COMMAND_SWEEP)
    remedy = "a sweep varies only mach, alpha and flap, so run one sweep for each";
  else if (c->command == COMMAND_SOLVE && swept != NULL && swept->type == VALUE_LIST)
    remedy = "use ogive sweep to solve for each";
  const bool may_be_decimal = option->type == VALUE_REAL && strchr(value, ',') != NULL;
  return FAILURE(ERROR_INPUT, "'%s' gives several values, and ogive %s takes one here; %s%s", value,
                 command_name(c->command), remedy,
                 may_be_decimal ? ". If it is one number, decimals take a point, as in 0.85" : "");
}

static int set_named(Case *c, const char *name, const char *value, Origin origin) {
  const Option *option = option_find(c->command, name);
  if (option == NULL && c->command != COMMAND_EXACT && petsc_option_claims(name))
    return petsc_option_set(&c->petsc, name, value, origin);
  if (option == NULL) return refuse_unknown(c, name, origin);
  if (case_origin(c, name).kind > origin.kind) return 0;
  const int code = option_parse(option, value, option_field(option, c));
  if (code != 0) return is_unwanted_list(option, value) ? refuse_list(c, option, value) : code;
  c->origins[option_index(name)] = origin;
  return 0;
}

int case_set(Case *c, const char *name, const char *value, Origin origin) {
  char normal[OPTION_NAME_SIZE];
  option_normalise(name, normal);
  return set_named(c, normal, value, origin) == 0 ? 0 : locate_error(c, name, origin);
}

bool case_body_is(const Case *c, const char *name) { return strcasecmp(c->body, name) == 0; }

const char *case_shape_option(const Case *c) {
  if (case_given(c, "wing")) return "wing";
  return case_given(c, "grid") ? "grid" : "body";
}

bool case_has_shape(const Case *c) { return case_given(c, case_shape_option(c)); }

bool case_is_wedge_or_cone(const Case *c) {
  return case_body_is(c, "wedge") || case_body_is(c, "cone");
}

bool case_restart_is_auto(const Case *c) { return strcasecmp(c->restart, "auto") == 0; }

json_t *case_to_json(const Case *c) {
  json_t *object = json_object();
  int code = 0;
  for (const Option *option = option_table; option < option_table + option_count; option++)
    if (option_applies(option, c->command))
      code |=
          json_put(object, option->name,
                   option_to_json(option, option_field(option, c), case_given(c, option->name)));
  for (int index = 0; index < c->petsc.count; index++)
    code |= json_put_text(object, c->petsc.at[index].name, c->petsc.at[index].value);
  if (code == 0) return object;
  json_decref(object);
  return NULL;
}
