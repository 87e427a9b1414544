// Each loop copies its pointers to locals first, which lets the compiler keep them in registers.
#include "march/kernels/kernels.h"

static int decode(MarchGas gas, int n, const Fields *content, const double *area, const Fields *q) {
  const Fields in = *content, out = *q;
  long count = 0;
  VECTOR_LOOP
  for (int j = 0; j < n; j++) {
    MarchState state;
    const bool valid = marching_decode(gas, flux_at(&in, j, 1 / area[j]), &state);
    count += !(valid & (area[j] > 0));
    put_state(&out, j, state);
  }
  return (int)count;
}

static void limit(int n, const Fields *before, const Fields *here, const Fields *after,
                  double threshold, const Fields *slope) {
  const Fields b = *before, q = *here, a = *after, out = *slope;
  VECTOR_LOOP
  for (int j = 0; j < n; j++)
    put_state(&out, j, limited_slope(state_at(&b, j), state_at(&q, j), state_at(&a, j), threshold));
}

enum { BATCH = 64 };

// One side of a batch of faces.
typedef struct {
  double state[MARCH_FIELDS * BATCH];
  double momentum[BATCH], stream[BATCH], inward[BATCH], outward[BATCH];
} FaceSide;

POINTWISE void find_waves(MarchGas gas, int first, int n, Profile profile, double offset,
                          Faces faces, FaceSide *side) {
  const Fields states = fields_over(side->state, BATCH);
  VECTOR_LOOP
  for (int k = 0; k < n; k++) {
    const MarchState q = state_within(&profile, first + k, offset);
    const MarchWaves waves = marching_waves(gas, q, face_at(&faces, first + k));
    put_state(&states, k, q);
    side->momentum[k] = waves.momentum;
    side->stream[k] = waves.stream;
    side->inward[k] = waves.inward;
    side->outward[k] = waves.outward;
  }
}

POINTWISE MarchWaves waves_at(const FaceSide *side, int k) {
  return (MarchWaves){side->momentum[k], side->stream[k], side->inward[k], side->outward[k]};
}

// Three short loops, whose iterations the processor can overlap, are faster than one long one.
static void fluxes(MarchGas gas, int n, const Profile *left, const Profile *right,
                   const Faces *faces, const Fields *flux) {
  const Faces f = *faces;
  const Fields out = *flux;
  _Alignas(64) FaceSide l, r;
  const Fields l_states = fields_over(l.state, BATCH), r_states = fields_over(r.state, BATCH);
  for (int first = 0; first < n; first += BATCH) {
    const int count = n - first < BATCH ? n - first : BATCH;
    find_waves(gas, first, count, *left, 0.5, f, &l);
    find_waves(gas, first, count, *right, -0.5, f, &r);
    VECTOR_LOOP
    for (int k = 0; k < count; k++) {
      const int j = first + k;
      double fastest = 0;
      const MarchFlux through =
          marching_upwind_flux(state_at(&l_states, k), waves_at(&l, k), state_at(&r_states, k),
                               waves_at(&r, k), face_at(&f, j), &fastest);
      put_flux(&out, j, f.length[j], through);
      f.sweep[j] = fastest * f.length[j];
    }
  }
}

static void balance(int n, const Fields *in, const Fields *out, bool add, const Fields *rate) {
  for (int field = 0; field < MARCH_FIELDS; field++) {
    const double *gain = in->at[field], *loss = out->at[field];
    double *net = rate->at[field];
    VECTOR_LOOP
    for (int j = 0; j < n; j++) net[j] = (add ? net[j] : 0) + (gain[j] - loss[j]);
  }
}

static void place_nodes(int n, const double *fraction, Confocal map, double cosine, double sine,
                        const Nodes *nodes) {
  const Nodes out = *nodes;
  VECTOR_LOOP
  for (int j = 0; j < n; j++) {
    const double r = map.wall + fraction[j] * map.depth, image = map.focus / r;
    out.y[j] = (r + image) * cosine;
    out.z[j] = (r - image) * sine;
  }
}

static void move_nodes(int n, const double *fraction, const double *fraction_rate, Confocal map,
                       Confocal rate, double cosine, double sine, const Nodes *nodes) {
  const Nodes out = *nodes;
  VECTOR_LOOP
  for (int j = 0; j < n; j++) {
    const double per_r = 1 / (map.wall + fraction[j] * map.depth);
    const double r_rate = rate.wall + fraction[j] * rate.depth + fraction_rate[j] * map.depth;
    const double image_rate = (rate.focus - map.focus * r_rate * per_r) * per_r;
    out.dy[j] = (r_rate + image_rate) * cosine;
    out.dz[j] = (r_rate - image_rate) * sine;
  }
}

static void areas(int n, const Nodes *first, const Nodes *second, double *area) {
  const Nodes a = *first, b = *second;
  VECTOR_LOOP
  for (int j = 0; j < n; j++)
    area[j] = 0.5 * ((b.y[j + 1] - a.y[j]) * (b.z[j] - a.z[j + 1]) -
                     (b.z[j + 1] - a.z[j]) * (b.y[j] - a.y[j + 1]));
}

static void faces_between(int n, const Nodes *from, const Nodes *to, const Faces *faces) {
  const Nodes a = *from, b = *to;
  const Faces out = *faces;
  VECTOR_LOOP
  for (int j = 0; j < n; j++) {
    const double along_y = b.y[j] - a.y[j], along_z = b.z[j] - a.z[j];
    const double length = sqrt(along_y * along_y + along_z * along_z);
    const double scale = 1 / (length + 1e-100); // a wing's edge may close to a point
    const double ny = along_z * scale, nz = -along_y * scale;
    out.slope[j] = 0.5 * ((a.dy[j] + b.dy[j]) * ny + (a.dz[j] + b.dz[j]) * nz);
    out.ny[j] = ny;
    out.nz[j] = nz;
    out.length[j] = length;
  }
}

static void courant(int n, const double *radial, const double *first, const double *second,
                    const double *area, double *peak) {
  VECTOR_LOOP
  for (int j = 0; j < n; j++) {
    const double sweep = march_max(radial[j], radial[j + 1]) + march_max(first[j], second[j]);
    peak[j] = march_max(sweep / area[j], peak[j]);
  }
}

const MarchKernels ISA_SYMBOL(march_kernels) = {.decode = decode,
                                                .limit = limit,
                                                .fluxes = fluxes,
                                                .balance = balance,
                                                .place_nodes = place_nodes,
                                                .move_nodes = move_nodes,
                                                .areas = areas,
                                                .faces = faces_between,
                                                .courant = courant};
