#include "case/options/choices.h"

#include "base/error.h"
#include "case/options/suggest.h"
#include "solve/settings.h"

#include <stddef.h>
#include <strings.h>

const char *const domain_names[] = {[DOMAIN_FULL] = "full", [DOMAIN_FOREBODY] = "forebody", NULL};
const char *const march_scheme_names[] = {[MARCH_CHOICE_AUTO] = "auto",
                                          [MARCH_CHOICE_UPWIND] = "upwind",
                                          [MARCH_CHOICE_MACCORMACK] = "maccormack",
                                          [MARCH_CHOICE_STREAM_SURFACE] = "stream-surface",
                                          NULL};
const char *const wall_scheme_names[] = {"a", "b", NULL};
const char *const shock_names[] = {"fitted", "captured", NULL};
const char *const form_names[] = {"polar", "cartesian", NULL};
const char *const correction_names[] = {
    [CORRECTION_AUTO] = "auto", [CORRECTION_ON] = "on", [CORRECTION_OFF] = "off", NULL};
const char *const outer_names[] = {[OUTER_RIEMANN] = "riemann", [OUTER_FIXED] = "fixed", NULL};

const char *const stepper_names[] = {[STEPPER_MULTIGRID] = "multigrid",
                                     [STEPPER_NEWTON] = "newton",
                                     [STEPPER_RK4] = "rk4",
                                     [STEPPER_EULER] = "euler",
                                     NULL};
const char *const format_names[] = {[FORMAT_PLOT3D] = "plot3d", [FORMAT_CGNS] = "cgns", NULL};
const char *const isa_names[] = {"auto", "portable", "avx2", "avx512", NULL};
const char *const exact_kind_names[] = {"isentropic", "normal", "expansion", "wedge", "cone", NULL};
const char *const trailing_edge_names[] = {"auto", "close", "keep", NULL};

static const char *const command_names[COMMAND_COUNT] = {
    [COMMAND_SOLVE] = "solve",   [COMMAND_MARCH] = "march", [COMMAND_SWEEP] = "sweep",
    [COMMAND_REFINE] = "refine", [COMMAND_GRID] = "grid",   [COMMAND_EXACT] = "exact"};

const char *command_name(Command command) { return command_names[command]; }

int command_find(const char *name, Command *command) {
  Suggestion suggestion = {.word = name};
  for (int index = 0; index < COMMAND_COUNT; index++) {
    if (strcasecmp(name, command_names[index]) == 0) {
      *command = (Command)index;
      return 0;
    }
    suggestion_offer(&suggestion, command_names[index]);
  }
  if (suggestion.best[0] != '\0')
    return FAILURE(ERROR_INPUT, "unknown command '%s'; did you mean %s?", name, suggestion.best);
  return FAILURE(ERROR_INPUT,
                 "unknown command '%s'; begin with solve, march, sweep, refine, grid or exact, "
                 "or see ogive -help",
                 name);
}
