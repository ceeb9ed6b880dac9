"""Invented weather for any place, and ways to damage an EPW file."""

import numpy as np

from bem_airgap.physics.year import MONTH_DAYS

DRY, DEW, HUMIDITY, PRESSURE, INFRARED, GLOBAL, DIRECT, DIFFUSE = 6, 7, 8, 9, 12, 13, 14, 15
DIRECTION, WIND, COVER = 20, 21, 23
RADIATION = (GLOBAL, DIRECT, DIFFUSE)
HEADINGS = 8


def invented(latitude=42, longitude=-88, zone=-6, years=(2001,), per_hour=1):
    """Sound weather with cloudy afternoons. Its sun is Cooper's (1969), and so not the package's own."""
    dates = [
        (year, month, day)
        for year in years
        for month in range(1, 13)
        for day in range(1, MONTH_DAYS[month - 1] + (month == 2 and year % 4 == 0) + 1)
    ]
    clock = (np.arange(24 * per_hour * len(dates)) + 0.5) / per_hour
    declination = np.radians(23.45) * np.sin(2 * np.pi * (284.5 + clock / 24) / 365.25)
    angle, north = np.radians(15 * (clock - 12 - zone) + longitude), np.radians(latitude)
    height = np.maximum(
        np.sin(north) * np.sin(declination) + np.cos(north) * np.cos(declination) * np.cos(angle), 0
    )
    clear = np.random.default_rng(1).random(clock.size) * np.where(np.sin(angle) > 0, 0.4, 1)
    direct, diffuse = 900 * clear * height**0.4, 200 * height
    dry = 5 + 8 * np.cos(angle - 0.6) + 25 * declination * np.sin(north)
    rows = []
    for at in range(clock.size):
        year, month, day = dates[at // (24 * per_hour)]
        rows.append(
            f"{year},{month},{day},{at // per_hour % 24 + 1},{60 * (at % per_hour + 1) // per_hour},?,"
            f"{dry[at]:.1f},{dry[at] - 5:.1f},{68 + at % 5},101000,9999,9999,300,"
            f"{direct[at] * height[at] + diffuse[at]:.0f},{direct[at]:.0f},{diffuse[at]:.0f},0,0,0,0,180,"
            f"{2 + at % 3},5,5,20,77777,9,999999999,0,0.1,0,88,0.2,0,1"
        )
    span = f"1/1/{years[0]},12/31/{years[-1]}" if len(years) > 1 else "1/1,12/31"
    leap = "Yes" if any(year % 4 == 0 for year in years) else "No"
    headings = [
        f"LOCATION,Somewhere,-,-,invented,999999,{latitude:.2f},{longitude:.2f},{zone:.2f},10.0",
        *("DESIGN CONDITIONS,0", "TYPICAL/EXTREME PERIODS,0", "GROUND TEMPERATURES,0"),
        *(f"HOLIDAYS/DAYLIGHT SAVINGS,{leap},0,0,0", "COMMENTS 1,", "COMMENTS 2,"),
        f"DATA PERIODS,1,{per_hour},Data,Monday,{span}",
    ]
    return "\n".join([*headings, *rows, ""])


def with_rows(text, change):
    """`change` takes and gives the rows, as lists of fields."""
    lines = text.splitlines()
    rows = change([line.split(",") for line in lines[HEADINGS:]])
    return "\n".join([*lines[:HEADINGS], *map(",".join, rows), ""])


def changed(text, columns, value, hours=slice(None)):
    """`value` is a field's new text, or a function of its number."""

    def change(rows):
        for row in rows[hours] if isinstance(hours, slice) else filter(hours, rows):
            for at in np.atleast_1d(columns):
                row[at] = f"{value(float(row[at])):g}" if callable(value) else value
        return rows

    return with_rows(text, change)


def delayed(text, hours, within=range(8760)):
    """The same dates, with the weather of some hours before."""
    return with_rows(
        text,
        lambda rows: [
            row[:6] + rows[(at - hours * (at in within)) % 8760][6:] for at, row in enumerate(rows)
        ],
    )


def days_of(text, first, last):
    return with_rows(text, lambda rows: rows[24 * first : 24 * last])
