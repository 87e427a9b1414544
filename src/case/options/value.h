// One option: its description, where it was set, and its value from text and to JSON.
#ifndef OGIVE_CASE_OPTIONS_VALUE_H
#define OGIVE_CASE_OPTIONS_VALUE_H

#include <jansson.h>
#include <stdbool.h>
#include <stddef.h>

// Where an option was set. A later kind overrides an earlier one.
typedef enum { FROM_DEFAULT, FROM_FILE, FROM_COMMAND_LINE } OriginKind;

typedef struct {
  OriginKind kind;
  int line; // in the case file; 0 if there is none to name
} Origin;

enum { LIST_LIMIT = 1000 };

typedef struct {
  int count;
  double values[LIST_LIMIT];
} NumberList;

// Two whole numbers, as in 2/8. Zero means not given.
typedef struct {
  int first, second;
} Pair;

// One to three counts, as in 192x32x48. Zero means not given.
typedef struct {
  int first, second, third;
} CellCounts;

typedef enum {
  VALUE_SWITCH,   // bool
  VALUE_INTEGER,  // long
  VALUE_REAL,     // double
  VALUE_DURATION, // double, in seconds
  VALUE_LIST,     // NumberList
  VALUE_CELLS,    // CellCounts
  VALUE_SLICE,    // Pair
  VALUE_CHOICE,   // int
  VALUE_PATH,     // char[PATH_SIZE]
  VALUE_TEXT,     // the same, but it names no file
} ValueType;

// Rows may share a name if they share no command.
typedef struct {
  const char *name;
  ValueType type;
  unsigned commands; // a bit for each Command that takes it
  size_t offset;     // of its field in a Case
  const char *help;
  const char *fallback;  // the default as a user would type it, or NULL
  const char *automatic; // without a fallback: the default, described in words
  double least, most;
  const char *const *choices; // ends with NULL
} Option;

// On failure the field is unchanged, and the message does not name the option.
int option_parse(const Option *option, const char *text, void *field);
void option_clear(const Option *option, void *field);
// JSON null for an option that has no value: no default, not `given`, and none derived since.
json_t *option_to_json(const Option *option, const void *field, bool given);
json_t *number_list_to_json(const NumberList *list);
json_t *cells_to_json(CellCounts cells);
// The choices, separated by commas.
void option_list_choices(const Option *option, char *text, size_t size);
// Whether the text is one of a switch's words, such as "on" or "false".
bool option_is_switch_word(const char *text);

#endif
