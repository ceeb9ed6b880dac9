"""The reference model: R = 1/(k·Nu/d + 4σT³·ε), with Nu from measurements and an effect of length."""

from collections.abc import Iterator

import numpy as np

from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics import air
from bem_airgap.physics.correlations import length_effect, long_cavity
from bem_airgap.physics.correlations.common import Gaps, Transfer, air_range, ignored, outside

_TABLE = {"thickness": (0.013, 0.143), "t_mean": (-45.6, 32.2), "delta_t": (5.6, 16.7)}


def transfer(gaps: Gaps) -> Transfer:
    """Heat transfer across gaps by bem-airgap's own fit to measurements, with conductances in W/(m²·K).

        1/R = Nu·k/d + 4σT³·ε

    `long_cavity` gives Nu, and `length_effect` takes over under 2.438 m. The fit is to the
    ASHRAE Handbook of Fundamentals (SI), chapter 26, Table 3, which spans 13 to 143 mm, −45.6 to 32.2 °C and
    5.6 to 16.7 K. Other gaps follow by their Rayleigh number, up to 2·10⁷.

    Example:
        The table has these resistances for 20 mm in a wall at 10 °C and 5.6 K, with ε = 0.05 and 0.82:

        >>> gaps = Gaps(*np.broadcast_arrays(0.02, [0.05, 0.82], 90, 10, 5.6, np.inf, np.inf))
        >>> (1 / transfer(gaps).conductance).round(2).tolist()
        [0.61, 0.18]
    """
    return length_effect.shorten(gaps, long_transfer(gaps))


def long_transfer(gaps: Gaps) -> Transfer:
    """As `transfer`, with its equation, source and range, if the gaps were long.

    Example:
        Air is still in 4 mm, so R = 1/(0.02485/0.004 + 0.05·5.149):

        >>> gaps = Gaps(*np.atleast_1d(0.004, 0.05, 90, 10, 5.6, 0.1, np.inf))
        >>> round(1 / long_transfer(gaps).conductance.item(), 3)
        0.155
    """
    rayleigh = gaps.rayleigh
    radiation = gaps.emittance * air.black_radiation(gaps.t_mean)
    return Transfer(gaps.conduction, long_cavity.nusselt(rayleigh, gaps.tilt), radiation, rayleigh)


def notes(gaps: Gaps) -> Iterator[Note]:
    if any(outside(getattr(gaps, name), span) for name, span in _TABLE.items()):
        yield assumption("outside-table")
    if np.any(gaps.tilt % 45 != 0):
        yield assumption("tilt-interpolated")
    yield from limits(gaps, "reference")


def limits(gaps: Gaps, method: str) -> Iterator[Note]:
    """The notes that also hold for a method that leans on this one."""
    if np.any(gaps.rayleigh > long_cavity.HIGHEST_RAYLEIGH):
        yield warning("convection-extrapolated")
    yield from length_effect.notes(gaps)
    yield from ignored(method, gaps, "width")
    yield from air_range(gaps)
