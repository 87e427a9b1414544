// The circulation is integrated round a ring of cells about each strip. The strip's lift is no
// substitute: the flow round a tip adds suction that sheds no vorticity, just where it matters
// most.
#include "post/wing/wake.h"

#include "base/allocate.h"
#include "base/error.h"
#include "exact/relations.h"
#include "parallel/agree.h"
#include "post/wing/trefftz.h"

// In chords from the wall: outside the tip vortex, and short of where the wake spreads.
static const double ring_height = 0.5;

static int find_ring(const NodeSource *nodes, const Wing *wing, int *ring) {
  const Strip *middle = middle_strip(wing);
  const int rows = nodes->grid->nj - 1;
  const int first[] = {wing->sheet->along.first + wing->sheet->width / 4, 0,
                       wing->sheet->across.first + strip_line(wing, middle)};
  double *xyz[MOST_AXES] = {NULL};
  const int code = fetch_node_box(nodes, first, (int[]){1, rows, 1}, xyz);
  const double *x = xyz[0], *z = xyz[2];
  for (*ring = 0; code == 0 && *ring + 1 < rows; ++*ring)
    if (hypot(x[*ring + 1] - x[0], z[*ring + 1] - z[0]) > ring_height * middle->chord) break;
  for (int axis = 0; axis < MOST_AXES; axis++) free(xyz[axis]);
  return code;
}

// This rank's cells, up to the ring.
typedef struct {
  Block block;
  int count[MOST_AXES]; // of its nodes
  double *nodes[MOST_AXES];
  const WingFlow *solved;
} Rows;

// The perturbation velocity over the free-stream speed, dotted with a cell's edge along an index.
// The speed is the isentropic one for the cell's pressure, so that a shock's wake adds nothing.
static double flow_along(const Rows *rows, int i, int j, int k, int index) {
  const FlowSettings *flow = rows->solved->flow;
  const double *q =
      rows->solved->cells +
      rows->solved->variables * (((ptrdiff_t)k * rows->block.nj + j) * rows->block.ni + i);
  const double gamma = flow->gamma, mach = flow->mach;
  const double momentum = sqrt(q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
  const double ratio = gamma * (gamma - 1) * (q[4] - 0.5 * momentum * momentum / q[0]);
  const double gain = 2 / (gamma - 1) * (1 - pow(ratio, (gamma - 1) / gamma));
  const double scale = momentum > 0 ? sqrt(fmax(0, 1 + gain / (mach * mach))) / momentum : 0;
  const double alpha = to_radians(flow->alpha), stream[] = {cos(alpha), 0, sin(alpha)};
  double sum = 0;
  for (unsigned corner = 0; corner < 8; corner++) {
    const int step[] = {(corner & 1U) != 0, (corner & 2U) != 0, (corner & 4U) != 0};
    const ptrdiff_t node =
        ((ptrdiff_t)(k + step[AXIS_K]) * rows->count[AXIS_J] + j + step[AXIS_J]) *
            rows->count[AXIS_I] +
        i + step[AXIS_I];
    for (int axis = 0; axis < MOST_AXES; axis++)
      sum += (step[index] ? 0.25 : -0.25) * rows->nodes[axis][node] *
             (scale * q[1 + axis] - stream[axis]);
  }
  return sum;
}

// The path runs towards higher i. If the grid continues behind the wing, it descends to the wall's
// ends.
static double circulation_on_block(const Rows *rows, NodeRange wall, bool wraps, int ring, int k) {
  const Block block = rows->block;
  double sum = 0;
  for (int j = 0; j + 1 < rows->count[AXIS_J]; j++) {
    const bool on_ring = block.j0 + j == ring;
    for (int i = PetscMax(0, wall.first - block.i0); i < PetscMin(block.ni, wall.last - block.i0);
         i++) {
      const int rise = (block.i0 + i == wall.first) - (block.i0 + i == wall.last - 1);
      if (on_ring) sum += flow_along(rows, i, j, k, AXIS_I);
      if (!wraps && rise != 0)
        sum += (on_ring ? 0.5 : 1) * rise * flow_along(rows, i, j, k, AXIS_J);
    }
  }
  return sum;
}

static void add_own_loads(const Wing *wing, int ring, const Rows *rows, double *loads) {
  const Block block = rows->block;
  const bool wraps = wing->sheet->width == rows->solved->nodes.grid->ni;
  for (int n = 0; n < wing->count; n++) {
    const int k = wing->sheet->across.first + strip_line(wing, &wing->strips[n]) - block.k0;
    if (k < 0 || k >= block.nk) continue;
    loads[n] = (upper_is_first(wing) ? -2 : 2) *
               circulation_on_block(rows, wing->sheet->along, wraps, ring, k);
  }
}

static int find_loads(const WingFlow *solved, const Wing *wing, double *loads) {
  const Block block = solved->block;
  int ring = 0;
  TRY(find_ring(&solved->nodes, wing, &ring));
  const int lines = block.j0 > ring ? 0 : PetscMin(block.nj, ring + 1 - block.j0) + 1;
  Rows rows = {block, {block.ni + 1, lines, block.nk + 1}, .solved = solved};
  const int code =
      fetch_node_box(&solved->nodes, (int[]){block.i0, block.j0, block.k0}, rows.count, rows.nodes);
  if (code == 0) add_own_loads(wing, ring, &rows, loads);
  for (int axis = 0; axis < MOST_AXES; axis++) free(rows.nodes[axis]);
  TRY(code);
  PetscCallMPI(
      MPI_Allreduce(MPI_IN_PLACE, loads, wing->count, MPI_DOUBLE, MPI_SUM, solved->nodes.comm));
  return 0;
}

// The wake leaves the trailing edge along x. The `image` strips come first.
static void trace_wake(const Wing *wing, int image, Point *trace, double *loads) {
  const SurfaceNode root = wing->strips[0].inner->tail;
  const double way = wing->strips[wing->count - 1].outer->tail.y < root.y ? -1 : 1;
  trace[image] = point(0, root.z);
  for (int n = 0; n < wing->count; n++) {
    const SurfaceNode tail = wing->strips[n].outer->tail;
    trace[image + n + 1] = point(way * (tail.y - root.y), tail.z);
  }
  for (int n = 0; n < image; n++) {
    trace[n] = -conj(trace[2 * image - n]);
    loads[n] = loads[2 * image - 1 - n];
  }
}

int wake_drag(const WingFlow *solved, const Wing *wing, double *drag) {
  const Grid *grid = solved->nodes.grid;
  const int image = has_image(wing, grid) ? wing->count : 0, count = image + wing->count;
  Point *trace = NULL;
  double *loads = NULL;
  int code = ALLOCATE(count + 1, &trace);
  if (code == 0) code = ALLOCATE(count, &loads);
  code = agree_on_error(solved->nodes.comm, code);
  if (code == 0 && loads != NULL) code = find_loads(solved, wing, loads + image);
  if (code == 0 && loads != NULL) {
    const double lift = solved->cl * grid->reference_area;
    // A mirror image in a wall carries none of the reported forces.
    const double parts = image > 0 && !grid->half_model ? 2 : 1;
    trace_wake(wing, image, trace, loads);
    *drag = trefftz_drag(count, trace, loads, parts * lift) / parts;
  }
  free(trace);
  free(loads);
  return code;
}
