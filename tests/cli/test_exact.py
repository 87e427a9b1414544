"""ogive exact, from the command line and through the library."""

import ctypes
import json
import math

import pytest

import theory
from harness import BUILD
from references import pitot_ratio

AT_100000_FEET = ("-pressure", 1090.16, "-temperature", 227.13)


@pytest.fixture
def exact(ogive):
    return lambda *words, **how: json.loads(ogive("exact", *words, "-json", **how).output)


def test_each_kind_gives_its_textbook_values(exact):
    stream = exact("isentropic", "-mach", 2)
    assert stream["pressure_ratio"] == pytest.approx(1.8 ** -3.5, rel=1e-13)
    assert stream["mach_angle"] == pytest.approx(30, rel=1e-13)
    assert exact("isentropic", "-mach", 0.5)["mach_angle"] is None
    normal = exact("normal", "-mach", 2, "-gamma", 5 / 3)
    assert normal["pressure_ratio"] == pytest.approx(4.75, rel=1e-13)
    assert normal["downstream_mach"] == pytest.approx(math.sqrt(7 / 19), rel=1e-13)
    turned = exact("expansion", "-mach", 1, "-angle", stream["prandtl_meyer_angle"])
    assert turned["surface_mach"] == pytest.approx(2, rel=1e-12)
    strong = exact("wedge", "-mach", 2, "-angle", 20, "-strong")
    assert strong["shock_angle"] == pytest.approx(74.27, abs=0.005)


def test_si_values_match_fangmans_table_1(exact):
    wedge = exact("wedge", "-mach", 2, "-angle", 5, *AT_100000_FEET)
    assert wedge["surface_pressure"] == pytest.approx(1434.004030, rel=1e-8)
    assert wedge["surface_temperature"] == pytest.approx(245.7831, abs=1e-4)
    assert wedge["surface_density"] == pytest.approx(0.020325301, rel=1e-4)


def test_a_cones_rays_run_from_its_surface_to_its_shock(exact):
    cone = exact("cone", "-mach", 2, "-angle", 20, "-rays", 7, *AT_100000_FEET, ranks=2)
    rays = cone["rays"]
    assert cone["shock_angle"] == pytest.approx(37.795939, rel=2e-8)
    assert len(rays) == 7
    assert rays[0]["pressure"] == pytest.approx(cone["surface_pressure"], rel=1e-10)
    assert rays[0]["direction"] == pytest.approx(20, rel=1e-10)
    assert rays[-1]["mach"] == pytest.approx(cone["downstream_mach"], rel=1e-10)


@pytest.mark.parametrize("body", ["wedge", "cone"])
def test_the_largest_angle_as_printed_is_attached(exact, ogive, body):
    for mach in (1.5, 3):
        largest = exact(body, "-mach", mach, "-angle", 0)["largest_angle"]
        weak, strong = (exact(body, "-mach", mach, "-angle", f"{largest:.10g}", *more)
                        for more in ((), ("-strong",)))
        assert weak["shock_angle"] == pytest.approx(strong["shock_angle"], rel=1e-4)
        ogive("exact", body, "-mach", mach, "-angle", largest * (1 + 1e-9), expect=2)


def test_the_plain_table_names_its_values(ogive):
    assert "53.42294053" in ogive("exact", "wedge", "-mach", 2, "-angle", 20).output


@pytest.mark.parametrize("command, phrases", [
    ("wedge -mach 2 -angle 23", ["detached", "22.9735"]),
    ("cone -mach 2 -angle 41", ["detached", "40.688"]),
    ("cone -mach 1 -angle 1", ["detached"]),
    ("expansion -mach 5 -angle 60", ["vacuum"]),
    ("normal -mach 0.8", ["subsonic"]),
    ("wedge -mach 2", ["-angle"]),
    ("cone -angle 10", ["-mach"]),
    ("normal -mach 2 -angle 10", ["-angle"]),
    ("wegde -mach 2 -angle 10", ["did you mean wedge"]),
])
def test_what_has_no_solution_is_refused(ogive, command, phrases):
    output = ogive("exact", *command.split(), expect=2).output
    assert all(phrase in output for phrase in phrases), output


def test_the_library_gives_the_same_cone():
    library = ctypes.CDLL(str(BUILD / "libogive.so"))
    library.ogive_exact_cone.argtypes = [ctypes.c_double] * 3 + [ctypes.c_int, ctypes.c_void_p]
    shock = (ctypes.c_double * 14)()  # an OgiveShock
    assert library.ogive_exact_cone(2, 1.4, 20, 0, shock) == 0
    assert [shock[0], shock[8], shock[10]] == pytest.approx([37.795939, 1.567743, 1.9115269])
    assert library.ogive_exact_cone(3, 1.4, 60, 0, shock) == 2
    assert shock[1] == pytest.approx(49.34, abs=0.01)
    assert library.ogive_exact_cone(2, math.nan, 20, 0, shock) == 2
    assert library.ogive_exact_cone(2, 1.4, 20, 0, None) == 2


def test_every_reported_value_follows_from_the_gas_laws(exact):
    gas, sound = (*AT_100000_FEET, "-mach", 2), math.sqrt(1.4 * 287.05 * 227.13)
    density = 1090.16 / (287.05 * 227.13)
    stream, fan = exact("isentropic", *gas), exact("expansion", *gas, "-angle", 10)
    pressure, mach = theory.expansion(2, 10)
    cooling = pressure ** (2 / 7)
    cone = exact("cone", *gas, "-angle", 20)
    for found, expected in [
        (stream, dict(area_ratio=1.6875, pitot_ratio=pitot_ratio(2), density_ratio=1.8**-2.5,
                      total_temperature=1.8 * 227.13, total_pressure=1.8**3.5 * 1090.16,
                      total_density=1.8**2.5 * density, sound_speed=sound, velocity=2 * sound)),
        (fan, dict(first_wave_angle=30, last_wave_angle=math.degrees(math.asin(1 / mach)) - 10,
                   cp=(pressure - 1) / 2.8, temperature_ratio=cooling, total_pressure_ratio=1,
                   surface_velocity=mach * sound * math.sqrt(cooling))),
        (exact("normal", *gas), dict(density_ratio=8 / 3, total_pressure_ratio=0.7208739)),
        (cone, dict(zip(("shock_angle", "shock_pressure_ratio", "downstream_mach"),
                        theory.oblique_shock(2, cone["deflection"])))),
    ]:
        assert {name: found[name] for name in expected} == pytest.approx(expected, rel=2e-5)
