"""What every kind of model file offers: objects to read, and edits that keep all other bytes."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from bem_airgap.errors import InputError, Location
from bem_airgap.model.idf.fitting import layout_holding
from bem_airgap.model.idf.layouts import (
    ASSUMED,
    NEWEST,
    OLDEST,
    FieldLayout,
    Version,
    dotted,
    kinds_starting,
    layout_in,
    layouts,
)
from bem_airgap.notes import Note, warning

_AUTOMATIC = ("", "autocalculate", "autosize")


@dataclass(eq=False)
class Record:
    """One EnergyPlus object. `values` are its fields as text, in IDF order, and `fields` name them."""

    kind: str
    values: list[str]
    fields: tuple[str, ...]
    document: "Document" = field(repr=False)
    position: int  # where the document finds it again

    def __post_init__(self) -> None:
        self.name = self.values[0] if self.values else ""
        self.key = self.name.upper()  # the name as EnergyPlus compares it

    @property
    def where(self) -> Location:
        return self.document.locate(self)

    @property
    def extension(self) -> list[str]:
        """The repeating fields after the named ones: vertices, list members, program lines."""
        return self.values[len(self.fields) :]

    def get(self, field_name: str) -> str:
        """A field by its epJSON name. Empty if it is blank, or if the class has no such field."""
        try:
            return self.values[self.fields.index(field_name)]
        except (ValueError, IndexError):
            return ""

    def optional_number(self, field_name: str) -> float | None:
        """A numeric field, or None where it is left for EnergyPlus to fill in."""
        text = self.get(field_name)
        return None if text.lower() in _AUTOMATIC else self.to_number(text, field_name)

    def number(self, field_name: str, default: float | None = None) -> float:
        """A numeric field. Without a default, a blank one is an error."""
        value = self.optional_number(field_name)
        if value is not None:
            return value
        if default is None:
            raise self.error(f"has no {field_name.replace('_', ' ')}. Fill it in.")
        return default

    def to_number(self, text: str, field_name: str) -> float:
        try:
            value = float(text.lower().replace("d", "e"))  # Fortran's 1.5D-2 is legal in an IDF
        except ValueError:
            value = math.nan
        if text.startswith("="):
            raise self.error(
                f'has the Parametric value "{text[:60]}" as its {field_name.replace("_", " ")}. Run '
                "EnergyPlus's ParametricPreprocessor on the file, and use the models that it writes."
            )
        if not abs(value) < 1e30:
            raise self.error(
                f'has "{text[:60]}" as its {field_name.replace("_", " ")}, which is not a usable number. '
                "Look for a missing or an extra comma."
            )
        return value

    def error(self, message: str) -> InputError:
        if (version := self.document.version) and version < OLDEST:
            message += (
                f" The model is for EnergyPlus {dotted(version)}, whose fields may be misread: update it to "
                f"{dotted(OLDEST)} or later with IDFVersionUpdater."
            )
        return InputError(f'{self.kind} "{self.name[:120]}" {message}', self.where)


class NewObject(NamedTuple):
    """An object to add. `comments` are plain sentences, for formats that can hold them."""

    kind: str
    values: Sequence[str]
    comments: Sequence[str] = ()
    fields: Sequence[str] = ()  # those of the record that it copies; otherwise the newest version's

    @classmethod
    def of(cls, kind: str, comments: Sequence[str] = (), **named: str | float) -> "NewObject":
        """Build an object from fields given by their epJSON names."""
        fields = layouts()[kind].fields
        used = fields[: max(map(fields.index, named)) + 1]
        return cls(kind, [field_text(named.get(name, "")) for name in used], comments)

    def laid_out(self, version: Version) -> tuple[FieldLayout, list[str]]:
        """The layout in which a model of this version holds the object, and its values in that order."""
        fields = self.fields or layouts()[self.kind].fields
        named, repeating = dict(zip(fields, self.values, strict=False)), self.values[len(fields) :]
        layout = layout_holding(self.kind, self.fields or [name for name in named if named[name]], version)
        count = max((at + 1 for at, name in enumerate(layout.fields) if name in named), default=0)
        return layout, [
            *(named.get(name, "") for name in layout.fields[: None if repeating else count]),
            *repeating,
        ]


def field_text(value: str | float) -> str:
    return value if isinstance(value, str) else f"{value:.6g}"


@dataclass
class FieldEdits:
    """Changes to one object, by index into its `values`. Insertions go before their index."""

    changed: dict[int, str] = field(default_factory=dict)
    inserted: dict[int, list[str]] = field(default_factory=dict)
    removed: set[int] = field(default_factory=set)

    def applied_to(self, values: Sequence[str]) -> list[str]:
        result = []
        for index in range(max([len(values) - 1, *self.changed]) + 1):
            result += self.inserted.get(index, [])
            if index not in self.removed:
                result.append(self.changed.get(index, values[index] if index < len(values) else ""))
        return result + self.inserted.get(len(values), [])


@dataclass
class Edits:
    """Changes to a document."""

    objects: dict[Record, FieldEdits] = field(default_factory=dict)
    removed: list[Record] = field(default_factory=list)
    added: list[NewObject] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.objects or self.removed or self.added)

    def of(self, record: Record) -> FieldEdits:
        return self.objects.setdefault(record, FieldEdits())

    def set(self, record: Record, field_name: str, text: str) -> None:
        if record.get(field_name) != text:
            self.of(record).changed[record.fields.index(field_name)] = text


class Document(ABC):
    """A model file. It never changes: `apply` gives a new one."""

    def __init__(self, name: str, data: bytes, folder: Path | None = None) -> None:
        self.name, self.data = name, data
        self.folder = folder or Path(name).parent  # where the files that it names are
        self.encoding_notes: list[Note] = []
        self._records: dict[str, list[Record]] = {}

    def objects(self, *kinds: str) -> list[Record]:
        """The objects of these classes, which may be of any version of EnergyPlus."""
        for kind in kinds:
            if kind not in self._records:
                self._records[kind] = self._decode(kind)
        return [record for kind in kinds for record in self._records[kind]]

    def family(self, prefix: str) -> list[Record]:
        """The objects of every class in common use (see `layouts`) whose name starts with `prefix`."""
        return self.objects(*kinds_starting(prefix))

    def at(self, line: int) -> Location:
        return Location(self.name, line)

    def first(self, kind: str) -> Record | None:
        return next(iter(self.objects(kind)), None)

    def named(self, name: str, *kinds: str) -> Record | None:
        """The object of this name, in any letter case, in one of these classes."""
        return next((record for record in self.objects(*kinds) if record.key == name.upper()), None)

    @cached_property
    def version(self) -> tuple[int, int] | None:
        """Major and minor version, or None where the model does not say."""
        record = self.first("Version")
        match = re.match(r"(\d{1,3})(?:\.(\d{1,3}))?", record.name) if record else None
        return (int(match[1]), int(match[2] or 0)) if match else None

    @property
    def layout_version(self) -> Version:
        """The version whose layouts are tried first, and in which objects are written."""
        return self.version or ASSUMED

    @cached_property
    def version_notes(self) -> list[Note]:
        stated, version = self.first("Version"), self.version
        if stated is None or version is None:
            return []
        if version > NEWEST:
            return [warning("version-too-new", stated.where, version=stated.name, newest=dotted(NEWEST))]
        if version < OLDEST:
            return [warning("version-too-old", stated.where, version=stated.name, oldest=dotted(OLDEST))]
        return self._stray_notes(version)

    def _stray_notes(self, version: Version) -> list[Note]:
        """Only an IDF gives its fields by position."""
        return []

    @property
    def notes(self) -> list[Note]:
        """What every command that reads the model has to say about it."""
        return self.encoding_notes + self.version_notes

    def supports(self, kind: str, field_name: str | None = None) -> bool:
        """Whether the model's version of EnergyPlus has this class, or this field of it by today's name."""
        layout = layout_in(kind, self.layout_version)
        return layout is not None and (field_name is None or field_name in layout.fields)

    @property
    def macros(self) -> list[tuple[int, str]]:
        """EP-Macro directives, with their line numbers."""
        return []

    @property
    def is_partial(self) -> bool:
        """Whether EP-Macro may bring in the rest of the model from other files."""
        return bool(self.macros) or self.name.lower().endswith(".imf")

    def is_conditional(self, record: Record) -> bool:
        """Whether an EP-Macro condition decides if the object exists."""
        return False

    @property
    @abstractmethod
    def kinds(self) -> frozenset[str]:
        """Every class that the model uses, known or not, in lower case."""

    @abstractmethod
    def names(self, prefix: str) -> set[str]:
        """The names, in upper case, in every class that starts with `prefix`, known or not."""

    @property
    @abstractmethod
    def text(self) -> str:
        """The file as text, for display."""

    @abstractmethod
    def _decode(self, kind: str) -> list[Record]: ...

    @abstractmethod
    def locate(self, record: Record) -> Location: ...

    @abstractmethod
    def comments(self, record: Record) -> list[tuple[int, str]]:
        """The comments just above an object and on its name's line, without the `!`.

        Each comes with its line, counted from the object's own.
        """

    @abstractmethod
    def edited(self, edits: Edits) -> bytes:
        """The file with these edits. Undoing them gives back the same bytes."""

    def apply(self, edits: Edits) -> "Document":
        return type(self)(self.name, self.edited(edits), self.folder) if edits else self


def splice(text: str, patches: list[tuple[int, int, str]]) -> str:
    """Replace spans that do not overlap. Insertions at one place keep their order."""
    return "".join(text[kept] + replacement for kept, replacement in _pieces(patches))


def splice_bytes(data: bytes, patches: list[tuple[int, int, str]]) -> bytes:
    """`splice` with one letter for each byte. It copies a large file only once."""
    view = memoryview(data)
    return b"".join(part for kept, new in _pieces(patches) for part in (view[kept], new.encode("latin-1")))


def _pieces(patches: list[tuple[int, int, str]]) -> Iterator[tuple[slice, str]]:
    """Each stretch that is kept, with the text that follows it."""
    done = 0
    for start, end, replacement in sorted(patches, key=lambda patch: patch[:2]):
        yield slice(done, start), replacement
        done = max(done, end)
    yield slice(done, None), ""
