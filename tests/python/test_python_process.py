"""The Python module among signals, forks, threads, MPI and other libraries, to its exit."""

import os
import sys
import textwrap

import pytest

from harness import BUILD, ROOT, execute
from installation import skip_unless_mpi4py_fits

PRELUDE = """
import os, signal, sys, threading, time
import ogive
SMALL = dict(body="naca0012", cells=(32, 16), mach=0.5)
ENDLESS = dict(SMALL, stepper="rk4", tolerance=0, steps=1e9)
def lift(alpha, **more):
    return ogive.solve(**SMALL, alpha=alpha, **more).cl
def wait_for_steps(folder):
    while not os.path.exists(f"{folder}/history.csv"):
        time.sleep(0.001)
"""


def python(*arguments, ranks=1):
    """It must end well, and in silence."""
    launcher = ["mpirun", "-n", ranks] if ranks > 1 else []
    run = execute([*launcher, sys.executable, *arguments], timeout=120,
                  env={"PYTHONPATH": str(ROOT / "postproc"), "OGIVE_BUILD": str(BUILD)})
    assert run.output == ""


@pytest.fixture
def script(tmp_path):
    def run(text, ranks=1):
        path = tmp_path / "script.py"
        path.write_text(f"{PRELUDE}os.chdir({str(tmp_path)!r})\n{textwrap.dedent(text)}")
        python(path, ranks=ranks)

    return run


# `make validate TOPIC=python_hosts` tries every order, both ways.
@pytest.mark.parametrize("order, ranks", [
    ("ogive h5py petsc4py mpi4py", 1), ("h5py petsc4py ogive mpi4py", 1),
    ("mpi4py ogive petsc4py h5py", 3), ("ogive mpi4py h5py petsc4py", 3)])
def test_works_beside_other_libraries(tmp_path, order, ranks):
    skip_unless_mpi4py_fits()
    if "PETSC_DIR" in os.environ:
        pytest.importorskip("petsc4py", reason="this PETSc has no petsc4py")
    python("tests/support/python_host.py", tmp_path, *order.split(), ranks=ranks)


def test_ctrl_c_raises_and_leaves_the_interpreter_usable(script):
    script("""
        def press(folder):
            wait_for_steps(folder)
            os.kill(os.getpid(), signal.SIGINT)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        for command, folder in (ogive.solve, "a"), (ogive.sweep, "b/points/m0.5_a0"):
            threading.Thread(target=press, args=[folder]).start()
            try:
                command(**ENDLESS, output=folder[0], check=False)
                sys.exit("it returned")
            except KeyboardInterrupt:
                assert os.path.exists(f"{folder}/solution.h5") and lift(1) > 0.1
        try:
            signal.raise_signal(signal.SIGINT)
            sys.exit("Python has lost its handler")
        except KeyboardInterrupt:
            assert lift(1) > 0.1

        heard = []
        signal.signal(signal.SIGINT, lambda *_: heard.append(1))
        threading.Thread(target=press, args=["c"]).start()
        try:
            ogive.solve(**ENDLESS, output="c")
            sys.exit("it returned")
        except ogive.Interrupted:
            assert heard == [1]
    """)


def test_children_work_after_a_solve(script):
    script(f"""
        import multiprocessing, subprocess
        def saved_lift(alpha):
            return lift(alpha, output=f"run{{os.getpid()}}", overwrite=True)

        if __name__ == "__main__":
            expected = [saved_lift(1), lift(2)]
            for method in "fork", "spawn":
                with multiprocessing.get_context(method).Pool(1) as pool:
                    assert pool.map(saved_lift, [1, 2]) == expected
            busy = threading.Thread(target=ogive.solve, kwargs=dict(
                ENDLESS, walltime=0.2, output="busy", check=False))
            busy.start()
            wait_for_steps("busy")
            if (child := os.fork()) == 0:
                sys.exit(lift(1) != expected[0])  # by way of the exit handlers
            assert os.waitpid(child, 0)[1] == 0 and lift(1) == expected[0]
            subprocess.run(["mpirun", "-n", "2", {str(BUILD / "ogive")!r}, "solve", "-quiet",
                            *"-body naca0012 -mach 0.5 -cells 32x16".split()], check=True)
    """)


def test_another_mpi_in_the_process_is_refused(script):
    script("""
        import ctypes, subprocess
        subprocess.run("cc -shared -fPIC -x c - -o libother.so".split(), check=True,
                       input=b"void PMPI_Initialized(void) {}")
        ctypes.CDLL("./libother.so", ctypes.RTLD_GLOBAL)
        try:
            lift(0)
            sys.exit("it returned")
        except ImportError as error:
            assert "libother.so" in str(error) and "one mpicc" in str(error)
    """)


def test_what_mpi_cannot_do_is_refused(script):
    skip_unless_mpi4py_fits()
    script("""
        lift(0)
        from mpi4py import MPI
        def refusal(kind, **how):
            try:
                lift(0, **how)
            except kind as error:
                return str(error)

        if (child := os.fork()) == 0:
            os._exit("forked" not in refusal(OSError))
        assert os.waitpid(child, 0)[1] == 0
        world = MPI.COMM_WORLD
        assert "null" in refusal(ValueError, comm=MPI.COMM_NULL)
        bridge = MPI.COMM_SELF.Create_intercomm(0, world, 1 - world.rank)
        assert "two groups" in refusal(ValueError, comm=bridge)
        assert world.allreduce(lift(2 * world.rank - 1, comm=MPI.COMM_SELF)) < 1e-6
        MPI.Finalize()  # which the library had started
        assert "finalized" in refusal(OSError)
    """, ranks=2)


def test_a_failure_of_the_system_is_never_returned(script):
    script("""
        import resource
        expected = lift(1)
        resource.setrlimit(resource.RLIMIT_FSIZE, (16384, 16384))
        try:
            lift(1, output="run", check=False)
            sys.exit("it returned")
        except OSError as error:
            assert "solution.h5" in str(error) and lift(1) == expected
    """)


def test_python_may_end_during_a_daemons_run(script):
    script("""
        def run_for_ever():
            while True:
                ogive.solve(**ENDLESS, output="run", check=False)

        threading.Thread(target=run_for_ever, daemon=True).start()
        wait_for_steps("run")
    """)


@pytest.mark.parametrize("first", ["", "lift(0)"], ids=["h5py-first", "ogive-first"])
def test_cgns_shares_its_hdf5_with_h5py(script, first):
    """On Debian they load the same serial library, and Ogive's checkpoints another."""
    script(f"""
        {first}
        sys.path.insert(0, {str(ROOT / "tests/support")!r})
        import h5py, pytest
        from grid_files import cgns, duct
        with h5py.File("mine.h5", "w") as mine, h5py.File(cgns("duct.cgns", duct())) as grid:
            group = mine.create_group("results")
            for name in "ab":
                flow = ogive.solve(grid="duct.cgns", mach=0.4, boundaries={{"jmin": "wall"}},
                                   format="cgns", output=name)
                assert flow.mass_flow_in == pytest.approx(0.32, rel=0.01)
                with pytest.raises(ValueError, match="not CGNS"):
                    ogive.solve(grid=f"{{name}}/solution.h5", mach=0.4)
                group[name] = flow.field["mach"]
                with pytest.raises(KeyError, match="absent"):
                    grid["absent"]
            with h5py.File("b/solution.cgns") as written:
                assert (written["Base/Zone/FlowSolution/Mach/ data"][()] == group["a"][()]).all()
            assert set(flow.surface["segment"]) == {{3, 4}} and grid["Base"].attrs["type"] == b"I4"
        """)
