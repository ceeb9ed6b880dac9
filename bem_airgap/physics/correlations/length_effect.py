"""How a cavity of finite length differs from the long ones of the measured table.

`reference` calls this, and `saber` is fitted to `reference`: after a change here, run
`python -m calibration.fit_saber`.
"""

from collections.abc import Iterator

import numpy as np

from bem_airgap.physics.coefficients import LENGTHS
from bem_airgap.physics.correlations import iso15099, long_cavity
from bem_airgap.physics.correlations.common import Gaps, RangeNote, Transfer

LONG = LENGTHS[1]  # m; a cavity of this length or more counts as one of the table's
_LEAST_ASPECT = 2.0  # the squattest of Saber's cavities


def shorten(gaps: Gaps, long: Transfer) -> Transfer:
    """The transfer across `gaps`, given that across long cavities that are otherwise the same.

    Nu gains what ISO 15099's term for short vertical cavities exceeds a long one's Nu by, times sin(tilt).
    Whatever is done here must be continuous, keep Nu at least 1, and leave an infinite length as it is.
    """
    if not np.any(gaps.length < LONG):
        return long
    short, tall = (
        iso15099.short_vertical_nusselt(long.rayleigh, np.maximum(length / gaps.thickness, _LEAST_ASPECT))
        for length in (gaps.length, LONG)
    )
    vertical = long_cavity.nusselt(long.rayleigh, np.full_like(gaps.tilt, 90))
    gain = np.maximum(short - np.maximum(tall, vertical), 0)
    return long._replace(nusselt=long.nusselt + gain * np.sin(np.radians(gaps.tilt)))


def notes(gaps: Gaps) -> Iterator[RangeNote]:
    short = gaps.length < LONG
    if short.any():
        yield RangeNote(
            "The effect of length comes from ISO 15099's correlation for vertical cavities, and fades to "
            "none in horizontal ones. It leaves out the cavity's ends, so a short foil cavity may do worse."
        )
    if np.any(short & (gaps.aspect < _LEAST_ASPECT)):
        text = f"A cavity under {_LEAST_ASPECT:g} thicknesses long is treated as if it were that long."
        yield RangeNote(text, extrapolated=True)
