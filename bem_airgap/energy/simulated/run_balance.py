"""The ISO 13790 balance of an EnergyPlus run, ours or the user's own."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from bem_airgap.conversion.tags import AIRSPACE_PREFIX
from bem_airgap.energy.balance import (
    Balance,
    BuildingBalance,
    ResistanceHistory,
    Terms,
    heating_season,
    name_months,
    over_time,
    over_zones,
)
from bem_airgap.energy.engine.sql import Results
from bem_airgap.energy.simulated import remarks, variables
from bem_airgap.energy.simulated.loads import Loads
from bem_airgap.energy.simulated.meters import coil_heating, metered_energy, plant_sizes
from bem_airgap.energy.simulated.needs import RunNeeds, read_needs
from bem_airgap.energy.simulated.system_remarks import on_systems
from bem_airgap.energy.simulated.zone_terms import outdoor_conductance, zone_terms
from bem_airgap.model.zones import heated

LEAST_DIFFERENCE = 3.0  # K between inside and outside, below which Q/ΔT means nothing


def read_run(
    path: Path, heating_months: Collection[int] | None = None, baseline: BuildingBalance | None = None
) -> BuildingBalance:
    """The balance of a run's folder or SQLite file.

    Without `heating_months` the season is found from the need: the baseline's, if there is one.
    """
    return balance_of(read_needs(path), heating_months, baseline)


def read_pair(
    run: Path, baseline: Path, heating_months: Collection[int] | None
) -> tuple[BuildingBalance, BuildingBalance]:
    """The balances of a run and its baseline."""
    return pair_of(old=read_needs(baseline), new=read_needs(run), heating_months=heating_months)


def pair_of(
    new: RunNeeds, old: RunNeeds, heating_months: Collection[int] | None
) -> tuple[BuildingBalance, BuildingBalance]:
    """If either run lacks the outdoor air, both balances leave it out."""
    if old.lacks_outdoor_air != new.lacks_outdoor_air:
        old, new = (read_needs(each.source.database, outdoor_air=False) for each in (old, new))
    before = balance_of(old, heating_months)
    return balance_of(new, heating_months, before), before


def balance_of(
    needs: RunNeeds, heating_months: Collection[int] | None, baseline: BuildingBalance | None = None
) -> BuildingBalance:
    source, results, served = needs.source, needs.results, needs.served
    names = list(results.zones["ZoneName"])
    conditioned, real_systems = heated(needs.conditioning), needs.has_real_systems
    occupied = {name for name in conditioned if needs.conditioning[name].has_thermostat} or served
    terms = zone_terms(results, needs.monthly, conditioned, source.joint_shares, source.curtained)
    inside = [name for name in names if name in conditioned]
    building = {month: over_zones(terms[name][month] for name in inside) for month in terms[inside[0]]}
    found = heating_season(baseline.building.monthly if baseline else building)
    season = set(found if heating_months is None else heating_months) & set(building)
    summary = _Summary(results, terms, needs.hourly, season, conditioned, occupied or conditioned)
    whole = summary.balance(
        "the building", inside, coil_heating(results, real_systems, needs.monthly.unmetered)
    )
    zones = tuple(summary.balance(name, [name]) for name in names)
    metered = metered_energy(results) if real_systems else ()
    return BuildingBalance(
        method="simulation",
        model=source.model,
        weather=source.weather,
        building=whole,
        zones=zones,
        heating_period=name_months(season),
        notes=(
            *source.notes,
            *needs.unreported,
            *remarks.method(whole, outdoor_conductance(results, conditioned)),
            *on_systems(whole, needs, metered),
            remarks.season(name_months(season), is_given=heating_months is not None),
            *remarks.zones(
                zones, needs.plenums, sorted(served - occupied - set(needs.plenums)), needs.air is not None
            ),
            *remarks.gaps(results, whole, source.curtained),
            *remarks.warnings(results, whole, bool(served or occupied), source.spoiling_options),
        ),
        metered=metered,
        plant_sizes=plant_sizes(results),
        lacks_outdoor_air=needs.lacks_outdoor_air,
        versions={"EnergyPlus": results.release, **source.versions},
        airspaces=tuple(_history(results, name) for name in results.names_starting(AIRSPACE_PREFIX)),
    )


def _history(results: Results, variable: str) -> ResistanceHistory:
    days = results.by_day(variable)
    return ResistanceHistory(
        label=variable[len(AIRSPACE_PREFIX) :],
        minimum=float(days["min"].min()),
        mean=float((days["mean"] * days["count"]).sum() / days["count"].sum()),
        maximum=float(days["max"].max()),
        daily=tuple((int(day), low, mean, high) for day, low, mean, high, _ in days.itertuples()),
    )


@dataclass
class _Summary:
    """Turns the monthly terms of one or more zones into their balance."""

    results: Results
    terms: dict[str, dict[int, Terms]]
    hourly: Loads | None
    season: set[int]
    conditioned: set[str]
    with_floor_area: set[str]

    def __post_init__(self) -> None:
        outdoors = self.results.monthly(variables.OUTDOOR_TEMPERATURE).iloc[:, 0]
        differences = self.results.monthly(variables.ZONE_TEMPERATURE).sub(outdoors, axis="index")
        self._degree_hours = differences.mul(self.results.hours, axis="index").loc[sorted(self.season)].sum()
        self._multipliers = self.results.multipliers
        self._zones = self.results.zones.set_index("ZoneName")

    def balance(self, name: str, zones: list[str], coils: "pd.Series[float] | None" = None) -> Balance:
        is_zone = zones == [name]
        monthly = {
            month: over_zones(self.terms[zone][month] for zone in zones) for month in self.terms[zones[0]]
        }
        if coils is not None:
            monthly = {
                month: replace(terms, coil_heating=float(coils[month])) for month, terms in monthly.items()
            }
        season = over_time(monthly[month] for month in self.season) if self.season else None
        areas = (self._zones["FloorArea"] * self._multipliers)[zones]
        if not is_zone:
            areas = areas[
                areas.index.isin(self.with_floor_area) & (self._zones["IsPartOfTotalArea"][zones] == 1)
            ]
        volumes = (self._zones["Volume"] * self._multipliers)[zones].clip(lower=1e-6)
        degree_hours = float((self._degree_hours[zones] * volumes).sum() / volumes.sum())
        conditioned = zones[0] in self.conditioned
        h_tr = h_ve = None
        if season and conditioned and degree_hours >= LEAST_DIFFERENCE * season.hours:
            h_tr, h_ve = (1000 * loss / degree_hours for loss in (season.transmission, season.ventilation))
        return Balance(
            name=name,
            floor_area=float(areas.sum()),
            monthly=monthly,
            heating_season=season,
            annual=over_time(monthly.values()),
            h_tr=h_tr,
            h_ve=h_ve,
            peak_heating=_peak(self.hourly.heating[zones]) if self.hourly else None,
            peak_cooling=_peak(self.hourly.cooling[zones]) if self.hourly else None,
            multiplier=float(self._multipliers[name]) if is_zone else 1.0,
            conditioned=conditioned,
        )


def _peak(hourly_energy: pd.DataFrame) -> float:
    return 1000 * float(hourly_energy.sum(axis="columns").max())
