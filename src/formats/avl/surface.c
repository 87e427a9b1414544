#include "formats/avl/surface.h"

#include "base/error.h"
#include "base/path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *text_of(const TextLine *line) {
  const char *at = line->text;
  for (size_t blank = 0; (blank = blank_length(at)) > 0;) at += blank;
  return at;
}

// AVL reads only a keyword's first four letters.
static bool is_keyword(const TextLine *line, const char *keyword) {
  return strncasecmp(text_of(line), keyword, 4) == 0;
}

bool avl_begins_part(const TextLine *line) {
  return is_keyword(line, "SURFACE") || is_keyword(line, "BODY");
}

bool avl_begins_section(const TextLine *line) { return is_keyword(line, "SECTION"); }

const TextLine *avl_peek(AvlReader *reader) {
  for (; reader->next < reader->lines->count; reader->next++) {
    const TextLine *line = reader->lines->row + reader->next;
    if (!strchr("#!%", *text_of(line))) return line;
  }
  return NULL;
}

static int take_line(AvlReader *reader, const char *what, const TextLine **line) {
  const int last = reader->lines->row[reader->lines->count - 1].line;
  *line = avl_peek(reader);
  if (reader->next < reader->lines->count) {
    reader->next++;
    return 0;
  }
  return FAILURE(ERROR_INPUT, "%s ends after line %d, where %s should follow", reader->lines->path,
                 last, what);
}

// Whatever the file's other lines look like, Fortran's commas separate numbers.
static TextLine numbers_on(const TextLine *line) {
  TextLine numbers = *line;
  line_scan((Dialect){.point = '.'}, &numbers);
  char bare[256];
  const int length = (int)strcspn(line->text, "!#|"); // a remark may follow a number with no blank
  (void)snprintf(bare, sizeof bare, "%.*s", length, line->text);
  TextLine cut = {.text = bare};
  line_scan((Dialect){.point = '.'}, &cut);
  if (cut.count <= numbers.count) return numbers;
  cut.text = line->text;
  cut.line = line->line;
  return cut;
}

int avl_take_numbers(AvlReader *reader, int least, const char *what, TextLine *numbers) {
  const TextLine *line = NULL;
  TRY(take_line(reader, what, &line));
  *numbers = numbers_on(line);
  if (numbers->count >= least) return 0;
  return line_failure(reader->lines, line, path_format("is not %s", what).text);
}

void avl_list_add(char list[AVL_LIST_SIZE], const char *name) {
  const size_t used = strlen(list);
  if (strstr(path_format(", %s,", list).text, path_format(", %s,", name).text)) return;
  if (used + strlen(name) + 3 <= AVL_LIST_SIZE)
    (void)snprintf(list + used, AVL_LIST_SIZE - used, "%s%s", used > 0 ? ", " : "", name);
}

// A name may hold blanks, and may stand in quotes.
static Path name_on(const TextLine *line) {
  const char *text = text_of(line);
  const char quote[] = {*text == '"' || *text == '\'' ? *text : '\0', '\0'};
  text += *quote != '\0';
  size_t length = strcspn(text, *quote ? quote : "!");
  for (size_t k = 1; !*quote && k < length; k++)
    if (strchr("#|", text[k]) && strchr(" \t", text[k - 1])) length = k;
  while (length > 0 && strchr(" \t", text[length - 1])) length--;
  return path_format("%.*s", (int)length, text);
}

typedef struct {
  AvlReader *reader;
  AvlSurface *surface;
  double scale[3], shift[3], angle;
} SurfaceReading;

static int take_values(SurfaceReading *reading, int count, const char *what, double *values) {
  TextLine numbers;
  TRY(avl_take_numbers(reading->reader, count, what, &numbers));
  memcpy(values, numbers.values, (size_t)count * sizeof *values);
  return 0;
}

static int read_section(SurfaceReading *reading) {
  TextLine numbers;
  PlanformRow *row = NULL;
  TRY(avl_take_numbers(reading->reader, 5, "a section's Xle, Yle, Zle, chord and Ainc", &numbers));
  TRY(planform_add(&reading->surface->planform, numbers.line, &row));
  const double *v = numbers.values;
  *row = (PlanformRow){
      .x = v[0], .y = v[1], .z = v[2], .chord = v[3], .twist = v[4], .line = numbers.line};
  return 0;
}

static int read_points(AvlReader *reader, PointList *points) {
  AvlReader ahead = *reader;
  int count = 0;
  for (const TextLine *line; (line = avl_peek(&ahead)) && numbers_on(line).count > 0; ahead.next++)
    count++;
  TRY(points_create(2 * count, points));
  do {
    TextLine numbers;
    TRY(avl_take_numbers(reader, 2, "a point's x and y", &numbers));
    points_add(points, point(numbers.values[0], numbers.values[1]), numbers.line);
  } while (points->count < count);
  return 0;
}

// After the keyword may come the part of the airfoil's chord that AVL takes its camber from.
static int read_airfoil(SurfaceReading *reading, const TextLine *keyword) {
  AvlSurface *surface = reading->surface;
  if (surface->planform.count == 0)
    return line_failure(reading->reader->lines, keyword, "comes before the SECTION that it is for");
  const char *text = text_of(keyword);
  const TextLine range = numbers_on(&(TextLine){.text = text + strcspn(text, " \t")});
  if (range.count >= 2 && (range.values[0] > 0.001 || range.values[1] < 0.999))
    surface->range_line = keyword->line;
  PlanformRow *row = surface->planform.row + surface->planform.count - 1;
  free(row->section);
  row->section = NULL;
  points_release(&row->points);
  if (is_keyword(keyword, "AIRFOIL")) return read_points(reading->reader, &row->points);
  const TextLine *line = &range; // AVL wants the digits below, but people put them here too
  if (!is_keyword(keyword, "NACA") || range.count != 1 || range.values[0] <= 1)
    TRY(take_line(reading->reader, "the airfoil's name", &line));
  Path name = name_on(line);
  if (is_keyword(keyword, "NACA")) { // AVL reads a whole number, so 12 is 0012
    const TextLine digits = numbers_on(line);
    if (digits.count > 0 && digits.values[0] >= 0 && digits.values[0] < 1e9)
      name = path_format("naca%04.0f", digits.values[0]);
  }
  row->section = strdup(name.text);
  return row->section ? 0 : FAILURE(ERROR_SYSTEM, "out of memory for a section's name");
}

static int read_control(SurfaceReading *reading) {
  const TextLine *line = NULL;
  TRY(take_line(reading->reader, "the control's name", &line));
  const char *name = text_of(line);
  avl_list_add(reading->surface->controls,
               path_format("%.*s", (int)strcspn(name, " \t,"), name).text);
  return 0;
}

// What only a vortex lattice needs.
static int skip_keyword(SurfaceReading *reading, const TextLine *keyword) {
  static const struct {
    const char *keyword;
    bool has_line, matters;
  } others[] = {{"COMPONENT", true, false}, {"INDEX", true, false},   {"DESIGN", true, false},
                {"BFILE", true, false},     {"CLAF", true, true},     {"CDCL", true, true},
                {"NOWAKE", false, true},    {"NOALBE", false, true},  {"NOLOAD", false, true},
                {"CORE", true, false},      {"BSECTION", true, false}};
  reading->surface->is_passive |= is_keyword(keyword, "NOWAKE") || is_keyword(keyword, "NOALBE") ||
                                  is_keyword(keyword, "NOLOAD");
  for (size_t k = 0; k < sizeof others / sizeof *others; k++) {
    if (!is_keyword(keyword, others[k].keyword)) continue;
    if (others[k].matters) avl_list_add(reading->surface->ignored, others[k].keyword);
    const TextLine *line = NULL;
    return others[k].has_line ? take_line(reading->reader, "the keyword's value", &line) : 0;
  }
  // AVL also skips any other line, but numbers here must have lost their keyword.
  if (numbers_on(keyword).count >= 2)
    return line_failure(reading->reader->lines, keyword,
                        "stands where a keyword such as SECTION should; check the line above");
  avl_list_add(reading->surface->ignored, path_format("line %d", keyword->line).text);
  return 0;
}

static int read_keyword(SurfaceReading *reading, const TextLine *line) {
  if (avl_begins_section(line)) return read_section(reading);
  if (is_keyword(line, "SCALE")) return take_values(reading, 3, "three scales", reading->scale);
  if (is_keyword(line, "TRANSLATE"))
    return take_values(reading, 3, "dX, dY and dZ", reading->shift);
  if (is_keyword(line, "ANGLE") || is_keyword(line, "AINC"))
    return take_values(reading, 1, "an angle", &reading->angle);
  if (is_keyword(line, "YDUPLICATE")) {
    reading->surface->duplicated = true;
    return take_values(reading, 1, "the y of a symmetry plane", &reading->surface->mirror);
  }
  if (is_keyword(line, "NACA") || is_keyword(line, "AFILE") || is_keyword(line, "AIRFOIL"))
    return read_airfoil(reading, line);
  return is_keyword(line, "CONTROL") ? read_control(reading) : skip_keyword(reading, line);
}

// These keywords hold for the whole surface, wherever in it they stand.
static void place_rows(const SurfaceReading *reading) {
  const Planform *planform = &reading->surface->planform;
  for (int r = 0; r < planform->count; r++) {
    PlanformRow *row = planform->row + r;
    row->x = row->x * reading->scale[0] + reading->shift[0];
    row->y = row->y * reading->scale[1] + reading->shift[1] - reading->surface->mirror;
    row->z = row->z * reading->scale[2] + reading->shift[2];
    row->chord *= reading->scale[0];
    row->twist += reading->angle;
  }
}

int avl_surface_read(AvlReader *reader, AvlSurface *surface) {
  *surface = (AvlSurface){.planform = {.path = reader->lines->path}};
  const TextLine *line = NULL;
  TRY(take_line(reader, "a SURFACE", &line));
  surface->is_body = is_keyword(line, "BODY");
  TRY(take_line(reader, "its name", &line));
  (void)snprintf(surface->name, sizeof surface->name, "%.60s", name_on(line).text);
  TextLine lattice;
  TRY(avl_take_numbers(reader, 1, "the count of vortices that follows the name", &lattice));
  SurfaceReading reading = {reader, surface, .scale = {1, 1, 1}};
  while ((line = avl_peek(reader)) && !avl_begins_part(line)) {
    reader->next++;
    TRY(read_keyword(&reading, line));
  }
  place_rows(&reading);
  return 0;
}
