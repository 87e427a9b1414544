#include "solve/steady/controller.h"

#include <math.h>

enum { ALL_GRIDS = 99, ROLLBACKS_A_METHOD = 3 };
enum { GENERAL = 1, NEWTON = 4, VISCOUS_NEWTON = 7, VISCOUS_FIRST, METHOD_COUNT = 12 };

// Each method is slower than the one before, and succeeds on flows where that one fails.
static const IterationMethod methods[METHOD_COUNT] = {
    {.history = 5,
     .four_stages = true,
     .depth = ALL_GRIDS,
     .relaxation = 4.3,
     .most_cfl = 1000,
     .stall_steps = 6,
     .settled_below = 1e-2},
    [GENERAL] =
        {.history = 10, .depth = ALL_GRIDS, .relaxation = 2.5, .most_cfl = 1000, .stall_steps = 15},
    {.history = 10, .depth = ALL_GRIDS, .relaxation = 1.4, .most_cfl = 200, .stall_steps = 30},
    {.history = 10, .depth = 0, .relaxation = 1.2, .most_cfl = 50, .stall_steps = 80},
    [NEWTON] =
        {.newton = true, .depth = ALL_GRIDS, .relaxation = 1.4, .most_cfl = 1e8, .stall_steps = 10},
    // Close to following the flow in time, which also shows how far an unsteady one's forces swing.
    {.depth = 0, .relaxation = 1, .most_cfl = 10, .stall_steps = 150},
    {.newton = true, .depth = 0, .relaxation = 1.2, .most_cfl = 1e8, .stall_steps = 10},

    // Only if it is asked for: in viscous flow it rescues little, and throws the forces about.
    [VISCOUS_NEWTON] =
        {.newton = true, .depth = ALL_GRIDS, .relaxation = 1.4, .most_cfl = 1e12, .stall_steps = 6},
    [VISCOUS_FIRST] = {.history = 10,
                       .depth = ALL_GRIDS,
                       .relaxation = 1.8,
                       .most_cfl = 50,
                       .stall_steps = 15,
                       .settled_below = 1e-4},
    {.history = 10, .depth = ALL_GRIDS, .relaxation = 1.3, .most_cfl = 25, .stall_steps = 30},
    {.history = 10, .depth = 1, .relaxation = 1.2, .most_cfl = 10, .stall_steps = 60},
    {.depth = 0, .relaxation = 1, .most_cfl = 10, .stall_steps = 150},
};

// On a fine grid, a wing's tip vortex takes a dozen cycles to leave it, and the residual waits.
IterationMethod controller_method(const Controller *controller) {
  IterationMethod method = methods[controller->method];
  if (!controller->solid || controller->method > 0) return method;
  method.history = 10;
  method.stall_steps = 20;
  return method;
}

bool controller_is_at_last_resort(const Controller *controller) {
  return controller->method > NEWTON && controller->method < VISCOUS_NEWTON;
}

static void switch_method(Controller *controller, int method, double residual) {
  controller->method = method;
  controller->rollbacks = controller->since_halving = 0;
  controller->last = controller->at_halving = residual;
  controller->cfl = fmin(controller->cfl_limit, methods[method].newton ? 100 : 10);
  // Newton's time steps are those of the cells' thickness, which a layer's makes very short.
  if (method == VISCOUS_NEWTON) controller->cfl *= 1e8;
}

Controller controller_start(MethodRange range, double residual, double cfl, double cfl_limit) {
  const int first = range.viscous ? VISCOUS_FIRST : (range.long_steps ? 0 : GENERAL);
  const int newton = range.viscous ? VISCOUS_NEWTON : NEWTON;
  const int end = range.viscous ? METHOD_COUNT : (range.without_newton ? NEWTON : VISCOUS_NEWTON);
  Controller controller = {.first_method = range.from_newton ? newton : first,
                           .last_method = end - 1,
                           .solid = range.solid,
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
    controller->cfl = fmin(1.5 * controller->cfl, fmin(method.most_cfl, controller->cfl_limit));
    return;
  }
  // Switched evolution relaxation (Mulder and van Leer 1985): the time step grows as the residual
  // falls.
  const double gain = fmax(0.25, fmin(1.5 * controller->last / residual, 10));
  controller->cfl =
      fmax(1, fmin(controller->cfl * (solved ? gain : fmin(gain, 0.5)), method.most_cfl));
}

ControlAction controller_update(Controller *controller, double residual, bool solved) {
  // Residuals are relative to the free stream's, so one above 10 is no passing bump.
  if (!(residual < 100 * controller->kept && residual < fmax(10, 2 * controller->kept))) {
    controller->cfl = fmin(controller->cfl, 100) / 5;
    controller->last = controller->kept;
    const bool bold = controller->method <= GENERAL;
    return ++controller->rollbacks < (bold ? 1 : ROLLBACKS_A_METHOD)
               ? ACTION_ROLL_BACK
               : next_method(controller, ACTION_ROLL_BACK);
  }
  adapt_cfl(controller, residual, solved);
  controller->last = residual;
  if (residual < 0.5 * controller->at_halving) {
    controller->at_halving = residual;
    controller->since_halving = 0;
  } else if (++controller->since_halving >= controller_method(controller).stall_steps) {
    return next_method(controller,
                       residual > 3 * controller->kept ? ACTION_ROLL_BACK : ACTION_SWITCH_METHOD);
  }
  if (residual >= 0.5 * controller->kept) return ACTION_CONTINUE;
  controller->kept = residual;
  return ACTION_SAVE_STATE;
}
