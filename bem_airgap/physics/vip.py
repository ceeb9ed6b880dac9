"""From a vacuum panel and its joints to one equivalent conductivity, in W/(m·K)."""

import math
from typing import Literal, NamedTuple

from bem_airgap.physics import air

Equivalence = Literal["heat_flow", "isaia", "centre_of_panel", "producer"]
PRODUCER_CONDUCTIVITY = 0.007  # W/(m·K), as in Isaia et al. (2015)


class Ageing(NamedTuple):
    """How panels worsen. `conductivity_rise`, per year, replaces the model of gas leaking in."""

    years: float
    pressure_rise: float  # mbar a year
    half_pressure: float  # mbar at which the gas in the core conducts half as well as free air
    conductivity_rise: float | None
    vented_share: float
    vented_conductivity: float


USUAL_AGEING = Ageing(25, 2, 600, None, 0, 0.02)  # our assumptions


class PanelResult(NamedTuple):
    """A layer of panels in one wall. `equivalent` names the one of `conductivities` that is used."""

    psi: float  # W/(m·K) per joint
    joint_length: float  # m per m² of wall
    conductivities: dict[Equivalence, float]
    equivalent: Equivalence

    @property
    def counts_joints(self) -> bool:
        return self.equivalent in ("heat_flow", "isaia")


def mean_gas_conductivity(final_pressure: float, half_pressure: float) -> float:
    """The mean conductivity in W/(m·K) that gas adds to a core, while its pressure rises steadily from 0.

        Δλ = λ_air·(1 − ln(1 + x)/x), with x = p_final/p½

    This is bem-airgap's own mean over time of λ_air·p/(p + p½), with λ_air at 10 °C. At p½ the gas conducts
    half as well as free air. Both pressures are in the same unit. Moisture in the core is left out.

    Example:
        >>> round(mean_gas_conductivity(600, 600), 5)  # 0.02485·(1 − ln 2)
        0.00762
    """
    # Gas in the pores conducts λ_air·p/(p + p½).
    end = final_pressure / half_pressure
    return air.conductivity(10.0) * (1 - math.log1p(end) / end) if end else 0


def isaia_conductivity(centre: float, thickness: float, psi: float, size: tuple[float, float]) -> float:
    """The equivalent conductivity of a panel with its joints in W/(m·K), by Isaia et al. (2015), Eq. 4.

        λ = λ_centre + ψ·d·P/A, with the semi-perimeter P = a + b and the area A = a·b

    `thickness` d and `size` (a, b) are in m. `centre` and `psi` are in W/(m·K), and ψ is that of a whole
    joint. The result keeps the joints' heat flow only if nothing else in the wall resists heat. In a real
    wall it understates U.

    Example:
        >>> round(isaia_conductivity(0.005, 0.02, 0.03, (0.5, 0.6)), 5)  # 0.005 + 0.03·0.02·1.1/0.3
        0.0072
    """
    return centre + thickness * psi * sum(size) / math.prod(size)
