// Sets a steady solve's CFL number from its residual, and falls back on safer methods when it
// diverges or stalls. No PETSc or MPI.
#ifndef OGIVE_SOLVE_STEADY_CONTROLLER_H
#define OGIVE_SOLVE_STEADY_CONTROLLER_H

#include <stdbool.h>

typedef struct {
  bool newton;
  bool four_stages;  // in the smoother, instead of three
  int history;       // iterates that Anderson's acceleration combines; 0 for none
  int depth;         // coarser grids visited
  int stall_steps;   // steps allowed for the residual to halve
  int rollbacks;     // steps that may be undone before the next method is tried
  double relaxation; // of the smoother
  double first_cfl, most_cfl;
  double settled_below; // a residual, below which it keeps its operators for a while
} IterationMethod;

typedef enum {
  ACTION_CONTINUE,
  ACTION_SAVE_STATE,    // remember this state as the one to go back to
  ACTION_SWITCH_METHOD, // a new method starts from this state
  ACTION_ROLL_BACK,     // go back to the state kept last
  ACTION_GIVE_UP,       // likewise, and no method is left
} ControlAction;

// Plain data, so that a checkpoint can hold it.
typedef struct {
  int method, first_method, last_method; // in the table of methods
  int rollbacks;                         // on this method
  int since_halving;                     // steps since the residual last halved

  double cfl, cfl_limit;
  double last, kept, at_halving; // residuals: latest, of the kept state, and at the last halving
} Controller;

typedef struct {
  bool long_steps; // the first method is stable only for a central flux on cells of ordinary shape
  bool from_newton, without_newton;
} MethodRange;

// `cfl_limit` caps the multigrid methods' CFL number, and the one that Newton's starts from.
Controller controller_start(MethodRange range, double residual, double cfl, double cfl_limit);
IterationMethod controller_method(const Controller *controller);
// In inviscid flow: multigrid and Newton have both failed, and only the slow last resorts are left.
bool controller_is_at_last_resort(const Controller *controller);
// `residual` is not finite for a state that is not physical; `solved` is false for a Newton step
// whose linear solve fell short.
ControlAction controller_update(Controller *controller, double residual, bool solved);

#endif
