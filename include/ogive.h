// libogive: the commands of the ogive program, with options and results addressed by name.
//
//   OgiveRun *run = NULL;
//   double cl = 0;
//   if (ogive_create("solve", &run) || ogive_set(run, "body", "naca0012") ||
//       ogive_set_number(run, "mach", 0.8) || ogive_run(run) || ogive_get(run, "cl", &cl))
//     fprintf(stderr, "%s\n", ogive_error());
//   ogive_destroy(run);
//   ogive_finalize();
//
// Under MPI, every rank of a run's communicator makes the same calls. One thread at a time may use
// the library.
#ifndef OGIVE_H
#define OGIVE_H

#define OGIVE_VERSION "1.0.0"

#define OGIVE_API __attribute__((visibility("default")))

#ifdef __cplusplus
extern "C" {
#endif

// What the functions return: the program's exit codes.
enum {
  OGIVE_OK = 0,
  OGIVE_SYSTEM_ERROR = 1, // disk, memory or MPI
  OGIVE_BAD_INPUT = 2,    // bad input, or a flow that does not exist
  OGIVE_UNCONVERGED = 3,  // the results can still be read
  OGIVE_DIVERGED = 4,
  OGIVE_INTERRUPTED = 5 // a checkpoint was written, and the results can be read
};

typedef struct OgiveRun OgiveRun;

// The library's version, which may be later than this header's.
OGIVE_API const char *ogive_version(void);
// Why the latest call that failed did so.
OGIVE_API const char *ogive_error(void);

// `command` is "solve", "march", "sweep", "refine", "grid" or "exact", whose option "kind" is the
// word that follows it on the command line.
OGIVE_API int ogive_create(const char *command, OgiveRun **run);
// Safe on NULL.
OGIVE_API void ogive_destroy(OgiveRun *run);

// Sets an option of Ogive or of PETSc, as the command line would. The name has no leading dash.
// Setting an option again replaces its value.
OGIVE_API int ogive_set(OgiveRun *run, const char *name, const char *value);
OGIVE_API int ogive_set_number(OgiveRun *run, const char *name, double value);
// Sets the body from an array, [row][column], whose rows are those of a coordinate file. The array
// is copied.
OGIVE_API int ogive_set_points(OgiveRun *run, int rows, int columns, const double *values);
// Keeps a copy of a file's text in memory. It is read wherever `name` is given as a path: in the
// option "wing" or "body", or in a wing's table. The name must be under 64 bytes and have no slash.
OGIVE_API int ogive_set_file(OgiveRun *run, const char *name, const char *text);
// Reads a case file. Options set by name override the file's, whichever is set first.
OGIVE_API int ogive_read_case(OgiveRun *run, const char *path);
// Runs on MPI_Comm_f2c(handle) instead of MPI_COMM_WORLD; pass MPI_Comm_c2f(communicator).
OGIVE_API void ogive_set_communicator(OgiveRun *run, int handle);

// A run keeps the columns of its surface.csv, span.csv and sections.csv for ogive_get_array. These
// flags make it keep the history and the flow field too. Every rank gets the whole field.
enum { OGIVE_HISTORY = 1, OGIVE_FIELD = 2 };
OGIVE_API void ogive_keep(OgiveRun *run, int arrays);

// Runs the command, and writes its folder unless the option "save" is off. Starts MPI unless the
// caller has. A run may be changed and run again. It leaves the caller's PETSc options, MPI error
// handlers, HDF5 error printing, signal handlers, locale and environment as they were.
OGIVE_API int ogive_run(OgiveRun *run);
// Makes the current or next ogive_run write a checkpoint and return. Safe in a signal handler.
OGIVE_API void ogive_interrupt(void);
// Unless `catches` is 0, SIGINT interrupts this run, and is then passed on to the caller's handler.
OGIVE_API void ogive_catch_interrupt(OgiveRun *run, int catches);

// The latest results, by their names in summary.json. A dot selects a member of an object or an
// array, as in "options.gamma" or "warnings.0", and ogive_get of an array such as "warnings" gives
// its length. Strings and arrays stay valid until the next ogive_run or ogive_destroy.
OGIVE_API int ogive_get(const OgiveRun *run, const char *name, double *value);
OGIVE_API int ogive_get_text(const OgiveRun *run, const char *name, const char **text);
// The whole summary, as JSON.
OGIVE_API int ogive_get_summary(OgiveRun *run, const char **json);

typedef struct {
  const double *values;
  int axes;
  long size[4]; // slowest axis first
} OgiveArray;

// A column or a dataset of a solve, a march or a refinement's finest grid, as in "surface.cp",
// "span.cl", "history.residual" or "field.mach". "sections.side" is 0 on the upper surface and 1 on
// the lower.
OGIVE_API int ogive_get_array(const OgiveRun *run, const char *name, OgiveArray *array);
// The names of those arrays, counted from 0; NULL after the last.
OGIVE_API const char *ogive_array_name(const OgiveRun *run, int index);

// Exact solutions for a perfect gas. They need neither a run nor MPI, and any thread may call them.
// Angles are in degrees.

// Ratios are to the free stream's values.
typedef struct {
  double mach;
  double direction; // flow angle, measured from the free stream
  double pressure_ratio, density_ratio, temperature_ratio, total_pressure_ratio;
} OgiveState;

typedef struct {
  double pressure_ratio, density_ratio, temperature_ratio; // static over total
  double area_ratio;                                       // over the sonic area
  double pitot_ratio;                                      // pitot over static pressure
  double mach_angle, prandtl_meyer_angle;                  // nan below Mach 1
} OgiveIsentropic;

typedef struct {
  double shock_angle;
  double largest_angle; // the largest half-angle with an attached shock; set even on failure
  OgiveState behind, surface;
} OgiveShock;

OGIVE_API int ogive_exact_isentropic(double mach, double gamma, OgiveIsentropic *result);
OGIVE_API int ogive_exact_normal(double mach, double gamma, OgiveState *behind);
// A Prandtl-Meyer turn; a negative angle compresses the flow without loss.
OGIVE_API int ogive_exact_expansion(double mach, double gamma, double angle, OgiveState *behind);
// `angle` is the half-angle; `strong` is 0 for the weak shock. A detached shock returns
// OGIVE_BAD_INPUT.
OGIVE_API int ogive_exact_wedge(double mach, double gamma, double angle, int strong,
                                OgiveShock *result);
OGIVE_API int ogive_exact_cone(double mach, double gamma, double angle, int strong,
                               OgiveShock *result);
// The flow on `count` rays, given by their angles from the axis.
OGIVE_API int ogive_exact_cone_rays(double mach, double gamma, double angle, int strong, int count,
                                    const double *rays, OgiveState *states);

// Ends MPI, if the library started it. Nothing can be run afterwards.
OGIVE_API int ogive_finalize(void);

#ifdef __cplusplus
}
#endif

#endif
