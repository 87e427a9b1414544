#include "solve/tactics.h"

#include <math.h>

enum { FIRST_NEWTON_RUNG = 3, ALL_GRIDS = 99, SETBACKS_A_RUNG = 3 };

// Each rung is slower than the one before, and succeeds on flows where that one fails.
static const Tactic tactics[] = {
    {.accelerate = true, .depth = ALL_GRIDS, .relaxation = 2.5, .most_cfl = 1000, .patience = 15},
    {.accelerate = true, .depth = ALL_GRIDS, .relaxation = 1.4, .most_cfl = 200, .patience = 30},
    {.accelerate = true, .depth = 0, .relaxation = 1.2, .most_cfl = 50, .patience = 80},
    {.newton = true, .depth = ALL_GRIDS, .relaxation = 1.4, .most_cfl = 1e8, .patience = 10},
    // Close to following the flow in time, which also shows how far an unsteady one's forces swing.
    {.depth = 0, .relaxation = 1, .most_cfl = 10, .patience = 150},
    {.newton = true, .depth = 0, .relaxation = 1.2, .most_cfl = 1e8, .patience = 10},
};
enum { RUNGS = sizeof tactics / sizeof *tactics };

Tactic watch_tactic(const Watch *watch) { return tactics[watch->rung]; }

static void step_onto(Watch *watch, int rung, double residual) {
  watch->rung = rung;
  watch->setbacks = watch->idle = 0;
  watch->last = watch->mark = residual;
  watch->cfl = fmin(watch->cfl_limit, tactics[rung].newton ? 100 : 10);
}

Watch watch_start(Ladder ladder, double residual, double cfl, double cfl_limit) {
  Watch watch = {.first_rung = ladder == LADDER_FROM_NEWTON ? FIRST_NEWTON_RUNG : 0,
                 .last_rung = ladder == LADDER_WITHOUT_NEWTON ? FIRST_NEWTON_RUNG - 1 : RUNGS - 1,
                 .cfl_limit = cfl_limit,
                 .kept = residual};
  step_onto(&watch, watch.first_rung, residual);
  if (ladder != LADDER_FROM_NEWTON) watch.cfl = fmin(cfl, cfl_limit);
  return watch;
}

static Advice next_rung(Watch *watch, Advice advice) {
  if (watch->rung == watch->last_rung) return ADVICE_GIVE_UP;
  step_onto(watch, watch->rung + 1, advice == ADVICE_ROLL_BACK ? watch->kept : watch->last);
  return advice;
}

static void adapt_cfl(Watch *watch, double residual, bool solved) {
  const Tactic tactic = watch_tactic(watch);
  if (!tactic.newton) {
    watch->cfl = fmin(1.5 * watch->cfl, fmin(tactic.most_cfl, watch->cfl_limit));
    return;
  }
  // Switched evolution relaxation: the time step grows as the residual falls.
  const double gain = fmax(0.25, fmin(1.5 * watch->last / residual, 10));
  watch->cfl = fmax(1, fmin(watch->cfl * (solved ? gain : fmin(gain, 0.5)), tactic.most_cfl));
}

Advice watch_observe(Watch *watch, double residual, bool solved) {
  // Residuals are relative to the free stream's, so one above 10 is no passing bump.
  if (!(residual < 100 * watch->kept && residual < fmax(10, 2 * watch->kept))) {
    watch->cfl = fmin(watch->cfl, 100) / 5;
    watch->last = watch->kept;
    return ++watch->setbacks < (watch->rung == 0 ? 1 : SETBACKS_A_RUNG)
               ? ADVICE_ROLL_BACK
               : next_rung(watch, ADVICE_ROLL_BACK);
  }
  adapt_cfl(watch, residual, solved);
  watch->last = residual;
  if (residual < 0.5 * watch->mark) {
    watch->mark = residual;
    watch->idle = 0;
  } else if (++watch->idle >= watch_tactic(watch).patience) {
    return next_rung(watch, residual > 3 * watch->kept ? ADVICE_ROLL_BACK : ADVICE_CHANGE);
  }
  if (residual >= 0.5 * watch->kept) return ADVICE_GO_ON;
  watch->kept = residual;
  return ADVICE_KEEP;
}
