"""A model's surfaces: what each is, where it faces and what lies behind it."""

from dataclasses import dataclass, field
from typing import Literal, cast, get_args

from bem_airgap.errors import suggest
from bem_airgap.model import geometry
from bem_airgap.model.constructions import Construction
from bem_airgap.model.idf.document import Document, Record
from bem_airgap.model.zones import Zone, zone_members

SurfaceType = Literal["wall", "roof", "ceiling", "floor", "door", "window", "mass"]
Boundary = Literal["outdoors", "ground", "zone", "adiabatic", "other"]
# What a surface is to the zone behind it.
FROM_BEHIND: dict[SurfaceType, SurfaceType] = {"floor": "ceiling", "ceiling": "floor", "roof": "floor"}

CTF = "conductiontransferfunction"
CONDFD = "conductionfinitedifference"
HAMT = "combinedheatandmoisturefiniteelement"
EMPD = "moisturepenetrationdepthconductiontransferfunction"
KIVA = "kiva"

# None: a field of the object says.
_BASE_KINDS: dict[str, tuple[SurfaceType | None, str | None]] = {
    "BuildingSurface:Detailed": (None, None),
    "Wall:Detailed": ("wall", None),
    "RoofCeiling:Detailed": ("roof", None),
    "Floor:Detailed": ("floor", None),
    "Wall:Exterior": ("wall", "outdoors"),
    "Wall:Adiabatic": ("wall", "adiabatic"),
    "Wall:Underground": ("wall", "ground"),
    "Wall:Interzone": ("wall", "surface"),
    "Roof": ("roof", "outdoors"),
    "Ceiling:Adiabatic": ("ceiling", "adiabatic"),
    "Ceiling:Interzone": ("ceiling", "surface"),
    "Floor:GroundContact": ("floor", "ground"),
    "Floor:Adiabatic": ("floor", "adiabatic"),
    "Floor:Interzone": ("floor", "surface"),
}
_OPENING_KINDS = (
    "FenestrationSurface:Detailed",
    *("Window", "Door", "GlazedDoor", "Window:Interzone", "Door:Interzone", "GlazedDoor:Interzone"),
)
SURFACE_KINDS = (*_BASE_KINDS, *_OPENING_KINDS, "InternalMass")

_SURFACE_GROUPS = {
    "allexteriorsurfaces": (("wall", "roof", "ceiling", "floor", "door"), True),
    "allexteriorwalls": (("wall",), True),
    "allexteriorroofs": (("roof", "ceiling"), True),
    "allexteriorfloors": (("floor",), True),
    "allinteriorsurfaces": (("wall", "roof", "ceiling", "floor", "door", "mass"), False),
    "allinteriorwalls": (("wall",), False),
    "allinteriorceilings": (("roof", "ceiling"), False),
    "allinteriorfloors": (("floor",), False),
}


@dataclass(eq=False)
class Surface:
    """`tilt` is 0 for a roof and 180 for a floor. `area` is in m², without openings, with its multiplier."""

    record: Record
    type: SurfaceType
    zone: Zone | None
    area: float
    tilt: float
    azimuth: float
    boundary: Boundary
    construction: Construction | None = None  # None where it has no opaque layers
    other_zone: Zone | None = None  # behind a "zone" boundary
    partner: "Surface | None" = field(default=None, repr=False)  # the same element, seen from that zone
    parent: "Surface | None" = field(default=None, repr=False)  # of a door or a window
    algorithm: str = CTF
    inherited: str = ""  # the construction's name, where a construction set or the other side gives it
    is_mirror: bool = False  # EnergyPlus gives it the other side's construction in reverse

    @property
    def name(self) -> str:
        return self.record.name

    @property
    def total_area(self) -> float:
        """m², with the zone's multiplier."""
        return self.area * (self.zone.multiplier if self.zone else 1)

    @property
    def construction_name(self) -> str:
        return self.record.get("construction_name") or self.inherited


class SurfaceReader:
    """Reads surfaces one by one, base surfaces before their openings, and then joins them up."""

    def __init__(self, document: Document, zones: dict[str, Zone]) -> None:
        self.document = document
        self.zones = zones
        self.members = zone_members(document)
        self.rules = geometry.GeometryRules(document)
        self.surfaces: dict[str, Surface] = {}

    def read(self, record: Record) -> Surface:
        if record.kind == "InternalMass":
            zone = self._zone(record.get("zone_or_zonelist_name") or record.get("space_or_spacelist_name"))
            # It has no orientation; EnergyPlus treats it as upright.
            surface = Surface(record, "mass", zone, record.number("surface_area", 0), 90, 0, "adiabatic")
        else:
            surface = self._base(record) if record.kind in _BASE_KINDS else self._opening(record)
        self.surfaces[record.key] = surface
        return surface

    def _zone(self, name: str) -> Zone | None:
        return next((self.zones.get(zone) for zone in self.members.get(name.upper(), [])), None)

    def _base(self, record: Record) -> Surface:
        stated_type, stated_boundary = _BASE_KINDS[record.kind]
        surface_type = stated_type or record.get("surface_type").lower()
        if surface_type not in get_args(SurfaceType)[:4]:
            raise record.error(f'has the surface type "{surface_type}". Use Wall, Roof, Ceiling or Floor.')
        condition = stated_boundary or record.get("outside_boundary_condition").lower()
        boundary = _boundary(record, condition)
        if record.kind == "RoofCeiling:Detailed" and boundary in ("zone", "adiabatic"):
            surface_type = "ceiling"
        shape = self.rules.shape(record, surface_type)
        zone = self._zone(record.get("zone_name"))
        algorithm = KIVA if condition == "foundation" else CTF
        return Surface(record, cast(SurfaceType, surface_type), zone, *shape, boundary, algorithm=algorithm)

    def _opening(self, record: Record) -> Surface:
        parent_name = record.get("building_surface_name")
        parent = self.surfaces.get(parent_name.upper())
        if parent is None:
            hint = suggest(parent_name, (surface.name for surface in self.surfaces.values()))
            raise record.error(f'is in the surface "{parent_name}", which the model does not have.{hint}')
        is_door = (record.get("surface_type") or record.kind).lower().startswith(("door", "overheaddoor"))
        area = geometry.area(record) * record.number("multiplier", 1)
        parent.area = max(parent.area - area, 0)
        surface_type: SurfaceType = "door" if is_door else "window"
        return Surface(
            record,
            surface_type,
            parent.zone,
            area,
            parent.tilt,
            parent.azimuth,
            parent.boundary,
            parent=parent,
        )

    def join(self, surface: Surface) -> None:
        """Find what lies behind an interzone surface."""
        if surface.boundary != "zone":
            surface.boundary = surface.parent.boundary if surface.parent else surface.boundary
            return
        record = surface.record
        behind = record.get("outside_boundary_condition_object")
        names_zone = record.get("outside_boundary_condition").lower() in ("zone", "space")
        other = None if names_zone else self.surfaces.get(behind.upper())
        if other is not None and other is not surface:
            surface.partner, surface.other_zone = other, other.zone
        elif surface.parent is not None:
            surface.boundary, surface.other_zone = surface.parent.boundary, surface.parent.other_zone
        elif other is surface or not behind:
            surface.boundary = "adiabatic"
        elif zone := self._zone(behind):
            surface.other_zone = zone
        else:
            hint = suggest(behind, (known.name for known in self.surfaces.values()))
            raise record.error(f'has "{behind}" behind it, which the model does not have.{hint}')

    def assign_algorithms(self) -> None:
        """Apply the model's choices of conduction algorithm, in the order that EnergyPlus does."""
        prefix = "SurfaceProperty:HeatTransferAlgorithm"
        surfaces = [surface for surface in self.surfaces.values() if surface.algorithm != KIVA]
        kinds = (
            "HeatBalanceAlgorithm",
            prefix,
            f"{prefix}:MultipleSurface",
            f"{prefix}:SurfaceList",
            f"{prefix}:Construction",
        )
        for choice in self.document.objects(*kinds):
            names = {name.upper() for name in (choice.get("surface_name"), *choice.extension)}
            for surface in surfaces:
                if surface.record.key in names or _chooses(choice, surface):
                    surface.algorithm = choice.get("algorithm").lower() or CTF
        for surface in surfaces:
            if surface.partner and surface.algorithm == CTF:
                surface.algorithm = surface.partner.algorithm


def _boundary(record: Record, condition: str) -> Boundary:
    if condition.startswith("ground") or condition == "foundation":
        return "ground"
    if condition in ("surface", "zone", "space"):
        return "zone"
    if condition.startswith("otherside"):
        return "other"
    if condition in ("outdoors", "adiabatic"):
        return cast(Boundary, condition)
    raise record.error(
        f'has the unknown boundary condition "{condition}". Look for a missing or an extra comma.'
    )


def _chooses(choice: Record, surface: Surface) -> bool:
    if choice.kind == "HeatBalanceAlgorithm":
        return True
    if construction := choice.get("construction_name"):
        return construction.upper() == surface.construction_name.upper()
    group = choice.get("surface_type").lower()
    if group == "allgroundcontactsurfaces":
        return surface.boundary == "ground"
    types, exterior = _SURFACE_GROUPS.get(group, ((), False))
    return surface.type in types and exterior != (surface.boundary in ("zone", "adiabatic"))
