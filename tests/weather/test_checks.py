"""One set of checks: the monthly method and the engine get the same refusal or the same warnings."""

import json
import re

import pytest

from bem_airgap.errors import InputError
from bem_airgap.weather.climate import read_weather
from bem_airgap.weather.for_engine import read_for_engine
from bem_airgap.weather.towns import shipped_weather
from tests.support import said
from tests.weather.sites import (
    COVER,
    DEW,
    DIFFUSE,
    DIRECT,
    DIRECTION,
    DRY,
    HUMIDITY,
    INFRARED,
    PRESSURE,
    RADIATION,
    WIND,
    changed,
    days_of,
    delayed,
    invented,
    with_rows,
)

SOUND = invented()
NO_GLOBAL = changed(SOUND, RADIATION[0], "9999")
NOON = slice(11, 12)


def fahrenheit(celsius):
    return 1.8 * celsius + 32


@pytest.fixture
def saved(tmp_path):
    def save(text):
        path = tmp_path / "site.epw"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return save


def passes_untouched(path):
    weather = read_for_engine(path)
    return weather.notes == () and weather.for_engine == path.read_bytes()


@pytest.mark.usefixtures("energyplus_folder")
def test_the_engines_own_files_are_sound_whole_and_in_part(saved):
    for path in shipped_weather().values():
        assert passes_untouched(path) and read_weather(path).notes == ()
        text = path.read_text("latin-1")
        for first in range(0, 330, 55):
            notes = read_for_engine(saved(days_of(text, first, first + 31))).notes
            assert [note.code for note in notes] == ["weather-ends-early", "weather-copy"]


SITES = {
    "South Pole": (-90, 0, 12),
    "McMurdo": (-77.85, 166.67, 12),
    "Vostok on UTC": (-78.45, 106.87, 0),
    "Alert": (82.5, -62.3, -5),
    "Tromsø": (69.65, 18.95, 1),
    "Kashgar": (39.47, 75.99, 8),
    "Vigo": (42.2, -8.7, 1),
    "Kiritimati": (1.87, -157.4, 14),
    "Tonga": (-21.1, -175.2, 13),
    "Adak": (51.9, -176.6, -10),
    "Kathmandu": (27.7, 85.3, 5.75),
    "Quito": (-0.2, -78.5, -5),
}


@pytest.mark.parametrize("site", SITES)
def test_no_false_alarm_at_the_poles_in_wide_zones_or_at_the_date_line(saved, site):
    assert passes_untouched(saved(invented(*SITES[site])))


HARMLESS = {
    "Windows line ends": lambda: SOUND.replace("\n", "\r\n"),
    "a name in cp1252": lambda: SOUND.replace("Somewhere", "Köln").encode("cp1252"),
    "a number after the elevation": lambda: SOUND.replace(",10.0\n", ",10.0,7\n", 1),
    "padding": lambda: SOUND.replace("\n", ",,\n") + ",,,\n",
    "32 fields": lambda: with_rows(SOUND, lambda rows: [row[:32] for row in rows]),
    "36 fields": lambda: with_rows(SOUND, lambda rows: [[*row, "1"] for row in rows]),
    "infrared from the sky cover": lambda: changed(SOUND, INFRARED, "9999"),
    "a sky cover that is not needed": lambda: changed(SOUND, COVER, "99"),
    "no global radiation": lambda: NO_GLOBAL,
    "an hour without pressure": lambda: changed(SOUND, PRESSURE, "999999", NOON),
    "July to June": lambda: with_rows(SOUND, lambda rows: rows[4344:] + rows[:4344]),
}


@pytest.mark.parametrize("case", HARMLESS)
def test_what_does_no_harm_is_passed_on_as_it_is(saved, case):
    path = saved(HARMLESS[case]())
    assert passes_untouched(path)
    climate = read_weather(path)
    assert climate.notes == ()
    assert climate.temperatures == pytest.approx(read_weather(saved(SOUND)).temperatures)


WARNED = {
    "missing in 3 h, which are interpolated": lambda: changed(SOUND, DRY, "99.9", slice(5, 8)),
    "missing in 1 h, which are interpolated": lambda: changed(SOUND, DIRECT, "", NOON),
    ":20: the dry-bulb temperature is impossible in 1 h, first with -999": lambda: changed(
        SOUND, DRY, "-999", NOON
    ),
    "radiation is impossible in 1 h, first with 5000": lambda: changed(SOUND, DIRECT, "5000", NOON),
    "dew point is missing in 8,760 h": lambda: changed(SOUND, DEW, "99.9"),
    "humidity is missing in 100 h.*leave the column out": lambda: changed(SOUND, HUMIDITY, "999", slice(100)),
    "pressure is missing in 8,760 h": lambda: changed(SOUND, PRESSURE, "999999"),
    "wind speed is missing in 8,760 h": lambda: changed(SOUND, WIND, "999"),
    "wind direction is missing": lambda: changed(changed(SOUND, DIRECTION, "999"), WIND, lambda v: v + 1),
    "sky cover are both missing in 8,760 h": lambda: changed(changed(SOUND, INFRARED, "0"), COVER, "99"),
    "pressure is given in hPa": lambda: changed(SOUND, PRESSURE, "1010"),
    "pressure is given in kPa": lambda: changed(SOUND, PRESSURE, "101"),
    "humidity is given in fractions": lambda: changed(SOUND, HUMIDITY, lambda v: v / 100),
    "usual at the elevation of 1600 m": lambda: SOUND.replace(",10.0\n", ",1600.0\n", 1),
    "mean wind speed is 10.8 m/s": lambda: changed(SOUND, WIND, lambda v: 3.6 * v),
    "wind speed stays at 0 for 8,760 h": lambda: changed(SOUND, WIND, "0"),
    "temperature stays at 0 for 200 h": lambda: changed(SOUND, DRY, "0", slice(4000, 4200)),
    "do not describe one air": lambda: changed(SOUND, DRY, abs),
    "black body": lambda: changed(SOUND, INFRARED, lambda v: 0.317 * v),
    "Jan has a mean of": lambda: changed(SOUND, (DRY, DEW), lambda v: v + 30, slice(744)),
    "no direct radiation in 3,... h": lambda: changed(NO_GLOBAL, DIRECT, "0"),
    ":1.: there is no direct radiation in ... h": lambda: changed(NO_GLOBAL, DIRECT, "0", slice(2160)),
    "global radiation in Jan, Feb. ": lambda: changed(SOUND, DIRECT, "0", slice(1416)),
    "the radiation in Jan is . %": lambda: changed(SOUND, RADIATION, lambda v: v / 10, slice(744)),
    "stronger than that above the air": lambda: changed(NO_GLOBAL, DIFFUSE, lambda v: v and 999, slice(240)),
    "temperature jumps by": lambda: changed(SOUND, DRY, "40", NOON),
    ":1.: there is no direct or diffuse radiation": lambda: changed(SOUND, RADIATION, "0"),
    ":40..: there is no direct or diffuse": lambda: changed(SOUND, RADIATION, "0", slice(4008, 4200)),
    "strong radiation in 1 h of night": lambda: changed(SOUND, DIRECT, "999", slice(1)),
    "Check that it is in Wh/m²": lambda: changed(SOUND, RADIATION, lambda v: 0.317 * v),
    "of the file's global radiation": lambda: changed(SOUND, DIRECT, "0"),
    "about 1 h too late. ": lambda: delayed(SOUND, 1),
    "about 3 h too early. ": lambda: delayed(SOUND, -3),
    "about 12 h too": lambda: delayed(SOUND, 12),
    "1 h too late in Apr, May, Jun, Jul, Aug": lambda: delayed(SOUND, 1, range(2160, 7296)),
    "latitude of about -42°": lambda: invented(-42).replace("-42.00", "42.00", 1),
    "latitude of about -78°": lambda: invented(-78).replace("-78.00", "78.00", 1),
    "5.9 h from the sun's time.*schedules": lambda: invented(zone=0),
    "time zone 5.5 and elevation 49 m": lambda: invented(23, 72.6, 5.5).replace("5.50,10.0", "5,5,49", 1),
}


@pytest.mark.parametrize("words", WARNED)
def test_a_doubtful_file_gets_the_same_warnings_on_both_ways(saved, words):
    path = saved(WARNED[words]())
    notes = read_weather(path).notes
    assert tuple(note for note in read_for_engine(path).notes if note.is_warning) == notes
    assert re.search(words, " ".join(map(said, notes)))
    assert len(notes) <= 1 + ("impossible" in words)
    json.dumps([note.as_data() for note in notes], allow_nan=False)


@pytest.mark.parametrize(("year", "told"), [(2001, b"No"), (2004, b"Yes")])
def test_the_engine_is_told_of_a_leap_year_only_if_the_day_is_there(saved, year, told):
    text = re.sub("SAVINGS,\\w+", "SAVINGS,Yes", invented(years=(year,)))
    weather = read_for_engine(saved(text))
    assert b"SAVINGS," + told in weather.for_engine
    assert ("weather-no-leap-day" in {note.code for note in weather.notes}) == (told == b"No")


def lost(rows):
    return rows[:48] + rows[72:]


REFUSED = {
    ":109: the dry-bulb temperature is missing in 7 hours": lambda: changed(
        SOUND, DRY, "99.9", slice(100, 107)
    ),
    ':9: the dry-bulb.*where it reads "-9999"': lambda: changed(SOUND, DRY, "-9999", slice(2000)),
    "diffuse horizontal radiation is missing.*of daylight": lambda: changed(
        invented(64), DIFFUSE, "9999", slice(24 * 10)
    ),
    "Is it in °F": lambda: changed(SOUND, (DRY, DEW), fahrenheit),
    "only in °F": lambda: changed(changed(SOUND, (DRY, DEW), lambda v: v - 10), DRY, fahrenheit),
    "Is it in kelvin": lambda: changed(SOUND, DRY, lambda v: v + 273.15),
    "Is it in kJ/m²": lambda: changed(SOUND, RADIATION, lambda v: 3.6 * v),
    ':20: the air pressure is "NaN"': lambda: changed(SOUND, PRESSURE, "NaN", NOON),
    ":57: hour 1 of 4 Jan stands where hour 1 of 3 Jan is due": lambda: with_rows(SOUND, lost),
    ":10: hour 1 of 1 Jan is given again": lambda: with_rows(SOUND, lambda rows: rows[:1] + rows),
    ":38: the file ends within a day": lambda: with_rows(SOUND, lambda rows: rows[:30]),
    ":8: no hours follow": lambda: days_of(SOUND, 0, 0),
    ':1: LOCATION.*the longitude reads "272.00"': lambda: SOUND.replace("-88.00", "272.00", 1),
    ':1: LOCATION.*the elevation reads ""': lambda: SOUND.replace(",10.0\n", "\n", 1),
    "zip file": lambda: b"PK\x03\x04\0\0",
}


@pytest.mark.parametrize("words", REFUSED)
def test_a_bad_file_gets_the_same_refusal_on_both_ways(saved, words):
    path = saved(REFUSED[words]())
    messages = set()
    for read in (read_weather, read_for_engine):
        with pytest.raises(InputError, match=words) as caught:
            read(path)
        messages.add(str(caught.value))
    assert len(messages) == 1 and messages.pop().startswith(str(path))


def test_a_repair_changes_only_its_own_field(saved):
    text = changed(changed(SOUND, DRY, "1", slice(10, 11)), DRY, "4", slice(13, 14))
    weather = read_for_engine(saved(changed(text, DRY, "99.9", slice(11, 13))))
    expected = changed(changed(text, DRY, "2", NOON), DRY, "3", slice(12, 13))
    assert weather.for_engine.decode().splitlines()[8:] == expected.splitlines()[8:]
    assert "with the repairs" in said(weather.notes[-1])


def test_a_changed_file_is_checked_again(saved):
    assert passes_untouched(saved(SOUND))
    assert read_for_engine(saved(delayed(SOUND, 2))).notes


def test_the_monthly_method_needs_one_whole_year(saved):
    with pytest.raises(InputError, match=r":8769: hour 1 of 1 Jan is given again\. Use a file with one year"):
        read_weather(saved(invented(years=(2001, 2002))))
