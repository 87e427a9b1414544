// What the environment shows of how this process was launched, before MPI starts.
#ifndef OGIVE_API_LAUNCHER_H
#define OGIVE_API_LAUNCHER_H

#include <stdbool.h>

// Whether mpirun, srun or the like started it as one rank of a job.
bool launcher_is_present(void);
// Hides a SLURM step from a lone process, whose MPI would wait for the step's other tasks, or
// abort.
void launcher_leave_step(void);
// Whether this process is the job's first rank, or runs alone.
bool launcher_rank_is_first(void);
// Whether the job's ranks are known to be on one node.
bool launcher_is_local(void);

#endif
