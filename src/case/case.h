// What the user asks for: one command and the value of every option. A Case owns no memory, so it
// is copied by assignment. The table in options.c describes each field.
#ifndef OGIVE_CASE_CASE_H
#define OGIVE_CASE_CASE_H

#include <jansson.h>
#include <stdbool.h>

typedef enum {
  COMMAND_SOLVE,
  COMMAND_MARCH,
  COMMAND_SWEEP,
  COMMAND_REFINE,
  COMMAND_GRID,
  COMMAND_EXACT,
  COMMAND_COUNT
} Command;

enum { PATH_SIZE = 4096, LIST_LIMIT = 1000, OPTION_LIMIT = 96, PETSC_OPTION_LIMIT = 64 };

typedef struct {
  int count;
  double values[LIST_LIMIT];
} NumberList;

// Two whole numbers, as in 256x128 or 2/8. A zero was not given.
typedef struct {
  int first, second;
} Pair;

// A later kind wins over an earlier one.
typedef enum { FROM_DEFAULT, FROM_FILE, FROM_COMMAND_LINE } OriginKind;

typedef struct {
  OriginKind kind;
  int line; // in the case file; 0 if there is none to name
} Origin;

typedef struct {
  char name[64]; // without the dash
  char value[512];
  Origin origin;
} PetscOption;

typedef enum { DOMAIN_FULL, DOMAIN_FOREBODY } DomainChoice;
typedef enum {
  MARCH_CHOICE_AUTO,
  MARCH_CHOICE_UPWIND,
  MARCH_CHOICE_MACCORMACK,
  MARCH_CHOICE_STREAM_SURFACE
} MarchChoice;

// A text is empty, and a number zero, where it has neither been given nor has a fixed default.
// A choice is held as its place in the option's list, which is the value of the enum named here.
typedef struct {
  Command command;
  char kind[32];        // the word after `exact`
  char file[PATH_SIZE]; // the case file

  char body[PATH_SIZE], grid[PATH_SIZE];
  double thickness, angle, farfield;
  Pair cells;
  int domain; // DomainChoice

  double mach, alpha, gamma, cl;
  NumberList machs, alphas;               // `sweep`
  double pressure, temperature, altitude; // case_finish turns an altitude into the other two

  int scheme;  // Scheme; in `march`, MarchChoice
  int outer;   // OuterCondition
  int stepper; // Stepper
  int isa;
  long order, steps;
  bool vortex, local_steps;
  double cfl, time, tolerance;

  NumberList stations, subdivide; // `march`
  double axis_ratio, viscosity, smoothing, dx;
  int wall, form, shock;
  bool axisymmetric;

  bool strong; // `exact`
  long rays;

  bool warm_start;
  long ranks_per_point, levels;
  Pair slice;

  char output[PATH_SIZE], restart[PATH_SIZE];
  long checkpoint_every, snapshot_every;
  double walltime;
  bool overwrite, quiet, json;

  Origin origins[OPTION_LIMIT]; // read through case_origin
  PetscOption petsc[PETSC_OPTION_LIMIT];
  int petsc_count;
} Case;

const char *command_name(Command command);
// Refuses an unknown name, with a suggestion.
int command_find(const char *name, Command *command);

// Gives every option its default.
void case_init(Case *c, Command command);
// Sets one of our options, or one of PETSc's, from text; `value` is NULL for a bare switch.
// Does nothing if the option already has a value of a stronger origin.
int case_set(Case *c, const char *name, const char *value, Origin origin);
// Returns an option to its default.
void case_reset(Case *c, const char *name);
// Reads the words after the command's name, and the case file that they may name.
int case_read_arguments(Case *c, int count, char *const *arguments);
int case_read_file(Case *c, const char *path);
// Call once all is set: refuses options that make no sense together, and fills the defaults that
// depend on other options.
int case_finish(Case *c);

Origin case_origin(const Case *c, const char *name);
static inline bool case_given(const Case *c, const char *name) {
  return case_origin(c, name).kind != FROM_DEFAULT;
}
// The word that a choice is set to.
const char *case_choice(const Case *c, const char *name);
// Whether the body is the built-in shape of this name.
bool case_body_is(const Case *c, const char *name);
bool case_is_pointed(const Case *c); // a wedge or cone
bool case_has_si(const Case *c);
bool case_is_explicit(const Case *c);     // rk4 or euler
bool case_restarts_itself(const Case *c); // -restart auto
// Records "<where the option was set>: <text>" and returns ERROR_INPUT.
int case_refuse(const Case *c, const char *name, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// The setting of `cause` leaves no use for `name`. Where the command line has changed the cause
// under a case file, the file's option lapses; otherwise the user has contradicted themselves.
int case_rule_out(Case *c, const char *name, const char *cause, const char *reason);

// A new object with every option of the command; null stands for "not set".
json_t *case_to_json(const Case *c);

#endif
