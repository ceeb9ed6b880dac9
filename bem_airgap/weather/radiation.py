"""Whether the amounts of an EPW file's radiation are possible, and agree with each other."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from bem_airgap.errors import Location
from bem_airgap.notes import Note, warning
from bem_airgap.physics.year import MONTH_LABELS, Array
from bem_airgap.weather.columns import DIFFUSE, DIRECT, GLOBAL, EpwColumn
from bem_airgap.weather.gaps import longest_run
from bem_airgap.weather.sun import SOLAR_CONSTANT
from bem_airgap.weather.timeline import Indices

_Hours = NDArray[np.bool_]

_HIGH_SUN, _DEEP_NIGHT = 0.17, -0.2  # sines of the sun's height: 10° and −12°
_STRONG_LIGHT = 100  # W/m²
_MOST_DARK_HOURS, _MOST_OVERCAST_HOURS = 24, 500  # of daylight in a row
_LEAST_JUDGED_HOURS, _MOST_STRAY_HOURS = 100, 12
# Each pair is for the whole file and for one month, whose fault hardly shows in a year's sums.
_SUM_TOLERANCES = 0.15, 0.2
_DIMMEST = 0.35, 0.2  # of the light above the air, in the best hour
_BRIGHTEST, _BRIGHTEST_HOUR = 0.9, 1.5  # likewise, on the whole and in any hour


def wrong_amounts(
    hourly: dict[EpwColumn, Array], heights: Array, months: Indices, where: Callable[[int], Location]
) -> Iterator[Note]:
    """For each hour, `heights` has the sine of the sun's height, `months` 0 to 11, and `where` the line."""
    light, high = hourly[DIRECT] + hourly[DIFFUSE], np.flatnonzero(heights > _HIGH_SUN)
    start, length = longest_run(light[high] == 0)
    if length > _MOST_DARK_HOURS or 0 < length == high.size:
        yield warning("weather-no-sun", where(int(high[start])), hours=length)
        return
    if (glowing := (heights < _DEEP_NIGHT) & (light > _STRONG_LIGHT)).any():
        yield warning("weather-sun-at-night", where(int(np.argmax(glowing))), hours=int(glowing.sum()))
    if high.size >= _LEAST_JUDGED_HOURS:  # a few days can be anything
        by_day = {column: hourly[column][high] for column in (DIRECT, DIFFUSE, GLOBAL)}
        yield from _in_daylight(by_day, heights[high], months[high], lambda hour: where(int(high[hour])))


def _in_daylight(
    hourly: dict[EpwColumn, Array], heights: Array, months: Indices, where: Callable[[int], Location]
) -> Iterator[Note]:
    ground, above = hourly[DIRECT] * heights + hourly[DIFFUSE], SOLAR_CONSTANT * heights
    stated = hourly[GLOBAL]
    known = (stated > 0) & (stated < GLOBAL.missing)

    def share(hours: _Hours, whole: Array) -> float:
        return float(ground[hours].sum() / whole[hours].sum())

    def is_apart(hours: _Hours, tolerance: float) -> bool:
        return bool(known[hours].mean() > 0.5) and abs(share(hours & known, stated) - 1) > tolerance

    def is_off(hours: _Hours, dimmest: float) -> bool:
        return (hours.all() and share(hours, above) > _BRIGHTEST) or (ground / above)[hours].max() < dimmest

    def on(code: str, hours: _Hours, found: float) -> Note:
        names = [] if hours.all() else [MONTH_LABELS[month] for month in np.unique(months[hours])]
        return warning(code, where(int(np.argmax(hours))), share=found, months=names)

    start, length = longest_run(hourly[DIRECT] == 0)
    if (apart := _faulty(months, is_apart, _SUM_TOLERANCES)).any():
        yield on("weather-sun-parts", apart, share(apart & known, stated))
    elif length > _MOST_OVERCAST_HOURS:
        yield warning("weather-no-direct", where(start), hours=length)
    elif (off := _faulty(months, is_off, _DIMMEST)).any():
        yield on("weather-sun-amount", off, share(off, above))
    elif (beyond := ground > _BRIGHTEST_HOUR * above).sum() > _MOST_STRAY_HOURS:
        yield warning("weather-sun-too-strong", where(int(np.argmax(beyond))), hours=int(beyond.sum()))


def _faulty(months: Indices, fails: Callable[[_Hours, float], bool], limits: tuple[float, float]) -> _Hours:
    """All the hours if the whole file fails, and otherwise those of each month that does."""
    if fails(every := np.full(months.size, True), limits[0]):
        return every
    judged = np.flatnonzero(np.bincount(months) >= _LEAST_JUDGED_HOURS)
    return np.isin(months, [month for month in judged if fails(months == month, limits[1])])
