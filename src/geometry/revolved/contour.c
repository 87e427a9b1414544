#include "geometry/revolved/contour.h"

#include "base/allocate.h"
#include "base/error.h"
#include "geometry/curve.h"
#include "geometry/section/corners.h"
#include "geometry/section/spline.h"

#include <stdlib.h>

// Appends the knots of a run of points from `first` on, along which x rises. The first is already
// there.
static void add_sloping_run(const PointList *meridian, int first, int count, const Knot *kept,
                            const bool *corner, Outline *half) {
  for (int k = 1; k < count; k++) {
    while (creal(meridian->at[first]) - creal(half->points.at[half->points.count - k]) < kept[k].x)
      first++;
    half->corner[half->points.count] = corner[k];
    points_add(&half->points, meridian->at[first], meridian->line[first]);
  }
}

// Flat faces and steps are straight, and divide the meridian into runs in which the radius is a
// function of x.
static int choose_half(const PointList *meridian, Knot *work, bool *corner, Outline *half) {
  const Point *at = meridian->at;
  half->corner[0] = true;
  points_add(&half->points, at[0], meridian->line[0]);
  for (int first = 0, last = 1; last < meridian->count; first = last++) {
    const bool vertical = creal(at[last]) == creal(at[first]);
    while (last + 1 < meridian->count && (creal(at[last + 1]) == creal(at[last])) == vertical)
      last++;
    if (vertical) {
      half->corner[half->points.count] = true;
      points_add(&half->points, at[last], meridian->line[last]);
      continue;
    }
    int count = last - first + 1;
    for (int k = 0; k < count; k++) {
      work[k] = (Knot){.x = creal(at[first + k]) - creal(at[first]), .y = cimag(at[first + k])};
      corner[k] = false;
    }
    TRY(choose_knots(work, &count, corner));
    add_sloping_run(meridian, first, count, work, corner, half);
  }
  return 0;
}

// Whether the end at point `tip` is round. `step` leads from it along the wall.
static bool end_is_round(const Outline *half, int tip, int step) {
  if (cimag(half->points.at[tip]) > 0 || half->corner[tip + step]) return false;
  Point at[5];
  for (int k = 0; k < 3; k++) {
    const Point next = half->points.at[tip + k * step] - half->points.at[tip];
    at[2 + k] = point(fabs(creal(next)), cimag(next));
    at[2 - k] = conj(at[2 + k]);
  }
  return !nose_is_sharp(&(PointList){.count = 5, .at = at}, 2);
}

static int empty_outline(int capacity, Outline *outline) {
  TRY(points_create(capacity, &outline->points));
  return ALLOCATE(capacity, &outline->corner);
}

// Mirrors the meridian into a symmetric section, so that the section's spline can be used.
static int mirror(const Outline *half, Outline *whole) {
  const int last = half->points.count - 1;
  *whole = (Outline){.nose = last, .symmetric = true, .sharp_tail = !end_is_round(half, last, -1)};
  TRY(empty_outline(2 * last + 1, whole));
  for (int k = -last; k <= last; k++) {
    const Point at = half->points.at[abs(k)];
    whole->corner[k + last] = half->corner[abs(k)];
    points_add(&whole->points, k < 0 ? conj(at) : at, half->points.line[abs(k)]);
  }
  whole->corner[last] = !end_is_round(half, 0, 1);
  return 0;
}

static void measure_radius(Contour *contour) {
  contour->radius = 0;
  for (int k = 0; k < contour->count; k++)
    contour->radius = fmax(contour->radius, cimag(contour->points[k].at));
}

// Copies the upper side. Returns false if the spline touches the axis, or doubles back.
static bool take_upper_side(const Outline *samples, Contour *contour) {
  bool valid = true;
  contour->count = 1;
  contour->points[0] = (ContourPoint){.corner = true};
  for (int k = samples->nose + 1; k < samples->points.count; k++) {
    const ContourPoint before = contour_end(contour);
    const Point at = samples->points.at[k];
    valid &= cimag(at) > 0 || k + 1 == samples->points.count;
    valid &= creal(at - before.at) >= -0.2 * distance(at, before.at);
    contour->points[contour->count++] =
        (ContourPoint){at, before.arc + distance(at, before.at), samples->corner[k]};
  }
  measure_radius(contour);
  return valid;
}

static int sample_knots(const Outline *knots, Contour *contour) {
  bool valid = false;
  int code = 0;
  for (int pull = 0; pull <= 2 && !valid && code == 0; pull++) {
    Outline samples;
    contour_release(contour);
    code = spline_sample(knots, pull / 2.0, &samples);
    if (code == 0) code = ALLOCATE(samples.points.count, &contour->points);
    if (code == 0) valid = take_upper_side(&samples, contour);
    outline_release(&samples);
  }
  return code;
}

int contour_fit(const PointList *meridian, Contour *contour) {
  *contour = (Contour){0};
  Outline half = {0}, whole = {0};
  Knot *work = NULL;
  bool *corner = NULL;
  int code = empty_outline(meridian->count, &half);
  if (code == 0) code = ALLOCATE(meridian->count, &work);
  if (code == 0) code = ALLOCATE(meridian->count, &corner);
  if (code == 0) code = choose_half(meridian, work, corner, &half);
  if (code == 0) code = mirror(&half, &whole);
  if (code == 0) code = sample_knots(&whole, contour);
  free(work);
  free(corner);
  outline_release(&half);
  outline_release(&whole);
  return code;
}

void contour_release(Contour *contour) {
  free(contour->points);
  *contour = (Contour){0};
}

void contour_cut_at_shoulder(Contour *contour) {
  int last = 1;
  while (cimag(contour->points[last].at) < contour->radius) last++;
  contour->points[last].corner = true;
  contour->count = last + 1;
}

int contour_point_before(const Contour *contour, double arc) {
  int low = 0;
  for (int high = contour->count; high - low > 1;) {
    const int middle = (low + high) / 2;
    *(contour->points[middle].arc <= arc ? &low : &high) = middle;
  }
  return low;
}

// The chord between two samples, plus the bulge of the circles through their neighbours, unless
// those are corners.
Point contour_at(const Contour *contour, double arc) {
  const int k = contour_point_before(contour, arc);
  const ContourPoint *from = contour->points + k;
  if (k + 1 == contour->count) return from->at + (arc - from->arc);
  const double length = from[1].arc - from->arc, t = (arc - from->arc) / length;
  double bulge = 0;
  if (!from[0].corner) bulge += (1 - t) * contour_turn(contour, k) / (from[1].arc - from[-1].arc);
  if (!from[1].corner) bulge += t * contour_turn(contour, k + 1) / (from[2].arc - from[0].arc);
  return from->at + (from[1].at - from->at) * point(t, -t * (1 - t) * length * bulge);
}

double contour_turn(const Contour *contour, int k) {
  const ContourPoint *p = contour->points + k;
  return angle_between(k > 0 ? p->at - p[-1].at : 1, k + 1 < contour->count ? p[1].at - p->at : 1);
}
