"""Runs each cmocka program."""

import pytest

from harness import BUILD, ROOT, execute

PROGRAMS = sorted(source.stem for source in (ROOT / "tests" / "unit").glob("test_*.c"))


@pytest.mark.parametrize("program", PROGRAMS)
def test_unit_program(program):
    run = execute([BUILD / "tests" / program], expect=None, timeout=300)
    assert run.code == 0, run.output[-6000:]
