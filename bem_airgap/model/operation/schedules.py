"""A model's schedules, as the hours of a common year in standard time.

A schedule is an array of 8,760 hourly means, or of one value where it never changes, so that numpy
broadcasts it.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bem_airgap.errors import suggest
from bem_airgap.files import MEGABYTE, read_text
from bem_airgap.model.idf.document import Document, Record
from bem_airgap.model.operation.calendar import (
    DAY_TYPES,
    WEEKDAYS,
    Calendar,
    WeatherDays,
    day_of,
    read_calendar,
)
from bem_airgap.notes import Note, warning
from bem_airgap.physics.year import DAYS, HOURS, Array, DateRange

Switch = NDArray[np.bool_]  # on or off by the hour, or one value for the year

MAX_SCHEDULE_BYTES = 200 * MEGABYTE
_DAY_GROUPS = {"alldays": range(len(DAY_TYPES)), "weekday": range(1, 6), "weekend": (0, 6)}
_SEPARATORS = {"tab": "\t", "semicolon": ";", "space": None}
_MINUTES = 1440
_OWN = ("Schedule:Constant", "Schedule:Compact", "Schedule:Year", "Schedule:Year:Rules", "Schedule:File")
_EXTERNAL = (
    "ExternalInterface:Schedule",
    "ExternalInterface:FunctionalMockupUnitImport:To:Schedule",
    "ExternalInterface:FunctionalMockupUnitExport:To:Schedule",
)
_SPECIAL_DAY_FIELDS = ("holiday", "summer_design_day", "winter_design_day", "custom_day_1", "custom_day_2")


class Schedules:
    """Reads each schedule when it is first asked for. `notes` are about those that were."""

    def __init__(self, document: Document, weather_days: WeatherDays | None = None) -> None:
        self.document, self._weather_days = document, weather_days
        self.notes: list[Note] = []
        self._years = self._named(*_OWN, *_EXTERNAL)
        self._hours: dict[str, Array] = {}
        self._profiles: dict[str, Array] = {}
        self._files: dict[Path, list[str]] = {}

    @cached_property
    def calendar(self) -> Calendar:
        return read_calendar(self.document, self._weather_days)

    def of(self, record: Record, field_name: str, default: float | None = None) -> Array:
        """The schedule that a field names. Without a default, a blank field is an error."""
        name = record.get(field_name)
        if not name and default is not None:
            return np.array([default], dtype=float)
        if name.upper() not in self._hours:
            hours = self._read(_find(record, name, self._years))
            self._hours[name.upper()] = hours[:1] if (hours == hours[0]).all() else hours
        return self._hours[name.upper()]

    def is_on(self, record: Record, field_name: str = "availability_schedule_name") -> Switch:
        """A blank field, or one that the class lacks, means always."""
        return self.of(record, field_name, 1) > 0

    def _named(self, *kinds: str) -> dict[str, Record]:
        return {record.key: record for record in self.document.objects(*kinds)}

    def _read(self, schedule: Record) -> Array:
        if schedule.kind == "Schedule:Constant":
            return np.array([schedule.number("hourly_value", 0)], dtype=float)
        if schedule.kind in _EXTERNAL:
            value = schedule.number("initial_value", 0)
            self.notes.append(warning("external-schedule", schedule.where, name=schedule.name, value=value))
            return np.array([value], dtype=float)
        if schedule.kind == "Schedule:File":
            by_clock = self._from_file(schedule)
            if schedule.get("adjust_schedule_for_daylight_savings").lower() == "no":
                return by_clock
        else:
            by_clock = (
                self._by_rules(schedule) if schedule.kind.endswith("Rules") else self._by_weeks(schedule)
            )
        return np.where(np.repeat(self.calendar.daylight_saving, 24), np.roll(by_clock, -1), by_clock)

    def _by_weeks(self, schedule: Record) -> Array:
        weeks = _compact_weeks(schedule) if schedule.kind == "Schedule:Compact" else self._weeks(schedule)
        year = np.full((DAYS, 24), np.nan)
        for dates, week in weeks:
            days = dates.days
            year[days] = week[self.calendar.day_types[days]]
        if np.isnan(year).any():
            raise schedule.error("does not cover the whole year. Continue it to 31 December.")
        return year.ravel()

    def _weeks(self, schedule: Record) -> Iterator[tuple[DateRange, Array]]:
        for name, *dates in _groups(schedule, schedule.extension, 5):
            week = _find(schedule, name, self._week_records)
            if week.kind == "Schedule:Week:Daily":
                entries = [(day, week.get(f"{day}_schedule_day_name")) for day in DAY_TYPES]
                # A special day that is left blank is taken as a Sunday.
                entries = [(day, own if own or day in WEEKDAYS else entries[0][1]) for day, own in entries]
            else:
                entries = [(day_types, day) for day_types, day in _groups(week, week.extension, 2)]
            profiles = [(day_types, self._profile(week, day)) for day_types, day in entries]
            yield _date_range(schedule, dates), _week(profiles)

    def _by_rules(self, schedule: Record) -> Array:
        """The rule with the lowest number wins, and a special day follows no rule."""
        default, calendar = schedule.get("default_day_schedule_name"), self.calendar
        year = np.tile(self._profile(schedule, default), (DAYS, 1))
        rules = self.document.objects("Schedule:Week:Rule")
        rules = [rule for rule in rules if rule.get("schedule_year_rules_name").upper() == schedule.key]
        for rule in sorted(rules, key=lambda rule: -rule.number("rule_priority_order")):
            applies = np.array([rule.get(f"apply_{day}").lower() == "yes" for day in WEEKDAYS])
            texts = rule.extension + [""] * (-len(rule.extension) % 4)
            spans = [
                _date_range(
                    rule, [text or usual for text, usual in zip(dates, ("1", "1", "12", "31"), strict=True)]
                )
                for dates in _groups(rule, texts or [""] * 4, 4)
            ]
            days = np.any([span.days for span in spans], axis=0) & applies[calendar.weekdays]
            year[days] = self._profile(rule, rule.get("day_schedule_name"))
        for day_type, name in enumerate(_SPECIAL_DAY_FIELDS, len(WEEKDAYS)):
            day = schedule.get(f"{name}_schedule_name") or default
            year[calendar.day_types == day_type] = self._profile(schedule, day)
        return year.ravel()

    @cached_property
    def _week_records(self) -> dict[str, Record]:
        return self._named("Schedule:Week:Daily", "Schedule:Week:Compact")

    @cached_property
    def _day_records(self) -> dict[str, Record]:
        return self._named("Schedule:Day:Hourly", "Schedule:Day:Interval", "Schedule:Day:List")

    def _profile(self, user: Record, name: str) -> Array:
        if name.upper() not in self._profiles:
            self._profiles[name.upper()] = _day_profile(_find(user, name, self._day_records))
        return self._profiles[name.upper()]

    def _from_file(self, schedule: Record) -> Array:
        path = self.document.folder / schedule.get("file_name").replace("\\", "/")
        if path not in self._files:
            if not path.is_file():
                raise schedule.error(f'reads "{path}", which is not there. Put the file in that place.')
            self._files[path] = read_text(path, "schedule file", MAX_SCHEDULE_BYTES).text.splitlines()
        separator = _SEPARATORS.get(schedule.get("column_separator").lower(), ",")
        column, skipped = (
            int(schedule.number("column_number")),
            int(schedule.number("rows_to_skip_at_top", 0)),
        )
        per_hour = max(round(60 / max(schedule.number("minutes_per_item", 60), 1)), 1)
        lines = self._files[path][skipped:][: HOURS * per_hour]
        try:
            values = np.array([float(line.split(separator)[column - 1].strip('" ') or 0) for line in lines])
        except (ValueError, IndexError):
            values = np.array([])
        if values.size < HOURS * per_hour or not (np.abs(values) < 1e30).all():
            raise schedule.error(
                f'needs {HOURS * per_hour:,} numbers in column {column} of "{path}". Check the column, the '
                "separator and the rows to skip."
            )
        hourly: Array = values.reshape(HOURS, per_hour).mean(axis=1)
        return hourly


def _find(user: Record, name: str, known: dict[str, Record]) -> Record:
    if not name:
        raise user.error("lacks the name of a schedule. Fill it in.")
    if name.upper() not in known:
        hint = suggest(name, (record.name for record in known.values()))
        raise user.error(f'names the schedule "{name}", which the model does not define. Add it.{hint}')
    return known[name.upper()]


def _groups(record: Record, values: Sequence[str], size: int) -> list[Sequence[str]]:
    if len(values) % size:
        raise record.error("has a field too many or too few. Look for a missing or an extra comma.")
    return [values[start : start + size] for start in range(0, len(values), size)]


def _date_range(record: Record, dates: Sequence[str]) -> DateRange:
    return DateRange(day_of(record, *dates[:2]), day_of(record, *dates[2:]))


def _week(profiles: Sequence[tuple[str, Array]]) -> Array:
    """A day for each of DAY_TYPES. Days that nothing names are zero, as in EnergyPlus."""
    week, named = np.zeros((len(DAY_TYPES), 24)), set[int]()
    for day_types, profile in profiles:
        text = day_types.lower()
        days = {day for day, name in enumerate(DAY_TYPES) if name in text}
        days.update(day for name, group in _DAY_GROUPS.items() if name in text for day in group)
        if "allotherday" in text:
            days |= set(range(len(DAY_TYPES))) - named
        week[list(days)] = profile
        named |= days
    return week


def _day_profile(day: Record) -> Array:
    if day.kind == "Schedule:Day:Hourly":
        return np.array([day.number(f"hour_{hour}", 0) for hour in range(1, 25)], dtype=float)
    if day.kind == "Schedule:Day:Interval":
        return _intervals(day, day.extension, day.get("interpolate_to_timestep"))
    step = day.number("minutes_per_item", 60)
    values = [day.to_number(text or "0", "value") for text in day.extension]
    return _hourly([step * (index + 1) for index in range(len(values))], values, linear=False)


def _intervals(record: Record, fields: Sequence[str], interpolation: str) -> Array:
    """A day from alternating `Until: 18:00` and value fields."""
    ends, values = [], []
    for until, value in _groups(record, fields, 2):
        time = re.search(r"(\d{1,2}) *: *(\d{1,2})", until)
        if time is None:
            raise record.error(f'has "{until[:40]}" in place of a time. Write it like "Until: 18:00".')
        ends.append(60.0 * int(time[1]) + int(time[2]))
        values.append(record.to_number(value or "0", "value"))
    if ends != sorted(ends):
        raise record.error("has times that run backwards. Put them in order.")
    return _hourly(ends, values, linear="linear" in interpolation.lower())


def _hourly(ends: list[float], values: list[float], linear: bool) -> Array:
    middles = np.arange(_MINUTES) + 0.5
    if linear and ends:
        minutes = np.interp(middles, ends, values)
    else:
        minutes = np.array([*values, 0.0])[np.searchsorted(ends, middles)]
    # Rounding keeps a constant hour exactly at its value.
    hourly: Array = minutes.reshape(24, 60).mean(axis=1).round(10)
    return hourly


def _sections(fields: Sequence[str], starts: Callable[[str], object]) -> list[list[str]]:
    sections: list[list[str]] = []
    for text in fields:
        if starts(text) or not sections:
            sections.append([])
        sections[-1].append(text)
    return sections


def _compact_weeks(schedule: Record) -> Iterator[tuple[DateRange, Array]]:
    first = 0
    for through, *body in _sections(schedule.extension, re.compile("through", re.IGNORECASE).match):
        words = re.findall(r"\d+|[a-z]+", through.lower())
        if len(words) != 3 or words[0] != "through":
            raise schedule.error(f'has "{through[:40]}" in place of a date. Write it like "Through: 12/31".')
        last = day_of(schedule, *sorted(words[1:], key=str.isdigit))
        profiles = []
        for day_types, *fields in _sections(body, re.compile("for", re.IGNORECASE).match):
            interpolation = fields.pop(0) if fields and fields[0].lower().startswith("interpolate") else ""
            profiles.append((day_types, _intervals(schedule, fields, interpolation)))
        if last >= first:
            yield DateRange(first, last), _week(profiles)
        first = last + 1
