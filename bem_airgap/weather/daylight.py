"""Whether an EPW file's radiation fits the sun that its LOCATION line puts in the sky.

Clouds change how bright a day is, but hardly when it starts and ends. So time and latitude are judged by
which hours have any light, and not by how much.
"""

from collections.abc import Callable, Iterator

import numpy as np

from bem_airgap.errors import Location
from bem_airgap.notes import Note, warning
from bem_airgap.physics.year import FIRST_DAYS, MONTH_LABELS, Array
from bem_airgap.weather.columns import DIFFUSE, DIRECT, EpwColumn
from bem_airgap.weather.location import Station
from bem_airgap.weather.radiation import wrong_amounts
from bem_airgap.weather.sun import sun_angles
from bem_airgap.weather.timeline import Indices, Timeline

# Files whose values are for the instant of the time stamp are half an hour out, and a wrong zone is one.
_MOST_SHIFT, _MOST_MEAN_SHIFT = 0.75, 0.6  # h, in two months and over the year
_IN_STEP = 0.3  # h
_FULL_LIGHT = 20  # W/m², which even an overcast day has soon after sunrise
_LEAST_LIT_HOURS = 40  # in a month that is judged
_LEAST_RHYTHM = 0.2  # under the midnight sun, the lit hours have no middle
_WIDEST_ZONE = 3.5  # h between the clock and the sun; western China has 3.1
_POLAR = 66  # degrees; stations beyond it keep the time of their supply base


def implausible_sun(
    hourly: dict[EpwColumn, Array],
    heights: Array,
    timeline: Timeline,
    station: Station,
    where: Callable[[int], Location],
) -> Iterator[Note]:
    """`heights` are the sines of the sun's height in each hour, and `where` gives an hour's line."""
    site = station.site
    lit = np.minimum((hourly[DIRECT] + hourly[DIFFUSE]) / _FULL_LIGHT, 1)
    declinations, hour_angles = (each[timeline.hours] for each in sun_angles(site))
    months = np.searchsorted(FIRST_DAYS, timeline.days, side="right") - 1
    misplaced = [
        *_out_of_step(monthly_shifts(lit, hour_angles, months), station),
        *_other_latitude(lit.reshape(-1, 24).sum(axis=1), declinations[12::24], months, station),
    ]
    yield from misplaced
    if misplaced:
        return  # everything below would only be a symptom
    ahead = (site.time_zone - site.longitude / 15 + 12) % 24 - 12
    if abs(ahead) > _WIDEST_ZONE and abs(site.latitude) < _POLAR:
        yield warning("weather-clock", station.where, hours=abs(ahead), time_zone=site.time_zone)
    yield from wrong_amounts(hourly, heights, np.repeat(months, 24), where)


def monthly_shifts(lit: Array, hour_angles: Array, months: Indices) -> Array:
    """By how many hours each month's light comes after the sun, or NaN where that cannot be told.

        Δt = arg(Σ w·e^(iω))·24 h/2π

    ω is the sun's hour angle, and w runs from 0 in a dark hour to 1 in a lit one. This is the circular mean
    of the lit hours, which lies at solar noon in a sound file. The rule is our own.

    Example:
        Light from 9 to 19 h solar time has its middle at 14 h:

        >>> hours = np.tile(np.arange(24) + 0.5, 7)
        >>> lit = 1.0 * ((hours > 9) & (hours < 19))
        >>> round(float(monthly_shifts(lit, np.radians(15 * (hours - 12)), np.zeros(7, int))[0]), 2)
        2.0
    """
    total, along, across = (
        np.bincount(np.repeat(months, 24), lit * each, 12)
        for each in (1, np.cos(hour_angles), np.sin(hour_angles))
    )
    judged = (total >= _LEAST_LIT_HOURS) & (np.hypot(along, across) >= _LEAST_RHYTHM * total)
    return np.where(judged, np.arctan2(across, along) * 12 / np.pi, np.nan)


def _out_of_step(shifts: Array, station: Station) -> Iterator[Note]:
    months = np.flatnonzero(~np.isnan(shifts))
    if not months.size:
        return
    sizes = np.abs(shifts[months])
    if (sizes > _MOST_SHIFT).sum() < min(2, months.size) and not (
        months.size >= 6 and sizes.mean() > _MOST_MEAN_SHIFT
    ):
        return
    # With summer time in the rows, the other months are in step.
    in_part = (sizes < _IN_STEP).sum() > 1
    shifted = months[sizes > 0.5] if in_part else months
    mean = float(np.angle(np.exp(1j * np.pi / 12 * shifts[shifted]).sum())) * 12 / np.pi
    yield warning(
        "weather-sun-out-of-step",
        station.where,
        hours=round(2 * abs(mean)) / 2,
        late=mean > 0,
        months=[MONTH_LABELS[month] for month in shifted] if in_part else [],
        time_zone=station.site.time_zone,
        longitude=station.site.longitude,
    )


def _day_lengths(latitudes: Array, declinations: Array) -> Array:
    """Hours from sunrise to sunset, in a row for each latitude φ in degrees. Declinations δ are in radians.

        N = (24 h/π)·arccos(−tan φ·tan δ)

    This is where the height in `sun_directions` is zero. Polar days and nights give 24 and 0.

    Example:
        >>> _day_lengths(np.array([0, 45, 80]), np.radians([23.44])).round(1).tolist()
        [[12.0], [15.4], [24.0]]
    """
    cosines = -np.outer(np.tan(np.radians(latitudes)), np.tan(declinations))
    lengths: Array = 24 / np.pi * np.arccos(np.clip(cosines, -1, 1))
    return lengths


def _other_latitude(lengths: Array, declinations: Array, months: Indices, station: Station) -> Iterator[Note]:
    seen = lengths >= 2  # a day without light says nothing of its length
    if seen.sum() < 5:
        return
    stated = station.site.latitude
    latitudes = np.array([stated, -stated, *range(-88, 89, 2)])
    excess = lengths[seen] - _day_lengths(latitudes, declinations[seen])
    in_month = months[seen, None] == np.unique(months[seen])
    days = in_month.sum(axis=0)
    excess = excess @ in_month / days
    # Twilight and hills lengthen or shorten all days alike, by up to an hour.
    excess -= np.clip(excess @ days / days.sum(), -1, 1)[:, None]
    misfits = np.sqrt(excess**2 @ days / days.sum())
    best = 1 if misfits[1] < misfits.min() + 0.1 else int(np.argmin(misfits))
    # In hours. Within part of a year, some latitude fits any quirk of the data, so more is asked.
    least = 0.4 if days.size >= 10 else 0.8
    if misfits[0] > least + 2 * misfits[best] and abs(latitudes[best] - stated) > 10:
        yield warning("weather-latitude", station.where, latitude=stated, fitting=float(latitudes[best]))
