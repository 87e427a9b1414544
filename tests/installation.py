"""What must work wherever Ogive has been installed."""

import json
import os
import subprocess
from pathlib import Path

import pytest

from harness import ENVIRONMENT


def shell(script: str, folder: Path, **env: object) -> str:
    """Runs as a user would, with nothing of the checkout or of an outer make in reach."""
    clean = {name: value for name, value in ENVIRONMENT.items()
             if name not in ("PYTHONPATH", "MAKEFLAGS", "MAKELEVEL", "OGIVE_BUILD", "BUILD")}
    done = subprocess.run(["bash", "-ec", script], cwd=folder, text=True, capture_output=True,
                          env=clean | {name: str(value) for name, value in env.items()},
                          timeout=900)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def check_installation(prefix: Path, work: Path) -> None:
    env = {"PATH": f"{prefix}/bin:{os.environ['PATH']}", "SHARE": prefix / "share/ogive",
           "PKG_CONFIG_PATH": prefix / "lib/pkgconfig"}
    shell('ogive solve "$SHARE/input/naca0012_m0.8_a1.25.yaml" -cells 64x64 -output run\n'
          "ogive-plot run --only mach --dpi 50", work, **env)
    summary = json.loads((work / "run/summary.json").read_text())
    assert summary["status"] == "converged"
    assert (work / "run/plots/mach.png").read_bytes().startswith(b"\x89PNG")
    assert shell("pkg-config --modversion ogive", work, **env).strip() == summary["version"]

    said = shell('eval "cc \\"\\$SHARE/docs/example.c\\" $(pkg-config --cflags --libs ogive)"\n'
                 "./a.out", work, **env)
    # Vassberg and Jameson's continuum lift at Mach 0.5 is 0.180346 at 1.25 degrees.
    assert float(said.split()[-1]) == pytest.approx(0.180346 / 1.25, rel=0.04)
    soname = f"libogive.so.{summary['version'].split('.')[0]}"
    assert f"{soname} => {prefix}/lib/{soname}" in shell("ldd a.out", work)
