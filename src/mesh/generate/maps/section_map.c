#include "mesh/generate/maps/section_map.h"

#include "base/error.h"
#include "base/roots.h"
#include "geometry/polyline.h"

#include <stdlib.h>

// The discrete Fourier transform, for the one fixed length that the conformal map needs.
enum { FOURIER_SIZE = 512 };

typedef struct {
  Point roots[FOURIER_SIZE / 2];
} Fourier;

static void fourier_prepare(Fourier *fourier) {
  for (int k = 0; k < FOURIER_SIZE / 2; k++)
    fourier->roots[k] = point(cos(2 * M_PI * k / FOURIER_SIZE), -sin(2 * M_PI * k / FOURIER_SIZE));
}

// The radix-2 algorithm of Cooley and Tukey (1965).
// In place: values[n] becomes the sum over k of values[k] exp(-2 pi i n k / FOURIER_SIZE).
static void fourier_transform(const Fourier *fourier, Point values[FOURIER_SIZE]) {
  for (int k = 1, reversed = 0; k < FOURIER_SIZE; k++) {
    int bit = FOURIER_SIZE / 2;
    for (; reversed & bit; bit /= 2) reversed ^= bit;
    reversed |= bit;
    if (k >= reversed) continue;
    const Point swapped = values[k];
    values[k] = values[reversed];
    values[reversed] = swapped;
  }
  for (int half = 1; half < FOURIER_SIZE; half *= 2)
    for (int start = 0; start < FOURIER_SIZE; start += 2 * half)
      for (int k = 0; k < half; k++) {
        Point *even = &values[start + k];
        const Point odd = even[half] * fourier->roots[k * (FOURIER_SIZE / 2 / half)];
        even[half] = *even - odd;
        *even += odd;
      }
}

enum { N = FOURIER_SIZE, MODES = N / 2, MAX_ITERATIONS = 400 };

typedef struct {
  Point wall, circle; // the circle is mirrored, so that it runs anticlockwise
  double arc;         // along the near circle
  bool corner;
} Sample;

typedef struct {
  Point centre, half_axis;               // wall = centre + half_axis (w + 1 / w) / 2
  double arcs[N + 1];                    // at equal steps of turn
  Point growing;                         // the coefficient of zeta
  Point forward[MODES], backward[MODES]; // of exp(i n theta) and exp(-i n theta); both decay
  int count;
  Sample samples[];
} SectionMap;

// Multiplies `circle` by a continuous branch of sqrt(z - focus), from sample `from` to sample `to`.
static void follow_root(SectionMap *map, Point focus, Point start, int from, int to) {
  const int step = to > from ? 1 : -1;
  for (int k = from; k != to; k += step) {
    start = root_near(map->samples[k].wall - focus, start);
    map->samples[k].circle *= start;
  }
}

static bool encloses(const PointList *points, Point inside) {
  bool odd = false;
  for (const Point *a = points->at; a + 1 < points->at + points->count; a++)
    if ((cimag(a[0]) > cimag(inside)) != (cimag(a[1]) > cimag(inside)))
      odd ^= (cross(a[1] - a[0], inside - a[0]) > 0) == (cimag(a[1]) > cimag(a[0]));
  return odd;
}

static Point singular_point(const Outline *outline, int tip, bool symmetric) {
  Point focus = end_focus(&outline->points, tip);
  if (symmetric) focus = creal(focus);
  return encloses(&outline->points, focus) ? focus : outline->points.at[tip];
}

// The inverse of Joukowski's map: w = (z - centre + sqrt((z - front) (z - rear))) / half_axis.
static void open_section(const Outline *outline, bool symmetric, SectionMap *map) {
  const Point *at = outline->points.at;
  const int nose = outline->nose;
  const int last = map->count - 1;
  const Point front = singular_point(outline, nose, symmetric);
  const Point rear = outline->sharp_tail ? at[0] : singular_point(outline, 0, symmetric);
  map->centre = (front + rear) / 2;
  map->half_axis = (rear - front) / 2;
  for (int k = 0; k <= last; k++) map->samples[k] = (Sample){at[k], 1, 0, outline->corner[k]};
  // Each root is followed towards its own singular point, and so never through it.
  follow_root(map, front, 1, 0, nose + 1);
  follow_root(map, front, -1, last, nose);
  follow_root(map, rear, -I, nose, -1);
  follow_root(map, rear, -I, nose + 1, last + 1);
  for (Sample *s = map->samples; s <= map->samples + last; s++) {
    s->circle = conj((s->wall - map->centre + s->circle) / map->half_axis);
    if (s > map->samples) s->arc = s[-1].arc + fmax(distance(s->circle, s[-1].circle), 1e-12);
  }
}

// Lagrange's polynomial through s[-reach] to s[1 + reach].
static inline Sample interpolate(const Sample *s, int reach, double arc) {
  Sample result = {.arc = arc};
#pragma GCC unroll 4
  for (int a = -reach; a <= 1 + reach; a++) {
    double above = 1;
    double below = 1;
#pragma GCC unroll 4
    for (int b = -reach; b <= 1 + reach; b++) {
      if (b == a) continue;
      above *= arc - s[b].arc;
      below *= s[a].arc - s[b].arc;
    }
    result.wall += s[a].wall * (above / below);
    result.circle += s[a].circle * (above / below);
  }
  return result;
}

// Cubic through the four nearest samples; straight beside a corner or the trailing edge.
static Sample sample_after(const SectionMap *map, int low, double arc) {
  const Sample *s = map->samples + low;
  const bool smooth = low > 0 && low + 2 < map->count && !s[0].corner && !s[1].corner;
  return smooth ? interpolate(s, 1, arc) : interpolate(s, 0, arc);
}

static Sample sample_at(const SectionMap *map, double arc) {
  int low = 0;
  for (int high = map->count - 1; high - low > 1;) {
    const int middle = (low + high) / 2;
    *(map->samples[middle].arc <= arc ? &low : &high) = middle;
  }
  return sample_after(map, low, arc);
}

static void set_arcs(const double log_steps[N], SectionMap *map) {
  map->arcs[0] = 0;
  for (int k = 0; k < N; k++) map->arcs[k + 1] = map->arcs[k] + exp(log_steps[k]);
  const double total = map->arcs[N];
  for (int k = 1; k <= N; k++)
    map->arcs[k] = map->arcs[k] / total * map->samples[map->count - 1].arc;
}

// The logarithms of the step lengths that the current steps' directions imply.
static void wanted_steps(const SectionMap *map, const Fourier *fourier, Point steps[N]) {
  Point from = map->samples[0].circle;
  Point heading = 0;
  double angle = 0;
  for (int k = 0, low = 0; k < N; k++) {
    while (low + 2 < map->count && map->samples[low + 1].arc <= map->arcs[k + 1]) low++;
    const Point to = sample_after(map, low, map->arcs[k + 1]).circle;
    if (k > 0) angle += angle_between(heading, to - from) - 2 * M_PI / N;
    steps[k] = angle;
    heading = to - from;
    from = to;
  }
  fourier_transform(fourier, steps);
  for (int n = 0; n < N; n++) // conjugated, to transform back
    steps[n] = n % MODES == 0 ? 0 : conj(steps[n] * (n < MODES ? -I : I)) / N;
  fourier_transform(fourier, steps);
}

static void match_circle(const Fourier *fourier, SectionMap *map) {
  double log_steps[N] = {0};
  double relaxation = 0.6; // on a circle, the slowest mode flips its sign each time
  double previous = INFINITY;
  set_arcs(log_steps, map);
  for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    Point wanted[N];
    wanted_steps(map, fourier, wanted);
    double change = 0;
    for (int k = 0; k < N; k++) change += pow(creal(wanted[k]) - log_steps[k], 2) / N;
    if (change < 1e-14) break;
    if (change > previous) relaxation = fmax(0.8 * relaxation, 0.05);
    previous = change;
    for (int k = 0; k < N; k++) log_steps[k] += relaxation * (creal(wanted[k]) - log_steps[k]);
    set_arcs(log_steps, map);
  }
}

static void expand_in_series(const Fourier *fourier, SectionMap *map) {
  Point series[N];
  for (int k = 0; k < N; k++) series[k] = sample_at(map, map->arcs[k]).circle / N;
  fourier_transform(fourier, series);
  map->growing = series[1];
  for (int n = 0; n < MODES; n++) {
    map->forward[n] = n > 1 ? series[n] : 0; // what is left of the iteration's error
    map->backward[n] = series[(N - n) % N];
  }
}

// A monotone cubic through the arcs, with harmonic means as slopes (Fritsch and Butland, 1984).
static double arc_at(const SectionMap *map, double turn) {
  const int k = (int)fmin(turn * N, N - 1);
  const double t = turn * N - k;
  const double *arcs = map->arcs + k;
  const double step = arcs[1] - arcs[0];
  const double before = k > 0 ? arcs[0] - arcs[-1] : step;
  const double after = k + 1 < N ? arcs[2] - arcs[1] : step;
  const double bulge =
      (1 - t) * (before - step) / (before + step) - t * (after - step) / (after + step);
  return arcs[0] + step * t * (1 + (1 - t) * bulge);
}

// Modes that have decayed by more than exp(-16) are left out.
static int modes_at(double height) {
  return height * MODES < 16 ? MODES : 2 * (int)(8 / height) + 2;
}

static Point series_point(const SectionMap *map, const Point *terms, Point direction,
                          double height) {
  const double decay = exp(-height);
  const int modes = modes_at(height) < MODES ? modes_at(height) : MODES;
  Point even = 0;
  Point odd = 0;
  for (int n = modes - 2; n >= 0; n -= 2) {
    even = even * (decay * decay) + terms[n];
    odd = odd * (decay * decay) + terms[n + 1];
  }
  const Point w = conj(map->growing * direction / decay + even + odd * decay);
  return map->centre + map->half_axis * (w + conj(w) / dot(w, w)) / 2;
}

static void section_ray(const void *shape, double turn, int count, const double *heights,
                        Point *points) {
  const SectionMap *map = shape;
  const Point direction = point(cos(2 * M_PI * turn), sin(2 * M_PI * turn));
  double lowest = INFINITY;
  for (int k = 0; k < count; k++) lowest = fmin(lowest, heights[k]);
  Point terms[MODES] = {0};
  Point power = 1;
  for (int n = 0; n < MODES && n < modes_at(lowest); n++, power *= direction)
    terms[n] = map->forward[n] * power + map->backward[n] * conj(power);
  // The truncated series misses the wall slightly. That error is added back, and decays as the
  // first omitted mode would.
  const bool near = lowest * MODES < 16;
  const Point wall = near ? sample_at(map, arc_at(map, turn)).wall : 0;
  const Point miss = near ? wall - series_point(map, terms, direction, 0) : 0;
  for (int k = 0; k < count; k++) {
    points[k] = heights[k] == 0 ? wall : series_point(map, terms, direction, heights[k]);
    if (heights[k] > 0 && heights[k] * MODES < 16) points[k] += miss * exp(-heights[k] * MODES);
  }
}

typedef struct {
  const SectionMap *map;
  double arc;
} ArcSearch;

static double arc_excess(double turn, const void *context) {
  const ArcSearch *search = context;
  return arc_at(search->map, turn) - search->arc;
}

int section_map(const Outline *outline, ConformalMap *map) {
  const int count = outline->points.count;
  SectionMap *shape = malloc(sizeof *shape + (size_t)count * sizeof *shape->samples);
  if (!shape) return FAILURE(ERROR_SYSTEM, "out of memory for the section's map");
  shape->count = count;
  *map = (ConformalMap){.symmetric = outline->symmetric, .ray = section_ray, .shape = shape};
  Fourier fourier;
  fourier_prepare(&fourier);
  open_section(outline, map->symmetric, shape);
  match_circle(&fourier, shape);
  expand_in_series(&fourier, shape);
  // An ellipse of thickness t has its focus t^2 / 4 behind its nose, when t is small.
  map->bluntness =
      2 * sqrt(distance(shape->centre - shape->half_axis, outline->points.at[outline->nose]));
  map->radius = cabs(shape->growing * shape->half_axis) / 2;
  const ArcSearch nose = {shape, shape->samples[outline->nose].arc};
  map->nose = map->symmetric ? 0.5 : root_between(arc_excess, &nose, 0, 1);
  for (int k = 1; k + 1 < count && map->corner_count < MAP_MAX_CORNERS; k++)
    if (outline->corner[k])
      map->corners[map->corner_count++] =
          root_between(arc_excess, &(ArcSearch){shape, shape->samples[k].arc}, 0, 1);
  return 0;
}
