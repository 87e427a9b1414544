#include "parallel/events.h"

#include <petsclog.h>

enum { LEVEL_STAGES = 12 }; // the last one also counts all coarser levels

static PetscLogEvent events[EVENT_COUNT];
static PetscLogStage stages[LEVEL_STAGES];
static PetscBool registered;

static PetscErrorCode forget_events(void) {
  registered = PETSC_FALSE;
  return 0;
}

int events_register(void) {
  static const char *const names[] = {[EVENT_COMPUTE] = "OgiveCompute",
                                      [EVENT_SWEEP] = "OgiveSweep",
                                      [EVENT_HALO] = "OgiveHalo",
                                      [EVENT_REDUCE] = "OgiveReduce",
                                      [EVENT_TRANSFER] = "OgiveTransfer"};
  if (registered) return 0;
  PetscClassId class_id = 0;
  PetscCall(PetscClassIdRegister("Ogive", &class_id));
  for (int event = 0; event < EVENT_COUNT; event++)
    PetscCall(PetscLogEventRegister(names[event], class_id, &events[event]));
  for (int level = 1; level <= LEVEL_STAGES; level++) {
    char name[32];
    (void)snprintf(name, sizeof name, "Ogive level %d", level);
    PetscCall(PetscLogStageRegister(name, &stages[level - 1]));
  }
  PetscCall(PetscRegisterFinalize(forget_events));
  registered = PETSC_TRUE;
  return 0;
}

int event_begin(Event event) { return PetscLogEventBegin(events[event], 0, 0, 0, 0); }

int event_end(Event event) { return PetscLogEventEnd(events[event], 0, 0, 0, 0); }

int level_stage_begin(int level) {
  return level == 0 ? 0 : PetscLogStagePush(stages[PetscMin(level, LEVEL_STAGES) - 1]);
}

int level_stage_end(int level) { return level == 0 ? 0 : PetscLogStagePop(); }
