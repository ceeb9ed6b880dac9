"""The `airspace` layer: a cavity between two faces, plain or reflective, sealed or ventilated."""

import math
from dataclasses import dataclass, replace
from typing import ClassVar

from bem_airgap import units
from bem_airgap.datafile import Entry
from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics import air
from bem_airgap.physics.airspace import Gap, effective_emittance
from bem_airgap.physics.layers import Drawing, VapourResistance, in_mm
from bem_airgap.physics.surface_resistance import OUTSIDE, Emissivities, behind_cladding
from bem_airgap.physics.vapour import AIRSPACE_SD, TIGHT_SD
from bem_airgap.spec import quantities
from bem_airgap.spec.emissivities import FINISHES, read_emissivity
from bem_airgap.spec.layers.framing import FramedLayer, read_framing

AIR_DENSITY, AIR_SPECIFIC_HEAT = air.density(10.0), air.specific_heat(10.0)
FOIL_EMISSIVITY = 0.5  # a face below this counts as a foil
DEEPEST_GAP = quantities.AIRSPACE_THICKNESS.high
# ISO 6946: a naturally ventilated roof space together with its pitched roof, in m²K/W.
ROOF_SPACES = {"tiles": 0.06, "felt": 0.2, "foil": 0.3, "boards": 0.3}
_ROOM_HEIGHT = 1.0  # m: our limit for a sealed void that one resistance can stand for
_COATING_EMISSIVITY = 0.4  # a reflective face from here up is taken for paint, which stops no vapour


@dataclass(frozen=True)
class Airspace(FramedLayer):
    kind: ClassVar[str] = "airspace"
    is_air: ClassVar[bool] = True
    is_porous: ClassVar[bool] = False

    emissivity: tuple[float, float]  # of the outer and the inner face
    length: float = math.inf  # up the slope
    openings: float = 0  # to the outside, mm² per m of wall or per m² of roof
    foil_sd: float | None = None  # the vapour resistance of each reflective face, in m of still air
    roof_space: str | None = None  # one of `ROOF_SPACES`

    @property
    def bay_resistance(self) -> float:
        return 0.3

    @property
    def mass(self) -> float:
        return self._mass_and_capacity(AIR_DENSITY, AIR_SPECIFIC_HEAT)[0]

    @property
    def heat_capacity(self) -> float:
        return self._mass_and_capacity(AIR_DENSITY, AIR_SPECIFIC_HEAT)[1]

    @property
    def stores_heat(self) -> bool:
        return bool(self.rib and self.rib.density)

    @property
    def ventilated_share(self) -> float:
        """How far outdoor air cancels this layer and those outside it, from 0 to 1.

            share = (Av − 500)/1000, held between 0 and 1

        The openings Av are in mm² per m of wall or per m² of roof. By ISO 6946, an airspace is unventilated
        up to 500 and well ventilated from 1500, and the wall's resistance is linear in between.

        Example:
            >>> Airspace("cavity", 0.05, (0.9, 0.9), openings=750).ventilated_share
            0.25
        """
        return 1 if self.roof_space else min(max((self.openings - 500) / 1000, 0), 1)

    @property
    def foils(self) -> tuple[bool, bool]:
        return self.emissivity[0] < FOIL_EMISSIVITY, self.emissivity[1] < FOIL_EMISSIVITY

    @property
    def gap_faces(self) -> tuple[float, float]:
        return self.emissivity

    @property
    def is_sealed(self) -> bool:
        return not (self.openings or self.ventilated_share)

    @property
    def description(self) -> str:
        details = [f"airspace {in_mm(self.thickness)}", "emissivity {:g}/{:g}".format(*self.emissivity)]
        if math.isfinite(self.length):
            details.append(f"{in_mm(self.length)} long")
        if self.openings:
            details.append(f"openings {self.openings:g} mm2")
        if self.roof_space:
            details.append(f"roof space under {self.roof_space}")
        return self._described(details)

    @property
    def drawing(self) -> Drawing:
        return self._drawn("#e3f2fb", "ε {:g} / {:g}".format(*self.emissivity))

    def gap(self, outer: float, inner: float, flow_tilt: float) -> Gap:
        emittance, mean = effective_emittance(*self.emissivity), (outer + inner) / 2
        # Past this depth, convection is in layers along the faces, so only the void's proportions count.
        scale = min(DEEPEST_GAP / self.thickness, 1)
        sides = scale * self.length, scale * self.width
        return Gap(min(self.thickness, DEEPEST_GAP), emittance, flow_tilt, mean, abs(inner - outer), *sides)

    def sheltered_resistance(self, tilt: float, flow_tilt: float, plain: float) -> float:
        if roof := self._roof(tilt):
            return OUTSIDE + ROOF_SPACES[roof]
        emissivity = Emissivities.of(*self.emissivity)
        return plain if emissivity == Emissivities() else behind_cladding(flow_tilt, min(emissivity))

    def ventilation_notes(self, tilt: float, r_outside: float) -> list[Note]:
        if roof := self._roof(tilt):
            return [
                warning("roof-space", roof=roof, resistance=ROOF_SPACES[roof], given=bool(self.roof_space))
            ]
        plain = Emissivities.of(*self.emissivity) == Emissivities()
        return [] if plain else [assumption("ventilated-foil", r_outside=r_outside)]

    def _roof(self, tilt: float) -> str | None:
        """The kind of roof, if this is a roof space. A deep, ventilated void in a roof is one."""
        if self.roof_space or self.thickness <= DEEPEST_GAP or tilt >= 60:
            return self.roof_space
        return "foil" if any(self.foils) else "felt"

    def vapour_resistances(self, notes: list[Note]) -> list[VapourResistance]:
        if self.ventilated_share == 1:
            return self._foil(1, notes)
        notes.append(assumption("airspace-sd", sd=AIRSPACE_SD))
        return [*self._foil(0, notes), VapourResistance(AIRSPACE_SD), *self._foil(1, notes)]

    def _foil(self, face: int, notes: list[Note]) -> list[VapourResistance]:
        if not self.foils[face]:
            return []
        if self.foil_sd is None and self.emissivity[face] >= _COATING_EMISSIVITY:
            notes.append(assumption("coating-open-to-vapour", emissivity=self.emissivity[face]))
            return []
        if self.foil_sd is None:
            notes.append(assumption("default-foil-sd", sd=TIGHT_SD))
        return [VapourResistance(TIGHT_SD if self.foil_sd is None else self.foil_sd, face)]

    def turned(self) -> "Airspace":
        return replace(self, emissivity=self.emissivity[::-1])

    def with_emissivity(self, face: int, emissivity: float) -> "Airspace":
        outer, inner = self.emissivity
        return replace(self, emissivity=(outer, emissivity) if face else (emissivity, inner))


def read(entry: Entry, notes: list[Note]) -> Airspace:
    outer = inner = FINISHES["plain"].emissivity
    if "emissivity" in entry:
        outer, inner = (read_emissivity(face, notes) for face in entry["emissivity"])
    else:
        notes.append(assumption("default-emissivity", emissivity=outer))
    layer = Airspace(
        entry["name"].text if "name" in entry else "airspace",
        _thickness(entry["thickness"]),
        (outer, inner),
        quantities.CAVITY_SIDE.get(entry, "length", math.inf),
        quantities.OPENINGS.get(entry, "openings", 0),
        quantities.SD.optional(entry, "foil_sd"),
        entry.value.get("roof_space"),
        **read_framing(entry, notes),
    )
    if layer.thickness > DEEPEST_GAP and layer.ventilated_share < 1:
        notes.append(assumption("deep-void", depth=layer.thickness, taken_as=DEEPEST_GAP))
    if layer.thickness > _ROOM_HEIGHT:
        notes.append(warning("void-should-be-zone", entry["thickness"].where, depth=layer.thickness))
    return layer


def _thickness(entry: Entry) -> float:
    """A deep void needs its unit, since a bare 2 is more often meant as millimetres."""
    deep = entry.parse(units.unit_of) and entry.parse(units.length) > DEEPEST_GAP
    return (quantities.VOID_DEPTH if deep else quantities.AIRSPACE_THICKNESS)(entry)
