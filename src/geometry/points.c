#include "geometry/points.h"

#include "base/error.h"

#include <stdio.h>
#include <stdlib.h>

Source source_of(int line) {
  Source source = {"an added point"};
  if (line != 0)
    (void)snprintf(source.text, sizeof source.text, "%s %d", line > 0 ? "line" : "node", abs(line));
  return source;
}

Source source_of_pair(int first, int second) {
  if (first == 0 || second == 0 || first == second) return source_of(first != 0 ? first : second);
  Source source;
  (void)snprintf(source.text, sizeof source.text, "%s %d and %d", first > 0 ? "lines" : "nodes",
                 abs(first), abs(second));
  return source;
}

int points_create(int capacity, PointList *list) {
  *list = (PointList){.at = calloc((size_t)capacity + 1, sizeof *list->at),
                      .line = calloc((size_t)capacity + 1, sizeof *list->line)};
  if (list->at && list->line) return 0;
  points_release(list);
  return FAILURE(ERROR_SYSTEM, "out of memory for %d points", capacity);
}

void points_release(PointList *list) {
  free(list->at);
  free(list->line);
  *list = (PointList){0};
}

void points_reverse(PointList *list, int first, int end) {
  for (int a = first, b = end - 1; a < b; a++, b--) {
    const Point at = list->at[a];
    const int line = list->line[a];
    list->at[a] = list->at[b];
    list->line[a] = list->line[b];
    list->at[b] = at;
    list->line[b] = line;
  }
}

void points_rotate(PointList *list, int first) {
  points_reverse(list, 0, first);
  points_reverse(list, first, list->count);
  points_reverse(list, 0, list->count);
}

double loop_turn(const PointList *loop, int k) {
  const Point here = loop_point(loop, k);
  return angle_between(here - loop_point(loop, k - 1), loop_point(loop, k + 1) - here);
}

// The sum of the triangles that fan out from point 0.
double loop_area(const PointList *loop) {
  double sum = 0;
  for (int k = 2; k < loop->count; k++)
    sum += cross(loop->at[k - 1] - loop->at[0], loop->at[k] - loop->at[0]);
  return sum / 2;
}

Box points_box(const Point *at, int count) {
  Box box = {INFINITY, -INFINITY, INFINITY, -INFINITY};
  for (int k = 0; k < count; k++)
    box = (Box){fmin(box.x_min, creal(at[k])), fmax(box.x_max, creal(at[k])),
                fmin(box.y_min, cimag(at[k])), fmax(box.y_max, cimag(at[k]))};
  return box;
}
