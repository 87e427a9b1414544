#include "mesh/generate/wing/planes.h"

#include "exact/relations.h"
#include "mesh/core/spacing.h"
#include "physics/constants.h"

static const double tip_spacing = 0.12;   // relative to uniform spacing
static const double least_chord = 0.02;   // in mean chords: a grid cannot wrap around a point
static const double slit_chord = 0.5;     // in mean chords: a narrower tip's slit widens to this
static const double faintest_kink = 0.01; // radians

typedef struct {
  const Planform *planform;
  const WingSections *sections;
  double mean_chord;
  double root, tip, cap; // the y of the first and last sections, and the cap's width
} Wing;

// Two thirds, rounded so that coarser grids keep the tip.
int wing_wall_cells(int nk) {
  int step = 1;
  while (nk % (2 * step) == 0 && nk / (2 * step) >= (step < 4 ? 3 : 6)) step *= 2;
  return step * (int)lround(2.0 * nk / (3 * step));
}

// The fraction of the way to the cap's end, at the fraction t of the wall's cells.
static double span_fraction(double t) {
  return (1 - tip_spacing) * sin(M_PI / 2 * t) + tip_spacing * t;
}

static double cell_fraction(double fraction) {
  double t = fraction;
  // Newton's method, which converges on a concave curve.
  for (int iteration = 0; iteration < 50; iteration++)
    t -= (span_fraction(t) - fraction) /
         ((1 - tip_spacing) * M_PI / 2 * cos(M_PI / 2 * fmin(t, 1)) + tip_spacing);
  return t;
}

static double thickness_of(const Wing *wing, int r) {
  return wing->sections->at[wing->sections->of_row[r]].thickness * wing->planform->row[r].chord;
}

static Point rotation(const PlanformRow *row) { return cexp(-I * to_radians(row->twist)); }

// How sharply the edges and the crest of the wing turn at a row, in radians.
static double bend_at(const Wing *wing, int r) {
  const PlanformRow *row = wing->planform->row;
  double bend = 0;
  for (int line = 0; line < 3; line++) {
    Point at[3];
    for (int n = 0; n < 3; n++) {
      const PlanformRow *a = row + r - 1 + n;
      const Point offset[] = {0, a->chord * rotation(a), I * thickness_of(wing, r - 1 + n) / 2};
      at[n] = point(a->x, a->z) + offset[line];
    }
    const Point before = (at[1] - at[0]) / (row[r].y - row[r - 1].y);
    const Point after = (at[2] - at[1]) / (row[r + 1].y - row[r].y);
    bend = fmax(bend, hypot(atan(creal(after)) - atan(creal(before)),
                            atan(cimag(after)) - atan(cimag(before))));
  }
  return bend;
}

// A row is a kink if it bends more than all the others within a cell and a half together. The other
// rows are points on a curve, which smoothly spaced planes follow better.
static void pin_kinks(const Wing *wing, int cells, Pins *pins, char notes[NOTES_SIZE]) {
  const int last = wing->planform->count - 1;
  double place[PLANFORM_MAX_ROWS], bend[PLANFORM_MAX_ROWS], kinks[PINNED_CORNERS];
  for (int r = 1; r < last; r++) {
    place[r] = cell_fraction((wing->planform->row[r].y - wing->root) /
                             (wing->tip + wing->cap - wing->root));
    bend[r] = bend_at(wing, r);
  }
  PinPlan plan = {cells, 0, 1, .corners = kinks, .coarsest = 4};
  int missed = 0;
  for (int r = 1; r < last; r++) {
    double others = 0;
    for (int near = 1; near < last; near++)
      if (near != r && fabs(place[near] - place[r]) * cells < 1.5) others += bend[near];
    const bool has_room =
        fmin(place[r], 1 - place[r]) * cells > 0.6 && plan.corner_count < PINNED_CORNERS;
    if (bend[r] > fmax(faintest_kink, 1.001 * others) && has_room)
      kinks[plan.corner_count++] = place[r];
    else
      missed += bend[r] > to_radians(10);
  }
  pins_choose(plan, pins, notes);
  if (missed > 0)
    notes_add(notes,
              "%d of the kinks fall between the grid's planes; more cells along the span would "
              "resolve them",
              missed);
}

static WingPlane plane_on_wing(const Wing *wing, double y) {
  const PlanformCut cut = planform_cut(wing->planform, y);
  const PlanformRow *inner = wing->planform->row + cut.panel, *outer = inner + 1;
  const int *of_row = wing->sections->of_row + cut.panel;
  const double share = outer->chord > 0 ? cut.part * outer->chord / cut.chord : 0;
  WingPlane plane = {y,
                     cut.nose,
                     fmax(cut.chord, least_chord * wing->mean_chord),
                     cut.panel,
                     {of_row[0], of_row[1]},
                     {(1 - share) * rotation(inner), share * rotation(outer)},
                     {inner->inverted, outer->inverted},
                     cut.stretch,
                     1};
  plane.nose -= (plane.chord - cut.chord) / 2;
  if (plane.section[0] != plane.section[1] || inner->inverted != outer->inverted) return plane;
  plane.weight[0] += plane.weight[1];
  plane.weight[1] = 0;
  return plane;
}

static Point middle_of(WingPlane plane) { return plane.nose + plane.chord / 2; }

// The sweep and the dihedral of the outer tenth of the span continue, and fade within about a
// chord.
static WingPlane plane_beyond(const Wing *wing, double y) {
  WingPlane plane = plane_on_wing(wing, wing->tip);
  const double back = 0.1 * (wing->tip - wing->root), out = y - wing->tip;
  const Point slope = (middle_of(plane) - middle_of(plane_on_wing(wing, wing->tip - back))) / back;
  const double widening = fmax(slit_chord * wing->mean_chord - plane.chord, 0);
  const double reach = (plane.chord + widening) / fmax(cabs(slope), 1);
  const Point middle = middle_of(plane) + slope * reach * tanh(out / reach);
  if (widening > 0 && out > wing->cap) plane.chord += widening * tanh((out - wing->cap) / widening);
  plane.y = y;
  plane.nose = middle - plane.chord / 2;
  plane.thickness = fmax(1 - pow(out / wing->cap, 2), 0);
  return plane;
}

// A kink's plane is computed from its position among the cells, and so is off by round-off.
static double snap_to_row(const Wing *wing, double y) {
  const PlanformRow *row = wing->planform->row + planform_cut(wing->planform, y).panel;
  for (int n = 0; n < 2; n++)
    if (fabs(y - row[n].y) < 1e-12 * (wing->tip - wing->root)) return row[n].y;
  return y;
}

void wing_planes_place(const Planform *planform, const WingSections *sections, int nk,
                       double beyond, WingPlane *planes, char notes[NOTES_SIZE]) {
  const PlanformRow *last = planform->row + planform->count - 1;
  Wing wing = {planform,         sections, planform_reference(planform).length,
               planform->row->y, last->y,  0};
  const WingPlane tip = plane_on_wing(&wing, wing.tip);
  // The cap adds the planform area that the tip section would add if it were revolved about its
  // chord.
  for (int n = 0; n < 2; n++)
    wing.cap += constants.tip_cap_width * tip.chord * cabs(tip.weight[n]) *
                sections->at[tip.section[n]].thickness;
  wing.cap = fmax(wing.cap, 1e-6 * tip.chord);
  if (tip.chord > last->chord)
    notes_add(notes, "widened the tip to a chord of %.3g, which the grid needs", tip.chord);
  const int cells = wing_wall_cells(nk);
  const double length = wing.tip + wing.cap - wing.root;
  const double first = tip_spacing * length / cells * (nk - cells) / beyond;
  const double growth = geometric_growth(first, 30);
  Pins pins;
  pin_kinks(&wing, cells, &pins, notes);
  for (int k = 0; k <= nk; k++) {
    const double along =
        k < cells
            ? length * span_fraction(pins_place(&pins, k))
            : length + beyond * geometric_fraction(growth, (double)(k - cells) / (nk - cells));
    const double y = snap_to_row(&wing, wing.root + along);
    planes[k] = y <= wing.tip ? plane_on_wing(&wing, y) : plane_beyond(&wing, y);
    if (k >= cells) planes[k].thickness = 0;
  }
}
