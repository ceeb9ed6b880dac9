"""The cavity correlations of ISO 15099, made for glazing, as public implementations have them."""

from collections.abc import Iterator

import numpy as np

from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics.correlations.common import Gaps, Transfer, air_range, ignored
from bem_airgap.physics.year import Array

_ONSET = 1708.0  # the Rayleigh number at which a layer heated from below starts to move


def nusselt(rayleigh: Array, aspect: Array, tilt: Array) -> Array:
    """ISO 15099's Nusselt number for a `tilt` γ of 0° (heat flow up) to 180°.

        Nu = Nu60 + (Nu90 − Nu60)·(γ − 60°)/30° from 60° to 90°, and 1 + (Nu90 − 1)·sin γ above 90°

    `_shallow` gives Nu below 60°. `aspect` A is length over thickness, and may be infinite. The range is
    Ra ≤ 10⁵ and A ≥ 20 below 60°, and Ra ≤ 2·10⁷ and A ≥ 5 from there on.

    Example:
        The expected values are from the unit tests of LBNL's Windows-CalcEngine:

        >>> nusselt(np.array(3638.2), np.array(83.33), np.array([73, 134])).round(4).tolist()
        [1.057, 1.0194]
    """
    vertical = _vertical(rayleigh, aspect)
    steep = vertical + (_sixty_degrees(rayleigh, aspect) - vertical) * (90 - tilt) / 30
    heated_from_above = 1 + (vertical - 1) * np.sin(np.radians(tilt))
    shallow = _shallow(rayleigh, np.radians(np.minimum(tilt, 60)))
    return np.where(tilt < 60, shallow, np.where(tilt <= 90, steep, heated_from_above))


def short_vertical_nusselt(rayleigh: Array, aspect: Array) -> Array:
    """ISO 15099's Nusselt number of a short vertical cavity.

        Nu = 0.242·(Ra/A)^0.272, with A the height over the thickness

    It applies only where it exceeds the tall cavity's Nu, for Ra ≤ 2·10⁷ and A ≥ 5.

    Example:
        >>> round(float(short_vertical_nusselt(np.array(1e5), np.array(10))), 2)  # 0.242·12.25
        2.96
    """
    return 0.242 * (rayleigh / aspect) ** 0.272


def _vertical(rayleigh: Array, aspect: Array) -> Array:
    """ISO 15099's Nusselt number at 90°, for Ra ≤ 2·10⁷ and A ≥ 5.

        Nu = 1 + 1.7596678·10⁻¹⁰·Ra^2.2984755    up to Ra = 10⁴
        Nu = 0.028154·Ra^0.4134                  up to Ra = 5·10⁴
        Nu = 0.0673838·Ra^(1/3)                  above that

    `short_vertical_nusselt` takes its place where that is larger.

    Example:
        >>> round(float(_vertical(np.array(3638.2), np.array(83.33))), 4)  # as in LBNL's Windows-CalcEngine
        1.0269
    """
    moving = np.where(rayleigh <= 5e4, 0.028154 * rayleigh**0.4134, 0.0673838 * np.cbrt(rayleigh))
    tall = np.where(rayleigh <= 1e4, 1 + 1.7596678e-10 * rayleigh**2.2984755, moving)
    return np.maximum(tall, short_vertical_nusselt(rayleigh, aspect))


def _sixty_degrees(rayleigh: Array, aspect: Array) -> Array:
    """ISO 15099's Nusselt number at 60°, for Ra ≤ 2·10⁷ and A ≥ 5. It is the larger of these two.

        Nu1 = (1 + (0.0936·Ra^0.314/(1 + G))^7)^(1/7), with G = 0.5/(1 + (Ra/3160)^20.6)^0.1
        Nu2 = (0.104 + 0.175/A)·Ra^0.283

    Example:
        The expected value is from the unit tests of LBNL's Windows-CalcEngine:

        >>> round(float(_sixty_degrees(np.array(3638.2), np.array(83.33))), 4)
        1.0801
    """
    # G is nil long before the cap, which keeps the power finite.
    g = 0.5 / (1 + np.minimum(rayleigh / 3160, 1e9) ** 20.6) ** 0.1
    tall = (1 + (0.0936 * rayleigh**0.314 / (1 + g)) ** 7) ** (1 / 7)
    return np.maximum(tall, (0.104 + 0.175 / aspect) * rayleigh**0.283)


def _shallow(rayleigh: Array, angle: Array) -> Array:
    """ISO 15099's Nusselt number below 60°, for Ra ≤ 10⁵ and A ≥ 20. The `angle` γ is in radians.

        Nu = 1 + 1.44·[1 − 1708/c]⁺·(1 − 1708·sin(1.8γ)^1.6/c) + [(c/5830)^(1/3) − 1]⁺

    Here c = Ra·cos γ, and [x]⁺ is the larger of x and 0.

    Example:
        >>> round(float(_shallow(np.array(3638.2), np.radians(30))), 4)  # as in LBNL's Windows-CalcEngine
        1.4047
    """
    driving = np.maximum(rayleigh * np.cos(angle), _ONSET)
    cells = 1.44 * (1 - _ONSET / driving) * (1 - _ONSET * np.sin(1.8 * angle) ** 1.6 / driving)
    total: Array = 1 + cells + np.maximum(np.cbrt(driving / 5830) - 1, 0)
    return total


def transfer(gaps: Gaps) -> Transfer:
    """Heat transfer across gaps by ISO 15099, with conductances in W/(m²·K).

        1/R = Nu·k/d + ε·σ·(T1⁴ − T2⁴)/ΔT

    Nu and its range are those of `nusselt`.

    Example:
        The air in a 10 mm gap in a wall is almost still, so that at ε = 0.05 and 10 °C, 1/R = 2.485 + 0.257:

        >>> gaps = Gaps(*np.atleast_1d(0.01, 0.05, 90, 10, 5, np.inf, np.inf))
        >>> round(transfer(gaps).conductance.item(), 2)
        2.74
    """
    rayleigh = gaps.rayleigh
    return Transfer(gaps.conduction, nusselt(rayleigh, gaps.aspect, gaps.tilt), gaps.radiation, rayleigh)


def notes(gaps: Gaps) -> Iterator[Note]:
    rayleigh, shallow = gaps.rayleigh, gaps.tilt < 60
    if np.any(shallow & ((rayleigh > 1e5) | (gaps.aspect < 20))):
        yield warning("iso15099-shallow-range")
    if np.any(~shallow & ((rayleigh > 2e7) | (gaps.aspect < 5))):
        yield warning("iso15099-steep-range")
    if np.any((shallow | (gaps.tilt == 180)) & np.isfinite(gaps.length)):
        yield assumption("iso15099-length-ignored")
    yield from ignored("iso15099", gaps, "width")
    yield from air_range(gaps)
