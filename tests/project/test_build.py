"""How make finds MPI, PETSc and HDF5, and what it says of ones that do not fit together."""

import re
import shutil
from pathlib import Path

import pytest

from grid_files import cgns, duct
from harness import BUILD, ROOT, execute
from installation import shell

PARALLEL = "#define H5_HAVE_PARALLEL 1\n"


def make(build, *words):
    return execute(["env", "-u", "MAKEFLAGS", "-u", "HDF5_PC", "make", "-s", f"BUILD={build}",
                    *words], expect=None)


def copy_objects(build):
    for folder in BUILD.glob("obj*/src"):
        shutil.copytree(folder, build / folder.relative_to(BUILD))


def refusal(tmp_path, *settings):
    run = make(tmp_path / "build", *settings)
    assert run.code != 0 and not list(tmp_path.glob("build/**/*.o")), run.output
    return run.output


def library(folder, name, function, flags=""):
    (folder / "lib").mkdir(parents=True, exist_ok=True)
    shell(f'echo "void {function}(void) {{}}" | cc -x c - -x none -shared -fPIC -o lib/lib{name}.so'
          f' -Wl,--no-as-needed,-rpath,"$PWD/lib" -Llib {flags}', folder)


def on_another_mpi(folder):
    library(folder, "mpi_other", "PMPI_Init")
    return "-lmpi_other"


def hdf5(folder, configuration, function="H5Pset_fapl_mpio", flags=""):
    library(folder, "hdf5", function, flags)
    (folder / "include").mkdir()
    (folder / "include/H5pubconf.h").write_text(configuration)
    return f"HDF5_DIR={folder}"


def petsc(folder, configuration, flags=""):
    library(folder, "petsc", "PetscInitialize", flags)
    (folder / "petscconf.h").write_text(configuration)
    (folder / "lib/pkgconfig").mkdir()
    (folder / "lib/pkgconfig/PETSc.pc").write_text(
        f"libdir={folder}/lib\nName: PETSc\nDescription: a stand-in\nVersion: 3\n"
        f"Cflags: -I{folder}\nLibs: -L${{libdir}} -lpetsc\n")
    return f"PETSC_DIR={folder}"


def test_serial_hdf5_is_refused(tmp_path):
    said = refusal(tmp_path, hdf5(tmp_path, "", "H5open"))
    assert "HDF5 is serial" in said and "set HDF5_DIR to a parallel HDF5" in said


def test_serial_library_behind_parallel_headers_is_refused(tmp_path):
    said = refusal(tmp_path, hdf5(tmp_path, PARALLEL, "H5open"))
    assert "HDF5 does not link" in said and "set HDF5_DIR to a parallel HDF5" in said


def test_hdf5_on_another_mpi_is_refused(tmp_path):
    said = refusal(tmp_path, hdf5(tmp_path, PARALLEL, flags=on_another_mpi(tmp_path)))
    assert "HDF5 was built with another MPI (libmpi_other.so)" in said and "set HDF5_DIR" in said


def test_petsc_on_another_mpi_is_refused(tmp_path):
    said = refusal(tmp_path, petsc(tmp_path, "", on_another_mpi(tmp_path)))
    assert "PETSc was built with another MPI (libmpi_other.so)" in said and "set PETSC_DIR" in said


def test_petsc_without_mpi_is_refused(tmp_path):
    said = refusal(tmp_path, petsc(tmp_path, "#define PETSC_HAVE_MPIUNI 1\n"))
    assert "without MPI" in said and "set PETSC_DIR" in said


@pytest.mark.parametrize("setting, remedy", [("CC=cc", "set CC to its mpicc"),
                                             ("HDF5_DIR={}", "holds HDF5's include and lib")])
def test_wrong_setting_is_refused(tmp_path, setting, remedy):
    assert remedy in refusal(tmp_path, setting.format(tmp_path))


def test_hdf5_dir_needs_no_pkg_config_file(tmp_path):
    """The HDF5 of this build, laid out as a module that only its folder leads to."""
    flags = make(BUILD, "--eval", "show: ; @echo $(HDF5_CFLAGS) $(HDF5_LIBS)", "show").output
    folders = [Path(folder) for folder in re.findall(r"-[IL](\S+)", flags)]
    module, build = tmp_path / "module", tmp_path / "build"
    (module / "lib64").mkdir(parents=True)
    (module / "include").symlink_to(next(path for path in folders if (path / "hdf5.h").exists()))
    real = next(path / "libhdf5.so" for path in folders if (path / "libhdf5.so").exists())
    soname = re.search(r"SONAME +(\S+)", execute(["objdump", "-p", real]).output)[1]
    for name in {"libhdf5.so", soname}:
        (module / "lib64" / name).symlink_to(real)

    # One source that includes HDF5 is compiled again, and the program linked.
    copy_objects(build)
    source = next(path for path in ROOT.glob("src/**/*.c") if "H5Fcreate" in path.read_text())
    (build / "obj" / source.relative_to(ROOT)).with_suffix(".o").unlink()
    run = make(build, f"HDF5_DIR={module}", "FOUND_HDF5_PC=absent", "CFLAGS=-O0", build / "ogive")
    assert run.code == 0, run.output
    assert f"{module}/lib64/{soname}" in execute(["ldd", build / "ogive"]).output
    execute([build / "ogive", "solve", "-body", "naca0012", "-cells", "32x16", "-mach", 0.5,
             "-output", tmp_path / "run"])
    assert (tmp_path / "run/solution.h5").exists()


def test_it_builds_without_cgns_and_says_when_that_is_needed(tmp_path):
    build = tmp_path / "build"
    copy_objects(build)
    run = make(build, "CGNS_LINK=-lcgns_absent", "CFLAGS=-O0", build / "ogive")
    assert run.code == 0 and "Building without CGNS" in run.output, run.output
    assert "cgns" not in execute(["ldd", build / "ogive"]).output
    for words in (["grid", "-grid", cgns(tmp_path / "duct.cgns", duct())],
                  ["solve", "-body", "naca0012", "-mach", 0.5, "-format", "cgns"]):
        said = execute([build / "ogive", *words, "-output", tmp_path / "run"], expect=(2,)).output
        assert "built without the CGNS library" in said and not (tmp_path / "run").exists()
    assert make(build, "CFLAGS=-O0", build / "ogive").code == 0
    execute([build / "ogive", "grid", "-grid", tmp_path / "duct.cgns", "-save", "off"])


def test_cgns_on_an_hdf5_that_would_clash_is_left_out(tmp_path):
    library(tmp_path, "hdf5_own", "H5open")
    flags = f"-L{tmp_path}/lib -Wl,-rpath,{tmp_path}/lib -lcgns -lhdf5_own"
    assert "would clash" in execute(["sh", "src/find-cgns", "cc", flags]).output
