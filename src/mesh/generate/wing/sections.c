#include "mesh/generate/wing/sections.h"

#include "base/allocate.h"
#include "base/error.h"
#include "formats/body/planform_file.h"
#include "formats/body/section_file.h"
#include "geometry/polyline.h"
#include "geometry/section/naca.h"
#include "geometry/section/outline_fit.h"
#include "geometry/section/sharp_section.h"
#include "geometry/wing/camber_line.h"
#include "mesh/generate/2d/section_grid.h"
#include "mesh/generate/maps/ellipse_map.h"
#include "mesh/generate/maps/section_map.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *const default_section = "naca0012";
enum { DEFAULT_PERCENT_THICK = 12, MOST_DESCRIBED = 4 };

static bool is_ellipse(const char *name) { return strcasecmp(name, "ellipse") == 0; }

// The name of a row's section, in the form that the option `body` takes.
static int resolve_name(const GridRequest *request, const Planform *planform, int r, Path *name,
                        char notes[NOTES_SIZE]) {
  const char *given = planform->row[r].section;
  *name = path_format("%s", given ? given : (request->body ? request->body : default_section));
  if (!given || naca_digits(given) || is_sharp_section(given) || is_ellipse(given) ||
      planform_find_section(planform->path, given, name))
    return 0;
  *name = path_format("naca%s", given);
  if (naca_digits(name->text) && (strlen(given) == 4 || strlen(given) == 5)) return 0;
  *name = path_format("%.*s", (int)strcspn(given, "."), given); // XFLR5 exports such names alone
  const char *digits = naca_digits(name->text);
  if (digits && strlen(digits) == 4) {
    notes_add(notes, "there is no file %s; used the built-in NACA %s", given, digits);
    return 0;
  }
  return planform_refuse(planform, r,
                         "there is no file %s, here or beside the wing's, and the built-in "
                         "sections are nacaXXXX, nacaXXXXX, diamond, biconvex and ellipse",
                         given);
}

static bool is_naca_camber_line(const char *name) {
  const char *digits = naca_digits(name);
  return digits && strlen(digits) >= 4 && strcmp(digits + strlen(digits) - 2, "00") == 0;
}

// Moves a file's points to the row if they are a camber line. Any fault in the file is reported
// when it is read as a section.
static void load_camber_line(const char *path, PlanformRow *row) {
  char unsaid[NOTES_SIZE] = "";
  Coordinates shape;
  if (coordinates_read(path, USE_PLANAR, &shape, unsaid) == 0 && is_camber_line(&shape.points)) {
    row->points = shape.points;
    shape.points = (PointList){0};
  }
  coordinates_release(&shape);
}

// Gives a section with no thickness that of a NACA section, by changing its name or its points.
static int add_thickness(const GridRequest *request, PlanformRow *row, Path *name,
                         char notes[NOTES_SIZE]) {
  const int percent = request->thickness > 0
                          ? (int)lround(fmin(fmax(100 * request->thickness, 1), 99))
                          : DEFAULT_PERCENT_THICK;
  if (row->section && !naca_digits(name->text) && !file_is_missing(name->text))
    load_camber_line(name->text, row);
  if (row->section && is_naca_camber_line(name->text))
    *name = path_format("%.*s%02d", (int)strlen(name->text) - 2, name->text, percent);
  else if (is_camber_line(&row->points))
    TRY(camber_line_thicken(&row->points, path_format("naca00%02d", percent).text));
  else
    return 0;
  notes_add(
      notes,
      "warning: the section of line %d is a camber line with no thickness, so it is made %d%% "
      "thick, which adds to the lift; -thickness sets another",
      row->line, percent);
  return 0;
}

// Takes ownership of the row's points.
static int listed_outline(const char *path, PointList *points, Outline *outline,
                          char notes[NOTES_SIZE]) {
  Coordinates shape = {.path = path, .points = *points};
  *points = (PointList){0};
  Section section = {0};
  int code = section_from(&shape, 0, &section, notes);
  if (code == 0)
    code = outline_create(path, &section, (EdgeRequest){.choice = EDGE_CLOSE}, outline, notes);
  section_release(&section);
  coordinates_release(&shape);
  return code;
}

// Notes are added to `scratch`. The trailing edge is closed at any Mach number, since a wing's grid
// has no tail.
static int map_section(const GridRequest *request, const char *name, PointList *listed,
                       WingSection *section, Grid *scratch) {
  if (listed->count == 0 && is_ellipse(name)) {
    section->thickness = request->thickness > 0 ? request->thickness : 0.25;
    return ellipse_map(section->thickness, &section->map);
  }
  const GridRequest request_2d = {.body = name,
                                  .thickness = request->thickness > 0 ? request->thickness : 0.1,
                                  .trailing_edge = EDGE_CLOSE};
  Outline outline = {0};
  int code = listed->count > 0 ? listed_outline(name, listed, &outline, scratch->notes)
                               : section_outline(&request_2d, &outline, scratch);
  if (code == 0) code = section_map(&outline, &section->map);
  double place = 0;
  if (code == 0) section->thickness = greatest_thickness(&outline.points, &place);
  section->sharp_tail = outline.sharp_tail;
  if (outline.base.treatment == BASE_CLOSED) notes_leave_out(scratch->notes, "base drag");
  if (request->mach > 1 && outline.base.width > 5e-4)
    notes_add(scratch->notes,
              "warning: in supersonic flow the closed trailing edge adds wave drag");
  outline_release(&outline);
  return code;
}

static void pin_sides(int ni, WingSection *section, char notes[NOTES_SIZE]) {
  const ConformalMap *map = &section->map;
  PinPlan plan = {ni / 2, 0, map->nose, map->corner_count, map->corners, .coarsest = 8};
  pins_choose(plan, &section->lower, notes);
  plan.first = map->nose;
  plan.last = 1;
  pins_choose(plan, &section->upper, notes);
}

// A wing may have many sections, so how each file was read is left to `ogive grid -body`.
static void pass_on_notes(const char *label, const char *scratch, char notes[NOTES_SIZE]) {
  NoteLine line;
  while (notes_next(&scratch, &line)) {
    if (line.is_left_out) notes_leave_out(notes, "%.*s", line.length, line.text);
    if (line.is_warning) notes_add(notes, "warning: %s: %.*s", label, line.length, line.text);
  }
}

static int add_section(const GridRequest *request, Planform *planform, int r, const char *name,
                       Grid *grid, WingSections *sections) {
  PlanformRow *row = planform->row + r;
  const char *slash = strrchr(name, '/');
  const Path label = row->points.count > 0 ? path_format("the airfoil below line %d", row->line)
                                           : path_format("%s", slash ? slash + 1 : name);
  WingSection *section = sections->at + sections->count++;
  Grid scratch = {0};
  const int code = map_section(request, row->points.count > 0 ? planform->path : name, &row->points,
                               section, &scratch);
  if (code == ERROR_INPUT) return planform_refuse(planform, r, "%s", error_message());
  TRY(code);
  pin_sides(grid->ni, section, scratch.notes);
  if (*scratch.notes && sections->count <= MOST_DESCRIBED)
    notes_add(grid->notes, "%s is %.3g%% thick", label.text, 100 * section->thickness);
  pass_on_notes(label.text, scratch.notes, grid->notes);
  return 0;
}

// An earlier row that names the same section, or else r.
static int first_use(const Planform *planform, const bool *listed, int r) {
  const char *name = planform->row[r].section;
  for (int earlier = 0; earlier < r && !listed[r]; earlier++) {
    const char *other = planform->row[earlier].section;
    if (!listed[earlier] && (name && other ? strcmp(name, other) == 0 : name == other))
      return earlier;
  }
  return r;
}

static void note_default_section(const GridRequest *request, int bare_line,
                                 char notes[NOTES_SIZE]) {
  if (bare_line > 0 && !request->body)
    notes_add(notes, "warning: line %d gives no section, so %s is used; -body names another",
              bare_line, default_section);
  if (bare_line == 0 && request->body)
    notes_add(notes, "warning: every row gives its own section, so -body %s is not used",
              request->body);
}

int wing_sections_create(const GridRequest *request, Planform *planform, Grid *grid,
                         WingSections *sections) {
  TRY(ALLOCATE(planform->count, &sections->at));
  TRY(ALLOCATE(planform->count, &sections->of_row));
  bool listed[PLANFORM_MAX_ROWS] = {0};
  int bare_line = 0;
  for (int r = planform->count - 1; r >= 0; r--) {
    listed[r] = planform->row[r].points.count > 0;
    if (!listed[r] && !planform->row[r].section) bare_line = planform->row[r].line;
  }
  note_default_section(request, bare_line, grid->notes);
  for (int r = 0; r < planform->count; r++) {
    const int first = first_use(planform, listed, r);
    sections->of_row[r] = first < r ? sections->of_row[first] : sections->count;
    if (first < r) continue;
    Path name;
    TRY(resolve_name(request, planform, r, &name, grid->notes));
    if (planform->is_lattice) TRY(add_thickness(request, planform->row + r, &name, grid->notes));
    TRY(add_section(request, planform, r, name.text, grid, sections));
  }
  return 0;
}

void wing_sections_release(WingSections *sections) {
  for (int s = 0; s < sections->count; s++) free(sections->at[s].map.shape);
  free(sections->at);
  free(sections->of_row);
  *sections = (WingSections){0};
}

void wing_section_ray(const WingSection *section, int i, int ni, int count, const double *heights,
                      Point *points) {
  const ConformalMap *map = &section->map;
  const bool upper = 2 * i <= ni || map->symmetric;
  const int from_tail = 2 * i <= ni ? i : ni - i;
  const double turn = upper ? pins_place(&section->upper, ni / 2 - from_tail)
                            : pins_place(&section->lower, from_tail);
  map->ray(map->shape, turn, count, heights, points);
  if (!map->symmetric) return;
  const double side = from_tail == 0 || 2 * i == ni ? 0 : (2 * i < ni ? 1 : -1);
  for (int b = 0; b < count; b++) points[b] = point(creal(points[b]), side * cimag(points[b]));
}
