// The words that name the commands and the values of choice options. Each list of choices is in its
// enum's order, and ends with NULL.
#ifndef OGIVE_CASE_OPTIONS_CHOICES_H
#define OGIVE_CASE_OPTIONS_CHOICES_H

#include "physics/turbulence/models.h"

typedef enum { DOMAIN_FULL, DOMAIN_FOREBODY } DomainChoice;
typedef enum {
  MARCH_CHOICE_AUTO,
  MARCH_CHOICE_UPWIND, // from here on, in the order of MarchScheme
  MARCH_CHOICE_MACCORMACK,
  MARCH_CHOICE_STREAM_SURFACE
} MarchChoice;

typedef enum { FORMAT_PLOT3D, FORMAT_CGNS } FileFormat;
typedef enum { EXACT_ISENTROPIC, EXACT_NORMAL, EXACT_EXPANSION, EXACT_WEDGE, EXACT_CONE } ExactKind;

extern const char *const domain_names[];
extern const char *const march_scheme_names[];
extern const char *const wall_scheme_names[];
extern const char *const shock_names[];
extern const char *const form_names[];
extern const char *const outer_names[];
extern const char *const correction_names[];
extern const char *const stepper_names[];
extern const char *const format_names[];
extern const char *const isa_names[];
extern const char *const exact_kind_names[];
extern const char *const trailing_edge_names[]; // by EdgeChoice

// The program's commands.
typedef enum {
  COMMAND_SOLVE,
  COMMAND_MARCH,
  COMMAND_SWEEP,
  COMMAND_REFINE,
  COMMAND_GRID,
  COMMAND_EXACT,
  COMMAND_COUNT
} Command;

const char *command_name(Command command);
// Refuses an unknown name, with a suggestion.
int command_find(const char *name, Command *command);

#endif
