"""How a construction's heat capacity delays the heat flow at a plane inside it, to first order.

In the Laplace domain, with face temperatures Ti and To and the whole resistance R, the flux at the plane is

    q·R = (Ti·(1 + s·outer) - To·(1 + s·inner)) / (1 + s·whole)

Each time constant is the first term of the series of an element of the layers' transfer matrix.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

HOUR = 3600
_SLICES = 8  # of each layer, in the search for the slowest mode


class RcLayer(NamedTuple):
    resistance: float  # m²K/W
    heat_capacity: float = 0  # J/(m²·K)


class Lags(NamedTuple):
    """In hours."""

    whole: float
    outer: float  # of what lies outside the plane
    inner: float


def lags(outside: Sequence[RcLayer], inside: Sequence[RcLayer]) -> Lags:
    """For the plane between two runs of layers, each listed from outside to inside.

        τ_whole = Σ C·(x·(R − x) − r²/12)/R,  τ_outer = Σ C·x,  τ_inner = Σ C·(R − x)

    x is the resistance from the outside to the middle of a layer, and r its own. The last two sums are over
    their own side. They hold for changes that are slow against τ_whole.

    Example:
        In the middle of a slab with R·C = 12 h, they are R·C/6 and R·C/8:

        >>> [round(lag, 6) for lag in lags([RcLayer(0.5, 21_600)], [RcLayer(0.5, 21_600)])]
        [2.0, 1.5, 1.5]
    """
    slabs = [*outside, *inside]
    total = sum(slab.resistance for slab in slabs)
    whole = sum(
        slab.heat_capacity * (depth * (total - depth) - slab.resistance**2 / 12) / total
        for slab, depth in zip(slabs, _depths(slabs), strict=True)
    )
    return Lags(whole / HOUR, _moment(outside) / HOUR, _moment(inside[::-1]) / HOUR)


def slowest_mode(slabs: Sequence[RcLayer]) -> float:
    """The largest time constant, in hours, with both faces held. All of them add up to `Lags.whole`.

    It is the largest eigenvalue of √C_i·G_ij·√C_j, where G_ij = x_i·(R − x_j)/R for slices i outside j.

    Example:
        One slab has R·C/π², by Fourier's series:

        >>> round(slowest_mode([RcLayer(1, 36_000)]), 1)
        1.0
    """
    slices = [RcLayer(r / _SLICES, c / _SLICES) for r, c in slabs for _ in range(_SLICES)]
    total, depths = sum(slab.resistance for slab in slabs), np.array(_depths(slices))
    # How much each slice warms for a steady flow of heat into each other one.
    warming = np.minimum.outer(depths, depths) * (total - np.maximum.outer(depths, depths)) / total
    roots = np.sqrt([each.heat_capacity for each in slices])
    return float(np.linalg.eigvalsh(warming * np.outer(roots, roots))[-1]) / HOUR


def _depths(slabs: Sequence[RcLayer]) -> list[float]:
    """The resistance from the first face to the middle of each slab."""
    return [sum(each.resistance for each in slabs[:i]) + slab.resistance / 2 for i, slab in enumerate(slabs)]


def _moment(slabs: Sequence[RcLayer]) -> float:
    return sum(slab.heat_capacity * depth for slab, depth in zip(slabs, _depths(slabs), strict=True))


def diffusion_time(slabs: Sequence[RcLayer]) -> float:
    """How long a change takes to soak through, in hours. For one slab it is d²/α.

        t = (Σ√(R·C))²

    Example:
        >>> round(diffusion_time([RcLayer(0.5, 18_000), RcLayer(0.5, 18_000)]), 6)  # as one slab of both
        10.0
    """
    return sum(math.sqrt(slab.resistance * slab.heat_capacity) for slab in slabs) ** 2 / HOUR
