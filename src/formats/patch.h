// Boundary conditions as users and files name them.
#ifndef OGIVE_FORMATS_PATCH_H
#define OGIVE_FORMATS_PATCH_H

#include <stdbool.h>

typedef enum {
  CONDITION_NONE,
  CONDITION_WALL,
  CONDITION_SLIP, // a wall that bears pressure but no friction
  CONDITION_SYMMETRY,
  CONDITION_AXIS,
  CONDITION_FARFIELD,
  CONDITION_INLET,
  CONDITION_OUTLET,
  CONDITION_OUTFLOW,
  CONDITION_PERIODIC, // any interface
  CONDITIONS
} Condition;

static inline const char *condition_name(Condition condition) {
  static const char *const names[CONDITIONS] = {"unknown", "wall",     "slip",  "symmetry",
                                                "axis",    "farfield", "inlet", "outlet",
                                                "outflow", "periodic"};
  return names[condition];
}

enum { PATCH_LIMIT = 256, PATCH_WORD_SIZE = 33, PATCH_UNUSED_SIZE = 128 };

// A box of a block's nodes, counted from 0, and what a file says of the flow there.
typedef struct {
  int low[3], high[3];
  Condition condition;
  char name[PATCH_WORD_SIZE], type[PATCH_WORD_SIZE]; // as the file has them
  bool isothermal;   // a wall that has a temperature, whether or not the file gives it
  bool extrapolated; // an outlet that asks for no back pressure
  bool wedge;        // an end plane of a sector
  double kelvin;     // a wall's temperature; or 0
  double ratio;      // failing that, its temperature or an outlet's pressure over the free stream's
  char unused[PATCH_UNUSED_SIZE]; // a list of the data that Ogive has no use for
} Patch;

typedef struct {
  int count;
  Patch at[PATCH_LIMIT];
} PatchList;

#endif
