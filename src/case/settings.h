// What each command takes: typed settings, made once from a finished case by case_settings.h. Their
// strings point into that case.
#ifndef OGIVE_CASE_SETTINGS_H
#define OGIVE_CASE_SETTINGS_H

#include "base/arrays.h"
#include "base/path.h"
#include "case/atmosphere.h"
#include "case/options/choices.h"
#include "case/options/value.h"
#include "march/march.h"
#include "mesh/grid.h"
#include "solve/settings.h"

#include <jansson.h>

// The options of a run as its summary and its checkpoints record them. A run writes in the values
// that it resolves, and never reads them.
typedef struct {
  json_t *all;    // every option of the command, for summary.json; null is "not set"
  json_t *stored; // the given options that define the flow, for a restart that names no body
} OptionRecord;

// Release the copy even on failure.
int option_record_copy(const OptionRecord *record, OptionRecord *copy);
// Safe on a zeroed record.
void option_record_release(OptionRecord *record);
// Takes the reference to `value`.
int option_record_resolve(const OptionRecord *record, const char *name, json_t *value);

// Where results go.
typedef struct {
  Path path;
  bool save; // without it, the folder is neither made nor touched
  bool overwrite;
  const char *restart; // a checkpoint or its folder; NULL for none
  bool restart_auto;   // resume from the folder's own checkpoint, if it has one
  Arrays *arrays;      // if not NULL, also receives the results, on the root
} FolderSettings;

typedef struct {
  FolderSettings folder;
  bool quiet;
  bool has_step_limit;
  long step_limit;
  bool step_limit_is_success; // reaching the step limit counts as success
  bool checkpoint_by_clock;
  long checkpoint_every; // steps; 0 for never
  OptionRecord options;
} RunSettings;

typedef struct {
  RunSettings run;
  GridRequest grid;
  FileFormat format;
} GridSettings;

typedef struct {
  RunSettings run;
  GridRequest grid;
  SolverSettings solver;
  Air air;                  // its pressure is zero unless SI values are wanted
  double metres;            // in the grid's unit of length, from -length; 0 if not given
  double reynolds_per_mach; // if the atmosphere sets the Reynolds number; otherwise 0
  bool fixed_lift;
  double target_cl;
  long snapshot_every;
  const NumberList *stations; // ascending fractions of a wing's half-span
  bool exports;               // export the final flow, in `format`
  FileFormat format;
} SolveSettings;

static inline void solve_settings_set_mach(SolveSettings *solve, double mach) {
  solve->grid.mach = solve->solver.flow.mach = mach;
  if (solve->reynolds_per_mach > 0)
    solve->grid.reynolds = solve->solver.flow.viscous.reynolds = solve->reynolds_per_mach * mach;
}

// The metres in a unit of the solved coordinates: as the user gives them, or else as the body's
// file does, or else 1.
static inline double metres_per_unit(double given, double from_file) {
  if (given > 0) return given;
  return from_file > 0 ? from_file : 1;
}

// What sweep and refine share.
typedef struct {
  RunSettings run;     // of the study itself
  SolveSettings solve; // of its subcases, apart from what the study varies
  bool warm_start;
} StudySettings;

typedef struct {
  StudySettings study;
  const NumberList *machs, *alphas;
  const NumberList *flaps; // may be empty
  Pair slice;              // zero for the whole sweep
  int ranks_per_point;     // 0 lets the sweep choose
} SweepSettings;

typedef struct {
  StudySettings study;
  int levels; // 0 chooses a number to suit the grid
} RefineSettings;

typedef enum {
  MARCH_WEDGE,
  MARCH_CONE,
  MARCH_BUTLER,
  MARCH_NOSE,
  MARCH_SECTION,
  MARCH_FILE,
  MARCH_BLUNT
} MarchBodyKind;

typedef struct {
  MarchBodyKind kind;
  const char *name; // or the file's path
  double angle, axis_ratio, fineness;
  bool axisymmetric;
  double chord; // of a file, in its units; 0 measures it
  double thickness;
  FlapRequest flap;
} MarchBodyRequest;

typedef struct {
  RunSettings run;
  MarchBodyRequest body;
  MarchSettings march;
  const NumberList *stations; // ascending; if empty, they are chosen for the body
  Air air;
} MarchRunSettings;

typedef struct {
  ExactKind kind;
  double mach, gamma, angle;
  bool strong;
  int rays;
  Air air;
} ExactSettings;

// The member that the command names.
typedef union {
  SolveSettings solve;
  MarchRunSettings march;
  SweepSettings sweep;
  RefineSettings refine;
  GridSettings grid;
  ExactSettings exact;
} CommandSettings;

#endif
