#include "solve/steady/controller.h"

#include <math.h>

#include "base/dimensions.h"
#include "solve/constants.h"

enum { ALL_GRIDS = 99 };

// Each method is slower than the one before, and succeeds on flows where that one fails. The one
// before the last of inviscid flow, and the last of viscous flow, come close to following the flow
// in time, which also shows how far an unsteady flow's forces swing.
// clang-format off
static const IterationMethod methods[] = {
    // newton, four_stages, history, depth, stall_steps, rollbacks, relaxation, CFLs, settled_below
#if VISCOUS
    // Newton's method is used only on request: it rescues few flows, and disturbs the forces. Its
    // time steps are based on the cells' thickness, which is very small in a boundary layer.
    {true,  false, 0,  ALL_GRIDS, 6,   3, 1.4, 1e10, 1e12, 0},
    {false, false, 10, ALL_GRIDS, 15,  3, 1.8, 10,   50,   1e-4},
    {false, false, 10, ALL_GRIDS, 30,  3, 1.3, 10,   25,   0},
    {false, false, 10, 1,         60,  3, 1.2, 10,   10,   0},
    {false, false, 0,  0,         150, 3, 1,   10,   10,   0},
#else
#if DIMENSIONS == 3
    // On a fine grid, the residual stalls for a dozen cycles while a wing's tip vortex convects
    // out.
    {false, true,  10, ALL_GRIDS, 20,  1, 4.3, 10,   1000, 1e-2},
#else
    {false, true,  5,  ALL_GRIDS, 6,   1, 4.3, 10,   1000, 1e-2},
#endif
    {false, false, 10, ALL_GRIDS, 15,  1, 2.5, 10,   1000, 0},
    {false, false, 10, ALL_GRIDS, 30,  3, 1.4, 10,   200,  0},
    {false, false, 10, 0,         80,  3, 1.2, 10,   50,   0},
    {true,  false, 0,  ALL_GRIDS, 10,  3, 1.4, 100,  1e8,  0},
    {false, false, 0,  0,         150, 3, 1,   10,   10,   0},
    {true,  false, 0,  0,         10,  3, 1.2, 100,  1e8,  0},
#endif
};
// clang-format on

enum { GENERAL = 1, NEWTON = VISCOUS ? 0 : 4, METHOD_COUNT = sizeof methods / sizeof *methods };

IterationMethod controller_method(const Controller *controller) {
  return methods[controller->method];
}

bool controller_is_at_last_resort(const Controller *controller) {
  return !VISCOUS && controller->method > NEWTON;
}

static void switch_method(Controller *controller, int method, double residual) {
  controller->method = method;
  controller->rollbacks = controller->since_halving = 0;
  controller->last = controller->at_halving = residual;
  // A low limit shortens the first step of Newton's method in proportion.
  controller->cfl = methods[method].newton
                        ? methods[method].first_cfl * fmin(controller->cfl_limit / 100, 1)
                        : fmin(controller->cfl_limit, methods[method].first_cfl);
}

Controller controller_start(MethodRange range, double residual, double cfl, double cfl_limit) {
  const int first = range.long_steps && !VISCOUS ? 0 : GENERAL;
  const int end = range.without_newton && first < NEWTON ? NEWTON : METHOD_COUNT;
  Controller controller = {.first_method = range.from_newton ? NEWTON : first,
                           .last_method = end - 1,
                           .cfl_limit = cfl_limit,
                           .kept = residual};
  switch_method(&controller, controller.first_method, residual);
  if (!range.from_newton) controller.cfl = fmin(cfl, cfl_limit);
  return controller;
}

static ControlAction next_method(Controller *controller, ControlAction action) {
  if (controller->method == controller->last_method) return ACTION_GIVE_UP;
  switch_method(controller, controller->method + 1,
                action == ACTION_ROLL_BACK ? controller->kept : controller->last);
  return action;
}

static void adapt_cfl(Controller *controller, double residual, bool solved) {
  const IterationMethod method = controller_method(controller);
  if (!method.newton) {
    controller->cfl =
        fmin(tuning.cfl_growth * controller->cfl, fmin(method.most_cfl, controller->cfl_limit));
    return;
  }
  // Switched evolution relaxation (Mulder and van Leer 1985): the time step grows as the residual
  // falls.
  const double gain = fmax(0.25, fmin(tuning.cfl_growth * controller->last / residual, 10));
  controller->cfl =
      fmax(1, fmin(controller->cfl * (solved ? gain : fmin(gain, 0.5)), method.most_cfl));
}

ControlAction controller_update(Controller *controller, double residual, bool solved) {
  // Residuals are relative to the free stream's, so a large one means divergence.
  if (!(residual < tuning.diverged_growth * controller->kept &&
        residual < fmax(tuning.diverged_residual, 2 * controller->kept))) {
    controller->cfl = fmin(controller->cfl, 100) / tuning.cfl_cut;
    controller->last = controller->kept;
    return ++controller->rollbacks < controller_method(controller).rollbacks
               ? ACTION_ROLL_BACK
               : next_method(controller, ACTION_ROLL_BACK);
  }
  adapt_cfl(controller, residual, solved);
  controller->last = residual;
  if (residual < 0.5 * controller->at_halving) {
    controller->at_halving = residual;
    controller->since_halving = 0;
  } else if (++controller->since_halving >= controller_method(controller).stall_steps) {
    return next_method(controller, residual > tuning.stalled_growth * controller->kept
                                       ? ACTION_ROLL_BACK
                                       : ACTION_SWITCH_METHOD);
  }
  if (residual >= 0.5 * controller->kept) return ACTION_CONTINUE;
  controller->kept = residual;
  return ACTION_SAVE_STATE;
}
