"""The transposes of residual/transpose.h, compiled for several counts of scalars and lanes."""

import pytest

from harness import ROOT, execute

PROGRAM = """
#include "residual/transpose.h"
enum { COUNT = 19, PITCH = 24 };
int main(void) {
  double given[COUNT][VARIABLES], again[COUNT][VARIABLES] = {{0}}, spread[VARIABLES][PITCH];
  for (int n = 0; n < COUNT * VARIABLES; n++) given[n / VARIABLES][n % VARIABLES] = n + 1;
  spread_cells((Conserved *)given, COUNT, *spread, PITCH);
  for (int n = 0; n < COUNT * VARIABLES; n++)
    if (spread[n % VARIABLES][n / VARIABLES] != n + 1) return 1;
  pack_cells(*spread, PITCH, COUNT, (Conserved *)again);
  return 2 * (memcmp(given, again, sizeof given) != 0);
}
"""


@pytest.mark.parametrize("lanes", [2, 4, 8])
@pytest.mark.parametrize("scalars", [1, 2, 3, 7])
def test_each_number_finds_its_place(tmp_path, scalars, lanes):
    """The compiler builds vectors that the processor lacks out of narrower ones."""
    (tmp_path / "main.c").write_text(PROGRAM)
    execute(["mpicc", f"-I{ROOT}/src", "-w", "-Wno-psabi", "-DDIMENSIONS=3",
             "-DTURBULENCE_MODEL=any", f"-DSCALARS={scalars}", f"-DDOUBLES={lanes}",
             tmp_path / "main.c", "-lm", "-o", tmp_path / "main"])
    assert execute([tmp_path / "main"], expect=None).code == 0
