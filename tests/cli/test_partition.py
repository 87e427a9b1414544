"""The DMDA's grid of ranks: what can be asked of it, and that it changes no explicit result."""

import pytest

from runs import message, state

UNEVEN = ("solve", "-body", "naca2412", "-cells", "47x23", "-mach", 0.8, "-alpha", 2,
          "-stepper", "rk4", "-steps", 12, "-tolerance", 0)


@pytest.mark.parametrize("scheme", ["jst", "roe"])
def test_explicit_fields_are_the_same_on_every_grid_of_ranks(ogive, scheme):
    alone = state(ogive(*UNEVEN, "-scheme", scheme).folder)
    grids = {"jst": [(1, 2), (2, 1), (2, 2), (3, 1), (1, 3)], "roe": [(2, 3)]}[scheme]
    for along, across in grids:
        asked = ("-da_processors_x", along) if along == 1 else ("-da_processors_y", across)
        run = ogive(*UNEVEN, "-scheme", scheme, *asked, ranks=along * across)
        assert run.summary["partition"] == f"{along}x{across}"
        assert state(run.folder) == alone


@pytest.mark.parametrize("options, ranks, remedy", [
    ("-da_processors_x 2 -da_processors_y 2", 1, "make the product 1"),
    ("-da_processors_x 2", 1, "give a factor of 1"),
    ("-da_processors_y 2 -cells 47x5", 2, "-da_processors_y to 1 or less"),
    ("-da_processors_x 0", 1, "1 or more"),
    ("-da_processors_y -2", 1, "1 or more"),
    ("-da_processors_x two", 1, "1 or more"),
    ("-da_processors_z 2", 1, "no third index")])
def test_an_impossible_partition_is_refused(ogive, options, ranks, remedy):
    case = ("solve", "-body", "naca0012", "-mach", 0.5, *options.split())
    assert remedy in message(ogive(*case, ranks=ranks, expect=2))


def test_options_that_would_resize_the_dmda_change_nothing(ogive):
    run = ogive(*UNEVEN, "-da_grid_x", 9, "-da_refine", 1, "-da_processors_z", 1)
    assert state(run.folder) == state(ogive(*UNEVEN).folder)
    assert "-da_grid_x had no effect" in run.output


def test_a_march_is_split_only_around_the_body(ogive):
    case = ("march", "-body", "butler", "-mach", 3.5, "-cells", "16x8")
    assert "only around the body" in message(ogive(*case, "-da_processors_y", 2, ranks=2, expect=2))
    assert ogive(*case, "-da_processors_x", 2, ranks=2).summary["partition"] == "2x1"
