"""A message gives advice that fits the command and the case."""

import pytest

from runs import message, plot

SECTION = ("-body", "naca0012", "-cells", "32x16", "-mach", 0.5)
LFS_POINTER = f"version https://git-lfs.github.com/spec/v1\noid sha256:{'0' * 64}\nsize 123456\n"


@pytest.mark.parametrize("command, option, value, advice", [
    ("sweep", "-reynolds", "1e6,2e6", "run one sweep for each"),
    ("sweep", "-cl", "0.1:0.5:0.1", "run one sweep for each"),
    ("sweep", "-order", "1,2", "run one sweep for each"),
    ("sweep", "-scheme", "jst,roe", "run one sweep for each"),
    ("solve", "-alpha", "0:4:1", "use ogive sweep"),
    ("solve", "-alpha", "1,5", "decimals take a point"),
    ("solve", "-reynolds", "1e6,2e6", "repeat the command"),
    ("solve", "-cells", "32x16,64x32", "repeat the command"),
    ("solve", "-body", "naca0012,naca2412", "repeat the command"),
    ("refine", "-alpha", "1,2", "repeat the command"),
    ("march", "-mach", "2,3", "repeat the command")])
def test_a_list_where_one_value_is_taken(ogive, command, option, value, advice):
    given = {**dict(zip(SECTION[::2], SECTION[1::2])), option: value}
    text = message(ogive(command, *(word for pair in given.items() for word in pair), expect=2))
    assert text.startswith(f"ogive: {option}: ") and advice in text
    assert ("use ogive sweep" in text) == (command == "solve" and option == "-alpha")


def test_advice_on_cells_lowers_no_count(ogive):
    run = ogive("solve", "-body", "cone", "-angle", 10, "-mach", 2, "-reynolds", 1e4, "-turbulence",
                "laminar", "-cells", "48x32", "-tolerance", 1e-4)
    assert "48x32 cells are too few" in run.output and "use 48x48 or more" in run.output


@pytest.mark.parametrize("reynolds, doubted", [(100, False), (300, True)])
def test_the_wake_of_a_sphere_is_steady_up_to_210(ogive, reynolds, doubted):
    run = ogive("solve", "-body", "sphere", "-mach", 0.2, "-reynolds", reynolds, "-turbulence",
                "laminar", "-cells", "32x32", "-tolerance", 1e-4)
    assert (run.table("surface.csv")["cf"] < 0).mean() > 0.2
    assert ("seldom steady" in run.output) == doubted


@pytest.mark.parametrize("arguments", [
    ("solve", "-mach", 2, "-body"), ("solve", "-mach", 2, "-axisymmetric", "-body"),
    ("march", "-mach", 2, "-body"), ("grid", "-grid"), ("grid", "-wing"), ("solve",),
    ("solve", "-restart"), ("solve", *SECTION, "-restart")])
def test_a_git_lfs_pointer_is_named(ogive, tmp_path, arguments):
    path = tmp_path / ("case.yaml" if len(arguments) == 1 else "large.dat")
    path.write_text(LFS_POINTER)
    assert f"{path} is a Git LFS pointer" in message(ogive(*arguments, path, expect=2))


def test_a_git_lfs_pointer_is_named_in_a_wing_and_in_pictures(ogive, tmp_path):
    (tmp_path / "solution.h5").write_text(LFS_POINTER)
    (tmp_path / "wing.csv").write_text("y,chord,section\n0,1,solution.h5\n3,1,solution.h5\n")
    assert "Git LFS pointer" in message(ogive("grid", "-wing", tmp_path / "wing.csv", expect=2))
    assert "Git LFS pointer" in plot(tmp_path, expect=2)
