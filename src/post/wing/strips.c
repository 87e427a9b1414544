#include "post/wing/strips.h"

#include "base/allocate.h"
#include "base/error.h"
#include "exact/relations.h"

// A tip cap is counted with the strip beside it. It is recognised by its plan area, which is far
// less than half its wetted area, the value for a thin wing.
static const double least_plan_area = 0.25;

static double gap(SurfaceNode a, SurfaceNode b) {
  return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z));
}

static Rib rib_of(const Sheet *sheet, int line) {
  Rib rib = {.tail = sheet_node(sheet, 0, line)};
  for (int i = 1; i <= sheet->width; i++)
    if (sheet_node(sheet, i, line).x > rib.tail.x)
      rib = (Rib){.tail = sheet_node(sheet, i, line), .tail_index = i};
  rib.nose = rib.tail;
  for (int i = 0; i <= sheet->width; i++) {
    const SurfaceNode node = sheet_node(sheet, i, line);
    if (gap(node, rib.tail) > rib.chord)
      rib = (Rib){node, rib.tail, i, rib.tail_index, gap(node, rib.tail), 0};
  }
  for (int i = 0; i < sheet->width; i++) {
    const SurfaceNode a = sheet_node(sheet, i, line), b = sheet_node(sheet, i + 1, line);
    rib.area += 0.5 * (a.x - b.x) * (a.z + b.z - 2 * rib.tail.z);
  }
  return rib;
}

static const Sheet *find_sheet(const Surface *surface) {
  const Sheet *largest = NULL;
  for (const Sheet *at = surface->sheets; at < surface->sheets + surface->count; at++)
    if (at->side == SIDE_J_MIN &&
        (largest == NULL || at->width * at->height > largest->width * largest->height))
      largest = at;
  if (largest == NULL) return NULL;
  const int line = largest->height / 2;
  const Rib middle = rib_of(largest, line);
  const double opening =
      gap(sheet_node(largest, 0, line), sheet_node(largest, largest->width, line));
  const bool has_span = rib_of(largest, 0).tail.y != rib_of(largest, largest->height).tail.y;
  const bool streamwise = middle.tail.x - middle.nose.x > 0.5 * middle.chord;
  return has_span && streamwise && opening < 0.25 * middle.chord ? largest : NULL;
}

// The vector from a strip's inner quarter-chord point to its outer one, as y and z.
static Point span_of(const Strip *strip) {
  const Rib *a = strip->inner, *b = strip->outer;
  return point(0.75 * (b->nose.y - a->nose.y) + 0.25 * (b->tail.y - a->tail.y),
               0.75 * (b->nose.z - a->nose.z) + 0.25 * (b->tail.z - a->tail.z));
}

static void measure(Strip *strip) {
  strip->width = cabs(span_of(strip));
  strip->chord = 0.5 * (strip->inner->chord + strip->outer->chord);
}

static void add_face(const WallSample *face, Strip *strip) {
  const double *area = face->area, load = -face->cp * face->share;
  strip->wetted += sqrt(area[0] * area[0] + area[1] * area[1] + area[2] * area[2]);
  for (int axis = 0; axis < MOST_AXES; axis++) strip->force[axis] += load * area[axis];
  strip->moment += load * (face->z * area[0] - face->x * area[2]);
}

static bool is_cap(const Strip *strip) {
  return !(strip->width * strip->chord > least_plan_area * strip->wetted);
}

static void cut_strips(Wing *wing) {
  const Sheet *sheet = wing->sheet;
  for (int line = 0; line < sheet->height; line++) {
    Strip strip = {&wing->ribs[line], .outer = &wing->ribs[line + 1]};
    measure(&strip);
    for (int i = 0; i < sheet->width; i++)
      add_face(&wing->samples[sheet_place(sheet, i, line)], &strip);
    if (!is_cap(&strip)) wing->strips[wing->count++] = strip;
  }
}

static Strip *nearest_strip(const Wing *wing, const WallSample *face) {
  Strip *nearest = wing->strips;
  double least = HUGE_VAL;
  for (Strip *strip = wing->strips; strip < wing->strips + wing->count; strip++) {
    const SurfaceNode middle = strip_point(strip, 0.5);
    const double away = hypot(face->y - middle.y, face->z - middle.z);
    if (away >= least) continue;
    least = away;
    nearest = strip;
  }
  return nearest;
}

static void add_other_faces(const Wing *wing, const Sheet *sheet) {
  const Strip *next = wing->strips, *end = wing->strips + wing->count;
  for (int line = 0; line < sheet->height; line++) {
    if (sheet == wing->sheet && next < end && next->inner == &wing->ribs[line]) {
      next++;
      continue;
    }
    for (int i = 0; i < sheet->width; i++) {
      const WallSample *face = &wing->samples[sheet_place(sheet, i, line)];
      add_face(face, nearest_strip(wing, face));
    }
  }
}

int wing_create(const Surface *surface, const WallSample *samples, Wing *wing) {
  *wing = (Wing){find_sheet(surface), .samples = samples};
  if (wing->sheet == NULL) return 0;
  TRY(ALLOCATE(wing->sheet->height + 1, &wing->ribs));
  TRY(ALLOCATE(wing->sheet->height, &wing->strips));
  for (int line = 0; line <= wing->sheet->height; line++)
    wing->ribs[line] = rib_of(wing->sheet, line);
  cut_strips(wing);
  if (wing->count == 0) {
    wing->sheet = NULL;
    return 0;
  }
  for (int index = 0; index < surface->count; index++)
    add_other_faces(wing, &surface->sheets[index]);
  return 0;
}

void wing_release(Wing *wing) {
  free(wing->ribs);
  free(wing->strips);
  *wing = (Wing){0};
}

// An airfoil fills about 0.7 of the rectangle round it.
static double thickness_of(const Rib *rib) { return fabs(rib->area) / (0.7 * rib->chord); }

Strip wing_tip_strip(const Wing *wing, int *first) {
  *first = wing->count - 1;
  Strip tip = wing->strips[*first];
  if (!is_a_tip(wing, wing->sheet->height)) return tip;
  while (4 * *first > 3 * wing->count && tip.width < thickness_of(wing->strips[*first - 1].inner)) {
    const Strip *next = &wing->strips[--*first];
    tip.inner = next->inner;
    tip.chord = (tip.chord * tip.width + next->chord * next->width) / (tip.width + next->width);
    tip.width = cabs(span_of(&tip));
    tip.wetted += next->wetted;
    for (int axis = 0; axis < MOST_AXES; axis++) tip.force[axis] += next->force[axis];
    tip.moment += next->moment;
  }
  return tip;
}

SurfaceNode strip_point(const Strip *strip, double part) {
  const Rib *a = strip->inner, *b = strip->outer;
  const double front = 0.5 * (1 - part), rear = 0.5 * part;
  return (SurfaceNode){front * (a->nose.x + b->nose.x) + rear * (a->tail.x + b->tail.x),
                       front * (a->nose.y + b->nose.y) + rear * (a->tail.y + b->tail.y),
                       front * (a->nose.z + b->nose.z) + rear * (a->tail.z + b->tail.z)};
}

Coefficients strip_coefficients(const Wing *wing, const Strip *strip, double alpha) {
  const double cosine = cos(to_radians(alpha)), sine = sin(to_radians(alpha));
  const double *force = strip->force, area = strip->width * strip->chord;
  const bool descends = wing->ribs[wing->sheet->height].tail.y < wing->ribs[0].tail.y;
  const Point along = (descends ? -1 : 1) * span_of(strip) / strip->width;
  const SurfaceNode quarter = strip_point(strip, 0.25);
  return (Coefficients){cross(along, point(force[1], force[2] * cosine - force[0] * sine)) / area,
                        (force[0] * cosine + force[2] * sine) / area,
                        (strip->moment - quarter.z * force[0] + quarter.x * force[2]) /
                            (area * strip->chord)};
}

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
