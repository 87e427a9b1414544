"""Finds libogive, declares its functions, and lends it to one thread at a time."""

from __future__ import annotations

import atexit
import ctypes
import functools
import os
import threading
from ctypes import POINTER, c_char_p, c_double, c_int, c_long, c_void_p
from pathlib import Path
from typing import Any

# As in ogive.h.
SYSTEM_ERROR, BAD_INPUT, UNCONVERGED, DIVERGED, INTERRUPTED = range(1, 6)
HISTORY, FIELD = 1, 2


class Array(ctypes.Structure):
    _fields_ = [("values", POINTER(c_double)), ("axes", c_int), ("size", c_long * 4)]


PROTOTYPES: dict[str, list[Any]] = {  # the result's type, then the arguments'
    "ogive_error": [c_char_p],
    "ogive_create": [c_int, c_char_p, POINTER(c_void_p)],
    "ogive_destroy": [None, c_void_p],
    "ogive_set": [c_int, c_void_p, c_char_p, c_char_p],
    "ogive_set_points": [c_int, c_void_p, c_int, c_int, c_void_p],
    "ogive_set_file": [c_int, c_void_p, c_char_p, c_char_p],
    "ogive_read_case": [c_int, c_void_p, c_char_p],
    "ogive_set_communicator": [None, c_void_p, c_int],
    "ogive_keep": [None, c_void_p, c_int],
    "ogive_run": [c_int, c_void_p],
    "ogive_interrupt": [None],
    "ogive_catch_interrupt": [None, c_void_p, c_int],
    "ogive_get_summary": [c_int, c_void_p, POINTER(c_char_p)],
    "ogive_get_array": [c_int, c_void_p, c_char_p, POINTER(Array)],
    "ogive_array_name": [c_char_p, c_void_p, c_int],
}

lock = threading.RLock()
# A child forked in the middle of another thread's run would inherit that run's state.
os.register_at_fork(before=lock.acquire, after_in_parent=lock.release, after_in_child=lock.release)


def find() -> Path:
    """pip and `make install` put the library in the package; a checkout has it in its build."""
    package = Path(__file__).resolve().parent
    for folder in package, Path(os.environ.get("OGIVE_BUILD") or package.parents[1] / "build"):
        if (folder / "libogive.so").exists():
            return folder.resolve() / "libogive.so"
    raise ImportError(f"{folder} holds no libogive.so; run make, or set OGIVE_BUILD to the folder "
                      "that it built")


def mpi_file(library: ctypes.CDLL) -> str | None:
    """The file of the MPI that a library uses, found by a function that profilers do not wrap."""
    found = (c_char_p * 4)()  # a Dl_info, which starts with the file's name
    if hasattr(library, "PMPI_Initialized") and library.dladdr(library.PMPI_Initialized, found):
        return os.fsdecode(found[0] or b"")
    return None


def share_mpi(library: ctypes.CDLL) -> None:
    """Open MPI's plugins may look for it among the global symbols. The rest stays out of them, or
    an h5py that comes with its own HDF5 would call ours."""
    ours, theirs = mpi_file(library), mpi_file(ctypes.CDLL(None))
    if ours and theirs and ours != theirs:  # the library's calls would go to theirs, and crash
        raise ImportError(f"Ogive was built with {ours}, but this process has loaded another MPI, "
                          f"{theirs}; build Ogive and mpi4py with one mpicc")
    if ours:
        ctypes.CDLL(ours, ctypes.RTLD_GLOBAL)


def stop_other_threads(library: ctypes.CDLL) -> None:
    """MPI must not end under a daemon thread's run. The lock is kept, so that no other starts."""
    if not lock.acquire(blocking=False):
        library.ogive_interrupt()
        while not lock.acquire(timeout=0.1):
            library.ogive_interrupt()


@functools.lru_cache(maxsize=None)
def load() -> ctypes.CDLL:
    """Loads the library. Call it with the lock held."""
    path = find()
    try:
        library = ctypes.CDLL(str(path))
        for name, (result, *arguments) in PROTOTYPES.items():
            function = getattr(library, name)
            function.restype, function.argtypes = result, arguments
    except (OSError, AttributeError) as error:
        raise ImportError(f"cannot use {path}: {error}; load the MPI, PETSc and HDF5 that it was "
                          "built with, or build it again") from None
    share_mpi(library)
    atexit.register(stop_other_threads, library)
    # These run last in, first out, once Python has freed its objects. A petsc4py or an mpi4py that
    # finds MPI started by the library comes later, and so ends sooner.
    ctypes.pythonapi.Py_AtExit(library.ogive_finalize)
    return library
