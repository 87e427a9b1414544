// Boundary conditions as users and files name them.
#ifndef OGIVE_FORMATS_PATCH_H
#define OGIVE_FORMATS_PATCH_H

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

enum { PATCH_LIMIT = 256 };

// A box of a block's nodes, counted from 0.
typedef struct {
  int low[3], high[3];
  Condition condition;
} Patch;

typedef struct {
  int count;
  Patch at[PATCH_LIMIT];
} PatchList;

#endif
