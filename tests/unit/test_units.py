"""Runs each cmocka program."""

import pytest

from harness import BUILD, ROOT, execute

SOURCES = sorted((ROOT / "tests" / "unit").glob("test_*.c"))
PROGRAMS = [source.stem for source in SOURCES] + [
    source.stem + "_3d" for source in SOURCES if "in both dimensions" in source.read_text()]


@pytest.mark.parametrize("program", PROGRAMS)
def test_unit_program(program):
    run = execute([BUILD / "tests" / program], expect=None, timeout=300)
    assert run.code == 0, run.output[-6000:]
