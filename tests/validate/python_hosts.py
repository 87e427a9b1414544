"""The Python module beside h5py, mpi4py and petsc4py, in every order, alone and on three ranks."""

import itertools
import sys

from harness import Report, execute, scratch_folder

report = Report(__file__)
for name, launcher in ("alone", []), ("on a sub-communicator", ["mpirun", "-n", 3]):
    passed = 0
    for order in itertools.permutations(["ogive", "h5py", "mpi4py", "petsc4py"]):
        run = execute([*launcher, sys.executable, "tests/support/python_host.py",
                       scratch_folder(), *order],
                      expect=None, timeout=120)
        passed += run.code == 0 and run.output == ""
        if run.code or run.output:
            report.log(f"{' '.join(order)}, {name}: exit {run.code}\n{run.output}")
    report.check(f"Import orders that work {name}", passed, low=24)
report.finish()
