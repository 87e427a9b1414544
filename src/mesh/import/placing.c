#include "mesh/import/placing.h"

#include "base/error.h"
#include "geometry/polyline.h"

int placing_tail(const PointList *wall, bool *sharp) {
  const Box box = points_box(wall->at, wall->count);
  const double rear = box.x_max - 0.02 * (box.x_max - box.x_min);
  int rearmost = 0;
  *sharp = false;
  for (int k = 0; k < wall->count; k++) {
    if (creal(wall->at[k]) > creal(wall->at[rearmost])) rearmost = k;
    *sharp |= creal(wall->at[k]) >= rear && fabs(loop_turn(wall, k)) > M_PI / 3;
  }
  return creal(wall->at[0]) >= rear ? 0 : rearmost;
}

bool placing_tail_is_fine(const PointList *wall) {
  const Box box = points_box(wall->at, wall->count);
  const double size = 0.005 * (box.x_max - box.x_min), ahead = box.x_max - size;
  int tip = 0;
  while (creal(wall->at[tip]) < box.x_max) tip++;
  int before = tip - 1, after = tip + 1;
  while (creal(loop_point(wall, before)) > ahead) before--;
  while (creal(loop_point(wall, after)) > ahead) after++;
  return distance(loop_point(wall, before), loop_point(wall, after)) < size;
}

static bool is_normalised(Box box) {
  return fabs(box.x_max - box.x_min - 1) <= 0.02 && fabs(box.x_min) <= 0.02 && box.y_min <= 0.02 &&
         box.y_max >= -0.02;
}

// A cambered section's foremost point lies a little off its level chord line.
static Point quarter_point(const PointList *wall, int tail) {
  const Point end = wall->at[tail], chord = end - wall->at[foremost_point(wall)];
  return end - 0.75 * (fabs(cimag(chord)) < 0.02 * creal(chord) ? creal(chord) : chord);
}

Reference placing_reference(const PointList *wall, int tail, const ReferenceRequest *request,
                            Reference usual) {
  const Box box = points_box(wall->at, wall->count);
  const double chord = box.x_max - box.x_min;
  const Point quarter = quarter_point(wall, tail);
  const bool asked = request->length > 0 || request->area > 0 || request->coordinates > 0;
  if (is_normalised(box) || box.y_max - box.y_min > 2 * chord ||
      (!asked && distance(quarter, point(usual.x, usual.height)) < chord))
    return usual;
  return (Reference){chord, chord, creal(quarter), cimag(quarter)};
}

int placing_warn_of_thin_tail(const PointList *wall, char notes[NOTES_SIZE]) {
  PointList line;
  const int code = points_create(wall->count + 1, &line);
  if (code == 0) {
    for (int k = 0; k <= wall->count; k++) points_add(&line, loop_point(wall, k), 0);
    if (loop_area(wall) > 0) points_reverse(&line, 0, line.count);
    const Box box = points_box(wall->at, wall->count);
    double x = 0;
    const double greatest = greatest_thickness(&line, &x);
    x = box.x_max - 0.1 * (box.x_max - box.x_min);
    if (thickness_at(&line, x) < 0.025 * greatest)
      notes_add(
          notes,
          "warning: the wall has hardly any thickness behind x = %.4g; if that is the wake of "
          "a blunt trailing edge, it is solved as wall: make its banks meet, or run parallel",
          x);
  }
  points_release(&line);
  return code;
}

void placing_warn_of_heading(const PointList *wall, int tail, char notes[NOTES_SIZE]) {
  const Box box = points_box(wall->at, wall->count);
  const double chord = box.x_max - box.x_min;
  const int nose = foremost_point(wall);
  if (box.y_max - box.y_min > 2 * chord)
    notes_add(notes, "warning: the wall lies across the stream, which runs along x");
  else if (fabs(loop_turn(wall, nose)) > fmax(2.1, 1.2 * fabs(loop_turn(wall, tail))))
    notes_add(notes, "warning: the wall may face backwards; the stream runs towards larger x");
}

void placing_warn(const PointList *wall, int tail, const ReferenceRequest *reference,
                  char notes[NOTES_SIZE]) {
  placing_warn_of_heading(wall, tail, notes);
  const Box box = points_box(wall->at, wall->count);
  const double chord = box.x_max - box.x_min;
  const int nose = foremost_point(wall);
  const Point quarter = quarter_point(wall, tail);
  if (fabs(chord - 1) > 0.02 && reference->length == 0)
    notes_add(
        notes,
        "warning: the wall's chord is %.4g, but a grid's forces are referred to a chord of 1; "
        "for its own, give -reference_length %.6g -moment_point %.6g,%.6g",
        chord, chord, creal(quarter), cimag(quarter));
  else if (!is_normalised(box) && reference->coordinates == 0)
    notes_add(notes,
              "warning: the nose is at (%.4g, %.4g), but a grid's moment is taken about (0.25, 0); "
              "for its quarter chord, give -moment_point %.6g,%.6g",
              creal(wall->at[nose]), cimag(wall->at[nose]), creal(quarter), cimag(quarter));
}
