#include "geometry/wing/planform.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int planform_add(Planform *planform, int line, PlanformRow **row) {
  if (planform->count == PLANFORM_MAX_ROWS)
    return FAILURE(ERROR_INPUT, "%s, line %d: a wing may have %d sections; a few dozen do well",
                   planform->path, line, PLANFORM_MAX_ROWS);
  if (!planform->row) TRY(ALLOCATE(PLANFORM_MAX_ROWS, &planform->row));
  *row = planform->row + planform->count++;
  **row = (PlanformRow){.line = line};
  return 0;
}

void planform_drop(Planform *planform, int first, int end) {
  if (first >= end) return;
  for (PlanformRow *row = planform->row + first; row < planform->row + end; row++) {
    free(row->section);
    points_release(&row->points);
  }
  memmove(planform->row + first, planform->row + end,
          (size_t)(planform->count - end) * sizeof *planform->row);
  planform->count -= end - first;
}

void planform_release(Planform *planform) {
  planform_drop(planform, 0, planform->count);
  free(planform->row);
  planform->row = NULL;
}

int planform_refuse(const Planform *planform, int row, const char *format, ...) {
  char text[ERROR_MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  return FAILURE(ERROR_INPUT, "%s, line %d: section %d: %s", planform->path,
                 planform->row[row].line, row + 1, text);
}

// The integral over a panel of the chord times something that is linear along it.
static double chord_moment(const PlanformRow *a, double inner, double outer) {
  return (a[1].y - a[0].y) * (a[0].chord * (2 * inner + outer) + a[1].chord * (inner + 2 * outer)) /
         6;
}

Reference planform_reference(const Planform *planform) {
  Reference sum = {0};
  for (const PlanformRow *a = planform->row; a + 1 < planform->row + planform->count; a++) {
    sum.area += chord_moment(a, 1, 1);
    sum.length += chord_moment(a, a[0].chord, a[1].chord);
    sum.x += chord_moment(a, a[0].x + a[0].chord / 4, a[1].x + a[1].chord / 4);
    sum.height += chord_moment(a, a[0].z, a[1].z);
  }
  return (Reference){sum.length / sum.area, 2 * sum.area, sum.x / sum.area, sum.height / sum.area};
}

PlanformCut planform_cut(const Planform *planform, double y) {
  int panel = 0;
  while (panel + 2 < planform->count && planform->row[panel + 1].y <= y) panel++;
  const PlanformRow *a = planform->row + panel, *b = a + 1;
  const double part = fmin(fmax((y - a->y) / (b->y - a->y), 0), 1);
  return (PlanformCut){panel, part, (1 - part) * point(a->x, a->z) + part * point(b->x, b->z),
                       (1 - part) * a->chord + part * b->chord};
}

PointedTip planform_pointed_tip(const Planform *planform) {
  const PlanformRow *tip = planform->row + planform->count - 1, *a = tip;
  // The part shrinks to nothing as the tip's chord grows to a tenth of the mean.
  const double narrow = 0.2 * planform_reference(planform).length - tip->chord;
  while (a->chord < narrow) a--;
  const Position centre = {tip->x + tip->chord / 2, tip->y, tip->z};
  if (a == tip) return (PointedTip){.centre = centre};
  const double y = a->y + (a[1].y - a->y) * (a->chord - narrow) / (a->chord - a[1].chord);
  const Point nose = planform_cut(planform, y).nose - point(centre.x, centre.z);
  return (PointedTip){centre, tip->y - y, 2 * fmax(cabs(nose), cabs(nose + narrow))};
}
