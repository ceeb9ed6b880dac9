"""EnergyPlus's SQLite output as tables by month and by hour, without sizing periods or warm-up days."""

import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from bem_airgap.energy.engine.sql_values import opened, read_values
from bem_airgap.errors import InputError, Location
from bem_airgap.physics.year import FIRST_DAYS, MONTH_DAYS, Array

JOULES_PER_KWH = 3.6e6

_TIME_COLUMNS = "TimeIndex, EnvironmentPeriodIndex, WarmupFlag, SimulationDays, Month, Day, Hour, Minute"
_SIZES = "SELECT CompType, CompName, Description, Value, Units FROM ComponentSizes WHERE Value NOT NULL"
_WEATHER_FILE_PERIOD = 3
_COARSEST_FIRST = ("Monthly", "Daily", "Hourly", "Zone Timestep")
_FOR_PEAKS = ("Hourly", "Zone Timestep", "Daily", "Monthly")


_Periods = tuple[NDArray[np.intp], "pd.Index[Any]"]  # the period of each row of the times, and their labels


class _Entry(NamedTuple):
    key: str
    unit: str
    frequency: str
    rows: NDArray[np.intp]  # of the table of times
    values: Array


@dataclass(frozen=True)
class Results:
    """Keys and the names of zones and surfaces are in upper case. Nothing is multiplied yet."""

    release: str
    zones: pd.DataFrame
    surfaces: pd.DataFrame
    air_boundaries: pd.DataFrame  # the same columns, for the open sides of zones
    sizes: pd.DataFrame  # of the plant: class, name, description, value and unit
    hours: "pd.Series[float]"  # by month
    environments: tuple[str, ...]  # the run periods that were used
    days_left_out: int  # of run periods that repeat a month
    _times: pd.DataFrame
    _entries: dict[str, list[_Entry]]  # by variable

    @cached_property
    def multipliers(self) -> "pd.Series[float]":
        zones = self.zones.set_index("ZoneName")
        return zones["Multiplier"] * zones["ListMultiplier"]

    def has(self, variable: str) -> bool:
        return variable in self._entries

    def keys(self, variable: str) -> set[str]:
        return {entry.key for entry in self._entries.get(variable, ())}

    def names_starting(self, prefix: str) -> list[str]:
        return [name for name in self._entries if name.upper().startswith(prefix.upper())]

    def monthly(self, variable: str) -> pd.DataFrame:
        """Months by keys. Energies and powers come as kWh, anything else as its mean."""
        return self._by(self._months, variable, self.hours.to_numpy(float))

    def hourly(self, variable: str) -> pd.DataFrame | None:
        """Hours by keys, as `monthly`. None if any key was reported less often."""
        if any(entry.frequency not in _FOR_PEAKS[:2] for entry in self._entries.get(variable, ())):
            return None
        return self._by(self._run_hours, variable, 1.0).dropna(how="all")

    def in_months(self, hourly: pd.DataFrame) -> pd.DataFrame:
        """The sums of a table like `hourly`'s."""
        months = self._month_of_hour.reindex(hourly.index)
        return hourly.groupby(months).sum().reindex(self.hours.index, fill_value=0.0)

    def by_day(self, variable: str) -> pd.DataFrame:
        """`min`, `mean`, `max` and `count` of a variable with one key, by the day of a common year."""
        entry = self._entries[variable][0]
        days = self._times["DayOfYear"].to_numpy()[entry.rows]
        return pd.Series(entry.values).groupby(days).agg(["min", "mean", "max", "count"])

    @cached_property
    def _months(self) -> _Periods:
        return self.hours.index.get_indexer(pd.Index(self._times["Month"])), self.hours.index

    @cached_property
    def _month_of_hour(self) -> "pd.Series[int]":
        return self._times.groupby("RunHour")["Month"].first()

    @cached_property
    def _run_hours(self) -> _Periods:
        return pd.factorize(self._times["RunHour"], sort=True)

    def _by(self, periods: _Periods, variable: str, hours: Any) -> pd.DataFrame:
        (period_of_row, index), columns = periods, {}
        for key, unit, _, rows, values in self._entries.get(variable, ()):
            sums, counts = (np.bincount(period_of_row[rows], each, len(index)) for each in (values, None))
            means = sums / np.where(counts > 0, counts, np.nan)
            columns[key] = means * (
                counts / JOULES_PER_KWH if unit == "J" else hours / 1000 if unit == "W" else 1
            )
        return pd.DataFrame(columns, index, dtype=float)


def read_results(path: Path, variables: Iterable[str], hourly: Iterable[str], prefix: str) -> Results:
    """Read these variables, and those whose name starts with `prefix`.

    Of `hourly` and `prefix` the hours are read where the file has them.
    """
    try:
        with opened(path) as connection:
            return _read(connection, path, set(variables), set(hourly), prefix)
    except (sqlite3.Error, pd.errors.DatabaseError) as error:
        raise InputError(
            f"cannot be read as EnergyPlus's SQLite output ({error.__cause__ or error}). If the run is still "
            "going, wait for it; otherwise simulate again.",
            Location(str(path)),
        ) from None


def _read(
    connection: sqlite3.Connection, path: Path, variables: set[str], hourly: set[str], prefix: str
) -> Results:
    def table(name: str, index: str, columns: str = "*") -> pd.DataFrame:
        return pd.read_sql_query(f"SELECT {columns} FROM {name}", connection, index_col=index)

    environments = table("EnvironmentPeriods", "EnvironmentPeriodIndex")
    run_periods = environments.index[environments["EnvironmentType"] == _WEATHER_FILE_PERIOD]
    if run_periods.empty:
        raise InputError(
            "the run holds only design days, which give no energy balance. Simulate again with a weather "
            "file and a RunPeriod, or let `simulate` run a whole year.",
            Location(str(path)),
        )
    times, hours, days_left_out = _calendar(table("Time", "TimeIndex", _TIME_COLUMNS), run_periods)
    dictionary = _chosen(
        table("ReportDataDictionary", "ReportDataDictionaryIndex"), variables, hourly, prefix
    )
    zones, surfaces = table("Zones", "ZoneIndex"), table("Surfaces", "SurfaceIndex")
    if zones.empty:
        raise InputError("the model has no zones, so there is no balance to report.", Location(str(path)))
    constructions = table("Constructions", "ConstructionIndex").rename(columns={"Name": "Construction"})
    surfaces = surfaces.join(
        constructions[["Construction", "Uvalue", "TypeIsWindow"]], on="ConstructionIndex"
    )
    version = str(table("Simulations", "SimulationIndex")["EnergyPlusVersion"].iloc[0])
    return Results(
        release=version.partition("Version ")[2].partition(",")[0].partition(" ")[0] or version,
        zones=zones,
        surfaces=surfaces[surfaces["HeatTransferSurf"] == 1],
        air_boundaries=surfaces[(surfaces["HeatTransferSurf"] == 0) & (surfaces["ExtBoundCond"] > 0)],
        sizes=pd.read_sql_query(_SIZES, connection),
        hours=hours,
        environments=tuple(environments["EnvironmentName"][times["EnvironmentPeriodIndex"].unique()]),
        days_left_out=days_left_out,
        _times=times,
        _entries=_read_entries(path, dictionary, times["Moment"]),
    )


def _calendar(
    times: pd.DataFrame, run_periods: "pd.Index[int]"
) -> tuple[pd.DataFrame, "pd.Series[float]", int]:
    """The rows of at most one year, the hours in each month, and the number of days left out."""
    times = times[
        times["EnvironmentPeriodIndex"].isin(run_periods)
        & (times["WarmupFlag"] != 1)
        & times["Month"].notna()
    ].astype({"Month": int})
    place = times[["EnvironmentPeriodIndex", "Month"]]
    stretch = (place != place.shift()).any(axis="columns").cumsum()
    stretches = times.groupby(stretch).agg(
        period=("EnvironmentPeriodIndex", "first"), month=("Month", "first"), last=("SimulationDays", "last")
    )
    # A monthly row's own Interval is the whole month's, even if the run covers only a part of it.
    stretches["days"] = stretches["last"] - stretches.groupby("period")["last"].shift(fill_value=0)
    kept = stretches.loc[_one_year(stretches)]
    times = times[stretch.isin(kept.index)]
    minutes = times["Hour"].astype(float) * 60 + times["Minute"].astype(float)
    times = times.assign(
        RunHour=times["EnvironmentPeriodIndex"] * 1e7 + times["SimulationDays"] * 24 + np.ceil(minutes / 60),
        Moment=((stretch * 32 + times["Day"]) * 1500 + minutes.fillna(0)).astype(float),
        DayOfYear=FIRST_DAYS[times["Month"] - 1] + times["Day"],
    )
    hours = kept.groupby("month")["days"].sum() * 24.0
    return times, hours, int(stretches["days"].sum() - kept["days"].sum())


def _one_year(stretches: pd.DataFrame) -> list[int]:
    """Longest run period first, each from its end backwards, until a month would be overfull."""
    room = {month: days + (month == 2) for month, days in enumerate(MONTH_DAYS.tolist(), 1)}
    kept = []
    for _, period in sorted(stretches.groupby("period"), key=lambda group: -group[1]["days"].sum()):
        ends_mid_month = period["days"].iloc[-1] < MONTH_DAYS[period["month"].iloc[-1] - 1]
        if period["days"].sum() > 366 and ends_mid_month:
            period = period.iloc[:-1]
        for index, month, days in reversed(
            list(zip(period.index, period["month"], period["days"], strict=True))
        ):
            if days > room[month]:
                break
            room[month] -= days
            kept.append(index)
    return kept


def _chosen(dictionary: pd.DataFrame, variables: set[str], hourly: set[str], prefix: str) -> pd.DataFrame:
    """One entry for each variable and key, at the frequency that suits it best."""
    prefixed = dictionary["Name"].str.upper().str.startswith(prefix.upper())
    by_hour = prefixed | dictionary["Name"].isin(hourly)
    frequency = dictionary["ReportingFrequency"]
    rank = frequency.map({name: place for place, name in enumerate(_FOR_PEAKS)}).where(
        by_hour, frequency.map({name: place for place, name in enumerate(_COARSEST_FIRST)})
    )
    # A request with a schedule leaves out some hours.
    unscheduled = dictionary["ScheduleName"].fillna("") == ""
    # A meter's running total has the meter's own name.
    is_total = (dictionary["IsMeter"] == 1) & (dictionary["KeyValue"].fillna("").str.strip() == "Cumulative")
    usable = unscheduled & ~is_total & rank.notna()
    wanted = dictionary[(by_hour | dictionary["Name"].isin(variables)) & usable]
    return (
        wanted.assign(rank=rank)
        .sort_values("rank", kind="stable")
        .drop_duplicates(["Name", "KeyValue"])
        .sort_index()
    )


def _read_entries(
    path: Path, dictionary: pd.DataFrame, moments: "pd.Series[float]"
) -> dict[str, list[_Entry]]:
    table = read_values(path, dictionary.index, int(min(moments.index, default=0)))
    table = table[np.argsort(table[:, 1], kind="stable")]
    rows, moment = moments.index.get_indexer(pd.Index(table[:, 0].astype(int))), moments.to_numpy()
    table, rows = table[rows >= 0], rows[rows >= 0]
    starts, ends = (np.searchsorted(table[:, 1], dictionary.index, side) for side in ("left", "right"))
    found: dict[str, list[_Entry]] = {}
    described = dictionary[["Name", "KeyValue", "Units", "ReportingFrequency"]].fillna("").to_numpy()
    for (name, key, unit, frequency), start, end in zip(described, starts, ends, strict=True):
        if end > start:
            # Warm-up days are not always flagged. They repeat the first day, and the real one comes last.
            kept = end - 1 - np.unique(moment[rows[start:end]][::-1], return_index=True)[1]
            found.setdefault(name, []).append(_Entry(key, unit, frequency, rows[kept], table[kept, 2]))
    return found
