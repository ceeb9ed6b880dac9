"""The thermal resistance of an enclosed airspace, by any method."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bem_airgap.errors import InputError
from bem_airgap.notes import Note
from bem_airgap.physics.correlations import iso6946, iso15099, juanico, reference, saber, suleimenov
from bem_airgap.physics.correlations.common import Gaps, Transfer
from bem_airgap.physics.methods import Method
from bem_airgap.physics.year import Array

_MODELS = {
    "reference": (reference.transfer, reference.notes),
    "iso6946": (iso6946.transfer, iso6946.notes),
    "iso15099": (iso15099.transfer, iso15099.notes),
    "juanico": (juanico.transfer, juanico.notes),
    "suleimenov": (suleimenov.transfer, suleimenov.notes),
}
_BLOCK = 4096  # gaps at a time, so that the intermediate arrays stay in the processor's cache
# The lowest and highest value that is accepted, the unit, and the likely slip.
_LIMITS = {
    "thickness": (1e-6, 1.0, " m", "A bare number is in metres: 25 mm is 0.025."),
    "emittance": (0.0, 1.0, "", "It is a fraction: 5 % is 0.05."),
    "tilt": (0.0, 180.0, "°", "0 is a roof, 90 a wall and 180 a floor."),
    "t_mean": (-100.0, 150.0, " °C", "A bare number is in °C, not in kelvin."),
    "delta_t": (-200.0, 200.0, " K", "It is the difference between the two faces of the airspace."),
    "length": (1e-3, math.inf, " m", "Leave it out for a long cavity."),
    "width": (1e-3, math.inf, " m", "Leave it out for a wide cavity."),
}


class Gap(NamedTuple):
    """One airspace, or arrays of them that broadcast.

    Attributes:
        thickness: m, from face to face.
        emittance: the effective one of the two faces.
        tilt: degrees; 0 is heat flow up, 90 horizontal, 180 down.
        t_mean: °C, the mean of the two faces.
        delta_t: K between the faces, not negative.
        length: m, up the slope; the height in a wall. Infinite for a long cavity.
        width: m, across the slope. Infinite for a wide cavity.
    """

    thickness: float | Array
    emittance: float | Array
    tilt: float | Array
    t_mean: float | Array
    delta_t: float | Array
    length: float | Array = math.inf
    width: float | Array = math.inf


class HeatTransfer(NamedTuple):
    """`resistance` in m²K/W, and the three conductances in W/(m²·K) that add up to its inverse."""

    resistance: float
    conduction: float
    convection: float
    radiation: float
    rayleigh: float
    nusselt: float
    notes: tuple[Note, ...]


def effective_emittance(outer: float, inner: float) -> float:
    """The effective emittance of two parallel grey faces, from their emissivities of 0 to 1.

        ε = 1/(1/ε1 + 1/ε2 − 1), or 0 if either face is a perfect mirror

    This is Saber's Eq. 2, and Eq. 5 of Juanicó and González (2017). It holds for faces that are much larger
    than the distance between them.

    Example:
        >>> round(effective_emittance(0.9, 0.9), 2)  # two plain faces: 1/(1.11 + 1.11 − 1)
        0.82
    """
    return 0.0 if outer == 0 or inner == 0 else outer * inner / (outer + inner - outer * inner)


def resistance(gap: Gap, method: Method) -> Array:
    """The resistance of airspaces in m²K/W, in the shape that the gap's values broadcast to.

        R = 1/(Nu·k/d + hr)

    The method gives Nu, k and the radiant conductance hr. Its source and range are at `transfer` in its
    module of `correlations`. The input is not checked.

    Example:
        ISO 6946's table of air layers has 0.18 for 25 mm between plain faces in a wall:

        >>> gap = Gap(thickness=0.025, emittance=0.82, tilt=90, t_mean=10, delta_t=5)
        >>> round(float(resistance(gap, Method("iso6946"))), 2)
        0.18
    """
    gaps, shape = flatten(gap)
    result = np.empty(gaps.tilt.size)
    for start in range(0, result.size, _BLOCK):
        block = slice(start, start + _BLOCK)
        result[block] = 1 / _transfer(Gaps(*(values[block] for values in gaps)), method).conductance
    return result.reshape(shape)


def describe(gap: Gap, method: Method) -> HeatTransfer:
    """One gap's resistance, how its heat crosses it, and what the method had to assume."""
    transfer = _transfer(flatten(gap)[0], method)
    conduction, nusselt = transfer.conduction.item(), transfer.nusselt.item()
    return HeatTransfer(
        resistance=1 / transfer.conductance.item(),
        conduction=conduction,
        convection=conduction * (nusselt - 1),
        radiation=transfer.radiation.item(),
        rayleigh=transfer.rayleigh.item(),
        nusselt=nusselt,
        notes=range_notes(gap, method),
    )


def range_notes(gap: Gap, method: Method) -> tuple[Note, ...]:
    """The notes that apply to any of the gaps."""
    gaps = flatten(gap)[0]
    if method.name == "saber":
        return tuple(saber.notes(gaps, method.coefficients))
    return tuple(_MODELS[method.name][1](gaps))


def checked_gap(
    thickness: ArrayLike,
    emittance: ArrayLike,
    tilt: ArrayLike,
    t_mean: ArrayLike,
    delta_t: ArrayLike,
    length: ArrayLike | None = None,
    width: ArrayLike | None = None,
) -> Gap:
    """A `Gap` from a user's values, as `airspace_resistance` takes them, or an `InputError`."""
    sides = (math.inf if side is None else side for side in (length, width))
    given = (thickness, emittance, tilt, t_mean, delta_t, *sides)
    values = {name: _checked(name, value) for name, value in zip(_LIMITS, given, strict=True)}
    try:
        np.broadcast(*values.values())
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in values.items() if array.ndim)
        raise InputError(f"the shapes do not broadcast: {shapes}. Give arrays of one size.") from None
    values["tilt"] = np.where(values["delta_t"] < 0, 180 - values["tilt"], values["tilt"])
    values["delta_t"] = np.abs(values["delta_t"])
    return Gap(**values)


def _checked(name: str, value: ArrayLike) -> Array:
    low, high, unit, advice = _LIMITS[name]
    try:
        array = np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a number or an array of numbers, in SI units.") from None
    wrong = ~((array >= low) & (array <= high))
    if not wrong.any():
        return array
    index = np.argwhere(wrong)[0]
    first = array[tuple(index)]
    place = f"{name}{index.tolist() if array.ndim else ''}"
    if math.isnan(first):
        raise InputError(f"{place} is not a number. Give it a value.")
    limit = f"below the limit of {low:g}" if first < low else f"above the limit of {high:g}"
    raise InputError(f"{place} is {first:g}{unit}, {limit}{unit} for an airspace. {advice}")


def together(gaps: Sequence[Gap]) -> Gap:
    """Single gaps as one, whose values are arrays."""
    return Gap(*np.array(gaps, dtype=float).T)


def flatten(gap: Gap) -> tuple[Gaps, tuple[int, ...]]:
    """The gap's values as flat arrays of one size, and the shape that they broadcast to."""
    values = (gap.thickness, gap.emittance, gap.tilt, gap.t_mean, gap.delta_t, gap.length, gap.width)
    shape = np.broadcast(*values).shape
    table = np.empty((len(values), *shape))
    for row, value in enumerate(values):
        table[row] = value
    return Gaps(*table.reshape(len(values), -1)), shape


def _transfer(gaps: Gaps, method: Method) -> Transfer:
    if method.name == "saber":
        return saber.transfer(gaps, method.coefficients)
    return _MODELS[method.name][0](gaps)
