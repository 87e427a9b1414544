"""pip, with no index, from each form in which the source is handed out."""

import email
import os
import sys
import tarfile
from pathlib import Path

import pytest

from harness import BUILD, CORES, ROOT
from installation import check_module, check_pip, shell
from test_from_source import clone, unpack_tarball

QUICKLY = {"CFLAGS": "-O1", "SIMD_CFLAGS": ""}


def test_from_a_tarball_before_and_after_make(tmp_path):
    unpack_tarball(tmp_path)
    listing = shell("find source -type f -not -name '*.pyc'", tmp_path)
    check_pip("./source/postproc", tmp_path, **QUICKLY)
    assert shell("find source -type f -not -name '*.pyc'", tmp_path) == listing
    shell(f'rm -r "my venv" && make -C source -j{CORES}', tmp_path, **QUICKLY)
    library = check_module(sys.executable, tmp_path, PYTHONPATH="source/postproc")
    assert library == tmp_path / "source/build/libogive.so"
    check_pip("./source/postproc", tmp_path, then="rm -r source", CC="false")


def test_from_a_git_url(tmp_path):
    clone(tmp_path)
    check_pip('"git+file://$PWD/source#subdirectory=postproc"', tmp_path, then="rm -rf source",
              **QUICKLY)


def test_an_sdist_has_metadata_of_version_2_2_or_later(tmp_path):
    shell('''"$PYTHON" -c 'import ogive_backend; ogive_backend.build_sdist(".")' ''', tmp_path,
          PYTHON=sys.executable, PYTHONPATH=ROOT / "postproc/backend")
    path, = tmp_path.glob("ogive-*.tar.gz")
    with tarfile.open(path) as archive:
        metadata = email.message_from_binary_file(
            archive.extractfile(path.name.replace(".tar.gz", "/PKG-INFO")))
    assert tuple(map(int, metadata["Metadata-Version"].split("."))) >= (2, 2)


def test_from_an_sdist(tmp_path):
    shell('''"$PYTHON" -c 'import ogive_backend; ogive_backend.build_sdist(".")' ''', tmp_path,
          PYTHON=sys.executable, PYTHONPATH=ROOT / "postproc/backend")
    check_pip("ogive-*.tar.gz", tmp_path, **QUICKLY)


def test_from_an_installed_copy(tmp_path):
    shell('make install BUILD="$B" PREFIX="$P"', ROOT, B=BUILD, P=tmp_path / "prefix")
    check_pip("prefix/share/ogive/postproc", tmp_path, then="rm -r prefix")


def test_editable_and_uninstalled(tmp_path):
    shell('"$PYTHON" -m venv --system-site-packages venv\n'
          'venv/bin/pip install --no-index -e "$ROOT/postproc"', tmp_path, PYTHON=sys.executable,
          ROOT=ROOT, OGIVE_BUILD=BUILD)
    assert check_module("venv/bin/python", tmp_path, OGIVE_BUILD=BUILD).parent == BUILD.resolve()
    shell("venv/bin/pip uninstall -y ogive", tmp_path)
    assert [name for _, folders, files in os.walk(tmp_path / "venv") for name in folders + files
            if "ogive" in name] == []


@pytest.mark.parametrize("source, env, said", [
    ('"$ROOT/postproc"', {"OGIVE_BUILD": BUILD}, "No matching distribution found for numpy"),
    ("source/postproc", {"PKG_CONFIG_LIBDIR": Path("/absent")}, "run `make deps`"),
    ("./postproc", {}, "source is not beside")])
def test_what_is_missing_is_named(tmp_path, source, env, said):
    unpack_tarball(tmp_path)
    assert said in shell(f'cp -r source/postproc . && "$PYTHON" -m venv venv\n'
                         f"! venv/bin/pip install --isolated --no-index {source} 2>&1", tmp_path,
                         PYTHON=sys.executable, ROOT=ROOT, PIP_CONFIG_FILE=os.devnull, **env)
