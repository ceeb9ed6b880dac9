"""Filling a note's template. After a value's name, a template can say:

{r:.2f m²K/W}     a number with its unit; a pair of numbers reads "1.0 to 2.0"
{t:g ~°C}         a number whose unit the sentence gives further on
{n:s}             the plural s
{names:q5}        a list, quoted if q, cut short after a number; also `and`, and `surfaces`
{x:?yes|no}       one template or the other, as the value is set or not
{x:=a:one|b:two}  the template for a value
{key:option}      the option of this keyword, as `{--weather}` is that of a fixed one
{key:words}       with spaces for underscores; `capital` also starts with a capital
{fix:template}    a value that is itself a template
"""

import functools
import re
from collections.abc import Iterator, Mapping
from string import Formatter
from typing import Any, NamedTuple

from bem_airgap.errors import Spelling, option
from bem_airgap.notes import Note
from bem_airgap.report.units import UNIT_SYSTEMS
from bem_airgap.report.wording import (
    airspaces,
    balance,
    checks,
    conversion,
    design,
    dynamic,
    engine,
    model,
    monthly,
    physics,
    weather,
)

_TOPICS = (airspaces, balance, checks, conversion, design, dynamic, engine, model, monthly, physics, weather)
TEMPLATES = {code: template for topic in _TOPICS for code, template in topic.TEMPLATES.items()}

# A unit in a template that is not the value's own, with that unit and the factor from it.
_SCALED = {"mm": ("m", 1000), "%": ("", 100), "g/m²": ("kg/m²", 1000), "W/m²K": ("W/(m²·K)", 1)}
# An inch-pound reader gets these too. The SI values stay, since they are what the model and the spec hold.
_ALSO_IP = {"m²K/W": "resistance", "W/m²K": "u_value", "W/(m²·K)": "u_value", "W/(m·K)": "conductivity"}
_ALSO_IP |= {"mm": "thickness", "m²": "area", "°C": "temperature", "K": "temperature_difference"}
_ALSO_IP |= {"kWh": "energy", "W/K": "conductance"}
_WITH_UNIT = re.compile(r"\{(\w+):[+.](?:[\w.]|\{\w+\})* ~?([^{}]+)\}|\{(\w+):,?[.\d]*[gf] ~?([^{}]+)\}")


class Reader(NamedTuple):
    spell: Spelling
    units: str


@functools.lru_cache(maxsize=1024)
def sentence(note: Note, reader: Reader) -> str:
    # A run's folder may be from a later release, with codes that this one does not know.
    template = TEMPLATES.get(note.code)
    text = (
        f"{note.code}: {dict(note.values)}"
        if template is None
        else _fill(template, dict(note.values), reader)
    )
    place = f"{note.where}: " if note.where else ""
    return place + (sentence(note.scope, reader) if note.scope else "") + text


@functools.cache
def units_of(code: str) -> dict[str, str]:
    """The SI unit of each value of a code that has one."""
    found = ((a or b, unit or other) for a, unit, b, other in _WITH_UNIT.findall(TEMPLATES.get(code, "")))
    return {name: si for name, unit in found if (si := _SCALED.get(unit, (unit,))[0])}


def _fill(template: str, values: Mapping[str, Any], reader: Reader) -> str:
    return "".join(_pieces(template, values, reader))


def _pieces(template: str, values: Mapping[str, Any], reader: Reader) -> Iterator[str]:
    for text, name, spec, _ in Formatter().parse(template):
        yield text
        if not name:
            continue
        if name.startswith("--"):
            yield reader.spell(name)
        elif spec and spec[0] == "?":
            yield _fill([*_choices(spec), ""][0 if values[name] else 1], values, reader)
        elif spec and spec[0] == "=":
            yield _fill(dict(choice.split(":", 1) for choice in _choices(spec))[values[name]], values, reader)
        else:
            yield _value(values[name], _fill(spec or "", values, reader), reader)


def _choices(spec: str) -> list[str]:
    """The parts between the bars that no inner field holds."""
    choices = [""]
    for part in spec[1:].split("|"):
        choices[-1] += part
        if choices[-1].count("{") == choices[-1].count("}"):
            choices.append("")
        else:
            choices[-1] += "|"
    return choices[:-1]


def _value(value: Any, spec: str, reader: Reader) -> str:
    if isinstance(value, Note):
        return sentence(value, reader)
    items = value if isinstance(value, tuple) else (value,)
    if spec in ("option", "template"):
        return " and ".join(_fill(option(each) if spec == "option" else each, {}, reader) for each in items)
    if spec in ("words", "capital"):
        return str(value).replace("_", " ") if spec == "words" else str(value).capitalize()
    if spec == "s":
        return "" if value == 1 else "s"
    if spec == "surfaces":
        others = len(items) - 1
        return f'"{min(items)}"' + (
            f" and {others} more surface{_value(others, 's', reader)}" if others else ""
        )
    if listing := re.fullmatch(r"(q?)(\d*)(and)?", spec):
        texts = [sentence(each, reader) if isinstance(each, Note) else str(each) for each in items]
        texts = [f'"{each}"' if listing[1] else each for each in dict.fromkeys(texts)]
        most = int(listing[2] or len(texts))
        joint = " and " if listing[3] else " " if items and isinstance(items[0], Note) else ", "
        return joint.join(texts[:most]) + (f" and {len(texts) - most} more" if len(texts) > most else "")
    digits, _, unit = spec.partition(" ")
    text = " to ".join(dict.fromkeys(format(each * _SCALED.get(unit, ("", 1))[1], digits) for each in items))
    said_later, unit = unit.startswith("~"), unit.removeprefix("~")
    is_converted = reader.units != "si" and unit in _ALSO_IP
    if is_converted or not said_later:
        text += unit if unit in ("", "°") else f" {unit}"
    if is_converted:
        other = getattr(UNIT_SYSTEMS[reader.units], _ALSO_IP[unit])
        text += f" ({' to '.join(dict.fromkeys(map(other, items)))} {other.label})"
    return text
