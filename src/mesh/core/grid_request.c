#include "mesh/core/grid_request.h"

#include "base/error.h"

void set_cells(const GridRequest *request, int ni, int nj, Grid *grid) {
  if (request_is_revolved_in_3d(request, grid)) {
    ni = ni < 96 ? ni : 96;
    nj = nj > 96 ? nj / 2 : 48;
  }
  if (request->reynolds > 0 && nj < 128) nj += 64; // for the boundary layer
  grid->ni = request->ni > 0 ? request->ni : ni;
  grid->nj = request->nj > 0 ? request->nj : nj;
}

Stream requested_stream(const GridRequest *request) {
  return (Stream){request->mach, request->gamma > 1 ? request->gamma : 1.4};
}

int supersonic_stream(const GridRequest *request, const char *what, Stream *stream) {
  *stream = requested_stream(request);
  if (request->mach > 1) return 0;
  return FAILURE(ERROR_INPUT,
                 "%s has a grid that is fitted to its shock, so it needs -mach above 1", what);
}
