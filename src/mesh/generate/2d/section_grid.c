#include "mesh/generate/2d/section_grid.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/body/section_file.h"
#include "geometry/polyline.h"
#include "geometry/section/naca.h"
#include "geometry/section/outline_fit.h"
#include "geometry/section/sharp_section.h"
#include "geometry/section/trailing_edge.h"
#include "mesh/core/grid_line.h"
#include "mesh/core/quality.h"
#include "mesh/generate/2d/polar_grid.h"
#include "mesh/generate/maps/section_map.h"

#include <string.h>

static int sharp_outline(const GridRequest *request, Outline *outline) {
  MarchBody body;
  int code = sharp_section(request->body, request->thickness, &body);
  if (code == 0) code = sharp_section_outline(&body, outline);
  march_body_destroy(&body);
  return code;
}

int section_outline(const GridRequest *request, Outline *outline, Grid *grid) {
  const char *body = request->body;
  char *notes = grid->notes;
  if (is_sharp_section(body)) return sharp_outline(request, outline);
  if (naca_digits(body)) {
    TRY(naca_points(body, &outline->points));
    TRY(outline_adopt(outline->points, outline));
    if (strlen(naca_digits(body)) == 5 && *naca_digits(body) == '6')
      notes_add(notes,
                "warning: %s is read as a 5-digit section with a design lift coefficient of 0.9; "
                "the 6-series needs a coordinate file",
                body);
    int first = 0;
    int second = 0;
    if (!find_crossing(&outline->points, &first, &second)) return 0;
    return FAILURE(ERROR_INPUT,
                   "-body %s: the section crosses itself at x = %.3f; use less camber or thickness",
                   body, creal(outline->points.at[first]));
  }
  if (file_is_missing(body))
    return FAILURE(
        ERROR_INPUT,
        "-body %s: there is no such file, and the built-in bodies are nacaXXXX, "
        "nacaXXXXX, diamond, biconvex, ellipse, cylinder, sphere, wedge, cone, ogive and karman",
        body);
  Section section;
  int code = section_read(body, request->chord, &section, notes);
  const EdgeRequest edge = {request->trailing_edge, request->mach, request->reynolds > 0};
  if (code == 0) code = outline_create(body, &section, edge, outline, notes);
  grid->metres = section.metres;
  grid->moment_x = creal(section.quarter_chord);
  grid->moment_y = cimag(section.quarter_chord);
  section_release(&section);
  return code;
}

static int find_rear_parts(Point nose, const Point base_ends[2], Grid *grid) {
  SectionWall *section = &grid->section;
  const bool has_tail = section->base.treatment == BASE_OPEN;
  if (!has_tail && !section->flap.hinged) return 0;
  PointList wall;
  const int code = grid_line(grid, 0, 0, grid->ni + 1, &wall);
  if (code == 0 && has_tail) grid->sting = rear_part(&wall, nose, base_ends);
  if (code == 0 && section->flap.hinged)
    section->behind_knees = rear_part(&wall, nose, section->flap.knees);
  points_release(&wall);
  return code;
}

static int grid_of_outline(const GridRequest *request, Outline *outline, Grid *grid) {
  TRY(flap_deflect(&request->flap, outline, &grid->section.flap, grid->notes));
  const Point base_ends[] = {outline->points.at[0], outline->points.at[outline->points.count - 1]};
  if (outline->base.treatment == BASE_OPEN) TRY(tail_add(outline));
  grid->section.base = outline->base;
  grid->sharp_trailing_edge = outline->sharp_tail;
  ConformalMap map;
  TRY(section_map(outline, &map));
  TRY(o_grid(request, map, 1, grid));
  return find_rear_parts(outline->points.at[outline->nose], base_ends, grid);
}

int section_grid(const GridRequest *request, Grid *grid) {
  Outline outline = {0};
  int code = section_outline(request, &outline, grid);
  if (code == 0) code = grid_of_outline(request, &outline, grid);
  outline_release(&outline);
  TRY(code);
  return grid_check_wall(grid, request->body);
}
