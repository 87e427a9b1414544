// Prints the processor time, best of five, to build a whole grid and take all its nodes.
// Usage: grid_time body NAME CELLS, or grid_time grid FILE.
#include "base/error.h"
#include "base/number.h"
#include "mesh/grid.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static int take_all_nodes(const GridRequest *request) {
  Grid grid;
  TRY(grid_create(request, &grid));
  const size_t count = (size_t)(grid.ni + 1) * (size_t)(grid.nj + 1);
  int *index = malloc((GRID_MAX_CELLS + 1) * sizeof *index);
  double *x = malloc(2 * count * sizeof *x);
  int code = index && x ? 0 : FAILURE(ERROR_SYSTEM, "out of memory");
  for (int k = 0; code == 0 && (k <= grid.ni || k <= grid.nj); k++) index[k] = k;
  const NodeSelection all = {{grid.ni + 1, grid.nj + 1}, {index, index}, NULL};
  if (code == 0) code = grid_nodes(&grid, &all, (double *[]){x, x + count});
  free(index);
  free(x);
  grid_destroy(&grid);
  return code;
}

int main(int count, char **words) {
  long long cells = 0;
  if (count < 3 || (count > 3 && !number_parse_integer(words[3], &cells))) return ERROR_INPUT;
  GridRequest request = {.ni = (int)cells, .nj = (int)cells};
  *(strcmp(words[1], "grid") == 0 ? &request.grid_file : &request.body) = words[2];
  double best = INFINITY;
  for (int trial = 0; trial < 5; trial++) {
    const clock_t start = clock();
    const int code = take_all_nodes(&request);
    if (code != 0) {
      fprintf(stderr, "%s\n", error_message());
      return code;
    }
    best = fmin(best, (double)(clock() - start) / CLOCKS_PER_SEC);
  }
  printf("%.6f\n", best);
  return 0;
}
