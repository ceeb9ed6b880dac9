"""Which cavities the campaign solves, and which of them no fit may see.

A condition is a thickness, an emittance and two temperatures. It is solved at several tilts, and at each tilt
in several lengths, so that every effect of length or tilt is a ratio between otherwise equal cavities.
The conditions follow Sobol's sequence: however many have been solved, they fill the range evenly.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.stats import qmc

from bem_airgap.physics.coefficients import EMITTANCES, LENGTHS, MEAN_TEMPERATURES, TEMPERATURE_DIFFERENCES

TILTS = (0, 30, 45, 90, 135, 150, 180)
THICKNESSES = (0.013, 0.02, 0.04, 0.09)
SHORT, LONG = LENGTHS
MOST_CONDITIONS = 256

# Each condition also takes one pair of these, so that there are results for every 15°.
_TILTS_BETWEEN = ((15, 165), (60, 120), (75, 105))
# A quarter of the conditions lie below Saber's range, where the gaps of a stack are.
_DELTA_T_QUANTILES = ((0, 0.25, 1), (1.0, *TEMPERATURE_DIFFERENCES))
_FOIL_BIAS = 30.0  # puts half of the emittances below 0.13, where length matters most
_LENGTH_BANDS = ((0.1, SHORT), (SHORT, 0.45), (0.45, 1.2))
_LEAST_ASPECT = 2.0


class Case(NamedTuple):
    """One run, in m, degrees, °C and K."""

    condition: int
    tilt: float
    thickness: float
    length: float
    t_mean: float
    delta_t: float
    emittance: float


def held_out(condition: int) -> bool:
    """The last four of every sixteen conditions, which hold each thickness once."""
    return condition % 16 >= 12


def cases(conditions: int) -> Iterator[Case]:
    """The runs of the first so many conditions, in order."""
    points = qmc.Sobol(5, scramble=False).random(MOST_CONDITIONS) + 0.5 / MOST_CONDITIONS
    for condition, (thick, shiny, difference, warmth, shift) in enumerate(points[:conditions].tolist()):
        thickness = THICKNESSES[int(thick * len(THICKNESSES))]
        emittance = round(EMITTANCES[1] * (_FOIL_BIAS**shiny - 1) / (_FOIL_BIAS - 1), 4)
        delta_t = round(float(np.interp(difference, *_DELTA_T_QUANTILES)), 2)
        t_mean = round(float(np.interp(warmth, (0, 1), MEAN_TEMPERATURES)), 1)
        bands = ((_LEAST_ASPECT * thickness, _LENGTH_BANDS[0][0]), *_LENGTH_BANDS)
        lengths = [round(low * (high / low) ** shift, 3) for low, high in bands if low < high]
        for tilt in sorted((*TILTS, *_TILTS_BETWEEN[condition % len(_TILTS_BETWEEN)])):
            for length in sorted({*lengths, SHORT, LONG}):
                if length >= _LEAST_ASPECT * thickness:
                    yield Case(condition, tilt, thickness, length, t_mean, delta_t, emittance)
