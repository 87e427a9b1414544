// The option table.
#ifndef OGIVE_CASE_OPTIONS_TABLE_H
#define OGIVE_CASE_OPTIONS_TABLE_H

#include "case/fields.h"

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

static inline void *option_field(const Option *option, const Case *c) {
  return (char *)c + option->offset;
}

#endif
