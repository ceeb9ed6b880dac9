"""Floors and walls on the ground: at the model's ground temperatures, or by ISO 13370."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bem_airgap.energy.monthly.foundations import Foundations, GroundInsulation
from bem_airgap.energy.monthly.options import MonthlyOptions
from bem_airgap.model.elements import Element
from bem_airgap.model.idf.document import Record
from bem_airgap.model.sizes import FloorPlan, outer_walls_on, wall_length
from bem_airgap.model.surfaces import Surface
from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics import surface_resistance
from bem_airgap.physics.year import Array, annual_mean
from bem_airgap.weather.climate import Climate

SOIL_CONDUCTIVITY = 2.0  # W/(m·K), for sand or gravel
SOIL_HEAT_CAPACITY = 2e6  # J/(m³·K)
WALL_THICKNESS = 0.3  # m, where no outer wall has one
_SHALLOW = 0.5  # m: a floor less deep than this is a slab
_SECONDS_IN_YEAR = 3.15e7


class Contact(NamedTuple):
    """W/(m²·K), and the monthly temperature in °C that it leads to."""

    u_value: float
    outside: Array


class Footprint(NamedTuple):
    """All of a building's floors on the ground: m², and m."""

    area: float
    perimeter: float
    wall_thickness: float
    depth: float


def floor_u_value(footprint: Footprint, resistance: float, soil: float) -> float:
    """ISO 13370's steady U of a slab or a basement floor, in W/(m²·K).

        U = 2λ/(π·B + d)·ln(π·B/d + 1) where d < B, and otherwise λ/(0.457·B + d)
        B = 2·area/perimeter,  d = wall thickness + λ·R + depth/2

    `soil` is λ in W/(m·K). `resistance` R, in m²K/W, includes both surface resistances. Edge insulation is
    left out, and a floor with no exposed edge has U = 0.

    Example:
        B is 5 m. With d = 1 m, U is 4/16.71·ln 16.71, and with d = 6 m it is 2/(2.285 + 6):

        >>> slab = Footprint(area=100, perimeter=40, wall_thickness=0.3, depth=0)
        >>> [round(floor_u_value(slab, resistance, soil=2), 3) for resistance in (0.35, 2.85)]
        [0.674, 0.241]
    """
    if footprint.perimeter <= 0:
        return 0.0
    width = 2 * footprint.area / footprint.perimeter
    thickness = footprint.wall_thickness + soil * resistance + footprint.depth / 2
    if thickness >= width:
        return soil / (0.457 * width + thickness)
    return 2 * soil / (math.pi * width + thickness) * math.log(math.pi * width / thickness + 1)


def wall_u_value(depth: float, resistance: float, floor_thickness: float, soil: float) -> float:
    """ISO 13370's steady U of the wall of a heated basement, in W/(m²·K), for a `depth` z above 0 m.

        U = 2λ/(π·z)·(1 + 0.5·d/(d + z))·ln(z/dw + 1), with dw = λ·R and d = min(dt, dw)

    `soil` is λ in W/(m·K). `resistance` R, in m²K/W, includes both surface resistances. `floor_thickness` dt
    is the floor's equivalent thickness of soil, in m.

    Example:
        >>> round(wall_u_value(depth=2, resistance=1, floor_thickness=2, soil=2), 3)  # (2/π)·1.25·ln 2
        0.552
    """
    thickness = soil * resistance
    least = min(floor_thickness, thickness)
    return (
        2 * soil / (math.pi * depth) * (1 + 0.5 * least / (least + depth)) * math.log(depth / thickness + 1)
    )


def edge_transmittance(insulation: GroundInsulation, thickness: float, soil: float) -> float:
    """ISO 13370's ψ of a slab's edge insulation, in W/(m·K). It is negative.

        ψ = −(λ/π)·(ln(D/dt + 1) − ln(D/(dt + d') + 1)), with d' = λ·R − d

    D is the width of horizontal insulation, or twice the depth of vertical. R and d are its resistance and
    thickness, `soil` is λ, and `thickness` is the floor's equivalent thickness dt, in m.

    Example:
        >>> round(edge_transmittance(GroundInsulation(1, 0, 0.5, True), 1, soil=2), 3)  # −(2/π)·ln(2/(4/3))
        -0.258
    """
    reach, added = _edge_sizes(insulation, soil)
    return -soil / math.pi * (math.log(reach / thickness + 1) - math.log(reach / (thickness + added) + 1))


def _edge_sizes(insulation: GroundInsulation, soil: float) -> tuple[float, float]:
    return insulation.extent * (1 + insulation.is_vertical), max(
        soil * insulation.resistance - insulation.thickness, 0
    )


class Ground:
    def __init__(
        self, layout: FloorPlan, climate: Climate, options: MonthlyOptions, notes: list[Note]
    ) -> None:
        self.layout, self.climate, self.options, self.notes = layout, climate, options, notes
        self.document = layout.envelope.document
        self.foundations = Foundations(layout.envelope)

    @cached_property
    def soil(self) -> float:
        return self.options.soil_conductivity or self.foundations.soil_conductivity() or SOIL_CONDUCTIVITY

    def touches(self, surface: Surface) -> bool:
        """A floor on one of EnergyPlus's other-side models lies on a ground domain, as a wall may."""
        modelled = surface.record.get("outside_boundary_condition").lower() == "othersideconditionsmodel"
        return surface.boundary == "ground" or (
            modelled and (surface.type == "floor" or self.foundations.model_of(surface) is not None)
        )

    @cached_property
    def stated_temperatures(self) -> Array | None:
        return self._temperatures("BuildingSurface", 18)

    def _temperatures(self, use: str, usual: float) -> Array | None:
        record = self.document.first(f"Site:GroundTemperature:{use}")
        return (
            np.array([record.number(name, usual) for name in record.fields], dtype=float) if record else None
        )

    def contact(self, surface: Surface, element: Element) -> Contact:
        rated = self._rated_construction(surface)
        stated = self._temperatures("FCfactorMethod", 13) if rated else None
        if rated and rated.kind == "Construction:FfactorGroundFloor":
            self.notes.append(assumption("f-factor-floor", stated=stated is not None))
            loss = rated.number("f_factor") * rated.number("perimeterexposed", 0)
            outside = self.climate.temperatures if stated is None else stated
            return Contact(loss / max(rated.number("area"), 1e-9), outside)
        if rated:
            layers = 1 / max(rated.number("c_factor"), 1e-9)
            if stated is not None and not self.options.soil_conductivity:
                self.notes.append(assumption("c-factor-wall"))
                # EnergyPlus's fit to ASHRAE 90.1's resistances of the soil.
                soil = 0.0607 + 0.3479 * max(rated.number("height"), 0)
                return Contact(1 / (element.surface_resistances().inside + layers + soil), stated)
        elif surface.construction:
            layers = surface.construction.resistance
        else:
            raise surface.record.error("is on the ground but has no opaque construction. Give it one.")
        resistance = element.surface_resistances().inside + layers
        plain = surface.record.get("outside_boundary_condition").lower() in ("ground", "")
        if (
            plain
            and not rated
            and self.stated_temperatures is not None
            and not self.options.soil_conductivity
        ):
            self.notes.append(assumption("ground-temperatures", mean=annual_mean(self.stated_temperatures)))
            return Contact(1 / resistance, self.stated_temperatures)
        if plain and not rated and not self.options.soil_conductivity:
            self.notes.append(warning("no-ground-temperatures"))
        insulation = self.foundations.insulation(surface)
        if insulation:
            self.notes.append(assumption("foundation-insulation"))
        resistance += surface_resistance.OUTSIDE
        if surface.type == "floor":
            resistance += sum(
                each.resistance for each in insulation if math.isinf(each.extent) and not each.is_vertical
            )
            # A basement's vertical insulation is on its walls.
            is_slab = self.footprint.depth < _SHALLOW
            edges = [
                each
                for each in insulation
                if math.isfinite(each.extent) and (is_slab or not each.is_vertical)
            ]
            return self._through_soil(surface, resistance, edges)
        for layer in (each for each in insulation if each.is_vertical):
            covered = min(layer.extent / max(self.footprint.depth, 0.01), 1)
            resistance = self._partly_insulated(resistance, layer.resistance, covered)
        return self._through_soil(surface, resistance)

    def _partly_insulated(self, bare: float, added: float, covered: float) -> float:
        """A wall's resistance with insulation on its upper part. Our rule: the parts lie side by side, and
        the lower one has a quarter circle of soil, from its middle to the surface."""
        upper, lower = (
            math.pi / 2 * self.footprint.depth * middle / self.soil
            for middle in (covered / 2, (1 + covered) / 2)
        )
        before = covered / (bare + upper) + (1 - covered) / (bare + lower)
        after = covered / (bare + added + upper) + (1 - covered) / (bare + lower)
        return bare + 1 / after - 1 / before

    def _rated_construction(self, surface: Surface) -> Record | None:
        rated = "Construction:FfactorGroundFloor", "Construction:CfactorUndergroundWall"
        return self.document.named(surface.construction_name, *rated)

    def _through_soil(
        self, surface: Surface, resistance: float, edges: Sequence[GroundInsulation] = ()
    ) -> Contact:
        """The steady U in W/(m²·K), and the monthly °C that give the heat flow with the soil's damping.

            θ = θ_mean + (θ_e − θ_mean)·h/U,  δ = √(3.15·10⁷ s·λ/(π·ρc))
            h = 0.37·λ·e^(−z/δ)·ln(δ/(w + λR) + 1)·P/A for a floor
            h = 0.37·λ·2·(1 − e^(−z/δ))·ln(δ/(λR) + 1)/z for a wall

        h is H_pe per m², after ISO 13370 but with no phase lag. How the depth z damps it is our assumption.
        The other symbols are those of `floor_u_value`, with w the wall's thickness, P/A perimeter over area.
        Of several kinds of edge insulation, the best counts, as in the standard.

        Example:
            >>> from types import SimpleNamespace as Stub
            >>> year = Climate("mean of 0 °C", np.array([-10, 0, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0]))
            >>> ground = Stub(footprint=Footprint(100, 40, 0.3, 0), soil=2, climate=year)
            >>> contact = Ground._through_soil(ground, Stub(type="floor"), resistance=0.35)
            >>> round(float(contact.outside[0]), 1)  # δ = 3.17 m, h = 0.422 and U = 0.674
            -6.3
        """
        footprint, soil = self.footprint, self.soil
        penetration = math.sqrt(_SECONDS_IN_YEAR * soil / (math.pi * SOIL_HEAT_CAPACITY))
        reach = math.exp(-footprint.depth / penetration)
        if surface.type == "floor":
            u_value = floor_u_value(footprint, resistance, soil)
            thickness, edge = (
                footprint.wall_thickness + soil * resistance,
                footprint.perimeter / max(footprint.area, 1e-9),
            )
            swing = math.log(penetration / thickness + 1)
            if edges:
                best = min(edges, key=lambda each: edge_transmittance(each, thickness, soil))
                u_value = max(u_value + edge * edge_transmittance(best, thickness, soil), 0)
                extent, added = _edge_sizes(best, soil)
                beyond = math.exp(-extent / penetration)
                swing = beyond * swing + (1 - beyond) * math.log(penetration / (thickness + added) + 1)
            periodic = 0.37 * soil * reach * swing * edge
        else:
            depth = max(footprint.depth, 0.01)
            u_value = wall_u_value(depth, resistance, self._floor_thickness, soil)
            swing = 2 * (1 - math.exp(-depth / penetration)) * math.log(penetration / (soil * resistance) + 1)
            periodic = 0.37 * soil * swing / depth
        mean = annual_mean(self.climate.temperatures)
        return Contact(u_value, mean + (self.climate.temperatures - mean) * periodic / max(u_value, 1e-9))

    @cached_property
    def _floor_thickness(self) -> float:
        floors = [s for s in self.layout.envelope.surfaces if s.type == "floor" and self.touches(s)]
        layers = min((floor.construction.resistance for floor in floors if floor.construction), default=0)
        return self.footprint.wall_thickness + self.soil * (
            surface_resistance.INSIDE_DOWN + layers + surface_resistance.OUTSIDE
        )

    @cached_property
    def footprint(self) -> Footprint:
        area = perimeter = buried = buried_length = 0.0
        thicknesses = []
        for key, surfaces in self.layout.surfaces.items():
            copies = self.layout.envelope.zones[key].multiplier
            floors = [surface for surface in surfaces if surface.type == "floor" and self.touches(surface)]
            walls = outer_walls_on(floors, surfaces)
            area += copies * sum(floor.area for floor in floors)
            stated = [self.foundations.exposed_perimeter(floor) for floor in floors]
            perimeter += copies * (
                sum(map(wall_length, walls)) if None in stated else sum(filter(None, stated))
            )
            below = [surface for surface in surfaces if surface.type == "wall" and self.touches(surface)]
            buried += copies * sum(wall.area for wall in below)
            buried_length += copies * sum(map(wall_length, below))
            thicknesses += [sum(m.thickness for m in w.construction.layers) for w in walls if w.construction]
        thickness = float(np.median(thicknesses)) if thicknesses else WALL_THICKNESS
        found = Footprint(area, perimeter, thickness, buried / (perimeter or buried_length or math.inf))
        source = "model" if self.foundations.soil_conductivity() else "default"
        soil = {"conductivity": self.soil, "source": "option" if self.options.soil_conductivity else source}
        self.notes.append(assumption("iso13370", area=area, perimeter=perimeter, depth=found.depth, **soil))
        if area and not perimeter:
            self.notes.append(warning("no-exposed-edge"))
        return found
