"""`make install` from this build; `make test-install` starts from a tarball and from a clone."""

import re

from harness import BUILD, ROOT
from installation import check_installation, check_pip, shell


def make(target, prefix, stage=""):
    shell(f'make {target} BUILD="$B" PREFIX="$P" DESTDIR="$D"', ROOT, B=BUILD, P=prefix, D=stage)


def test_staged_install_works_once_moved_into_place(tmp_path):
    prefix, stage = tmp_path / "my tools & more", tmp_path / "stage"
    make("install", prefix, stage)
    assert not prefix.exists()
    (stage / prefix.relative_to("/")).rename(prefix)
    assert [path for path in stage.rglob("*") if not path.is_dir()] == []
    check_installation(prefix, tmp_path)


def test_pip_packages_this_build(tmp_path):
    check_pip('"$ROOT/postproc"', tmp_path, ROOT=ROOT, OGIVE_BUILD=BUILD)


def test_library_exports_its_header_and_nothing_else():
    declared = re.findall(r"^OGIVE_API .*?(ogive_\w+)\(", (ROOT / "include/ogive.h").read_text(),
                          re.MULTILINE)
    # Names that start with an underscore are the linker's.
    symbols = re.findall(r" ([^_]\w+)$", shell("nm -D --defined-only libogive.so", BUILD), re.M)
    assert sorted(symbols) == sorted(declared)


def test_manual_page_names_every_option(tmp_path):
    make("install", tmp_path)
    page = (tmp_path / "share/man/man1/ogive.1").read_text()
    for command in ("solve", "march", "sweep", "refine", "grid", "exact"):
        options = re.findall(r"^  -(\w+)", shell(f"bin/ogive {command} -help", tmp_path), re.M)
        assert "gamma" in options
        assert [name for name in options if f"\\-{name}" not in page] == []


def test_upgrade_keeps_site_settings_and_uninstall_leaves_nothing(tmp_path):
    make("install", tmp_path)
    site = tmp_path / "share/ogive/jobs/site.sh"
    site.write_text("module load petsc\n")
    make("install", tmp_path)
    assert site.read_text() == "module load petsc\n"
    make("uninstall", tmp_path)
    assert [path for path in tmp_path.rglob("*") if not path.is_dir()] == []
