#include "run/export.h"

#include "base/error.h"
#include "base/json_values.h"
#include "io/checkpoint.h"
#include "io/checksum.h"
#include "mesh/export/cgns.h"
#include "mesh/export/plot3d.h"
#include "parallel/agree.h"

#include <string.h>
#include <unistd.h>

typedef struct {
  const Grid *grid;
  const CellFlow *flow;
  const char *name;
  bool viscous;
  Plot3dForm form;
} Contents;

int export_admit(FileFormat format) { return format == FORMAT_CGNS ? cgns_write_admit() : 0; }

const char *export_grid_name(FileFormat format) {
  return format == FORMAT_CGNS ? "grid.cgns" : "grid.xyz";
}

static int write_plot3d(FILE *stream, const void *context) {
  const Contents *c = context;
  return c->flow ? plot3d_write_flow(c->grid, c->flow, c->form, stream)
                 : plot3d_write(c->grid, c->form, stream, c->name);
}

static int replace(const RunFolder *folder, FileFormat format, Contents contents) {
  const Path path = run_folder_file(folder, contents.name);
  if (format == FORMAT_PLOT3D) return file_replace(path.text, write_plot3d, &contents);
  const Path partial = path_partial(path.text);
  // Reserve the space first: HDF5 cannot close a file once the disk is full, and would crash at
  // exit.
  const double nodes =
      (contents.grid->ni + 1.0) * (contents.grid->nj + 1) * (contents.grid->nk + 1);
  const int arrays = grid_axes(contents.grid) + (contents.flow ? CELL_VARIABLES : 0);
  const double bytes = 8 * nodes * arrays + (1 << 19);
  int code = file_reserve(partial.text, (off_t)bytes, path.text);
  if (code == 0)
    code = cgns_write(contents.grid, contents.flow, contents.viscous, partial.text, path.text);
  if (code == 0) code = file_commit(partial.text, path.text);
  if (code != 0) (void)unlink(partial.text);
  return code;
}

int export_grid(const RunFolder *folder, FileFormat format, const Grid *grid, bool viscous) {
  if (!folder->settings->save) return 0;
  const Contents contents = {grid, NULL, export_grid_name(format), .viscous = viscous};
  return agree_on_error(folder->comm,
                        is_root(folder->comm) ? replace(folder, format, contents) : 0);
}

typedef struct {
  Checkpoint checkpoint;
  Slab cells;
  TurbulenceModel turbulence;
} StoredFlow;

static int read_variable(const void *source, CellVariable variable, double *values) {
  static const char *const names[CELL_SCALARS] = {"density",    "momentum_x",    "momentum_y",
                                                  "momentum_z", "energy",        "pressure",
                                                  "mach",       "eddy_viscosity"};
  const StoredFlow *stored = source;
  const char *name = variable < CELL_SCALARS
                         ? names[variable]
                         : stored->turbulence.scalars[variable - CELL_SCALARS].name;
  TRY(checkpoint_read(&stored->checkpoint, path_format("/flow/%s", name).text, &stored->cells,
                      values));
  if (variable != CELL_EDDY_VISCOSITY) return 0;
  // It is stored over the free stream's viscosity.
  const json_t *facts = stored->checkpoint.attributes;
  const double unit = json_number_at(facts, "mach") / json_number_at(facts, "reynolds");
  for (size_t cell = 0; cell < slab_values(&stored->cells); cell++) values[cell] *= unit;
  return 0;
}

static int convert(const RunFolder *folder, FileFormat format, const Grid *grid,
                   StoredFlow *stored) {
  TRY(checkpoint_peek(MPI_COMM_SELF, run_folder_file(folder, "solution.h5").text,
                      &stored->checkpoint));
  const json_t *facts = stored->checkpoint.attributes;
  for (Turbulence model = 0; model < TURBULENCE_LAMINAR; model++)
    if (strcmp(json_text_at(facts, "turbulence"), turbulence_names[model]) == 0)
      stored->turbulence = turbulence_models[model];
  const CellFlow flow = {json_number_at(facts, "mach"),
                         json_number_at(facts, "alpha"),
                         json_number_at(facts, "gamma"),
                         json_number_at(facts, "time"),
                         json_number_value(json_object_get(facts, "reynolds")),
                         json_number_value(json_object_get(facts, "wall_temperature")),
                         stored->turbulence,
                         read_variable,
                         stored};
  if (format == FORMAT_CGNS)
    return replace(folder, format,
                   (Contents){grid, &flow, "solution.cgns", .viscous = flow.reynolds > 0});
  const Contents files[] = {{grid, NULL, "solution.xyz", .form = PLOT3D_FORMATTED},
                            {grid, &flow, "solution.q", .form = PLOT3D_FORMATTED},
                            {grid, NULL, "solution_binary.xyz", .form = PLOT3D_BINARY},
                            {grid, &flow, "solution_binary.q", .form = PLOT3D_BINARY}};
  for (size_t f = 0; f < sizeof files / sizeof *files; f++) TRY(replace(folder, format, files[f]));
  return 0;
}

int export_flow(const RunFolder *folder, FileFormat format, const Grid *grid) {
  if (!folder->settings->save) return 0;
  StoredFlow stored = {.cells = {2, {grid->nj, grid->ni}, {0, 0}, {grid->nj, grid->ni}}};
  if (grid_is_3d(grid))
    stored.cells = (Slab){3, {grid->nk, grid->nj, grid->ni}, {0}, {grid->nk, grid->nj, grid->ni}};
  const int code = is_root(folder->comm) ? convert(folder, format, grid, &stored) : 0;
  checkpoint_close(&stored.checkpoint);
  return agree_on_error(folder->comm, code);
}
