"""Builds and installs from each form in which the source is handed out."""

import shutil

import pytest

from harness import CORES, ROOT
from installation import check_installation, shell


def unpack_tarball(folder):
    shell('make -C "$ROOT" dist BUILD="$PWD" && tar -xzf ogive-*.tar.gz && rm ogive-*.tar.gz\n'
          "mv ogive-* source", folder, ROOT=ROOT)


def clone(folder):
    if not (ROOT / ".git").exists():
        pytest.skip("this tree is not a git checkout")
    shell('git clone "file://$ROOT" source', folder, ROOT=ROOT)


@pytest.mark.parametrize("obtain", [unpack_tarball, clone])
def test_installs_and_outlives_its_source(obtain, tmp_path):
    obtain(tmp_path)
    shell(f'make -C source -j{CORES} install PREFIX="$PWD/prefix" CFLAGS=-O1 SIMD_CFLAGS=',
          tmp_path)
    shutil.rmtree(tmp_path / "source")
    check_installation(tmp_path / "prefix", tmp_path)


def test_tarball_holds_all_that_git_tracks(tmp_path):
    if not (ROOT / ".git").exists():
        pytest.skip("this tree is not a git checkout")
    unpack_tarball(tmp_path)
    tracked = shell("git ls-files", ROOT).splitlines()
    assert [name for name in tracked if not (tmp_path / "source" / name).exists()] == []
