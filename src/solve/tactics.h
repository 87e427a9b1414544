// Decides, from the residual alone, how boldly a steady solve goes on. No PETSc or MPI.
#ifndef OGIVE_SOLVE_TACTICS_H
#define OGIVE_SOLVE_TACTICS_H

#include <stdbool.h>

typedef struct {
  bool newton;
  bool accelerate;   // by Anderson's method
  int depth;         // coarser grids visited
  double relaxation; // of the smoother
  double most_cfl;
  int patience; // steps allowed for the residual to halve
} Tactic;

typedef enum {
  ADVICE_GO_ON,
  ADVICE_KEEP,      // remember this state as the one to go back to
  ADVICE_CHANGE,    // a new tactic starts from this state
  ADVICE_ROLL_BACK, // go back to the state kept last
  ADVICE_GIVE_UP,   // likewise, and no tactic is left
} Advice;

// Plain data, so that a checkpoint can hold it.
typedef struct {
  int rung, first_rung, last_rung; // of the ladder of tactics
  int setbacks;                    // on this rung
  int idle;                        // steps since the residual last halved
  double cfl, cfl_limit;
  double last, kept, mark; // residuals: latest, of the kept state, and at the last halving
} Watch;

typedef enum { LADDER_WHOLE, LADDER_FROM_NEWTON, LADDER_WITHOUT_NEWTON } Ladder;

// `cfl_limit` caps the multigrid tactics' CFL number, and the one that Newton's starts from.
Watch watch_start(Ladder ladder, double residual, double cfl, double cfl_limit);
Tactic watch_tactic(const Watch *watch);
// `residual` is not finite for a state that is not physical; `solved` is false for a Newton step
// whose linear solve fell short.
Advice watch_observe(Watch *watch, double residual, bool solved);

#endif
