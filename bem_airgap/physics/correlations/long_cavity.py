"""Nusselt numbers of long cavities, fitted to the ASHRAE table by `calibration.fit_reference`.

The table is in the ASHRAE Handbook of Fundamentals (SI), chapter 26, and rests on Robinson and Powlitch's
hot-box measurements.
"""

import functools
import json
from pathlib import Path

import numpy as np

from bem_airgap.physics.correlations import slopes
from bem_airgap.physics.correlations.common import Array

CONSTANTS_FILE = Path(__file__).with_name("long_cavity.json")
TILTS = (0, 45, 90, 135, 180)
HIGHEST_RAYLEIGH = 2e7  # the table's highest, rounded up


@functools.cache
def shipped_constants() -> Array:
    """Rows of Ra0, n and m, with a column for each of `TILTS`."""
    curves = json.loads(CONSTANTS_FILE.read_bytes())["curves"]
    return np.array([[curve[name] for curve in curves] for name in ("ra0", "n", "m")], dtype=np.float64)


def curve(log_rayleigh: Array, constants: Array) -> Array:
    """Nu = (1 + (Ra/Ra0)^(n·m))^(1/m): still air at low Ra, a power law at high Ra, m the sharpness."""
    ra0, n, m = constants
    nusselt: Array = np.exp(np.log(1 + np.exp(n * m * (log_rayleigh - np.log(ra0)))) / m)
    return nusselt


def nusselt(rayleigh: Array, tilt: Array) -> Array:
    """Nu at any tilt in degrees (0 is heat flow up), from the curves of the two nearest tilts."""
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
