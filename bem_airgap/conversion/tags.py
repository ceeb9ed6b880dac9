"""The names of written objects. They hold all that is needed to undo a conversion.

A written name is the name that it stands in for, plus a tag:

    Gap (bem-airgap wall 3f2a1c)          a material in place of "Gap"; the digits check its values
    VIP lining (bem-airgap+ wall 9b04e7)  a material that was added to its construction
    Ext Wall (bem-airgap roof)            a copy of the construction "Ext Wall"
    Roof (bem-airgap+ inside heat)        a schedule of the heat that `--dynamic` adds at a face of "Roof"

Names survive editors that drop comments, and are the same in IDF, epJSON and eppy.
"""

import re
import zlib
from collections.abc import Iterable, Sequence
from typing import NamedTuple

MAX_NAME = 100  # older versions of EnergyPlus cut names here
SOURCE_TERM = "SurfaceProperty:HeatBalanceSourceTerm"
SOURCE_FACES = {face: f"{face}_face_heat_source_term_schedule_name" for face in ("inside", "outside")}
AIRSPACE_PREFIX = "Airspace Resistance "  # of the output variable of a driven surface
FAR_SIDE = "iz-"  # before a surface's name, for the side that EnergyPlus makes up in the zone behind it
# The key is a regular expression for the schedules that `added_heat` names.
ADDED_HEAT_REQUEST = (".*bem-airgap. inside heat.", "Schedule Value", "Monthly")

_TAG = re.compile(r"(?P<stem>.*) \(bem-airgap(?P<added>\+?) (?P<label>[a-z0-9 ]+)\)", re.IGNORECASE)
_SHORTENED = re.compile(r".*~([0-9a-f]{6})", re.IGNORECASE)


class Tag(NamedTuple):
    stem: str
    added: bool
    label: str

    @property
    def checksum(self) -> str:
        """That of a material's values when it was written."""
        return self.label[-6:].lower()

    def original(self, names: Iterable[str]) -> str:
        """The name that was tagged. One that had to be shortened is looked up in `names`."""
        if shortened := _SHORTENED.fullmatch(self.stem):
            return next((name for name in names if _digits(name) == shortened[1].lower()), self.stem)
        return self.stem


def tagged(stem: str, label: str, added: bool = False) -> str:
    tag = f" (bem-airgap{'+' if added else ''} {label})"
    if len((stem + tag).encode(errors="replace")) > MAX_NAME:
        room = MAX_NAME - len(tag) - 7
        stem = f"{stem.encode(errors='replace')[:room].decode(errors='ignore')}~{_digits(stem)}"
    return stem + tag


def added_heat(surface: str, face: str = "inside") -> str:
    """The schedule of the W/m² that the `source` back end adds at the "inside" or the "outside" face."""
    return tagged(surface, f"{face} heat", added=True)


def read_tag(name: str) -> Tag | None:
    match = _TAG.fullmatch(name) if name.endswith(")") else None
    return Tag(match["stem"], bool(match["added"]), match["label"]) if match else None


def checksum(kind: str, values: Sequence[str]) -> str:
    """Six digits for a material's class and its fields after the name, however its numbers are spelled."""
    return _digits(",".join([kind, *map(_plain, values)]))


def _plain(value: str) -> str:
    try:
        return f"{float(value.lower().replace('d', 'e')):.6g}"
    except ValueError:
        return value


def _digits(text: str) -> str:
    return f"{zlib.crc32(text.upper().encode(errors='replace')) & 0xFFFFFF:06x}"
