"""libogive inside a program that has MPI and a locale of its own."""

import pytest

from harness import BUILD, ROOT, execute


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    program = tmp_path_factory.mktemp("host") / "host"
    execute(["mpicc", "tests/support/host.c", f"-I{ROOT}/include", f"-L{BUILD}",
             f"-Wl,-rpath,{BUILD}",
             "-logive", "-o", program])
    return program


@pytest.mark.parametrize("petsc, ranks", [("before", 2), ("after", 2), ("never", 1)])
def test_the_host_finds_all_as_it_left_it(tmp_path, petsc, ranks):
    (tmp_path / ".petscrc").write_text("-ts_monitor\n")
    launcher = ["mpirun", "-n", ranks] if ranks > 1 else []
    run = execute(["env", "-u", "OMPI_MCA_pml", *launcher, BUILD / "tests" / "guest", petsc,
                   tmp_path / "run"], tmp_path / "run", timeout=60,
                  env={"HOME": str(tmp_path), "PETSC_OPTIONS": "-ts_view"})
    assert run.summary["steps"] > 1 and "TS " not in run.output


def test_ranks_outside_the_communicator_need_not_call(host, ogive, tmp_path):
    run = execute(["mpirun", "-n", 3, host, tmp_path], tmp_path, timeout=60, env={"LC_ALL": "C"})
    direct = ogive("sweep", "-body", "naca0012", "-cells", "32x16", "-mach", 0.5, "-alpha",
                   "0.5,1.5")
    assert run.summary["ranks"] == 2
    assert run.table("polar.csv")["cl"] == pytest.approx(direct.table("polar.csv")["cl"], abs=1e-6)


def test_a_decimal_comma_stays_the_hosts(host, tmp_path):
    if execute(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de"], expect=None).code:
        pytest.skip("this system cannot build a German locale")
    run = execute(["mpirun", "-n", 2, host, tmp_path / "run"], tmp_path / "run", timeout=60,
                  env={"LOCPATH": str(tmp_path), "LC_ALL": "de"})
    assert "the host's half is 0,5" in run.output
    assert list(run.table("polar.csv")["folder"]) == ["points/m0.5_a0.5", "points/m0.5_a1.5"]
    assert run.summary["points"][1]["alpha"] == 1.5
