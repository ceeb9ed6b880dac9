import json
import math
from dataclasses import astuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bem_airgap.errors import InputError
from bem_airgap.physics.periodic import periodic_response
from validation.moisture import periodic_comparisons

OMEGA = 2 * math.pi / 86400
LAYERS = st.lists(st.tuples(st.floats(0, 8), st.floats(0, 2e6)), min_size=1, max_size=8)


def concrete(thickness):
    return (thickness / 1.8, thickness * 2400 * 1000)


def test_the_reference_cases(reference_data):
    cases = json.loads((reference_data / "iso13786-iso13788-cases.json").read_bytes())
    rows = periodic_comparisons(cases["iso13786"])
    assert len(rows) == 13
    assert [row for row in rows if not row.agrees] == []


def test_the_standards_concrete_wall():
    """ISO 13786 Annex D.1, to the digits printed."""
    wall = periodic_response([concrete(0.2)])
    assert astuple(wall)[:4] == pytest.approx((3.56, 5.70, 11.59, 1.83), abs=0.005)
    assert wall.time_lag == pytest.approx(5.7, abs=0.05)


def test_a_massless_wall_neither_damps_nor_delays():
    assert astuple(periodic_response([(0.83, 0), (0, 0)])) == pytest.approx(
        (1, 1, 1, 1, 1, 0, 0, 0), abs=1e-9
    )


def test_a_sheet_of_no_resistance_is_a_lumped_capacity():
    time_constant = 2e5 * 0.04 * 0.13 / 0.17
    wall = periodic_response([(0, 2e5)])
    assert wall.decrement == pytest.approx(1 / math.hypot(1, OMEGA * time_constant))
    assert wall.time_lag == pytest.approx(math.atan(OMEGA * time_constant) / OMEGA / 3600)


@pytest.mark.parametrize("layers", [[concrete(500)], [concrete(0.1)] * 5000])
def test_a_very_thick_wall_is_a_half_space(layers):
    wall = periodic_response(layers, 0, 0)
    penetration = math.sqrt(2 * 1.8 / (2.4e6 * OMEGA))
    assert wall.transmittance == 0
    assert wall.admittance_inside == pytest.approx(math.sqrt(OMEGA * 1.8 * 2.4e6))
    assert wall.time_lag == pytest.approx((500 / penetration - math.pi / 4) / OMEGA / 3600)


@given(LAYERS)
def test_cutting_layers_or_turning_the_wall_changes_nothing(layers):
    wall = periodic_response(layers)
    cut = periodic_response([(r / 20, c / 20) for r, c in layers for _ in range(20)])
    turned = periodic_response(layers[::-1], 0.13, 0.04)
    assert astuple(cut) == pytest.approx(astuple(wall), rel=1e-7, abs=1e-6)
    assert (turned.time_lag, turned.decrement, turned.admittance_outside) == pytest.approx(
        (wall.time_lag, wall.decrement, wall.admittance_inside), rel=1e-7, abs=1e-9
    )
    assert wall.decrement <= 1 + 1e-9


@pytest.mark.parametrize("arguments", [([(-1, 0)],), ([(1, math.nan)],), ([], 0, 0), ([(1, 1)], 0, 0, 0)])
def test_impossible_walls_are_refused(arguments):
    with pytest.raises(InputError, match="Give"):
        periodic_response(*arguments)
