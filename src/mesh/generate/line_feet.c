#include "mesh/generate/line_feet.h"

#include "base/allocate.h"
#include "base/error.h"
#include "mesh/core/quality.h"

#include <stdlib.h>

// Row 0 of the trial rows is the wall. Each of the others is twice as high as the one below, up to
// `highest` of the way across the grid.
enum { TRIAL_ROWS = 24 };
static const double highest = 1.0 / 16;
// On the axis a map works with the square of the height, so rounding reaches up to this trial row.
enum { AXIS_ROW = 15 };
static const double corner_turn = 0.2;  // radians
static const double least_step = 1e-13; // along a line, in body lengths: well above rounding

typedef struct {
  const Grid *grid;
  bool wraps; // the first line and the last are one
  double rows[TRIAL_ROWS];
  double *x, *y; // [trial row][i]
  int *top;      // of each line: the trial row at which its foot ends
  bool *raise;
  const double *finished_rows; // those that a foot can affect
  int finished_count;
} Trial;

static Point mapped_node(const Trial *trial, int i, int row) {
  const size_t at = (size_t)row * (size_t)(trial->grid->ni + 1) + (size_t)i;
  return point(trial->x[at], trial->y[at]);
}

// The direction that bisects the wall's angle at a node. The sum of two vectors along it is
// accurate at a flat wall and at a cusp alike.
static Point wall_normal(const Trial *trial, int i) {
  const int ni = trial->grid->ni;
  const Point at = mapped_node(trial, i, 0);
  const Point before = unit(at - mapped_node(trial, i > 0 ? i - 1 : ni - 1, 0));
  const Point after = unit(mapped_node(trial, i < ni ? i + 1 : 1, 0) - at);
  return unit(I * (before + after) + (cross(before, after) > 0 ? after - before : before - after));
}

// A line that is a side of the grid keeps to that side.
static LineFoot foot_of(const Trial *trial, int i) {
  const Point wall = mapped_node(trial, i, 0), chord = mapped_node(trial, i, trial->top[i]) - wall;
  const bool is_side = !trial->wraps && (i == 0 || i == trial->grid->ni);
  return (LineFoot){trial->rows[trial->top[i]], wall,
                    is_side ? chord : cabs(chord) * wall_normal(trial, i), chord};
}

static void trial_line(const Trial *trial, int i, Point *nodes) {
  const LineFoot foot = foot_of(trial, i);
  for (int row = 0; row < TRIAL_ROWS; row++)
    nodes[row] = line_foot_node(&foot, trial->rows[row], mapped_node(trial, i, row));
}

// Whether a cell between two lines folds, from any trial row down to the next or to the wall.
static bool lines_fold(const Point *left, const Point *right, bool axisymmetric) {
  for (int row = TRIAL_ROWS - 1; row > 0; row--)
    if (cell_is_folded(left[row - 1], right[row - 1], right[row], left[row], axisymmetric) ||
        cell_is_folded(left[0], right[0], right[row], left[row], axisymmetric))
      return true;
  return false;
}

// Whether a line may zigzag between the trial rows, as it does from a corner.
static bool is_suspect(const Trial *trial, int i) {
  if (trial->top[i] > 1 || i == 0 || i == trial->grid->ni) return true;
  const Point at = mapped_node(trial, i, 0);
  return fabs(angle_between(at - mapped_node(trial, i - 1, 0), mapped_node(trial, i + 1, 0) - at)) >
         corner_turn;
}

// Whether a cell of the finished grid folds between lines i - 1 and i.
static int finished_cells_fold(const Trial *trial, int i, bool *folds) {
  const int count = trial->finished_count;
  double *x = NULL;
  TRY(ALLOCATE(4 * count, &x));
  double *y = x + 2 * (size_t)count;
  const NodeSelection selection = {{2, count}, {(int[]){i - 1, i}}, trial->finished_rows};
  const int code = grid_nodes(trial->grid, &selection, (double *[]){x, y});
  const LineFoot feet[] = {foot_of(trial, i - 1), foot_of(trial, i)};
  Point low[2] = {0}, high[2];
  for (int j = 0; j < count && code == 0; j++) {
    for (int a = 0, at = 2 * j; a < 2; a++, at++)
      high[a] = line_foot_node(feet + a, trial->finished_rows[j], point(x[at], y[at]));
    *folds |= j > 0 && cell_is_folded(low[0], low[1], high[1], high[0], trial->grid->axisymmetric);
    low[0] = high[0];
    low[1] = high[1];
  }
  free(x);
  return code;
}

// Marks the lines whose feet are too short: by the trial rows, or else by the finished ones.
static int mark_lines(Trial *trial, bool finished) {
  const Grid *grid = trial->grid;
  Point lines[2][TRIAL_ROWS];
  for (int i = 0; i <= grid->ni; i++) {
    const Point *left = lines[(i + 1) % 2];
    Point *right = lines[i % 2];
    trial_line(trial, i, right);
    trial->raise[i] = distance(right[0], right[1]) < least_step;
    if (i == 0) continue;
    bool folds = !finished && lines_fold(left, right, grid->axisymmetric);
    if (finished && (is_suspect(trial, i - 1) || is_suspect(trial, i)))
      TRY(finished_cells_fold(trial, i, &folds));
    if (folds) trial->raise[i - 1] = trial->raise[i] = true;
  }
  if (trial->wraps)
    trial->raise[0] = trial->raise[grid->ni] = trial->raise[0] || trial->raise[grid->ni];
  return 0;
}

static int lengthen_feet(Trial *trial, bool finished) {
  for (bool changed = true; changed;) {
    TRY(mark_lines(trial, finished));
    changed = false;
    for (int i = 0; i <= trial->grid->ni; i++)
      if (trial->raise[i] && trial->top[i] + 1 < TRIAL_ROWS) {
        trial->top[i]++;
        changed = true;
      }
  }
  return 0;
}

// `columns` has room for every line.
static int find_feet(Trial *trial, int *columns, LineFoot *feet) {
  const Grid *grid = trial->grid;
  for (int row = 1; row < TRIAL_ROWS; row++)
    trial->rows[row] = ldexp(highest * grid->nj, row + 1 - TRIAL_ROWS);
  for (int i = 0; i <= grid->ni; i++) columns[i] = i;
  const NodeSelection selection = {{grid->ni + 1, TRIAL_ROWS}, {columns}, trial->rows};
  TRY(grid_nodes(grid, &selection, (double *[]){trial->x, trial->y}));
  for (int i = 0; i <= grid->ni; i++) trial->top[i] = 1;
  if (grid->axisymmetric) trial->top[0] = trial->top[grid->ni] = AXIS_ROW;
  TRY(lengthen_feet(trial, false));
  TRY(lengthen_feet(trial, true));
  for (int i = 0; i <= grid->ni; i++) feet[i] = foot_of(trial, i);
  return 0;
}

int line_feet_find(const Grid *grid, const double *rows, LineFoot *feet) {
  const size_t lines = (size_t)grid->ni + 1;
  Trial trial = {.grid = grid,
                 .wraps = boundaries_wrap(&grid->boundaries, AXIS_I),
                 .finished_rows = rows,
                 .finished_count = 1};
  while (rows[trial.finished_count - 1] < highest * grid->nj) trial.finished_count++;
  int *columns = NULL;
  int code = ALLOCATE(lines * TRIAL_ROWS, &trial.x);
  if (code == 0) code = ALLOCATE(lines * TRIAL_ROWS, &trial.y);
  if (code == 0) code = ALLOCATE(lines, &trial.top);
  if (code == 0) code = ALLOCATE(lines, &trial.raise);
  if (code == 0) code = ALLOCATE(lines, &columns);
  if (code == 0) code = find_feet(&trial, columns, feet);
  free(trial.x);
  free(trial.y);
  free(trial.top);
  free(trial.raise);
  free(columns);
  return code;
}
