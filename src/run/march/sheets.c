#include "run/march/sheets.h"

#include <string.h>

typedef enum {
  DENSITY,
  MOMENTUM_X,
  MOMENTUM_Y,
  TOTAL_ENERGY,
  PRESSURE,
  MACH,
  VELOCITY,
  MOMENTUM_Z,
  FIELD_COUNT
} Field;

static const XdmfField fields[FIELD_COUNT] = {[DENSITY] = {.name = "density"},
                                              [MOMENTUM_X] = {.name = "momentum_x"},
                                              [MOMENTUM_Y] = {.name = "momentum_y"},
                                              [TOTAL_ENERGY] = {.name = "energy"},
                                              [PRESSURE] = {.name = "pressure"},
                                              [MACH] = {.name = "mach"},
                                              [VELOCITY] = {.name = "velocity", .vector = true},
                                              [MOMENTUM_Z] = {.name = "momentum_z"}};

static int field_count(const MarchRun *self) {
  return march_run_is_3d(self) ? FIELD_COUNT : MOMENTUM_Z;
}

void sheet_create(const MarchRun *self, int set, const char *group, MarchSheet *sheet) {
  const bool has_z = march_run_is_3d(self);
  const int lines = march_lines(self->march).total;
  *sheet = (MarchSheet){self, set,
                        .xdmf = {.name = "flow",
                                 .file = "solution.h5",
                                 .ni = has_z ? lines : lines * (set + 1) - 1,
                                 .nj = self->record.points - 1,
                                 .has_z = has_z}};
  XdmfSheet *xdmf = &sheet->xdmf;
  if (group[0] != '\0') (void)snprintf(xdmf->name, sizeof xdmf->name, "station_%d", set);
  (void)snprintf(xdmf->grid_group, sizeof xdmf->grid_group, "%.50s/grid", group);
  (void)snprintf(xdmf->flow_group, sizeof xdmf->flow_group, "%.50s/flow", group);
}

// Node j of this rank's node line i.
static const MarchPoint *node_at(const MarchSheet *sheet, long i, long j) {
  const MarchRecord *record = &sheet->owner->record;
  long set = sheet->set, line = i;
  if (!sheet->xdmf.has_z) {
    const long lower_lines = record->lines == 2 ? sheet->set + 1 : 0;
    line = i < lower_lines ? LOWER : UPPER;
    set = i < lower_lines ? sheet->set - i : i - lower_lines;
  }
  return &record->flow[(set * record->lines + line) * record->points + j];
}

// One coordinate, or all of them interleaved.
static void fill_nodes(const Dataset *dataset, void *buffer) {
  const hsize_t axes = dataset->slab.axes == 3 ? dataset->slab.count[2] : 1;
  double *values = buffer;
  for (long j = 0; j < (long)dataset->slab.count[0]; j++)
    for (long i = 0; i < (long)dataset->slab.count[1]; i++) {
      const MarchPoint *node = node_at(dataset->source, i, j);
      const double place[] = {node->x, node->y, node->z};
      for (hsize_t k = 0; k < axes; k++) *values++ = place[dataset->variant + k];
    }
}

static MarchPoint cell_mean(const MarchSheet *sheet, long i, long j) {
  MarchPoint mean = {0};
  for (int corner = 0; corner < 4; corner++) {
    const MarchPoint *node = node_at(sheet, i + corner % 2, j + corner / 2);
    mean.density += node->density / 4;
    mean.u += node->u / 4;
    mean.v += node->v / 4;
    mean.w += node->w / 4;
    mean.pressure += node->pressure / 4;
  }
  return mean;
}

static double scalar_of(const MarchPoint *q, Field field, double gamma) {
  switch (field) {
  case MOMENTUM_X: return q->density * q->u;
  case MOMENTUM_Y: return q->density * q->v;
  case MOMENTUM_Z: return q->density * q->w;
  case TOTAL_ENERGY:
    return q->pressure / (gamma - 1) + q->density * (q->u * q->u + q->v * q->v + q->w * q->w) / 2;
  case PRESSURE: return q->pressure;
  case MACH: return march_point_mach(q, gamma);
  default: return q->density;
  }
}

static void fill_cells(const Dataset *dataset, void *buffer) {
  const MarchSheet *sheet = dataset->source;
  double *values = buffer;
  for (long j = 0; j < (long)dataset->slab.count[0]; j++)
    for (long i = 0; i < (long)dataset->slab.count[1]; i++) {
      const MarchPoint q = cell_mean(sheet, i, j);
      if (dataset->variant == VELOCITY) {
        memcpy(values, (double[]){q.u, q.v, q.w}, 3 * sizeof *values);
        values += 3;
      } else {
        *values++ = scalar_of(&q, (Field)dataset->variant, sheet->owner->settings.gamma);
      }
    }
}

int sheet_datasets(MarchSheet *sheet, Dataset *datasets) {
  const XdmfSheet *xdmf = &sheet->xdmf;
  const OwnedRange lines = march_lines(sheet->owner->march);
  const hsize_t ni = xdmf->ni, nj = xdmf->nj, first = lines.first;
  const hsize_t own = xdmf->has_z ? (hsize_t)lines.count : ni;
  const Slab nodes = {2, {nj + 1, ni + 1}, {0, first}, {nj + 1, own + (first + own == ni)}};
  Slab points = nodes;
  points.axes = 3;
  points.size[2] = points.count[2] = 2 + xdmf->has_z;
  (void)snprintf(sheet->names[0], sizeof *sheet->names, "%s/points", xdmf->grid_group);
  datasets[0] = (Dataset){sheet->names[0], points, sheet, .fill = fill_nodes};
  int count = 1;
  for (int axis = 0; axis < 2 + xdmf->has_z; axis++, count++) {
    char *name = sheet->names[count];
    (void)snprintf(name, sizeof *sheet->names, "%s/%c", xdmf->grid_group, "xyz"[axis]);
    datasets[count] = (Dataset){name, nodes, sheet, fill_nodes, .variant = axis};
  }
  for (int field = 0; field < field_count(sheet->owner); field++, count++) {
    char *name = sheet->names[count];
    const Slab cells = {2 + fields[field].vector, {nj, ni, 3}, {0, first, 0}, {nj, own, 3}};
    (void)snprintf(name, sizeof *sheet->names, "%s/%s", xdmf->flow_group, fields[field].name);
    datasets[count] = (Dataset){name, cells, sheet, fill_cells, .variant = field};
  }
  return count;
}

int sheets_write_xdmf(const MarchRun *self, const XdmfSheet *sheets, int count) {
  const Xdmf xdmf = {count > 1 ? XDMF_SIDE_BY_SIDE : XDMF_SINGLE, sheets, count, fields,
                     field_count(self)};
  return run_folder_write(&self->run.folder, "solution.xmf", xdmf_write, &xdmf);
}
