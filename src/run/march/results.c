#include "run/march/results.h"

#include "base/allocate.h"
#include "base/json_values.h"
#include "io/csv.h"
#include "parallel/agree.h"
#include "run/march/discretization.h"
#include "run/not_modelled.h"

#include <petscsys.h>

// The hinge moment of a marched section's flap.

static Point wall_point(const Curve *curve, double x) {
  return point(x, curve_at(curve, x, LOOK_AHEAD).y);
}

// The moment on one side, with the sign that it would have on the upper side.
static double side_moment(const MarchRun *self, int which) {
  const Curve *curve = march_body_curve(&self->body, which);
  const Flap *flap = &self->flap;
  const Point hinge = which == UPPER ? flap->hinge : conj(flap->hinge);
  const long lines = march_lines(self->march).total;
  double sum = 0;
  for (long k = 1; k < self->record.walls; k++) {
    const MarchPoint *after = &self->record.wall[k * lines + which % lines],
                     *before = after - lines;
    const double from = fmax(before->x, creal(flap->knees[which == UPPER]));
    const double to = fmin(after->x, curve_end(curve));
    if (to <= from) continue;
    // At a corner, the wall point holds the flow downstream of it.
    const bool at_corner = after->x == march_body_next_corner(&self->body, before->x);
    const double pressure = at_corner ? before->pressure : (before->pressure + after->pressure) / 2;
    sum += (pressure - 1 / self->settings.gamma) *
           hinge_moment_arm(hinge, wall_point(curve, from), wall_point(curve, to));
  }
  return sum;
}

// The hinge moment coefficient, over the part of the wall that has been marched so far.
static double march_hinge_moment(const MarchRun *self) {
  const double dynamic_pressure = 0.5 * self->settings.mach * self->settings.mach;
  return (side_moment(self, UPPER) - side_moment(self, LOWER)) / dynamic_pressure;
}

static double *put_wall_row(const MarchRun *self, const MarchPoint *point, double *row) {
  const double gamma = self->settings.gamma, mach = self->settings.mach;
  const double ratio = gamma * point->pressure;
  *row++ = point->x;
  *row++ = point->y;
  if (march_run_is_3d(self)) *row++ = point->z;
  *row++ = 2 * (ratio - 1) / (gamma * mach * mach);
  *row++ = ratio;
  *row++ = march_point_mach(point, gamma);
  if (air_is_given(self->asked->air)) *row++ = ratio * self->asked->air.pressure;
  return row;
}

// In 2D the rows run as on an O-grid: from the lower side's end, around the nose, to the upper
// side's end.
static void fill_surface(const MarchRun *self, double *row) {
  const MarchRecord *record = &self->record;
  const long lines = march_lines(self->march).total;
  if (march_run_is_3d(self) || lines == 1) {
    for (long k = 0; k < record->walls * lines; k++)
      row = put_wall_row(self, &record->wall[k], row);
    return;
  }
  for (long k = record->walls - 1; k >= 0; k--)
    row = put_wall_row(self, &record->wall[2 * k + LOWER], row);
  for (long k = 0; k < record->walls; k++)
    row = put_wall_row(self, &record->wall[2 * k + UPPER], row);
}

static int write_surface(const MarchRun *self) {
  const Path columns =
      path_format("x,y,%scp,pressure_ratio,mach%s", march_run_is_3d(self) ? "z," : "",
                  air_is_given(self->asked->air) ? ",pressure" : "");
  const char *header = columns.text;
  const long count =
      is_root(self->run.comm) ? self->record.walls * march_lines(self->march).total : 0;
  double *rows = NULL;
  int code = agree_on_error(self->run.comm, ALLOCATE(count * csv_columns(header), &rows));
  if (code == 0 && count > 0) fill_surface(self, rows);
  if (code == 0) code = csv_write(&self->run.folder, "surface", header, rows, (int)count);
  free(rows);
  return code;
}

static double shock_angle_on(const MarchRun *self, int line) {
  march_line(self->march, line, self->record.scratch);
  return march_shock_angle(self->march, line, self->record.scratch);
}

// The conical results of a wedge or cone: on the upper side in 2D, and in the plane of the span in
// 3D.
static int add_conical_values(const MarchRun *self, json_t *summary) {
  double angle = is_root(self->run.comm) ? shock_angle_on(self, 0) : 0;
  PetscCallMPI(MPI_Bcast(&angle, 1, MPI_DOUBLE, 0, self->run.comm));
  const MarchPoint *wall = march_wall(self->march);
  const double pressure = self->settings.gamma * wall->pressure,
               temperature = pressure / wall->density;
  TRY(json_put_number(summary, "shock_angle", angle));
  if (march_lines(self->march).total == 2)
    TRY(json_put_number(summary, "shock_angle_lower", shock_angle_on(self, LOWER)));
  TRY(json_put_number(summary, "pressure_ratio", pressure));
  TRY(json_put_number(summary, "surface_mach", march_point_mach(wall, self->settings.gamma)));
  console_say(self->run.console,
              "  shock angle %.6f degrees, surface pressure ratio %.7g, Mach %.7g", angle, pressure,
              march_point_mach(wall, self->settings.gamma));
  if (!air_is_given(self->asked->air)) return 0;
  TRY(json_put_number(summary, "surface_pressure", pressure * self->asked->air.pressure));
  TRY(json_put_number(summary, "surface_temperature", temperature * self->asked->air.temperature));
  return json_put_number(summary, "surface_density",
                         wall->density * json_number_at(summary, "density"));
}

static int add_forces(const MarchRun *self, const MarchForces *forces, json_t *summary) {
  TRY(json_put_number(summary, "cl", forces->cl));
  TRY(json_put_number(summary, "cd", forces->cd));
  TRY(json_put_number(summary, "cm", forces->cm));
  TRY(json_put_number(summary, "cn", forces->cn));
  TRY(json_put_number(summary, "ca", forces->ca));
  TRY(summary_add_reference(summary, forces->reference));
  if (self->run.status == STATUS_FINISHED)
    console_say(self->run.console, "  cl %.6f  cd %.6f (wave drag)  cm %.6f  cn %.6f  ca %.6f",
                forces->cl, forces->cd, forces->cm, forces->cn, forces->ca);
  if (!air_is_given(self->asked->air)) return 0;
  const bool is_2d = march_body_is_2d(&self->body);
  TRY(summary_add_si_forces(summary, forces->reference, metres_per_unit(0, self->body.metres),
                            is_2d));
  if (self->run.status == STATUS_FINISHED)
    summary_print_si_forces(summary, is_2d, self->run.console);
  return 0;
}

int march_results(const MarchRun *self, json_t *summary) {
  const MarchReport report = march_report(self->march);
  const MarchSettings *settings = &self->settings;
  const MarchBodyKind kind = self->asked->body.kind;
  const bool finished = self->run.status == STATUS_FINISHED;
  int used = 1;
  PetscCallMPI(MPI_Comm_size(self->run.comm, &used));
  TRY(write_surface(self));
  console_say(self->run.console, "Marched to x = %g in %ld steps and %.3g s", report.progress.x,
              report.progress.step, self->run.seconds);
  if (finished && report.progress.x < settings->end)
    TRY(json_put(
        summary, "message",
        json_sprintf(
            "out of steps at x = %g, step %ld; continue with -restart auto and more -steps",
            report.progress.x, report.progress.step)));
  TRY(json_put_integer(summary, "ranks", self->ranks));
  TRY(summary_set_partition(summary, (int[]){used, 1, 0}));
  TRY(json_put(summary, "residual_drop", json_integer(0))); // nothing is iterated
  TRY(json_put_number(summary, "mach", settings->mach));
  TRY(json_put_number(summary, "alpha", settings->alpha));
  TRY(json_put_number(summary, "gamma", settings->gamma));
  TRY(json_put_number(summary, "x", report.progress.x));
  TRY(march_summarise_discretization(self, summary));
  TRY(summary_add_si(summary, self->asked->air, settings->mach, settings->gamma));
  TRY(not_modelled_by_march(self->asked, &self->body, report.progress.x, summary));
  TRY(warn_of_hot_air(self->asked->air, settings->mach, settings->gamma, summary));
  TRY(add_forces(self, &report.forces, summary));
  if (self->flap.hinged)
    TRY(summary_add_flap(summary, self->asked->body.flap.angle, self->flap.hinge,
                         march_hinge_moment(self)));
  if (self->flap.hinged && finished)
    console_say(self->run.console, "  ch %.6f", json_number_at(summary, "ch"));
  return finished && (kind == MARCH_WEDGE || kind == MARCH_CONE) ? add_conical_values(self, summary)
                                                                 : 0;
}
