// PETSc log events that split a run's time for -log_view and the scaling study. They do not nest.
#ifndef OGIVE_DOMAIN_EVENTS_H
#define OGIVE_DOMAIN_EVENTS_H

typedef enum { EVENT_COMPUTE, EVENT_HALO, EVENT_REDUCE, EVENT_TRANSFER, EVENT_COUNT } Event;

// Call before the first event; calling again is harmless.
int events_register(void);
int event_begin(Event event);
int event_end(Event event);

#endif
