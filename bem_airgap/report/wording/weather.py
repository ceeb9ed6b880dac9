"""The notes on a weather file."""

TEMPLATES = {
    "leap-day": "29 February is left out.",
    "weather-no-leap-day": "its heading speaks of a leap year, but it has no 29 February. It is taken as a "
    "common year.",
    "weather-interpolated": "the {quantity} is missing in {hours} h, which are interpolated.",
    "weather-missing-at-night": "the {quantity} is missing in {hours:,d} h of night, and is taken as 0.",
    "weather-out-of-range": "the {quantity} is slightly out of range in {hours:,d} h, first with {value:g}, "
    "and is taken as {used:g}.",
    "weather-impossible": "the {quantity} is impossible in {hours:,d} h, first with {value:g}, and is taken "
    "as missing.",
    "weather-missing": "the {quantity} is missing in {hours:,d} h, in gaps too long to fill. EnergyPlus "
    "repeats the last value or uses a default{monthly:?, and the other calculations leave the column out}. "
    "Fill them in, or use another file.",
    "weather-sky-missing": "the infrared radiation from the sky and the {quantity} are both missing in "
    "{hours:,d} h. EnergyPlus then works out the heat lost to the sky from the last cover, or from half "
    "cover. Fill in either, or use another file.",
    "weather-converted": "the {quantity} is given in {unit}, which is not an EPW file's unit. It is "
    "converted.",
    "weather-constant": "the {quantity} stays at {value:g} for {hours:,d} h from here. Unless this is "
    "weather for a test, a gap was filled with one value: use another file.",
    "weather-spike": "the dry-bulb temperature jumps by {jump:.0f K} for one hour and returns. It does so "
    "{hours:,d} time{hours:s}, and is used as it is. Look for a lost sign or a typing error.",
    "weather-air-at-odds": "the dry-bulb temperature, the dew point and the humidity do not describe one air "
    "in {hours:,d} h. Look for swapped columns or lost minus signs. If only the dry bulb was edited, it is "
    "used as it is.",
    "weather-infrared": "the infrared radiation from the sky is {emissivity:.0f %} of a black body's at the "
    "air's temperature, where real skies have about 70 to 95 %. Check that it is in Wh/m².",
    "weather-month-apart": "{month} has a mean of {mean:.1f °C}, far from the months on both sides. Check "
    "that it is in °C and has its signs.",
    "weather-no-direct": "there is no direct radiation in {hours:,d} h of daylight in a row, so the solar "
    "gains are too low. Fill it in: the global radiation is not used.",
    "weather-wind": "the mean wind speed is {speed:.1f m/s}, which few places but summits have. Check that "
    "it is not in km/h, mph or knots.",
    "weather-pressure": "the mean air pressure is {pressure:,.0f Pa}, but about {expected:,.0f Pa} is usual "
    "at the elevation of {elevation:g m}. Check that it is the station's pressure and not that at sea "
    "level, and that the elevation is in metres.",
    "weather-location-split": "LOCATION has a number too many, as a decimal comma leaves it. It is read as "
    "latitude {latitude:g}, longitude {longitude:g}, time zone {time_zone:g} and elevation {elevation:g m}. "
    "Correct the line if that is wrong.",
    "weather-ends-early": "DATA PERIODS names days that the file has no rows for, so it may be cut off. Only "
    "{period} can be simulated.",
    "weather-sun-out-of-step": "the sun is out of step with the radiation, which comes about {hours:g h} too "
    "{late:?late|early}{months:? in {months}}. Solar gains, and cooling most of all, will be wrong. Check "
    "the time zone ({time_zone:g}) and the longitude ({longitude:g}; west is negative) in LOCATION, and "
    "that the rows are in local standard time, not in UTC or summer time.",
    "weather-latitude": "the sun is out of step with the radiation, whose days are as long as at a latitude "
    "of about {fitting:.0f °}. Solar gains will be wrong. Check the latitude ({latitude:g}; south is "
    "negative) in LOCATION.",
    "weather-clock": "the time zone ({time_zone:g}) is {hours:.1f h} from the sun's time at this longitude, "
    "so a model's schedules run at the wrong time of day. Check that the file is in local standard time, "
    "not in UTC.",
    "weather-no-sun": "there is no direct or diffuse radiation in {hours:,d} h of daylight in a row, so "
    "there are no solar gains. Unless this is weather for a test, fill in both: the global radiation is "
    "not used.",
    "weather-sun-at-night": "there is strong radiation in {hours:,d} h of night. Look for another mark than "
    "9999 for a missing value.",
    "weather-sun-amount": "the radiation{months:? in {months}} is {share:.0f %} of that above the air, where "
    "real climates have about 30 to 75 %. Check that it is in Wh/m².",
    "weather-sun-parts": "the direct and diffuse radiation, which are used, add up to {share:.0f %} of the "
    "file's global radiation{months:? in {months}}. Check that no column is empty or swapped, and that the "
    "direct radiation is normal to the sun.",
    "weather-sun-too-strong": "the radiation is stronger than that above the air in {hours:,d} h. Look for "
    "another mark than 9999 for a missing value, or for another unit than Wh/m².",
    "weather-copy": "EnergyPlus was given a copy in the plain EPW form that it needs, with "
    "{repaired:?the repairs that the warnings name|the same hourly values}.",
    "table-no-sun": "the sun on the horizontal is 0 in every month. Fill it in, unless no sun is meant.",
    "column-unused": 'the column "{column}" is not used.{hint}',
    "row-unused": "this row follows the twelve months and is not used.",
}
