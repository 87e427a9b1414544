"""What a CGNS file says of its boundaries and units is used, or else warned of."""

import h5py
import numpy as np
import pytest
from pytest import approx

from grid_files import (Thickness, add_node, assert_sound, c_grid, cgns, duct, replace_data,
                        sides_taken, with_sides)
from grid_files_3d import nozzle

BRIEF = ("-mach", 0.3, "-stepper", "rk4", "-steps", 10, "-tolerance", 0)
VISCOUS = (*BRIEF, "-reynolds", 500, "-turbulence", "laminar", "-temperature", 250)
FLOOR, LID, OUTLET = (f"ZoneBC/bc{number}" for number in (3, 4, 1))  # of duct()


def file_warnings(run):
    return [line for line in run.output.splitlines()
            if "warning" in line.lower() and "the file" in line]


def add_units(node, length="Meter", temperature="Kelvin", data_class="Dimensional"):
    add_node(node, "DataClass", "DataClass_t", data_class)
    words = "".join(w.ljust(32) for w in ("Kilogram", length, "Second", temperature, "Radian"))
    add_node(node, "DimensionalUnits", "DimensionalUnits_t",
             np.frombuffer(words.encode(), "i1").reshape(5, 32))


def add_data(boundary, name, values, kind="DirichletData", label="BCDataSet_t"):
    data_set = add_node(boundary, "set", label, boundary[" data"][()])
    return add_node(add_node(data_set, kind, "BCData_t"), name, "DataArray_t",
                    np.atleast_1d(values).astype(float))


def add_reference(base, name, value):
    add_node(add_node(base, "ReferenceState", "ReferenceState_t"), name, "DataArray_t",
             np.float64([value]))


def add_boundary(zone, name, kind, low, high):
    add_node(add_node(zone["ZoneBC"], name, "BC_t", kind), "PointRange", "IndexRange_t",
             np.int32([low, high]))


def types_in(path):
    with h5py.File(path) as file:
        return {name: node[" data"][()].tobytes().decode()
                for name, node in file["Base/Zone/ZoneBC"].items()}


@pytest.fixture
def edited(tmp_path):
    return lambda edit, *how, **more: cgns(tmp_path / "edited.cgns", duct(), *how, edit=edit,
                                           **more)


@pytest.fixture
def plain(tmp_path):
    return cgns(tmp_path / "plain.cgns", duct())


def test_an_inviscid_wall_slips_and_is_written_so(ogive, edited, plain):
    path = edited(lambda base, zone: replace_data(zone[LID], "BCWallInviscid"))
    run = ogive("solve", "-grid", path, *VISCOUS, "-format", "cgns")
    named = ogive("solve", "-grid", plain, *VISCOUS, "-boundaries", "jmax=slip")
    assert run.summary["cd"] == named.summary["cd"]
    assert run.summary["cd"] < 0.8 * ogive("solve", "-grid", plain, *VISCOUS).summary["cd"]
    assert types_in(run.folder / "solution.cgns").items() >= {
        "wall_4": "BCWallViscousHeatFlux", "slip_5": "BCWallInviscid"}.items()


def test_inviscid_flow_takes_all_walls_alike(ogive, edited, plain):
    path = edited(lambda base, zone: add_boundary(zone, "rear", "BCWallInviscid", [15, 1], [25, 1]))
    runs = [ogive("solve", "-grid", *grid, *BRIEF) for grid in (
        [path], [plain], [plain, "-boundaries", "jmax=slip"])]
    signatures = set()
    for run in runs:
        with h5py.File(run.folder / "solution.h5") as file:
            signatures.add(int(file.attrs["boundaries"]))
    assert len(signatures) == 1 and sides_taken(runs[0]) == sides_taken(runs[1])


def test_the_walls_of_ogives_own_grids_can_be_no_slip(ogive):
    path = ogive("grid", "-body", "naca0012", "-cells", "32x16", "-format", "cgns").folder
    path /= "grid.cgns"
    assert types_in(path)["wall_3"] == "BCWall"
    with h5py.File(path, "r+") as file:  # as earlier releases wrote it
        replace_data(file["Base/Zone/ZoneBC/wall_3"], "BCWallInviscid")
    assert ogive("solve", "-grid", path, *VISCOUS).summary["cd_friction"] > 0.01
    with h5py.File(path, "r+") as file:
        del file["Base/DataClass"]
    run = ogive("solve", "-grid", path, *VISCOUS)
    assert run.summary["cd_friction"] == 0 and "none has friction" in run.output


def in_units(name, value):
    def edit(base, wall):
        add_data(wall, "Temperature", value)
        if name:
            add_units(wall.parent, temperature=name)

    return edit


def over_the_free_stream(base, wall):
    add_units(base, data_class="NormalizedByUnknownDimensional")
    add_reference(base, "Temperature", 2.5)
    add_data(wall, "Temperature", [4] * 19)


def converted(base, wall):
    array = add_data(wall, "Temperature", 1.5)
    add_units(array, data_class="NormalizedByDimensional")
    add_node(array, "DataConversion", "DataConversion_t", np.float32([200, 100]))


def by_family(base, wall):
    replace_data(wall, "FamilySpecified")
    if "hot" not in base:
        add_data(add_node(add_node(base, "hot", "Family_t"), "FamBC", "FamilyBC_t",
                          "BCWallViscousIsothermal"), "Temperature", 400,
                 label="FamilyBCDataSet_t")
    add_node(wall, "FamilyName", "FamilyName_t", "hot")


@pytest.mark.parametrize("edit", [
    in_units(None, 400), in_units("Celsius", 126.85), in_units("Rankine", 720),
    in_units("Fahrenheit", 260.33), over_the_free_stream, converted, by_family])
def test_an_isothermal_wall_has_the_files_temperature(ogive, edited, edit):
    def heat(base, zone):
        replace_data(zone[FLOOR], "BCWallViscousIsothermal")
        edit(base, zone[FLOOR])

    run = ogive("solve", "-grid", edited(heat), *VISCOUS)
    surface = np.genfromtxt(run.folder / "surface.csv", delimiter=",", names=True)
    assert surface["temperature"][:18] == approx(400, rel=1e-9)
    assert surface["temperature"][18:].max() < 270 and not file_warnings(run)


def test_data_survive_writing_and_options_override_them(ogive, edited, plain):
    def edit(base, zone):
        for wall in FLOOR, LID:
            replace_data(zone[wall], "BCWallViscous")
            add_data(zone[wall], "Temperature", 400)
        add_reference(base, "Pressure", 1e5)
        add_data(zone[OUTLET], "Pressure", 98e3)

    path, given = edited(edit), ("-wall_temperature", 400, "-back_pressure", 0.98)
    expected = ogive("solve", "-grid", plain, *VISCOUS, *given).summary["cd"]
    run = ogive("solve", "-grid", path, *VISCOUS, "-format", "cgns")
    assert run.summary["cd"] == approx(expected, rel=1e-12)
    assert [(part.get("wall_temperature"), part.get("back_pressure"))
            for part in run.summary["boundaries"][1:4]] == [(None, 0.98), (None, None), (400, None)]
    for written in (run.folder / "solution.cgns",
                    ogive("grid", "-grid", path, "-format", "cgns").folder / "grid.cgns"):
        assert_sound(written)
        again = ogive("solve", "-grid", written, *VISCOUS)
        assert again.summary["cd"] == approx(expected, rel=1e-12)
    given = ("-wall_temperature", 300, "-back_pressure", 1)
    run = ogive("solve", "-grid", path, *VISCOUS, *given)
    assert run.summary["cd"] == ogive("solve", "-grid", plain, *VISCOUS, *given).summary["cd"]
    assert len(file_warnings(run)) == 1


def varying(base, zone):
    replace_data(zone[FLOOR], "BCWallViscousIsothermal")
    add_data(zone[FLOOR], "Temperature", np.linspace(300, 400, 19))


@pytest.mark.parametrize("edit, words", [
    (lambda base, zone: replace_data(zone[FLOOR], "BCWallViscousIsothermal"), "as adiabatic"),
    (varying, "variation of Temperature"),
    (lambda base, zone: add_data(zone[FLOOR], "NormalHeatFlux", 5, "NeumannData"), "HeatFlux"),
    (lambda base, zone: add_data(zone[FLOOR], "VelocityX", 3), "not used: VelocityX"),
    (lambda base, zone: add_data(zone[OUTLET], "Pressure", 9e4), "not used: Pressure"),
    (lambda base, zone: add_data(zone["ZoneBC/bc0"], "Mach", 0.5), "not used: Mach"),
    (lambda base, zone: replace_data(zone[OUTLET], "BCExtrapolate"), "solved as an outlet"),
    (lambda base, zone: add_boundary(zone, "vane", "BCWall", [5, 4], [9, 4]), "covers no faces"),
    (lambda base, zone: add_node(zone, "spin", "RotatingCoordinates_t"), "RotatingCoordinates"),
    (lambda base, zone: base.file.copy(base, "Other"), "only the one named Base"),
    (lambda base, zone: add_data(zone[FLOOR], "NormalHeatFlux", 0, "NeumannData"), None),
])
def test_what_is_not_used_is_warned_of(ogive, edited, edit, words):
    said = file_warnings(ogive("solve", "-grid", edited(edit), *VISCOUS))
    assert [words in line for line in said] == [True] * bool(words)


def test_a_type_with_no_meaning_is_warned_of_unless_it_is_overridden(ogive, tmp_path):
    path = cgns(tmp_path / "c.cgns", c_grid(),
                edit=lambda base, zone: replace_data(zone["ZoneBC/bc3"], "BCNeumann"))
    assert "bc3 (BCNeumann)" in file_warnings(ogive("grid", "-grid", path))[0]
    assert not file_warnings(ogive("grid", "-grid", path, "-boundaries", "jmin=wall"))


@pytest.mark.parametrize("name", ["/Base/Plate/Skin", "Plate/Skin", "Base/Plate/Skin", "Rivet",
                                  "/Base/Plate/Skin/A name as long as they may be/Rivet"])
def test_a_family_is_found_by_its_path(ogive, edited, name):
    def edit(base, zone):
        for outer, kind in ("Inlet", "BCSymmetryPlane"), ("Plate", "BCWallViscous"):
            skin = add_node(add_node(base, outer, "Family_t"), "Skin", "Family_t")
            add_node(skin, "FamBC", "FamilyBC_t", kind)
        add_node(add_node(skin, "A name as long as they may be", "Family_t"), "Rivet", "Family_t")
        replace_data(zone[FLOOR], "FamilySpecified")
        add_node(zone[FLOOR], "FamilyName", "FamilyName_t", name)

    assert sides_taken(ogive("grid", "-grid", edited(edit))) == duct().names()


@pytest.mark.parametrize("shape", ["2D", "thin", "3D"])
def test_a_point_list_may_have_pieces_on_several_sides(ogive, tmp_path, shape):
    floor = [("wall", 4), ("symmetry", 9), ("wall", 24)]
    flat = with_sides(duct().nodes, "inlet", "outlet", floor, "wall")
    block = nozzle() if shape == "3D" else flat
    thickness = Thickness(index=0) if shape == "thin" else None

    def merge(base, zone):
        walls = [name for name, node in zone["ZoneBC"].items()
                 if b"Wall" in node[" data"][()].tobytes()]
        points = np.concatenate([zone[f"ZoneBC/{name}/PointList/ data"] for name in walls])
        replace_data(zone[f"ZoneBC/{walls[0]}/PointList"], points[::-1])
        for name in walls[1:]:
            del zone["ZoneBC"][name]

    path = cgns(tmp_path / "list.cgns", block, thickness, style="list", edit=merge)
    assert sides_taken(ogive("grid", "-grid", path)) == (
        block.names(thickness.letters) if thickness else block.names())


def test_conditions_that_vary_along_a_thin_blocks_span_make_it_3d(ogive, edited):
    def rear_half(kind):
        return edited(lambda base, zone: add_boundary(zone, "half", kind, [7, 1, 4], [25, 1, 6]),
                      Thickness(planes=6))

    assert ogive("grid", "-grid", rear_half("BCWallViscous")).summary["cells"] == "24x8"
    run = ogive("solve", "-grid", rear_half("BCSymmetryPlane"), *VISCOUS)
    assert "part of the span" in file_warnings(run)[0] and sides_taken(run) == duct().names()
    run = ogive("grid", "-grid", rear_half("BCSymmetryPlane"), "-boundaries",
                "kmin=symmetry,kmax=symmetry")
    assert sides_taken(run)["jmin:7-25:1-4"] == "wall"


def test_no_slip_end_walls_of_a_thin_block_are_warned_of(ogive, edited):
    path = edited(lambda base, zone: add_boundary(zone, "side", "BCWall", [1, 1, 2], [25, 9, 2]),
                  Thickness())
    assert "end plane" in file_warnings(ogive("solve", "-grid", path, *VISCOUS))[0]
    assert not file_warnings(ogive("solve", "-grid", path, *BRIEF))


@pytest.mark.parametrize("where, unit, metres", [
    ("/Base", "Millimeter", 1e-3), ("GridCoordinates", "Inch", 0.0254)])
def test_the_unit_of_length_reaches_the_forces(ogive, tmp_path, where, unit, metres):
    flow = (*BRIEF, "-alpha", 3, "-altitude", 0)
    plain = cgns(tmp_path / "plain.cgns", c_grid())
    path = cgns(tmp_path / "units.cgns", c_grid(),
                edit=lambda base, zone: add_units(zone[where], length=unit))
    written = ogive("grid", "-grid", path, "-format", "cgns").folder / "grid.cgns"
    assert_sound(written)
    for option, grid in ("-grid", path), ("-grid", written), ("-body", path):
        cells = ("-cells", "32x16") if option == "-body" else ()
        lifts = [ogive("solve", option, file, *flow, *cells).summary["lift"]
                 for file in (grid, plain)]
        assert lifts[0] == approx(metres * lifts[1], rel=1e-9) and lifts[0] > 0


@pytest.mark.parametrize("case", [
    ("-body", "naca0012", "-cells", "32x16"), ("-body", "sphere", "-cells", "32x16"),
    ("-body", "naca0012", "-cells", "32x32", "-reynolds", 1e5), ("-grid", nozzle()),
    ("-grid", with_sides(duct().nodes, "periodic", "periodic", "wall", "wall"))],
    ids=["2D", "axisymmetric", "turbulent", "3D", "periodic"])
def test_each_kind_of_file_passes_cgnscheck(ogive, tmp_path, case):
    if case[0] == "-grid":
        case = ("-grid", cgns(tmp_path / "given.cgns", case[1]))
    assert_sound(ogive("grid", *case, "-format", "cgns").folder / "grid.cgns")
    assert_sound(ogive("solve", *case, *BRIEF, "-format", "cgns").folder / "solution.cgns")
