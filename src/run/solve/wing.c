#include "run/solve/wing.h"

#include "base/allocate.h"
#include "base/json_values.h"
#include "io/csv.h"
#include "parallel/agree.h"
#include "post/wing/wake.h"

enum { SECTION_COLUMNS = 7, SIDE_COLUMN = 2 };

// A row of span.csv.
typedef struct {
  double y, chord, cl, cd, cm, width, x, z;
} SpanRow;

// The spanwise stations at which the ONERA M6 was measured.
static const NumberList usual_stations = {7, {0.2, 0.44, 0.65, 0.8, 0.9, 0.96, 0.99}};

// Warns if the load rises, falls and rises again on successive strips, or the reverse.
static int warn_of_zigzag(json_t *summary, const SpanRow *rows, int count) {
  double peak = 0;
  for (int n = 0; n < count; n++) peak = fmax(peak, fabs(rows[n].cl) * rows[n].chord);
  for (const SpanRow *row = rows; row + 3 < rows + count; row++) {
    double change[3], least = HUGE_VAL;
    for (int n = 0; n < 3; n++) {
      change[n] = row[n + 1].cl * row[n + 1].chord - row[n].cl * row[n].chord;
      least = fmin(least, fabs(change[n]));
    }
    if (change[0] * change[1] < 0 && change[1] * change[2] < 0 &&
        least > fmax(0.03 * peak, 1e-4 * row->chord))
      return summary_warn(
          summary,
          "the load in span.csv alternates from strip to strip near y = %.3g, where "
          "the grid does not resolve the flow; average neighbouring strips there",
          row[1].y);
  }
  return 0;
}

static int write_span(const SolveRun *solve, const Wing *wing, json_t *summary) {
  int last = 0;
  const Strip tip = wing_tip_strip(wing, &last);
  SpanRow *rows = NULL;
  int code = agree_on_error(solve->run.comm, ALLOCATE(last + 1, &rows));
  for (int index = 0; code == 0 && index <= last; index++) {
    const Strip *strip = index < last ? &wing->strips[index] : &tip;
    const SurfaceNode at = strip_point(strip, 0.25);
    const Coefficients c = strip_coefficients(wing, strip, solve->settings.flow.alpha);
    rows[index] = (SpanRow){at.y, strip->chord, c.cl, c.cd, c.cm, strip->width, at.x, at.z};
  }
  if (code == 0)
    code = csv_write(&solve->run.folder, "span", "y,chord,cl,cd,cm,width,x,z", (double *)rows,
                     is_root(solve->run.comm) ? last + 1 : 0);
  if (code == 0) code = warn_of_zigzag(summary, rows, last + 1);
  free(rows);
  return code;
}

// The middle of the whole wing, and its tip.
static void find_span(const Grid *grid, const Wing *wing, double *root, double *tip) {
  const double first = wing->strips[0].inner->tail.y;
  *tip = wing->strips[wing->count - 1].outer->tail.y;
  *root = has_image(wing, grid) || grid->extrusion > 0 ? first : 0.5 * (first + *tip);
  if (grid->half_span > 0) *tip = *root + grid->half_span;
}

static int write_sections(const SolveRun *solve, const Wing *wing) {
  static const char *const sides[] = {[SECTION_UPPER] = "upper", [SECTION_LOWER] = "lower"};
  const NumberList *stations =
      solve->asked->stations->count > 0 ? solve->asked->stations : &usual_stations;
  const int round = wing->sheet->width, count = is_root(solve->run.comm) ? stations->count : 0;
  double root = 0, tip = 0, (*rows)[SECTION_COLUMNS] = NULL;
  find_span(solve->grid, wing, &root, &tip);
  SectionSample *samples = NULL;
  int code = ALLOCATE(count * round, &rows);
  if (code == 0) code = ALLOCATE(round, &samples);
  for (int index = 0; code == 0 && index < count; index++) {
    const double station = stations->values[index];
    wing_section(wing, root + station * (tip - root), samples);
    for (int n = 0; n < round; n++) {
      const SectionSample s = samples[n];
      const double row[] = {station, s.x_over_c, s.side, s.cp, s.place.x, s.place.y, s.place.z};
      memcpy(rows[index * round + n], row, sizeof row);
    }
  }
  code = agree_on_error(solve->run.comm, code);
  if (code == 0)
    code = csv_write_worded(&solve->run.folder, "sections", "station,x_over_c,side,cp,x,y,z",
                            (double *)rows, count * round, (WordColumn){SIDE_COLUMN, sides});
  free(samples);
  free(rows);
  return code;
}

static int find_wake_drag(const SolveRun *solve, const Wing *wing, double *drag) {
  const FlowSettings *flow = &solve->settings.flow;
  WingFlow solved = {solve_node_source(solve), solver_block(solve->solver),
                     .variables = solver_variables(solve->grid, flow), .flow = flow,
                     .cl = solve->report.cl};
  PetscCall(VecGetArrayRead(solver_state(solve->solver), &solved.cells));
  const int code = wake_drag(&solved, wing, drag);
  PetscCall(VecRestoreArrayRead(solver_state(solve->solver), &solved.cells));
  return code;
}

static int report_wing(const SolveRun *solve, const Wing *wing, json_t *summary, double *induced) {
  const Grid *grid = solve->grid;
  TRY(write_span(solve, wing, summary));
  TRY(write_sections(solve, wing));
  if (grid->extrusion > 0) *induced = 0;
  if (grid->extrusion > 0 || !is_a_tip(wing, wing->sheet->height)) return 0;
  double root = 0, tip = 0, drag = 0;
  find_span(grid, wing, &root, &tip);
  TRY(find_wake_drag(solve, wing, &drag));
  *induced = drag / grid->reference_area;
  const double span = 2 * fabs(tip - root), lift = solve->report.cl * grid->reference_area;
  if (has_image(wing, grid) && !grid->half_model) drag /= 2; // as lift and drag both double
  TRY(json_put_number(summary, "wing_span", span));
  return json_put_number(summary, "span_efficiency",
                         *induced > 1e-12 ? lift * lift / (M_PI * span * span * drag) : NAN);
}

int solve_wing_report(const SolveRun *solve, const WallSample *samples, json_t *summary,
                      double *induced) {
  const FlowSettings *flow = &solve->settings.flow;
  *induced = NAN;
  if (boundaries_are_internal(&solve->grid->boundaries)) return 0;
  if (solve->grid->revolved_3d) {
    // A slender body's resultant force is tilted back by half the incidence (Ward 1949).
    if (flow->mach < 1) *induced = fmax(0, 0.5 * solve->report.cl * to_radians(flow->alpha));
    return 0;
  }
  Wing wing;
  int code = agree_on_error(solve->run.comm, wing_create(&solve->surface, samples, &wing));
  if (code == 0 && wing.sheet != NULL) code = report_wing(solve, &wing, summary, induced);
  wing_release(&wing);
  return code;
}
