// PETSc log events that split a run's time for -log_view and the scaling study. They do not nest.
#ifndef OGIVE_PARALLEL_EVENTS_H
#define OGIVE_PARALLEL_EVENTS_H

// EVENT_SWEEP is the computing that a block also does on its overlap with its neighbours.
typedef enum {
  EVENT_COMPUTE,
  EVENT_SWEEP,
  EVENT_HALO,
  EVENT_REDUCE,
  EVENT_TRANSFER,
  EVENT_COUNT
} Event;

// Call before the first event; calling again is harmless.
int events_register(void);
int event_begin(Event event);
int event_end(Event event);
// Between these, events count towards a log stage of this level of multigrid; they do nest. Level 0
// is PETSc's main stage.
int level_stage_begin(int level);
int level_stage_end(int level);

#endif
