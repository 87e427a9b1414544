#include "run/solve/surface_store.h"

#include "base/allocate.h"
#include "io/console.h"
#include "io/csv.h"
#include "io/xdmf.h"
#include "parallel/agree.h"

enum { FIELDS = SHEET_DATASETS - 1 };

static const XdmfField fields[FIELDS] = {
    {.name = "cp"}, {.name = "pressure_ratio"}, {.name = "mach"}};

static void fill_faces(const Dataset *dataset, void *buffer) {
  const StoredSheet *stored = dataset->source;
  double *values = buffer;
  for (size_t face = 0; face < slab_values(&dataset->slab); face++) {
    const WallSample *sample = &stored->samples[stored->sheet->places[face]];
    values[face] = (double[]){sample->cp, sample->pressure_ratio, sample->mach}[dataset->variant];
  }
}

int surface_datasets(MPI_Comm comm, const Surface *surface, const WallSample *samples,
                     StoredSheet *stored, Dataset *datasets) {
  const hsize_t own = is_root(comm); // the root writes them all
  int count = 0;
  for (int index = 0; index < surface->count; index++, stored++) {
    const Sheet *sheet = &surface->sheets[index];
    const hsize_t rows = sheet->height, columns = sheet->width;
    *stored = (StoredSheet){sheet, .samples = samples};
    for (int n = 0; n < SHEET_DATASETS; n++)
      (void)snprintf(stored->names[n], sizeof *stored->names, "/surface/%d/%s", index + 1,
                     n < FIELDS ? fields[n].name : "points");
    const Slab faces = {2, {rows, columns}, {0}, {own * rows, columns}};
    const Slab nodes = {3, {rows + 1, columns + 1, 3}, {0}, {own * (rows + 1), columns + 1, 3}};
    for (int n = 0; n < FIELDS; n++)
      datasets[count++] = (Dataset){stored->names[n], faces, stored, fill_faces, .variant = n};
    datasets[count++] = (Dataset){stored->names[FIELDS], nodes, .source = sheet->nodes};
  }
  return count;
}

int surface_write_xdmf(const RunFolder *folder, const Surface *surface) {
  if (surface->count == 0) return 0;
  XdmfSheet views[SEGMENT_LIMIT];
  for (int index = 0; index < surface->count; index++) {
    const Sheet *sheet = &surface->sheets[index];
    XdmfSheet *view = &views[index];
    *view =
        (XdmfSheet){.file = "solution.h5", .ni = sheet->width, .nj = sheet->height, .has_z = true};
    (void)snprintf(view->name, sizeof view->name, "wall_%d", index + 1);
    (void)snprintf(view->grid_group, sizeof view->grid_group, "/surface/%d", index + 1);
    memcpy(view->flow_group, view->grid_group, sizeof view->flow_group);
  }
  const Xdmf xdmf = {surface->count > 1 ? XDMF_SIDE_BY_SIDE : XDMF_SINGLE, views, surface->count,
                     fields, FIELDS};
  return run_folder_write(folder, "surface.xmf", xdmf_write, &xdmf);
}

enum { SURFACE_COLUMNS = 16 };

typedef struct {
  const char *name;
  bool present;
  double value;
} Column;

// Which of the optional columns a table has.
typedef struct {
  bool several_walls, isothermal;
} Walls;

// A new column goes last, so that scripts that count them keep working.
static void list_columns(const SolveRun *solve, Walls walls, const WallSample *s,
                         Column columns[SURFACE_COLUMNS]) {
  const FlowSettings *flow = &solve->settings.flow;
  const Air air = solve->asked->air;
  const bool is_3d = grid_is_3d(solve->grid), viscous = flow_is_viscous(flow),
             si = air_is_given(air);
  const double gamma = flow->gamma, total = 1 + 0.5 * (gamma - 1) * flow->mach * flow->mach;
  const double heat_unit =
      gamma * air.pressure * sqrt(gamma * air_gas_constant(air) * air.temperature);
  const double stanton = s->heat_flux * (gamma - 1) / (flow->mach * (total - s->temperature));
  const Column all[SURFACE_COLUMNS] = {
      {"x", true, s->x},
      {"y", true, s->y},
      {"z", is_3d, s->z},
      {"cp", true, s->cp},
      {"pressure_ratio", true, s->pressure_ratio},
      {"mach", true, s->mach},
      {"pressure", si, s->pressure_ratio * air.pressure},
      {"area_x", is_3d, s->area[0]},
      {"area_y", is_3d, s->area[1]},
      {"area_z", is_3d, s->area[2]},
      {"cf", viscous, s->cf},
      {"y_plus", viscous, s->y_plus},
      {"segment", walls.several_walls, s->segment},
      {"temperature", viscous, s->temperature * flow->viscous.temperature},
      {"heat_flux", viscous && si, s->heat_flux * heat_unit},
      {"stanton", walls.isothermal, s->isothermal ? stanton : 0}};
  memcpy(columns, all, sizeof all);
}

static int write_rows(const SolveRun *solve, const WallSample *samples, int count, double *rows) {
  Walls walls = {count > 0 && samples[0].segment != samples[count - 1].segment, false};
  for (int face = 0; face < count; face++) walls.isothermal |= samples[face].isothermal;
  Column columns[SURFACE_COLUMNS];
  Path header = {""};
  list_columns(solve, walls, &(WallSample){0}, columns);
  for (const Column *at = columns; at < columns + SURFACE_COLUMNS; at++)
    if (at->present) header = path_format("%s%s%s", header.text, at > columns ? "," : "", at->name);
  double *next = rows;
  int kept = 0;
  for (const WallSample *s = samples; is_root(solve->run.comm) && s < samples + count; s++) {
    if (s->share < 0.5) continue;
    kept++;
    list_columns(solve, walls, s, columns);
    for (const Column *at = columns; at < columns + SURFACE_COLUMNS; at++)
      if (at->present) *next++ = at->value;
  }
  return csv_write(&solve->run.folder, "surface", header.text, rows, kept);
}

int surface_write_csv(const SolveRun *solve, const WallSample *samples, int count) {
  double *rows = NULL;
  const size_t kept = is_root(solve->run.comm) ? (size_t)count : 0;
  int code = agree_on_error(solve->run.comm, ALLOCATE((size_t)kept * SURFACE_COLUMNS, &rows));
  if (code == 0) code = write_rows(solve, samples, count, rows);
  free(rows);
  return code;
}
