"""The floor area, volume and outer walls of each zone, for one copy of it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from bem_airgap.errors import suggest
from bem_airgap.model import geometry
from bem_airgap.model.envelope import Envelope
from bem_airgap.model.idf.document import Record
from bem_airgap.model.surfaces import FROM_BEHIND, Surface
from bem_airgap.model.zones import zone_members

_LEVEL = 0.01  # m: vertices this close in height are on one level


class Size(NamedTuple):
    """m² and m³. The outer areas include their windows and doors."""

    floor_area: float
    volume: float
    outer_area: float
    outer_wall_area: float


class ZoneOrSpace(NamedTuple):
    """A zone, or a space in it, to which a gain or an air flow applies."""

    zone: str
    size: Size
    space: str = ""


@dataclass
class FloorPlan:
    """Zones with their surfaces and sizes, by name in upper case."""

    envelope: Envelope
    surfaces: dict[str, list[Surface]] = field(default_factory=dict)
    sizes: dict[str, Size] = field(default_factory=dict)

    def __post_init__(self) -> None:
        document = self.envelope.document
        self._members = zone_members(document)
        self._spaces = {space.key: space for space in document.objects("Space")}
        self._space_lists = {spaces.key: spaces.extension for spaces in document.objects("SpaceList")}
        self.surfaces = {key: [] for key in self.envelope.zones}
        for surface in self.envelope.surfaces:
            if surface.zone is None:
                raise surface.record.error("is in no zone of the model. Correct its zone name.")
            for zone in (
                self._holders(surface.record) if surface.type == "mass" else [surface.zone.record.key]
            ):
                self.surfaces[zone].append(surface)
            if surface.partner is None and surface.other_zone and surface.other_zone is not surface.zone:
                self.surfaces[surface.other_zone.record.key].append(_other_side(surface))
        self.sizes = {
            key: _size(zone.record, self.surfaces[key]) for key, zone in self.envelope.zones.items()
        }

    def _holders(self, mass: Record) -> list[str]:
        """The zone of each copy of an `InternalMass`. EnergyPlus makes one for every member of a list."""
        zones, spaces = (mass.get(f"{kind}_or_{kind}list_name").upper() for kind in ("zone", "space"))
        is_list = zones in self._members and zones not in self.envelope.zones
        names = [zones] if is_list or not spaces else self._space_lists.get(spaces, [spaces])
        holders = (zone for name in names for zone in self._members.get(name.upper(), []))
        return [zone for zone in holders if zone in self.surfaces]

    def places(self, record: Record) -> Iterator[ZoneOrSpace]:
        """Every zone or space that an object names, directly or through a list."""
        name = record.get(next(name for name in record.fields if name.startswith("zone_")))
        key = name.upper()
        if key not in self._members:
            hint = suggest(name, (zone.name for zone in self.envelope.zones.values()))
            raise record.error(f'is in the zone "{name}", which the model does not have.{hint}')
        if key in self.sizes or not (key in self._spaces or key in self._space_lists):
            yield from (
                ZoneOrSpace(zone, self.sizes[zone]) for zone in self._members[key] if zone in self.sizes
            )
            return
        for space in (self._spaces.get(member.upper()) for member in self._space_lists.get(key, [key])):
            if space and (zone := space.get("zone_name").upper()) in self.sizes:
                yield ZoneOrSpace(zone, self._space_size(space, zone), space.key)

    def _space_size(self, space: Record, zone: str) -> Size:
        own = [
            s for s in self.surfaces[zone] if (s.parent or s).record.get("space_name").upper() == space.key
        ]
        size, whole = _size(space, own), self.sizes[zone]
        if not size.floor_area:
            return whole
        stated = space.number("volume", 0)
        return size._replace(volume=stated or whole.volume * size.floor_area / (whole.floor_area or math.inf))


def _other_side(surface: Surface) -> Surface:
    """What EnergyPlus adds to the zone behind a surface that names only that zone."""
    construction = surface.construction
    return replace(
        surface,
        type=FROM_BEHIND.get(surface.type, surface.type),
        zone=surface.other_zone,
        other_zone=surface.zone,
        tilt=180 - surface.tilt,
        azimuth=(surface.azimuth + 180) % 360,
        construction=construction and replace(construction, layers=construction.layers[::-1]),
        partner=surface,
    )


def _size(record: Record, surfaces: list[Surface]) -> Size:
    """What the zone states comes first, as in EnergyPlus."""
    floor_area = outer = outer_walls = 0.0
    for surface in surfaces:
        kind = (surface.parent or surface).type
        floor_area += surface.area * (kind == "floor")
        outer += surface.area * (surface.boundary == "outdoors")
        outer_walls += surface.area * (surface.boundary == "outdoors" and kind == "wall")
    floor_area = max(record.number("floor_area", 0), 0) or floor_area
    volume = max(record.number("volume", 0), 0) or max(record.number("ceiling_height", 0), 0) * floor_area
    return Size(floor_area, volume or _volume(surfaces, floor_area), outer, outer_walls)


def _volume(surfaces: list[Surface], floor_area: float) -> float:
    """By the divergence theorem where roofs and ceilings cover the floors, and else from the height."""
    bases = [surface for surface in surfaces if surface.parent is None and surface.type != "mass"]
    caps = [
        (s, geometry.area(s.record) * math.cos(math.radians(s.tilt)))
        for s in bases
        if abs(s.tilt - 90) > 1e-6
    ]
    if caps and abs(sum(plan for _, plan in caps)) < 0.01 * floor_area:
        return abs(sum(plan * _centre_height(surface) for surface, plan in caps))
    levels = [level for surface in bases for level in height_range(surface)]
    return floor_area * (max(levels) - min(levels)) if levels else 0.0


def height_range(surface: Surface) -> tuple[float, float]:
    """The lowest and highest point of a wall, roof or floor, in m above the building's origin."""
    record, origin = surface.record, _origin(surface)
    if "number_of_vertices" in record.fields:
        heights = [z for _, _, z in geometry.vertices(record)]
        return origin + min(heights), origin + max(heights)
    bottom = origin + record.number("starting_z_coordinate", 0)
    slope = record.number("height", record.number("width", 0))
    return bottom, bottom + slope * math.sin(math.radians(surface.tilt))


def _origin(surface: Surface) -> float:
    """The height from which a surface's coordinates count."""
    record = surface.record
    zone = surface.other_zone if surface.partner and surface.partner.record is record else surface.zone
    rules = record.document.first("GlobalGeometryRules")
    if "number_of_vertices" in record.fields:
        system = rules.get("coordinate_system") if rules else "world"
    else:
        system = (rules.get("rectangular_surface_coordinate_system") if rules else "") or "relative"
    return zone.record.number("z_origin", 0) if zone and system.lower().startswith("rel") else 0.0


def _centre_height(surface: Surface) -> float:
    low, high = height_range(surface)
    if high - low < _LEVEL or "number_of_vertices" not in surface.record.fields:
        return (low + high) / 2
    (x0, y0, z0), *rest = geometry.vertices(surface.record)
    triangles = [
        ((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0), _origin(surface) + (z0 + z1 + z2) / 3)
        for (x1, y1, z1), (x2, y2, z2) in pairwise(rest)
    ]
    plan = sum(area for area, _ in triangles)
    return sum(area * height for area, height in triangles) / plan if plan else (low + high) / 2


def wall_length(wall: Surface) -> float:
    """In plan, m."""
    if "number_of_vertices" not in wall.record.fields:
        return wall.record.number("length")
    points = [point[:2] for point in geometry.vertices(wall.record)]
    return max(math.dist(first, second) for first in points for second in points)


def outer_walls_on(floors: list[Surface], surfaces: list[Surface]) -> list[Surface]:
    """The outer walls, above or below ground, that reach down to one of these floors."""
    level = max((height_range(floor)[1] for floor in floors), default=-math.inf)
    walls = (s for s in surfaces if s.type == "wall" and s.boundary in ("outdoors", "ground", "other"))
    return [wall for wall in walls if height_range(wall)[0] <= level + _LEVEL]
