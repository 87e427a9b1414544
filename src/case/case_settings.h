// Converts a finished case to its command's settings.
#ifndef OGIVE_CASE_CASE_SETTINGS_H
#define OGIVE_CASE_CASE_SETTINGS_H

#include "case/fields.h"
#include "case/settings.h"

// `ranks` is the partition that PETSc's options ask for. Release the settings even on failure.
int case_settings_create(const Case *c, const int *ranks, CommandSettings *settings);
// The settings of the command's own run; NULL for `exact`.
RunSettings *case_settings_run(Command command, CommandSettings *settings);
void case_settings_release(Command command, CommandSettings *settings);

#endif
