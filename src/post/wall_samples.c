#include "post/wall_samples.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "post/forces.h"
#include "residual/boundary.h"

static void sample_no_slip(const Flow *flow, const BoundaryFace *face, WallFlux wall,
                           WallSample *sample) {
  const Metrics *m = &flow->domain->metrics;
  const Vector along = wall_tangent(m, face);
  const double stress = inner(wall.friction, along) / (magnitude(along) * face->inward.area);
  sample->no_slip = true;
  sample->isothermal = face->wall_temperature > 0;
  store_vector(sample->friction, 1, times(1 / dynamic_pressure(flow), wall.friction));
  sample->cf = stress / dynamic_pressure(flow);
  sample->heat_flux = sample->isothermal ? wall.heat / face->inward.area : 0;
  if (flow->equations->turbulence != TURBULENCE_LAMINAR)
    sample->untripped = 1 - flow->viscous.intermittency[metrics_at(m, face->cell)];
  sample->chord_fraction = face->trip_place.chord_fraction;
  sample->trip_side = face->trip_place.side;
  sample->y_plus = face->height * sqrt(wall.gas.rho * fabs(stress)) /
                   viscosity_at(flow->gas, sound_speed(flow->gas, wall.gas));
}

static WallSample sample_wall(const Flow *flow, const Conserved *cells, const BoundaryFace *face) {
  const SideFace on = domain_side_face(flow->domain, face->side, face->cell);
  const WallFlux wall = boundary_wall_flux(flow, cells, face);
  const Primitive w = wall.gas;
  const Vector n = face->inward.n;
  WallSample sample = {.x = face->centre.x,
                       .y = face->centre.y,
                       IN_3D(.z = face->centre.z, ).area = {n.x, n.y IN_3D(, n.z)},
                       .along = on.along,
                       .across = on.across,
                       .cp = (w.p - flow->stream.p) / dynamic_pressure(flow),
                       .pressure_ratio = w.p / flow->stream.p,
                       .mach = magnitude(w.u) / sound_speed(flow->gas, w),
                       .temperature = flow->gas.gamma * w.p / w.rho,
                       .share = wall_share(flow, face),
                       .segment = (double)(on.segment - flow->domain->boundaries.at + 1)};
  if (face->no_slip) sample_no_slip(flow, face, wall, &sample);
  return sample;
}

int wall_samples_gather(const Flow *flow, const Conserved *cells, WallSample **samples,
                        int *count) {
  const Domain *domain = flow->domain;
  *count = boundaries_wall_faces(&domain->boundaries);
  TRY(agree_on_error(domain->comm, ALLOCATE(*count, samples)));
  for (int index = 0; index < flow->wall_count; index++)
    (*samples)[flow->wall[index]->wall_place] = sample_wall(flow, cells, flow->wall[index]);
  return domain_merge(domain, *samples, (size_t)*count * sizeof **samples);
}
