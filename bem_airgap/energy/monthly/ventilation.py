"""The air that enters each zone: from outdoors, through systems, and from other zones."""

from collections.abc import Mapping, Sequence

import numpy as np

from bem_airgap.energy.monthly.equations import AIR_HEAT_CAPACITY
from bem_airgap.energy.monthly.options import MonthlyOptions
from bem_airgap.energy.monthly.rooms import AIR, Partition, Room, mean_over_conditioned
from bem_airgap.energy.monthly.use import DEFAULT_COOLING, DEFAULT_HEATING
from bem_airgap.model.operation.air_change import AirChange, DrivingForces
from bem_airgap.model.operation.outdoor_air import SupplyAir
from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics.air import PRESSURE, standard_pressure
from bem_airgap.physics.year import MONTH_HOURS, Array, monthly_means
from bem_airgap.weather.climate import Climate

DEFAULT_WIND = 4.0  # m/s, our assumption for a table with none
_THIN_AIR = 500  # m of elevation, from which air holds 6 % less heat
_TABLE_MARGIN = 15.0  # K from the coldest month down to the coldest hour: our assumption for a table


def add_ventilation(
    rooms: Mapping[str, Room],
    air: AirChange,
    supplies: Mapping[str, Sequence[SupplyAir]],
    climate: Climate,
    options: MonthlyOptions,
    notes: list[Note],
) -> None:
    """The rooms need their surfaces and gains first, since a fan that cycles follows the load."""
    used: list[SupplyAir] = []
    for key, room in rooms.items():
        if room.setpoints and options.air_change is not None:
            heating = cooling = np.full(12, options.air_change * room.size.volume / 3600)
        elif air.depends_on_weather(key):
            heating, cooling = _driven_flows(key, room, air, climate, notes)
        else:
            heating = cooling = monthly_means(air.flow(key, None))
        room.outdoor_air = heating
        room.heating_ventilation = AIR_HEAT_CAPACITY * heating
        room.cooling_ventilation = AIR_HEAT_CAPACITY * cooling
        if not room.setpoints or options.air_change is None:
            used += supplies.get(key, ())
            _add_supplies(room, supplies.get(key, ()), climate)
    for zone, source, flow in air.mixing():
        if zone != source and flow.any():
            conductance = AIR_HEAT_CAPACITY * float(flow.mean())
            rooms[zone].partitions.append(Partition(AIR, conductance, source, 0))
            notes.append(assumption("air-between-zones"))
    if air.limited_mixing:
        notes.append(warning("mixing-limits-left-out", objects=air.limited_mixing))
    flows = {key: room.heating_ventilation * 3600 / AIR_HEAT_CAPACITY for key, room in rooms.items()}
    rate = mean_over_conditioned(rooms, flows, "volume")
    notes.append(assumption("air-change", rate=rate, given=options.air_change is not None))
    if climate.elevation is not None and climate.elevation > _THIN_AIR:
        thinner = 1 - standard_pressure(climate.elevation) / PRESSURE
        notes.append(
            assumption("thin-air", capacity=AIR_HEAT_CAPACITY, elevation=climate.elevation, share=thinner)
        )
    if options.air_change is None and not air.natural and not used:
        notes.append(warning("no-air-change"))
    if options.air_change is None and air.opens_by_temperature:
        notes.append(warning("airing-estimated"))
    if used:
        notes.append(assumption("system-outdoor-air", recovery=any(each.recovery.any() for each in used)))
    if any(each.has_economiser for each in used):
        notes.append(warning("economiser-left-out"))
    if any(each.on_demand.any() for each in used):
        notes.append(warning("cycling-fans-estimated"))


def _add_supplies(room: Room, supplies: Sequence[SupplyAir], climate: Climate) -> None:
    running = _running_share(room, climate) if any(each.on_demand.any() for each in supplies) else 0.0
    for supply in supplies:
        flow = supply.steady + supply.on_demand * running
        whole, net = monthly_means(flow), monthly_means(flow * (1 - supply.recovery))
        room.outdoor_air = room.outdoor_air + whole
        room.heating_ventilation = room.heating_ventilation + AIR_HEAT_CAPACITY * net
        # An economiser takes the air past the exchanger when the zone needs cooling.
        cooling = whole if supply.has_economiser else net
        room.cooling_ventilation = room.cooling_ventilation + AIR_HEAT_CAPACITY * cooling


def _running_share(room: Room, climate: Climate) -> Array:
    """The part of each hour in which a cycling fan runs: the month's mean load over the design load.

    This is our own rule. The design load is the loss in the year's coldest hour or, if that is more, twice
    the highest monthly surplus of gains.
    """
    if room.setpoints is None:
        return np.zeros(1)
    outdoor, gains = climate.temperatures, room.internal_gains + room.solar_gains
    conductance = room.transmission + room.heating_ventilation
    surroundings = room.surroundings(outdoor, room.heating_ventilation)
    heating, cooling = room.setpoints.heating, room.setpoints.cooling
    hourly = climate.hourly_temperatures
    coldest = outdoor.min() - _TABLE_MARGIN if hourly is None else hourly.min()
    load, design = np.zeros(12), 1e-9
    if cooling is not None:
        load = np.maximum(gains - conductance * (cooling - surroundings), 0)
        design += 2 * load.max()
    if heating is not None:
        load = load + np.maximum(conductance * (heating - surroundings) - gains, 0)
        design = max(
            design,
            (room.adjusted_transmission(outdoor) + room.heating_ventilation.max()) * (heating - coldest),
        )
    return np.repeat(np.minimum(load / design, 1), MONTH_HOURS)


def _driven_flows(
    key: str, room: Room, air: AirChange, climate: Climate, notes: list[Note]
) -> tuple[Array, Array]:
    """With the room at its heating set point, and at its cooling set point."""
    outdoor = climate.hourly_temperatures
    if outdoor is None:
        outdoor = np.repeat(climate.temperatures, MONTH_HOURS)
    if climate.hourly_winds is None:
        notes.append(assumption("default-wind", speed=DEFAULT_WIND))
    wind = np.array([DEFAULT_WIND]) if climate.hourly_winds is None else climate.hourly_winds
    if room.setpoints is None:
        indoors = [(outdoor + DEFAULT_HEATING) / 2] * 2
    else:
        points = room.setpoints
        indoors = [
            np.nan_to_num(points.hourly_heating, nan=points.heating or DEFAULT_HEATING),
            np.nan_to_num(points.hourly_cooling, nan=points.cooling or DEFAULT_COOLING),
        ]
    heating, cooling = (
        monthly_means(air.flow(key, DrivingForces(inside, outdoor, wind))) for inside in indoors
    )
    return heating, cooling
