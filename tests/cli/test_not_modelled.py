"""Every run says what its forces leave out, and which boundary layer it has."""

import pytest

SECTION = ("-body", "naca0012", "-cells", "32x16", "-mach", 0.5)
BRIEF = ("-steps", 1, "-tolerance", 0)
INVISCID = ["friction", "boundary-layer separation"]
HOT = "the stagnation temperature is"


def left_out(run):
    """The summary's list, which the console must print on one line."""
    names = run.summary["not_modelled"]
    lines = [line for line in run.output.splitlines() if line.startswith("Not modelled: ")]
    assert lines == ["Not modelled: " + ", ".join(names)] * bool(names)
    return names


@pytest.mark.parametrize("command", ["solve", "sweep"])
@pytest.mark.parametrize("options, heading, names", [
    ((), "inviscid", INVISCID),
    (("-reynolds", 5e3, "-turbulence", "laminar"), "laminar", ["turbulence"]),
    (("-reynolds", 6e6), "fully turbulent", ["laminar flow", "natural transition"]),
    (("-reynolds", 6e6, "-transition", 0.1), "tripped", ["natural transition"])])
def test_the_boundary_layer(ogive, command, options, heading, names):
    run = ogive(command, *SECTION, *options, *BRIEF)
    assert left_out(run) == names
    assert heading in run.output.splitlines()[0]


def test_a_refinement_and_a_grid(ogive):
    run = ogive("refine", *SECTION, "-levels", 3, "-steps", 1, expect=3)
    assert left_out(run) == INVISCID and "inviscid" in run.output.splitlines()[0]
    assert left_out(ogive("grid", *SECTION[:4])) == []
    assert left_out(ogive("grid", "-body", "ogive", "-mach", 2)) == ["base drag"]


@pytest.mark.parametrize("command, options, more", [
    ("march", ("-body", "cone", "-angle", 10), ["base drag"]),
    ("march", ("-body", "ogive"), ["base drag"]),
    ("march", ("-body", "wedge", "-angle", -5), []),
    ("march", ("-body", "diamond"), []),
    ("march", ("-body", "diamond", "-stations", 0.5), ["the body behind x = 0.5"]),
    ("solve", ("-body", "cone", "-angle", 10, "-cells", "32x16", *BRIEF), ["base drag"]),
    ("solve", ("-body", "sphere", "-domain", "forebody", "-cells", "32x16", *BRIEF),
     ["the body behind its shoulder", "base drag"])])
def test_parts_of_the_body(ogive, command, options, more):
    run = ogive(command, *options, "-mach", 3)
    assert left_out(run) == INVISCID + more
    assert "inviscid" in run.output


def test_a_blunt_trailing_edge_has_base_drag_only_in_viscous_flow(ogive, tmp_path):
    section, wing = tmp_path / "blunt.dat", tmp_path / "wing.csv"
    upper = [(x, 0.15 * x**0.5 * (1 - x) + 0.004 * x) for x in ((k / 30)**2 for k in range(31))]
    points = upper[::-1] + [(x, -y) for x, y in upper[1:]]
    section.write_text("".join(f"{x:.6f} {y:.6f}\n" for x, y in points))
    wing.write_text("y,chord,section\n0,1,blunt.dat\n3,1,blunt.dat\n")
    assert left_out(ogive("grid", "-body", section)) == ["base drag"]
    assert left_out(ogive("grid", "-body", section, "-reynolds", 1e6)) == []
    assert left_out(ogive("grid", "-wing", wing, "-cells", "32x8x12")) == ["base drag"]


@pytest.mark.parametrize("command", [("march",), ("solve", "-cells", "32x16", *BRIEF)])
@pytest.mark.parametrize("options, listed, kelvin", [
    (("-mach", 3, "-altitude", 0), False, None),
    (("-mach", 4), False, None),
    (("-mach", 10), True, None),
    (("-mach", 10, "-pressure", 100, "-temperature", 40), False, None),
    (("-mach", 10, "-pressure", 100, "-temperature", 200), True, 4200),
    (("-mach", 10, "-pressure", 100, "-temperature", 200, "-gamma", 1.667, "-gas_constant", 2077),
     True, None)])
def test_hot_air_is_warned_of_if_its_temperature_is_known(ogive, command, options, listed, kelvin):
    run = ogive(*command, "-body", "wedge", "-angle", 10, *options)
    assert ("real-gas effects" in left_out(run)) == listed
    warnings = [text for text in run.summary["warnings"] if HOT in text]
    assert [f"{HOT} {kelvin} K" in text for text in warnings] == [True] * bool(kelvin)


def test_routine_notes_share_a_line(ogive, tmp_path):
    path = tmp_path / "section.csv"
    path.write_text("x;y\n210;0\n110;8,5\n10;0\n110;-8,5\n210;0\n")
    run = ogive("march", "-body", path, "-mach", 2)
    notes = run.summary["notes"].splitlines()
    assert len(notes) >= 3 and run.output.splitlines()[0] == "; ".join(notes)
