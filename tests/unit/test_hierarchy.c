// How cells are dealt to ranks and to coarser grids, and how the steady solve changes tactics.
#include "checks.h"

#include "solve/tactics.h"
#include "solve/transfer.h"

static void every_cell_has_one_owner(void **state) {
  (void)state;
  for (int trial = 0; trial < 300; trial++) {
    const int ni = (int)draw(4, 60), nj = (int)draw(4, 40), ranks = (int)draw_log(1, 40);
    Partition partition;
    if (!partition_choose(ni, nj, ranks, &partition)) {
      assert_true(ni / ranks < LEAST_BLOCK_NI && nj / ranks < LEAST_BLOCK_NJ);
      continue;
    }
    size_t cells = 0;
    for (int rank = 0; rank < ranks; rank++) {
      const Block block = partition_block(&partition, rank);
      assert_true(block.ni >= LEAST_BLOCK_NI && block.nj >= LEAST_BLOCK_NJ);
      for (int k = 0, place = 0; k < block.ni * block.nj; k++, cells++) {
        assert_int_equal(
            partition_owner(&partition, block.i0 + k % block.ni, block.j0 + k / block.ni, &place),
            rank);
        assert_int_equal(place, k);
      }
    }
    assert_int_equal(cells, ni * nj);
  }
}

static void any_count_coarsens_and_stays_symmetric(void **state) {
  (void)state;
  for (int trial = 0; trial < 200; trial++) {
    const int fine = 8 + trial / 2;
    const bool symmetric = trial % 2;
    Coarsening coarse;
    assert_ok(coarsening_create(fine, true, symmetric, &coarse));
    assert_true(coarse.node[0] == 0 && coarse.node[coarse.cells] == fine);
    int unpaired = 0;
    for (int k = 0; k < coarse.cells; k++) {
      assert_in_range(coarse.node[k + 1] - coarse.node[k], 1, 3);
      unpaired += coarse.node[k + 1] - coarse.node[k] != 2;
      if (symmetric) assert_int_equal(coarse.node[k], fine - coarse.node[coarse.cells - k]);
    }
    assert_int_equal(unpaired, fine % 2);
    free(coarse.node);
  }
}

static void a_bad_update_is_rolled_back_and_retried_gently(void **state) {
  (void)state;
  Watch watch = watch_start(LADDER_WHOLE, 1, 100, 1000);
  assert_int_equal(watch_observe(&watch, 0.1, true), ADVICE_KEEP);
  const double bold = watch_tactic(&watch).relaxation;
  assert_int_equal(watch_observe(&watch, NAN, true), ADVICE_ROLL_BACK);
  assert_true(watch.cfl < 100 && watch_tactic(&watch).relaxation < bold);
  assert_true(watch.last == 0.1);
}

static void a_stall_tries_newton_and_then_gives_up(void **state) {
  (void)state;
  Watch watch = watch_start(LADDER_WHOLE, 1e-3, 100, 1000);
  bool tried_newton = false;
  int steps = 0;
  while (watch_observe(&watch, draw(0.8e-3, 2e-3), true) != ADVICE_GIVE_UP && ++steps < 1000)
    tried_newton |= watch_tactic(&watch).newton;
  assert_true(tried_newton && steps < 1000);
}

int main(void) {
  srand48(1);
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_cell_has_one_owner),
      cmocka_unit_test(any_count_coarsens_and_stays_symmetric),
      cmocka_unit_test(a_bad_update_is_rolled_back_and_retried_gently),
      cmocka_unit_test(a_stall_tries_newton_and_then_gives_up),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
