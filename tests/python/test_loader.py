"""The Python loader and the curves that it draws, on folders written here with known values."""

import json

import h5py
import numpy as np
import pytest
from pytest import approx

from ogive_plot import RunError, draw_history, draw_polar, draw_refine, draw_surface, load


def folder(path, command, tables=None, datasets=None, **summary):
    (path / "summary.json").write_text(json.dumps(
        {"command": command, "status": "converged", "options": {}, **summary}))
    for name, text in (tables or {}).items():
        (path / f"{name}.csv").write_bytes(text.encode())
    if datasets:
        with h5py.File(path / "solution.h5", "w") as file:
            file.update(datasets)
    return load(path)


def curves(module, run):
    """Each labelled panel's lines, by picture and then by the panel's two labels."""
    return {name: {(panel.get_xlabel(), panel.get_ylabel()): panel.lines for panel in figure.axes}
            for name, figure in module.draw(run)}


def points(line):
    return line.get_xydata().tolist()


def test_a_field_is_derived_from_the_conserved_variables(tmp_path):
    x, y = np.meshgrid([0.0, 1, 3], [0.0, 2])
    state = {"density": 2, "momentum_x": 6, "momentum_y": -8, "energy": 25 + 32}
    datasets = {f"flow/{name}": np.full((1, 2), value, float) for name, value in state.items()}
    field = folder(tmp_path, "solve", datasets={"grid/x": x, "grid/y": y, **datasets},
                   gamma=1.25).field()
    found = [field.u, field.v, field.speed, field.pressure, field.pressure_ratio, field.mach]
    assert [array[0, 0] for array in found] == approx([3, -4, 5, 8, 10, np.sqrt(5)])
    assert np.ravel(field.centres()) == approx([0.5, 2, 1, 1])
    assert field.areas().ravel() == approx([2, 4]) and not field.periodic


def test_stations_come_in_order_with_their_pressure_ratio(tmp_path):
    values = {"grid/y": 2, "grid/z": 3, "flow/pressure": 4, "flow/mach": 5}
    run = folder(tmp_path, "march", gamma=1.25, datasets={
        f"stations/{number}/{name}": np.full((2, 2), float(value)) for number in (2, 10)
        for name, value in {"grid/x": number, **values}.items()})
    assert [[plane.x, plane.mesh.x[0, 0], plane.mesh.y[0, 0], plane.pressure_ratio[0, 0],
             plane.mach[0, 0]] for plane in run.stations()] == [[2, 2, 3, 5, 5], [10, 2, 3, 5, 5]]


def test_a_grids_first_index_runs_fastest(tmp_path):
    (tmp_path / "grid.xyz").write_text("1\n3 2\n0 1 2 3 4 5\n6 7 8 9 10 11\n")
    mesh = folder(tmp_path, "grid").mesh()
    assert (mesh.x.tolist(), mesh.y.tolist()) == ([[0, 1, 2], [3, 4, 5]], [[6, 7, 8], [9, 10, 11]])


@pytest.mark.parametrize("text", [
    "a,b,word\n1,,x\n2.5,-3e2,y\n", '\ufeff"a","b","word"\r\n1,nan,x\r\n\r\n2.5,-300,"y"',
    "a,b,word\n1,,x\n2.5,-300,y\n3,"], ids=["plain", "from a spreadsheet", "still being written"])
def test_a_table_reads_however_it_was_saved(tmp_path, text):
    table = folder(tmp_path, "solve", {"history": text}).table("history")
    assert list(table["a"]) == [1, 2.5] and list(table["word"]) == ["x", "y"]
    assert np.isnan(table["b"][0]) and table["b"][1] == -300


def test_a_newer_format_is_refused(tmp_path):
    run = folder(tmp_path, "solve", datasets={"grid/x": [0]})
    with h5py.File(tmp_path / "solution.h5", "r+") as file:
        file.attrs["format_version"] = 99
    with pytest.raises(RunError, match="newer Ogive"):
        run.field()


def test_the_pressure_plot_names_each_side_and_puts_suction_up(tmp_path):
    run = folder(tmp_path, "solve", {"surface": "x,y,cp\n1,-1,0.3\n0,0,1\n1,1,-0.5\n"}, mach=0.5,
                 cl=0.1, cd=0.02, cm=-0.003)
    lines = {line.get_label(): line for line in curves(draw_surface, run)["cp"]["", "$C_p$"]}
    assert points(lines["upper"]) == [[0, 1], [1, -0.5]]
    assert points(lines["lower"]) == [[1, 0.3], [0, 1]]
    assert lines["upper"].axes.yaxis_inverted()
    assert run.forces == "$C_L = 0.10000$,  $C_D = 0.02000$,  $C_M = -0.00300$"


def test_each_curve_lies_under_its_own_labels(tmp_path):
    cl, cd, cm = "$C_L$", "$C_D$", "$C_M$"
    table = ("mach,alpha,spacing,step,cl,cd,cm,residual,change_density,change_u,change_v,"
             "change_pressure,status\n" + "0.5,2,2,2,20,21,22,1,1,1,1,1,converged\n"
             "0.5,1,1,1,10,11,12,1,1,1,1,1,converged\n")
    run = folder(tmp_path, "sweep", dict.fromkeys(("polar", "refine", "history"), table))
    polar, alpha = curves(draw_polar, run)["polar"], r"$\alpha$, degrees"
    assert {labels: points(lines[0]) for labels, lines in polar.items()} == {
        (alpha, cl): [[1, 10], [2, 20]], (cd, cl): [[11, 10], [21, 20]],
        (alpha, cd): [[1, 11], [2, 21]], (alpha, cm): [[1, 12], [2, 22]]}
    for module, shown in ((draw_refine, (cl, cd, cm)), (draw_history, (cl, cd))):
        panels, = curves(module, run).values()
        found = {y: points(lines[0]) for (_, y), lines in panels.items()}
        for offset, label in enumerate(shown):
            assert found[label] == [[2, 20 + offset], [1, 10 + offset]]
