// The lines and wall points that a march records as it goes.
#include "run/march/state.h"

#include "base/allocate.h"
#include "parallel/agree.h"

#include <petscsys.h>

enum { MOST_POINTS_2D = 1024 }; // a longer line is subsampled, since it is only for pictures

int record_create(MarchRun *self) {
  MarchRecord *record = &self->record;
  const OwnedRange lines = march_lines(self->march);
  const bool thinned = !march_run_is_3d(self) && lines.size > MOST_POINTS_2D;
  record->lines = lines.count + march_run_is_3d(self);
  record->points = thinned ? MOST_POINTS_2D : lines.size;
  return agree_on_error(self->run.comm, ALLOCATE(lines.size, &record->scratch));
}

static int grow(MarchPoint **points, size_t used, size_t wanted) {
  MarchPoint *larger = NULL;
  TRY(ALLOCATE(wanted, &larger));
  if (used > 0) memcpy(larger, *points, used * sizeof *larger);
  free(*points);
  *points = larger;
  return 0;
}

int record_reserve(MarchRun *self, int sets, long walls) {
  MarchRecord *r = &self->record;
  if (sets > r->set_room) {
    const size_t size = (size_t)r->lines * (size_t)r->points;
    const int room = march_run_is_3d(self) ? sets + self->stations.count : 2 * sets;
    TRY(agree_on_error(self->run.comm,
                       grow(&r->flow, (size_t)r->sets * size, (size_t)room * size)));
    r->set_room = room;
  }
  if (walls > r->wall_room) {
    const size_t size = (size_t)march_lines(self->march).total;
    TRY(agree_on_error(self->run.comm,
                       grow(&r->wall, (size_t)r->walls * size, 2 * (size_t)walls * size)));
    r->wall_room = 2 * walls;
  }
  return 0;
}

static int fetch_next_line(const MarchRun *self, MarchPoint *set) {
  const MarchRecord *record = &self->record;
  const int bytes = record->points * (int)sizeof *set;
  int rank = 0, ranks = 0;
  PetscCallMPI(MPI_Comm_rank(self->run.comm, &rank));
  PetscCallMPI(MPI_Comm_size(self->run.comm, &ranks));
  PetscCallMPI(MPI_Sendrecv(set, bytes, MPI_BYTE, (rank + ranks - 1) % ranks, 0,
                            set + (long)(record->lines - 1) * record->points, bytes, MPI_BYTE,
                            (rank + 1) % ranks, 0, self->run.comm, MPI_STATUS_IGNORE));
  return 0;
}

int record_lines(MarchRun *self, bool keep) {
  MarchRecord *record = &self->record;
  const OwnedRange lines = march_lines(self->march);
  TRY(record_reserve(self, record->sets + 1, 0));
  MarchPoint *set = record->flow + (long)record->sets * record->lines * record->points;
  for (long line = 0; line < lines.count; line++) {
    march_line(self->march, lines.first + (int)line, record->scratch);
    for (long j = 0; j < record->points; j++)
      set[line * record->points + j] = record->scratch[j * (lines.size - 1) / (record->points - 1)];
  }
  record->sets += keep;
  return march_run_is_3d(self) ? fetch_next_line(self, set) : 0;
}

int record_wall(MarchRun *self) {
  MarchRecord *record = &self->record;
  const size_t lines = (size_t)march_lines(self->march).total;
  TRY(record_reserve(self, 0, record->walls + 1));
  memcpy(record->wall + (size_t)record->walls++ * lines, march_wall(self->march),
         lines * sizeof *record->wall);
  return 0;
}

void record_destroy(MarchRecord *record) {
  free(record->flow);
  free(record->wall);
  free(record->scratch);
  *record = (MarchRecord){0};
}
