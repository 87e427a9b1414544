#include "run/solve/wing_sections.h"

static double blend(double low, double high, double weight) { return low + weight * (high - low); }

// The strip's face `n`, in the section's order.
static SectionSample sample_strip(const Wing *wing, const Strip *strip, int n) {
  const bool ascends = upper_is_first(wing);
  const int round = wing->sheet->width, way = ascends ? 1 : -1;
  const Rib *rib = strip->inner->chord >= strip->outer->chord ? strip->inner : strip->outer;
  const int i = (rib->tail_index + way * n - !ascends + round) % round;
  const int upper_faces = (way * (rib->nose_index - rib->tail_index) + round) % round;
  const WallSample *face = &wing->samples[sheet_place(wing->sheet, i, strip_line(wing, strip))];
  const SurfaceNode nose = strip_point(strip, 0), tail = strip_point(strip, 1);
  const Point chord = point(tail.x - nose.x, tail.z - nose.z);
  return (SectionSample){creal(point(face->x - nose.x, face->z - nose.z) / chord),
                         n < upper_faces ? SECTION_UPPER : SECTION_LOWER,
                         face->cp,
                         {face->x, face->y, face->z}};
}

void wing_section(const Wing *wing, double y, SectionSample *samples) {
  const Strip *first = wing->strips, *last = first + wing->count - 1, *inner = first;
  const double way = strip_point(last, 0.5).y < strip_point(first, 0.5).y ? -1 : 1;
  while (inner < last && way * (strip_point(inner + 1, 0.5).y - y) < 0) inner++;
  const Strip *outer = inner + (inner < last);
  const double from = strip_point(inner, 0.5).y, to = strip_point(outer, 0.5).y;
  const double weight = from == to ? 0 : fmax(0, fmin(1, (y - from) / (to - from)));
  for (int n = 0; n < wing->sheet->width; n++) {
    const SectionSample a = sample_strip(wing, inner, n);
    const SectionSample b = sample_strip(wing, outer, n);
    samples[n] =
        (SectionSample){blend(a.x_over_c, b.x_over_c, weight),
                        weight < 0.5 ? a.side : b.side,
                        blend(a.cp, b.cp, weight),
                        {blend(a.place.x, b.place.x, weight), blend(a.place.y, b.place.y, weight),
                         blend(a.place.z, b.place.z, weight)}};
  }
}
