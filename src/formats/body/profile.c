#include "formats/body/profile.h"

#include "base/error.h"
#include "geometry/revolved/meridian.h"
#include "geometry/section/section.h"
#include "geometry/section/section_checks.h"

// Of a table of cross-sections, only circles can be revolved.
static int check_circles(const Coordinates *shape) {
  for (int k = 0; k < shape->half_thickness.count; k++)
    if (shape->half_thickness.at[k] != shape->points.at[k])
      return FAILURE(ERROR_INPUT,
                     "%s, %s: the cross-section is an ellipse, which is no body of revolution; use "
                     "`ogive march`, or name the columns x and r in a header",
                     shape->path, source_of(shape->points.line[k]).text);
  return 0;
}

// Applies the check of a section's points to the meridian and its mirror image. A piece far longer
// than most is a cone or cylinder given by its ends, so a point in its middle shows it to be
// straight.
static int check_for_typing_errors(const char *path, const PointList *meridian, char *notes) {
  PointList loop;
  TRY(points_create(4 * meridian->count, &loop));
  const int last = meridian->count - 1;
  for (int k = cimag(meridian->at[last]) > 0 ? -last : 1 - last; k <= last; k++) {
    const Point at = k < 0 ? conj(meridian->at[-k]) : meridian->at[k];
    const int line = meridian->line[k < 0 ? -k : k];
    if (loop.count > 0 && fabs(creal(at - loop.at[loop.count - 1])) > 2.0 / last)
      points_add(&loop, (at + loop.at[loop.count - 1]) / 2, line);
    points_add(&loop, at, line);
  }
  const int code = check_spikes(path, &loop, notes);
  points_release(&loop);
  return code;
}

static int revolve(const Coordinates *shape, bool swap, Profile *profile, char notes[NOTES_SIZE]) {
  PointList points;
  TRY(points_create(shape->points.count, &points));
  for (int k = 0; k < shape->points.count; k++) {
    const Point at = shape->points.at[k];
    points_add(&points, swap ? point(cimag(at), creal(at)) : at, shape->points.line[k]);
  }
  Axis axis = {0};
  int code = axis_find(shape->path, &points, shape->radial, &axis);
  if (code == 0)
    code = axis_take_side(shape->path, &points, axis, &profile->points, &profile->length);
  points_release(&points);
  TRY(code);
  if (swap) notes_add(notes, "the shape shows that the axis runs along y, so x is the radius");
  if (axis.doubtful)
    notes_add(notes,
              "warning: the wall does not begin on its axis, which is taken to be y = %.7g; give "
              "the radius, under the header x r",
              axis.y);
  else if (!swap)
    notes_add(notes, "revolved about y = %.7g", axis.y);
  TRY(meridian_finish(shape->path, &profile->points, notes));
  return check_for_typing_errors(shape->path, &profile->points, notes);
}

// The area under the meridian, over that of the box round it: a half for a cone.
static double fullness(const PointList *points) {
  double area = 0;
  for (const Point *at = points->at + 1; at < points->at + points->count; at++)
    area += creal(at[0] - at[-1]) * cimag(at[0] + at[-1]) / 2;
  return area / points_box(points->at, points->count).y_max;
}

// A nose with its columns swapped is wider than it is long, and hollow where it should bulge. A
// cone is straight either way, and an ellipse bulges either way; only their proportions can tell.
static int choose_axis(const Coordinates *shape, Profile *profile, char notes[NOTES_SIZE]) {
  char discarded[NOTES_SIZE] = "";
  Profile plain = {0}, swapped = {0};
  const bool plain_reads = revolve(shape, false, &plain, discarded) == 0;
  const double radius = plain_reads ? points_box(plain.points.at, plain.points.count).y_max : 0;
  const double full = plain_reads ? fullness(&plain.points) : 0;
  const Box box = points_box(shape->points.at, shape->points.count);
  const bool tall = box.y_max - box.y_min > box.x_max - box.x_min;
  const bool straight = fabs(full - 0.5) < 0.005;
  // Both sides of a nose that points along y can pass for one side of a disc.
  const double widest =
      plain_reads && cimag(plain.points.at[plain.points.count - 1]) == 0 ? 1.5 : 4;
  const bool swap = !shape->radial && tall && revolve(shape, true, &swapped, discarded) == 0 &&
                    (!plain_reads || (radius > 1 && full < 0.495) ||
                     (radius > widest && fullness(&swapped.points) > 0.495));
  profile_release(&plain);
  profile_release(&swapped);
  TRY(revolve(shape, swap, profile, notes));
  if (!shape->radial && straight && radius > 2 && radius < 6)
    notes_add(
        notes,
        "warning: a cone this wide may have its columns swapped; name them x and r in a header");
  return 0;
}

int profile_from(const Coordinates *shape, double chord, Profile *profile, char notes[NOTES_SIZE]) {
  *profile = (Profile){0};
  TRY(check_circles(shape));
  TRY(choose_axis(shape, profile, notes));
  TRY(check_chord(shape->path, chord, profile->length));
  PointList *points = &profile->points;
  for (int k = 0; k < points->count && chord > 0; k++) points->at[k] *= profile->length / chord;
  if (chord > 0) profile->length = chord;
  profile->metres = shape->metres * profile->length;
  profile->open_base = cimag(points->at[points->count - 1]) > 0;
  if (fabs(profile->length - 1) > 5e-7)
    notes_add(notes, "scaled the length from %.7g to 1", profile->length);
  const Box box = points_box(points->at, points->count);
  const double fineness = box.x_max / (2 * box.y_max);
  if (fineness < 0.05 || fineness > 60)
    notes_add(
        notes,
        "warning: the body is %.3g diameters long; check that x and the radius share their units",
        fineness);
  else
    notes_add(notes, "the body is %.3g diameters long, and its %s", fineness,
              profile->open_base ? "base is open" : "tail is closed");
  return 0;
}

int profile_read(const char *path, double chord, Profile *profile, char notes[NOTES_SIZE]) {
  *profile = (Profile){0};
  Coordinates shape;
  int code = coordinates_read(path, USE_REVOLVED, &shape, notes);
  if (code == 0) code = profile_from(&shape, chord, profile, notes);
  coordinates_release(&shape);
  return code;
}

void profile_release(Profile *profile) {
  points_release(&profile->points);
  *profile = (Profile){0};
}
