// A line is eliminated from its far end down to the wall, and solved on the way back (Thomas 1949).
// The factors are found in double precision, and kept in single.
#include "solve/smoother/lines.h"

#include "base/allocate.h"
#include "base/error.h"
#include "solve/smoother/line_blocks.h"
#include "solve/smoother/subnormals.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  FloatColumn by[UNKNOWNS];
} FloatBlock;

// A cell's answer is inverse . residual, plus each of the others times the answer on that side.
enum { INVERSE = SIDE_COUNT, FACTORS };

typedef struct {
  float of[SCALARS];
} FloatScalars;

typedef struct {
  FloatColumn flow;
  FloatScalars scalars;
} Unknowns;

// By line, with a ghost at either end and a ghost line on either side.
typedef struct {
  FloatColumn *flow;
  FloatScalars *scalars;
} Field;

typedef struct {
  Matrix own, other;       // each end's answer to the other's
  Matrix closure;          // (1 - own other)^-1
  FloatCell reduced, used; // this end's; and the other's, as the latest sweep had it
} Cut;

struct Lines {
  LinesLayout layout;
  ptrdiff_t length; // of a line, with its ghosts
  FloatBlock *blocks[FACTORS];
  FloatScalars *scalars[FACTORS];
  Field alone, answer; // the former is inverse . residual
  Cut *cuts;           // for each line; also what factoring passes down it
  FaceBlocks *faces;   // above the row that is being factored
};

static ptrdiff_t place_of(const Lines *lines, int i, int j) {
  return (i + 1) * lines->length + j + 1;
}

static int allocate_field(ptrdiff_t count, Field *field) {
  TRY(ALLOCATE(count, &field->flow));
  return ALLOCATE(count, &field->scalars);
}

static int create(const LinesLayout *layout, Lines **created) {
  TRY(ALLOCATE(1, created));
  Lines *lines = *created;
  *lines = (Lines){*layout, (layout->block.nj + 2) | 1};
  const ptrdiff_t count = (layout->block.ni + 2) * lines->length;
  for (int k = 0; k < FACTORS; k++) {
    TRY(ALLOCATE(count, &lines->blocks[k]));
    TRY(ALLOCATE(count, &lines->scalars[k]));
  }
  TRY(allocate_field(count, &lines->alone));
  TRY(allocate_field(count, &lines->answer));
  TRY(ALLOCATE(layout->block.ni, &lines->cuts));
  return ALLOCATE(layout->block.ni, &lines->faces);
}

static void destroy(Lines *lines) {
  if (!lines) return;
  for (int k = 0; k < FACTORS; k++) {
    free(lines->blocks[k]);
    free(lines->scalars[k]);
  }
  free(lines->alone.flow);
  free(lines->alone.scalars);
  free(lines->answer.flow);
  free(lines->answer.scalars);
  free(lines->cuts);
  free(lines->faces);
  free(lines);
}

typedef struct {
  const LinesLayout *layout;
  FluxParameters flux;
  const FrozenCell *cells, *halo;
  double cfl;
} Factoring;

POINTWISE LineEnd end_at(const LinesLayout *layout, int axis, Cell after) {
  const int index = cell_index(after, axis);
  if (index > 0 && index < block_size(layout->block, axis)) return END_NEIGHBOUR;
  return layout->ends[side_of(axis, index > 0)][cell_index(after, 1 - axis)];
}

// Where the grid ends, the ghost's share goes to the cell inside, and a scalar's to the entry
// that the cell takes for its diagonal.
static FaceBlocks blocks_at_end(const Factoring *f, LineEnd end, bool at_max,
                                const FrozenCell *inside, Vector n, double area, double reach) {
  const FrozenCell ghost = ghost_of(end, *inside, n);
  FaceBlocks face =
      face_blocks(&f->flux, at_max ? inside : &ghost, at_max ? &ghost : inside, n, area, reach);
  Matrix *own = at_max ? &face.before : &face.after, *beyond = at_max ? &face.after : &face.before;
  const Matrix share = matrix_product(*beyond, ghost_rule(end, n));
  *own = matrix_plus(*own, -1, share);
  if (end == END_ISOTHERMAL_WALL)
    own->by[BY_T][ENERGY] +=
        2 * transport_of(f->flux.gas, reach * inside->viscosity, 0).conductivity;
  *beyond = (Matrix){.scalars = scalars_weighted(1, beyond->scalars, -1, share.scalars)};
  return face;
}

POINTWISE FaceBlocks blocks_before(const Factoring *f, int axis, Cell cell) {
  const LinesLayout *layout = f->layout;
  const ptrdiff_t at = metrics_at(layout->metrics, cell);
  const Face face = face_at(layout->metrics, axis, at);
  const Vector n = times(1 / face.area, face.n);
  const double area =
      face.area * (layout->axisymmetric ? face_centre(layout->metrics, axis, at).y : 1);
  const double reach = area * inner(n, index_gradient(layout->viscous, axis, 0, at));
  const Cell before = cell_moved(cell, axis, -1);
  const FrozenCell *a = CELL_AT(layout->block, f->cells, f->halo, before);
  const FrozenCell *b = CELL_AT(layout->block, f->cells, f->halo, cell);
  const LineEnd end = end_at(layout, axis, cell);
  if (end <= END_CUT) return face_blocks(&f->flux, a, b, n, area, reach);
  const bool at_max = cell_index(cell, axis) > 0;
  return blocks_at_end(f, end, at_max, at_max ? a : b, n, area, reach);
}

// At large CFL numbers the time step is based on a cell's length, since the line solve is exact
// across its thickness.
POINTWISE Matrix own_block(const Factoring *f, Cell cell, double along, double across) {
  const LinesLayout *layout = f->layout;
  const FrozenCell *own = f->cells + block_place(layout->block, cell);
  const MeanState at = {own->rho, {own->u, own->v}, own->c};
  const double rate =
      0.5 / f->cfl * (min(along, across) + max(along, across) * min(1, 4 / (f->cfl * f->cfl)));
  const double sound = reduced_sound(f->flux.low_mach, at.u, at.c).c;
  Matrix block =
      wave_block(f->flux.gas, (WaveMatrix){.mass_by_p = rate / (sound * sound), .linear = rate}, at,
                 (Vector){0});
  FOR_SCALARS(k) block.scalars.of[k] = rate + own->stiffness[k];
  if (!layout->axisymmetric) return block;
  const ptrdiff_t place = metrics_at(layout->metrics, cell);
  const double size = 1 / layout->metrics->inverse_size[place];
  const double viscosity =
      own->viscosity + turbulence_eddy_viscosity(own->rho, frozen_scalars(own), own->viscosity);
  block.by[BY_P][2] -= size;
  block.by[BY_V][2] += 2 * viscosity * size * size * layout->metrics->inverse_volume[place];
  return block;
}

POINTWISE FloatScalars narrow_scalars(Scalars scalars) {
  FloatScalars narrow;
  FOR_SCALARS(k) narrow.of[k] = (float)scalars.of[k];
  return narrow;
}

POINTWISE void keep(const Lines *lines, int factor, ptrdiff_t place, Matrix matrix) {
  UNROLLED
  for (int k = 0; k < UNKNOWNS; k++)
    lines->blocks[factor][place].by[k] = __builtin_convertvector(matrix.by[k], FloatColumn);
  lines->scalars[factor][place] = narrow_scalars(matrix.scalars);
}

POINTWISE Matrix diagonal_share(Matrix own, const Matrix *other) {
  own.scalars = other->scalars;
  return own;
}

static void factor_row(const Lines *lines, const Factoring *f, int j) {
  FaceBlocks west = blocks_before(f, AXIS_I, (Cell){0, j, 0});
  for (int i = 0; i < lines->layout.block.ni; i++) {
    const Cell cell = {i, j, 0};
    const FaceBlocks east = blocks_before(f, AXIS_I, cell_moved(cell, AXIS_I, 1));
    const FaceBlocks south = blocks_before(f, AXIS_J, cell), *north = lines->faces + i;
    Matrix diagonal =
        own_block(f, cell, west.wave_flux + east.wave_flux, south.wave_flux + north->wave_flux);
    diagonal = matrix_plus(diagonal, 1, diagonal_share(west.after, &west.before));
    diagonal = matrix_plus(diagonal, 1, diagonal_share(east.before, &east.after));
    diagonal = matrix_plus(diagonal, 1, diagonal_share(south.after, &south.before));
    diagonal = matrix_plus(diagonal, 1, diagonal_share(north->before, &north->after));
    const Matrix inverse =
        matrix_inverse(matrix_plus(diagonal, -1, matrix_product(north->after, lines->cuts[i].own)));
    const ptrdiff_t place = place_of(lines, i, j);
    lines->cuts[i].own = matrix_product(inverse, south.before);
    keep(lines, INVERSE, place, inverse);
    keep(lines, SIDE_I_MIN, place, matrix_product(inverse, west.before));
    keep(lines, SIDE_I_MAX, place, matrix_product(inverse, east.after));
    keep(lines, SIDE_J_MIN, place, lines->cuts[i].own);
    keep(lines, SIDE_J_MAX, place, matrix_product(inverse, north->after));
    lines->faces[i] = south;
    west = east;
  }
}

static void factor(Lines *lines, const Discretization *equations, const FrozenCell *cells,
                   const FrozenCell *halo, double cfl) {
  const Block block = lines->layout.block;
  const Factoring f = {&lines->layout, equations->flux, cells, halo, cfl};
  for (int i = 0; i < block.ni; i++) {
    lines->faces[i] = blocks_before(&f, AXIS_J, (Cell){i, block.nj, 0});
    lines->cuts[i].own = (Matrix){0};
  }
  for (int j = block.nj - 1; j >= 0; j--) factor_row(lines, &f, j);
}

static bool is_cut(const Lines *lines, int i) {
  return lines->layout.ends[SIDE_J_MIN][i] == END_CUT;
}

static const RimCell *below(const Lines *lines, const RimCell *halo, int i) {
  return halo + halo_place(lines->layout.block, (Cell){i, -1, 0});
}

static void tell_column(const Lines *lines, int column, RimCell *rim) {
  for (int i = 0; i < lines->layout.block.ni; i++) {
    memcpy(rim[i].column, &lines->cuts[i].own.by[column], sizeof(Column));
    store_scalars(rim[i].column + FLOW_VARIABLES, 1, lines->cuts[i].own.scalars);
  }
}

static void learn_column(Lines *lines, int column, const RimCell *halo) {
  for (int i = 0; i < lines->layout.block.ni; i++) {
    Cut *cut = lines->cuts + i;
    memcpy(&cut->other.by[column], below(lines, halo, i)->column, sizeof(Column));
    cut->other.scalars = load_scalars(below(lines, halo, i)->column + FLOW_VARIABLES, 1);
    // A little less than 1 keeps the sweeps' rounding from being magnified without bound.
    if (column == UNKNOWNS - 1 && is_cut(lines, i))
      cut->closure = matrix_inverse(
          matrix_plus(identity(), -(1 - 1e-6), matrix_product(cut->own, cut->other)));
  }
}

POINTWISE Unknowns unpacked(const FloatCell *cell) {
  const float *of = cell->of;
  Unknowns x = {{of[0], of[1], of[2], of[3]}};
  FOR_SCALARS(k) x.scalars.of[k] = of[FLOW_VARIABLES + k];
  return x;
}
POINTWISE FloatCell packed(Unknowns x) {
  FloatCell cell = {{x.flow[0], x.flow[1], x.flow[2], x.flow[3]}};
  FOR_SCALARS(k) cell.of[FLOW_VARIABLES + k] = x.scalars.of[k];
  return cell;
}
POINTWISE Unknowns read_field(Field field, ptrdiff_t place) {
  return (Unknowns){field.flow[place], field.scalars[place]};
}
POINTWISE void write_field(Field field, ptrdiff_t place, Unknowns x) {
  field.flow[place] = x.flow;
  field.scalars[place] = x.scalars;
}

// sum + factor . x
POINTWISE Unknowns add_product(const Lines *lines, Unknowns sum, int factor, ptrdiff_t place,
                               Unknowns x) {
  const FloatColumn *by = lines->blocks[factor][place].by;
  sum.flow =
      (sum.flow + by[0] * x.flow[0] + by[1] * x.flow[1]) + (by[2] * x.flow[2] + by[3] * x.flow[3]);
  FOR_SCALARS(k) sum.scalars.of[k] += lines->scalars[factor][place].of[k] * x.scalars.of[k];
  return sum;
}

static Matrix as_column(const FloatCell *cell) {
  const float *of = cell->of;
  return (Matrix){{{of[0], of[1], of[2], of[3]}}, widen_cell(cell).scalars};
}

// The first cell's answer, from the reduced answers on both sides of the cut.
static Unknowns close_cut(const Cut *cut, Matrix own, Matrix other) {
  const Matrix x =
      matrix_product(cut->closure, matrix_plus(own, 1, matrix_product(cut->own, other)));
  return (Unknowns){__builtin_convertvector(x.by[0], FloatColumn), narrow_scalars(x.scalars)};
}

static void solve_line(const Lines *shared, int i, const RimCell *halo) {
  const Lines lines = *shared;
  const ptrdiff_t first = place_of(&lines, i, 0), end = first + lines.layout.block.nj;
  Unknowns x = read_field(lines.answer, end);
  for (ptrdiff_t at = end - 1; at >= first; at--) {
    Unknowns sum = read_field(lines.alone, at);
    sum = add_product(&lines, sum, SIDE_I_MIN, at, read_field(lines.answer, at - lines.length));
    sum = add_product(&lines, sum, SIDE_I_MAX, at, read_field(lines.answer, at + lines.length));
    x = add_product(&lines, sum, SIDE_J_MAX, at, x);
    write_field(lines.answer, at, x);
  }
  if (is_cut(&lines, i)) {
    Cut *cut = lines.cuts + i;
    cut->reduced = packed(x);
    cut->used = below(&lines, halo, i)->reduced;
    x = close_cut(cut, as_column(&cut->reduced), as_column(&cut->used));
  } else {
    x = add_product(&lines, x, SIDE_J_MIN, first, read_field(lines.answer, first - 1));
  }
  write_field(lines.answer, first, x);
  for (ptrdiff_t at = first + 1; at < end; at++) {
    x = add_product(&lines, read_field(lines.answer, at), SIDE_J_MIN, at, x);
    write_field(lines.answer, at, x);
  }
}

static Cell rim_cell(Block block, Side side, int along) {
  const int last = side_is_max(side) ? block_size(block, side_normal(side)) - 1 : 0;
  return side_normal(side) == AXIS_I ? (Cell){last, along, 0} : (Cell){along, last, 0};
}

static void write_rim(const Lines *lines, RimCell *rim) {
  const Block block = lines->layout.block;
  for (Side side = 0; side < SIDE_COUNT; side++) {
    for (int along = 0; along < block_size(block, side_along(side)); along++) {
      const Cell cell = rim_cell(block, side, along);
      rim[block_place(block, cell)].answer =
          packed(read_field(lines->answer, place_of(lines, cell.i, cell.j)));
    }
  }
  for (int i = 0; i < block.ni; i++) rim[i].reduced = lines->cuts[i].reduced;
}

static void read_halo(const Lines *lines, const RimCell *halo) {
  const Block block = lines->layout.block;
  for (Side side = 0; side < SIDE_COUNT; side++) {
    for (int along = 0; along < block_size(block, side_along(side)); along++) {
      if (lines->layout.ends[side][along] != END_NEIGHBOUR) continue;
      const Cell ghost = cell_beyond(rim_cell(block, side, along), side, 1);
      write_field(lines->answer, place_of(lines, ghost.i, ghost.j),
                  unpacked(&halo[halo_place(block, ghost)].answer));
    }
  }
}

static void load(Lines *shared, const FloatCell *residual, RimCell *rim) {
  const Lines lines = *shared;
  const Block block = lines.layout.block;
  const size_t count = (size_t)(block.ni + 2) * (size_t)lines.length;
  const unsigned mode = flush_subnormals();
  memset(lines.answer.flow, 0, count * sizeof *lines.answer.flow);
  memset(lines.answer.scalars, 0, count * sizeof *lines.answer.scalars);
  for (int i = 0; i < block.ni; i++) {
    const ptrdiff_t first = place_of(&lines, i, 0);
    for (ptrdiff_t j = 0; j < block.nj; j++)
      write_field(lines.alone, first + j,
                  add_product(&lines, (Unknowns){0}, INVERSE, first + j,
                              unpacked(residual + j * block.ni + i)));
    Unknowns x = {0};
    for (ptrdiff_t at = first + block.nj - 1; is_cut(&lines, i) && at >= first; at--)
      x = add_product(&lines, read_field(lines.alone, at), SIDE_J_MAX, at, x);
    lines.cuts[i].reduced = packed(x);
  }
  write_rim(&lines, rim);
  restore_subnormals(mode);
}

static void sweep(Lines *lines, bool forward, const RimCell *halo, RimCell *rim) {
  const int ni = lines->layout.block.ni, asked = lines->layout.nose;
  const int nose = asked < 0 ? 0 : (asked < ni ? asked : ni);
  const unsigned mode = flush_subnormals();
  read_halo(lines, halo);
  for (int turn = 0; turn < ni; turn++) {
    const int n = forward ? turn : ni - 1 - turn;
    solve_line(lines, n < nose ? nose - 1 - n : n, halo);
  }
  write_rim(lines, rim);
  restore_subnormals(mode);
}

// Both sides of a cut must finish with the same data, or the thin cells there would see a jump.
static void mend_cut(const Lines *lines, int i, const RimCell *halo) {
  const Cut *cut = lines->cuts + i;
  Unknowns x =
      close_cut(cut, (Matrix){0},
                matrix_plus(as_column(&below(lines, halo, i)->reduced), -1, as_column(&cut->used)));
  const ptrdiff_t first = place_of(lines, i, 0);
  for (ptrdiff_t at = first; at < first + lines->layout.block.nj; at++) {
    if (at > first) x = add_product(lines, (Unknowns){0}, SIDE_J_MIN, at, x);
    lines->answer.flow[at] += x.flow;
    FOR_SCALARS(k) lines->answer.scalars[at].of[k] += x.scalars.of[k];
  }
}

static void finish(Lines *lines, Gas gas, const Conserved *cells, const RimCell *halo,
                   FloatCell *change) {
  const Block block = lines->layout.block;
  const unsigned mode = flush_subnormals();
  for (int i = 0; i < block.ni; i++)
    if (is_cut(lines, i)) mend_cut(lines, i, halo);
  for (int j = 0; j < block.nj; j++, cells += block.ni, change += block.ni) {
    for (int i = 0; i < block.ni; i++) {
      const Unknowns x = read_field(lines->answer, place_of(lines, i, j));
      const Primitive w = to_primitive(gas, cells[i]);
      const double rho = w.rho / w.p * (x.flow[BY_P] - w.rho / gas.gamma * x.flow[BY_T]);
      const Vector force = times(w.rho, (Vector){x.flow[BY_U], x.flow[BY_V]});
      narrow_cell(change + i, (Conserved){rho, plus_times(force, rho, w.u),
                                          x.flow[BY_P] * gas.over_gamma_less_one +
                                              inner(force, w.u) + 0.5 * squared(w.u) * rho});
      FOR_SCALARS(k) change[i].of[FLOW_VARIABLES + k] = x.scalars.of[k];
    }
  }
  restore_subnormals(mode);
}

const LinesKernels ISA_SYMBOL(lines_kernels) = {create,       destroy, factor, tell_column,
                                                learn_column, load,    sweep,  finish};
