"""A wing's file as people write it gives the clean table's grid, or is refused with its row."""

import math

import numpy as np
import pytest
from pytest import approx

import theory
from planforms import random_wings, table
from runs import message

HEADER = "y,x,z,chord,twist,section\n"
ROWS = "0,0,0,2,3,naca2412\n1.5,0.5,0.1,1.25,1,naca2412\n4,1.5,0.5,0.5,-1.5,naca0009\n"
CLEAN = HEADER + ROWS
AVL_HEAD = "A wing\n0.3\n0 0 0\n9.25 1.3 8\n0.7 0 0.1\n"
AVL = AVL_HEAD + """SURFACE\nWing\n8 1.0\nYDUPLICATE\n0
SECTION\n0 0 0 2 3\nNACA\n2412
SECTION\n0.5 1.5 0.1 1.25 1\nNACA\n2412
SECTION\n1.5 4 0.5 0.5 -1.5\nNACA\n0009
"""
LINES = ROWS.splitlines(keepends=True)
MIXED_UNITS = f"""0,0,0,2,{math.radians(3)},naca2412
1500,50,0.1,1.25,{math.radians(1)},naca2412
4000,150,0.5,0.5,{math.radians(-1.5)},naca0009
"""

FORMS = {
    "no header": ROWS,
    "spreadsheet": ("Wing B;;;\r\n\r\n" + CLEAN.replace(",", ";").replace(".", ",")
                    .replace("\n", ";\r\n")).encode("utf-16"),
    "blanks": "# y x z chord twist section\n" + ROWS.replace(",", "   ").replace("naca", "NACA "),
    "brackets": CLEAN.replace("-1.5", "(1.5)"),
    "digits alone": CLEAN.replace("naca", ""),
    "absent files": CLEAN.replace("naca2412", "NACA 2412.dat"),
    "tip first": HEADER + "".join(LINES[::-1]),
    "left half": HEADER + "".join("-" + line for line in LINES),
    "both halves": HEADER + "".join("-" + line for line in LINES[:0:-1]) + ROWS,
    "span along z": CLEAN.replace("y,x,z", "z,x,y"),
    "panels apart": HEADER + "".join(LINES[:2] + LINES[1:]),
    "other names": "name,Span,Chord,Offset,Zle,Incidence,Airfoil,sweep\n"
                   "root,0,2,0,0,3,naca2412,18\nkink,1.5,1.25,0.5,0.1,1,naca2412,22\n"
                   "tip,4,0.5,1.5,0.5,-1.5,naca0009,\n",
    "units": "y (mm),x/cm,z_m,chord [m],twist (rad),section\n" + MIXED_UNITS,
    "units below": HEADER + "mm,cm,m,m,rad,-\n" + MIXED_UNITS,
    "avl": AVL,
    "avl by hand": AVL.replace("NACA\n", "naca ").replace("SECTION", "#---\nsect  ! next")
                      .replace("0 0 0 2 3", "0, 0, 0, 2., 3.  5 1.0 | Xle Yle"),
    "avl in parts": AVL_HEAD + """0.02\nBODY\nPod\n20 1\nBFIL\npod.dat
SURFACE\nInner\n8 1\nANGLE\n1\nSECTION\n0 0 0 2 2\nNACA\n2412\nCONTROL\nflap 1 0.7 0 0 0 1
SECTION\n0.5 1.5 0.1 1.25 0\nNACA\n2412
SURFACE\nTail\n8 1\nSECTION\n6 0 0 1 0\nSECTION\n6 1 0 1 0
SURFACE\nOuter\n8 1\nSCALE\n0.5 2.5 0.1\nTRANSLATE\n0.5 1.5 0.1
SECTION\n0 0 0 2.5 1\nNACA\n2412\nSECTION\n2 1 4 1 -1.5\nNACA\n9
"""}


@pytest.fixture
def grid(ogive, tmp_path):
    def run(text, *options, **how):
        path = tmp_path / "wing.txt"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return ogive("grid", "-wing", path, "-cells", "16x4x12", *options, **how)

    return run


def nodes(run):
    """Those on the wing's wall."""
    numbers = np.array((run.folder / "grid.xyz").read_text().split()[4:], float)
    return numbers.reshape(3, 13, 5, 17)[:, :9, 0]


def test_every_form_gives_the_clean_tables_wing(grid):
    """AVL's sections are normal to their panels, so their heights differ from a table's."""
    clean, avl = nodes(grid(CLEAN)), nodes(grid(AVL))
    assert avl[:2] == approx(clean[:2], abs=1e-9) and avl[2] == approx(clean[2], abs=1e-3)
    for name, text in FORMS.items():
        assert nodes(grid(text)) == approx(avl if "avl" in name else clean, abs=1e-9), name


def test_a_column_that_is_not_read_is_a_warning_unless_it_is_a_label(grid):
    [warning] = grid(CLEAN.replace("twist", "twsit")).summary["warnings"]
    assert "left out the columns twsit" in warning
    labelled = "name," + HEADER + "".join(f"row{n},{line}" for n, line in enumerate(LINES))
    assert grid(labelled).summary["warnings"] == []


def test_a_mark_that_may_group_thousands_is_a_warning(grid):
    for rows, doubtful in (('0;"2,000"\n6,000;100', True), ("0;2.000\n6.000;100", True),
                           ("0;2.000\n6.000;0.800", False), ("0;2.125\n6;1", False),
                           ("0;1.400\n3.000;1,5", True), ("0;1,400\n3,000;0,5", False)):
        found = grid(f"y;chord\n{rows}\n", "-body", "naca0012").summary
        assert ["thousands" in warning for warning in found["warnings"]] == [True] * doubtful


def test_an_avl_file_gives_its_sizes_and_says_what_is_left_out(grid):
    found = grid(FORMS["avl in parts"]).summary
    assert (found["reference_area"], found["reference_length"]) == (9.25, 1.3)
    assert found["moment_point"] == [0.7, 0, 0.1]
    assert found["not_modelled"] == ["Pod", "Tail"]
    for part in "undeflected: flap", "profile drag of 0.02", '"Outer" continues':
        assert part in found["notes"]


def test_sections_come_from_files_and_from_the_avl_file_itself(grid, tmp_path):
    points = "".join(f"{x:.8f} {y:.8f}\n" for x, y in theory.naca("0009"))
    (tmp_path / "airfoils").mkdir()
    (tmp_path / "airfoils" / "Tip.dat").write_text(points)
    clean = nodes(grid(AVL))
    for section in "AFILE\nC:\\planes\\TIP.DAT", "AFIL 0 1\nairfoils/Tip.dat", "AIRFOIL\n" + points:
        assert nodes(grid(AVL.replace("NACA\n0009", section))) == approx(clean, abs=1e-3)


@pytest.mark.parametrize("old, new, words", [
    ("1.25,1,", "-1.25,1,", "line 3: section 2: its chord is -1.25"),
    ("1.25,1,", "0,1,", "line 3: section 2: its chord is 0"),
    ("-1.5,", "-50,", "line 4: section 3: its twist of -50"),
    ("\n4,", "\n1,", "line 4: section 3: its y of 1 is inboard"),
    ("\n4,1.5,0.5", "\n1.5,1.5,0.1",
     "line 4: section 3: it has the same y as the previous section"),
    ("\n4,", "\n1.6,", "line 4: section 3: the panel that ends here has a dihedral of 76"),
    ("\n4,", "\n4000,", "line 4: section 3: the aspect ratio"),
    ("\n0,0", "\n-3,0", "line 2: section 1: the wing runs through y = 0"),
    ("naca0009", "clarky", "line 4: section 3: there is no file clarky"),
    ("naca0009", "naca2400", "line 4: section 3: NACA 2400 has no thickness"),
    ("0.5,0.1", "n/a,0.1", "has no number for x"),
    ("y,x,", "y,sweep,", "give a column x"),
    ("y,x,", "y,x_te,", "give a column x"),
    (",z,", ",dihedral,", "give a column z"),
    ("y,x,", "y/b,x,", "give a column y"),
    ("twist", "washout", "give a column twist"),
    ("".join(LINES[1:]), "", "a wing needs a root and a tip")])
def test_a_planform_that_cannot_be_meshed_is_refused(grid, old, new, words):
    assert words in message(grid(CLEAN.replace(old, new), expect=2))


@pytest.mark.parametrize("name, area", [("Hershey_AR10.avl", 10), ("geom_files/rectangle.avl", 2),
                                        ("geom_files/supra.avl", 1049.1), ("m6.csv", 2.3063)])
def test_public_wings_are_meshed(ogive, shared, name, area):
    """Half a thin wing's wall is a little more than the whole planform's area."""
    found = ogive("grid", "-wing", shared(f"wings/{name}"), "-cells", "32x8x24").summary
    assert found["wall_area"] == approx(1.025 * area, rel=0.015)
    assert ["Stab, Fin" in warning for warning in found["warnings"]] == [True] * ("supra" in name)


def test_random_planforms_have_no_folded_cell(ogive, tmp_path):
    for case in random_wings(15, seed=7):
        found = ogive("grid", "-wing", table(tmp_path / "wing.csv", case.rows), "-mach", case.mach,
                      "-cells", "32x12x24").summary
        assert found["wall_area"] == approx(1.04 * found["reference_area"], rel=0.04)
