#include "io/event.h"

#include <petscsys.h>

static PetscLogEvent event;

int io_event_begin(void) {
  PetscCall(PetscLogEventRegister("OgiveIO", PETSC_OBJECT_CLASSID, &event)); // or finds it again
  return PetscLogEventBegin(event, 0, 0, 0, 0);
}

int io_event_end(int code) {
  const int ended = PetscLogEventEnd(event, 0, 0, 0, 0);
  return code != 0 ? code : ended;
}
