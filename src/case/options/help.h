// Prints the option table, for -help and for the manual.
#ifndef OGIVE_CASE_OPTIONS_HELP_H
#define OGIVE_CASE_OPTIONS_HELP_H

#include "case/options/choices.h"

#include <stdio.h>

// One command's options as plain text.
void help_print_options(FILE *stream, Command command);
// Every option as the Markdown table in docs/options.md.
void help_print_markdown(FILE *stream);

#endif
