#include "case/input.h"

#include "base/error.h"
#include "base/text.h"
#include "case/case.h"
#include "case/options/table.h"
#include "mesh/grid.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <yaml.h>

// A case file: one flat YAML mapping from option names to values, or to lists of numbers.

enum {
  FILE_SIZE_LIMIT = 1 << 20,
  TEXT_SIZE = 32 * LIST_LIMIT,
  KEY_LIMIT = OPTION_LIMIT + PETSC_OPTION_LIMIT,
};

typedef struct {
  Case *c;
  yaml_parser_t parser;
  yaml_event_t event; // the latest
  int key_count;
  struct {
    char name[OPTION_NAME_SIZE];
    int line;
  } keys[KEY_LIMIT];
} Reader;

static int line_of(const Reader *reader) { return (int)reader->event.start_mark.line + 1; }

static const char *scalar_of(const Reader *reader) {
  return (const char *)reader->event.data.scalar.value;
}

static int refuse_here(const Reader *reader, const char *problem) {
  return FAILURE(ERROR_INPUT, "%s, line %d: %s; write one 'name: value' on each line",
                 reader->c->file, line_of(reader), problem);
}

static int advance(Reader *reader) {
  yaml_event_delete(&reader->event);
  if (yaml_parser_parse(&reader->parser, &reader->event)) return 0;
  const yaml_parser_t *parser = &reader->parser;
  if (parser->error == YAML_MEMORY_ERROR) return FAILURE(ERROR_SYSTEM, "out of memory");
  // The parser notices a missing colon or quote some lines after the mistake.
  const bool began_earlier = parser->error == YAML_SCANNER_ERROR && parser->context != NULL;
  const size_t line = began_earlier ? parser->context_mark.line : parser->problem_mark.line;
  return FAILURE(ERROR_INPUT,
                 "%s, line %zu: not YAML (%s); write one 'name: value' on each line, unindented, "
                 "with a space after the colon",
                 reader->c->file, line + 1, parser->problem);
}

static int append_scalar(const Reader *reader, char value[TEXT_SIZE]) {
  if (reader->event.type != YAML_SCALAR_EVENT)
    return refuse_here(reader, "a case file is flat, with no nested keys or aliases");
  const size_t used = strlen(value), length = reader->event.data.scalar.length;
  if (used + length + 2 > TEXT_SIZE || strlen(scalar_of(reader)) != length)
    return refuse_here(reader, "the value is too long, or holds a NUL");
  (void)snprintf(value + used, TEXT_SIZE - used, "%s%s", used > 0 ? "," : "", scalar_of(reader));
  return 0;
}

// A YAML sequence becomes the comma-separated list that the command line would hold.
static int read_value(Reader *reader, char value[TEXT_SIZE]) {
  value[0] = '\0';
  TRY(advance(reader));
  if (reader->event.type != YAML_SEQUENCE_START_EVENT) return append_scalar(reader, value);
  for (;;) {
    TRY(advance(reader));
    if (reader->event.type == YAML_SEQUENCE_END_EVENT) return 0;
    TRY(append_scalar(reader, value));
  }
}

static int remember_key(Reader *reader, const char *name, int line) {
  for (int index = 0; index < reader->key_count; index++)
    if (strcmp(reader->keys[index].name, name) == 0)
      return FAILURE(ERROR_INPUT, "%s, line %d: %s: duplicate key, first set on line %d; keep one",
                     reader->c->file, line, name, reader->keys[index].line);
  if (reader->key_count == KEY_LIMIT) return refuse_here(reader, "too many keys");
  (void)snprintf(reader->keys[reader->key_count].name, OPTION_NAME_SIZE, "%s", name);
  reader->keys[reader->key_count++].line = line;
  return 0;
}

// One file serves solve, sweep, refine and grid: each command ignores the keys that only the others
// use.
static bool is_for_another_command(Command command, const char *name) {
  if (command == COMMAND_MARCH) return false;
  if (command == COMMAND_GRID && petsc_option_claims(name)) return true;
  if (option_find(command, name) != NULL) return false;
  return option_find(COMMAND_SWEEP, name) != NULL || option_find(COMMAND_REFINE, name) != NULL ||
         (command == COMMAND_GRID && option_find(COMMAND_SOLVE, name) != NULL);
}

static bool names_a_path(const Option *option, const char *value) {
  if (option == NULL || option->type != VALUE_PATH || value[0] == '\0') return false;
  if (strcmp(option->name, "body") == 0) return !grid_body_is_built_in(value);
  return strcmp(option->name, "restart") != 0 || strcasecmp(value, "auto") != 0;
}

static void resolve_path(const char *case_file, char value[TEXT_SIZE]) {
  const Path path = path_beside(case_file, value);
  const size_t size = strlen(path.text) + 1;
  // Otherwise option_parse refuses the path as too long.
  if (size < TEXT_SIZE) memcpy(value, path.text, size);
}

// YAML's null, which programs write for an option that keeps its default.
static bool is_null(const Reader *reader) {
  return reader->event.type == YAML_SCALAR_EVENT &&
         reader->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
         (strcmp(scalar_of(reader), "~") == 0 || strcasecmp(scalar_of(reader), "null") == 0);
}

static int read_entry(Reader *reader) {
  if (reader->event.type != YAML_SCALAR_EVENT) return refuse_here(reader, "a key is expected");
  const Origin origin = {FROM_FILE, line_of(reader)};
  char name[OPTION_NAME_SIZE], value[TEXT_SIZE];
  option_normalise(scalar_of(reader) + strspn(scalar_of(reader), "-"), name);
  TRY(remember_key(reader, name, origin.line));
  TRY(read_value(reader, value));

  Case *c = reader->c;
  if (is_for_another_command(c->command, name)) return 0;
  if (is_null(reader) && option_find(c->command, name) != NULL) return 0;
  if (names_a_path(option_find(c->command, name), value)) resolve_path(c->file, value);
  return case_set(c, name, value, origin);
}

static int read_document(Reader *reader) {
  TRY(advance(reader)); // the start of the YAML stream
  TRY(advance(reader));
  if (reader->event.type == YAML_STREAM_END_EVENT) return 0; // comments only
  TRY(advance(reader));
  if (reader->event.type != YAML_MAPPING_START_EVENT)
    return refuse_here(reader, "this is not a case file (a coordinate file goes after -body)");
  for (;;) {
    TRY(advance(reader));
    if (reader->event.type == YAML_MAPPING_END_EVENT) break;
    TRY(read_entry(reader));
  }
  TRY(advance(reader)); // the document's end
  TRY(advance(reader));
  if (reader->event.type == YAML_STREAM_END_EVENT) return 0;
  return refuse_here(reader, "a second document begins, but a file holds one case");
}

// YAML forbids control characters and most tabs. In a flat file, either can be replaced by a space.
static void blank_out_controls(Text *text) {
  unsigned char *bytes = (unsigned char *)text->data;
  for (size_t index = 0; index < text->size; index++) {
    // U+0080 to U+00A0: the upper controls, and the no-break space.
    if (bytes[index] == 0xC2 && bytes[index + 1] <= 0xA0) bytes[index] = bytes[index + 1] = ' ';
    if ((bytes[index] < ' ' && bytes[index] != '\n') || bytes[index] == 0x7F) bytes[index] = ' ';
  }
}

int case_read_file(Case *c, const char *path) {
  if (strlen(path) >= PATH_SIZE / 2)
    return FAILURE(ERROR_INPUT, "the case file's path is over %d bytes long", PATH_SIZE / 2 - 1);
  Text text = {0};
  TRY(text_read(path, FILE_SIZE_LIMIT, &text));
  (void)snprintf(c->file, sizeof c->file, "%s", path);
  blank_out_controls(&text);

  Reader reader = {.c = c};
  int code = yaml_parser_initialize(&reader.parser) ? 0 : FAILURE(ERROR_SYSTEM, "out of memory");
  if (code == 0) {
    yaml_parser_set_input_string(&reader.parser, (const unsigned char *)text.data, text.size);
    code = read_document(&reader);
    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
  }
  text_release(&text);
  return code;
}

// The command line: options in the forms -name value, --name value and --name=value, and one
// positional argument, which is the case file or the kind of exact solution.

static const Origin typed = {FROM_COMMAND_LINE, 0};

// A dash before a digit or a point begins a negative number instead.
static bool is_option(const char *word) {
  return word[0] == '-' && (word[1] == '-' || isalpha((unsigned char)word[1]));
}

static bool is_case_file_name(const char *word) {
  const char *extension = strrchr(word, '.');
  return extension != NULL &&
         (strcasecmp(extension, ".yaml") == 0 || strcasecmp(extension, ".yml") == 0);
}

static bool takes_value(const Case *c, const char *name, const char *next) {
  if (next == NULL || is_option(next)) return false;
  const Option *option = option_find(c->command, name);
  if (option == NULL) return !is_case_file_name(next); // a PETSc option may be a bare switch
  return option->type != VALUE_SWITCH || option_is_switch_word(next);
}

// `next` is the following word, if any; `used_next` tells whether it was the value.
static int read_option(Case *c, const char *word, const char *next, bool *used_next) {
  char spelling[OPTION_NAME_SIZE], name[OPTION_NAME_SIZE];
  word += word[1] == '-' ? 2 : 1;
  const char *equals = strchr(word, '=');
  (void)snprintf(spelling, sizeof spelling, "%.*s", (int)strcspn(word, "="), word);
  option_normalise(spelling, name);
  if (case_origin(c, name).kind == FROM_COMMAND_LINE)
    return case_refuse(c, name, "given twice; keep one");
  *used_next = equals == NULL && takes_value(c, name, next);
  return case_set(c, spelling, equals != NULL ? equals + 1 : (*used_next ? next : NULL), typed);
}

static int refuse_if_meant_as_option(const Case *c, const char *word) {
  static const char en_dash[] = "\xE2\x80\x93", em_dash[] = "\xE2\x80\x94";
  if (access(word, F_OK) == 0 && is_case_file_name(word)) return 0;
  if (strncmp(word, en_dash, 3) == 0 || strncmp(word, em_dash, 3) == 0)
    return FAILURE(ERROR_INPUT, "'%s' begins with a typographic dash; did you mean -%s?", word,
                   word + 3);
  char name[OPTION_NAME_SIZE];
  option_normalise(word, name);
  name[strcspn(name, "=")] = '\0';
  if (option_find(c->command, name) != NULL || (petsc_option_claims(name) && !strchr(word, '.')))
    return FAILURE(ERROR_INPUT, "'%s' lacks its dash; did you mean -%s?", word, word);
  return 0;
}

static int read_bare_word(Case *c, const char *word, const char **bare) {
  TRY(refuse_if_meant_as_option(c, word));
  const bool exact = c->command == COMMAND_EXACT;
  if (*bare != NULL || (!exact && !is_case_file_name(word) && access(word, F_OK) != 0))
    return FAILURE(ERROR_INPUT,
                   "'%s' is neither an option's value nor %s; an option takes one value, as in "
                   "-body naca0012, and a list has no spaces",
                   word, exact ? "the one kind of solution" : "the one case file");
  *bare = word;
  return 0;
}

int case_read_arguments(Case *c, int count, char *const *arguments) {
  const char *bare = NULL;
  for (int index = 0; index < count; index++) {
    const char *word = arguments[index], *next = index + 1 < count ? arguments[index + 1] : NULL;
    bool used_next = false;
    TRY(is_option(word) ? read_option(c, word, next, &used_next) : read_bare_word(c, word, &bare));
    index += used_next;
  }
  if (bare == NULL) return 0;
  if (c->command != COMMAND_EXACT) return case_read_file(c, bare);
  (void)snprintf(c->kind, sizeof c->kind, "%s", bare);
  return 0;
}
