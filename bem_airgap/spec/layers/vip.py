"""The `vip` layer: vacuum insulation panels, with their joints, fixings and ageing."""

import math
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

from bem_airgap.datafile import Entry
from bem_airgap.errors import InputError
from bem_airgap.notes import Note, assumption
from bem_airgap.physics import airspace
from bem_airgap.physics.bridges import Bridge, Joint, Surroundings, joint_bridge
from bem_airgap.physics.layers import Drawing, Insert, Layer, SolvedLayer, VapourResistance, in_mm
from bem_airgap.physics.methods import Method
from bem_airgap.physics.vapour import TIGHT_SD
from bem_airgap.physics.vip import (
    PRODUCER_CONDUCTIVITY,
    USUAL_AGEING,
    Ageing,
    Equivalence,
    PanelResult,
    isaia_conductivity,
    mean_gas_conductivity,
)
from bem_airgap.spec import quantities
from bem_airgap.spec.quantities import Quantity
from bem_airgap.spec.substances import read_substance


class PanelJoint(NamedTuple):
    """What lies between two panels. A width of 0 is a butt joint, and no conductivity means air."""

    width: float = 0
    conductivity: float | None = None
    density: float = 0  # without one, the joint stores heat as the core does
    specific_heat: float = 0


@dataclass(frozen=True)
class Vip(Layer):
    """`thickness` is that of all its layers of panels."""

    kind: ClassVar[str] = "vip"
    is_porous: ClassVar[bool] = False

    conductivity: float  # centre of panel, new
    size: tuple[float, float]  # of one panel, without its joints
    density: float
    specific_heat: float
    producer_conductivity: float
    joint: PanelJoint = PanelJoint()  # noqa: RUF009  # immutable
    psi: float | None = None  # W/(m·K) per joint; None to solve it in 2D
    barrier_thickness: float = 0
    barrier_conductivity: float = 0  # along the barrier film
    layers: int = 1
    staggered: bool = False
    point_loss: float = 0  # χ times the number of fixings, W/(m²·K)
    ageing: Ageing | None = None
    equivalent: Equivalence = "heat_flow"
    sd: float | None = None  # the vapour resistance of the layer with its joints, in m of still air

    @property
    def panel_thickness(self) -> float:
        return self.thickness / self.layers

    @property
    def pitches(self) -> tuple[float, float]:
        return self.size[0] + self.joint.width, self.size[1] + self.joint.width

    @property
    def aged_conductivity(self) -> float:
        """An intact panel's centre-of-panel conductivity in W/(m·K), averaged over its service life.

            λ = λ_new + r·t/2, for a measured rise of r a year over t years

        Without r, `mean_gas_conductivity` is added instead. Both means are bem-airgap's own rules, and assume
        a steady rise.

        Example:
            >>> ageing = Ageing(25, 0, 600, conductivity_rise=8e-5, vented_share=0, vented_conductivity=0.02)
            >>> panel = Vip("VIP", 0.02, 0.004, (0.5, 0.6), 190, 800, 0.007, ageing=ageing)
            >>> round(panel.aged_conductivity, 6)  # 0.004 + 8e-5·25/2
            0.005
        """
        if (ageing := self.ageing) is None:
            return self.conductivity
        if ageing.conductivity_rise is not None:
            return self.conductivity + ageing.conductivity_rise * ageing.years / 2
        return self.conductivity + mean_gas_conductivity(
            ageing.pressure_rise * ageing.years, ageing.half_pressure
        )

    @property
    def bay_resistance(self) -> float:
        return self.thickness / self.aged_conductivity

    @property
    def mass(self) -> float:
        return self._by_area(self.density, self.joint.density)

    @property
    def heat_capacity(self) -> float:
        return self._by_area(self.density * self.specific_heat, self.joint.density * self.joint.specific_heat)

    def _by_area(self, core: float, joint: float) -> float:
        share = 1 - math.prod(self.size) / math.prod(self.pitches) if joint else 0
        return self.thickness * ((1 - share) * core + share * joint)

    @property
    def needs_section(self) -> bool:
        return self.psi is None

    def sections(self, bay: float, wall: Surroundings, flow_tilt: float) -> tuple[Bridge, ...]:
        """One across each side of the panel. A joint of air is a small void of ISO 6946, at 10 °C and 5 K."""
        thickness, (width, filling, *_) = self.panel_thickness, self.joint
        if filling is None and width:
            void = airspace.Gap(
                thickness, airspace.effective_emittance(0.9, 0.9), flow_tilt, 10, 5, width=width
            )
            filling = thickness / float(airspace.resistance(void, Method("iso6946")))
        others = self.barrier_thickness, self.barrier_conductivity, self.layers, self.staggered
        joints = (
            Joint(thickness, self.aged_conductivity, side, width, filling or 0, *others) for side in self.size
        )
        return tuple(joint_bridge(joint, wall) for joint in joints)

    def in_wall(self, bay: float, bounding: float, bridges: tuple[Bridge, ...]) -> SolvedLayer:
        """The panels in a wall whose other layers and surfaces have the resistance R_b, `bounding`, in m²K/W.

            U = (1 − v)/(R_b + d/λ_aged) + v/(R_b + d/λ_vented) + ψ·L + n·χ,  λ = d/(1/U − R_b)

        v is the share of vented panels, L the length of joint in m per m², and n·χ the fixings' loss in
        W/(m²·K). This λ, in W/(m·K), is bem-airgap's own `heat_flow` rule and holds only in this wall. The
        result also has the λ of Isaia et al. (2015), Eq. 4, with d·n·χ added.

        Example:
            With R = 4 at the centre, R_b = 1 and L = 4, U is 1/5 + 0.0125·4 = 0.25, which leaves R = 3:

            >>> panel = Vip("VIP", 0.02, 0.005, (0.5, 0.5), 190, 800, 0.007, psi=0.0125)
            >>> round(panel.in_wall(bay=4, bounding=1, bridges=()).resistance, 3)
            3.0
        """
        thickness, joint_length, psi = self.thickness, sum(1 / pitch for pitch in self.pitches), self.psi or 0
        if bridges:
            psi = (
                sum(each.psi / pitch for each, pitch in zip(bridges, self.pitches, strict=True))
                / joint_length
            )
        centre = self.aged_conductivity
        u_centre = 1 / (bounding + thickness / centre)
        if self.ageing and (vented := self.ageing.vented_share):
            u_centre = (1 - vented) * u_centre + vented / (
                bounding + thickness / self.ageing.vented_conductivity
            )
            centre = thickness / (1 / u_centre - bounding)
        with_bridges = 1 / (u_centre + psi * joint_length + self.point_loss) - bounding
        if with_bridges <= 0:
            raise InputError(
                f'with ψ = {psi:g} W/(m·K), the joints and fixings of "{self.name}" would pass '
                "more heat than "
                "the wall does with no panels at all. Check ψ, χ and the panel's size."
            )
        conductivities: dict[Equivalence, float] = {
            "heat_flow": thickness / with_bridges,
            "isaia": isaia_conductivity(centre, thickness, psi, self.size) + thickness * self.point_loss,
            "centre_of_panel": centre,
            "producer": self.producer_conductivity,
        }
        panel = PanelResult(psi, joint_length, conductivities, self.equivalent)
        return SolvedLayer(self, thickness / conductivities[self.equivalent], thickness / centre, panel=panel)

    def with_known_psi(self, solved: SolvedLayer) -> "Vip":
        return replace(self, psi=solved.panel.psi) if solved.panel else self

    def as_declared(self) -> "Vip":
        no_edges = self.equivalent == "centre_of_panel" or self.psi == 0
        flatters = no_edges and self.aged_conductivity < self.producer_conductivity
        return replace(self, equivalent="producer") if flatters else self

    def aged(self) -> "Vip":
        if self.ageing or self.equivalent == "producer" or self.conductivity >= self.producer_conductivity:
            return self
        return replace(self, ageing=USUAL_AGEING)

    def vapour_resistances(self, notes: list[Note]) -> list[VapourResistance]:
        if self.sd is None:
            notes.append(assumption("default-panel-sd", layer=self.name, sd=TIGHT_SD))
        return [VapourResistance(TIGHT_SD if self.sd is None else self.sd)]

    @property
    def description(self) -> str:
        count = f"2 {'staggered ' if self.staggered else ''}layers of " if self.layers == 2 else ""
        details = [f"{count}VIP {in_mm(self.panel_thickness)} at {self.conductivity:g} W/mK"]
        if self.psi != 0:
            details.append(f"panels {in_mm(self.size[0])} x {in_mm(self.size[1])}")
        if self.psi is not None:
            details.append(f"given psi {self.psi:g} W/mK")
        elif self.joint.width:
            filling = "of air" if self.joint.conductivity is None else f"at {self.joint.conductivity:g} W/mK"
            details.append(f"joints {in_mm(self.joint.width)} {filling}")
        if self.psi is None and self.barrier_thickness:
            details.append(f"film {in_mm(self.barrier_thickness)} at {self.barrier_conductivity:.4g} W/mK")
        if self.point_loss:
            details.append(f"fixings {self.point_loss:.4g} W/m2K")
        if self.ageing:
            details.append(f"aged over {self.ageing.years:g} years, {self.ageing.vented_share:.1%} vented")
        if self.equivalent != "heat_flow":
            details.append(f"equivalent {self.equivalent}")
        return ", ".join(details)

    @property
    def drawing(self) -> Drawing:
        joint = Insert("joint", self.joint.width, self.pitches[0], self.layers, self.staggered)
        return Drawing("#c9bfe6", insert=None if self.psi == 0 else joint)


def read(entry: Entry, notes: list[Note]) -> Vip:
    psi, joint = _given_psi(entry), _joint(entry, notes)
    barrier_thickness, barrier_conductivity = (
        _barrier(entry["envelope"], notes) if "envelope" in entry else (0, 0)
    )
    if psi is not None and "envelope" in entry:
        notes.append(assumption("psi-includes-barrier"))
    elif psi is None and not joint.width and not barrier_thickness:
        psi = 0
        notes.append(assumption("panels-without-edges"))
    elif psi is None and not barrier_thickness:
        notes.append(assumption("panels-without-barrier"))
    if psi != 0 and "size" not in entry:
        raise entry.error('vip has no "size". Add the two sides of a panel, like [500 mm, 600 mm].')
    width, height = [quantities.PANEL_SIDE(side) for side in entry["size"]] if "size" in entry else (1, 1)
    if "producer_conductivity" not in entry:
        used = entry.value.get("equivalent") == "producer"
        notes.append(assumption("default-producer-value", conductivity=PRODUCER_CONDUCTIVITY, used=used))
    fixings, count = entry["fixings"] if "fixings" in entry else None, int(entry.value.get("layers", 1))
    panel = Vip(
        name=entry["name"].text if "name" in entry else "VIP",
        thickness=count * quantities.PANEL_THICKNESS(entry["thickness"]),
        conductivity=quantities.PANEL_CONDUCTIVITY(entry["conductivity"]),
        size=(width, height),
        density=_or_assumed(quantities.DENSITY, entry, "density", 190, notes),
        specific_heat=_or_assumed(quantities.SPECIFIC_HEAT, entry, "specific_heat", 800, notes),
        producer_conductivity=quantities.PANEL_CONDUCTIVITY.get(
            entry, "producer_conductivity", PRODUCER_CONDUCTIVITY
        ),
        joint=joint,
        psi=psi,
        barrier_thickness=barrier_thickness,
        barrier_conductivity=barrier_conductivity,
        layers=count,
        staggered=entry.value.get("staggered", False),
        point_loss=quantities.CHI(fixings["chi"]) * quantities.FIXINGS(fixings["per_m2"]) if fixings else 0,
        ageing=_ageing(entry["ageing"], notes) if "ageing" in entry else None,
        equivalent=entry.value.get("equivalent", "heat_flow"),
        sd=quantities.SD.optional(entry, "sd"),
    )
    _require_possible(panel, entry)
    return panel


def _require_possible(panel: Vip, entry: Entry) -> None:
    if panel.staggered and panel.layers == 1:
        raise entry["staggered"].error('one layer of panels cannot be staggered. Add "layers: 2".')
    if panel.joint.width >= min(panel.size):
        raise entry["joint"].error(
            f"the joint is {panel.joint.width:g} m wide, and the panel only {min(panel.size):g} m. "
            "Make the joint narrower than the panel."
        )
    if 2 * panel.barrier_thickness >= panel.panel_thickness:
        raise entry["envelope"].error("the barrier film leaves no core in the panel. Make it thinner.")


def _or_assumed(quantity: Quantity, entry: Entry, key: str, default: float, notes: list[Note]) -> float:
    if key not in entry:
        notes.append(assumption("default-panel-value", key=key, value=default, unit=quantity.unit))
    return quantity.get(entry, key, default)


def _given_psi(entry: Entry) -> float | None:
    places = [entry[key] for key in ("psi", "edge_psi") if key in entry]
    if "joint" in entry and "psi" in entry["joint"]:
        places.append(entry["joint"]["psi"])
    if len(places) > 1:
        raise places[1].error("ψ is given twice. Keep either psi (per joint) or edge_psi (per panel edge).")
    return quantities.PSI(places[0]) * (2 if "edge_psi" in entry else 1) if places else None


def _joint(panel: Entry, notes: list[Note]) -> PanelJoint:
    if "joint" not in panel or panel["joint"].value == "butt":
        return PanelJoint()
    entry = panel["joint"]
    filled = "material" in entry or "conductivity" in entry
    if "width" not in entry and (filled or "psi" not in entry):
        raise entry.error('joint has no "width". Add it, or write "joint: butt".')
    width = quantities.JOINT_WIDTH.get(entry, "width", 0)
    if not width or (not filled and _given_psi(panel) is not None):
        return PanelJoint(width)
    if entry.value.get("material", "").lower() == "air" and "conductivity" not in entry:
        notes.append(assumption("joints-of-still-air"))
        return PanelJoint(width)
    return PanelJoint(width, *read_substance(entry, notes)[1:4])


def _barrier(entry: Entry, notes: list[Note]) -> tuple[float, float]:
    """Its thickness, and its conductivity along its plane, in which the plies conduct side by side."""
    if set(entry.value) not in ({"layers"}, {"thickness", "conductivity"}):
        raise entry.error('envelope takes "thickness" with "conductivity", or "layers". Give one of the two.')
    plies = [
        (quantities.BARRIER_THICKNESS(ply["thickness"]), read_substance(ply, notes).conductivity)
        for ply in (entry["layers"] if "layers" in entry else entry)
    ]
    thickness = sum(ply_thickness for ply_thickness, _ in plies)
    return thickness, sum(ply_thickness * conductivity for ply_thickness, conductivity in plies) / thickness


def _ageing(entry: Entry, notes: list[Note]) -> Ageing:
    measured = "conductivity_rise" in entry
    if measured and ("pressure_rise" in entry or "half_pressure" in entry):
        raise entry.error("give either conductivity_rise or the pressures that cause it, not both.")
    vented = quantities.SHARE.get(entry, "vented_share", 0)
    gas_notes, vented_notes = [] if measured else notes, notes if vented else []
    if not measured:
        notes.append(assumption("ageing-without-moisture"))
    return Ageing(
        quantities.YEARS(entry["years"]),
        _or_assumed(quantities.PRESSURE_RISE, entry, "pressure_rise", USUAL_AGEING.pressure_rise, gas_notes),
        _or_assumed(quantities.HALF_PRESSURE, entry, "half_pressure", USUAL_AGEING.half_pressure, gas_notes),
        quantities.CONDUCTIVITY_RISE.optional(entry, "conductivity_rise"),
        vented,
        _or_assumed(
            quantities.PANEL_CONDUCTIVITY,
            entry,
            "vented_conductivity",
            USUAL_AGEING.vented_conductivity,
            vented_notes,
        ),
    )
