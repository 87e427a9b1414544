#include "run/resources.h"

#include "base/error.h"
#include "formats/grid_limits.h"
#include "io/files.h"
#include "parallel/agree.h"

#include <petscsys.h>
#include <unistd.h>

static bool read_line(const char *path, char *line, int size) {
  FILE *stream = fopen(path, "re");
  if (stream == NULL) return false;
  const bool read = fgets(line, size, stream) != NULL;
  (void)fclose(stream);
  line[read ? strcspn(line, "\n") : 0] = '\0';
  return read;
}

// The tightest limit of this process's control group and those above it, which is how containers
// and SLURM limit memory.
static double cgroup_memory_limit(void) {
  double limit = INFINITY;
  char line[PATH_SIZE / 2];
  if (!read_line("/proc/self/cgroup", line, sizeof line) || strncmp(line, "0::/", 4) != 0)
    return limit;
  for (Path group = path_format("%s", line + 3);; group = path_parent(group.text)) {
    if (read_line(path_format("/sys/fs/cgroup%s/memory.max", group.text).text, line, sizeof line) &&
        strtod(line, NULL) > 0)
      limit = fmin(limit, strtod(line, NULL));
    if (strcmp(group.text, "/") == 0) return limit;
  }
}

static int least_memory_per_rank(MPI_Comm comm, double *bytes) {
  MPI_Comm node = MPI_COMM_NULL;
  int neighbours = 1;
  PetscCallMPI(MPI_Comm_split_type(comm, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node));
  PetscCallMPI(MPI_Comm_size(node, &neighbours));
  PetscCallMPI(MPI_Comm_free(&node));
  const double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
  *bytes = fmin(installed > 0 ? installed : INFINITY, cgroup_memory_limit()) / neighbours;
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, bytes, 1, MPI_DOUBLE, MPI_MIN, comm));
  return 0;
}

int capacity_check(MPI_Comm comm, const int counts[MOST_AXES], double bytes_per_cell,
                   int *least_ranks) {
  const double cells = counts_product(counts), needed = cells * bytes_per_cell;
  if (cells > CELL_LIMIT)
    return FAILURE(ERROR_INPUT, "%s cells is over the limit of %d in all; use fewer -cells",
                   counts_name(counts).text, CELL_LIMIT);
  int ranks = 1;
  double each = 0;
  PetscCallMPI(MPI_Comm_size(comm, &ranks));
  TRY(least_memory_per_rank(comm, &each));
  if (needed > each * ranks)
    return FAILURE(ERROR_INPUT,
                   "%s cells need about %.1f GB of memory, and %.1f GB is available; use fewer "
                   "-cells, or more compute nodes",
                   counts_name(counts).text, needed / 1e9, each * ranks / 1e9);
  if (least_ranks != NULL) *least_ranks = (int)fmax(1, ceil(needed / each));
  return 0;
}

int rank_groups_run(MPI_Comm comm, int groups, int size, GroupWork *work, void *context) {
  int rank = 0;
  PetscCallMPI(MPI_Comm_rank(comm, &rank));
  const int index = rank / size;
  MPI_Comm group = MPI_COMM_NULL, exit_comm = MPI_COMM_NULL;
  PetscCallMPI(MPI_Comm_split(comm, index < groups ? index : MPI_UNDEFINED, rank, &group));
  if (group == MPI_COMM_NULL) return agree_on_error(comm, 0);

  PetscCallMPI(MPI_Comm_dup(group, &exit_comm));
  const int code = work(group, index, context);
  // A rank that has failed alone must not wait for the others, which may be blocked on it.
  if (!agree_to_finish(exit_comm, code)) return code != 0 ? code : ERROR_SYSTEM;
  PetscCallMPI(MPI_Comm_free(&exit_comm));
  PetscCallMPI(MPI_Comm_free(&group));
  return agree_on_error(comm, code);
}
