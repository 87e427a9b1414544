// Anderson (1965) acceleration, in Walker and Ni's (2011) form, of a fixed-point iteration x ->
// g(x). The history holds differences, which single precision keeps well enough however small they
// get.
#ifndef OGIVE_SOLVE_STEADY_ANDERSON_H
#define OGIVE_SOLVE_STEADY_ANDERSON_H

#include "residual/flow.h"
#include "solve/smoother/sgs.h"

enum { ANDERSON_DEPTH = 10 };

typedef struct {
  int iterations; // since the history was cleared
  double gram[ANDERSON_DEPTH][ANDERSON_DEPTH];
} AndersonRecord;

typedef struct {
  size_t capacity;
  FloatCell *history; // anderson_history_bytes
  AndersonRecord record;
} Anderson;

int anderson_create(size_t cells, Anderson *anderson);
void anderson_destroy(Anderson *anderson);
size_t anderson_history_bytes(const Anderson *anderson);
static inline void anderson_clear(Anderson *anderson) { anderson->record.iterations = 0; }

// Collective. Replaces g = g(x) with the combination of recent iterates whose g(x) - x is least.
// The depth is at most ANDERSON_DEPTH, and changes only when the history is cleared. `small`
// changes need no limit.
int anderson_accelerate(Anderson *anderson, int depth, bool small, const Flow *flow,
                        const Conserved *x, Conserved *g);

#endif
