#include "geometry/polyline.h"

int foremost_point(const PointList *points) {
  int best = 0;
  for (int k = 1; k < points->count; k++) {
    const Point a = points->at[k];
    const Point b = points->at[best];
    if (creal(a) < creal(b) || (creal(a) == creal(b) && fabs(cimag(a)) < fabs(cimag(b)))) best = k;
  }
  return best;
}

bool is_symmetric(const PointList *points) {
  for (int k = 0; 2 * k < points->count; k++)
    if (distance(points->at[k], conj(points->at[points->count - 1 - k])) > 1e-11) return false;
  return true;
}

int nose_point(const PointList *points) {
  if (is_symmetric(points)) return points->count / 2;
  int best = foremost_point(points);
  const Point tail = (points->at[0] + points->at[points->count - 1]) / 2;
  const double front = creal(points->at[best]) + 0.02;
  for (int k = 1; k + 1 < points->count; k++)
    if (creal(points->at[k]) < front &&
        distance(points->at[k], tail) > distance(points->at[best], tail))
      best = k;
  return best < 1 ? 1 : (best > points->count - 2 ? points->count - 2 : best);
}

// On y^2 = 4 f x, a point at distance d and angle t from the vertex has f = d sin^2 t / (4 cos t).
Point end_focus(const PointList *points, int tip) {
  const Point vertex = points->at[tip];
  int before = tip > 0 ? tip - 1 : points->count - 2;
  int after = tip + 1;
  // Seen from its vertex, a parabola's chord through the focus has this half-angle: atan 2.
  for (const double widest = 1 / sqrt(5);;) {
    const Point a = points->at[before] - vertex;
    const Point b = points->at[after] - vertex;
    const Point bisector = (unit(a) + unit(b)) / 2;
    const double cosine = distance(bisector, 0);
    const double reach = sqrt(distance(a, 0) * distance(b, 0));
    if (cosine >= widest)
      return vertex + unit(bisector) * (reach * (1 - cosine * cosine) / (4 * cosine));
    if (before == 0 || after + 1 == points->count || before == after + 1) return vertex;
    const double excess = distance(a, 0) / distance(b, 0) - 1;
    before -= !(excess >= 1e-6); // repeated points make it NaN, and the walk must go on
    after += excess > -1e-6;
  }
}

static bool segments_cross(const Point *a, const Point *b) {
  const Point along_a = a[1] - a[0];
  const Point along_b = b[1] - b[0];
  const double slack = -1e-20 * dot(along_a, along_a) * dot(along_b, along_b); // for collinear ones
  return cross(along_a, b[0] - a[0]) * cross(along_a, b[1] - a[0]) < slack &&
         cross(along_b, a[0] - b[0]) * cross(along_b, a[1] - b[0]) < slack;
}

typedef struct {
  int first, count; // segments
  Box box;
} Stretch;

static Stretch stretch(const Point *at, int first, int count) {
  return (Stretch){first, count, points_box(at + first, count + 1)};
}

// Bisects the longer stretch until the two bounding boxes separate, or single segments are left.
static bool stretches_cross(const Point *at, Stretch a, Stretch b, int *first, int *second) {
  if (a.box.x_min >= b.box.x_max || b.box.x_min >= a.box.x_max || a.box.y_min >= b.box.y_max ||
      b.box.y_min >= a.box.y_max)
    return false;
  if (a.count == 1 && b.count == 1) {
    *first = a.first;
    *second = b.first;
    return segments_cross(at + a.first, at + b.first);
  }
  if (a.count < b.count) return stretches_cross(at, b, a, second, first);
  const int half = a.count / 2;
  return stretches_cross(at, stretch(at, a.first, half), b, first, second) ||
         stretches_cross(at, stretch(at, a.first + half, a.count - half), b, first, second);
}

static bool crosses_itself(const Point *at, int start, int count, int *first, int *second) {
  if (count < 3) return false;
  const int half = count / 2;
  return crosses_itself(at, start, half, first, second) ||
         crosses_itself(at, start + half, count - half, first, second) ||
         stretches_cross(at, stretch(at, start, half), stretch(at, start + half, count - half),
                         first, second);
}

bool find_crossing(const PointList *points, int *first, int *second) {
  return crosses_itself(points->at, 0, points->count - 1, first, second);
}

SurfaceWalk surface_walk(const PointList *points) {
  return (SurfaceWalk){points, foremost_point(points), -1, points->count - 1};
}

// As `at` goes forward along the lower surface and back along the upper, `facing` does the
// opposite, and so only ever counts down.
bool surface_walk_next(SurfaceWalk *walk, double *thickness) {
  const Point *at = walk->points->at;
  while (++walk->at < walk->points->count) {
    const double side = walk->at < walk->nose ? -1 : 1;
    const int limit = side < 0 ? walk->nose : 0;
    const double x = creal(at[walk->at]);
    if (walk->at == walk->nose) {
      walk->facing = walk->nose;
      continue;
    }
    while (walk->facing > limit && side * (x - creal(at[walk->facing - 1])) > 0) walk->facing--;
    if (walk->facing == limit) continue;
    const Point a = at[walk->facing];
    const Point b = at[walk->facing - 1];
    const double weight = (x - creal(a)) / creal(b - a);
    if (!(weight >= 0 && weight <= 1)) continue;
    *thickness = side * cimag(at[walk->at] - (a + weight * (b - a)));
    return true;
  }
  return false;
}

double greatest_thickness(const PointList *points, double *x) {
  double greatest = 0;
  SurfaceWalk walk = surface_walk(points);
  for (double thickness = 0; surface_walk_next(&walk, &thickness);) {
    if (thickness >= greatest && (thickness > greatest || walk.at < walk.nose) && thickness > 0)
      *x = creal(points->at[walk.at]);
    greatest = fmax(greatest, thickness);
  }
  return greatest;
}

double thickness_at(const PointList *points, double x) {
  double low = INFINITY;
  double high = -INFINITY;
  for (const Point *a = points->at; a + 1 < points->at + points->count; a++) {
    if ((creal(a[0]) > x) == (creal(a[1]) > x)) continue;
    const double y = cimag(a[0] + (a[1] - a[0]) * ((x - creal(a[0])) / creal(a[1] - a[0])));
    low = fmin(low, y);
    high = fmax(high, y);
  }
  return fmax(high - low, 0);
}
