"""The one way in for an EPW file, so that every command gives it the same refusal or the same warnings."""

import functools
from typing import NamedTuple

from bem_airgap.errors import InputError, Location
from bem_airgap.files import decode
from bem_airgap.notes import Note
from bem_airgap.physics.year import Array
from bem_airgap.weather.columns import GLOBAL, EpwColumn
from bem_airgap.weather.daylight import implausible_sun
from bem_airgap.weather.epw import Epw, is_epw, read_epw
from bem_airgap.weather.gaps import GapFiller, written_values
from bem_airgap.weather.plausibility import implausible_air
from bem_airgap.weather.sun import sun_directions
from bem_airgap.weather.timeline import Timeline, in_order, with_true_leap_year, with_true_period
from bem_airgap.weather.wrong_units import in_format_units


class CheckedEpw(NamedTuple):
    """It is shared between callers, so nothing in it may be changed."""

    epw: Epw
    timeline: Timeline
    values: dict[EpwColumn, Array]  # for each row, after the repairs; NaN where there is none
    hourly: dict[EpwColumn, Array]  # their means in each hour
    notes: tuple[Note, ...]


@functools.lru_cache(maxsize=4)
def check_epw(data: bytes, file: str) -> CheckedEpw | None:
    """The file's weather with its repairs and warnings, or None for text that is no EPW file."""
    if data.startswith(b"PK\x03\x04"):
        raise InputError(
            "this is a zip file or a workbook, and no EPW weather file. Unpack it and name the .epw in it, "
            "or save the table as CSV.",
            Location(file),
        )
    # A guessed encoding can only garble the place's name, so it is not worth a warning.
    text = decode(data, file, "weather file").text
    if not is_epw(text, file):
        return None
    epw, timeline = in_order(read_epw(text, file))
    epw, period_notes = with_true_period(epw, timeline)
    epw, leap_notes = with_true_leap_year(epw, timeline)
    station, per_hour = epw.station, timeline.per_hour
    heights = sun_directions(station.site)[2][timeline.hours]
    written, unit_notes = in_format_units(epw, written_values(epw))
    filler = GapFiller(epw, per_hour, heights)
    values = filler.fill(written)
    hourly = {
        column: each.reshape(-1, per_hour).mean(axis=1)
        for column, each in (values | {GLOBAL: epw.column(GLOBAL).clip(0, GLOBAL.missing)}).items()
    }

    def where(hour: int) -> Location:
        return epw.where(hour * per_hour)

    notes = (
        *(*station.notes, *period_notes, *leap_notes, *unit_notes, *filler.notes),
        *implausible_air(hourly, timeline.days, station, where),
        *implausible_sun(hourly, heights, timeline, station, where),
    )
    return CheckedEpw(epw, timeline, values, hourly, notes)
