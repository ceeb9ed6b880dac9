"""Fit the coefficients of Saber's Eq. 3 to the reference model: `python -m calibration.fit_saber`.

Eq. 3 is linear in nine coefficients once its nine exponents are fixed, and `a` only repeats the scale of the
`g`. So the search is over the exponents, with a linear solve inside (variable projection). Nothing is random,
and no third-party data is needed.

The sets for short cavities are fitted to today's model. Those for long ones are fitted as in 0.1.0, to that
release's model over all of Saber's lengths. They are used only at 2.438 m, where the two models are the same,
so a long cavity's R has not moved since then.
"""

import argparse
import itertools
import json
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares
from scipy.stats import qmc

from bem_airgap.files import write_atomically
from bem_airgap.physics import air
from bem_airgap.physics.coefficients import (
    LENGTHS,
    MEAN_TEMPERATURES,
    TEMPERATURE_DIFFERENCES,
    Coefficients,
    CoefficientSet,
    Span,
)
from bem_airgap.physics.correlations import reference, saber
from bem_airgap.physics.correlations.common import Gaps
from bem_airgap.physics.correlations.length_effect import STEADY_LENGTH
from bem_airgap.physics.year import Array
from bem_airgap.units import IP_RESISTANCE
from calibration import ratio_model

TILTS = (0, 30, 45, 90, 135, 150, 180)
THICKNESSES = (0.013, 0.02, 0.04, 0.09)
BAND_EDGES = (0.0, 0.1, 0.3, 0.82)
SOURCE = "bem-airgap's own fit to its reference model, by calibration/fit_saber.py. Not Saber's coefficients."

_POINTS = 256
_OVERSHOOT = 0.08  # this share of the sample falls on each end of each range, where fits are worst
_LONG_WEIGHT = 2.5  # long cavities are those that were measured
_RIDGE = 1e-4  # keeps terms from growing huge and cancelling
_EVALUATIONS = 30
# Each is (alpha1, a1, c1, beta, a2, c2, alpha2, a3, c3).
_STARTS = ((0, -0.9, 0, 0.1, 0, -0.3, 0, 0, -0.3), (0, -0.5, 0.1, 0.5, -1, 0.3, 0.1, 1.5, 0))
_LOWEST = (-3, -12, -3, 0, -12, -3, -3, -12, -3)
_HIGHEST = (3, 12, 3, 3, 12, 3, 3, 12, 3)
_POWERS = np.arange(1, 5)


class Target(NamedTuple):
    """What a family of sets follows, as R in m²K/W, and over which lengths in m."""

    resistance: Callable[[Gaps], Array]
    lengths: Span = LENGTHS


SHORT = Target(lambda gaps: 1 / reference.transfer(gaps).conductance, (LENGTHS[0], STEADY_LENGTH))
LONG = Target(lambda gaps: 1 / ratio_model.transfer(gaps).conductance)


def spread(unit: Array, tilt: float, thickness: float, band: Span, lengths: Span) -> Gaps:
    """Gaps over one set's range, from points (rows of four) in the unit cube."""
    spans = np.array([band, MEAN_TEMPERATURES, np.log(TEMPERATURE_DIFFERENCES), np.log(lengths)])
    emittance, t_mean, log_delta_t, log_length = (spans[:, 0] + unit * np.ptp(spans, axis=1)).T
    ones = np.ones(len(unit))
    return Gaps(
        thickness * ones,
        emittance,
        tilt * ones,
        t_mean,
        np.exp(log_delta_t),
        np.exp(log_length),
        np.inf * ones,
    )


def _sample(tilt: float, thickness: float, band: Span, lengths: Span) -> Gaps:
    unit = qmc.Sobol(4, scramble=False).random(_POINTS)
    unit = np.clip((unit - _OVERSHOOT) / (1 - 2 * _OVERSHOOT), 0, 1)
    if lengths == LENGTHS:  # most cavities are given no length, and are evaluated at the longest
        unit[:, 3] = np.minimum(unit[:, 3] * 1.2, 1)
    return spread(unit, tilt, thickness, band, lengths)


class _Problem:
    """The relative error of Eq. 3 on a sample, as a function of the exponents alone."""

    def __init__(self, gaps: Gaps, wanted: Array) -> None:
        self.logs = np.log([gaps.aspect, gaps.t_mean + air.KELVIN, gaps.delta_t]).T
        self.emittance = gaps.emittance
        self.aspect_powers = gaps.aspect[:, None] ** _POWERS
        self.emittance_powers = gaps.emittance[:, None] ** _POWERS
        weight = np.where(gaps.length > 0.999 * LENGTHS[1], _LONG_WEIGHT, 1) / wanted
        self.weights = IP_RESISTANCE * weight[:, None]
        self.remainder = (wanted - saber.conduction_resistance(gaps.thickness, gaps.t_mean)) * weight

    def beta(self, exponents: Array) -> float:
        # With any other β the second term would drop to nothing at ε = 0, and take the length effect with it.
        return float(exponents[3]) if self.emittance.min() > 0 else 0.0

    def solve(self, exponents: Array) -> tuple[Array, Array]:
        """The best (a0, g1..g4, b1..b4) for the exponents, and the residuals."""
        first = np.exp(self.logs @ exponents[:3])
        second = self.emittance ** self.beta(exponents) * np.exp(self.logs[:, 1:] @ exponents[4:6])
        third = np.exp(self.logs @ exponents[6:])
        terms = self.weights * np.column_stack(
            [first, second[:, None] * self.aspect_powers, third[:, None] * self.emittance_powers]
        )
        scale = np.linalg.norm(terms, axis=0)
        terms /= scale
        linear = np.linalg.solve(terms.T @ terms + _RIDGE**2 * np.eye(len(scale)), terms.T @ self.remainder)
        return linear / scale, np.concatenate([terms @ linear - self.remainder, _RIDGE * linear])

    def residuals(self, exponents: Array) -> Array:
        return self.solve(exponents)[1]


def fit_set(tilt: float, thickness: float, band: Span, target: Target) -> CoefficientSet:
    """The coefficients that follow `target` over Saber's range of temperatures."""
    gaps = _sample(tilt, thickness, band, target.lengths)
    problem = _Problem(gaps, target.resistance(gaps))
    searches = (
        least_squares(problem.residuals, start, bounds=(_LOWEST, _HIGHEST), max_nfev=_EVALUATIONS, ftol=1e-3)
        for start in _STARTS
    )
    exponents = np.round(min(searches, key=lambda search: search.cost).x, 4)
    alpha1, a1, c1, _, a2, c2, alpha2, a3, c3 = exponents.tolist()
    a0, g1, g2, g3, g4, b1, b2, b3, b4 = (float(f"{value:.8g}") for value in problem.solve(exponents)[0])
    beta = problem.beta(exponents)
    values = Coefficients(
        a0, alpha1, a1, c1, 1.0, beta, a2, c2, g1, g2, g3, g4, alpha2, a3, c3, b1, b2, b3, b4
    )
    return CoefficientSet(tilt, thickness, band, values)


def unfitted_errors(fitted: CoefficientSet, target: Target) -> Array:
    """The size of Eq. 3's relative error at 500 seeded random points, none of which the fit saw."""
    gaps = spread(
        np.random.default_rng(0).random((500, 4)),
        fitted.tilt,
        fitted.thickness,
        fitted.emittance,
        target.lengths,
    )
    return np.abs(saber.equation(gaps, fitted.coefficients) / target.resistance(gaps) - 1)


def fit_all(target: Target) -> list[CoefficientSet]:
    cases = itertools.product(TILTS, THICKNESSES, itertools.pairwise(BAND_EDGES))
    return [fit_set(*case, target) for case in cases]


def to_json(sets: list[CoefficientSet], lengths: Span) -> str:
    """A coefficient file with one set on each line."""
    lines = (json.dumps(s._asdict() | {"coefficients": s.coefficients._asdict()}) for s in sets)
    body = ",\n    ".join(lines)
    span = "" if lengths == LENGTHS else f'  "range": {json.dumps({"length": lengths})},\n'
    return f'{{\n  "version": 1,\n  "source": {json.dumps(SOURCE)},\n{span}  "sets": [\n    {body}\n  ]\n}}\n'


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--long", action="store_true", help="fit the sets for long cavities, not short ones")
    long = parser.parse_args().long
    target, file = (LONG, saber.COEFFICIENTS_FILE) if long else (SHORT, saber.SHORT_COEFFICIENTS_FILE)
    sets = fit_all(target)
    write_atomically(file, to_json(sets, target.lengths))
    for tilt in TILTS:
        errors = np.concatenate([unfitted_errors(s, target) for s in sets if s.tilt == tilt])
        print(f"Tilt {tilt:3}: mean error {errors.mean():.2%}, worst {errors.max():.2%}, at unfitted points.")


if __name__ == "__main__":
    main()
