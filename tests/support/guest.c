// A host that uses MPI, HDF5 and perhaps PETSc itself, and checks that a run leaves them alone.
// Usage: guest before|after FOLDER, for when the host starts PETSc; or guest never FOLDER, where it
// leaves even MPI to the library.
#include <hdf5.h>
#include <ogive.h>
#include <petscsys.h>
#include <signal.h>

extern char **environ;

static int faults;

#define EXPECT(condition) (void)((condition) || (printf("fault: %s\n", #condition), faults++))

static herr_t print_hdf5_error(hid_t stack, void *data) { return H5Eprint2(stack, data); }

static void on_signal(int number) { (void)number; }

static unsigned long environment_sum(void) {
  unsigned long sum = 0;
  for (char **entry = environ; *entry != NULL; entry++) {
    unsigned long word = 0;
    for (const char *at = *entry; *at != '\0'; at++) word = 31 * word + (unsigned char)*at;
    sum += word;
  }
  return sum;
}

static void run_ogive(const char *folder) {
  const char *const options[][2] = {{"body", "naca0012"}, {"cells", "32x16"}, {"mach", "0.5"},
                                    {"time", "0.05"},     {"ts_type", "rk"},  {"ts_rk_type", "3"},
                                    {"output", folder}};
  const unsigned long before = environment_sum();
  OgiveRun *run = NULL;
  double time = 0;
  EXPECT(ogive_create("solve", &run) == OGIVE_OK);
  for (size_t k = 0; k < sizeof options / sizeof *options; k++)
    EXPECT(ogive_set(run, options[k][0], options[k][1]) == OGIVE_OK);
  EXPECT(ogive_run(run) == OGIVE_OK);
  EXPECT(ogive_get(run, "time", &time) == OGIVE_OK && time == 0.05);
  EXPECT(ogive_set(run, "restart", "/dev/null") == OGIVE_OK && ogive_run(run) == OGIVE_BAD_INPUT);
  ogive_destroy(run);
  EXPECT(environment_sum() == before);
}

static void expect_option(const char *name, const char *wanted) {
  char value[64] = "";
  EXPECT(PetscOptionsGetString(NULL, NULL, name, value, sizeof value, NULL) == 0);
  EXPECT(strcmp(value, wanted) == 0);
}

static void host_petsc(bool starts_first, const char *folder) {
  char *words[] = {"host", "-ts_rk_type", "5dp", NULL}, **arguments = words;
  int count = 3, size = 0, all = 0;
  EXPECT(PetscOptionsSetValue(NULL, "-ts_max_steps", "1") == 0);
  if (starts_first) EXPECT(PetscInitialize(&count, &arguments, NULL, NULL) == 0);
  EXPECT(MPI_Comm_set_errhandler(MPI_COMM_WORLD, MPI_ERRORS_ARE_FATAL) == MPI_SUCCESS);
  EXPECT(H5Eset_auto2(H5E_DEFAULT, print_hdf5_error, stderr) >= 0);
  run_ogive(folder);

  MPI_Errhandler handler = MPI_ERRHANDLER_NULL;
  H5E_auto2_t printer = NULL;
  void *data = NULL;
  PetscBool running = PETSC_FALSE, ended = PETSC_FALSE;
  EXPECT(MPI_Comm_get_errhandler(MPI_COMM_WORLD, &handler) == 0 && handler == MPI_ERRORS_ARE_FATAL);
  EXPECT(MPI_Errhandler_free(&handler) == MPI_SUCCESS);
  EXPECT(H5Eget_auto2(H5E_DEFAULT, &printer, &data) >= 0 && printer == print_hdf5_error);
  EXPECT(PetscInitialized(&running) == 0 && (bool)running == starts_first);
  EXPECT(PetscFinalized(&ended) == 0 && !ended);
  if (!starts_first) EXPECT(PetscInitialize(&count, &arguments, NULL, NULL) == 0);
  EXPECT(MPI_Comm_size(PETSC_COMM_WORLD, &size) == 0 && MPI_Comm_size(MPI_COMM_WORLD, &all) == 0);
  EXPECT(size == all);
  expect_option("-ts_rk_type", "5dp");
  expect_option("-ts_max_steps", "1");
  expect_option("-ts_type", "");
  EXPECT(PetscFinalize() == 0);
}

int main(int argc, char **argv) {
  if (argc != 3) return 1;
  if (strcmp(argv[1], "never") == 0) {
    EXPECT(signal(SIGHUP, on_signal) != SIG_ERR);
    run_ogive(argv[2]);
    EXPECT(signal(SIGHUP, SIG_DFL) == on_signal);
  } else {
    EXPECT(MPI_Init(NULL, NULL) == MPI_SUCCESS);
    host_petsc(strcmp(argv[1], "before") == 0, argv[2]);
    EXPECT(MPI_Finalize() == MPI_SUCCESS);
  }
  EXPECT(ogive_finalize() == OGIVE_OK);
  return faults > 0;
}
