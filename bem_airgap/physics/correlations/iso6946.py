"""Unventilated airspaces by ISO 6946, Annex D, as public implementations have it."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics import air
from bem_airgap.physics.correlations.common import Gaps, Transfer, shaded_emittance
from bem_airgap.physics.year import Array

_CONDUCTIVITY = 0.025  # W/(m·K)
_THICKEST = 0.3  # m


def transfer(gaps: Gaps) -> Transfer:
    """Heat transfer across gaps up to 0.3 m thick by ISO 6946, Annex D, with conductances in W/(m²·K).

        R = 1/(ha + hr), where ha is the larger of 0.025/d and
        1.95 up, 1.25 horizontally, 0.12·d^−0.44 down                             for ΔT ≤ 5 K
        1.14·ΔT^(1/3) up, 0.73·ΔT^(1/3) horizontally, 0.09·ΔT^0.187·d^−0.44 down  for ΔT > 5 K

    d is in m. Between these three directions of heat flow, ha is linear in the tilt. `_radiation` gives hr.

    Example:
        The standard's table of air layers has these values for 25 mm between plain faces:

        >>> gaps = Gaps(*np.broadcast_arrays(0.025, 0.82, [0, 90, 180], 10, 5, np.inf, np.inf))
        >>> (1 / transfer(gaps).conductance).round(2).tolist()
        [0.16, 0.18, 0.19]
    """
    conduction = _CONDUCTIVITY / gaps.thickness
    mild = gaps.delta_t <= 5
    horizontal = np.maximum(conduction, np.where(mild, 1.25, 0.73 * np.cbrt(gaps.delta_t)))
    up = np.where(mild, 1.95, 1.14 * np.cbrt(gaps.delta_t))
    down = np.where(mild, 0.12, 0.09 * gaps.delta_t**0.187) * gaps.thickness**-0.44
    vertical = np.maximum(conduction, np.where(gaps.tilt < 90, up, down))
    through_air = horizontal + (vertical - horizontal) * np.abs(gaps.tilt - 90) / 90
    return Transfer(conduction, np.maximum(through_air / conduction, 1), _radiation(gaps), gaps.rayleigh)


def _breadth(gaps: Gaps) -> Array:
    return np.minimum(gaps.width, gaps.length)


def _is_void(gaps: Gaps) -> NDArray[np.bool_]:
    return _breadth(gaps) < 10 * gaps.thickness


def _radiation(gaps: Gaps) -> Array:
    """The radiant conductance of ISO 6946, Annex D, in W/(m²·K).

        hr = 4σT³/(1/ε1 + 1/ε2 − 2 + 2/(1 + √(1 + d²/b²) − d/b))

    b is the smaller of the width and the length. From b = 10·d up the gap is no void, and d/b counts as 0.

    Example:
        >>> void = Gaps(*np.atleast_1d(0.03, 1, 90, 26.85, 5, np.inf, 0.04))
        >>> round(_radiation(void).item(), 2)  # black faces at 300 K, and d/b = 0.75: 6.124/(2/1.5)
        4.59
    """
    depth = np.where(_is_void(gaps), gaps.thickness / _breadth(gaps), 0)
    return air.black_radiation(gaps.t_mean) * shaded_emittance(gaps.emittance, depth)


def notes(gaps: Gaps) -> Iterator[Note]:
    void = _is_void(gaps)
    if void.any():
        yield assumption("iso6946-small-void")
    if np.any(~void & np.isfinite(_breadth(gaps))):
        yield assumption("iso6946-sides-ignored")
    if np.any(gaps.thickness > _THICKEST):
        yield warning("iso6946-too-thick", limit=_THICKEST)
