"""The heating and cooling that each zone needs, from air systems, ideal loads and radiant equipment."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from bem_airgap.energy.engine.sql import Results
from bem_airgap.energy.simulated import variables
from bem_airgap.energy.simulated.air_paths import AirPaths, Equipment
from bem_airgap.energy.simulated.system_air import SystemAir
from bem_airgap.energy.simulated.variables import Pair
from bem_airgap.errors import InputError, Location

IDEAL_LOADS = "ZONEHVAC:IDEALLOADSAIRSYSTEM"
_PANEL_HEATER, _EXHAUST = "ZONEHVAC:HIGHTEMPERATURERADIANT", "FAN:ZONEEXHAUST"


class Loads(NamedTuple):
    """Periods by zones, in kWh, with the zones' multipliers."""

    heating: pd.DataFrame  # the need
    cooling: pd.DataFrame
    zone_heating: pd.DataFrame  # what is delivered to the zone
    air_heating: pd.DataFrame  # the part of the need that real systems give the zone's air
    air_cooling: pd.DataFrame
    outdoor_air: pd.DataFrame  # lost with the outdoor air that systems bring, less what is recovered
    embedded: pd.DataFrame  # net heat put into walls, floors and ceilings
    plenums: pd.DataFrame  # as in `SystemAir`
    gains: pd.DataFrame  # from lamps in the return air, and from fans
    unmetered: pd.DataFrame  # radiant heat in a zone's further copies, which the meters leave out


def read_equipment(
    results: Results, paths: AirPaths, listing: Path, sensible_shares: Mapping[str, float]
) -> dict[str, Equipment]:
    """Each piece of zone equipment by name."""
    zones = list(results.zones["ZoneName"])
    found = {name: each for name, each in paths.equipment.items() if each.zone in zones}
    for variable, kind in ((variables.IDEAL_SUPPLY.heating, IDEAL_LOADS), (variables.RADIANT.heating, "")):
        for name in results.keys(variable).difference(found):
            found[name] = Equipment(kind, _zone_in_name(name, zones, listing))
    for name, share in sensible_shares.items():
        if name in found and found[name].kind == _PANEL_HEATER:
            found[name] = found[name]._replace(sensible_share=share)
    return found


def _zone_in_name(name: str, zones: list[str], listing: Path) -> str:
    candidates = zones if len(zones) == 1 else [zone for zone in zones if name.startswith(zone + " ")]
    if not candidates:
        raise InputError(
            f'is needed to tell which zone "{name}" serves. Keep it beside the .sql file of the same run.',
            Location(str(listing)),
        )
    return max(candidates, key=len)


def zone_loads(
    read: Callable[[str], pd.DataFrame], multipliers: "pd.Series[float]", equipment: dict[str, Equipment]
) -> Loads:
    """Without what real systems do outside the zones. `read` gives a variable by month or by hour."""
    air = [read(name).reindex(columns=multipliers.index) * multipliers for name in variables.AIR_SYSTEM]
    shares = {name: each.sensible_share for name, each in equipment.items()}

    def by_zone(pair: Pair, takes: Callable[[str], bool] = lambda kind: True) -> list[pd.DataFrame]:
        zones = pd.Series({name: each.zone for name, each in equipment.items() if takes(each.kind)})
        scaled = (frame * [shares.get(name, 1) for name in frame.columns] for frame in map(read, pair))
        sums = (frame.T.groupby(zones).sum().T if frame.size else frame for frame in scaled)
        return [frame.reindex_like(air[0]).fillna(0.0).astype(float) for frame in sums]

    supplied, to_zone = by_zone(variables.IDEAL_SUPPLY), by_zone(variables.IDEAL_ZONE)
    embedded = by_zone(variables.RADIANT, lambda kind: kind != _PANEL_HEATER)
    # Unlike the others, these two are reported for one copy of a zone.
    panels = by_zone(variables.RADIANT, lambda kind: kind == _PANEL_HEATER)
    radiators = by_zone(variables.RADIATORS)
    ideal = {each.zone for each in equipment.values() if each.kind == IDEAL_LOADS}
    only_ideal = ideal - {each.zone for each in equipment.values() if each.kind != IDEAL_LOADS}
    # The zone's variables are net of all its inlets, so beside ideal loads only the others' net is known.
    others, is_ideal = (air[0] - air[1]) - (to_zone[0] - to_zone[1]), multipliers.index.isin(ideal)
    is_mixed = multipliers.index.isin(ideal - only_ideal)
    real = [
        air[use] * ~is_ideal + (sign * others).clip(lower=0) * is_mixed for use, sign in enumerate((1, -1))
    ]
    heating, cooling = (
        supplied[use] + real[use] + embedded[use] + (panels[use] + radiators[use]).abs() * multipliers
        for use in (0, 1)
    )
    outdoor_air, nothing = (supplied[0] - supplied[1]) - (to_zone[0] - to_zone[1]), heating * 0.0
    unmetered = (panels[0] + radiators[0]).abs() * (multipliers - 1)
    delivered = heating - supplied[0] + to_zone[0] + (air[0] - real[0] - to_zone[0]) * is_mixed
    into_slabs = embedded[0] - embedded[1]
    return Loads(
        heating, cooling, delivered, real[0], real[1], outdoor_air, into_slabs, nothing, nothing, unmetered
    )


def with_system_air(hourly: Loads, air: SystemAir) -> Loads:
    """Each hour's net heat for a zone's air, in the zone and outside it, is one need or the other."""
    outside = air.outdoor_air + air.plenums - air.lamps
    net = hourly.air_heating - hourly.air_cooling + outside
    fan_gains = net.clip(lower=0).clip(upper=air.idle_fans)
    is_touched = (outside != 0) | (fan_gains > 0)
    return hourly._replace(
        heating=hourly.heating + (net.clip(lower=0) - fan_gains - hourly.air_heating) * is_touched,
        cooling=hourly.cooling + ((-net).clip(lower=0) - hourly.air_cooling) * is_touched,
        outdoor_air=hourly.outdoor_air + air.outdoor_air,
        plenums=air.plenums,
        gains=air.lamps + fan_gains,
    )


def without_plenums(loads: Loads, plenums: list[str]) -> Loads:
    """Heat that passing air gives up in a plenum, or takes there, is no need of the plenum's."""
    is_plenum = loads.heating.columns.isin(plenums)
    return loads._replace(
        heating=loads.heating * ~is_plenum,
        cooling=loads.cooling * ~is_plenum,
        plenums=loads.plenums - (loads.heating - loads.cooling) * is_plenum,
    )


def has_real_systems(equipment: dict[str, Equipment]) -> bool:
    """Also true where the equipment is not known."""
    return not equipment or any(each.kind not in (IDEAL_LOADS, _EXHAUST) for each in equipment.values())


def may_bring_outdoor_air(equipment: dict[str, Equipment]) -> bool:
    airless = (IDEAL_LOADS, "BASEBOARD", "RADIANT", "UNITHEATER", _EXHAUST, "DEHUMIDIFIER")
    return not equipment or any(not any(part in each.kind for part in airless) for each in equipment.values())
