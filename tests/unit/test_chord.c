// The chord and quarter-chord point of sections that are scaled, rotated or have a flap deflected.
#include "exact/relations.h"
#include "formats/body/section_file.h"
#include "geometry_checks.h"

enum { SIDE = 60 };

typedef struct {
  double camber, thickness, scale;
  double incidence, flap; // radians, tail down
  Point hinge, pivot;
} Drawing;

static Drawing any_drawing(void) {
  const double camber = draw(0, 0.04);
  return (Drawing){.camber = camber,
                   .thickness = draw(0.06, 0.16),
                   .scale = 1,
                   .hinge = point(draw(0.6, 0.85), camber * draw(0, 0.8))};
}

static Point placed(Drawing drawing, Point z) {
  return drawing.scale * (z - drawing.pivot) * cexp(point(0, -drawing.incidence));
}

// Points beside the hinge are left out, where the flap would overlap the rest.
static Section read_drawing(Drawing drawing, double chord) {
  FILE *file = scratch_open();
  for (int k = SIDE; k >= -SIDE; k--) {
    const double x = pow(sin(M_PI / 2 * k / SIDE), 2);
    Point z = point(x, 4 * drawing.camber * x * (1 - x) +
                           copysign(1.3 * drawing.thickness * sqrt(x) * (1 - x), k));
    if (fabs(x - creal(drawing.hinge)) < 0.06 * fabs(drawing.flap)) continue;
    if (x > creal(drawing.hinge))
      z = drawing.hinge + (z - drawing.hinge) * cexp(point(0, -drawing.flap));
    fprintf(file, "%.9g %.9g\n", creal(placed(drawing, z)), cimag(placed(drawing, z)));
  }
  Section section;
  char notes[NOTES_SIZE] = "";
  assert_ok(section_read(scratch_close(file), chord, &section, notes));
  return section;
}

static void assert_chord(Drawing drawing, double given, double tolerance) {
  Section section = read_drawing(drawing, given);
  assert_relative(section.chord, drawing.scale, 5e-4);
  assert_below(
      distance(section.quarter_chord - section.origin, placed(drawing, 0.25) / drawing.scale),
      tolerance);
  const Point tail = drawing.hinge + (1 - drawing.hinge) * cexp(point(0, -drawing.flap));
  assert_below(
      distance(section.points.at[0] - section.origin, placed(drawing, tail) / section.chord), 1e-7);
  section_release(&section);
}

static void a_section_at_incidence_keeps_its_own_chord_line(void **state) {
  (void)state;
  srand48(5);
  for (int trial = 0; trial < 200; trial++) {
    Drawing drawing = any_drawing();
    drawing.incidence = to_radians(draw(-25, 25));
    drawing.scale = trial % 2 ? 1 : (trial % 4 ? draw_log(1.2, 2000) : draw(0.1, 0.85));
    drawing.pivot = trial % 3 * 0.25;
    assert_chord(drawing, 0, 0.003);
  }
}

// A slight flap cannot be told from incidence, which moves the point by a little across the chord.
static void a_deflected_flap_leaves_the_chord_as_it_was(void **state) {
  (void)state;
  srand48(6);
  for (int trial = 0; trial < 200; trial++) {
    Drawing drawing = any_drawing();
    drawing.flap = to_radians(draw(-30, 50));
    drawing.scale = trial % 2 ? 1 : draw_log(0.1, 2000);
    assert_chord(drawing, trial % 2 ? 0 : drawing.scale, drawing.flap > 0.3 ? 1e-6 : 0.03);
  }
}

static void any_other_section_is_scaled_from_nose_to_trailing_edge(void **state) {
  (void)state;
  Section section =
      read_drawing((Drawing){.thickness = 0.1, .scale = 250, .flap = 0.5, .hinge = 0.7}, 0);
  assert_relative(section.chord, 250 * cabs(0.7 + 0.3 * cexp(point(0, 0.5))), 1e-3);
  section_release(&section);
  section = read_drawing((Drawing){.camber = 0.08, .thickness = 0.1, .scale = 0.98}, 0);
  assert_relative(section.chord, 0.98, 1e-3);
  section_release(&section);
  assert_no_grid((GridRequest){.body = scratch_path, .chord = 980}, "in the file's units");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_section_at_incidence_keeps_its_own_chord_line),
      cmocka_unit_test(a_deflected_flap_leaves_the_chord_as_it_was),
      cmocka_unit_test(any_other_section_is_scaled_from_nose_to_trailing_edge),
  };
  return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
