"""Which field stands where in an object, in each version of EnergyPlus.

calibration/field_names.py writes the table, one class a line: its newest layout, then its layout from each
version in which that changed, and, if its fields have moved, what each of them takes. An older layout names a
field by its index in the newest (`0-3 5`), adds its own name where that differs (`1=zone_name`), and spells
out a field that is gone.
"""

import functools
import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

FIELD_NAMES = Path(__file__).with_name("field_names.json")
Version = tuple[int, int]
OLDEST, FIRST_EPJSON, NEWEST = (7, 2), (8, 9), (26, 2)
ASSUMED = (25, 2)  # for a model that states no version: that of the `sim` extra's engine
COMMON, MOVED = "common classes", "classes with moved fields"
NUMBER, REQUIRED = "0", "!"  # among what a field takes: any number, and that it is never blank
OLD_INTERNAL_SOURCE = "Construction:InternalSource"
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
_TEXT_FIELD = re.compile(
    r"(?:^|_)name(?:_\d+)?$|_object$|^outside_layer$|^layer_\d+$|^key_value$|_line$|_identifier$"
)


class FieldLayout(NamedTuple):
    """A class's fields by today's epJSON names, and the group of fields that repeats after them.

    `keys` are the version's own names for `fields`. Where it numbers what later repeats, `numbered` has
    those keys (`temperature_1`), and there is no `group`.
    """

    fields: tuple[str, ...]
    extension: str = ""
    group: tuple[str, ...] = ()
    keys: tuple[str, ...] = ()
    numbered: tuple[str, ...] = ()


@functools.cache
def _table() -> str:
    return FIELD_NAMES.read_bytes().decode("ascii")


@functools.cache
def _row(kind: str) -> Any:
    """One line of the table. Decoding only the lines that are asked for keeps start-up short."""
    label = f'\n"{kind}": '
    if (start := _table().find(label)) < 0:
        raise KeyError(kind)
    return json.JSONDecoder().raw_decode(_table(), start + len(label))[0]


@functools.cache
def _newest(kind: str) -> FieldLayout:
    fields, extension, group = [*_row(kind)[0], "", ""][:3]
    return FieldLayout(tuple(fields.split()), extension, tuple(group.split()), tuple(fields.split()))


class _Layouts(Mapping[str, FieldLayout]):
    def __getitem__(self, kind: str) -> FieldLayout:
        return _newest(kind)

    def __iter__(self) -> Iterator[str]:
        return iter([*_row(COMMON), OLD_INTERNAL_SOURCE])

    def __len__(self) -> int:
        return len(_row(COMMON)) + 1


def layouts() -> Mapping[str, FieldLayout]:
    """The newest layout of any class of any version. Iterating gives only the classes in common use here."""
    return _Layouts()


def _unpacked(newest: FieldLayout, row: list[str]) -> FieldLayout:
    words, extension, group = [*row, "", ""][:3]
    fields, keys, living = list[str](), list[str](), 0
    for word in words.split():
        if span := re.fullmatch(r"(\d+)(?:-(\d+))?(?:=(.*))?", word):
            names = newest.fields[int(span[1]) : int(span[2] or span[1]) + 1]
            fields += names
            keys += [span[3]] if span[3] else names
            living = len(fields)
        else:
            fields.append(word)
            keys.append(word)
    end = living if newest.group and not group else len(fields)
    return FieldLayout(
        tuple(fields[:end]), extension, tuple(group.split()), tuple(keys[:end]), tuple(keys[end:])
    )


@functools.cache
def _history(kind: str) -> dict[Version, FieldLayout | None]:
    """By the version in which each layout came. None where the class went."""
    changes = ((since.split("."), row) for since, row in _row(kind)[1].items())
    return {
        (int(major), int(minor)): row and _unpacked(_newest(kind), row) for (major, minor), row in changes
    }


def layout_in(kind: str, version: Version) -> FieldLayout | None:
    """None if that version has no such class. A version beyond those known is taken for the nearest."""
    so_far = [layout for since, layout in _history(kind).items() if since <= max(version, OLDEST)]
    return so_far[-1] if so_far else None


@functools.cache
def nearest_layouts(kind: str, version: Version) -> tuple[FieldLayout, ...]:
    """Every layout of a class: that of the version, then the later ones, and then the earlier ones."""
    history = _history(kind)
    if version < min(history):  # the class shows that the version is wrong, so that tells nothing
        version = max(ASSUMED, min(history))
    later = [history[since] for since in history if since > version]
    earlier = [history[since] for since in reversed(history) if since <= version]
    return tuple(dict.fromkeys(filter(None, [layout_in(kind, version), *later, *earlier])))


def moved_kinds() -> list[str]:
    """The classes in common use that a wrong version would have misread."""
    return list(_row(MOVED))


@functools.cache
def choices_of(kind: str) -> dict[str, frozenset[str]]:
    """For one of `moved_kinds`, what each field takes, in lower case. One that takes any text is left out."""
    signs: dict[str, str] = [*_row(kind), {}][2]
    return {name: frozenset(choices.split(",")) for name, choices in signs.items()}


def is_class(name: str) -> bool:
    """Whether a version from 8.9 on has this class, in any letter case."""
    return re.search(f'\\n"{re.escape(name)}": \\[\\[', _table(), re.IGNORECASE) is not None


@functools.cache
def kinds_starting(prefix: str) -> tuple[str, ...]:
    return tuple(kind for kind in layouts() if kind.startswith(prefix))


def dotted(version: Version) -> str:
    return f"{version[0]}.{version[1]}"


def is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True


def typed_value(field_name: str, text: str) -> str | float:
    """A field as epJSON and eppy hold it: a number where it is one, unless the field is a name."""
    if _TEXT_FIELD.search(field_name) or not _NUMBER.fullmatch(text):
        return text
    return int(text) if text.lstrip("+-").isdigit() else float(text)
