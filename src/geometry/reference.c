#include "geometry/reference.h"

#include "base/error.h"
#include "exact/relations.h"

#include <math.h>

int reference_resolve(const ReferenceRequest *request, Reference own, bool is_2d,
                      Reference *reference) {
  *reference = own;
  if (request->length > 0) reference->length = request->length;
  if (is_2d) reference->area *= reference->length / own.length;
  if (request->area > 0) reference->area = request->area;
  if (request->coordinates == 0) return 0;
  const bool has_z = request->coordinates == 3;
  if (is_2d && has_z && request->point[2] != 0)
    return FAILURE(ERROR_INPUT, "-moment_point: a 2D flow has y up and no z; give x,y");
  reference->x = request->point[0];
  reference->height = request->point[has_z && !is_2d ? 2 : 1];
  return 0;
}

Coefficients coefficients_referred(Coefficients given, double alpha, Reference from, Reference to) {
  const double cosine = cos(to_radians(alpha)), sine = sin(to_radians(alpha));
  const double normal = given.cl * cosine + given.cd * sine;
  const double axial = given.cd * cosine - given.cl * sine;
  const double shift = (to.x - from.x) * normal - (to.height - from.height) * axial;
  const double scale = from.area / to.area;
  return (Coefficients){scale * given.cl, scale * given.cd,
                        scale * (given.cm * (from.length / to.length) + shift / to.length)};
}
