"""Air whose every hour is possible, but which no place has. Test weather is like that, so these only warn."""

from collections.abc import Callable, Iterator

import numpy as np

from bem_airgap.errors import Location
from bem_airgap.notes import Note, warning
from bem_airgap.physics.air import KELVIN, STEFAN_BOLTZMANN, standard_pressure
from bem_airgap.physics.year import FIRST_DAYS, HOURS, MONTH_LABELS, Array
from bem_airgap.weather.columns import DEW_POINT, HUMIDITY, INFRARED, PRESSURE, TEMPERATURE, WIND, EpwColumn
from bem_airgap.weather.gaps import longest_run
from bem_airgap.weather.location import Station
from bem_airgap.weather.timeline import Indices
from bem_airgap.weather.wrong_units import dew_point_of

# Hours without any change. Whole degrees at sea, fog and calm can each last for days.
_STUCK = {TEMPERATURE: 96, HUMIDITY: 720, WIND: 720}
_SPIKE = 20  # K away from both neighbours
WINDIEST_YEAR, _WINDIEST_WEEK = 10, 15  # m/s; only summits and polar coasts have more
_PRESSURE_TOLERANCE = 0.1
_DEW_MISFIT, _MANY = 5, 0.05  # K, and the share of the hours; in 17 real files it is 0.1 % at most
_SKY_EMISSIVITY = (0.45, 1.3)  # the median of those files is 0.80 to 0.89
_MONTH_APART = 18  # K above or below both neighbours; in those files it is 3 at most


def implausible_air(
    hourly: dict[EpwColumn, Array], days: Indices, station: Station, where: Callable[[int], Location]
) -> Iterator[Note]:
    """`days` are counted from 1 January, and `where` gives an hour's line."""
    for column, most in _STUCK.items():
        start, length = longest_run(np.diff(hourly[column]) == 0)
        if length + 1 >= most:
            value = float(hourly[column][start])
            yield warning(
                "weather-constant", where(start), quantity=column.label, value=value, hours=length + 1
            )
    steps = np.diff(hourly[TEMPERATURE])
    spikes = (steps[:-1] * steps[1:] < 0) & (np.minimum(np.abs(steps[:-1]), np.abs(steps[1:])) > _SPIKE)
    if spikes.any():
        at = int(np.argmax(spikes))
        yield warning("weather-spike", where(at + 1), jump=float(abs(steps[at])), hours=int(spikes.sum()))
    winds, pressures = (hourly[each][~np.isnan(hourly[each])] for each in (WIND, PRESSURE))
    if winds.size >= 7 * 24 and winds.mean() > (WINDIEST_YEAR if winds.size > HOURS / 2 else _WINDIEST_WEEK):
        yield warning("weather-wind", where(0), speed=float(winds.mean()))
    yield from _columns_at_odds(hourly, where)
    yield from _months_apart(hourly[TEMPERATURE], days, where)
    elevation = station.site.elevation
    expected = standard_pressure(elevation)
    if pressures.size and abs(pressures.mean() / expected - 1) > _PRESSURE_TOLERANCE:
        mean = float(pressures.mean())
        yield warning(
            "weather-pressure", station.where, pressure=mean, expected=expected, elevation=elevation
        )


def _columns_at_odds(hourly: dict[EpwColumn, Array], where: Callable[[int], Location]) -> Iterator[Note]:
    dry = hourly[TEMPERATURE]
    misfits = np.abs(dew_point_of(dry, hourly[HUMIDITY].clip(1, 100)) - hourly[DEW_POINT]) > _DEW_MISFIT
    if misfits.mean() > _MANY:
        yield warning("weather-air-at-odds", where(int(np.argmax(misfits))), hours=int(misfits.sum()))
    emissivities = hourly[INFRARED] / (STEFAN_BOLTZMANN * (dry + KELVIN) ** 4)
    if (known := emissivities[~np.isnan(emissivities)]).size >= 24:
        emissivity = float(np.median(known))
        if not _SKY_EMISSIVITY[0] <= emissivity <= _SKY_EMISSIVITY[1]:
            yield warning("weather-infrared", where(0), emissivity=emissivity)


def _months_apart(dry: Array, days: Indices, where: Callable[[int], Location]) -> Iterator[Note]:
    months = np.repeat(np.searchsorted(FIRST_DAYS, days, side="right") - 1, 24)
    if np.unique(months).size < 12:
        return
    means = np.bincount(months, dry) / np.bincount(months)
    before, after = means - np.roll(means, 1), means - np.roll(means, -1)
    for month in np.flatnonzero((before * after > 0) & (np.minimum(abs(before), abs(after)) > _MONTH_APART)):
        at = where(int(np.argmax(months == month)))
        yield warning("weather-month-apart", at, month=MONTH_LABELS[month], mean=float(means[month]))
