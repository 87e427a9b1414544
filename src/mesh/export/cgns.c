#include "mesh/export/cgns.h"

#include "base/allocate.h"
#include "base/error.h"
#include "base/path.h"
#include "exact/relations.h"
#include "formats/cgns/library.h"
#include "formats/cgns/units.h"
#include "mesh/core/grid_line.h"
#include "mesh/core/segments.h"

#include <stdlib.h>
#include <string.h>

#ifndef OGIVE_CGNS

int cgns_write_admit(void) {
  return FAILURE(ERROR_INPUT, "-format: " CGNS_ABSENT ", or choose plot3d");
}

int cgns_write(const Grid *grid, const CellFlow *flow, bool viscous, const char *path,
               const char *name) {
  (void)grid, (void)flow, (void)viscous, (void)path, (void)name;
  return cgns_write_admit();
}

#else

int cgns_write_admit(void) { return 0; }

typedef struct {
  const Grid *grid;
  const CellFlow *flow; // or NULL
  bool viscous;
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

// A standard name, with the powers of mass, length, time, temperature and angle in it.
typedef struct {
  const char *name;
  float exponents[5];
} Quantity;

static int go_to(const Writer *w, const char *path) { return checked(w, cg_gopath(w->file, path)); }

// Gives the dimensions of a quantity in the node at `parent`.
static int describe(const Writer *w, const char *parent, Quantity quantity) {
  TRY(go_to(w, path_format("%s/%s", parent, quantity.name).text));
  for (size_t e = 0; e < sizeof quantity.exponents / sizeof(float); e++)
    if (quantity.exponents[e] != 0)
      return checked(w, cg_exponents_write(CGNS_ENUMV(RealSingle), quantity.exponents));
  return checked(w, cg_dataclass_write(CGNS_ENUMV(NondimensionalParameter)));
}

// Makes the current node dimensional, in SI units but for its lengths.
static int write_units(const Writer *w, const char *length_name) {
  CGNS_ENUMT(LengthUnits_t) length = CGNS_ENUMV(Meter);
  for (int unit = 0; unit < NofValidLengthUnits; unit++)
    if (strcmp(cg_LengthUnitsName((CGNS_ENUMT(LengthUnits_t))unit), length_name) == 0)
      length = (CGNS_ENUMT(LengthUnits_t))unit;
  TRY(checked(w, cg_dataclass_write(CGNS_ENUMV(Dimensional))));
  return checked(w, cg_units_write(CGNS_ENUMV(Kilogram), length, CGNS_ENUMV(Second),
                                   CGNS_ENUMV(Kelvin), CGNS_ENUMV(Radian)));
}

static int write_value(const Writer *w, const char *parent, Quantity quantity, double value) {
  TRY(go_to(w, parent));
  TRY(checked(w,
              cg_array_write(quantity.name, CGNS_ENUMV(RealDouble), 1, (cgsize_t[]){1}, &value)));
  return describe(w, parent, quantity);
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
  const Path name = path_format("Coordinate%c", 'X' + axis);
  TRY(checked(w, cg_coord_write(w->file, w->base, w->zone, CGNS_ENUMV(RealDouble), name.text,
                                w->values, &index)));
  TRY(describe(w, "/Base/Zone/GridCoordinates", (Quantity){name.text, {0, 1}}));
  const char *unit = cgns_length_unit_name(grid->metres);
  return unit ? write_units(w, unit) : 0;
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
  TRY(checked(w, cg_1to1_periodic_write(w->file, w->base, w->zone, index, none, none, shift)));
  const Path periodic = path_format(
      "/Base/Zone/ZoneGridConnectivity/join_%d/GridConnectivityProperty/Periodic", number);
  TRY(describe(w, periodic.text, (Quantity){"RotationCenter", {0, 1}}));
  TRY(describe(w, periodic.text, (Quantity){"RotationAngle", {0, 0, 0, 0, 1}}));
  return describe(w, periodic.text, (Quantity){"Translation", {0, 1}});
}

// In K; 0 unless the segment is an isothermal wall.
static double wall_temperature(const Writer *w, const Segment *segment) {
  if (segment->kind != BOUNDARY_WALL || segment->data.slip) return 0;
  const double own = segment->data.wall_temperature;
  return own > 0 || !w->flow ? own : w->flow->wall_temperature;
}

// A heat-flux wall that has no data is adiabatic. A grid alone leaves that open.
static CGNS_ENUMT(BCType_t) wall_type(const Writer *w, const Segment *wall) {
  if (wall_temperature(w, wall) > 0) return CGNS_ENUMV(BCWallViscousIsothermal);
  if (!w->viscous) return CGNS_ENUMV(BCWall);
  return w->flow ? CGNS_ENUMV(BCWallViscousHeatFlux) : CGNS_ENUMV(BCWallViscous);
}

// An outlet's pressure is given with the free stream's, which is the run's if there is a flow.
static int write_condition_data(const Writer *w, const Segment *segment, const char *name,
                                int index) {
  const double temperature = wall_temperature(w, segment);
  const double pressure = segment->data.back_pressure;
  if (temperature == 0 && pressure == 0) return 0;
  int set = 0;
  TRY(checked(w, cg_dataset_write(w->file, w->base, w->zone, index, "Data",
                                  temperature > 0 ? CGNS_ENUMV(BCWallViscousIsothermal)
                                                  : CGNS_ENUMV(BCOutflowSubsonic),
                                  &set)));
  TRY(checked(w, cg_bcdata_write(w->file, w->base, w->zone, index, set, CGNS_ENUMV(Dirichlet))));
  const Path path = path_format("/Base/Zone/ZoneBC/%s/Data", name);
  const Path data = path_format("%s/DirichletData", path.text);
  if (temperature > 0) {
    TRY(write_value(w, data.text, (Quantity){"Temperature", {0, 0, 0, 1}}, temperature));
    return write_units(w, "Meter");
  }
  const Quantity quantity = {"Pressure", {1, -1, -2}};
  const double stream = w->flow ? 1 / w->flow->gamma : 1;
  TRY(write_value(w, data.text, quantity, pressure * stream));
  TRY(go_to(w, path.text));
  TRY(checked(w, cg_state_write("The free stream")));
  return write_value(w, path_format("%s/ReferenceState", path.text).text, quantity, stream);
}

static int write_condition(const Writer *w, const Segment *segment, int number) {
  static const CGNS_ENUMT(BCType_t)
      types[CONDITIONS] = {[CONDITION_SLIP] = CGNS_ENUMV(BCWallInviscid),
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
  const Path name = path_format("%s_%d", condition_name(condition), number);
  TRY(checked(w,
              cg_boco_write(w->file, w->base, w->zone, name.text,
                            condition == CONDITION_WALL ? wall_type(w, segment) : types[condition],
                            CGNS_ENUMV(PointRange), 2, range.at, &index)));
  return write_condition_data(w, segment, name.text, index);
}

static int write_axis(const Writer *w) {
  TRY(checked(w, cg_axisym_write(w->file, w->base, (float[]){0, 0}, (float[]){1, 0})));
  TRY(describe(w, "/Base/Axisymmetry", (Quantity){"AxisymmetryReferencePoint", {0, 1}}));
  return describe(w, "/Base/Axisymmetry", (Quantity){"AxisymmetryAxisVector", {0}});
}

static int write_grid(Writer *w) {
  const Grid *grid = w->grid;
  const int axes = grid_axes(grid);
  TRY(checked(w, cg_base_write(w->file, "Base", axes, axes, &w->base)));
  TRY(checked(w, cg_goto(w->file, w->base, "end")));
  TRY(checked(w, cg_dataclass_write(CGNS_ENUMV(NormalizedByUnknownDimensional))));
  if (grid->axisymmetric) TRY(write_axis(w));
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
    Quantity quantity;
    double value;
    bool applies;
  } stream[] = {
      {{"Mach", {0}}, flow->mach, true},
      {{"Density", {1, -3}}, 1, true},
      {{"VelocitySound", {0, 1, -1}}, 1, true},
      {{"Pressure", {1, -1, -2}}, 1 / flow->gamma, true},
      {{"VelocityX", {0, 1, -1}}, flow->mach * cos(alpha), true},
      {{"VelocityY", {0, 1, -1}}, is_3d ? 0 : flow->mach * sin(alpha), true},
      {{"SpecificHeatRatio", {0}}, flow->gamma, true},
      {{"VelocityZ", {0, 1, -1}}, flow->mach * sin(alpha), is_3d},
      {{"Reynolds", {0}}, flow->reynolds, viscous},
      {{"ViscosityMolecular", {1, -1, -1}}, viscous ? flow->mach / flow->reynolds : 0, viscous}};
  TRY(go_to(w, "/Base"));
  TRY(checked(w, cg_state_write("The free stream")));
  for (size_t k = 0; k < sizeof stream / sizeof *stream; k++)
    if (stream[k].applies)
      TRY(write_value(w, "/Base/ReferenceState", stream[k].quantity, stream[k].value));
  return 0;
}

// A transported scalar that is not listed here keeps Ogive's name for it.
static Quantity field_quantity(const CellFlow *flow, CellVariable variable) {
  static const Quantity fields[CELL_SCALARS] = {{"Density", {1, -3}},
                                                {"MomentumX", {1, -2, -1}},
                                                {"MomentumY", {1, -2, -1}},
                                                {"MomentumZ", {1, -2, -1}},
                                                {"EnergyStagnationDensity", {1, -1, -2}},
                                                {"Pressure", {1, -1, -2}},
                                                {"Mach", {0}},
                                                {"ViscosityEddy", {1, -1, -1}}};
  static const struct {
    const char *own_name;
    Quantity quantity;
  } scalars[] = {{"nu_tilde", {"TurbulentSANuTilde", {0, 2, -1}}}};
  if (variable < CELL_SCALARS) return fields[variable];
  const char *name = flow->turbulence.scalars[variable - CELL_SCALARS].name;
  for (size_t k = 0; k < sizeof scalars / sizeof *scalars; k++)
    if (strcmp(name, scalars[k].own_name) == 0) return scalars[k].quantity;
  return (Quantity){name, {0}};
}

static int write_flow(const Writer *w, const CellFlow *flow) {
  TRY(write_free_stream(w, flow));
  int solution = 0, index = 0;
  TRY(checked(w, cg_sol_write(w->file, w->base, w->zone, "FlowSolution", CGNS_ENUMV(CellCenter),
                              &solution)));
  for (CellVariable variable = 0; variable < CELL_VARIABLES; variable++) {
    if (!cell_flow_has(w->grid, flow, variable)) continue;
    const Quantity quantity = field_quantity(flow, variable);
    TRY(flow->read(flow->source, variable, w->values));
    TRY(checked(w, cg_field_write(w->file, w->base, w->zone, solution, CGNS_ENUMV(RealDouble),
                                  quantity.name, w->values, &index)));
    TRY(describe(w, "/Base/Zone/FlowSolution", quantity));
  }
  return 0;
}

static int write_file(Writer *w, const char *path) {
  const bool has_hdf5 = cgio_is_supported(CGIO_FILE_HDF5) == CGIO_ERR_NONE;
  TRY(checked(w, cg_set_file_type(has_hdf5 ? CG_FILE_HDF5 : CG_FILE_ADF)));
  TRY(checked(w, cg_open(path, CG_MODE_WRITE, &w->file)));
  int code = write_grid(w);
  if (code == 0 && w->flow) code = write_flow(w, w->flow);
  const int closed = cg_close(w->file);
  return code != 0 ? code : checked(w, closed);
}

int cgns_write(const Grid *grid, const CellFlow *flow, bool viscous, const char *path,
               const char *name) {
  Writer writer = {grid, flow, viscous, name, .values = NULL};
  TRY(ALLOCATE((size_t)(grid->ni + 1) * (size_t)(grid->nj + 1) * (size_t)(grid->nk + 1),
               &writer.values));
  const int code = write_file(&writer, path);
  free(writer.values);
  return code;
}

#endif
