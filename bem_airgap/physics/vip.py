"""From a vacuum panel and its joints to one equivalent conductivity, in W/(m·K)."""

import math
from dataclasses import dataclass

from bem_airgap.errors import InputError
from bem_airgap.physics import air
from bem_airgap.physics.layers import Equivalence, Vip


@dataclass(frozen=True)
class PanelResult:
    """A layer of panels in one wall."""

    psi: float  # W/(m·K) per joint
    conductivities: dict[Equivalence, float]
    bridge_loss: float  # what joints and fixings add to the wall's U, W/(m²·K)


def aged_conductivity(panel: Vip) -> float:
    """An intact panel's centre-of-panel value, averaged over its service life."""
    ageing = panel.ageing
    if ageing is None:
        return panel.conductivity
    if ageing.conductivity_rise is not None:
        return panel.conductivity + ageing.conductivity_rise * ageing.years / 2
    # Gas in the pores conducts λ_air·p/(p + p½), and p rises steadily.
    end = ageing.pressure_rise * ageing.years / ageing.half_pressure
    return panel.conductivity + (air.conductivity(10.0) * (1 - math.log1p(end) / end) if end else 0)


def panel_result(panel: Vip, psi: float, bounding: float) -> PanelResult:
    """The conductivities of a layer of panels whose wall has the further resistance `bounding`."""
    thickness = panel.thickness
    vented = panel.ageing.vented_share if panel.ageing else 0
    states = [(1 - vented, aged_conductivity(panel))]
    if panel.ageing:
        states.append((vented, panel.ageing.vented_conductivity))
    u_centre = sum(share / (bounding + thickness / conductivity) for share, conductivity in states)
    centre = thickness / (1 / u_centre - bounding) if vented else states[0][1]
    loss = psi * panel.joint_length + panel.point_loss
    remaining = 1 / (u_centre + loss) - bounding
    if remaining <= 0:
        raise InputError(
            f'with ψ = {psi:g} W/(m·K), the joints and fixings of "{panel.name}" would pass more heat than '
            "the wall does with no panels at all. Check ψ, χ and the panel's size."
        )
    semi_perimeter_per_area = sum(panel.size) / math.prod(panel.size)
    conductivities: dict[Equivalence, float] = {
        "heat_flow": thickness / remaining,
        "isaia": centre + thickness * (psi * semi_perimeter_per_area + panel.point_loss),
        "centre_of_panel": centre,
        "producer": panel.producer_conductivity,
    }
    return PanelResult(psi, conductivities, loss)
