"""The air on both sides of a wall, from what a user and a weather file say of it."""

from collections.abc import Sequence
from typing import NamedTuple

from bem_airgap.physics.air import Humidity
from bem_airgap.physics.moisture import Air, indoor_air

INSIDE_HUMIDITY, OUTSIDE_HUMIDITY, HUMIDITY_CLASS = 0.5, 0.8, 3  # our assumptions


class Airs(NamedTuple):
    """(outside, inside): one steady pair, or twelve from January. `notes` say where they come from."""

    pairs: tuple[tuple[Air, Air], ...]
    notes: tuple[str, ...]

    @property
    def monthly(self) -> bool:
        return len(self.pairs) > 1


def steady_airs(inside: float, outside: float, humidity: Humidity) -> Airs:
    """Air at two design temperatures, in °C."""
    notes: list[str] = []
    outdoors = Air(outside, _outside_humidity(humidity, notes))
    if humidity.humidity_class:
        indoors = indoor_air(outdoors, inside, humidity.humidity_class)
        notes.append(f"The indoor humidity is that of ISO 13788's class {humidity.humidity_class}.")
    elif humidity.inside is None:
        indoors = Air(inside, INSIDE_HUMIDITY)
        notes.append(f"The indoor humidity is assumed to be {_percent(INSIDE_HUMIDITY)} (inside_humidity).")
    else:
        indoors = Air(inside, humidity.inside)
    return Airs(((outdoors, indoors),), tuple(notes))


def monthly_airs(
    inside: float, temperatures: Sequence[float], humidities: Sequence[float] | None, humidity: Humidity
) -> Airs:
    """A year of monthly means round a room that is heated to `inside`."""
    notes: list[str] = []
    if humidities is None:
        humidities = [_outside_humidity(humidity, notes)] * len(temperatures)
        notes.insert(0, "The weather file has no humidity, so one value serves every month.")
    elif humidity.outside is not None:
        notes.append("The outdoor humidity is the weather file's, so outside_humidity is not used.")
    outdoors = list(map(Air, temperatures, humidities))
    if humidity.inside is not None:
        indoors = [Air(inside, humidity.inside)] * len(outdoors)
        notes.append(f"The room is held at {inside:g} °C and {_percent(humidity.inside)} all year.")
    else:
        chosen = humidity.humidity_class or HUMIDITY_CLASS
        # The classes describe rooms without air conditioning, which are no cooler than the outside.
        indoors = [indoor_air(air, max(inside, air.temperature), chosen) for air in outdoors]
        verb = "is" if humidity.humidity_class else "is assumed to be"
        notes.append(
            f"The indoor humidity {verb} that of ISO 13788's class {chosen} (humidity_class), in a room "
            f"that is heated to {inside:g} °C and not cooled."
        )
    return Airs(tuple(zip(outdoors, indoors, strict=True)), tuple(notes))


def _outside_humidity(humidity: Humidity, notes: list[str]) -> float:
    if humidity.outside is not None:
        return humidity.outside
    notes.append(f"The outdoor humidity is assumed to be {_percent(OUTSIDE_HUMIDITY)} (outside_humidity).")
    return OUTSIDE_HUMIDITY


def _percent(share: float) -> str:
    return f"{100 * share:g} %"
