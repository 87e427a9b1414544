"""Every picture of a flow says whether that flow is inviscid, laminar or turbulent."""

import pytest

from ogive_plot import draw_grid, draw_history, load

CASE = ("solve", "-body", "naca0012", "-cells", "32x16", "-mach", 0.5, "-steps", 2, "-tolerance", 0)


@pytest.mark.parametrize("options, kind", [
    ((), "inviscid"), (("-reynolds", 5e3, "-turbulence", "laminar"), "laminar"),
    (("-reynolds", 6e6), "fully turbulent"), (("-reynolds", 6e6, "-transition", "0,0.1"), "tripped")
])
def test_titles_name_the_kind_of_flow(ogive, options, kind):
    folder = ogive(*CASE, *options).folder
    for drawer in draw_history, draw_grid:
        _, figure = next(iter(drawer.draw(load(folder))))
        assert f", {kind}" in figure.texts[0].get_text()
    (folder / "summary.json").unlink()  # as in a run that is still going
    assert f", {kind}" in load(folder).title
