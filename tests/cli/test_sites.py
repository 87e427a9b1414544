"""Other people's clusters: their Open MPI settings, shells, file systems and dotfiles."""

import ctypes.util
import os
import signal
import subprocess

import pytest

from harness import ENVIRONMENT, OGIVE, execute
from runs import ENDLESS, EXPLICIT, STEADY, outcome, state, wait_until

open_mpi_only = pytest.mark.skipif("Open MPI" not in execute(["mpirun", "--version"]).output,
                                   reason="needs Open MPI")
UNTUNED = ["env", "-u", "OMPI_MCA_pml", "-u", "OMPI_MCA_btl"]
SHOW_SETTINGS = "mpi_show_mca_params = enviro\n"


def tuning_under(site_file, folder, ranks=1, where=".openmpi/mca-params.conf", **env):
    """The Open MPI parameters that a run takes from its environment."""
    (folder / where).parent.mkdir(exist_ok=True)
    (folder / where).write_text(SHOW_SETTINGS + site_file)
    launcher = ["mpirun", "-n", ranks] if ranks > 1 else []
    run = execute([*UNTUNED, *launcher, OGIVE, "grid", "-body", "cylinder", "-cells", "8x4",
                   "-save", "off"], env={"HOME": str(folder), **env})
    return {line.split()[1].split("=")[0] for line in run.output.splitlines()
            if line.endswith("(environment)")}


@open_mpi_only
@pytest.mark.parametrize("ranks", [1, 2])
def test_a_tuning_never_overrides_the_site(tmp_path, ranks):
    assert "pml" in tuning_under("", tmp_path, ranks)
    for choice in ("pml = ob1,ucx", "btl = self,vader", "pml_ob1_priority=30  # ours"):
        assert not {"pml", "btl"} & tuning_under(choice, tmp_path, ranks)


@open_mpi_only
def test_a_site_file_is_found_wherever_it_is_named(tmp_path):
    file = "etc/openmpi-mca-params.conf"
    for env in ({"OPAL_SYSCONFDIR": str(tmp_path / "etc")},
                {"OMPI_MCA_mca_base_param_files": str(tmp_path / file)}):
        assert "pml" not in tuning_under("pml=ob1\nmtl=^ofi", tmp_path, where=file, **env)


@open_mpi_only
def test_a_site_that_requires_ucx_gets_it(tmp_path):
    if "pml: ucx" not in execute(["ompi_info", "--mca", "pml", "ucx"]).output:
        pytest.skip("this Open MPI has no UCX")
    site = ("pml = ucx\nbtl = ^self,vader,tcp,openib,uct,ofi\n"
            "pml_ucx_tls = any\npml_ucx_devices = any")
    assert "pml" not in tuning_under(site, tmp_path, 2, UCX_TLS="self,sm")


PTY_SHELL = {"SLURM_JOB_ID": "7", "SLURM_JOBID": "7", "SLURM_STEP_ID": "0", "SLURM_STEPID": "0",
             "SLURM_NODELIST": "localhost", "SLURM_STEP_NUM_TASKS": "1", "SLURM_PROCID": "0",
             "SLURM_PTY_PORT": "1"}


@pytest.mark.parametrize("words", ["-help", "-version", "solve -help", "exact normal -mach 2"])
def test_what_needs_no_mpi_does_not_start_it(words):
    alone = execute([OGIVE, *words.split()]).output
    broken_mpi = {**PTY_SHELL, "PMI_RANK": "0", "OMPI_MCA_pml": "absent"}
    assert execute([OGIVE, *words.split()], env=broken_mpi).output == alone
    assert execute(["mpirun", "-n", 2, OGIVE, *words.split()]).output == alone


def test_a_solve_runs_in_a_shell_from_srun(ogive):
    assert ogive("solve", *STEADY, env=PTY_SHELL).summary["status"] == "converged"


@pytest.mark.parametrize("ranks", [1, 2])
def test_checkpoints_are_safe_on_nfs(ogive, tmp_path, ranks):
    execute(["cc", "-shared", "-fPIC", "tests/support/file_system.c", "-o", tmp_path / "nfs.so"])
    run = ogive("solve", *EXPLICIT, "-steps", 3, "-checkpoint_every", 1, ranks=ranks,
                env={"LD_PRELOAD": str(tmp_path / "nfs.so")})
    names = [line for line in run.output.splitlines() if line.startswith(f"renamed {run.folder}")]
    assert sum("solution.h5" in name for name in names) == 3 and len(set(names)) == len(names)


@pytest.mark.parametrize("mpi_io", ["romio321", "ompio"])
def test_a_checkpoint_may_have_a_colon_in_its_name(ogive, tmp_path, mpi_io):
    whole, half = (ogive("solve", *EXPLICIT, "-steps", steps).folder for steps in (4, 2))
    (half / "solution.h5").rename(half / "at 12:30.h5")
    run = ogive("solve", "-restart", half / "at 12:30.h5", "-steps", 4, ranks=2,
                env={"OMPI_MCA_io": mpi_io})
    assert state(run.folder) == state(whole)


@pytest.mark.parametrize("nohup", [False, True])
def test_a_hang_up_is_ours_though_ucx_is_loaded(tmp_path, nohup):
    library = ctypes.util.find_library("ucs") or pytest.skip("UCX is not installed")
    words = ["env", "--default-signal=HUP", *["nohup"] * nohup, "env", f"LD_PRELOAD={library}",
             OGIVE, "solve", *ENDLESS, "-output", tmp_path]
    with subprocess.Popen(words, env=ENVIRONMENT, text=True, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        try:
            wait_until((tmp_path / "history.csv").exists)
            status = dict(line.split(":", 1) for line in open(f"/proc/{process.pid}/status"))
            assert bool(int(status["SigIgn"], 16) & 1) == nohup
            os.kill(process.pid, signal.SIGTERM if nohup else signal.SIGHUP)
            assert outcome(process, tmp_path).code == 5
        finally:
            process.kill()


@pytest.mark.parametrize("rival", ["-ts_max_time 0.001", "-ts_max_steps 2"])
def test_petscrc_does_not_override_the_command_line(ogive, tmp_path, rival):
    (tmp_path / ".petscrc").write_text(f"{rival}\n-ts_monitor\n")
    run = ogive("solve", *STEADY, "-stepper", "rk4", "-time", 0.02, env={"HOME": str(tmp_path)})
    assert run.summary["time"] == 0.02 and f"override {rival.split()[0]}" in run.output
    assert "also takes -ts_monitor" in run.output and "TS dt" in run.output


@pytest.mark.parametrize("command", [
    ["solve", *STEADY], ["solve", *STEADY, "-steps", 4], ["refine", *STEADY],
    ["sweep", *STEADY], ["march", "-body", "wedge", "-angle", 5, "-mach", 2],
    ["grid", "-body", "cylinder", "-cells", "16x8"]], ids=lambda words: words[0])
def test_save_off_writes_no_file(ogive, command):
    def results(run):
        return [line for line in run.output.splitlines() if line.startswith(("  cl", "  over"))]

    saved, unsaved = (ogive(*command, "-save", save, expect=(0, 3)) for save in ("on", "off"))
    assert not unsaved.folder.exists() and " in " + str(unsaved.folder) not in unsaved.output
    assert unsaved.code == saved.code and results(unsaved) == results(saved)
