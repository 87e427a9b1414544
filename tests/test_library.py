"""libogive inside a program that has MPI and a locale of its own."""

import pytest

from harness import BUILD, ROOT, execute


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    program = tmp_path_factory.mktemp("host") / "host"
    execute(["mpicc", "tests/host.c", f"-I{ROOT}/include", f"-L{BUILD}", f"-Wl,-rpath,{BUILD}",
             "-logive", "-o", program])
    return program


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
