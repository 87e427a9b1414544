// Reads a case's options from the command line and from a case file.
#ifndef OGIVE_CASE_INPUT_H
#define OGIVE_CASE_INPUT_H

#include "case/fields.h"

// Reads a case file. Options set on the command line override the file's.
int case_read_file(Case *c, const char *path);

// Reads the arguments after the command's name, and the case file that they may name.
int case_read_arguments(Case *c, int count, char *const *arguments);

#endif
