"""The source keeps the layers that docs/architecture.md gives it."""

import graphlib
import re
from collections import defaultdict

import pytest

from harness import BUILD, ROOT, execute

SOURCE = ROOT / "src"
ORDER = """base physics exact geometry formats mesh parallel residual post solve march case io run
study api cli""".split()
WITHOUT_PETSC_OR_MPI = ORDER[:ORDER.index("parallel")]


def unit(path):
    """A source and its header are one; so are x.h and x_simd.c."""
    return re.sub(r"(_simd)?\..*", "", str(path))


def folder(name):
    return name.split("/")[0]


@pytest.fixture(scope="module")
def includes():
    """Each unit's project headers, as units, and its system headers."""
    project, system = defaultdict(set), defaultdict(set)
    for path in SOURCE.rglob("*.[ch]"):
        name = unit(path.relative_to(SOURCE))
        for header in re.findall(r'^\s*#\s*include\s*["<](.*?)[">]', path.read_text(), re.M):
            found = [place for place in (path.parent / header, SOURCE / header) if place.exists()]
            if found:
                project[name].add(unit(found[0].resolve().relative_to(SOURCE)))
            else:
                system[name].add(header)
    return project, system


@pytest.fixture(scope="module")
def uses(includes):
    """The units that each one includes, or whose symbols its objects need."""
    objects = BUILD / "obj" / "src"
    paths = [path for source in SOURCE.rglob("*.c")
             for path in objects.glob(f"{source.relative_to(SOURCE).with_suffix('')}.*o")]
    owners, needs = {}, []
    for line in execute(["nm", "-A", "-P", "-g", *paths]).output.splitlines():
        name, symbol, kind = line.removeprefix(f"{objects}/").split()[:3]
        if kind == "U":
            needs.append((unit(name), symbol))
        else:
            owners[symbol] = unit(name)
    assert owners["main"] == "cli/main"
    graph = defaultdict(set, {name: set(used) for name, used in includes[0].items()})
    for name, symbol in needs:
        graph[name].add(owners.get(symbol, name))
    return {name: used - {name} for name, used in graph.items()}


def test_a_folder_uses_only_those_above_it(uses):
    assert sorted(ORDER) == sorted(path.name for path in SOURCE.iterdir() if path.is_dir())
    assert [(name, other) for name, used in uses.items() for other in used
            if ORDER.index(folder(other)) > ORDER.index(folder(name))] == []


def test_no_files_depend_on_each_other(uses):
    """Not even by way of others. A CycleError lists the ring."""
    assert len(list(graphlib.TopologicalSorter(uses).static_order())) >= len(uses) > 100


def test_physics_and_geometry_need_no_petsc_or_mpi(includes):
    assert [(name, header) for name, headers in includes[1].items() for header in headers
            if folder(name) in WITHOUT_PETSC_OR_MPI and re.match("petsc|mpi", header)] == []
