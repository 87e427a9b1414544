"""Imports and uses ogive, h5py, mpi4py and petsc4py in the order given, and then all again.

Under mpirun, once there is mpi4py, the first rank stays out of Ogive's communicator.
"""

import io
import sys

lifts = []


def use_ogive():
    import ogive
    comm, ranks = None, None
    if "mpi4py.MPI" in sys.modules:
        world = sys.modules["mpi4py.MPI"].COMM_WORLD
        outside = world.size > 1 and world.rank == 0
        comm, ranks = world.Split(outside), max(1, world.size - 1)
        if outside:
            return
    flow = ogive.solve(body="naca0012", mach=0.5, alpha=1.25, cells=(32, 16), comm=comm,
                       output=sys.argv[1], overwrite=True)
    assert ranks in (None, flow.ranks) and flow.field["mach"].min() > 0
    lifts.append(flow.cl)


def use_h5py():
    import h5py
    with h5py.File(io.BytesIO(), "w") as file:
        file["three"] = 3
        assert file["three"][()] == 3 and "four" not in file
        try:
            file["four"]
        except KeyError as error:
            assert "four" in str(error)  # HDF5's own words, so its errors still reach h5py


def use_mpi4py():
    from mpi4py import MPI
    assert MPI.COMM_WORLD.allreduce(1) == MPI.COMM_WORLD.size


def use_petsc4py():
    from petsc4py import PETSc
    global vector  # lives until Python ends, and needs PETSc and MPI then
    options = PETSc.Options()
    assert options.getAll().get("ts_max_steps") == ("1" if "vector" in globals() else None)
    options["ts_max_steps"] = 1  # would stop Ogive's solve short
    vector = PETSc.Vec().createMPI((1, None))
    vector.set(1)
    assert vector.sum() == PETSc.COMM_WORLD.size
    try:
        PETSc.KSP().create().setType("none such")
    except PETSc.Error as error:
        assert "none such" in str(error)  # from petsc4py's own error handler


for name in 2 * sys.argv[2:]:
    globals()[f"use_{name}"]()
# Vassberg and Jameson's continuum lift is 0.1803.
assert all(abs(cl - lifts[0]) < 1e-6 and abs(cl - 0.18) < 0.02 for cl in lifts), lifts
