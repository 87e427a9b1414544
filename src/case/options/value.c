#include "case/options/value.h"

#include "base/error.h"
#include "base/json_values.h"
#include "base/number.h"
#include "base/path.h"
#include "case/options/suggest.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { WORD_SIZE = 128 };

static const char *const switch_words[][2] = {
    {"off", "on"}, {"false", "true"}, {"no", "yes"}, {"0", "1"}};

// 0 or 1, or -1 for any other text.
static int switch_value(const char *text) {
  for (size_t pair = 0; pair < sizeof switch_words / sizeof *switch_words; pair++)
    for (int value = 0; value < 2; value++)
      if (strcasecmp(text, switch_words[pair][value]) == 0) return value;
  return -1;
}

bool option_is_switch_word(const char *text) { return switch_value(text) >= 0; }

static int parse_switch(const char *text, bool *value) {
  if (text != NULL && switch_value(text) < 0)
    return FAILURE(ERROR_INPUT, "'%s' is neither on nor off", text);
  *value = text == NULL || switch_value(text) == 1;
  return 0;
}

static int check_range(const Option *option, double value) {
  if (value >= option->least && value <= option->most) return 0;
  return FAILURE(ERROR_INPUT, "%.15g is out of range; give a value from %g to %g", value,
                 option->least, option->most);
}

static int parse_number(const char *text, double *value) {
  if (number_parse(text, value)) {
    *value += 0.0; // -0 would show in names and tables
    return 0;
  }
  return FAILURE(ERROR_INPUT,
                 "'%s' is not a finite number; write it as in 0.85 or 1e-8, without units", text);
}

static int parse_real(const Option *option, const char *text, double *value) {
  double number = 0;
  TRY(parse_number(text, &number));
  TRY(check_range(option, number));
  *value = number;
  return 0;
}

static int parse_integer(const Option *option, const char *text, long *value) {
  double number = 0;
  if (!number_parse(text, &number) || number != floor(number))
    return FAILURE(ERROR_INPUT, "'%s' is not a whole number; give one from %g to %g", text,
                   option->least, option->most);
  TRY(check_range(option, number));
  *value = (long)number;
  return 0;
}

// Returns the number of words, or 0 if there are too many or one is too long.
static int split(const char *text, const char *separators, char (*words)[WORD_SIZE], int most) {
  for (int count = 0; count < most; count++) {
    const size_t length = strcspn(text, separators);
    if (length >= WORD_SIZE) return 0;
    memcpy(words[count], text, length);
    words[count][length] = '\0';
    if (text[length] == '\0') return count + 1;
    text += length + 1;
  }
  return 0;
}

// Seconds, or SLURM's M:SS, H:MM:SS and D-H:MM:SS.
static int parse_duration(const Option *option, const char *text, double *value) {
  static const double units[] = {1, 60, 3600, 86400}, limits[] = {60, 60, 24, INFINITY};
  double seconds = 0;
  if (!number_parse(text, &seconds)) {
    char words[4][WORD_SIZE];
    const int count = split(text, "-:", words, 4);
    const char *dash = strrchr(text, '-');
    bool valid = count >= 2 && dash == (count == 4 ? text + strlen(words[0]) : NULL);
    seconds = 0;
    for (int place = 0; valid && place < count; place++) {
      double part = 0;
      valid = number_parse(words[count - 1 - place], &part) &&
              (place == count - 1 || part < limits[place]);
      seconds += part * units[place];
    }
    if (!valid)
      return FAILURE(ERROR_INPUT, "'%s' is not a duration; give seconds or H:MM:SS", text);
  }
  TRY(check_range(option, seconds));
  *value = seconds;
  return 0;
}

typedef struct {
  NumberList list;
  bool of_range[LIST_LIMIT];
} ParsedList;

// Ranges may overlap, as 0:2:1,0:-2:-1 do, and a shared value counts once. Single numbers that
// repeat are kept, and the user of the list decides whether that is an error.
static int list_append(const Option *option, double value, bool of_range, ParsedList *parsed) {
  NumberList *list = &parsed->list;
  TRY(check_range(option, value));
  for (int index = 0; index < list->count; index++)
    if (list->values[index] == value && (of_range || parsed->of_range[index])) return 0;
  if (list->count == LIST_LIMIT)
    return FAILURE(ERROR_INPUT, "more than %d values; use a coarser step", LIST_LIMIT);
  parsed->of_range[list->count] = of_range;
  list->values[list->count++] = value;
  return 0;
}

static int list_append_item(const Option *option, const char *item, ParsedList *list) {
  char words[3][WORD_SIZE];
  const int count = split(item, ":", words, 3);
  double first = 0, last = 0, step = 0;
  if (count == 1 && number_parse(words[0], &first))
    return list_append(option, first + 0.0, false, list);
  if (count != 3 || !number_parse(words[0], &first) || !number_parse(words[1], &last) ||
      !number_parse(words[2], &step))
    return FAILURE(ERROR_INPUT,
                   "'%s' is neither a finite number nor a range; write a list as 0.5,0.7 and a "
                   "range as first:last:step",
                   item);
  if (step == 0 || (last - first) * step < 0 || (first != last && fabs(step) > fabs(last - first)))
    return FAILURE(ERROR_INPUT, "steps of %g do not lead from %g to %g; write first:last:step",
                   step, first, last);
  if ((last - first) / step > LIST_LIMIT)
    return FAILURE(ERROR_INPUT, "more than %d values; use a coarser step", LIST_LIMIT);
  for (int index = 0; index <= (last - first) / step + 1e-9; index++) {
    // Rounded to 12 decimals, 0.7 + 0.1 is the same number as a typed 0.8.
    TRY(list_append(option, round((first + index * step) * 1e12) / 1e12 + 0.0, true, list));
  }
  return 0;
}

static int parse_list(const Option *option, const char *text, NumberList *value) {
  ParsedList parsed = {0};
  for (;; text++) {
    char item[WORD_SIZE];
    const size_t length = strcspn(text, ",");
    if (length >= sizeof item) return FAILURE(ERROR_INPUT, "'%.40s...' is too long", text);
    (void)snprintf(item, sizeof item, "%.*s", (int)length, text);
    TRY(list_append_item(option, item, &parsed));
    text += length;
    if (*text == '\0') break;
  }
  *value = parsed.list;
  return 0;
}

static int parse_cells(const Option *option, const char *text, CellCounts *value) {
  char words[3][WORD_SIZE];
  long cells[3] = {0, 0, 0};
  const int count = split(text, "xX*,", words, 3);
  double number = 0;
  if (count == 0 || !number_parse(words[0], &number) || !number_parse(words[count - 1], &number))
    return FAILURE(ERROR_INPUT, "'%s' is not a cell count; write it as in 256x128 or 192x32x48",
                   text);
  for (int index = 0; index < count; index++)
    TRY(parse_integer(option, words[index], &cells[index]));
  *value = (CellCounts){(int)cells[0], (int)cells[1], (int)cells[2]};
  return 0;
}

static int parse_slice(const Option *option, const char *text, Pair *value) {
  char words[2][WORD_SIZE];
  long part = 0, parts = 0;
  if (split(text, "/", words, 2) != 2 || parse_integer(option, words[0], &part) != 0 ||
      parse_integer(option, words[1], &parts) != 0 || part > parts)
    return FAILURE(ERROR_INPUT, "'%s' is not a slice; write K/N with K from 1 to N, as in 2/8",
                   text);
  *value = (Pair){(int)part, (int)parts};
  return 0;
}

void option_list_choices(const Option *option, char *text, size_t size) {
  text[0] = '\0';
  for (const char *const *choice = option->choices; *choice != NULL; choice++) {
    const size_t used = strlen(text);
    (void)snprintf(text + used, size - used, "%s%s", used > 0 ? ", " : "", *choice);
  }
}

static int parse_choice(const Option *option, const char *text, int *value) {
  Suggestion suggestion = {.word = text};
  for (int index = 0; option->choices[index] != NULL; index++) {
    if (strcasecmp(text, option->choices[index]) == 0) {
      *value = index;
      return 0;
    }
    suggestion_offer(&suggestion, option->choices[index]);
  }
  char choices[256];
  option_list_choices(option, choices, sizeof choices);
  if (suggestion.best[0] == '\0')
    return FAILURE(ERROR_INPUT, "'%s' is unknown; choose one of %s", text, choices);
  return FAILURE(ERROR_INPUT, "'%s' is unknown; did you mean %s? The choices are %s", text,
                 suggestion.best, choices);
}

static int parse_path(const char *text, char *value) {
  // The rest is left for the names of files in a run's folder.
  if (strlen(text) >= PATH_SIZE / 2)
    return FAILURE(ERROR_INPUT, "the value is over %d bytes long; shorten it", PATH_SIZE / 2 - 1);
  memmove(value, text, strlen(text) + 1);
  return 0;
}

int option_parse(const Option *option, const char *text, void *field) {
  if (option->type == VALUE_SWITCH) return parse_switch(text, field);
  if (text == NULL || text[0] == '\0')
    return FAILURE(ERROR_INPUT, "a value is missing; give it one (%s)", option->help);
  switch (option->type) {
  case VALUE_INTEGER: return parse_integer(option, text, field);
  case VALUE_REAL: return parse_real(option, text, field);
  case VALUE_DURATION: return parse_duration(option, text, field);
  case VALUE_LIST: return parse_list(option, text, field);
  case VALUE_CELLS: return parse_cells(option, text, field);
  case VALUE_SLICE: return parse_slice(option, text, field);
  case VALUE_CHOICE: return parse_choice(option, text, field);
  default: return parse_path(text, field);
  }
}

static size_t field_size(ValueType type) {
  switch (type) {
  case VALUE_SWITCH: return sizeof(bool);
  case VALUE_INTEGER: return sizeof(long);
  case VALUE_LIST: return sizeof(NumberList);
  case VALUE_CELLS: return sizeof(CellCounts);
  case VALUE_SLICE: return sizeof(Pair);
  case VALUE_CHOICE: return sizeof(int);
  case VALUE_TEXT:
  case VALUE_PATH: return PATH_SIZE;
  default: return sizeof(double);
  }
}

void option_clear(const Option *option, void *field) { memset(field, 0, field_size(option->type)); }

json_t *number_list_to_json(const NumberList *list) {
  json_t *array = json_array();
  for (int index = 0; index < list->count; index++) {
    if (json_array_append_new(array, json_real(list->values[index])) == 0) continue;
    json_decref(array);
    return NULL;
  }
  return array;
}

json_t *cells_to_json(CellCounts cells) {
  if (cells.second == 0) return json_sprintf("%d", cells.first);
  if (cells.third == 0) return json_sprintf("%dx%d", cells.first, cells.second);
  return json_sprintf("%dx%dx%d", cells.first, cells.second, cells.third);
}

static json_t *slice_to_json(Pair slice) {
  return json_sprintf("%d/%d", slice.first, slice.second);
}

json_t *option_to_json(const Option *option, const void *field, bool given) {
  static const char cleared[sizeof(NumberList)];
  if (option->fallback == NULL && !given && memcmp(field, cleared, field_size(option->type)) == 0)
    return json_null();
  switch (option->type) {
  case VALUE_SWITCH: return json_boolean(*(const bool *)field);
  case VALUE_INTEGER: return json_integer(*(const long *)field);
  case VALUE_LIST: return number_list_to_json(field);
  case VALUE_CELLS: return cells_to_json(*(const CellCounts *)field);
  case VALUE_SLICE: return slice_to_json(*(const Pair *)field);
  case VALUE_CHOICE: return json_string(option->choices[*(const int *)field]);
  case VALUE_TEXT:
  case VALUE_PATH: return json_any_text(field);
  default: return json_number_or_null(*(const double *)field);
  }
}
