"""Saber's correlation for enclosed airspaces: his Eq. 3 to 5, and a continuous way beyond his range.

A set of coefficients holds for one tilt, one thickness and a band of emittance, and Eq. 3's powers diverge
outside its range. So Eq. 3 is evaluated at the nearest point that a set covers, and the result is scaled by
the reference model's ratio between the true point and that one. Where the nearest set changes, two blend.
One set cannot follow both short and long cavities, so bem-airgap's own fit has sets for each.
"""

import functools
import itertools
import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bem_airgap.notes import Note, assumption
from bem_airgap.physics import air
from bem_airgap.physics.coefficients import LENGTHS, CoefficientSet, CoefficientSets, Span, from_document
from bem_airgap.physics.correlations import reference
from bem_airgap.physics.correlations.common import Gaps, Transfer, outside
from bem_airgap.physics.year import Array
from bem_airgap.units import IP_RESISTANCE

COEFFICIENTS_FILE = Path(__file__).with_name("saber.json")
SHORT_COEFFICIENTS_FILE = Path(__file__).with_name("saber_short.json")
PLAUSIBLE = (1 / 3, 3.0)  # Eq. 3 over the reference model; beyond this a coefficient is wrong
# Our own short sets are held this close, since Eq. 3's powers cannot follow the sudden onset of convection.
SHORT_BOUNDS = (0.97, 1.03)

_BLEND_SHARE = 1 / 3  # of the way between two tilts or thicknesses
_BLEND_EMITTANCE = 0.01  # to either side of the edge of a band
_Indices = NDArray[np.intp]


def conduction_resistance(thickness: Array, t_mean: Array) -> Array:
    """The resistance of still air in m²K/W, for a thickness in m and a mean temperature in °C.

        Rc = d/λ                                        (Saber's Eq. 4)
        λ = f0 + f1·T + f2·T² + f3·T³ + f4·T⁴, T in K   (his Eq. 5)

    The coefficients f are the paper's. His cases span −45.6 to 32.2 °C.

    Example:
        At 300 K, λ = −0.002276 + 0.034644 − 0.007112 + 0.001112 − 0.000060 = 0.02631 W/(m·K):

        >>> round(conduction_resistance(0.02, 26.85), 3)
        0.76
    """
    t = t_mean + air.KELVIN
    higher_terms = -7.90252856e-8 + t * (4.11702505e-11 - t * 7.43864331e-15)
    return thickness / (-0.00227583562 + t * (1.15480022e-4 + t * higher_terms))


def equation(gaps: Gaps, coefficients: Array | Sequence[float]) -> Array:
    """Saber's Eq. 3 as it stands, in m²K/W. `coefficients` follow `Coefficients`, as numbers or rows.

        R = Rc + a0·A^α1·T^a1·ΔT^c1 + a·ε^β·T^a2·ΔT^c2·Σ gi·A^i + A^α2·T^a3·ΔT^c3·Σ bi·ε^i,  i = 1 to 4

    The terms after Rc are in ft²·h·°F/Btu, with T and ΔT in K and A the length over the thickness. His range
    is 0.203 to 2.438 m, −45.6 to 32.2 °C, 5.6 to 16.7 K and ε up to 0.82. The powers diverge outside it. The
    paper misprints a1, a2 and a3 as α, and does not give the values of the coefficients.

    Example:
        With a0 = 1 and all others 0, R is that of still air plus 1 ft²·h·°F/Btu, or 0.760 + 0.176:

        >>> gaps = Gaps(*np.atleast_1d(0.02, 0.05, 90, 26.85, 5.6, 1, np.inf))
        >>> round(equation(gaps, [1] + [0] * 18).item(), 3)
        0.936
    """
    a0, alpha1, a1, c1, a, beta, a2, c2, g1, g2, g3, g4, alpha2, a3, c3, b1, b2, b3, b4 = coefficients
    aspect, e = gaps.aspect, gaps.emittance
    log_a, log_t, log_dt = np.log(aspect), np.log(gaps.t_mean + air.KELVIN), np.log(gaps.delta_t)
    first = a0 * np.exp(alpha1 * log_a + a1 * log_t + c1 * log_dt)
    second = a * np.exp(beta * np.log(np.maximum(e, 1e-300)) + a2 * log_t + c2 * log_dt)
    second *= aspect * (g1 + aspect * (g2 + aspect * (g3 + aspect * g4)))
    third = np.exp(alpha2 * log_a + a3 * log_t + c3 * log_dt) * e * (b1 + e * (b2 + e * (b3 + e * b4)))
    total: Array = conduction_resistance(gaps.thickness, gaps.t_mean) + IP_RESISTANCE * (
        first + second + third
    )
    return total


@functools.cache
def shipped_sets() -> CoefficientSets:
    """bem-airgap's own fit for long cavities, made by `calibration.fit_saber`. It is used at 2.438 m only."""
    return from_document(json.loads(COEFFICIENTS_FILE.read_bytes()), COEFFICIENTS_FILE.name)


@functools.cache
def shipped_short_sets() -> CoefficientSets:
    """The same for cavities up to 0.6 m long."""
    return from_document(json.loads(SHORT_COEFFICIENTS_FILE.read_bytes()), SHORT_COEFFICIENTS_FILE.name)


class _Axis(NamedTuple):
    """Turns a value into a position: a whole number within a cell, a fraction where two cells blend."""

    knots: Array
    positions: Array
    stride: int

    @classmethod
    def of(cls, blends: Sequence[tuple[float, float]], stride: int) -> "_Axis":
        knots = [end for blend in blends for end in blend] or [0.0]
        return cls(np.array(knots), np.arange(1, len(knots) + 1, dtype=np.float64) // 2, stride)


class _Lookup:
    """The sets on a full grid of tilt, thickness, emittance and length, with the nearest set in every cell.

    `families` run from short cavities to long ones, and differ in nothing else that they cover. Each comes
    with the bounds of Eq. 3 over the reference model.
    """

    def __init__(self, *families: tuple[CoefficientSets, Span]) -> None:
        self.covered, self.lengths = families[0][0], [family.length for family, _ in families]
        sets = self.covered.sets
        tilts, thicknesses = sorted({s.tilt for s in sets}), sorted({s.thickness for s in sets})
        edges = sorted({edge for s in sets for edge in s.emittance})
        bands = list(itertools.pairwise(edges))
        reach = min(_BLEND_EMITTANCE, *((high - low) / 3 for low, high in bands))
        self.axes = [
            _Axis.of(_blends(tilts), len(thicknesses) * len(bands)),
            _Axis.of(_blends(thicknesses), len(bands)),
            _Axis.of([(edge - reach, edge + reach) for edge in edges[1:-1]], 1),
        ]
        if between := [(short[1], long[0]) for short, long in itertools.pairwise(self.lengths)]:
            self.axes.append(_Axis.of(between, len(tilts) * len(thicknesses) * len(bands)))
        cells = []
        for (family, bounds), tilt in itertools.product(families, tilts):
            at_tilt = [s for s in family.sets if s.tilt == tilt]
            for thickness, band in itertools.product(thicknesses, bands):
                s = min(at_tilt, key=functools.partial(_distance, thickness, sum(band) / 2))
                cells.append((s.tilt, s.thickness, *s.emittance, *family.length, *bounds, *s.coefficients))
        self.columns = np.array(cells).T.copy()

    def neighbours(self, gaps: Gaps) -> tuple[_Indices, Array, Array]:
        """An entry for each gap and set that bears on it: the gap's index, the set's column, its weight."""
        size = gaps.tilt.size
        owner, cell, weight = np.arange(size), np.zeros(size, np.intp), np.ones(size)
        for axis, values in zip(
            self.axes, (gaps.tilt, gaps.thickness, gaps.emittance, gaps.length), strict=False
        ):
            position = np.interp(values, axis.knots, axis.positions)[owner]
            lower = position.astype(np.intp)
            share = position - lower
            cell += lower * axis.stride
            if (blended := share.nonzero()[0]).size:
                owner = np.concatenate([owner, owner[blended]])
                cell = np.concatenate([cell, cell[blended] + axis.stride])
                weight = np.concatenate([weight * (1 - share), (weight * share)[blended]])
        return owner, self.columns.take(cell, axis=1), weight


def _blends(nodes: Sequence[float]) -> list[tuple[float, float]]:
    margins = ((low, high, (high - low) * (1 - _BLEND_SHARE) / 2) for low, high in itertools.pairwise(nodes))
    return [(low + margin, high - margin) for low, high, margin in margins]


def _distance(thickness: float, emittance: float, candidate: CoefficientSet) -> tuple[float, float]:
    low, high = candidate.emittance
    return abs(candidate.thickness - thickness), max(low - emittance, emittance - high, 0)


@functools.lru_cache(maxsize=8)
def _lookup(coefficients: CoefficientSets | None, any_short: bool) -> _Lookup:
    if coefficients is not None:
        return _Lookup((coefficients, PLAUSIBLE))
    long = replace(shipped_sets(), length=(LENGTHS[1], LENGTHS[1])), PLAUSIBLE
    # Most models have only long cavities, and need not read the other file.
    return _Lookup((shipped_short_sets(), SHORT_BOUNDS), long) if any_short else _Lookup(long)


def _lookup_for(gaps: Gaps, coefficients: CoefficientSets | None) -> _Lookup:
    return _lookup(coefficients, coefficients is None and bool((gaps.length < LENGTHS[1]).any()))


def _clamp(values: Array, low: float | Array, high: float | Array) -> Array:
    return np.minimum(np.maximum(values, low), high)  # np.clip takes several times as long on a few values


def transfer(gaps: Gaps, coefficients: CoefficientSets | None) -> Transfer:
    """Heat transfer across any gaps by Saber's Eq. 3, with conductances in W/(m²·K).

        R = R_ref(gap)·Σ w·R_Eq3(nearest)/R_ref(nearest)

    The sum is over the sets that blend, with weights w. "Nearest" is the nearest point that a set covers, and
    R_ref is the reference model. This scaling is bem-airgap's own, and so are the default coefficients.
    Eq. 3 gives only R. Conduction and radiation are the reference model's, and convection is the rest.

    Example:
        The ASHRAE table has 0.61 m²K/W for 20 mm in a wall at ε = 0.05, 10 °C and 5.6 K:

        >>> gaps = Gaps(*np.atleast_1d(0.02, 0.05, 90, 10, 5.6, np.inf, np.inf))
        >>> round(1 / transfer(gaps, None).conductance.item(), 2)
        0.61
    """
    lookup = _lookup_for(gaps, coefficients)
    owner, columns, weight = lookup.neighbours(gaps)
    nearest = Gaps(
        thickness=columns[1],
        emittance=_clamp(gaps.emittance[owner], columns[2], columns[3]),
        tilt=columns[0],
        t_mean=_clamp(gaps.t_mean, *lookup.covered.t_mean)[owner],
        delta_t=_clamp(gaps.delta_t, *lookup.covered.delta_t)[owner],
        length=_clamp(gaps.length[owner], columns[4], columns[5]),
        width=gaps.width[owner],
    )
    # One call for both halves the overhead, which is most of the time for a few gaps.
    size = gaps.tilt.size
    both = reference.transfer(Gaps(*map(np.concatenate, zip(gaps, nearest, strict=True))))
    conductance = both.conductance
    ratio = _clamp(equation(nearest, columns[8:]) * conductance[size:], columns[6], columns[7])
    scaled = conductance[:size] / np.bincount(owner, weight * ratio, size)
    conduction, _, radiation, rayleigh = (values[:size] for values in both)
    # Nu of at least 1 keeps R at or below that of still air.
    return Transfer(conduction, np.maximum((scaled - radiation) / conduction, 1), radiation, rayleigh)


def notes(gaps: Gaps, coefficients: CoefficientSets | None) -> Iterator[Note]:
    lookup = _lookup_for(gaps, coefficients)
    covered = lookup.covered
    tilts = sorted({s.tilt for s in covered.sets})
    thicknesses = sorted({s.thickness for s in covered.sets})
    bands = {s.emittance for s in covered.sets}
    in_spans = [(gaps.length >= low) & (gaps.length <= high) for low, high in lookup.lengths]
    uncovered = [
        name
        for name, is_uncovered in {
            "tilt": not np.isin(gaps.tilt, tilts).all(),
            "thickness": not np.isin(gaps.thickness, thicknesses).all(),
            "emittance": outside(gaps.emittance, (min(bands)[0], max(high for _, high in bands))),
            "length": not np.any([np.isinf(gaps.length), *in_spans], axis=0).all(),
            "mean temperature": outside(gaps.t_mean, covered.t_mean),
            "temperature difference": outside(gaps.delta_t, covered.delta_t),
        }.items()
        if is_uncovered
    ]
    if coefficients is not None and not uncovered and not _has_own_set(gaps, coefficients):
        uncovered = ["combination of tilt, thickness and emittance"]
    file = coefficients and coefficients.file
    for name in uncovered:
        yield assumption("nearest-covered", file=file, quantity=name)
    if coefficients is not None and np.any(transfer(gaps, coefficients).nusselt == 1):
        yield assumption("capped-at-still-air", file=file)
    yield from reference.limits(gaps, "saber")


def _has_own_set(gaps: Gaps, coefficients: CoefficientSets) -> bool:
    found = np.zeros(gaps.tilt.size, dtype=bool)
    for tilt, thickness, (low, high), _ in coefficients.sets:
        in_band = (gaps.emittance >= low) & (gaps.emittance <= high)
        found |= in_band & (gaps.tilt == tilt) & (gaps.thickness == thickness)
    return bool(found.all())
