// What the user asks for: one command and the value of every option. A Case owns no memory, so it
// is copied by assignment. The table in options/table.c describes each field.
#ifndef OGIVE_CASE_FIELDS_H
#define OGIVE_CASE_FIELDS_H

#include "base/path.h"
#include "case/options/choices.h"
#include "case/options/petsc.h"
#include "case/options/value.h"

enum { OPTION_LIMIT = 128 };

// A string is empty, and a number is zero, if it was not given and has no fixed default. A choice
// is held as its index in the option's list, which is a value of the enum named beside it.
typedef struct {
  Command command;
  char kind[32];        // the word after `exact`
  int exact_kind;       // ExactKind, which case_finish finds from that word
  char file[PATH_SIZE]; // the case file

  char body[PATH_SIZE], wing[PATH_SIZE], grid[PATH_SIZE], boundaries[PATH_SIZE];
  char surface[PATH_SIZE]; // of an AVL file
  double chord, thickness, fineness, angle, farfield;
  CellCounts cells;
  int domain;        // DomainChoice
  int trailing_edge; // EdgeChoice
  double flap;
  NumberList flaps, hinge; // `flaps` is the list of deflections in `sweep`
  double reference_length, reference_area;
  NumberList moment_point;

  double mach, alpha, gamma, cl;
  NumberList machs, alphas;               // `sweep`
  double pressure, temperature, altitude; // case_finish turns an altitude into the other two
  double gas_constant, back_pressure;
  double reynolds, length, wall_temperature;
  int turbulence; // TurbulenceChoice
  NumberList transition;

  int scheme;             // Scheme; in `march`, MarchChoice
  int entropy_correction; // CorrectionChoice
  int outer;              // OuterCondition
  int stepper;            // Stepper
  int isa;
  long order, steps;
  bool vortex, local_steps;
  double cfl, time, tolerance;

  NumberList stations;  // along a wing's span, or along a march
  NumberList subdivide; // `march`
  double axis_ratio, viscosity, smoothing, dx;
  int wall, form, shock;
  bool axisymmetric;

  bool strong; // `exact`
  long rays;

  bool warm_start;
  long ranks_per_point, levels;
  Pair slice;

  char output[PATH_SIZE], restart[PATH_SIZE];
  int format; // FileFormat
  long checkpoint_every, snapshot_every;
  double walltime;
  bool save, overwrite, quiet, json;

  Origin origins[OPTION_LIMIT]; // read through case_origin
  PetscOptionList petsc;
} Case;

#endif
