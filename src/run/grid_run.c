#include "run/grid_run.h"

#include "base/clock.h"
#include "base/error.h"
#include "base/json_values.h"
#include "io/summary.h"
#include "mesh/core/quality.h"
#include "mesh/core/segments.h"
#include "parallel/agree.h"
#include "run/export.h"
#include "run/grid_setup.h"
#include "run/not_modelled.h"

#include <petscsys.h>

static int summarise(const Grid *grid, const GridQuality *quality, json_t *summary) {
  const bool is_3d = grid_is_3d(grid);
  TRY(is_3d ? grid_summarise_sizes(grid, summary)
            : json_put_text(summary, "cells", grid_cells_name(grid).text));
  TRY(json_put_number(summary, is_3d ? "wall_area" : "perimeter", grid->perimeter));
  TRY(json_put_number(summary, is_3d ? "min_volume" : "min_area", quality->min_area));
  TRY(json_put_number(summary, is_3d ? "max_volume" : "max_area", quality->max_area));
  TRY(json_put_number(summary, "mean_skew", quality->mean_skew));
  TRY(json_put_number(summary, "max_skew", quality->max_skew));
  TRY(json_put_number(summary, "wall_aspect", quality->wall_aspect));
  TRY(json_put_number(summary, "max_aspect", quality->max_aspect));
  TRY(json_put_number(summary, "max_growth", quality->max_growth));
  TRY(grid_summarise_tail(grid, summary));
  TRY(grid_summarise_boundaries(grid, summary));
  json_t *discretization = NULL;
  TRY(json_put_object(summary, "discretization", &discretization));
  TRY(grid_describe(grid, discretization));
  return summary_add_notes(summary, grid->notes);
}

static void tell(Console console, const char *shape, const Grid *grid, const GridQuality *quality) {
  const bool is_3d = grid_is_3d(grid);
  const char *size = is_3d ? "volume" : "area";
  console_say(console, "%s: %s cells, all of positive %s; %s %.6f", shape,
              grid_cells_name(grid).text, size, is_3d ? "wall area" : "perimeter", grid->perimeter);
  console_say(console, "  cell %-8s %.3g to %.3g", size, quality->min_area, quality->max_area);
  const int most_skewed[] = {quality->skew_i, quality->skew_j, quality->skew_k};
  const CellName worst =
      numbering_cell_name(is_3d ? &grid->numbering : &(Numbering){0}, grid_axes(grid), most_skewed);
  console_say(console, "  skew          %.2f degrees on average, %.2f at %s", quality->mean_skew,
              quality->max_skew, worst.text);
  console_say(console, "  aspect ratio  %.3g at the wall, %.3g at most", quality->wall_aspect,
              quality->max_aspect);
  console_say(console, "  growth        %.3g at most between neighbours", quality->max_growth);
}

// Plot3D cannot hold the boundary conditions, and the grid may be numbered differently from the
// file that was read.
static int tell_sides(Console console, const Grid *grid) {
  const Boundaries *boundaries = &grid->boundaries;
  Path list = {""};
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++) {
    Condition condition = CONDITION_NONE;
    TRY(segment_condition(grid, at, &condition));
    list = path_format("%s,%s=%s", list.text,
                       numbering_segment_name(&(Numbering){0}, boundaries, at).text,
                       condition_name(condition));
  }
  console_say(console, "Its sides are -boundaries %s", list.text + 1);
  return 0;
}

static int check_and_write(MPI_Comm comm, const GridSettings *settings, Grid *grid,
                           RunFolder *folder, json_t **summary) {
  const Console console = console_on(comm, settings->run.quiet);
  double seconds = -clock_seconds();
  TRY(export_admit(settings->format));
  TRY(grid_setup(comm, &settings->grid, (CellBytes){0} /* nodes are read a few rows at a time */,
                 grid));
  console_notes(console, grid->notes);
  GridQuality quality = {0};
  TRY(agree_on_error(comm, is_root(comm) ? grid_whole_quality(grid, &quality) : 0));
  seconds += clock_seconds();
  PetscCallMPI(MPI_Bcast(&quality, sizeof quality, MPI_BYTE, 0, comm));
  PetscCallMPI(MPI_Bcast(&seconds, 1, MPI_DOUBLE, 0, comm));
  tell(console, grid_shape_name(&settings->grid), grid, &quality);
  TRY(grid_record_options(grid, &settings->grid, &settings->run.options));

  TRY(run_folder_open(comm, &settings->run.folder, false, folder));
  TRY(run_folder_clear_for_grid(folder, export_grid_name(settings->format), console));
  TRY(export_grid(folder, settings->format, grid, settings->grid.reynolds > 0));
  TRY(summary_create(comm, COMMAND_GRID, STATUS_FINISHED, summary));
  TRY(json_put_number(*summary, "seconds", seconds));
  TRY(summarise(grid, &quality, *summary));
  TRY(not_modelled_by_grid(&settings->grid, grid, *summary));
  summary_print_not_modelled(*summary, console);
  TRY(summary_write(folder, &settings->run.options, *summary));
  run_folder_tell(folder, console, "The grid is", export_grid_name(settings->format));
  const bool unnamed =
      settings->format == FORMAT_PLOT3D && settings->run.folder.save &&
      (settings->grid.boundaries != NULL || !boundaries_surround_body(&grid->boundaries));
  return unnamed ? tell_sides(console, grid) : 0;
}

int grid_run(MPI_Comm comm, const GridSettings *settings, json_t **summary) {
  Grid grid = {0};
  RunFolder folder = {0};
  const int code = check_and_write(comm, settings, &grid, &folder, summary);
  run_folder_close(&folder);
  grid_destroy(&grid);
  return code;
}
