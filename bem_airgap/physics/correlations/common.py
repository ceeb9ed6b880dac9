"""What every method takes and gives."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics import air
from bem_airgap.physics.year import Array

_AIR_TEMPERATURES = (-60.0, 80.0)  # °C; our own limit for straight-line properties


class Gaps(NamedTuple):
    """The values of `airspace.Gap`, as flat arrays of one size."""

    thickness: Array
    emittance: Array
    tilt: Array
    t_mean: Array
    delta_t: Array
    length: Array
    width: Array

    @property
    def aspect(self) -> Array:
        return self.length / self.thickness

    @property
    def rayleigh(self) -> Array:
        return air.rayleigh(self.thickness, self.t_mean, self.delta_t)

    @property
    def conduction(self) -> Array:
        """The conductance of still air in W/(m²·K).

            h = k/d

        This is Fourier's law, with d in m and ISO 15099's k at the mean temperature.

        Example:
            >>> gaps = Gaps(*np.atleast_1d(0.02, 0.82, 90, 10, 5.6, np.inf, np.inf))
            >>> round(gaps.conduction.item(), 2)  # 20 mm at 10 °C: 0.02485/0.02
            1.24
        """
        return air.conductivity(self.t_mean) / self.thickness

    @property
    def radiation(self) -> Array:
        """The radiant conductance between large parallel plates, in W/(m²·K).

            hr = ε·σ·(T1⁴ − T2⁴)/ΔT = ε·4σT³·(1 + (ΔT/2T)²), with T the mean in K

        This is Eq. 6 of Juanicó and González (2017), divided by ΔT. The second form holds at ΔT = 0 too.

        Example:
            >>> gaps = Gaps(*np.atleast_1d(0.02, 1, 90, 26.85, 100, np.inf, np.inf))
            >>> round(gaps.radiation.item(), 2)  # black faces: 5.67e-8·(350⁴ − 250⁴)/100
            6.29
        """
        spread = self.delta_t / (2 * (self.t_mean + air.KELVIN))
        return self.emittance * air.black_radiation(self.t_mean) * (1 + spread**2)


class Transfer(NamedTuple):
    """How heat crosses the gaps. Conductances are in W/(m²·K); convection multiplies conduction by Nu."""

    conduction: Array
    nusselt: Array
    radiation: Array
    rayleigh: Array

    @property
    def conductance(self) -> Array:
        """The whole conductance from face to face in W/(m²·K), which is 1/R.

            h = Nu·k/d + hr

        The air and radiation carry heat in parallel, as in Suleimenov et al. (2020), Eq. 12.

        Example:
            >>> Transfer(conduction=1.25, nusselt=2.0, radiation=0.25, rayleigh=2e4).conductance
            2.75
        """
        return self.conduction * self.nusselt + self.radiation


def shaded_emittance(emittance: Array, depth: Array) -> Array:
    """The effective emittance between two faces whose ends lose no heat.

        ε' = 1/(1/ε − 1 + 2/(1 + F)), with F = √(1 + (d/b)²) − d/b

    `emittance` ε is that of endless faces, and `depth` is the thickness d over the length b. This is the
    term for small voids in ISO 6946, Annex D. It takes the ends to be at one temperature, and so it
    overstates the exchange a little in a deep void.

    Example:
        >>> shaded_emittance(np.array(1.0), np.array([0, 0.75])).tolist()  # black: (1 + F)/2, F = 1 and 0.5
        [1.0, 0.75]
    """
    # The faces see each other with this view factor, and the ends pass on half of the rest.
    view = np.sqrt(1 + depth**2) - depth
    shaded: Array = emittance / (1 + emittance * (1 - view) / (1 + view))
    return shaded


def outside(values: Array, span: tuple[float, float]) -> bool:
    """Whether any value lies outside the span."""
    return bool(np.any((values < span[0]) | (values > span[1])))


def ignored(method: str, gaps: Gaps, *sides: str) -> Iterator[Note]:
    """A note for each of `sides` ("length", "width") that is given although the method has no use for it."""
    for side in sides:
        if np.isfinite(getattr(gaps, side)).any():
            yield assumption("side-ignored", method=method, side=side)


def vertical_only(method: str, gaps: Gaps) -> Iterator[Note]:
    if np.any(np.abs(gaps.tilt - 90) > 0.5):  # a drawn wall is seldom at exactly 90°
        yield warning("method-for-walls", method=method)


def air_range(gaps: Gaps) -> Iterator[Note]:
    if outside(gaps.t_mean, _AIR_TEMPERATURES):
        yield warning("air-properties-extrapolated", limits=_AIR_TEMPERATURES)
