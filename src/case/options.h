// The option table, and the reading and writing of one option's value.
#ifndef OGIVE_CASE_OPTIONS_H
#define OGIVE_CASE_OPTIONS_H

#include "case/case.h"

#include <stddef.h>

typedef enum {
  VALUE_SWITCH,   // bool
  VALUE_INTEGER,  // long
  VALUE_REAL,     // double
  VALUE_DURATION, // double, in seconds
  VALUE_LIST,     // NumberList
  VALUE_CELLS,    // Pair
  VALUE_SLICE,    // Pair
  VALUE_CHOICE,   // int
  VALUE_PATH,     // char[PATH_SIZE]
} ValueType;

// Rows may share a name if they share no command.
typedef struct {
  const char *name;
  ValueType type;
  unsigned commands; // a bit for each Command that takes it
  size_t offset;     // of its field in a Case
  const char *help;
  const char *fallback;  // the default as a user would type it, or NULL
  const char *automatic; // without a fallback: what happens instead, in words
  double least, most;
  const char *const *choices; // ends with NULL
} Option;

extern const Option option_table[];
extern const int option_count;

static inline bool option_applies(const Option *option, Command command) {
  return (option->commands >> command & 1U) != 0;
}

enum { OPTION_NAME_SIZE = 80 };
// Names match in any letter case, and with hyphens or spaces for underscores.
void option_normalise(const char *typed, char name[OPTION_NAME_SIZE]);
// The row of that name for this command, or NULL.
const Option *option_find(Command command, const char *name);
// The first row of that name for any command, or -1.
int option_index(const char *name);

// On failure the field is unchanged, and the message does not name the option.
int option_parse(const Option *option, const char *text, Case *c);
void option_clear(const Option *option, Case *c);
json_t *option_to_json(const Option *option, const Case *c);
// The choices, separated by commas.
void option_list_choices(const Option *option, char *text, size_t size);
// Whether the text is one of a switch's words, such as "on" or "false".
bool option_is_switch_word(const char *text);

// Puts the option and where it was set before the latest error's text, and returns ERROR_INPUT.
int case_blame(const Case *c, const char *name, Origin origin);

#endif
