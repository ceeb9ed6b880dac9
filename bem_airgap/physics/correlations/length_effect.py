"""Cavities of finite length: short, steady ones follow the 2D flow solver, and long ones the measured table.

The solver enters through a fit by `calibration.fit_campaign`. With A the aspect ratio and N = 4σT³d/k, its
conductance over that of still air is

    1 + c0 + c1/(A + 1) + c2/(A + 8) + c3·ln(1 + N/2)·(1 − ε)²/(A + 0.5) + N·ε(A)

c0 to c2 are convection. c3 is the heat that bypasses a foil: by the air to the ends, and on by radiation.
ε(A) is the effective emittance less the ends' shade. The c are tabulated against tilt and Rayleigh number,
and so is the aspect ratio up to which the solver's flow is steady.
"""

import functools
import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics import air
from bem_airgap.physics.coefficients import LENGTHS
from bem_airgap.physics.correlations.common import Gaps, Transfer, shaded_emittance
from bem_airgap.physics.year import Array

TABLE_FILE = Path(__file__).with_name("length_effect.json")
ROWS = ("c0", "c1", "c2", "c3", "log_steady_aspect")
LONG = LENGTHS[1]  # m; a cavity of this length or more counts as one of the table's
STEADY_LENGTH = 0.6  # m; the longest cavity that follows the solver in full
TILTS = np.array([*range(0, 180, 15), 172.5, 180])
LOG_RAYLEIGHS = np.linspace(2.5, 6.5, 17)  # to the base 10

_LEAST_ASPECT = 2.0  # the squattest of Saber's cavities
_HIGHEST_RAYLEIGH = 10 ** LOG_RAYLEIGHS[-1]
_MOST_GAIN = 1.5  # short R over long R: the most within the fit's range, and so the limit beyond it
_TINY = 1e-300  # keeps the ratio of two mirrors' radiation at 1


class LengthTerms(NamedTuple):
    """What c1 to c3 multiply, and N·ε(A)."""

    factors: tuple[Array, Array, Array]
    radiation: Array

    def conductance(self, coefficients: Array) -> Array:
        """The flow solver's conductance over that of still air, by bem-airgap's own fit.

            C = 1 + max(c0 + c1·f1 + c2·f2 + c3·f3, 0) + N·ε(A)

        `terms` gives the factors f. The coefficients c are fitted for every tilt and Ra = 10^2.5 to 10^6.5.

        Example:
            >>> LengthTerms((0.25, 0.125, 0), radiation=0.5).conductance(np.array([1, 2, 4, 0])).item()
            3.5
        """
        (c0, c1, c2, c3), (first, second, bypass) = coefficients, self.factors
        total: Array = 1 + np.maximum(c0 + c1 * first + c2 * second + c3 * bypass, 0) + self.radiation
        return total


class SolverFit(NamedTuple):
    """The solver's results for some gaps, by the fit. Conductances are over that of still air."""

    conductance: Array
    long_conductance: Array  # of the same gaps at 2.438 m
    shade: Array  # radiation over its value at 2.438 m
    weight: Array  # 1 where the solver's own level holds, 0 where that of the measured table does


def read_table(file: Path, names: Sequence[str]) -> Array:
    """A row for each name, with a column for each of `LOG_RAYLEIGHS` at each of `TILTS`."""
    document = json.loads(file.read_bytes())
    return np.array([np.ravel(document[name]) for name in names])


@functools.cache
def shipped_table() -> Array:
    """The rows of `ROWS`."""
    return read_table(TABLE_FILE, ROWS)


def interpolated(table: Array, tilt: Array, rayleigh: Array, tilts: Array = TILTS) -> Array:
    """Each row at these points, linearly in the tilt and in log Ra. Beyond the table, its edge holds."""
    values = np.zeros((len(table), rayleigh.size))
    for columns, weight in corners(tilt, rayleigh, tilts):
        values += table.take(columns, axis=1) * weight
    return values


def corners(tilt: Array, rayleigh: Array, tilts: Array = TILTS) -> list[tuple[NDArray[np.intp], Array]]:
    """The four columns of the table round each point, with their weights."""
    row, up = _place(tilt, tilts)
    column, right = _place(np.log10(np.maximum(rayleigh, 1)), LOG_RAYLEIGHS)
    first, stride = row * LOG_RAYLEIGHS.size + column, LOG_RAYLEIGHS.size
    both = up * right
    return [
        (first, 1 - up - right + both),
        (first + 1, right - both),
        (first + stride, up - both),
        (first + stride + 1, both),
    ]


def _place(values: Array, nodes: Array) -> tuple[NDArray[np.intp], Array]:
    position = np.minimum(np.interp(values, nodes, np.arange(nodes.size)), nodes.size - 1 - 1e-9)
    lower = position.astype(np.intp)
    return lower, position - lower


def terms(gaps: Gaps) -> tuple[LengthTerms, LengthTerms]:
    """The dimensionless terms of bem-airgap's own fit, at the gaps' own length and for long cavities.

        f1 = 1/(A + 1),  f2 = 1/(A + 8),  f3 = ln(1 + N/2)·(1 − ε)²/(A + 0.5),  N = 4σT³·d/k

    A is length over thickness. It counts as at least 2, and the length as at most 2.438 m.

    Example:
        >>> short, long = terms(Gaps(*np.atleast_1d(0.02, 1, 90, 10, 5.6, 0.18, np.inf)))
        >>> [round(factor.item(), 3) for factor in short.factors]  # A = 9 and ε = 1: 1/10, 1/17 and 0
        [0.1, 0.059, 0.0]
    """
    black = air.black_radiation(gaps.t_mean) / gaps.conduction
    bypass = np.log(1 + black / 2) * (1 - gaps.emittance) ** 2

    def at(length: Array | float) -> LengthTerms:
        aspect = np.maximum(length / gaps.thickness, _LEAST_ASPECT)
        factors = (1 / (aspect + 1), 1 / (aspect + 8), bypass / (aspect + 0.5))
        return LengthTerms(factors, black * shaded_emittance(gaps.emittance, 1 / aspect))

    return at(np.minimum(gaps.length, LONG)), at(LONG)


def solver_weight(length: Array, steady_length: Array) -> Array:
    """How far a cavity follows the flow solver and not the measured table, from 1 to 0.

        w = s²·(3 − 2s),  s = (1/L − 1/2.438)/(1/L1 − 1/2.438), held between 0 and 1

    L is the length in m. L1 is the length up to which the flow is steady, and at most 0.6 m. The rule is
    bem-airgap's own. It runs in 1/L as the effect of the ends does, and has no kink at either end.

    Example:
        >>> solver_weight(np.array([0.2, 0.6, 0.963, 2.438]), np.array(1.0)).round(2).tolist()
        [1.0, 1.0, 0.5, 0.0]
    """
    share = (1 / np.minimum(length, LONG) - 1 / LONG) / (
        1 / np.minimum(steady_length, STEADY_LENGTH) - 1 / LONG
    )
    share = np.minimum(share, 1)
    weight: Array = share**2 * (3 - 2 * share)
    return weight


def shade(short: LengthTerms, long: LengthTerms) -> Array:
    """ε(A)/ε(A_long): the share of a long cavity's radiation that the ends leave, by `shaded_emittance`.

    Example:
        >>> shade(*terms(Gaps(*np.atleast_1d(0.02, 0.82, 90, 10, 5.6, np.inf, np.inf)))).tolist()  # no ends
        [1.0]
    """
    return np.maximum(short.radiation, _TINY) / np.maximum(long.radiation, _TINY)


def solver_fit(gaps: Gaps, rayleigh: Array) -> SolverFit:
    """The flow solver's conductances by bem-airgap's own fit, and the weight that they get.

        C(A) and C(A_long), with A_long = 2.438 m/d

    The fit is for Ra = 10^2.5 to 10^6.5. Above that, c0 to c2 grow with Ra^(1/4), as in a laminar boundary
    layer, and the weight falls to 0 within a factor of 10, since the solver itself ends at 10⁷.

    Example:
        `bem-airgap cavity` gives R = 0.475 m²K/W for a foil cavity of 20 × 200 mm in a wall:

        >>> gaps = Gaps(*np.atleast_1d(0.02, 0.05, 90, 10, 5.6, 0.2, np.inf))
        >>> round(1 / (solver_fit(gaps, gaps.rayleigh).conductance * gaps.conduction).item(), 1)
        0.5
    """
    values = interpolated(shipped_table(), gaps.tilt, rayleigh)
    weight = solver_weight(gaps.length, gaps.thickness * np.exp(values[4]))
    if (rayleigh > _HIGHEST_RAYLEIGH).any():
        beyond = np.maximum(rayleigh / _HIGHEST_RAYLEIGH, 1)
        values[:3] *= beyond**0.25
        weight *= np.maximum(1 - np.log10(beyond), 0)
    short, long = terms(gaps)
    return SolverFit(short.conductance(values[:4]), long.conductance(values[:4]), shade(short, long), weight)


def shorten(gaps: Gaps, long: Transfer) -> Transfer:
    """The transfer across `gaps`, given that across long cavities that are otherwise the same.

        h = C(A)·k/d·(h_long/(C(A_long)·k/d))^(1 − w),  hr = hr_long·ε(A)/ε(A_long)

    The conductances h are in W/(m²·K), and C and w are those of `solver_fit`. At w = 1, h is the solver's.
    At w = 0, it is the table's times the solver's ratio of short to long. The rule is bem-airgap's own. C is
    calculated, not measured, for one plain face and plain ends that lose no heat, and for A from 2 up.

    Example:
        A foil cavity 20 mm thick in a wall passes more heat if it is only 0.2 m high:

        >>> gaps = Gaps(*np.atleast_1d(0.02, 0.05, 90, 10, 5.6, 0.2, np.inf))
        >>> long = Transfer(gaps.conduction, np.array([1.1]), gaps.radiation, gaps.rayleigh)
        >>> (shorten(gaps, long).conductance > long.conductance).item()
        True
    """
    short = (gaps.length < LONG).nonzero()[0]
    if not short.size:
        return long
    if short.size < gaps.length.size:  # the fit is costly, and changes no long cavity
        some = shorten(Gaps(*(each[short] for each in gaps)), Transfer(*(each[short] for each in long)))
        nusselt, radiation = long.nusselt.copy(), long.radiation.copy()
        nusselt[short], radiation[short] = some.nusselt, some.radiation
        return long._replace(nusselt=nusselt, radiation=radiation)
    fit = solver_fit(gaps, long.rayleigh)
    level = fit.long_conductance * long.conduction / long.conductance
    ratio = fit.conductance / fit.long_conductance * level**fit.weight
    return scaled(long, np.maximum(ratio, 1 / _MOST_GAIN), fit.shade)


def scaled(long: Transfer, whole: Array, radiant: Array) -> Transfer:
    """With factors on the whole conductance and on radiation. Convection is the rest, and not negative."""
    radiation = long.radiation * radiant
    gain = (long.conductance * (whole - 1) + (long.radiation - radiation)) / long.conduction
    return long._replace(nusselt=np.maximum(long.nusselt + gain, 1), radiation=radiation)


def notes(gaps: Gaps) -> Iterator[Note]:
    short = gaps.length < LONG
    if not short.any():
        return
    yield assumption("length-effect-fitted")
    if np.any(short & (gaps.aspect < _LEAST_ASPECT)):
        yield warning("length-too-short", aspect=_LEAST_ASPECT)
    if np.any(short & (gaps.rayleigh > _HIGHEST_RAYLEIGH)):
        yield warning("length-effect-extrapolated")
