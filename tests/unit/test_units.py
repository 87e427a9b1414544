"""Runs each cmocka program."""

import functools
import re

import pytest

from harness import BUILD, ROOT, execute

SOURCES = sorted((ROOT / "tests" / "unit").rglob("test_*.c"))
PROGRAMS = [source.stem for source in SOURCES] + [
    source.stem + "_3d" for source in SOURCES if "in both dimensions" in source.read_text()]


@functools.cache
def run_of(program):
    return execute([BUILD / "tests" / program], expect=None, timeout=300)


@pytest.mark.parametrize("program", PROGRAMS)
def test_unit_program(program):
    run = run_of(program)
    assert run.code == 0, run.output[-6000:]


@pytest.mark.parametrize("program, ranks", [("test_nodes", "3"), ("test_nodes_3d", "4")])
def test_unit_program_on_several_ranks(program, ranks):
    run = execute(["mpirun", "-n", ranks, BUILD / "tests" / program], expect=None, timeout=120)
    assert run.code == 0, run.output[-6000:]


def test_viscous_terms_are_second_order_where_wall_cells_lean(check):
    order, = re.findall(r"^\| .*lean.* \| (\S+) \|$", run_of("test_accuracy_viscous").output, re.M)
    check("Order of accuracy", float(order), low=1.9)
