#include "run/solve/section.h"

#include "base/json_values.h"
#include "parallel/agree.h"
#include "run/grid_setup.h"

// The whole wall, on every rank.
typedef struct {
  const SectionWall *section;
  RearPart sting;
  int ni;
  PointList nodes;
  WallSample *faces;
} Wall;

// The flow is at rest on a no-slip wall, so this gives the Mach number at the edge of the boundary
// layer, provided that there is no shock upstream.
static double isentropic_mach(const FlowSettings *flow, double pressure_ratio) {
  const double half = 0.5 * (flow->gamma - 1),
               cooling = pow(pressure_ratio, 2 * half / flow->gamma);
  return sqrt(fmax(0, (1 + half * flow->mach * flow->mach) / cooling - 1) / half);
}

static int gather_wall(const SolveRun *solve, Wall *wall) {
  TRY(solver_wall(solve->solver, &wall->faces, &wall->ni));
  for (int i = 0; i < wall->ni; i++)
    if (wall->faces[i].no_slip)
      wall->faces[i].mach = isentropic_mach(&solve->settings.flow, wall->faces[i].pressure_ratio);
  TRY(agree_on_error(solve->run.comm, points_create(wall->ni + 1, &wall->nodes)));
  const NodeSource nodes = solve_node_source(solve);
  double *xyz[MOST_AXES] = {NULL};
  const int code = fetch_node_box(&nodes, (int[]){0, 0, 0}, (int[]){wall->ni + 1, 1, 1}, xyz);
  for (int i = 0; code == 0 && i <= wall->ni; i++)
    points_add(&wall->nodes, point(xyz[0][i], xyz[1][i]), 0);
  for (int axis = 0; axis < MOST_AXES; axis++) free(xyz[axis]);
  return code;
}

static double hinge_moment(const Wall *wall) {
  const SectionWall *section = wall->section;
  double sum = 0;
  for (int i = 0; i < wall->ni; i++) {
    const double share =
        rear_share(section->behind_knees, wall->ni, i) - rear_share(wall->sting, wall->ni, i);
    const WallSample *face = wall->faces + i;
    sum += share * face->cp *
           hinge_moment_arm(section->flap.hinge, wall->nodes.at[i], wall->nodes.at[i + 1]);
    sum += share * cross(point(face->friction[0], face->friction[1]),
                         point(face->x, face->y) - section->flap.hinge);
  }
  return sum;
}

// The load on the tail that closes an open base reaches the body if the flow on its front is
// subsonic.
static bool feels_tail(const Wall *wall) {
  const RearPart tail = wall->sting, tip = {0.8 * tail.lower, 0.8 * tail.upper};
  for (int i = 0; i < wall->ni && wall->section->base.length > 0.04; i++)
    if (rear_share(tail, wall->ni, i) == 1 && rear_share(tip, wall->ni, i) < 1 &&
        wall->faces[i].mach < 1)
      return true;
  return false;
}

// Thinning the trailing edge adds no drag in subsonic flow. In supersonic flow, suction acts on the
// thickness that was removed, seven eighths of which lies in the last half of the thinned length.
static double closing_drag(const Wall *wall) {
  const Base base = wall->section->base;
  double suction = 0;
  for (const WallSample *face = wall->faces; face < wall->faces + wall->ni; face++)
    if (face->mach > 1 && distance(point(face->x, face->y), wall->nodes.at[0]) < base.length / 2)
      suction = fmax(suction, -face->cp);
  return suction * base.width;
}

static int warn_of_base(const SolveRun *solve, const Wall *wall, json_t *summary) {
  const BaseTreatment treatment = wall->section->base.treatment;
  if (treatment == BASE_OPEN && feels_tail(wall))
    return summary_warn(summary,
                        "the flow leaves the base subsonically, so the forces depend on "
                        "the wake, which the grid models as a tail; compare -trailing_edge close");
  if (treatment == BASE_CLOSED && solve->settings.flow.mach <= 1 &&
      closing_drag(wall) > 0.05 * fabs(solve->report.cd))
    return summary_warn(summary,
                        "the flow is supersonic where the trailing edge was thinned to close "
                        "it, which adds wave drag that the section in the file does not have; "
                        "compare -trailing_edge keep");
  return 0;
}

int solve_section_summarise(const SolveRun *solve, json_t *summary) {
  const SectionWall *section = &solve->grid->section;
  if (!section->flap.hinged && section->base.treatment == BASE_NONE) return 0;
  TRY(grid_summarise_tail(solve->grid, summary));
  const bool valid = solve->run.status != STATUS_DIVERGED;
  Wall wall = {.section = section, .sting = solve->grid->sting, .ni = solve->grid->ni};
  int code = valid ? gather_wall(solve, &wall) : 0;
  if (code == 0 && section->flap.hinged)
    code = summary_add_flap(summary, solve->asked->grid.flap.angle, section->flap.hinge,
                            valid ? hinge_moment(&wall) : NAN);
  if (code == 0 && valid) code = warn_of_base(solve, &wall, summary);
  points_release(&wall.nodes);
  free(wall.faces);
  return code;
}
