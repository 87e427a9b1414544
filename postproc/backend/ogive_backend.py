"""What pip calls to package ogive and ogive_plot, with a libogive built here (PEP 517 and 660)."""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

POSTPROC = Path(__file__).resolve().parents[1]
# An sdist carries the C source within it.
SOURCE = POSTPROC / "source" if (POSTPROC / "source").is_dir() else POSTPROC.parent
LIBRARY = "ogive/libogive.so"
TAG = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())

METADATA = """Metadata-Version: 2.2
Name: ogive
Version: {version}
Summary: Compressible flow around airfoils, wings and bodies, with NumPy arrays in and out
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Provides-Extra: plot
Requires-Dist: h5py; extra == "plot"
Requires-Dist: matplotlib; extra == "plot"
"""

Files = dict[str, bytes]


def version() -> str:
    # The second is that of a copy from `make install`.
    for header in SOURCE / "include/ogive.h", SOURCE.parent.parent / "include/ogive.h":
        if header.exists():
            return str(re.findall(r'define OGIVE_VERSION "(.*)"', header.read_text())[0])
    raise SystemExit(f"Ogive's source is not beside {POSTPROC}. Install from the whole tree, with "
                     "pip 21.3 or later: an older one copies this folder away.")


def metadata() -> bytes:
    return METADATA.format(version=version()).encode()


def make(build: str) -> Path:
    jobs = [] if "MAKEFLAGS" in os.environ else [f"-j{min(8, len(os.sched_getaffinity(0)))}"]
    try:
        subprocess.run(["make", *jobs, f"BUILD={build}", f"{build}/libogive.so"], cwd=SOURCE,
                       check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(f"libogive could not be built: {error}\nIt needs make, MPI, PETSc and "
                         "parallel HDF5: run `make deps`, or see docs/install.md.") from None
    return SOURCE / build / "libogive.so"


def build_folder() -> str:
    return os.path.abspath(os.environ["OGIVE_BUILD"]) if os.environ.get("OGIVE_BUILD") else "build"


def library() -> bytes:
    """An installed copy's; or that of an earlier make, brought up to date; or a new one."""
    if (POSTPROC / LIBRARY).exists():
        return (POSTPROC / LIBRARY).read_bytes()
    if (SOURCE / build_folder() / "libogive.so").exists():
        return make(build_folder()).read_bytes()
    with tempfile.TemporaryDirectory() as scratch:
        return make(scratch).read_bytes()


def read(root: Path, *patterns: str, into: str = "") -> Files:
    return {into + str(path.relative_to(root)): path.read_bytes()
            for pattern in patterns for path in sorted(root.glob(pattern)) if path.is_file()}


def packages() -> Files:
    return read(POSTPROC, "ogive*/**/*.py", "ogive*/py.typed")


def record_row(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def write_wheel(folder: str, contents: Files) -> str:
    stem = f"ogive-{version()}"
    info = f"{stem}.dist-info"
    files = {
        **contents,
        "_ogive_plot_launcher.py": (POSTPROC / "plot.py").read_bytes(),
        f"{info}/entry_points.txt": b"[console_scripts]\nogive-plot = _ogive_plot_launcher:main\n",
        f"{info}/METADATA": metadata(),
        f"{info}/WHEEL": ("Wheel-Version: 1.0\nGenerator: ogive_backend\nRoot-Is-Purelib: false\n"
                          f"Tag: {TAG}\n").encode()}
    rows = [record_row(name, content) for name, content in files.items()]
    files[f"{info}/RECORD"] = "".join([*rows, f"{info}/RECORD,,\n"]).encode()
    with zipfile.ZipFile(Path(folder, f"{stem}-{TAG}.whl"), "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name == LIBRARY else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return f"{stem}-{TAG}.whl"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    version()  # refuses a tree without its source before make does
    return write_wheel(wheel_directory, {**packages(), LIBRARY: library()})


def build_editable(wheel_directory: str, config_settings: object = None,
                   metadata_directory: object = None) -> str:
    version()
    if not (POSTPROC / LIBRARY).exists():
        make(build_folder())
    return write_wheel(wheel_directory, {"ogive.pth": os.fsencode(POSTPROC) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    stem = f"ogive-{version()}"
    files = {"PKG-INFO": metadata(), **packages(),
             **read(POSTPROC, "pyproject.toml", "plot.py", "backend/*.py"),
             **read(SOURCE, "Makefile", "include/*", "src/**/*", "docs/*.md", into="source/")}
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{stem}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return f"{stem}.tar.gz"
