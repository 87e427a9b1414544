#include "solve/smoother/level.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/events.h"

int level_create(Flow *flow, Conserved *cells, bool coarse, int nose, Level *level) {
  const size_t count = block_cells(flow->domain->block);
  *level = (Level){.flow = flow, .cells = cells};
  TRY(ALLOCATE(count, &level->stage));
  if (coarse) TRY(ALLOCATE(count, &level->forcing));
  TRY(ALLOCATE(count, &level->rhs));
  return implicit_create(flow, nose, &level->implicit);
}

void level_destroy(Level *level) {
  implicit_destroy(level->implicit);
  free(level->stage);
  free(level->forcing);
  free(level->rhs);
  *level = (Level){0};
}

static void take_rhs_row(void *context, const ResidualRow *row) {
  const Level *level = context;
  const ptrdiff_t first = row->place;
  if (level->forcing_state == FORCING_PENDING) {
    double *forcing = (double *)(level->forcing + first);
    const double *net = (const double *)row->net;
    for (int k = 0; k < VARIABLES * row->count; k++) forcing[k] -= net[k];
  }
  ISA_PICK(update_kernels)
      ->round_sum((size_t)row->count, row->net, 1,
                  level->forcing_state == FORCING_NONE ? NULL : level->forcing + first,
                  level->rhs + first);
}

static void take_rhs_and_frozen_row(void *context, const ResidualRow *row) {
  take_rhs_row(context, row);
  implicit_freeze_row(((const Level *)context)->implicit, row);
}

int level_evaluate(Level *level, double *mass_sum_squares) {
  TRY(flow_residual(level->flow, level->cells,
                    &(RowSink){.take = level->keeps_frozen ? take_rhs_row : take_rhs_and_frozen_row,
                               .context = level,
                               .mass_sum_squares = mass_sum_squares}));
  if (!level->keeps_frozen) level->frozen_cfl = 0;
  if (level->forcing_state == FORCING_PENDING) level->forcing_state = FORCING_SET;
  return 0;
}

int level_smooth(Level *level, Smoothing smoothing, bool correcting) {
  // After van Leer, Tai and Powell (1989); the four are shortened, for a longer stable step.
  static const double three[] = {0.15, 0.4, 1}, four[] = {0.07, 0.18, 0.39, 1};
  const double *coefficients = smoothing.four_stages ? four : three;
  const int last = smoothing.four_stages ? 3 : 2, first = correcting ? last : 0;
  const double relaxation = correcting ? 1 : smoothing.relaxation;
  const size_t count = block_cells(level->flow->domain->block);
  if (smoothing.cfl != level->frozen_cfl) TRY(implicit_factor(level->implicit, smoothing.cfl));
  level->frozen_cfl = smoothing.cfl;
  for (int k = first; k <= last; k++) {
    if (k > first)
      TRY(flow_residual(level->flow, level->stage,
                        &(RowSink){.take = take_rhs_row, .context = level}));
    TRY(implicit_solve(level->implicit, level->cells, level->rhs));
    TRY(event_begin(EVENT_COMPUTE));
    pick_addition(smoothing.settling)(level->flow->gas, count, level->cells,
                                      -coefficients[k] * relaxation, level->rhs,
                                      k < last ? level->stage : level->cells);
    TRY(event_end(EVENT_COMPUTE));
  }
  return 0;
}
