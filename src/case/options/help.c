#include "case/options/help.h"

#include "case/options/table.h"

#include <string.h>

enum { INDENT = 26, WIDTH = 80, TEXT_SIZE = 640 };

static const char *const placeholders[] = {
    [VALUE_SWITCH] = "[on|off]", [VALUE_INTEGER] = "N",   [VALUE_REAL] = "X",
    [VALUE_DURATION] = "TIME",   [VALUE_LIST] = "LIST",   [VALUE_CELLS] = "NIxNJ",
    [VALUE_SLICE] = "K/N",       [VALUE_CHOICE] = "WORD", [VALUE_PATH] = "NAME",
    [VALUE_TEXT] = "TEXT"};

static void describe_values(const Option *option, char *text, size_t size) {
  const char *form = "";
  switch (option->type) {
  case VALUE_CHOICE: option_list_choices(option, text, size); return;
  case VALUE_DURATION: (void)snprintf(text, size, "seconds or H:MM:SS"); return;
  case VALUE_SWITCH:
  case VALUE_SLICE:
  case VALUE_TEXT:
  case VALUE_PATH: text[0] = '\0'; return;
  case VALUE_LIST: form = "a,b,c or first:last:step, each "; break;
  case VALUE_CELLS: form = "each "; break;
  default: break;
  }
  (void)snprintf(text, size, "%s%g to %g", form, option->least, option->most);
}

static const char *default_of(const Option *option) {
  if (option->fallback != NULL) return option->fallback;
  return option->automatic != NULL ? option->automatic : "";
}

static void print_wrapped(FILE *stream, const char *text) {
  int column = INDENT;
  while (*text != '\0') {
    const int length = (int)strcspn(text, " ");
    if (column > INDENT && column + 1 + length > WIDTH)
      column = fprintf(stream, "\n%*s", INDENT, "") - 1;
    column += fprintf(stream, "%s%.*s", column > INDENT ? " " : "", length, text);
    text += length + (text[length] == ' ');
  }
  fputc('\n', stream);
}

void help_print_options(FILE *stream, Command command) {
  for (const Option *option = option_table; option < option_table + option_count; option++) {
    if (!option_applies(option, command)) continue;
    char usage[OPTION_NAME_SIZE], values[256], text[TEXT_SIZE];
    const char *fallback = default_of(option);
    describe_values(option, values, sizeof values);
    (void)snprintf(usage, sizeof usage, "-%s %s", option->name, placeholders[option->type]);
    (void)snprintf(text, sizeof text, "%s%s%s%s%s%s", option->help, values[0] ? " (" : "", values,
                   values[0] ? ")" : "", fallback[0] ? "; default: " : "", fallback);
    fprintf(stream, "  %-*s", INDENT - 2, usage);
    print_wrapped(stream, text);
  }
}

void help_print_markdown(FILE *stream) {
  fputs("| option | meaning | values | default | commands |\n|---|---|---|---|---|\n", stream);
  for (const Option *option = option_table; option < option_table + option_count; option++) {
    char values[256];
    describe_values(option, values, sizeof values);
    fprintf(stream, "| `%s` | %s | %s | %s |", option->name, option->help,
            option->type == VALUE_SWITCH ? "on, off" : values, default_of(option));
    for (int command = 0; command < COMMAND_COUNT; command++)
      if (option_applies(option, (Command)command))
        fprintf(stream, " %s", command_name((Command)command));
    fputs(" |\n", stream);
  }
}
