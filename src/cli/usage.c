#include "cli/usage.h"

#include "api/commands.h"
#include "case/options/help.h"
#include "ogive.h"

#include <string.h>

// Whether an argument is the flag `name`. Only the first may omit its dash: a later one without a
// dash is an option's value.
static bool is_flag(char *const *words, int index, const char *name) {
  const size_t dashes = strspn(words[index], "-");
  return (dashes > 0 || index == 0) && strcasecmp(words[index] + dashes, name) == 0;
}

Topic usage_topic(int count, char *const *words, Command *command) {
  for (int index = 0; index < count; index++) {
    if (is_flag(words, index, "version")) return TOPIC_VERSION;
    if (!is_flag(words, index, "help") && !is_flag(words, index, "h")) continue;
    const char *subject = words[index == 0 && count > 1 ? 1 : 0];
    if (strcasecmp(subject, "options") == 0) return TOPIC_OPTIONS;
    return command_find(subject, command) == 0 ? TOPIC_COMMAND : TOPIC_PROGRAM;
  }
  return TOPIC_NONE;
}

static void print_program(void) {
  puts("Ogive solves inviscid and viscous compressible flow, in serial or under mpirun.\n");
  for (int command = 0; command < COMMAND_COUNT; command++)
    printf("  ogive %-6s %-21s  %s\n", command_name((Command)command),
           command_table[command].arguments, command_table[command].purpose);
  printf("\nA first run:\n  ogive solve %s\n\n", command_table[COMMAND_SOLVE].example);
  puts("ogive COMMAND -help lists a command's options, and ogive-plot DIR draws a run.\n"
       "Exit codes: 0 done, 1 the system failed, 2 bad input, 3 unconverged, 4 diverged,\n"
       "5 interrupted.");
}

static void print_command(Command command) {
  const CommandEntry *entry = &command_table[command];
  const char *name = command_name(command);
  printf("Usage: ogive %s %s\n  %s\n\nExample:\n  ogive %s %s\n\nOptions:\n", name,
         entry->arguments, entry->purpose, name, entry->example);
  help_print_options(stdout, command);
  if (entry->serial) return;
  puts("\nA case file is flat YAML with the same names, without the dash; the command "
       "line\noverrides it. PETSc's options, such as -log_view and -ksp_monitor, pass through.");
}

void usage_print(Topic topic, Command command) {
  switch (topic) {
  case TOPIC_VERSION: printf("ogive %s\n", OGIVE_VERSION); break;
  case TOPIC_COMMAND: print_command(command); break;
  case TOPIC_OPTIONS: help_print_markdown(stdout); break;
  default: print_program();
  }
}
