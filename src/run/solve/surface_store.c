#include "run/solve/surface_store.h"

#include "io/xdmf.h"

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
  const hsize_t own = is_root(comm); // it writes them all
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
