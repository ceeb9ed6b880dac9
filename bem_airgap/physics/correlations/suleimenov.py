"""Vertical chambers as in Suleimenov et al. (2020), Eq. 13 and 17.

Two misprints are put right: the middle range of Eq. 13 ends at Ra = 10⁷, and Ra divides by ν².
"""

from collections.abc import Iterator

import numpy as np

from bem_airgap.notes import Note, warning
from bem_airgap.physics import air
from bem_airgap.physics.correlations.common import (
    Gaps,
    Transfer,
    air_range,
    ignored,
    vertical_only,
)
from bem_airgap.physics.year import Array


def _rayleigh(gaps: Gaps) -> Array:
    """The Rayleigh number that Suleimenov et al. (2020) define below their Eq. 13.

        Ra = g·β·ΔT·d³·Pr/ν², with β fixed at 1/273 K⁻¹

    The paper prints ν for ν². The properties of air are ISO 15099's, at the mean temperature.

    Example:
        >>> gaps = Gaps(*np.atleast_1d(0.02, 0.82, 90, 26.85, 10, np.inf, np.inf))
        >>> round((_rayleigh(gaps) / gaps.rayleigh).item(), 3)  # against β = 1/T at 300 K: 300/273
        1.099
    """
    return gaps.rayleigh * (gaps.t_mean + air.KELVIN) / 273


def transfer(gaps: Gaps) -> Transfer:
    """Heat transfer across vertical chambers by Suleimenov et al. (2020), with conductances in W/(m²·K).

        Nu = 1 below Ra = 10⁴, 0.062·Ra^(1/3) up to 10⁷, and 0.22·Ra^(1/4) up to 10¹⁰    (Eq. 13)
        1/R = Nu·k/d + ε·σ·(T1⁴ − T2⁴)/ΔT                                                (Eq. 17, over d)

    Nu jumps at Ra = 10⁴ and at 10⁷. The chamber's height and width play no part.

    Example:
        At 10 °C and 5.6 K, Ra is 5,700 in 20 mm and 89,400 in 50 mm, whose cube root is 44.7:

        >>> gaps = Gaps(*np.broadcast_arrays([0.02, 0.05], 0.82, 90, 10, 5.6, np.inf, np.inf))
        >>> transfer(gaps).nusselt.round(2).tolist()
        [1.0, 2.77]
    """
    rayleigh = _rayleigh(gaps)
    moving = np.where(rayleigh < 1e7, 0.062 * np.cbrt(rayleigh), 0.22 * rayleigh**0.25)
    return Transfer(gaps.conduction, np.where(rayleigh < 1e4, 1.0, moving), gaps.radiation, rayleigh)


def notes(gaps: Gaps) -> Iterator[Note]:
    yield from vertical_only("suleimenov", gaps)
    if np.any(_rayleigh(gaps) > 1e10):
        yield warning("suleimenov-range")
    yield from ignored("suleimenov", gaps, "length", "width")
    yield from air_range(gaps)
