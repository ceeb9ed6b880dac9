"""What EnergyPlus's models of the ground say of the soil and of insulation that lies outside a construction.

They are Kiva, the ground domains, and the Slab and Basement preprocessors.
"""

import math
from itertools import pairwise
from typing import NamedTuple

from bem_airgap.model import geometry
from bem_airgap.model.envelope import Envelope
from bem_airgap.model.idf.document import Record
from bem_airgap.model.sizes import height_range
from bem_airgap.model.surfaces import Surface

_DOMAINS = ("Site:GroundDomain:Slab", "Site:GroundDomain:Basement", "PipingSystem:Underground:Domain")
_SOILS = {
    "Foundation:Kiva:Settings": "soil_conductivity",
    **dict.fromkeys(_DOMAINS, "soil_thermal_conductivity"),
    "GroundHeatTransfer:Slab:MatlProps": "tcon_soil_k",
    "GroundHeatTransfer:Basement:MatlProps": "thermal_conductivity_for_soil",
}
_KIVA_SOIL, _KIVA_ABOVE_GRADE = 1.73, 0.2  # EnergyPlus's defaults, in W/(m·K) and m


class GroundInsulation(NamedTuple):
    """m²K/W and m. It reaches `extent` inwards under a floor, or downwards if it `is_vertical`."""

    resistance: float
    thickness: float
    extent: float  # infinite if it covers the whole surface
    is_vertical: bool


class Foundations:
    def __init__(self, envelope: Envelope) -> None:
        self.document, self.materials = envelope.document, envelope.materials

    def soil_conductivity(self) -> float | None:
        """W/(m·K), where the model has a ground model that knows it."""
        stated = (
            record.number(name, 0) for kind, name in _SOILS.items() for record in self.document.objects(kind)
        )
        return next(
            (each for each in stated if each > 0),
            _KIVA_SOIL if self.document.first("Foundation:Kiva") else None,
        )

    def model_of(self, surface: Surface) -> Record | None:
        """The Kiva foundation, ground domain or preprocessor's insulation that lies behind a surface."""
        condition = surface.record.get("outside_boundary_condition").lower()
        name = surface.record.get("outside_boundary_condition_object").upper()
        if condition == "foundation":
            return self.document.named(name, "Foundation:Kiva")
        if condition == "othersideconditionsmodel":
            return next(
                (
                    each
                    for each in self.document.objects(*_DOMAINS)
                    if name in map(str.upper, each.values[1:])
                ),
                None,
            )
        if "preprocessor" in condition:
            return self.document.first(
                f"GroundHeatTransfer:{'Slab' if 'slab' in condition else 'Basement'}:Insulation"
            )
        return None

    def insulation(self, surface: Surface) -> list[GroundInsulation]:
        model = self.model_of(surface)
        if model is None:
            return []
        if model.kind == "Foundation:Kiva":
            found = self._of_kiva(model)
        elif model.kind.startswith("Site:GroundDomain"):
            found = self._of_domain(model)
        elif model.kind == "GroundHeatTransfer:Slab:Insulation":
            under, width, beside, depth, has_vertical = (model.number(name, 0) for name in model.fields)
            found = [
                GroundInsulation(under, 0, width, False),
                GroundInsulation(beside * has_vertical, 0, depth, True),
            ]
        elif model.kind == "GroundHeatTransfer:Basement:Insulation":
            # Unless the flag is set, it covers the upper half of the wall.
            is_full = model.get(model.fields[1]).lower() == "true"
            is_covered = is_full or "upper" in surface.record.get("outside_boundary_condition").lower()
            is_half = not is_full and "average" in surface.record.get("outside_boundary_condition").lower()
            extent = math.inf if is_covered else is_half * _height(surface) / 2
            found = [GroundInsulation(model.number(model.fields[0], 0), 0, extent, True)]
        else:
            found = []
        return [each for each in found if each.resistance > 0 and each.extent > 0]

    def _layer(self, name: str, extent: float, is_vertical: bool) -> GroundInsulation:
        material = self.materials.get(name.upper())
        resistance, thickness = (material.resistance, material.thickness) if material else (0, 0)
        return GroundInsulation(resistance, thickness, extent, is_vertical)

    def _of_kiva(self, kiva: Record) -> list[GroundInsulation]:
        """Its depths count from the top of the foundation wall."""
        above = kiva.number("wall_height_above_grade", _KIVA_ABOVE_GRADE)
        return [
            self._layer(
                kiva.get(f"{side}_{way}_insulation_material_name"),
                kiva.number(f"{side}_{way}_insulation_{size}", 0) - above * (way == "vertical"),
                way == "vertical",
            )
            for side in ("interior", "exterior")
            for way, size in (("horizontal", "width"), ("vertical", "depth"))
        ]

    def _of_domain(self, domain: Record) -> list[GroundInsulation]:
        def field(*names: str) -> str:
            return next(name for name in names if name in domain.fields)

        is_in_grade, found = domain.get("slab_location").lower() != "ongrade", []
        if is_in_grade:
            found.append(self._layer(domain.get("slab_material_name"), math.inf, False))
        if is_in_grade and domain.get("horizontal_insulation").lower() == "yes":
            width = domain.number(
                field("perimeter_insulation_width", "perimeter_horizontal_insulation_width"), 0
            )
            is_strip = domain.get("horizontal_insulation_extents").lower() == "perimeter"
            found.append(
                self._layer(
                    domain.get("horizontal_insulation_material_name"), width if is_strip else math.inf, False
                )
            )
        if domain.get("vertical_insulation").lower() == "yes":
            name = field(
                "vertical_insulation_material_name", "basement_wall_vertical_insulation_material_name"
            )
            found.append(self._layer(domain.get(name), domain.number("vertical_insulation_depth", 0), True))
        return found

    def exposed_perimeter(self, floor: Surface) -> float | None:
        """In m, where the model states it."""
        stated = self.document.named(floor.name, "SurfaceProperty:ExposedFoundationPerimeter")
        if stated is None:
            return None
        method = stated.get("exposed_perimeter_calculation_method").lower()
        if method == "totalexposedperimeter":
            return stated.number("total_exposed_perimeter", 0)
        if "number_of_vertices" not in floor.record.fields:
            return None
        corners = geometry.vertices(floor.record)
        sides = [math.dist(*side) for side in pairwise([*corners, corners[0]])]
        if method == "bysegment":
            return sum(
                side for side, flag in zip(sides, stated.extension, strict=False) if flag.lower() == "yes"
            )
        return sum(sides) * stated.number("exposed_perimeter_fraction", 1)


def _height(wall: Surface) -> float:
    low, high = height_range(wall)
    return high - low
