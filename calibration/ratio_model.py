"""The model that the long sets of Saber's equation are fitted to: the reference model of bem-airgap 0.1.0.

It differs from today's only in cavities under 2.438 m long, where those sets are not used.
"""

import functools
from pathlib import Path

import numpy as np

from bem_airgap.physics.correlations import length_effect, reference
from bem_airgap.physics.correlations.common import Gaps, Transfer
from bem_airgap.physics.year import Array

_TABLE_FILE = Path(__file__).with_suffix(".json")
_TILTS = np.linspace(0, 180, 13)


@functools.cache
def _table() -> Array:
    return length_effect.read_table(_TABLE_FILE, ("c0", "c1", "c2", "c3"))


def transfer(gaps: Gaps) -> Transfer:
    """Heat transfer in W/(m²·K), with only the ratio of short to long taken from the flow solver.

        h = h_long·C(A)/C(A_long)

    Example:
        Its `reference` method gave 0.45 m²K/W for a foil cavity of 20 × 200 mm in a wall:

        >>> gaps = Gaps(*np.atleast_1d(0.02, 0.05, 90, 10, 5.6, 0.2, np.inf))
        >>> round(1 / transfer(gaps).conductance.item(), 2)
        0.45
    """
    long = reference.long_transfer(gaps)
    if not np.any(gaps.length < length_effect.LONG):
        return long
    coefficients = length_effect.interpolated(_table(), gaps.tilt, long.rayleigh, _TILTS)
    own, longest = length_effect.terms(gaps)
    ratio = own.conductance(coefficients) / longest.conductance(coefficients)
    return length_effect.scaled(long, ratio, length_effect.shade(own, longest))
