"""Where a slope's convection lies between those of the measured tilts, which are 45° apart.

The shares are those of long cavities in the 2D flow solver, fitted by `calibration.fit_campaign`.
"""

import functools
import json
from pathlib import Path

import numpy as np

from bem_airgap.physics.year import Array

POSITIONS_FILE = Path(__file__).with_name("slopes.json")
TILTS = np.linspace(0, 180, 13)
RAYLEIGHS = (1e4, 1e6)


@functools.cache
def shipped_positions() -> Array:
    """A row for each of `RAYLEIGHS`, and a column for each of `TILTS`."""
    return np.array(json.loads(POSITIONS_FILE.read_bytes())["positions"], dtype=np.float64)


def high_share(log_rayleigh: Array) -> Array:
    """The weight of the fit at the higher of `RAYLEIGHS`, given ln Ra. The rule is bem-airgap's own.

        s = ln(Ra/10⁴)/ln(10⁶/10⁴), held between 0 and 1

    Example:
        >>> high_share(np.log([1e3, 1e5, 1e7])).round(6).tolist()
        [0.0, 0.5, 1.0]
    """
    low, high = np.log(RAYLEIGHS)
    share: Array = np.minimum(np.maximum((log_rayleigh - low) / (high - low), 0), 1)
    return share


def position(tilt: Array, log_rayleigh: Array) -> Array:
    """Where a tilt of 0° to 180° lies among the measured ones: 0 at 0°, 1 at 45° and so on.

        p = p_low + (p_high − p_low)·ln(Ra/10⁴)/ln(10⁶/10⁴), with Ra held between 10⁴ and 10⁶

    At p = 0.5, Nu is half way between those at 0° and 45°. p_low and p_high are bem-airgap's own fit to its
    flow solver for every 15°, and are linear in the tilt in between.

    Example:
        >>> position(np.array([45, 90, 180]), np.log(1e5)).round(6).tolist()  # measured tilts
        [1.0, 2.0, 4.0]
    """
    steps = tilt / (TILTS[1] - TILTS[0])
    lower = np.minimum(steps.astype(np.intp), TILTS.size - 2)
    below, above = (shipped_positions().take(column, axis=1) for column in (lower, lower + 1))
    low, high = below + (above - below) * (steps - lower)
    result: Array = low + (high - low) * high_share(log_rayleigh)
    return result
