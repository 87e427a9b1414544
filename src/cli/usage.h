// -help and -version.
#ifndef OGIVE_CLI_USAGE_H
#define OGIVE_CLI_USAGE_H

#include "case/options/choices.h"

typedef enum {
  TOPIC_NONE,
  TOPIC_VERSION,
  TOPIC_PROGRAM,
  TOPIC_COMMAND,
  TOPIC_OPTIONS, // `ogive help options`: the table in docs/options.md
} Topic;

// Which help, if any, the command-line arguments ask for. Sets `command` for TOPIC_COMMAND.
Topic usage_topic(int count, char *const *words, Command *command);
void usage_print(Topic topic, Command command);

#endif
