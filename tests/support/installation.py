"""What must work wherever Ogive has been installed."""

import importlib.util
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from harness import BUILD, ENVIRONMENT


def shell(script: str, folder: Path, **env: object) -> str:
    """Runs as a user would, with nothing of the checkout or of an outer make in reach."""
    clean = {name: value for name, value in ENVIRONMENT.items()
             if name not in ("PYTHONPATH", "MAKEFLAGS", "MAKELEVEL", "OGIVE_BUILD", "BUILD")}
    done = subprocess.run(["bash", "-ec", script], cwd=folder, text=True, capture_output=True,
                          env=clean | {name: str(value) for name, value in env.items()},
                          timeout=900)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def skip_unless_mpi4py_fits() -> None:
    """Debian's is on Open MPI, and cannot share a process with a build on another."""
    def mpi_of(path: object) -> set[str]:
        return set(re.findall(r"=> \S*/(libmpi(?:ch)?\.so\S*)", shell('ldd "$F"', BUILD, F=path)))

    if mpi_of(importlib.util.find_spec("mpi4py.MPI").origin) != mpi_of(BUILD / "libogive.so"):
        pytest.skip("mpi4py was built on another MPI")


def check_module(python: object, work: Path, **env: object) -> Path:
    """Returns the libogive that `import ogive` uses."""
    lift, library = shell('''"$PYTHON" -c '
import ogive, ogive_plot
flow = ogive.solve(body="naca0012", mach=0.5, alpha=1.25, cells=(64, 32), output="module")
assert (ogive_plot.load("module").field().density == flow.field["density"]).all()
print(flow.cl, *{row.split(None, 5)[-1] for row in open("/proc/self/maps") if "libogive" in row})
' ''', work, PYTHON=python, **env).strip().split(" ", 1)
    assert float(lift) == pytest.approx(0.180346, rel=0.04)  # Vassberg and Jameson's
    return Path(library)


def check_pip(what: object, work: Path, then: str = "", **env: object) -> None:
    """Installs into a new environment, with no index, runs `then`, and uses what was installed."""
    venv = work / "my venv"
    # The system's pip serves: a copy of it would take seconds to make.
    shell(f'"$PYTHON" -m venv --system-site-packages --without-pip "$VENV"\n'
          f'"$VENV/bin/python" -m pip install --no-index --no-cache-dir {what}\n{then}',
          work, PYTHON=sys.executable, VENV=venv, **env)
    library = check_module(venv / "bin/python", work)
    assert library.is_relative_to(venv) and (library.parent / "py.typed").exists()
    shell('"$VENV/bin/ogive-plot" module --only cp --dpi 50', work, VENV=venv)
    assert (work / "module/plots/cp.png").read_bytes().startswith(b"\x89PNG")


def check_installation(prefix: Path, work: Path) -> None:
    env = {"PATH": f"{prefix}/bin:{os.environ['PATH']}", "SHARE": prefix / "share/ogive",
           "PKG_CONFIG_PATH": prefix / "lib/pkgconfig"}
    shell('ogive solve "$SHARE/input/naca0012_m0.8_a1.25.yaml" -cells 64x64 -output run\n'
          "ogive-plot run --only mach --dpi 50", work, **env)
    summary = json.loads((work / "run/summary.json").read_text())
    assert summary["status"] == "converged"
    assert (work / "run/plots/mach.png").read_bytes().startswith(b"\x89PNG")
    assert shell("pkg-config --modversion ogive", work, **env).strip() == summary["version"]

    library = check_module(sys.executable, work, PYTHONPATH=prefix / "share/ogive/postproc")
    assert library.parent == prefix / "lib"

    said = shell('eval "cc \\"\\$SHARE/docs/example.c\\" $(pkg-config --cflags --libs ogive)"\n'
                 "./a.out", work, **env)
    # Vassberg and Jameson's continuum lift at Mach 0.5 is 0.180346 at 1.25 degrees.
    assert float(said.split()[-1]) == pytest.approx(0.180346 / 1.25, rel=0.04)
    soname = f"libogive.so.{summary['version'].split('.')[0]}"
    assert f"{soname} => {prefix}/lib/{soname}" in shell("ldd a.out", work)
