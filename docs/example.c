// The lift-curve slope of a NACA 0012 at Mach 0.5, from two runs.
//   cc example.c $(pkg-config --cflags --libs ogive) -o example && ./example
#include <ogive.h>
#include <stdio.h>

static int lift_at(OgiveRun *run, double alpha, double *cl) {
  int code = ogive_set_number(run, "alpha", alpha);
  if (code == OGIVE_OK) code = ogive_run(run);
  return code == OGIVE_OK ? ogive_get(run, "cl", cl) : code;
}

int main(void) {
  static const char *const options[][2] = {
      {"body", "naca0012"}, {"mach", "0.5"}, {"cells", "128x64"}, {"quiet", "on"}};
  OgiveRun *run = NULL;
  double low = 0, high = 0;
  int code = ogive_create("solve", &run);
  for (size_t k = 0; code == OGIVE_OK && k < sizeof options / sizeof *options; k++)
    code = ogive_set(run, options[k][0], options[k][1]);
  if (code == OGIVE_OK) code = lift_at(run, 1, &low);
  if (code == OGIVE_OK) code = lift_at(run, 2, &high);

  if (code == OGIVE_OK)
    printf("Ogive %s: lift slope per degree %.4f\n", ogive_version(), high - low);
  else
    fprintf(stderr, "%s\n", ogive_error());
  ogive_destroy(run);
  const int ending = ogive_finalize();
  return code != OGIVE_OK ? code : ending;
}
