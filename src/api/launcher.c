#include "api/launcher.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *first_set(const char *const *names) {
  for (; *names != NULL; names++)
    if (getenv(*names) != NULL) return getenv(*names);
  return NULL;
}

static const char *rank(void) {
  return first_set((const char *const[]){"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "PMI_ID",
                                         "ALPS_APP_PE", "PALS_RANKID", "FLUX_TASK_RANK", NULL});
}

// A shell from srun --pty or salloc is a step too, but no other task joins what is run in it.
static bool is_slurm_task(void) {
  const char *tasks = getenv("SLURM_STEP_NUM_TASKS");
  if (getenv("SLURM_STEP_ID") == NULL) return false;
  return tasks != NULL ? strcmp(tasks, "1") != 0 : getenv("SLURM_PTY_PORT") == NULL;
}

// Such a shell passes its own SLURM variables on to each command, but gives the command a process
// group of its own. A launcher started from that shell sets variables of its own.
static bool is_typed_in_slurm_shell(void) {
  const char *task = getenv("SLURM_TASK_PID");
  if (task == NULL || getenv("SLURM_PTY_PORT") == NULL) return false;
  const pid_t group = getpgid((pid_t)strtol(task, NULL, 10));
  return group > 0 && group != getpgrp() &&
         first_set((const char *const[]){"OMPI_COMM_WORLD_RANK", "MPI_LOCALRANKID", "MPIRUN_RANK",
                                         "ALPS_APP_PE", "PALS_RANKID", "FLUX_TASK_RANK", NULL}) ==
             NULL;
}

bool launcher_is_present(void) {
  if (is_typed_in_slurm_shell()) return false;
  return rank() != NULL || first_set((const char *const[]){"PMI_FD", "PMI_PORT", NULL}) != NULL ||
         is_slurm_task();
}

void launcher_leave_step(void) {
  static const char *const names[] = {"SLURM_NODELIST",    "PMI_FD",           "PMI_JOBID",
                                      "PMI_RANK",          "PMI_SIZE",         "PMIX_NAMESPACE",
                                      "PMIX_RANK",         "PMIX_SERVER_URI",  "PMIX_SERVER_URI2",
                                      "PMIX_SERVER_URI21", "PMIX_SERVER_URI3", "PMIX_SERVER_URI4",
                                      "PMIX_SERVER_URI41"};
  if (launcher_is_present() || getenv("SLURM_STEP_ID") == NULL) return;
  for (size_t k = 0; k < sizeof names / sizeof *names; k++) (void)unsetenv(names[k]);
}

bool launcher_rank_is_first(void) {
  const char *own = rank() == NULL && is_slurm_task() ? getenv("SLURM_PROCID") : rank();
  return own == NULL || strcmp(own, "0") == 0;
}

bool launcher_is_local(void) {
  const char *ranks = getenv("OMPI_COMM_WORLD_SIZE"), *here = getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
  return !launcher_is_present() || (ranks != NULL && here != NULL && strcmp(ranks, here) == 0);
}
