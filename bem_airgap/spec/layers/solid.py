"""The `solid` layer: boards, masonry and insulation, with or without studs or a phase change."""

import math
from dataclasses import dataclass
from typing import ClassVar

from bem_airgap.datafile import Entry
from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics.layers import Drawing, PhaseChange, VapourResistance, in_mm
from bem_airgap.physics.vip import PRODUCER_CONDUCTIVITY
from bem_airgap.spec import quantities
from bem_airgap.spec.layers.framing import FramedLayer, read_framing
from bem_airgap.spec.substances import read_substance
from bem_airgap.units import IP_RESISTANCE

_BEST_INSULATION = 0.013  # W/(m·K): our limit, just under aerogel's
# By conductivity, W/(m·K): insulation, timber and boards, light and dense masonry, metals.
_COLOURS = {0.07: "#fbeaa7", 0.3: "#e8d3b6", 0.7: "#dcdad3", 5: "#d9b8a6", math.inf: "#9aa5b1"}


@dataclass(frozen=True)
class Solid(FramedLayer):
    kind: ClassVar[str] = "solid"

    conductivity: float
    density: float = 0
    specific_heat: float = 0
    vapour_factor: float | None = None  # μ
    vapour_factor_assumed: bool = False

    @property
    def bay_resistance(self) -> float:
        """The resistance between the ribs, in m²K/W.

            R = d/λ, with d in m and λ in W/(m·K)

        This is Fourier's law for a plane layer of constant λ, as in Suleimenov et al. (2020), Eq. 33.

        Example:
            >>> Solid("glass wool", thickness=0.05, conductivity=0.04).bay_resistance
            1.25
        """
        return self.thickness / self.conductivity

    @property
    def mass(self) -> float:
        return self._mass_and_capacity(self.density, self.specific_heat)[0]

    @property
    def heat_capacity(self) -> float:
        return self._mass_and_capacity(self.density, self.specific_heat)[1]

    @property
    def description(self) -> str:
        details = [f"{self.name} {in_mm(self.thickness)} at {self.conductivity:.4g} W/mK"]
        if melt := self.phase_change:
            details.append(f"{melt.latent_heat:g} J/kg from {melt.melts_from:g} to {melt.melts_to:g} C")
        return self._described(details)

    @property
    def drawing(self) -> Drawing:
        return self._drawn(next(colour for limit, colour in _COLOURS.items() if self.conductivity < limit))

    def vapour_resistances(self, notes: list[Note]) -> list[VapourResistance] | None:
        """The thickness of still air that stops as much vapour, in m, or None if μ is not known.

            sd = μ·d, with μ the vapour resistance factor

        This is ISO 13788's definition. μ is taken as constant, and ribs are left out.

        Example:
            >>> Solid("EPS", thickness=0.1, conductivity=0.035, vapour_factor=60).vapour_resistances([])
            [VapourResistance(sd=6.0, foil=None)]
        """
        if self.vapour_factor is None:
            return None
        if self.vapour_factor_assumed:
            notes.append(assumption("default-vapour-factor", layer=self.name, factor=self.vapour_factor))
        return [VapourResistance(self.vapour_factor * self.thickness)]


def read(entry: Entry, notes: list[Note]) -> Solid:
    thickness = quantities.SOLID_THICKNESS(entry["thickness"])
    substance = read_substance(entry, notes, _declared_conductivity(entry, thickness, notes))
    if "conductivity" in entry and substance.conductivity < PRODUCER_CONDUCTIVITY:
        values = {"conductivity": substance.conductivity, "design": PRODUCER_CONDUCTIVITY}
        loss = 1 - substance.conductivity / PRODUCER_CONDUCTIVITY
        notes.append(warning("conductivity-too-good", entry["conductivity"].where, loss=loss, **values))
    if not substance.density:
        notes.append(assumption("stores-no-heat", part="solid"))
    if "width" in entry and "rib" not in entry:
        raise entry["width"].error("a solid's width is the bay between its ribs. Add a rib, or take it out.")
    return Solid(
        entry["name"].text if "name" in entry else substance.name or "solid",
        thickness,
        *substance[1:4],
        quantities.VAPOUR_FACTOR.optional(entry, "vapour_factor") or substance.vapour_factor,
        "vapour_factor" not in entry,
        phase_change=_phase_change(entry, substance.density) if "phase_change" in entry else None,
        **read_framing(entry, notes),
    )


def _declared_conductivity(entry: Entry, thickness: float, notes: list[Note]) -> float | None:
    if "resistance" not in entry:
        return None
    declared = entry["resistance"]
    if "conductivity" in entry:
        raise declared.error('"conductivity" and "resistance" are both given. Keep one.')
    resistance = quantities.DECLARED_RESISTANCE(declared)
    if (conductivity := thickness / resistance) < _BEST_INSULATION:
        values = {"resistance": resistance, "thickness": thickness, "conductivity": conductivity}
        notes.append(
            warning("resistance-too-good", declared.where, in_si=resistance * IP_RESISTANCE, **values)
        )
    return conductivity


def _phase_change(solid: Entry, density: float) -> PhaseChange:
    entry = solid["phase_change"]
    if not density or "rib" in solid:
        raise entry.error("a phase-change layer needs a density and a specific heat, and takes no rib.")
    start, end = (quantities.TEMPERATURE(limit) for limit in entry["melting_range"])
    if end - start < 0.1:
        raise entry["melting_range"].error(
            f"melting_range runs from {start:g} to {end:g} °C. Give the lower end first, and a range of "
            "at least 0.1 K."
        )
    return PhaseChange(start, end, quantities.LATENT_HEAT(entry["latent_heat"]))
