import json
import math

import numpy as np
import pytest

from bem_airgap.errors import ConvergenceError, InputError
from bem_airgap.physics import conduction2d
from bem_airgap.physics.conduction2d import (
    Boundary,
    Rectangle,
    Section,
    Sheet,
    graded_grid,
    solve,
    solve_on_grid,
)
from validation.bridges import iso10211_column, iso10211_deviations

SQUARE = Section((Rectangle(0, 1, 0, 1, 2.0),), bottom=Boundary(0), top=Boundary(1))
# Self-dual under a quarter turn that swaps the materials, so it conducts exactly √(k1·k2) (Keller's theorem).
CHECKERBOARD = SQUARE._replace(
    rectangles=(Rectangle(0, 1, 0, 1, 1), Rectangle(0, 0.5, 0, 0.5, 3), Rectangle(0.5, 1, 0.5, 1, 3))
)


def column_series(x, y):
    """The Fourier series for a unit square with 20 °C on top and 0 °C on its other sides."""
    return sum(
        80 / (n * math.pi) * math.sin(n * math.pi * x) * math.sinh(n * math.pi * y) / math.sinh(n * math.pi)
        for n in range(1, 120, 2)
    )


def test_both_iso_10211_cases(reference_data):
    cases = json.loads((reference_data / "iso10211-cases.json").read_bytes())
    column, roof, heat_flow = iso10211_deviations(cases)
    assert column < 0.1
    assert roof < 0.1
    assert heat_flow == pytest.approx(cases["case2"]["heat_flow_W_m"], abs=0.1)


def test_the_column_follows_its_fourier_series():
    field = iso10211_column()
    for x in (0.125, 0.25, 0.375, 0.5):
        for y in (0.125, 0.5, 0.75, 0.875):
            assert field.at(x, y) == pytest.approx(column_series(x, y), abs=0.02)


def test_the_iso_10211_roof_without_the_data_folder():
    """Annex A case 2: 9.5 W/m, and 7.1 and 16.8 °C at points A and H, each within 0.1."""
    blocks = (
        Rectangle(0, 0.5, 0, 0.0415, 0.029),
        Rectangle(0, 0.5, 0.0415, 0.0475, 1.15),
        Rectangle(0, 0.015, 0.0365, 0.0415, 0.12),
        Rectangle(0, 0.5, 0, 0.0015, 230),
        Rectangle(0, 0.0015, 0, 0.0365, 230),
        Rectangle(0, 0.015, 0.035, 0.0365, 230),
    )
    roof = solve(Section(blocks, bottom=Boundary(20, 0.11), top=Boundary(0, 0.06)))
    found = (roof.heat_flow, roof.field.at(0, 0.0475), roof.field.at(0, 0))
    assert found == pytest.approx((9.5, 7.1, 16.8), abs=0.1)


def test_temperatures_converge_at_second_order():
    column = Section((Rectangle(0, 0.5, 0, 1, 1),), top=Boundary(20), left=Boundary(0), bottom=Boundary(0))
    errors = [
        solve_on_grid(column, np.linspace(0, 0.5, n + 1), np.linspace(0, 1, 2 * n + 1)).field.at(0.25, 0.75)
        - column_series(0.25, 0.75)
        for n in (8, 16, 32)
    ]
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx(2, abs=0.1)


def test_grading_keeps_second_order_at_a_singular_corner():
    errors = [
        solve_on_grid(CHECKERBOARD, *graded_grid(CHECKERBOARD, level)).heat_flow - math.sqrt(3)
        for level in (1, 2, 3)
    ]
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx(2, abs=0.15)


@pytest.mark.parametrize("tolerance", [5e-3, 2e-4])
def test_the_error_estimate_covers_the_true_error(tolerance):
    solution = solve(CHECKERBOARD, tolerance)
    assert abs(solution.heat_flow - math.sqrt(3)) <= solution.error <= tolerance * solution.heat_flow


@pytest.mark.parametrize("films", [(0, 0), (0.04, 0.13), (0, 0.13), (0.04, 0)])
def test_layers_are_exact_in_either_direction(films):
    cold, warm = Boundary(-5, films[0]), Boundary(20, films[1])
    flux = 25 / (sum(films) + 0.1 / 0.5 + 0.2 / 0.04)
    upright = solve(Section((Rectangle(0, 2, 0, 0.3, 0.04), Rectangle(0, 2, 0, 0.1, 0.5)), (), cold, warm))
    turned = solve(
        Section((Rectangle(0, 0.3, 0, 2, 0.04), Rectangle(0, 0.1, 0, 2, 0.5)), left=cold, right=warm)
    )
    assert (upright.heat_flow, turned.heat_flow) == pytest.approx((2 * flux, 2 * flux), rel=1e-9)
    assert upright.field.at(0.7, 0.1) == pytest.approx(-5 + flux * (films[0] + 0.2), abs=1e-8)


def test_a_sheet_conducts_along_itself_only():
    along = SQUARE._replace(sheets=(Sheet(0.3, 0.3, 0, 1, 0.5),))
    across = SQUARE._replace(sheets=(Sheet(0, 1, 0.3, 0.3, 0.5),))
    assert solve(along).heat_flow == pytest.approx(2.5, rel=1e-9)
    assert solve(across).heat_flow == pytest.approx(2.0, rel=1e-9)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rectangles": (Rectangle(0, 1, 0, 0.4, 1), Rectangle(0, 1, 0.6, 1, 1))}, "hole"),
        ({"rectangles": (Rectangle(1, 0, 0, 1, 1),)}, "a width"),
        ({"rectangles": (Rectangle(0, 1, 0, 1, math.nan),)}, "conductivity above 0"),
        ({"sheets": (Sheet(0, 1, 0, 1, 1),)}, "along x or along y"),
        ({"top": None, "bottom": None}, "one boundary"),
        ({"top": Boundary(1, -0.1)}, "resistance from 0 up"),
        ({"rectangles": tuple(Rectangle(0, 1 - n / 200, 0, 1 - n / 200, 1) for n in range(200))}, "limit"),
    ],
)
def test_impossible_sections_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        solve(SQUARE._replace(**change))


def test_a_flow_that_has_not_settled_is_not_returned(monkeypatch):
    monkeypatch.setattr(conduction2d, "MAX_NODES", 10_000)
    with pytest.raises(ConvergenceError, match="not settled"):
        solve(CHECKERBOARD, 1e-8)


def test_a_point_outside_is_refused():
    with pytest.raises(InputError, match="outside the section"):
        solve(SQUARE).field.at(0.5, 1.1)
