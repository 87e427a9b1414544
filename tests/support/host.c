// A caller's program that has a locale and MPI of its own, and lends the library every rank but the
// first. Usage: host FOLDER
#include <locale.h>
#include <mpi.h>
#include <ogive.h>
#include <stdio.h>

static int sweep(MPI_Comm comm, const char *folder) {
  const char *const options[][2] = {
      {"body", "naca0012"}, {"cells", "32x16"}, {"alpha", "0.5,1.5"}, {"output", folder}};
  OgiveRun *run = NULL;
  int code = ogive_create("sweep", &run);
  for (size_t k = 0; code == OGIVE_OK && k < sizeof options / sizeof *options; k++)
    code = ogive_set(run, options[k][0], options[k][1]);
  if (code == OGIVE_OK) code = ogive_set_number(run, "mach", 0.5);
  ogive_set_communicator(run, MPI_Comm_c2f(comm));
  if (code == OGIVE_OK) code = ogive_run(run);
  if (code != OGIVE_OK) puts(ogive_error());
  ogive_destroy(run);
  printf("the host's half is %.1f\n", 0.5);
  return code != OGIVE_OK ? code : ogive_finalize();
}

int main(int argc, char **argv) {
  int rank = 0;
  MPI_Comm lent = MPI_COMM_NULL;
  if (argc != 2 || MPI_Init(NULL, NULL) != MPI_SUCCESS || setlocale(LC_NUMERIC, "") == NULL ||
      MPI_Comm_rank(MPI_COMM_WORLD, &rank) != MPI_SUCCESS ||
      MPI_Comm_split(MPI_COMM_WORLD, rank > 0, rank, &lent) != MPI_SUCCESS)
    return 1;
  const int code = rank > 0 ? sweep(lent, argv[1]) : 0;
  return MPI_Finalize() == MPI_SUCCESS ? code : 1;
}
