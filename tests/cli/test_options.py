"""The command line and case files: what is accepted, and how the rest is refused."""

import json
import re

import pytest

from harness import OGIVE, ROOT, execute
from runs import AIRFOIL, STEADY, message

QUICK = ["-cells", "16x8", "-steps", "1", "-tolerance", "0"]

BAD_COMMANDS = [
    ("slove -mach 1", "did you mean solve?"),
    ("solve -body naca0012 -mahc 0.8", "did you mean -mach?"),
    ("solve -body naca0012 -mach 0.8 -aoa 2", "did you mean -alpha?"),
    ("solve -body naca0012 mach 0.8", "did you mean -mach?"),
    ("solve -body naca0012 \u2013mach 0.8", "did you mean -mach?"),
    ("solve -body naca0012 -mach", "-mach: a value is missing"),
    ("solve -body naca0012 -mach -alpha 1", "-mach: a value is missing"),
    ("solve -body naca0012 -mach nan", "not a finite number"),
    ("solve -body naca0012 -mach 1e999", "not a finite number"),
    ("solve -body naca0012 -mach 0,8", "decimals take a point"),
    ("solve -body naca0012 -mach -0.8", "out of range"),
    ("solve -body naca0012 -mach 0.8 -mach 0.7", "given twice"),
    ("solve -body naca0012 -mach 0.8 0.9", "'0.9'"),
    ("solve -body naca0012 -mach 0.8 -gamma 1", "out of range"),
    ("solve -body naca0012 -mach 0.8 -steps 99999999999999999999", "out of range"),
    ("solve -body naca0012 -mach 0.8 -steps 1.5", "not a whole number"),
    ("solve -body naca0012 -mach 0.8 -scheme stegerwarming", "did you mean steger-warming?"),
    ("solve -body naca0012 -mach 0.8 -cells 64", "as in 64x64"),
    ("solve -body naca0012 -mach 0.8 -cells 64x2", "out of range"),
    ("solve -body naca0012 -mach 0.8 -cells 65536x65536", "over the limit"),
    ("solve -body naca0012 -mach 0.8 -walltime soon", "H:MM:SS"),
    ("solve -body naca0012", "-mach"),
    ("solve -mach 0.8", "-body"),
    ("solve missing.yaml", "missing.yaml"),
    ("solve -body missing.dat -mach 0.8", "missing.dat"),
    ("solve -body naca0012 -mach 0.8 -restart missing.h5", "missing.h5"),
    ("solve -body naca0012 -grid a.xyz -mach 0.8", "not both"),
    ("solve -body naca0012 -mach 0.8 -cells 64x16x8", "takes two counts"),
    ("solve -wing a.csv -mach 0.8 -cells 64x16", "three counts"),
    ("solve -wing a.csv -mach 0.8 -stations 0.5,0.2,0.5", "listed twice"),
    ("solve -wing a.csv -mach 0.8 -body sphere", "names the default section"),
    ("solve -wing a.csv -mach 0.8 -grid a.xyz", "either wing or grid"),
    ("march -body butler -mach 3.5 -cells 16x16x16", "one count or two"),
    ("solve -grid a.xyz -cells 64x64 -mach 0.8", "-cells"),
    ("solve -body naca0012 -mach 0.8 -alpha 1 -cl 0.3", "not both"),
    ("solve -body naca0012 -mach 0.8 -angle 2", "use alpha"),
    ("solve -body naca0012 -mach 0.8 -time 1", "-stepper rk4"),
    ("solve -body naca0012 -mach 0.8 -scheme jst -order 1", "second order only"),
    ("solve -body naca0012 -mach 0.8 -pressure 1e5", "temperature"),
    ("solve -body naca0012 -mach 0.8 -altitude 0 -temperature 300", "either altitude"),
    ("solve -body naca0012 -mach 0.8 -stations 1", "only a wing has"),
    ("solve -body wedge -mach 2", "-angle"),
    ("sweep -body naca0012 -mach 0.5 -alpha 1,1", "twice"),
    ("sweep -body naca0012 -mach 0.5 -slice 0/4", "K from 1 to N"),
    ("refine -body naca0012 -mach 0.5 -cells 50x50", "multiples of 4"),
    ("solve -body naca0012 -mach 0.8 -stepper newton -ksp_rtl 0.1", "did you mean -ksp_rtol?"),
    ("solve -body naca0012 -mach 0.8 -snes_moniter", "did you mean -snes_monitor?"),
    ("solve -body naca0012 -mach 0.8 -pc_type asm -pc_asm_overlp 2", "mean -pc_asm_overlap?"),
    ("solve -body naca0012 -mach 0.8 -ksp_gmres_restrat 9", "did you mean -ksp_gmres_restart?"),
    ("solve -body naca0012 -mach 0.8 -kps_type cg", "did you mean -ksp_type?"),
    ("solve -body naca0012 -mach 0.8 -log_veiw", "did you mean -log_view?"),
    ("solve -body naca0012 -mach 0.8 -ksp_type gmrs", "did you mean gmres?"),
    ("solve -body naca0012 -mach 0.8 -ksp_rtol small", "-ksp_rtol"),
    ("solve -body naca0012 -mach 0.8 -ksp_rtol nan", "not a finite number"),
    ("solve -body naca0012 -mach 0.8 -ksp_monitor -ksp_rtol", "a value is missing"),
    ("solve -body naca0012 -mach 0.8 -ksp_max_it 4294967297", "too large"),
    ("solve -body naca0012 -mach 0.8 -ts_type rk -ts_rk_type 44", "-ts_rk_type"),
    ("solve -body naca0012 -mach 0.8 -stepper newton -ts_type rk", "-stepper rk4"),
    ("solve -body naca0012 -mach 0.8 -options_file missing.txt", "missing.txt"),
]


@pytest.mark.parametrize("command, phrase", BAD_COMMANDS)
def test_bad_input_gets_one_message_and_touches_nothing(ogive, command, phrase):
    run = ogive(*command.split(), expect=2)
    assert phrase in message(run) and run.output.count("\n") <= 2
    assert not list(run.folder.glob("[!.]*"))


@pytest.mark.parametrize("words", [["-mahc", 1], [*STEADY, "-ksp_rtl", 1],
                                   ["-body", "missing.dat", "-mach", 1]])
def test_many_ranks_give_one_message(ogive, words):
    assert message(ogive("solve", *words, ranks=3, expect=2))


def test_a_file_that_one_rank_cannot_see_stops_them_all(tmp_path):
    (tmp_path / "here").mkdir()
    (tmp_path / "here" / "case.yaml").write_text("body: naca0012\nmach: 0.5\n")
    rank = [OGIVE, "solve", "case.yaml"]
    run = execute(["mpirun", "-n", 1, "--wdir", tmp_path / "here", *rank,
                   ":", "-n", 1, "--wdir", tmp_path, *rank], expect=[2], timeout=60)
    assert "case.yaml" in message(run)


def test_one_rank_out_of_memory_stops_them_all(tmp_path):
    rank = [OGIVE, "solve", "-body", "cylinder", "-mach", 0.3, "-cells", "1536x1024", "-steps", 1,
            "-output", tmp_path]
    run = execute(["mpirun", "-n", 1, *rank, ":", "-n", 1, "prlimit", "--as=700000000", *rank],
                  expect=[1], timeout=60)
    assert "memory" in message(run)


def test_a_grid_beyond_the_memory_is_refused(ogive):
    run = ogive("solve", "-body", "cylinder", "-mach", 2, "-cells", "16384x16384", "-stepper",
                "newton", expect=2)
    assert "GB of memory" in message(run)


def test_a_folded_grid_is_refused(ogive):
    grid = ogive("grid", "-body", "cylinder", "-cells", "16x8").folder / "grid.xyz"
    words = grid.read_text().split()
    node = 3 + 3 * 17 + 5
    words[node] = str(-5 * float(words[node]) + 40)
    grid.write_text("1\n17 9\n" + "\n".join(words[3:]) + "\n")
    for command in (["grid"], ["solve", "-mach", 0.5]):
        assert "cell" in message(ogive(*command, "-grid", grid, expect=2))


def test_sound_petsc_options_pass_through(ogive):
    run = ogive("solve", *STEADY, "-steps", 2, "-tolerance", 0, "-ts_type", "rk", "-ts_rk_type",
                "3bs", "-ts_monitor", "-log_view", "-sub_pc_factor_levels", 1, "-malloc_debug")
    assert "ERROR" not in run.output
    assert "2 TS dt" in run.output and "OgiveIO" in run.output
    assert "-sub_pc_factor_levels had no effect" in run.output
    assert run.summary["options"]["ts_rk_type"] == "3bs"


def test_help_and_version_print_once():
    for words in (["-version"], ["--help"], ["solve", "-mach", "1", "-help"]):
        alone = execute([OGIVE, *words]).output
        assert "ogive" in alone
        assert execute(["mpirun", "-n", 2, OGIVE, *words]).output == alone


def test_the_manual_and_the_summary_list_every_option(ogive):
    table = execute([OGIVE, "help", "options"]).output
    assert table in (ROOT / "docs" / "options.md").read_text(), "run `make manual`"
    listed = re.findall(r"^  -(\w+) ", execute([OGIVE, "solve", "-help"]).output, re.MULTILINE)
    options = ogive("solve", *AIRFOIL, "-mach", 0.5).summary["options"]
    assert list(options) == listed
    assert options["scheme"] != "auto" and options["steps"] == 3000


CASE = "# Fl\u00fcgel\nbody: naca2412\nmach: 0.6\nalpha: -1.5\nscheme: hllem\n"
SAVED_AS = {
    "plain": CASE.encode(),
    "bom": CASE.encode("utf-8-sig"),
    "utf-16": CASE.replace("\n", "\r\n").encode("utf-16"),
    "code page": CASE.encode("cp1252"),
    "old mac": CASE.replace("\n", "\r").encode(),
    "capitals": CASE.upper().encode(),
    "tabs": CASE.replace(": ", ":\t").replace("\n", "\t\n").encode(),
    "no-break spaces": CASE.replace(": ", ":\u00a0").encode(),
    "null": (CASE + "restart: ~\nwalltime: null\n").encode(),
    "json": json.dumps(dict(body="naca2412", mach=0.6, alpha=-1.5, scheme="hllem")).encode(),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_case_file_reads_however_it_was_saved(ogive, tmp_path, form):
    (tmp_path / "case.yaml").write_bytes(SAVED_AS[form])
    options = ogive("solve", tmp_path / "case.yaml", *QUICK).summary["options"]
    assert [options["body"].lower(), options["mach"], options["alpha"], options["scheme"]] == [
        "naca2412", 0.6, -1.5, "hllem"]


@pytest.mark.parametrize("text, phrase", [
    ("body: naca0012\n\nmahc: 0.8\n", "line 3: mahc: unknown key; did you mean mach?"),
    ("mach: 0.8\nbody: naca0012\nMach: 0.7\n", "line 3: mach: duplicate key, first set on line 1"),
    ("body: naca0012\nmach:\n", "line 2: mach: a value is missing"),
    ("body: naca0012\nmach: .nan\n", "line 2: mach"),
    ("body: naca0012\nmach 0.8\nalpha: 1\n", "line 2"),
    ("body: naca0012\nflow:\n  mach: 0.8\n", "line 3: a case file is flat"),
    ("body: naca0012\nmach: 0.8\n---\nmach: 0.9\n", "line 3: a second document"),
    ("body: naca0012\nmach: 0.8\ntime: 2\n", "line 3: time"),
    ("body: naca0012\nmach: 0.8\nksp_rtl: 2\n", "line 3: ksp_rtl"),
    ("NACA 0012\n1.0 0.0\n0.5 0.05\n", "goes after -body"),
])
def test_a_faulty_case_file_is_refused_with_its_line(ogive, tmp_path, text, phrase):
    (tmp_path / "case.yaml").write_text(text)
    found = message(ogive("solve", tmp_path / "case.yaml", expect=2))
    assert "case.yaml" in found and phrase in found


def test_the_command_line_wins_in_any_order(ogive, tmp_path):
    case = tmp_path / "case.yaml"
    case.write_text(CASE)
    for words in ([case, "--mach=0.3"], ["--mach", 0.3, case]):
        summary = ogive("solve", *words, *QUICK).summary
        assert (summary["mach"], summary["alpha"]) == (0.3, -1.5)


def test_paths_in_a_case_file_start_from_its_folder(ogive, tmp_path):
    folder = tmp_path / 'a "<case>" & \u00e9'
    ogive("grid", "-body", "cylinder", "-cells", "16x8", folder=folder / "grids")
    (folder / "case.yaml").write_text("grid: grids\\grid.xyz\nmach: 0.3\noutput: out\n")
    execute([OGIVE, "solve", folder / "case.yaml", "-steps", 1, "-tolerance", 0])
    summary = json.loads((folder / "out" / "summary.json").read_text())
    assert summary["options"]["grid"] == str(folder / "grids" / "grid.xyz")
