"""What the surfaces give each zone: transmission, sun, radiation to the sky, and heat capacity."""

import math
from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from bem_airgap.conversion.write.provenance import joint_share, read_provenance
from bem_airgap.energy.monthly.coupling import are_unlike
from bem_airgap.energy.monthly.glazing import GLASS_EMISSIVITY, direct_share, rate
from bem_airgap.energy.monthly.ground import Contact, Ground
from bem_airgap.energy.monthly.options import MonthlyOptions
from bem_airgap.energy.monthly.rooms import Partition, Path, Room
from bem_airgap.energy.monthly.sunlight import Sunlight
from bem_airgap.model.constructions import Construction
from bem_airgap.model.elements import Element, Elements
from bem_airgap.model.glazing_estimates import estimate_glazing
from bem_airgap.model.operation.schedules import Schedules
from bem_airgap.model.sizes import FloorPlan
from bem_airgap.model.surfaces import Surface
from bem_airgap.model.windows import GlazingUnit, Rating, read_frame, read_glazing
from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics.year import monthly_means
from bem_airgap.weather.climate import Climate

OBLIQUE_SUN = 0.9  # F_w, on the g-value at normal incidence
SKY_RADIATION = 5.0  # h_r over the emissivity, W/(m²·K)
SKY_DEPRESSION = 11.0  # K by which the sky is colder than the air
MASS_DEPTH = 0.10  # m
# Our definition of the insulation behind which mass does not count: m²K/W, and W/(m·K).
INSULATING_RESISTANCE, INSULATING_CONDUCTIVITY = 0.25, 0.08
_ELEMENTS = {"wall": "walls", "door": "walls", "roof": "roofs", "ceiling": "roofs", "floor": "floors"}


def surface_heat_capacity(construction: Construction, shared: bool) -> float:
    """The heat capacity in J/(m²·K) that a construction offers the room, over a day.

        κ = Σ ρ·c·d

    The sum goes 0.10 m deep, but ends at the insulation, or at the middle of a `shared` element. The depth
    is ISO 13790's for a day's swing. What counts as insulation is bem-airgap's own rule.

    Example:
        >>> from bem_airgap.model.envelope import read_envelope
        >>> from bem_airgap.model.idf.reading import parse_model
        >>> model = parse_model("a.idf", b"Material,C,Rough,0.15,2,2400,1000; Construction,Slab,C;")
        >>> slab = read_envelope(model).constructions["SLAB"]
        >>> [round(surface_heat_capacity(slab, shared)) for shared in (False, True)]  # 100 and 75 mm
        [240000, 180000]
    """
    depth = (
        min(MASS_DEPTH, sum(layer.thickness for layer in construction.layers) / 2) if shared else MASS_DEPTH
    )
    capacity = 0.0
    for layer in reversed(construction.layers):
        if layer.resistance >= max(INSULATING_RESISTANCE, layer.thickness / INSULATING_CONDUCTIVITY):
            break
        counted = min(layer.thickness, depth)
        capacity += counted * layer.density * layer.specific_heat
        depth -= counted
    return capacity


class Fabric:
    """Adds surfaces to rooms."""

    def __init__(
        self,
        layout: FloorPlan,
        elements: Elements,
        schedules: Schedules,
        climate: Climate,
        options: MonthlyOptions,
        notes: list[Note],
    ) -> None:
        self.schedules, self.climate, self.options, self.notes = schedules, climate, options, notes
        self.document, self.elements = layout.envelope.document, elements
        self.ground = Ground(layout, climate, options, notes)
        self._written = read_provenance(layout.envelope)
        self.sunlight = Sunlight(layout.envelope, schedules, climate, options, notes)
        self._ratings: dict[str, Rating] = {}
        self._direct_shares: dict[str, float] = {}
        self._frames: dict[Surface | None, float] = defaultdict(float)
        for window in layout.envelope.surfaces:
            if window.parent and window.boundary == "outdoors" and (bars := read_frame(window)):
                self._frames[window.parent] += bars[0].area

    def add(self, surface: Surface, room: Room, rooms: Mapping[str, Room]) -> None:
        area = max(surface.area - self._frames.get(surface, 0), 0)
        shared = surface.boundary in ("zone", "adiabatic")
        if surface.construction:
            room.heat_capacity += area * surface_heat_capacity(surface.construction, shared)
        element = _ELEMENTS.get(surface.type, "windows")
        if surface.boundary == "zone":
            self._add_partition(surface, room, rooms, element)
        elif surface.boundary == "outdoors" and not surface.construction:
            self._add_window(surface, room)
        elif surface.boundary != "adiabatic":
            u_value, outside = self._contact(surface)
            room.paths.append(Path(element, area * u_value, outside, self._joint_share(surface, u_value)))
            if surface.boundary == "outdoors" and surface.construction:
                face = surface.construction.layers[0].face
                self._expose(surface, room, area * u_value, face.solar_absorptance, face.thermal_absorptance)

    def _contact(self, surface: Surface) -> Contact:
        if self.ground.touches(surface):
            return self.ground.contact(surface, self.elements[surface])
        if surface.boundary == "other":
            return self._other_side(surface)
        return Contact(self._u_value(surface), self.climate.temperatures)

    def _joint_share(self, surface: Surface, u_value: float) -> float:
        if not (self._written and surface.construction and u_value):
            return 0.0
        return joint_share(surface.construction, self._written, u_value)

    def _u_value(self, surface: Surface) -> float:
        return self.elements[surface].u_value(self._resistance(surface))

    def _resistance(self, surface: Surface) -> float:
        """m²K/W, without surface resistances."""
        if surface.construction:
            return surface.construction.resistance
        if surface.construction_name.upper() in self.document.names("Construction:AirBoundary"):
            return 0
        return 1 / self._rating(surface).u_value - sum(Element(round(surface.tilt)).surface_resistances())

    def _add_partition(self, surface: Surface, room: Room, rooms: Mapping[str, Room], element: str) -> None:
        if surface.other_zone is None or surface.other_zone is room.zone:
            return
        other = rooms[surface.other_zone.record.key]
        is_level = room.setpoints and other.setpoints and not are_unlike(room, other)
        u_value = 0.0 if is_level else self._u_value(surface)
        joints = self._joint_share(surface, u_value)
        room.partitions.append(
            Partition(element, surface.area * u_value, other.zone.record.key, surface.area, joints)
        )

    def _other_side(self, surface: Surface) -> Contact:
        name = (surface.parent or surface).record.get("outside_boundary_condition_object")
        side = self.document.named(name, "SurfaceProperty:OtherSideCoefficients")
        if side is None:
            self.notes.append(warning("other-side-model", name=name))
            return Contact(self._u_value(surface), self.climate.temperatures)
        self.notes.append(assumption("other-side-coefficients"))
        constant = self.schedules.of(
            side, "constant_temperature_schedule_name", side.number("constant_temperature", 0)
        )
        ground = self.ground.stated_temperatures
        outside = (
            side.number("constant_temperature_coefficient", 1) * monthly_means(constant)
            + side.number("external_dry_bulb_temperature_coefficient", 0) * self.climate.temperatures
            + side.number("ground_temperature_coefficient", 0) * (18 if ground is None else ground)
        )
        coefficient = side.number("combined_convective_radiative_film_coefficient", 0)
        # Over a month, the previous step's temperature is the same as this one's.
        gain = 1 / max(1 - side.number("previous_other_side_temperature_coefficient", 0), 1e-9)
        outside, of_zone = gain * outside, gain * side.number("zone_air_temperature_coefficient", 0)
        exposed = max(1 - of_zone, 1e-9)
        limits = [
            side.optional_number(f"{end}_other_side_temperature_limit") for end in ("minimum", "maximum")
        ]
        is_limited = limits != [None, None]
        if is_limited and not of_zone:
            outside = np.clip(outside, limits[0], limits[1])
        is_wave = side.get("sinusoidal_variation_of_constant_temperature_coefficient").lower() == "yes"
        if is_wave or side.number("wind_speed_coefficient", 0) or (is_limited and of_zone):
            self.notes.append(warning("other-side-terms-left-out", side.where, name=side.name))
        surfaces = (
            self.elements[surface]
            .surface_resistances()
            ._replace(outside=1 / coefficient if coefficient > 0 else 0)
        )
        return Contact(exposed * surfaces.u_value(self._resistance(surface)), outside / exposed)

    def _expose(
        self,
        surface: Surface,
        room: Room,
        conductance: float,
        absorptance: float,
        emissivity: float,
    ) -> None:
        """Add the sun that an outer face absorbs, less its extra radiation to the sky."""
        inward = self.elements[surface].surface_resistances().outside * conductance
        sky_view = (1 + math.cos(math.radians(surface.tilt))) / 2
        room.solar_gains -= sky_view * inward * SKY_RADIATION * emissivity * SKY_DEPRESSION
        room.solar_gains += absorptance * inward * self.sunlight.on(surface)

    def _add_window(self, window: Surface, room: Room) -> None:
        rating, options = self._rating(window), self.options
        bars = read_frame(window) or ()
        glass = max(window.area - (bars[1].area if bars else 0), 0)
        aperture = OBLIQUE_SUN * rating.g_value * (1 - options.frame_fraction) * glass
        sun = aperture * self.sunlight.on_window(window)
        room.solar_gains += sun
        room.window_sun += sun
        room.transmitted_sun += sun * self._direct_shares[window.construction_name.upper()]
        conductance = glass * rating.u_value
        self._expose(window, room, conductance, 0, GLASS_EMISSIVITY)
        for bar in bars:
            u_value = self.elements[window].u_value(1 / bar.conductance) if bar.conductance else 0
            through = bar.area * (options.window_u or u_value)
            self._expose(window, room, through, bar.solar_absorptance, bar.emissivity)
            conductance += through
            self.notes.append(assumption("window-frames"))
        room.paths.append(Path("windows", conductance, self.climate.temperatures))

    def _rating(self, window: Surface) -> Rating:
        name, options = window.construction_name, self.options
        if name.upper() in self._ratings:
            return self._ratings[name.upper()]
        if window.type != "window":
            raise window.record.error(
                f'has the construction "{name}", whose opaque layers are not in this file.'
            )
        given = {
            key: value for key in ("window_u", "window_g") if (value := getattr(options, key)) is not None
        }
        glazing = Rating(0, 0) if len(given) == 2 else read_glazing(self.document, name)
        estimate = None if glazing else estimate_glazing(self.document, name)
        glazing = estimate.glazing if estimate else glazing
        assert glazing
        own = rate(glazing) if isinstance(glazing, GlazingUnit) else glazing
        rating = self._ratings[name.upper()] = Rating(
            given.get("window_u", own.u_value), given.get("window_g", own.g_value)
        )
        self._direct_shares[name.upper()] = direct_share(rating if "window_g" in given else glazing)
        source = "options" if len(given) == 2 else "panes" if isinstance(glazing, GlazingUnit) else "model"
        if estimate:
            basis = {"basis": estimate.basis, "clear": estimate.clear_panes, "shades": estimate.shades}
            self.notes.append(warning("glazing-estimated", name=name, **basis, **rating._asdict()))
        else:
            self.notes.append(
                assumption("glazing", name=name, source=source, options=list(given), **rating._asdict())
            )
        self.notes.append(
            assumption("sun-through-windows", oblique=OBLIQUE_SUN, frame=options.frame_fraction)
        )
        return rating
