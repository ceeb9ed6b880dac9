"""What the results of all commands share, and the one way in which a result becomes JSON."""

from collections.abc import Iterable
from dataclasses import Field, dataclass, fields, is_dataclass
from functools import cache
from pathlib import PurePath
from typing import Any, Generic, Self, TypeVar, cast

from bem_airgap.notes import Note, Severity
from bem_airgap.report.wording import word
from bem_airgap.report.wording.templates import units_of

_Details = TypeVar("_Details")
PYTHON_ONLY = {"json": False}  # the metadata of a field that JSON does not have


@dataclass(frozen=True)
class CodedNote:
    """A warning or an assumption, for programs.

    Attributes:
        code: never changes, whereas the text may.
        values: in SI units. One that is a clause of the text has its own code, values and units.
        units: of the values that have one.
        scope: the part of the result that it is about, as a clause.
    """

    code: str
    severity: Severity
    text: str
    values: dict[str, Any]
    units: dict[str, str]
    file: str | None
    line: int | None
    scope: dict[str, Any] | None

    @classmethod
    def of(cls, note: Note) -> "CodedNote":
        clause, (file, line) = _plain(note), note.where or (None, None)
        return cls(
            severity=note.severity, text=word(note), file=file, line=line, scope=_plain(note.scope), **clause
        )


def _plain(value: Any) -> Any:
    if isinstance(value, Note):
        values = {name: _plain(each) for name, each in value.values}
        return {"code": value.code, "values": values, "units": dict(units_of(value.code))}
    return list(map(_plain, value)) if isinstance(value, tuple) else value


def coded(notes: Iterable[Note]) -> list[CodedNote]:
    """Notes that read alike are given once."""
    return list({word(note): CodedNote.of(note) for note in dict.fromkeys(notes)}.values())


def texts(notes: Iterable[CodedNote], severity: Severity) -> list[str]:
    return [note.text for note in notes if note.severity == severity]


def noted(notes: Iterable[Note]) -> dict[str, Any]:
    """The fields of a `Result`."""
    each = coded(notes)
    return {"warnings": texts(each, "warning"), "assumptions": texts(each, "assumption"), "notes": each}


@dataclass(frozen=True, kw_only=True)
class Result:
    """What a reader must be told of a result.

    Attributes:
        warnings: what needs the reader's judgement.
        assumptions: the defaults and rules behind the numbers.
        notes: both of those, with codes and values.
    """

    warnings: list[str]
    assumptions: list[str]
    notes: list[CodedNote]


class Detailed(Generic[_Details]):
    """A result that keeps what it was made from, for pages and diffs. That is no part of the API."""

    details: _Details

    def keeping(self, details: _Details) -> Self:
        vars(self)["details"] = details
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "details"}


@cache
def _json_fields(kind: type) -> list[Field[Any]]:
    shown = (each for each in fields(kind) if each.metadata != PYTHON_ONLY)
    return sorted(shown, key=lambda each: bool(each.kw_only))


def as_json(value: Any) -> Any:
    """A result as plain data. A field that has a default is left out where it is None."""
    if isinstance(value, float):  # as most are
        return value
    if is_dataclass(value):
        pairs = ((each, getattr(value, each.name)) for each in _json_fields(cast(type, type(value))))
        return {
            each.name: as_json(held) for each, held in pairs if held is not None or each.default is not None
        }
    if isinstance(value, list | tuple):
        return list(map(as_json, value))
    if isinstance(value, dict):
        return {key: as_json(each) for key, each in value.items()}
    return str(value) if isinstance(value, PurePath) else value
