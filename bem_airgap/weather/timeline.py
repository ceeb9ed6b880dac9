"""The dates of an EPW file's rows. EnergyPlus reads row after row, and takes the next for the next day."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bem_airgap.errors import InputError, Location
from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics.year import DAYS, FIRST_DAYS, HOURS, MONTH_DAYS, DateRange, day_index, day_name
from bem_airgap.weather.cells import cell_number
from bem_airgap.weather.epw import Epw

Indices = NDArray[np.int64]
_HOLIDAYS = 4  # among the headings


class Timeline(NamedTuple):
    """Whole days of 24 hours, each hour with the same number of rows."""

    days: Indices  # since 1 January; 29 February counts as the 28th
    leap: NDArray[np.bool_]  # for each day, whether it is 29 February
    per_hour: int

    @property
    def hours(self) -> Indices:
        """Each hour's place in the common year."""
        return (24 * self.days[:, None] + np.arange(24)).ravel()


def hour_name(hour: int) -> str:
    return f"hour {hour % 24 + 1} of {day_name(hour % HOURS // 24)}"


def in_order(epw: Epw) -> tuple[Epw, Timeline]:
    """The file with its rows in order of time, if they make whole days that follow each other."""
    stated = cell_number(epw.periods.cells[2]) if len(epw.periods.cells) > 2 else 1
    per_hour = int(stated) if 1 <= stated <= 60 else 1
    hours, leap = _dates(epw)
    try:
        return epw, _timeline(epw, hours, leap, per_hour)
    except InputError as error:
        # A spreadsheet may have sorted the rows by another column, such as a typical year's years.
        order = np.lexsort((hours, leap, hours // 24))
        rows = [epw.rows[at] for at in order]
        epw = epw._replace(rows=rows, lines=epw.lines[order], numbers=epw.numbers[order], plain=False)
        try:
            return epw, _timeline(epw, hours[order], leap[order], per_hour)
        except InputError:
            raise error from None


def _dates(epw: Epw) -> tuple[Indices, NDArray[np.bool_]]:
    month, day, hour = np.clip(epw.numbers[:, 1:4], -1, 99).astype(int).T
    leap = (month == 2) & (day == 29)
    valid = (month >= 1) & (month <= 12) & (hour >= 1) & (hour <= 24) & (day >= 1)
    valid &= leap | (day <= MONTH_DAYS[(month - 1) % 12])
    if not valid.all():
        raise epw.error(
            "this row does not start with a year, a month, a day and an hour from 1 to 24. Correct it.",
            int(np.argmin(valid)),
        )
    return 24 * (FIRST_DAYS[month - 1] + day - leap - 1) + hour - 1, leap


def _timeline(epw: Epw, hours: Indices, leap: NDArray[np.bool_], per_hour: int) -> Timeline:
    per_day, rows = 24 * per_hour, np.arange(len(hours))
    days, leap_days = hours[::per_day] // 24, leap[::per_day]
    before = np.roll(days, 1)
    follows = np.where(leap_days, (days == before) & ~np.roll(leap_days, 1), days == (before + 1) % DAYS)
    follows |= np.isin(days, [period.first for period in _periods(epw)[1:]])
    follows[0] = True
    due_days = np.where(follows, days, (before + 1) % DAYS)
    due = 24 * due_days[rows // per_day] + rows % per_day // per_hour
    if (wrong := hours != due).any():
        at = int(np.argmax(wrong))
        cause = (
            "is given again"
            if at and hours[at] == hours[at - 1]
            else f"stands where {hour_name(int(due[at]))} is due"
        )
        each = "once" if per_hour == 1 else f"{per_hour} times, as DATA PERIODS says"
        raise epw.error(
            f"{hour_name(int(hours[at]))} {cause}. Give every hour {each}, in order and in standard time.", at
        )
    if len(hours) % per_day:
        raise epw.error(
            f"the file ends within a day, at {hour_name(int(hours[-1]))}. Is it cut off? Give whole days.", -1
        )
    return Timeline(days, leap_days, per_hour)


def _periods(epw: Epw) -> list[DateRange]:
    """What DATA PERIODS promises. Dates in other forms than month/day are left to EnergyPlus."""
    dates = [re.match(r"(\d\d?) */ *(\d\d?)\b", cell) for cell in epw.periods.cells[3:]]
    try:
        days = [day_index(int(date[1]), int(date[2])) for date in dates if date]
    except InputError:
        return []
    return list(map(DateRange, days[::2], days[1::2]))


def with_true_period(epw: Epw, timeline: Timeline) -> tuple[Epw, list[Note]]:
    """Where the rows end before DATA PERIODS says, EnergyPlus would start again from the first row."""
    if all(np.isin(np.flatnonzero(period.days), timeline.days).all() for period in _periods(epw)):
        return epw, []
    first, last = (f"{month:.0f}/{day:.0f}" for month, day in epw.numbers[[0, -1], 1:3])
    name_and_weekday = ",".join(epw.periods.cells[3:5])
    heading = f"DATA PERIODS,1,{timeline.per_hour},{name_and_weekday},{first},{last}"
    held = DateRange(int(timeline.days[0]), int(timeline.days[-1]))
    note = warning("weather-ends-early", Location(epw.file, epw.periods.line), period=str(held))
    return epw._replace(headings=[*epw.headings[:-1], heading], plain=False), [note]


def with_true_leap_year(epw: Epw, timeline: Timeline) -> tuple[Epw, list[Note]]:
    """Told of a 29 February that is not there, EnergyPlus takes the next day for it and loses its months."""
    keyword, observed, *rest = epw.headings[_HOLIDAYS].split(",")
    if timeline.leap.any() or not observed.strip().upper().startswith("Y"):
        return epw, []
    headings = list(epw.headings)
    headings[_HOLIDAYS] = ",".join([keyword, "No", *rest])
    return epw._replace(headings=headings, plain=False), [
        assumption("weather-no-leap-day", Location(epw.file))
    ]
