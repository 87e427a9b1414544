#include "geometry/section/section.h"

#include "base/error.h"
#include "exact/relations.h"
#include "geometry/polyline.h"

static const double steep = 55 * M_PI / 180;

// Where the outline, followed from point 0 in `direction`, first comes forward to x.
static Point station(const PointList *loop, int direction, double x) {
  for (int k = 1; k < loop->count; k++) {
    const Point a = loop_point(loop, direction * (k - 1));
    const Point b = loop_point(loop, direction * k);
    if (creal(b) <= x) return a + (b - a) * ((x - creal(a)) / creal(b - a));
  }
  return 0;
}

static Point camber_direction(const PointList *loop) {
  return unit(station(loop, 1, 0.95) + station(loop, -1, 0.95) - station(loop, 1, 0.85) -
              station(loop, -1, 0.85));
}

static int steep_steps(const PointList *loop, int direction, Point aft) {
  int steps = 0;
  for (; steps + 1 < loop->count; steps++) {
    const Point from = loop_point(loop, direction * steps);
    const Point to = loop_point(loop, direction * (steps + 1));
    if (creal(to) < 0.5 || fabs(angle_between(aft, from - to)) < steep) break;
  }
  return steps;
}

// A base lies across the flow and is shallow; a deflected tab is steep too, but deep.
static bool is_base(const PointList *loop, int upper, int lower, Point aft) {
  const Point from = loop_point(loop, -upper);
  const Point across = loop_point(loop, lower) - from;
  if (upper + lower + 2 > loop->count || fabs(dot(across, aft)) > fabs(cross(across, aft)))
    return false;
  // A base meets each surface at an angle; a tail that merely curls does not.
  const Point arriving = from - loop_point(loop, -upper - 1);
  const Point leaving = loop_point(loop, lower + 1) - loop_point(loop, lower);
  if (fmin(fabs(angle_between(arriving, across)), fabs(angle_between(across, leaving))) < steep / 2)
    return false;
  for (int k = 1 - upper; k < lower; k++)
    if (fabs(cross(across, loop_point(loop, k) - from)) > 0.6 * dot(across, across)) return false;
  return true;
}

int section_cut_open(Section *section) {
  PointList *loop = &section->points;
  int rear = 0;
  for (int k = 1; k < loop->count; k++) {
    const Point step = loop->at[k] - loop->at[rear];
    if (creal(step) > 0 || (creal(step) == 0 && cimag(step) > 0)) rear = k;
  }
  points_rotate(loop, rear);
  const Point aft = camber_direction(loop);
  int upper = steep_steps(loop, -1, aft);
  int lower = steep_steps(loop, 1, aft);
  if (!is_base(loop, upper, lower, aft)) upper = lower = 0;

  TRY(points_create(upper + lower, &section->base));
  for (int k = 1 - upper; k < lower; k++)
    points_add(&section->base, loop_point(loop, k), loop->line[(k + loop->count) % loop->count]);
  points_rotate(loop, lower);
  loop->count -= section->base.count;
  if (upper + lower == 0) points_add(loop, loop->at[0], loop->line[0]); // lists have one to spare
  return 0;
}

void section_release(Section *section) {
  points_release(&section->points);
  points_release(&section->base);
}

enum { MEAN_LINE_STEPS = 40 };

typedef struct {
  Point nose, tail;
  Point forward; // on the mean line, a third of the way along it
  double length; // of the mean line
  double axis;   // the level of the file's y = 0
} MeanLine;

// The point at `fraction` of the length along the surface from the nose to point `end`.
static Point along_surface(const PointList *points, int nose, int end, double fraction) {
  const int step = end > nose ? 1 : -1;
  double left = 0;
  for (int k = nose; k != end; k += step)
    left += fraction * distance(points->at[k], points->at[k + step]);
  for (int k = nose; k != end; k += step) {
    const Point side = points->at[k + step] - points->at[k];
    if (left < cabs(side)) return points->at[k] + left * unit(side);
    left -= cabs(side);
  }
  return points->at[end];
}

// Whether the chord line must be the x axis: a bluff body, or a wedge with a vertical base, has no
// other.
static bool lies_along_x(const Section *section) {
  const PointList *points = &section->points;
  const Point lower = points->at[0], upper = points->at[points->count - 1];
  double place = 0;
  return section->one_sided || greatest_thickness(points, &place) > 0.6 ||
         (fabs(creal(upper - lower)) < 1e-6 && cimag(lower) <= 0 && cimag(upper) >= 0);
}

static MeanLine mean_line(const Section *section) {
  if (lies_along_x(section)) return (MeanLine){.tail = 1, .length = 1};
  const PointList *points = &section->points;
  const int nose = nose_point(points), last = points->count - 1;
  MeanLine line = {
      .nose = points->at[nose], .tail = points->at[nose], .axis = cimag(section->origin)};
  for (int step = 1; step <= MEAN_LINE_STEPS; step++) {
    const double fraction = (double)step / MEAN_LINE_STEPS;
    const Point next =
        (along_surface(points, nose, 0, fraction) + along_surface(points, nose, last, fraction)) /
        2;
    line.length += distance(next, line.tail);
    line.tail = next;
    if (step == MEAN_LINE_STEPS / 3) line.forward = next;
  }
  const Point aft = unit(line.tail - line.nose);
  double cap = 0; // of a round trailing edge
  for (int k = 0; k < section->base.count; k++)
    cap = fmax(cap, dot(section->base.at[k] - line.tail, aft));
  line.tail += cap * aft;
  line.length += cap;
  return line;
}

// Whether this could be the undeflected chord. A flap brings the trailing edge nearer the nose, by
// less than it drops. It keeps the mean line's length, unless the hinge lies off that line.
static bool could_have_chord(MeanLine line, double chord) {
  const double reach = distance(line.nose, line.tail), drop = fabs(cimag(line.tail - line.nose));
  const double rounding = 0.005 * chord, slack = rounding + 0.15 * drop;
  return reach < chord + slack && line.length > chord - slack && reach > chord - rounding - drop;
}

// Ahead of a flap the section lies along x; at an angle of attack, it lies along its chord line.
// Old tables put the trailing edge on the axis and the nose above it, which is also an angle of
// attack.
static bool flap_is_deflected(MeanLine line, double chord) {
  const Point forward = line.forward - line.nose, reach = line.tail - line.nose;
  const double camber =
      cabs(reach) < 0.995 * chord ? 0.05 * chord : 0; // too short for rotation alone
  return fabs(cabs(reach) / chord - 1) > 1e-3 && could_have_chord(line, chord) &&
         fabs(cimag(line.tail) - line.axis) > 0.005 &&
         fabs(cimag(forward)) < fmax(camber, fabs(cross(unit(reach), forward)));
}

int check_chord(const char *path, double chord, double length) {
  if (chord == 0 || (chord > length / 10 && chord < 10 * length)) return 0;
  return FAILURE(ERROR_INPUT,
                 "-chord %g: %s is %.6g long; give the chord in the file's units, within a factor "
                 "of 10 of that, or use -reference_length",
                 chord, path, length);
}

static void place_moment(MeanLine line, double chord, Section *section, char notes[NOTES_SIZE]) {
  const Point aft = unit(line.tail - line.nose);
  const double incidence = -to_degrees(carg(aft));
  section->quarter_chord = 0.25;
  if (fabs(incidence) < 0.5) return;
  if (flap_is_deflected(line, chord)) {
    notes_add(notes,
              "its trailing edge is deflected %s by %.3g of the chord; alpha is measured from the "
              "x axis, and the moment about (0.25, 0)",
              incidence > 0 ? "down" : "up", fabs(cimag(line.tail)) / chord);
    return;
  }
  section->quarter_chord = line.nose / chord + 0.25 * aft;
  notes_add(notes,
            "its chord line is %.2g degrees nose-%s; alpha is measured from the x axis, and the "
            "moment about (%.4f, %.4f)",
            fabs(incidence), incidence > 0 ? "up" : "down", creal(section->quarter_chord),
            cimag(section->quarter_chord));
}

void section_set_chord(Section *section, double given, char notes[NOTES_SIZE]) {
  const MeanLine line = mean_line(section);
  const double extent = section->chord, reach = distance(line.nose, line.tail);
  const bool normalised = could_have_chord(line, 1 / extent);
  double chord = normalised ? 1 / extent : reach; // divided by the extent, as the points are
  // The placement of the nose point must not make a level section differ from its copy in other
  // units.
  if (fabs(chord - 1) < 3e-4) chord = 1;
  if (given > 0) chord = given / extent;
  section->chord = chord * extent;
  section->origin /= chord;
  for (int k = 0; k < section->points.count; k++) section->points.at[k] /= chord;
  for (int k = 0; k < section->base.count; k++) section->base.at[k] /= chord;
  if (fabs(section->chord - 1) > 5e-7)
    notes_add(notes, "scaled the chord from %.7g to 1", section->chord);
  if (given == 0 && !normalised && line.length > 1.01 * reach &&
      flap_is_deflected(line, line.length))
    notes_add(notes, "that chord runs from the nose to the trailing edge; if a flap is deflected, "
                     "give the undeflected chord as -chord");
  place_moment(line, chord, section, notes);
}
