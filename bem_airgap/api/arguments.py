"""A caller's arguments, as the calculations take them. A keyword means the same in every function."""

import os
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any

from bem_airgap import units
from bem_airgap.errors import InputError, option
from bem_airgap.spec.emissivities import emissivity

Amount = (
    float | str
)  # a number in SI units, or text as the command line takes it: "25 mm", "68 °F", "aged_foil"


def _pair(first: Callable[[Any], float], second: Callable[[Any], float]) -> Callable[[Any], object]:
    def parse(values: Any) -> tuple[float, float]:
        if not isinstance(values, list | tuple) or len(values) != 2:
            raise InputError(f"two values are needed, not {values!r}.")
        return first(values[0]), second(values[1])

    return parse


def _path(value: object) -> Path:
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"a path is needed, not {type(value).__name__}.")
    return Path(value)


def _period(value: object) -> str | list[int]:
    if isinstance(value, str):
        return value
    if not isinstance(value, Collection) or any(each not in range(1, 13) for each in value):
        raise InputError(f'a period like "Oct-Apr" or months from 1 to 12 are needed, not {value!r}.')
    return list(map(int, value))


_KEYWORDS: dict[Callable[[Any], object], str] = {
    units.length: "thickness length width max_thickness",
    units.temperature: "t_mean inside outside base_temperature heating_setpoint cooling_setpoint",
    units.temperature_difference: "delta_t",
    emissivity: "end_emissivity sheet sheet_emissivity foil_emissivity",
    _pair(emissivity, emissivity): "emissivity",
    _pair(units.length, units.number): "cover frame",
    _period: "heating_period",
    _path: "output plot energyplus factors",
    units.number: "emittance tilt refinement timeout target_u r_inside r_outside energy_price "
    "u_before air_change "
    "internal_gains window_u window_g frame_fraction shading_factor soil_conductivity heating_efficiency "
    "cooling_efficiency fuel_energy heating_co2 cooling_co2 electricity_co2",
}
_PARSERS = {keyword: parser for parser, keywords in _KEYWORDS.items() for keyword in keywords.split()}


def in_si(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Those that are not None, with amounts as SI numbers and files as paths."""
    given = {name: value for name, value in arguments.items() if value is not None}
    for name in [name for name in given if name in _PARSERS]:
        try:
            given[name] = _PARSERS[name](given[name])
        except InputError as error:
            raise InputError(error.cause, fix=f"Check {option(name)}.") from None
    if given.get("timeout", 1) <= 0:
        raise InputError(fix="{--timeout} takes a number of seconds above 0.")
    return given
