"""The picture `heating`, drawn from tables whose values the tests choose."""

import json

import numpy as np
import pytest

from ogive_plot import draw_heating, load
from runs import plot

X = np.linspace(0.01, 1, 20)
COLUMNS = {"temperature": 500 + 20 * X, "heat_flux": 3e4 / np.sqrt(X), "stanton": 2e-3 / np.sqrt(X)}


def run_with(folder, columns, x=X, y=0 * X, **options):
    summary = {"command": "solve", "status": "converged", "mach": 6, "reynolds": 1e5,
               "options": {"body": "plate", **options}}
    (folder / "summary.json").write_text(json.dumps(summary))
    table = {"x": x, "y": y, "cp": 0 * X, "cf": 1e-3 + 0 * X, "y_plus": 1 + 0 * X, **columns}
    np.savetxt(folder / "surface.csv", np.transpose(list(table.values())), delimiter=",",
               header=",".join(table), comments="")
    return load(folder)


def panel_of(run):
    (name, figure), = draw_heating.draw(run)
    assert name == "heating"
    return figure.axes[0]


@pytest.mark.parametrize("names, wall_temperature, drawn, label, title", [
    ("temperature heat_flux stanton", 300, "heat_flux", "W/m", "wall at 300 K, peak 3e+05 W/m$^2$"),
    ("temperature stanton", 300, "stanton", "Stanton", "wall at 300 K, peak 0.02"),
    ("temperature heat_flux", None, "temperature", ", K", "adiabatic wall, peak 520 K"),
    ("temperature", None, "temperature", ", K", "adiabatic wall, peak 520 K")])
def test_the_wall_condition_chooses_the_curve(tmp_path, names, wall_temperature, drawn, label,
                                              title):
    columns = {name: COLUMNS[name] for name in names.split()}
    panel = panel_of(run_with(tmp_path, columns, wall_temperature=wall_temperature))
    assert panel.lines[0].get_xydata() == pytest.approx(np.c_[X, COLUMNS[drawn]])
    assert label in panel.get_ylabel() and panel.get_title() == title


@pytest.mark.parametrize("flux, scale", [(X**-2, "log"), (1 / X - 2, "linear"), (-X**-2, "linear")])
def test_the_scale_shows_every_value(tmp_path, flux, scale):
    panel = panel_of(run_with(tmp_path, {"heat_flux": flux}, wall_temperature=300))
    low, high = panel.get_ylim()
    assert panel.get_yscale() == scale and low < flux.min() and flux.max() < high


def test_a_flat_face_is_drawn_against_y(tmp_path):
    panel = panel_of(run_with(tmp_path, COLUMNS, x=0.1 * X, y=X, wall_temperature=300))
    assert panel.lines[0].get_xdata() == pytest.approx(X)


def test_the_command_draws_it_only_if_the_table_has_a_column_for_it(tmp_path):
    plot(run_with(tmp_path, {}).folder)
    assert {path.stem for path in (tmp_path / "plots").iterdir()} == {"cp", "cf"}
    plot(run_with(tmp_path, COLUMNS, wall_temperature=300).folder, "--only", "heating")
    assert (tmp_path / "plots" / "heating.png").exists()
