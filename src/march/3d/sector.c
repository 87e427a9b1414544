#include "march/3d/sector.h"

#include "base/allocate.h"
#include "base/error.h"
#include "march/kernels/boundary.h"

#include <stdlib.h>

// A column of cells and its first node line.
typedef struct {
  double cosine, sine;
  Confocal map;
  double depth_rate;                // of the node line
  double shock_rate, shock_courant; // this column's depth rate; face lengths crossed per unit x
  Nodes nodes;
  double *area;
  Fields q;
  MarchState on_wall;
} Column;

// Arrays that the sweep around the body needs for two node lines at a time.
typedef struct {
  double *dy, *dz;
  Fields slope, flux;
  Faces faces;
} LineBuffers;

struct Sector {
  const March *march;
  const MarchKernels *kernels;
  int cells, count;
  CrossPlane plane;
  Confocal rate; // the map's derivative by x, apart from the depth
  ArrayPool pool;
  Column *storage, *columns; // columns[0] is this rank's first
  Spacing spacing;
  double layer_slope, *peak;
  LineBuffers buffers[2];
  Fields radial_slope, radial_flux;
  Faces radial_faces;
};

enum {
  ARRAYS_PER_COLUMN = 3 + MARCH_FIELDS,
  OTHER_ARRAYS = 3 + 2 * 2 + 3 * (2 * MARCH_FIELDS + ARRAYS_IN_FACES)
};

static void assign_arrays(Sector *sector) {
  ArrayPool *pool = &sector->pool;
  sector->spacing.fraction = pool_array(pool);
  sector->spacing.rate = pool_array(pool);
  sector->peak = pool_array(pool);
  sector->radial_slope = pool_fields(pool);
  sector->radial_flux = pool_fields(pool);
  sector->radial_faces = pool_faces(pool);
  for (int n = 0; n < 2; n++) {
    LineBuffers *buffers = &sector->buffers[n];
    buffers->dy = pool_array(pool);
    buffers->dz = pool_array(pool);
    buffers->slope = pool_fields(pool);
    buffers->flux = pool_fields(pool);
    buffers->faces = pool_faces(pool);
  }
  for (int i = -CROSSFLOW_HALO; i < sector->count + CROSSFLOW_HALO; i++) {
    Column *column = &sector->columns[i];
    column->nodes.y = pool_array(pool);
    column->nodes.z = pool_array(pool);
    column->nodes.dy = sector->buffers[i & 1].dy;
    column->nodes.dz = sector->buffers[i & 1].dz;
    column->area = pool_array(pool);
    column->q = pool_fields(pool);
  }
}

int sector_create(const March *march, double layer_slope, Sector **result) {
  TRY(ALLOCATE(1, result));
  Sector *sector = *result;
  const int around = march->settings.around, held = march->rows.count + 2 * CROSSFLOW_HALO;
  *sector = (Sector){.march = march,
                     .kernels = ISA_PICK(march_kernels),
                     .layer_slope = layer_slope,
                     .cells = march->settings.across,
                     .count = march->rows.count};
  TRY(ALLOCATE(held, &sector->storage));
  sector->columns = sector->storage + CROSSFLOW_HALO;
  TRY(pool_create(sector->cells, (long)held * ARRAYS_PER_COLUMN + OTHER_ARRAYS, &sector->pool));
  assign_arrays(sector);

  // The nodes lie slightly off the body, so that each wall face touches it at the face's midpoint.
  const double half = M_PI / around;
  for (int i = -CROSSFLOW_HALO; i < sector->count + CROSSFLOW_HALO; i++) {
    const double angle = (2 * ((march->rows.first + i + around) % around) - 1) * half;
    sector->columns[i].cosine = cos(angle) / cos(half);
    sector->columns[i].sine = sin(angle) / cos(half);
  }
  return 0;
}

void sector_destroy(Sector *sector) {
  if (!sector) return;
  free(sector->pool.memory);
  free(sector->storage);
  free(sector);
}

static double *row_of(const Sector *sector, double *rows, int i) {
  return rows + (long)i * column_row_size(sector->cells);
}

static Confocal set_plane(Sector *sector, const CrossPlane *plane) {
  const CurvePoint a = plane->span, b = plane->thickness;
  const CurvePoint radius = {(a.y + b.y) / 2, (a.slope + b.slope) / 2};
  column_space(sector->cells, plane->x, radius, sector->layer_slope, &sector->spacing);
  sector->plane = *plane;
  sector->rate = (Confocal){.wall = radius.slope, .focus = (a.y * a.slope - b.y * b.slope) / 2};
  return (Confocal){.wall = radius.y, .focus = (a.y * a.y - b.y * b.y) / 4};
}

static void place_line(const Sector *sector, int i, Confocal map, double depth) {
  Column *column = &sector->columns[i];
  column->map = (Confocal){map.wall, depth, map.focus};
  sector->kernels->place_nodes(sector->cells + 1, sector->spacing.fraction, column->map,
                               column->cosine, column->sine, &column->nodes);
}

// A point of column i, midway between its node rows `inner` and `outer`.
static MarchPoint point_in(const Sector *sector, int i, int inner, int outer, MarchState q) {
  const Nodes *a = &sector->columns[i].nodes, *b = &sector->columns[i + 1].nodes;
  const double u = marching_u(sector->march->gas, q);
  return (MarchPoint){.x = sector->plane.x,
                      .y = (a->y[inner] + b->y[inner] + a->y[outer] + b->y[outer]) / 4,
                      .z = (a->z[inner] + b->z[inner] + a->z[outer] + b->z[outer]) / 4,
                      .density = q.density,
                      .u = u,
                      .v = u * q.slope_y,
                      .w = u * q.slope_z,
                      .pressure = q.pressure};
}

void sector_fill_conical(Sector *sector, const CrossPlane *plane, const Cone *cone, double *rows) {
  const March *march = sector->march;
  const Confocal map = set_plane(sector, plane);
  const double depth = plane->x * tan(cone->shock.angle) - map.wall;
  for (int i = 0; i <= sector->count; i++) place_line(sector, i, map, depth);
  for (int i = 0; i < sector->count; i++) {
    Column *column = &sector->columns[i];
    sector->kernels->areas(sector->cells, &column->nodes, &column[1].nodes, column->area);
    *column_depth(row_of(sector, rows, i), sector->cells) = depth;
  }
  for (int j = 0; j < sector->cells; j++) {
    const double radius =
        map.wall + (sector->spacing.fraction[j] + sector->spacing.fraction[j + 1]) / 2 * depth;
    const ExactState ray = exact_cone_ray(cone, atan2(radius, plane->x));
    for (int i = 0; i < sector->count; i++) {
      const double angle = 2 * M_PI * (march->rows.first + i) / march->settings.around;
      const MarchState q = {ray.pressure / march->gas.gamma, ray.density,
                            tan(ray.direction) * cos(angle), tan(ray.direction) * sin(angle)};
      const Fields content = fields_over(row_of(sector, rows, i), sector->cells);
      put_flux(&content, j, sector->columns[i].area[j], marching_encode(march->gas, q));
    }
  }
}

static int decode_columns(Sector *sector, Confocal map, double *rows) {
  const March *march = sector->march;
  const int cells = sector->cells, first = 1 - CROSSFLOW_HALO, end = sector->count - first;
  int code = 0;
  place_line(sector, first, map, *column_depth(row_of(sector, rows, first), cells));
  for (int i = first; i < end; i++) {
    Column *column = &sector->columns[i];
    const Fields content = fields_over(row_of(sector, rows, i), cells);
    place_line(sector, i + 1, map, *column_depth(row_of(sector, rows, i + 1), cells));
    sector->kernels->areas(cells, &column->nodes, &column[1].nodes, column->area);
    const int refused =
        sector->kernels->decode(march->gas, cells, &content, column->area, &column->q);
    if (refused == 0 || code != 0 || i < 0 || i >= sector->count) continue;
    const int j = column_first_refused(march, &content, column->area);
    code = march_refuse_state(march, flux_at(&content, j, 1 / column->area[j]),
                              point_in(sector, i, j, j + 1, sector->plane.stream));
  }
  return code;
}

// The speed along `normal` of a column's outermost node is `held` + `per_depth` * its depth rate.
static void add_node_speed(const Sector *sector, const Column *column, MarchFace normal,
                           double *held, double *per_depth) {
  const double per_r = 1 / (column->map.wall + column->map.depth);
  const double along_y = column->cosine * normal.ny, along_z = column->sine * normal.nz;
  const double per_radius =
      along_y + along_z - column->map.focus * per_r * per_r * (along_y - along_z);
  *held += per_radius * sector->rate.wall + sector->rate.focus * per_r * (along_y - along_z);
  *per_depth += per_radius;
}

static void find_shock_rate(const Sector *sector, int i) {
  const March *march = sector->march;
  const int last = sector->cells;
  Column *column = &sector->columns[i];
  const double along_y = column[1].nodes.y[last] - column->nodes.y[last];
  const double along_z = column[1].nodes.z[last] - column->nodes.z[last];
  const double per_length = 1 / sqrt(along_y * along_y + along_z * along_z);
  const MarchFace normal = {.ny = along_z * per_length, .nz = -along_y * per_length};
  const double slope = marching_shock_slope(march->gas, column_outer_state(march, &column->q),
                                            sector->plane.stream, normal);
  double held = 0, per_depth = 0;
  add_node_speed(sector, column, normal, &held, &per_depth);
  add_node_speed(sector, column + 1, normal, &held, &per_depth);
  column->shock_rate = (2 * slope - held) / per_depth;
  column->shock_courant = (fabs(slope) + fabs(sector->plane.stream.slope_z)) * per_length;
}

// A node takes the mean rate of the two faces that meet at it. That alone would leave a saw-tooth
// shock unchecked, so a fourth difference damps it, as upwinding would.
static void move_shock(const Sector *sector) {
  for (int i = -1; i <= sector->count; i++) find_shock_rate(sector, i);
  for (int i = 0; i <= sector->count; i++) {
    Column *c = &sector->columns[i];
    const double fourth_difference = (c[-2].map.depth + c[2].map.depth) -
                                     4 * (c[-1].map.depth + c[1].map.depth) + 6 * c->map.depth;
    c->depth_rate = (c[-1].shock_rate + c->shock_rate) / 2 -
                    (c[-1].shock_courant + c->shock_courant) / 24 * fourth_difference;
  }
}

static Profile circumferential_profile(const Sector *sector, int i) {
  return (Profile){sector->columns[i].q, sector->buffers[i & 1].slope};
}

static void limit_circumferential(const Sector *sector, int i) {
  const Profile profile = circumferential_profile(sector, i);
  column_limit(sector->march, &sector->columns[i - 1].q, &profile, &sector->columns[i + 1].q);
}

// The fluxes through node line i, from column i - 1 into column i.
static void cross_line(const Sector *sector, int i) {
  const MarchKernels *kernels = sector->kernels;
  const Column *column = &sector->columns[i];
  const LineBuffers *buffers = &sector->buffers[i & 1];
  const Nodes *inner = &column->nodes;
  const Nodes outer = {inner->y + 1, inner->z + 1, inner->dy + 1, inner->dz + 1};
  const Confocal rate = {sector->rate.wall, column->depth_rate, sector->rate.focus};
  kernels->move_nodes(sector->cells + 1, sector->spacing.fraction, sector->spacing.rate,
                      column->map, rate, column->cosine, column->sine, inner);
  kernels->faces(sector->cells, &outer, inner, &buffers->faces);
  limit_circumferential(sector, i);
  const Profile left = circumferential_profile(sector, i - 1),
                right = circumferential_profile(sector, i);
  kernels->fluxes(sector->march->gas, sector->cells, &left, &right, &buffers->faces,
                  &buffers->flux);
}

static void column_rate(const Sector *sector, int i, double *rate_row) {
  const MarchKernels *kernels = sector->kernels;
  const int cells = sector->cells;
  Column *column = &sector->columns[i];
  const LineBuffers *first = &sector->buffers[i & 1], *second = &sector->buffers[(i + 1) & 1];
  const Profile profile = {column->q, sector->radial_slope};
  const Fields rate = fields_over(rate_row, cells), above = fields_from(sector->radial_flux, 1);
  kernels->faces(cells + 1, &column->nodes, &column[1].nodes, &sector->radial_faces);
  column_limit_along(sector->march, &profile);
  column->on_wall = column_fluxes(sector->march, &profile, &sector->radial_faces,
                                  sector->plane.stream, &sector->radial_flux);
  kernels->balance(cells, &first->flux, &second->flux, false, &rate);
  kernels->balance(cells, &sector->radial_flux, &above, true, &rate);
  kernels->courant(cells, sector->radial_faces.sweep, first->faces.sweep, second->faces.sweep,
                   column->area, sector->peak);
  *column_depth(rate_row, cells) = column->depth_rate;
}

int sector_rate(Sector *sector, const CrossPlane *plane, double *rows, double *rate_rows) {
  TRY(decode_columns(sector, set_plane(sector, plane), row_of(sector, rows, CROSSFLOW_HALO)));
  move_shock(sector);
  for (int j = 0; j < sector->cells; j++) sector->peak[j] = 0;
  limit_circumferential(sector, -1);
  cross_line(sector, 0);
  for (int i = 0; i < sector->count; i++) {
    cross_line(sector, i + 1);
    column_rate(sector, i, row_of(sector, rate_rows, i));
  }
  return 0;
}

double sector_courant(const Sector *sector) {
  double peak = 0;
  for (int j = 0; j < sector->cells; j++) peak = march_max(sector->peak[j], peak);
  return peak;
}

MarchPoint sector_wall(const Sector *sector, int column) {
  const int i = column - sector->march->rows.first;
  return point_in(sector, i, 0, 0, sector->columns[i].on_wall);
}

void sector_line(const Sector *sector, int column, MarchPoint *points) {
  const int i = column - sector->march->rows.first, cells = sector->cells;
  const Fields *q = &sector->columns[i].q;
  points[0] = sector_wall(sector, column);
  for (int j = 0; j < cells; j++) points[j + 1] = point_in(sector, i, j, j + 1, state_at(q, j));
  points[cells + 1] = point_in(sector, i, cells, cells, column_outer_state(sector->march, q));
}
