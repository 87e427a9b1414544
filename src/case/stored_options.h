// A checkpoint stores the options that its run was given, so `-restart FILE` needs no others.
#ifndef OGIVE_CASE_STORED_OPTIONS_H
#define OGIVE_CASE_STORED_OPTIONS_H

#include "case/fields.h"
#include "case/settings.h"

// Release the record even on failure.
int case_record_options(const Case *c, OptionRecord *record);
// Sets the stored options as if they came from a case file. May remove some from `stored`.
int case_adopt_stored(json_t *stored, Case *c);

#endif
