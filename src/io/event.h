// The PETSc log event OgiveIO, which times reading and writing for -log_view.
#ifndef OGIVE_IO_EVENT_H
#define OGIVE_IO_EVENT_H

int io_event_begin(void);
// Returns `code`, the outcome of what was timed, unless that is 0 and this call fails.
int io_event_end(int code);

#endif
