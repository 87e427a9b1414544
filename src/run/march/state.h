// The state of one run of `ogive march`, and what it records for the results.
#ifndef OGIVE_RUN_MARCH_STATE_H
#define OGIVE_RUN_MARCH_STATE_H

#include "run/run.h"

// What has been recorded for the results so far. A checkpoint holds all of it.
typedef struct {
  // Sets of lines: the planes at the stations in 3D, and enough for a picture of the flow in 2D.
  // In 3D a rank also holds the line after its last, so that it can draw its cells.
  int sets, set_room, lines, points; // lines in a set on this rank; points kept on a line
  MarchPoint *flow;                  // [set][line][point]
  // The wall: at the stations in 3D, and at every step in 2D.
  long walls, wall_room;
  MarchPoint *wall;    // [wall][line], on every rank
  MarchPoint *scratch; // one whole line
} MarchRecord;

typedef struct {
  Run run;
  const MarchRunSettings *asked;
  MarchBody body;
  Flap flap;
  char notes[NOTES_SIZE];
  MarchSettings settings; // as resolved
  NumberList stations;    // ascending
  March *march;
  MarchRecord record;
  double first_x, last_x; // where this process began; and before the latest step
  int ranks;              // all that were launched, used or not
} MarchRun;

static inline bool march_run_is_3d(const MarchRun *self) { return self->settings.around > 0; }

// Calls that return a code are collective.
int record_create(MarchRun *self);
int record_reserve(MarchRun *self, int sets, long walls);
// Stores the current lines after the last set, and counts them as a set if `keep`.
int record_lines(MarchRun *self, bool keep);
int record_wall(MarchRun *self);
void record_destroy(MarchRecord *record);

#endif
