"""Static values for a climate: a season's hours in place of one pair of design temperatures.

An hour counts if the surface then adds to a load: it loses heat at the heating set point, or gains heat at
the cooling one. `stack.blend` weights the hours by their heat flow.
"""

import math
from collections.abc import Sequence
from functools import cache
from statistics import fmean

import numpy as np

from bem_airgap.conversion.plan.boundary_conditions import (
    BoundaryConditions,
    WeightedConditions,
    boundary_conditions,
    conditions_at,
)
from bem_airgap.conversion.plan.changes import Plan
from bem_airgap.conversion.plan.lags import RcLayer, lags
from bem_airgap.conversion.plan.planning import make_plan
from bem_airgap.model.elements import Element, Elements
from bem_airgap.model.operation.schedules import Schedules
from bem_airgap.model.operation.setpoints import read_setpoints
from bem_airgap.model.surfaces import Surface
from bem_airgap.model.zones import Zone
from bem_airgap.notes import Note, assumption, clause, warning
from bem_airgap.physics import surface_resistance
from bem_airgap.physics.year import HOURS, Array
from bem_airgap.spec.loading import Spec
from bem_airgap.weather.climate import Climate
from bem_airgap.weather.sun import PerezSky

DEFAULT_COOLING = 26.0  # °C
_SKY_LOSS = 5 * 11  # W/m² from a black roof: ISO 13790's 5 W/(m²·K), to a sky 11 K below the air
_CLASS_WIDTH = 4.0  # K of difference across a surface, within which hours are solved as one

_Hours = tuple[Array, Array, float]  # °C inside and outside a surface in the hours that count, and its m²


def plan_for_season(
    elements: Elements, spec: Spec, climate: Climate, season: str, dynamic: bool = False
) -> Plan:
    year = _SeasonalConditions(elements, spec, climate, season)
    plan = make_plan(elements, spec, year.refine, dynamic)
    changed = [surface for change in plan.changes for surface in change.surfaces]
    plan.notes += [*(note for surface in changed for note in year.defaults.get(surface, ())), *climate.notes]
    plan.notes += year.schedules.notes
    plan.notes += [
        warning(
            "season-never-comes",
            construction=surface.construction_name,
            hours=year.hours_meant,
            place=climate.name,
        )
        for surface in changed
        if surface in year.idle
    ]
    if plan.changes and not any(map(year.feels_weather, changed)):
        plan.notes.append(warning("weather-changes-nothing"))
    return plan


class _SeasonalConditions:
    def __init__(self, elements: Elements, spec: Spec, climate: Climate, season: str) -> None:
        assert climate.hourly_temperatures is not None and isinstance(climate.sun, PerezSky)
        envelope, self.elements, self.design = elements.envelope, elements, spec.conditions
        self.place, self.temperatures = climate.name, climate.hourly_temperatures
        self.hours_meant = clause("season-hours", season=season)
        self.schedules = Schedules(envelope.document)
        self.setpoints = read_setpoints(envelope.document, self.schedules)
        self.services = ("heating", "cooling") if season == "annual" else (season,)
        self.defaults: dict[Surface, list[Note]] = {}
        self.idle: set[Surface] = set()
        self.irradiance = cache(climate.sun.hourly)
        self.around = cache(self._around)
        self.refined: dict[tuple[object, ...], BoundaryConditions] = {}
        # Surfaces that differ only in azimuth or zone share one value, and so one construction.
        self.pools: dict[tuple[object, ...], list[Surface]] = {}
        for surface in filter(self.feels_weather, envelope.surfaces):
            key = surface.construction, boundary_conditions(elements[surface], surface.type, self.design)
            self.pools.setdefault(key, []).append(surface)

    def feels_weather(self, surface: Surface) -> bool:
        to_unheated = surface.boundary == "zone" and not self.elements[surface].is_level
        return surface.construction is not None and (surface.boundary == "outdoors" or to_unheated)

    def refine(self, surface: Surface, boundary: BoundaryConditions) -> BoundaryConditions:
        if not self.feels_weather(surface):
            return boundary
        key = surface.construction, boundary
        if key not in self.refined:
            pool = sorted(self.pools[key], key=lambda each: each.record.key)
            cases = _classes(
                boundary.element, [self._hours(each, use) for each in pool for use in self.services]
            )
            self.idle.update(() if cases else pool)
            halfway = boundary.element.is_inner or not boundary.element.heated
            rule = assumption("weighted-by-season", place=self.place, hours=self.hours_meant, halfway=halfway)
            self.refined[key] = (
                boundary._replace(rule=rule, cases=cases, is_level=False) if cases else boundary
            )
        return self.refined[key]

    def _hours(self, surface: Surface, service: str) -> _Hours:
        heated = self.elements[surface].heated
        if surface.boundary == "outdoors":
            room, weather = self._setpoint(surface, surface.zone, service), self._sol_air(surface)
        else:
            warm, cold = (surface.zone, surface.other_zone)[:: 1 if heated else -1]
            room, weather = self._setpoint(surface, warm, service), self.around(cold)
        weather = _damped(weather, surface, self.elements[surface])
        counts = weather < room if service == "heating" else weather > room
        room, weather = room[counts], weather[counts]
        halfway, area = (room + weather) / 2, surface.total_area or 1e-6
        if surface.boundary == "outdoors":
            return room if heated else halfway, weather, area
        return (room, halfway, area) if heated else (halfway, room, area)

    def _setpoint(self, surface: Surface, zone: Zone | None, service: str) -> Array:
        """In each hour, and NaN while the service is off. A zone with no thermostat follows the others."""
        own = self.setpoints.get(zone.record.key) if zone else None
        if own and (getattr(own, service) is not None or len(self.services) > 1):
            return np.broadcast_to(getattr(own, f"hourly_{service}"), HOURS)
        others = [value for each in self.setpoints.values() if (value := getattr(each, service)) is not None]
        if not others and self.setpoints and len(self.services) > 1:
            return np.full(HOURS, np.nan)
        default = self.design.inside if service == "heating" else max(DEFAULT_COOLING, self.design.inside)
        value = fmean(others) if others else default
        note = assumption("default-set-point", service=service, temperature=value, from_others=bool(others))
        self.defaults.setdefault(surface, []).append(note)
        return np.full(HOURS, value)

    def _sol_air(self, surface: Surface) -> Array:
        """The air temperature that would drive as much heat into the outer face as air, sun and sky do."""
        assert surface.construction is not None
        face = surface.construction.layers[0].face
        gain: Array | float = (
            -_SKY_LOSS * face.thermal_absorptance * (1 + math.cos(math.radians(surface.tilt))) / 2
        )
        if (surface.parent or surface).record.get("sun_exposure").lower() != "nosun":
            gain += face.solar_absorptance * self.irradiance(round(surface.tilt), round(surface.azimuth))
        return self.temperatures + surface_resistance.OUTSIDE * gain

    def _around(self, zone: Zone | None) -> Array:
        """What an unheated zone is exposed to, such as the sun on an attic's roof."""
        shell = [
            surface
            for surface in self.elements.envelope.surfaces
            if surface.zone is zone
            and surface.boundary == "outdoors"
            and surface.construction
            and surface.area
        ]
        if not shell:
            return self.temperatures
        mean: Array = np.average(list(map(self._sol_air, shell)), 0, [surface.area for surface in shell])
        return mean


def _damped(hourly: Array, surface: Surface, element: Element) -> Array:
    """As it is felt through the construction's mass."""
    assert surface.construction is not None
    outer, inner = element.surface_resistances(element.tilt)
    slabs = [RcLayer(layer.resistance, layer.heat_capacity) for layer in surface.construction.layers]
    lag = lags([RcLayer(outer), *slabs], [RcLayer(inner)]).whole
    return np.fft.irfft(np.fft.rfft(hourly) / (1 + 2j * np.pi * np.fft.rfftfreq(HOURS) * lag), HOURS)


def _classes(element: Element, hours: Sequence[_Hours]) -> tuple[WeightedConditions, ...]:
    inside = np.concatenate([each for each, _, _ in hours])
    outside = np.concatenate([each for _, each, _ in hours])
    areas = np.concatenate([np.full(len(each), area) for each, _, area in hours])
    classes = np.floor((inside - outside) / _CLASS_WIDTH)
    cases = []
    for number in np.unique(classes):
        weights = areas * (classes == number)
        means = (round(float(np.average(side, weights=weights)), 2) for side in (inside, outside))
        cases.append(WeightedConditions(float(f"{weights.sum():.6g}"), conditions_at(element, *means)))
    return tuple(cases)
