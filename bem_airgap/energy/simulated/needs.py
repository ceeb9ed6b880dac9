"""From a run's files to each zone's heating and cooling need, by month and by hour."""

from pathlib import Path
from typing import NamedTuple

from bem_airgap.conversion.tags import AIRSPACE_PREFIX
from bem_airgap.energy.engine.sql import Results, read_results
from bem_airgap.energy.simulated import loads, variables
from bem_airgap.energy.simulated.air_paths import AirPaths, Equipment
from bem_airgap.energy.simulated.loads import Loads
from bem_airgap.energy.simulated.source import RunSource, check_variables, open_run
from bem_airgap.energy.simulated.system_air import SystemAir, is_recorded, system_air
from bem_airgap.model.operation.setpoints import COOLING_OFF, HEATING_OFF
from bem_airgap.model.zones import Conditioning
from bem_airgap.notes import Note


class RunNeeds(NamedTuple):
    source: RunSource
    results: Results
    paths: AirPaths
    equipment: dict[str, Equipment]
    unreported: list[Note]
    conditioning: dict[str, Conditioning]
    served: set[str]  # the zones that get heating or cooling
    plenums: list[str]
    monthly: Loads
    hourly: Loads | None
    air: SystemAir | None  # None where the run lacks its variables

    @property
    def has_real_systems(self) -> bool:
        return bool(self.served) and loads.has_real_systems(self.equipment)

    @property
    def lacks_outdoor_air(self) -> bool:
        return self.has_real_systems and self.air is None and loads.may_bring_outdoor_air(self.equipment)


def read_needs(path: Path, outdoor_air: bool = True) -> RunNeeds:
    """Without `outdoor_air`, the run is read as if it lacked those variables."""
    source = open_run(path)
    wanted = (*variables.ALL, variables.ADDED_HEAT)
    results = read_results(source.database, wanted, variables.HOURLY, AIRSPACE_PREFIX)
    paths = AirPaths(listing := source.database.with_suffix(".bnd"), source.splitters)
    equipment = loads.read_equipment(results, paths, listing, source.sensible_shares)
    unreported = check_variables(results, equipment, source)
    monthly, hourly, air = (
        loads.zone_loads(results.monthly, results.multipliers, equipment),
        _hourly(results, equipment),
        None,
    )
    served = {
        name
        for name in monthly.heating.columns
        if monthly.heating[name].sum() + monthly.cooling[name].sum() > 0
    }
    conditioning = _conditioning(results, served)
    controlled = {name for name, each in conditioning.items() if each.has_thermostat} or served
    plenums = sorted(served - ({each.zone for each in equipment.values()} if paths.is_known else controlled))
    if outdoor_air and hourly and is_recorded(results):
        named = source.plenum_zones
        zones_of = {
            each.name: [named[each.name]] if each.name in named else plenums for each in paths.plenums()
        }
        air = system_air(results, paths, hourly.air_heating - hourly.air_cooling, zones_of)
        hourly = loads.with_system_air(hourly, air)
        monthly = Loads(*map(results.in_months, hourly))
    monthly, hourly = (
        loads.without_plenums(monthly, plenums),
        hourly and loads.without_plenums(hourly, plenums),
    )
    return RunNeeds(
        source, results, paths, equipment, unreported, conditioning, served, plenums, monthly, hourly, air
    )


def _hourly(results: Results, equipment: dict[str, Equipment]) -> Loads | None:
    frames = {name: frame for name in variables.LOADS if (frame := results.hourly(name)) is not None}
    if len(frames) < len(variables.LOADS):
        return None
    return loads.zone_loads(frames.__getitem__, results.multipliers, equipment)


def _conditioning(results: Results, served: set[str]) -> dict[str, Conditioning]:
    """From what the run did, which also shows what EMS made of the thermostats.

    EnergyPlus reports a set point of zero where there is none.
    """
    names = results.zones["ZoneName"]
    heating, cooling = (
        results.monthly(each).reindex(columns=names).fillna(0.0) for each in variables.SET_POINTS
    )
    has_thermostat = heating.any() | cooling.any()
    in_service = (heating > HEATING_OFF).any() | ((cooling != 0) & (cooling < COOLING_OFF)).any()
    if not has_thermostat.any():
        in_service[list(served)] = True
    return {name: Conditioning(has_thermostat[name], in_service[name], name in served) for name in names}
