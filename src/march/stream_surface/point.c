// Equation numbers are those of Walkden and Caine (1974).
#include "march/stream_surface/point.h"

#include <math.h>

static double dot(Vector2 p, Vector2 q) { return p.a * q.a + p.b * q.b; }
static double cross(Vector2 p, Vector2 q) { return p.a * q.b - p.b * q.a; }
static Vector2 times(double factor, Vector2 p) { return (Vector2){factor * p.a, factor * p.b}; }
static Vector2 plus(Vector2 p, double weight, Vector2 q) {
  return (Vector2){p.a + weight * q.a, p.b + weight * q.b};
}
static Vector2 rotated(Vector2 p, double angle) {
  return (Vector2){p.a * cos(angle) - p.b * sin(angle), p.a * sin(angle) + p.b * cos(angle)};
}

StreamPoint stream_add(StreamPoint a, double weight, StreamPoint b) {
  return (StreamPoint){a.pressure + weight * b.pressure, a.density + weight * b.density,
                       a.u + weight * b.u, plus(a.slope, weight, b.slope),
                       plus(a.place, weight, b.place)};
}

StreamPoint stream_to_cartesian(StreamPoint point) {
  point.slope = rotated(point.slope, point.place.b);
  point.place = rotated((Vector2){point.place.a, 0}, point.place.b);
  return point;
}

StreamPoint stream_mirror(StreamPoint point, bool polar, bool in_span) {
  if (polar || in_span) {
    point.slope.b = -point.slope.b;
    point.place.b = (in_span ? 0 : M_PI) - point.place.b;
  } else {
    point.slope.a = -point.slope.a;
    point.place.a = -point.place.a;
  }
  return point;
}

typedef struct {
  Vector2 along_j, along_k; // from one mesh point to the next
  double area;
  Vector2 grad_j, grad_k;
} Metrics;

// Eqs. 2.18 and 3.16 to 3.20.
static Metrics metrics_of(const Stencil *s, Vector2 along_j, bool polar) {
  Metrics m = {.along_j = along_j,
               .along_k = times(0.5, plus(s->after.place, -1, s->before.place))};
  if (polar) {
    m.along_j.b *= s->here.place.a;
    m.along_k.b *= s->here.place.a;
  }
  m.area = cross(m.along_j, m.along_k);
  m.grad_j = times(1 / m.area, (Vector2){m.along_k.b, -m.along_k.a});
  m.grad_k = times(1 / m.area, (Vector2){-m.along_j.b, m.along_j.a});
  return m;
}

static Metrics central_metrics(const Stencil *s, bool polar) {
  return metrics_of(s, times(s->on_wall ? 1 : 0.5, plus(s->outer.place, -1, s->inner.place)),
                    polar);
}

static Metrics outward_metrics(const Stencil *s, bool polar) {
  return metrics_of(s, plus(s->outer.place, -1, s->here.place), polar);
}

double stream_tube_area(const Stencil *stencil, bool polar) {
  return outward_metrics(stencil, polar).area;
}

// (u / a)^2 - 1
static double supersonic_excess(const StreamPoint *q, double gamma) {
  return q->density * q->u * q->u / (gamma * q->pressure) - 1;
}

// Mach lines cross the surfaces of this gradient at (drift +- root) / excess per unit x (Eq. 2.5).
static double wave_root(const StreamPoint *q, double excess, Vector2 gradient) {
  const double drift = dot(q->slope, gradient);
  return sqrt(drift * drift + excess * (dot(gradient, gradient) + drift * drift));
}

double stream_courant(const Stencil *stencil, double gamma, bool polar) {
  const StreamPoint *q = &stencil->here;
  const Metrics m = outward_metrics(stencil, polar);
  const double excess = supersonic_excess(q, gamma);
  return (fabs(dot(q->slope, m.grad_j)) + wave_root(q, excess, m.grad_j) +
          fabs(dot(q->slope, m.grad_k)) + wave_root(q, excess, m.grad_k)) /
         excess;
}

// A Cartesian neighbour with its slope rotated through the angle between it and `here`; the plain
// mean of slopes that fan out around a body would be shorter than any of them.
static StreamPoint aligned(StreamPoint neighbour, Vector2 here, bool polar) {
  if (polar) return neighbour;
  const Vector2 there = neighbour.place, slope = neighbour.slope;
  const double scale = 1 / sqrt(dot(here, here) * dot(there, there));
  neighbour.slope = plus(times(scale * dot(there, here), slope), scale * cross(there, here),
                         (Vector2){-slope.b, slope.a});
  return neighbour;
}

// Eqs. 3.3 and 3.5. On the wall the mean is taken along it, and leaves the flow tangent.
static StreamPoint smoothed(const Stencil *s, const Metrics *m, const StreamStep *step) {
  const double smoothing = step->smoothing;
  const double each = smoothing / (s->on_wall ? 2 : 4);
  StreamPoint mean = stream_add(s->here, -smoothing, s->here);
  mean = stream_add(mean, each, aligned(s->before, s->here.place, step->polar));
  mean = stream_add(mean, each, aligned(s->after, s->here.place, step->polar));
  if (s->on_wall) {
    const double lift = dot(plus(mean.slope, -1, s->here.slope), m->grad_j);
    mean.slope = plus(mean.slope, -lift / dot(m->grad_j, m->grad_j), m->grad_j);
  } else {
    mean = stream_add(stream_add(mean, each, s->inner), each, s->outer);
  }
  mean.place = s->here.place;
  return mean;
}

// pressure * dp/dx + slope . d(slope)/dx = value, with derivatives along the streamline.
typedef struct {
  double pressure;
  Vector2 slope;
  double value;
} Relation;

// What the relations at one point share.
typedef struct {
  StreamPoint q; // smoothed
  Metrics m;
  StreamPoint by_k; // central differences
  double momentum, excess, secant_squared;
  Vector2 curvature; // what the rotation of the polar axes adds to d(slope)/dx
  double spread;     // the divergence of the slopes, minus its part in j
} RelationTerms;

// The compatibility relation on the Mach line that runs outward (sign 1) or inward (-1), with its
// differences in j taken on the side that it comes from (Eqs. 2.1, 3.39 and 3.40).
static Relation characteristic(const RelationTerms *l, double sign, StreamPoint by_j) {
  const Vector2 n = l->m.grad_j, slope = l->q.slope;
  const double root = sign * wave_root(&l->q, l->excess, n), drift = dot(slope, n);
  const double speed = (drift + root) / l->excess, drift_k = dot(slope, l->m.grad_k);
  const double mass_source = drift_k * l->by_k.pressure + l->momentum * l->spread;
  const double momentum_source = (dot(n, l->m.grad_k) + drift * drift_k) * l->by_k.pressure +
                                 l->momentum * dot(n, l->curvature);
  const double carried = root * by_j.pressure + l->momentum * dot(n, by_j.slope);
  return (Relation){root, times(l->momentum, n),
                    -speed * (carried + mass_source) - momentum_source};
}

// Momentum along the k lines (Eq. 2.8), with du/dx taken from the energy equation.
static Relation momentum_along_k(const RelationTerms *l) {
  const double lean = dot(l->m.along_k, l->q.slope) / l->secant_squared;
  const Vector2 across = times(l->momentum, plus(l->m.along_k, -lean, l->q.slope));
  return (Relation){-lean, across, -l->by_k.pressure - dot(across, l->curvature)};
}

// Conservation of mass (Eq. 2.11), likewise.
static Relation continuity(const RelationTerms *l, StreamPoint by_j) {
  return (Relation){(l->excess + 1 - 1 / l->secant_squared) / l->momentum,
                    times(-1 / l->secant_squared, l->q.slope),
                    -l->spread - dot(l->m.grad_j, by_j.slope)};
}

// Moves a wall point onto the body's new cross-section, and requires the flow to be tangent there.
static Relation tangency(const RelationTerms *l, const StreamStep *step, Vector2 *place) {
  const CurvePoint a = step->wall.span, b = step->wall.thickness;
  Vector2 at = step->polar ? rotated((Vector2){place->a, 0}, place->b) : *place;
  at = times(1 / hypot(at.a / a.y, at.b / b.y), at);
  Vector2 normal = {at.a / (a.y * a.y), at.b / (b.y * b.y)};
  const double rise = normal.a * at.a * a.slope / a.y + normal.b * at.b * b.slope / b.y;
  if (step->polar) normal = rotated(normal, -place->b);
  *place = step->polar ? (Vector2){hypot(at.a, at.b), place->b} : at;
  return (Relation){0, times(step->step, normal), rise - dot(normal, l->q.slope)};
}

// Cramer's rule.
static void solve(const Relation r[3], double *pressure, Vector2 *slope) {
  double determinant = 0;
  *pressure = 0;
  *slope = (Vector2){0, 0};
  for (int n = 0; n < 3; n++) {
    const Relation *next = &r[(n + 1) % 3], *last = &r[(n + 2) % 3];
    const double minor = cross(next->slope, last->slope);
    const Vector2 mixed = plus(times(last->pressure, next->slope), -next->pressure, last->slope);
    determinant += r[n].pressure * minor;
    *pressure += r[n].value * minor;
    *slope = plus(*slope, r[n].value, (Vector2){mixed.b, -mixed.a});
  }
  *pressure /= determinant;
  *slope = times(1 / determinant, *slope);
}

static RelationTerms relation_terms(const Stencil *s, StreamPoint q, Metrics m,
                                    const StreamStep *step) {
  RelationTerms l = {.q = q, .m = m};
  l.by_k = stream_add(stream_add((StreamPoint){0}, 0.5, s->after), -0.5, s->before);
  l.momentum = q.density * q.u * q.u;
  l.excess = supersonic_excess(&q, step->gamma);
  l.secant_squared = 1 + dot(q.slope, q.slope);
  l.spread = dot(m.grad_k, l.by_k.slope);
  if (step->polar) {
    l.curvature = times(q.slope.b / q.place.a, (Vector2){-q.slope.b, q.slope.a});
    l.spread += q.slope.a / q.place.a;
  }
  return l;
}

// The relation on the Mach line that reaches q from its inner (sign 1) or outer (-1) neighbour,
// with its coefficients taken midway. Taken at q, they would move a shock at the wrong speed.
static Relation arriving(const Stencil *s, StreamPoint q, double sign, const StreamStep *step) {
  const StreamPoint gap = stream_add(sign > 0 ? s->inner : s->outer, -1, q);
  const StreamPoint by_j = stream_add((StreamPoint){0}, -sign, gap);
  const RelationTerms midway =
      relation_terms(s, stream_add(q, 0.5, gap), metrics_of(s, by_j.place, step->polar), step);
  return characteristic(&midway, sign, by_j);
}

// Eq. 3.1, with the density from Eq. 3.6, u from Eq. 2.7, and the position from Eqs. 3.7 and 3.8.
StreamPoint stream_advance(const Stencil *stencil, const StreamStep *step) {
  const Metrics m = central_metrics(stencil, step->polar);
  const StreamPoint q = smoothed(stencil, &m, step);
  const RelationTerms l = relation_terms(stencil, q, m, step);
  const Vector2 heading = {q.slope.a, step->polar ? q.slope.b / q.place.a : q.slope.b};
  Vector2 place = plus(q.place, step->step, heading);
  const bool by_mass = stencil->on_wall && step->wall_scheme == WALL_BY_CONTINUITY;
  const Relation relations[3] = {
      by_mass ? continuity(&l, stream_add(stencil->outer, -1, stencil->here))
              : arriving(stencil, q, -1, step),
      stencil->on_wall ? tangency(&l, step, &place) : arriving(stencil, q, 1, step),
      momentum_along_k(&l)};

  StreamPoint rate = {0};
  solve(relations, &rate.pressure, &rate.slope);
  rate.density = q.density / (step->gamma * q.pressure) * rate.pressure;
  rate.u = -q.u * (dot(q.slope, rate.slope) + rate.pressure / l.momentum) / l.secant_squared;
  StreamPoint next = stream_add(q, step->step, rate);
  next.place = place;
  return next;
}
