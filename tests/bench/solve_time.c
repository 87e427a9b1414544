// Prints the least CPU time of ten solves, grid and solver's set-up included, with MPI and PETSc
// already running. Usage: solve_time OPTIONS.
#include "api/commands.h"
#include "api/runtime.h"
#include "base/error.h"
#include "case/case.h"
#include "case/input.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

static int time_solve(int count, char **words) {
  static Case asked, resolved;
  case_init(&asked, COMMAND_SOLVE);
  TRY(case_read_arguments(&asked, count, words));
  TRY(runtime_start_mpi(false));
  TRY(runtime_start_petsc(MPI_COMM_WORLD, &asked.petsc, false));
  double best = INFINITY;
  for (int trial = 0; trial < 10; trial++) {
    json_t *summary = NULL;
    resolved = asked;
    const clock_t began = clock();
    TRY(command_run(MPI_COMM_WORLD, &resolved, NULL, &summary));
    best = fmin(best, (double)(clock() - began) / CLOCKS_PER_SEC);
    json_decref(summary);
  }
  printf("%.6f\n", best);
  TRY(runtime_end_petsc());
  return runtime_end_mpi();
}

int main(int count, char **words) {
  const int code = time_solve(count - 1, words + 1);
  if (code != 0) fprintf(stderr, "%s\n", error_message());
  return code;
}
