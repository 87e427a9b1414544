#include "mesh/export/cgns.h"

#include "base/allocate.h"
#include "base/error.h"
#include "base/path.h"
#include "exact/relations.h"
#include "formats/cgns/library.h"
#include "mesh/core/grid_line.h"
#include "mesh/core/segments.h"

#include <stdlib.h>

#ifndef OGIVE_CGNS

int cgns_write_admit(void) {
  return FAILURE(ERROR_INPUT, "-format: " CGNS_ABSENT ", or choose plot3d");
}

int cgns_write(const Grid *grid, const CellFlow *flow, const char *path, const char *name) {
  (void)grid, (void)flow, (void)path, (void)name;
  return cgns_write_admit();
}

#else

int cgns_write_admit(void) { return 0; }

typedef struct {
  const Grid *grid;
  const char *name;
  int file, base, zone;
  double *values; // room for one of each node
} Writer;

static const char zone_name[] = "Zone";

static int checked(const Writer *w, int status) {
  if (status == CG_OK) return 0;
  return FAILURE(ERROR_SYSTEM, "cannot write %s: %s; check that the disk has room", w->name,
                 cg_get_error());
}

static int write_coordinate(const Writer *w, int axis) {
  const Grid *grid = w->grid;
  double *value = w->values;
  for (NodeBox slab = grid_slab(grid, 0); box_nodes(slab) > 0;
       slab = grid_slab(grid, slab_end(grid, slab))) {
    Position *nodes = NULL;
    const int code = grid_box(grid, slab, &nodes);
    for (size_t n = 0; n < box_nodes(slab) && code == 0; n++)
      *value++ = position_along(nodes[n], axis);
    free(nodes);
    TRY(code);
  }
  int index = 0;
  return checked(w,
                 cg_coord_write(w->file, w->base, w->zone, CGNS_ENUMV(RealDouble),
                                path_format("Coordinate%c", 'X' + axis).text, w->values, &index));
}

// The first corner, and then the last.
typedef struct {
  cgsize_t at[2 * MOST_AXES];
} Range;

static Range range_of(const Grid *grid, Span span, NodeRange across) {
  const int axes = grid_axes(grid), normal = side_normal(span.side);
  Range range = {{0}};
  for (int end = 0; end < 2; end++) {
    cgsize_t *corner = range.at + end * axes;
    corner[normal] = 1 + (side_is_max(span.side) ? grid->boundaries.cells[normal] : 0);
    corner[side_along(span.side)] = 1 + (end ? span.last : span.first);
    if (axes == 3) corner[side_across(span.side)] = 1 + (end ? across.last : across.first);
  }
  return range;
}

static int first_node(const Grid *grid, Range range, Position *node) {
  NodeBox box = {{0}, {1, 1, 1}};
  for (int axis = 0; axis < grid_axes(grid); axis++) box.first[axis] = (int)range.at[axis] - 1;
  Position *nodes = NULL;
  const int code = grid_box(grid, box, &nodes);
  if (code == 0) *node = *nodes;
  free(nodes);
  return code;
}

static int write_interface(const Writer *w, const Segment *interface, int number) {
  const Range range = range_of(w->grid, interface->span, interface->across);
  const Range donor = range_of(w->grid, interface->donor, interface->donor_across);
  const Side side = interface->span.side;
  int transform[MOST_AXES] = {1, 2, 3}, index = 0;
  if (segment_is_cut(interface)) transform[side_normal(side)] *= -1;
  if (interface->donor.first > interface->donor.last) transform[side_along(side)] *= -1;
  if (interface->donor_across.first > interface->donor_across.last)
    transform[side_across(side)] *= -1;
  TRY(checked(w, cg_1to1_write(w->file, w->base, w->zone, path_format("join_%d", number).text,
                               zone_name, range.at, donor.at, transform, &index)));
  Position from = {0}, to = {0};
  TRY(first_node(w->grid, range, &from));
  TRY(first_node(w->grid, donor, &to));
  if (position_is(from, to)) return 0;
  const Position moved = position_minus(to, from);
  const float none[MOST_AXES] = {0}, shift[] = {(float)moved.x, (float)moved.y, (float)moved.z};
  return checked(w, cg_1to1_periodic_write(w->file, w->base, w->zone, index, none, none, shift));
}

static int write_condition(const Writer *w, const Segment *segment, int number) {
  static const CGNS_ENUMT(BCType_t)
      types[CONDITIONS] = {[CONDITION_WALL] = CGNS_ENUMV(BCWallInviscid),
                           [CONDITION_SLIP] = CGNS_ENUMV(BCWallInviscid),
                           [CONDITION_SYMMETRY] = CGNS_ENUMV(BCSymmetryPlane),
                           [CONDITION_AXIS] = CGNS_ENUMV(BCSymmetryPolar),
                           [CONDITION_FARFIELD] = CGNS_ENUMV(BCFarfield),
                           [CONDITION_INLET] = CGNS_ENUMV(BCInflow),
                           [CONDITION_OUTLET] = CGNS_ENUMV(BCOutflow),
                           [CONDITION_OUTFLOW] = CGNS_ENUMV(BCOutflowSupersonic)};
  Condition condition = CONDITION_NONE;
  TRY(segment_condition(w->grid, segment, &condition));
  const Range range = range_of(w->grid, segment->span, segment->across);
  int index = 0;
  return checked(w, cg_boco_write(w->file, w->base, w->zone,
                                  path_format("%s_%d", condition_name(condition), number).text,
                                  types[condition], CGNS_ENUMV(PointRange), 2, range.at, &index));
}

static int write_grid(Writer *w) {
  const Grid *grid = w->grid;
  const int axes = grid_axes(grid);
  TRY(checked(w, cg_base_write(w->file, "Base", axes, axes, &w->base)));
  TRY(checked(w, cg_goto(w->file, w->base, "end")));
  TRY(checked(w, cg_dataclass_write(CGNS_ENUMV(NormalizedByUnknownDimensional))));
  if (grid->axisymmetric)
    TRY(checked(w, cg_axisym_write(w->file, w->base, (float[]){0, 0}, (float[]){1, 0})));
  cgsize_t size[3 * MOST_AXES] = {0};
  for (int axis = 0; axis < axes; axis++) {
    size[axes + axis] = grid->boundaries.cells[axis];
    size[axis] = size[axes + axis] + 1;
  }
  TRY(checked(w,
              cg_zone_write(w->file, w->base, zone_name, size, CGNS_ENUMV(Structured), &w->zone)));
  for (int axis = 0; axis < axes; axis++) TRY(write_coordinate(w, axis));
  for (int s = 0; s < grid->boundaries.count; s++) {
    const Segment *segment = &grid->boundaries.at[s];
    TRY((segment->kind == BOUNDARY_INTERFACE ? write_interface : write_condition)(w, segment,
                                                                                  s + 1));
  }
  return 0;
}

static int write_free_stream(const Writer *w, const CellFlow *flow) {
  const double alpha = to_radians(flow->alpha);
  const bool is_3d = grid_is_3d(w->grid), viscous = flow->reynolds > 0;
  const struct {
    const char *name;
    double value;
    bool applies;
  } stream[] = {{"Mach", flow->mach, true},
                {"Density", 1, true},
                {"VelocitySound", 1, true},
                {"Pressure", 1 / flow->gamma, true},
                {"VelocityX", flow->mach * cos(alpha), true},
                {"VelocityY", is_3d ? 0 : flow->mach * sin(alpha), true},
                {"SpecificHeatRatio", flow->gamma, true},
                {"VelocityZ", flow->mach * sin(alpha), is_3d},
                {"Reynolds", flow->reynolds, viscous},
                {"ViscosityMolecular", viscous ? flow->mach / flow->reynolds : 0, viscous}};
  TRY(checked(w, cg_goto(w->file, w->base, "end")));
  TRY(checked(w, cg_state_write("The free stream")));
  TRY(checked(w, cg_goto(w->file, w->base, "ReferenceState_t", 1, "end")));
  for (size_t k = 0; k < sizeof stream / sizeof *stream; k++)
    if (stream[k].applies)
      TRY(checked(w, cg_array_write(stream[k].name, CGNS_ENUMV(RealDouble), 1, (cgsize_t[]){1},
                                    &stream[k].value)));
  return 0;
}

static int write_flow(const Writer *w, const CellFlow *flow) {
  static const char *const names[CELL_VARIABLES] = {
      "Density",  "MomentumX", "MomentumY",          "MomentumZ",    "EnergyStagnationDensity",
      "Pressure", "Mach",      "TurbulentSANuTilde", "ViscosityEddy"};
  TRY(write_free_stream(w, flow));
  int solution = 0, index = 0;
  TRY(checked(w, cg_sol_write(w->file, w->base, w->zone, "FlowSolution", CGNS_ENUMV(CellCenter),
                              &solution)));
  for (CellVariable variable = 0; variable < CELL_VARIABLES; variable++) {
    if (!cell_flow_has(w->grid, flow, variable)) continue;
    TRY(flow->read(flow->source, variable, w->values));
    TRY(checked(w, cg_field_write(w->file, w->base, w->zone, solution, CGNS_ENUMV(RealDouble),
                                  names[variable], w->values, &index)));
  }
  return 0;
}

static int write_file(Writer *w, const CellFlow *flow, const char *path) {
  const bool has_hdf5 = cgio_is_supported(CGIO_FILE_HDF5) == CGIO_ERR_NONE;
  TRY(checked(w, cg_set_file_type(has_hdf5 ? CG_FILE_HDF5 : CG_FILE_ADF)));
  TRY(checked(w, cg_open(path, CG_MODE_WRITE, &w->file)));
  int code = write_grid(w);
  if (code == 0 && flow) code = write_flow(w, flow);
  const int closed = cg_close(w->file);
  return code != 0 ? code : checked(w, closed);
}

int cgns_write(const Grid *grid, const CellFlow *flow, const char *path, const char *name) {
  Writer writer = {grid, name, .values = NULL};
  TRY(ALLOCATE((size_t)(grid->ni + 1) * (size_t)(grid->nj + 1) * (size_t)(grid->nk + 1),
               &writer.values));
  const int code = write_file(&writer, flow, path);
  free(writer.values);
  return code;
}

#endif
