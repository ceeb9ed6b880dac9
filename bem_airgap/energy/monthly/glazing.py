"""The centre-of-glass U and g of an upright glazing unit, from its panes and gaps.

Gaps follow ISO 15099 at a mean of 10 °C, with 15 K across the unit, and ISO 6946's surface
resistances. The solar spectrum is taken as one band.
"""

import functools
from itertools import accumulate

import numpy as np
from numpy.polynomial.polynomial import polyval

from bem_airgap.model.windows import Gas, GasGap, GlazingUnit, Pane, Rating
from bem_airgap.physics import air, surface_resistance
from bem_airgap.physics.correlations.iso15099 import nusselt

_MEAN, _ACROSS, _HEIGHT = 10.0, 15.0, 1.0  # °C, K and m
GLASS_EMISSIVITY = 0.84
_GAS_CONSTANT = 8314.462618  # J/(kmol·K)
# ISO 15099's fits, as EnergyPlus has them.
_NOBLE_GASES = {
    "argon": Gas((2.285e-3, 5.149e-5), (3.379e-6, 6.451e-8), (521.929,), 39.948),
    "krypton": Gas((9.443e-4, 2.826e-5), (2.213e-6, 7.777e-8), (248.091,), 83.8),
    "xenon": Gas((4.538e-4, 1.723e-5), (1.069e-6, 7.414e-8), (158.340,), 131.3),
}


@functools.lru_cache(maxsize=256)
def rate(unit: GlazingUnit) -> Rating:
    """The centre-of-glass U in W/(m²·K), and g at normal incidence, of an upright glazing unit.

        1/U = Rse + Σ R_pane + Σ 1/(hc + 4σT³·ε) + Rsi,  g = τ + U·Σ α·r

    α is the share of the sun that a pane absorbs, and r the resistance from its middle to the outside air.
    The gaps are ISO 15099's at 10 °C, and share 15 K equally. Rse and Rsi are ISO 6946's. Our own rule lowers
    1/Rsi by (0.84 − ε)·4σT³ for a coating on the room side.

    Example:
        One pane has U = 1/(0.04 + 0.004 + 0.13), and g = 0.8 + U·0.12·0.042:

        >>> pane = Pane(0.004, transmittance=0.8, reflectances=(0.08, 0.08), emissivities=(0.84, 0.84))
        >>> [round(value, 2) for value in rate(GlazingUnit((pane,), ()))]
        [5.75, 0.83]
    """
    resistances = [surface_resistance.OUTSIDE]
    for outer, gap, inner in zip(unit.panes, unit.gaps, unit.panes[1:], strict=False):
        emittance = 1 / (1 / outer.emissivities[1] + 1 / inner.emissivities[0] - 1)
        conductance = _convection(gap, _ACROSS / len(unit.gaps)) + emittance * air.black_radiation(_MEAN)
        resistances += [outer.resistance, 1 / conductance]
    # A coating on the room side takes away part of the inside surface's radiation.
    coating = (GLASS_EMISSIVITY - unit.panes[-1].emissivities[1]) * air.black_radiation(_MEAN)
    resistances += [unit.panes[-1].resistance, 1 / (1 / surface_resistance.INSIDE_HORIZONTAL - coating)]
    depths = list(accumulate(resistances))
    transmitted, absorbed = _optics(unit.panes)
    inward = sum(share * (depths[2 * n] + depths[2 * n + 1]) / 2 for n, share in enumerate(absorbed))
    return Rating(1 / depths[-1], transmitted + inward / depths[-1])


def direct_share(glazing: GlazingUnit | Rating) -> float:
    """The part of g that passes as sunlight, at normal incidence. The rest is heat from the warmed panes.

    With no panes to go by, it is the fit for simple glazing in EnergyPlus's Engineering Reference.

    Example:
        >>> round(direct_share(Rating(2, 0.5)), 3)  # (0.0858·0.25 + 0.964·0.5 − 0.085)/0.5
        0.837
    """
    if isinstance(glazing, GlazingUnit):
        return _optics(glazing.panes)[0] / max(rate(glazing).g_value, 1e-9)
    u_value, g = glazing.u_value, max(glazing.g_value, 1e-9)
    single = 0.939998 * g**2 + 0.20332 * g if g < 0.7206 else 1.30415 * g - 0.30515
    multiple = 0.41040 * g if g <= 0.15 else 0.085775 * g**2 + 0.963954 * g - 0.084958
    return float(np.interp(u_value, (3.4, 4.5), (multiple, single))) / g


def _properties(gas: str | Gas) -> list[float]:
    """A gas's k in W/(m·K), μ in Pa·s, ρ in kg/m³ and ρ·cp in J/(m³·K), at 10 °C and sea level.

        k, μ and cp = a + b·T + …, with T in K;  ρ = p·M/(R·T)

    The polynomials are ISO 15099's fits or the model's own, and the density is that of an ideal gas.

    Example:
        >>> round(_properties("argon")[0], 5)  # 0.002285 + 5.149e-5·283.15
        0.01686
    """
    if gas == "air":
        density = air.density(_MEAN)
        return [air.conductivity(_MEAN), air.viscosity(_MEAN), density, density * air.specific_heat(_MEAN)]
    fits = _NOBLE_GASES[gas] if isinstance(gas, str) else gas
    kelvin = _MEAN + air.KELVIN
    conductivity, viscosity, specific_heat = (float(polyval(kelvin, terms)) for terms in fits[:3])
    density = air.PRESSURE * fits.molar_mass / _GAS_CONSTANT / kelvin
    return [conductivity, viscosity, density, density * specific_heat]


def _convection(gap: GasGap, difference: float) -> float:
    """The conductance in W/(m²·K) of the gas in an upright gap 1 m high, with `difference` K across it.

        hc = Nu·k/d,  Ra = g·ΔT·d³·ρ²·cp/(T·μ·k)

    Nu is ISO 15099's, for Ra up to 2·10⁷. By our own rule, a mixture's properties are averaged by volume.

    Example:
        >>> round(_convection(GasGap(0.006, (("air", 1.0),)), 15), 2)  # still air: 0.02485/0.006
        4.14
    """
    shares = [share for _, share in gap.gases]
    mixture = np.average([_properties(gas) for gas, _ in gap.gases], axis=0, weights=shares)
    conductivity, viscosity, density, capacity = mixture
    buoyancy = air.GRAVITY / (_MEAN + air.KELVIN) * difference * gap.thickness**3
    rayleigh = np.array(buoyancy * density * capacity / (viscosity * conductivity))
    return float(
        nusselt(rayleigh, np.array(_HEIGHT / gap.thickness), np.array(90.0)) * conductivity / gap.thickness
    )


def _optics(panes: tuple[Pane, ...]) -> tuple[float, list[float]]:
    """The share of the sun that passes all panes, and the share that each absorbs.

        I_out = I_in·τ/(1 − ρ_back·r),  α = I_in·(1 − τ − ρ_front) + I_out·r·(1 − τ − ρ_back)

    r is the reflectance of all the panes behind this one, so that every reflection between panes counts. The
    sun is one band, at normal incidence.

    Example:
        >>> pane = Pane(0.004, transmittance=0.8, reflectances=(0.1, 0.1), emissivities=(0.84, 0.84))
        >>> round(_optics((pane, pane))[0], 3)  # 0.8²/(1 − 0.1²)
        0.646
    """
    behind = [0.0]  # what the panes further in reflect, seen from each pane
    for pane in panes[:0:-1]:
        front, back = pane.reflectances
        behind.insert(0, min(front + pane.transmittance**2 * behind[0] / (1 - back * behind[0]), 1))
    arriving, absorbed = 1.0, []
    for pane, reflected in zip(panes, behind, strict=True):
        front, back = pane.reflectances
        leaving = arriving * pane.transmittance / (1 - back * reflected)
        share = arriving * (1 - pane.transmittance - front) + leaving * reflected * (
            1 - pane.transmittance - back
        )
        absorbed.append(max(share, 0))
        arriving = leaving
    return arriving, absorbed
