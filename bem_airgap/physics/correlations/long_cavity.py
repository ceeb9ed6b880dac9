"""Nusselt numbers of long cavities, fitted to the ASHRAE table by `calibration.fit_reference`.

The table is in the ASHRAE Handbook of Fundamentals (SI), chapter 26, and rests on Robinson and Powlitch's
hot-box measurements.
"""

import functools
import json
from pathlib import Path

import numpy as np

from bem_airgap.physics.correlations import slopes
from bem_airgap.physics.year import Array

CONSTANTS_FILE = Path(__file__).with_name("long_cavity.json")
TILTS = (0, 45, 90, 135, 180)
HIGHEST_RAYLEIGH = 2e7  # the table's highest, rounded up


@functools.cache
def shipped_constants() -> Array:
    """Rows of Ra0, n and m, with a column for each of `TILTS`."""
    curves = json.loads(CONSTANTS_FILE.read_bytes())["curves"]
    return np.array([[curve[name] for curve in curves] for name in ("ra0", "n", "m")], dtype=np.float64)


def curve(log_rayleigh: Array, constants: Array) -> Array:
    """The Nusselt number of a long cavity at one tilt, from ln Ra and the constants Ra0, n and m.

        Nu = (1 + (Ra/Ra0)^(n·m))^(1/m)

    The air is still at low Ra, and follows the power n at high Ra. m sets how sharp the change is. The
    shipped constants are bem-airgap's own fit, for Ra up to 2·10⁷.

    Example:
        >>> round(float(curve(np.log(5000), np.array([5000, 0.3, 2]))), 3)  # at Ra = Ra0, Nu is 2^(1/m)
        1.414
    """
    ra0, n, m = constants
    nusselt: Array = np.exp(np.log(1 + np.exp(n * m * (log_rayleigh - np.log(ra0)))) / m)
    return nusselt


def nusselt(rayleigh: Array, tilt: Array) -> Array:
    """The Nusselt number of a long cavity, at a `tilt` of 0° (heat flow up) to 180°.

        Nu = Nu1 + (Nu2 − Nu1)·s

    Nu1 and Nu2 are the `curve` at the measured tilts on either side, and s is the fraction of
    `slopes.position`. This is bem-airgap's own fit to the ASHRAE Handbook of Fundamentals (SI), chapter 26,
    Table 3. Above Ra = 2·10⁷ it is extrapolated with Ra^(1/3).

    Example:
        For 20 mm in a wall at 10 °C, 5.6 K and ε = 0.05, Ra is 5516 and the table has R = 0.61 m²K/W:

        >>> round(nusselt(np.array([5516]), np.array([90])).item(), 1)  # (1/0.61 − 0.257)/1.242
        1.1
    """
    log_rayleigh = np.log(np.minimum(np.maximum(rayleigh, 1e-9), HIGHEST_RAYLEIGH))
    position = slopes.position(tilt, log_rayleigh)
    lower = np.minimum(position.astype(np.intp), len(TILTS) - 2)
    constants = shipped_constants()
    below, above = (curve(log_rayleigh, constants.take(column, axis=1)) for column in (lower, lower + 1))
    result: Array = below + (above - below) * (position - lower)
    if (rayleigh > HIGHEST_RAYLEIGH).any():
        # In turbulent flow Nu goes with Ra^(1/3), so that more thickness neither helps nor harms.
        result *= np.cbrt(np.maximum(rayleigh / HIGHEST_RAYLEIGH, 1))
    return result
