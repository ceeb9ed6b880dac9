"""A rib as a spec gives it: a strip, a stud or a metal profile, by any two of its sizes."""

import math
from typing import NamedTuple

from bem_airgap import units
from bem_airgap.datafile import Entry
from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics.profiles import Profile
from bem_airgap.spec import quantities
from bem_airgap.spec.substances import read_substance

METAL = 5.0  # W/(m·K): above any stone, and below stainless steel
_THICKEST_SHEET = 0.006  # m: a metal rib above this is more likely a profile's outline than a solid bar
_USUAL_STUD = 0.038  # m
_USUAL_BRIM = 0.0127  # m


class Rib(NamedTuple):
    """Of a `profile`, the width is the sheet's thickness."""

    width: float
    conductivity: float
    density: float = 0
    specific_heat: float = 0
    solve_2d: bool = False  # otherwise rib and bay conduct side by side between isothermal faces
    profile: Profile | None = None
    tracks: float = math.inf  # the height between the two


def read_rib(layer: Entry, notes: list[Note]) -> tuple[Rib, float]:
    """The rib of a layer, and the width of the bay between two ribs."""
    entry = layer["rib"]
    made_of, profile = read_substance(entry, notes), _profile(entry, notes)
    width, bay = _sizes(layer, notes)
    if profile and profile.breadth >= width + bay:
        raise entry.error("the profiles are broader than their spacing. Check the flange and the spacing.")
    is_metal, solver = made_of.conductivity >= METAL, entry.value.get("solver")
    if is_metal and solver == "1d":
        notes.append(warning("metal-rib-in-1d", entry["solver"].where))
    if is_metal and not profile:
        solid = width > _THICKEST_SHEET
        notes.append(warning("solid-metal-rib" if solid else "rib-without-flanges", entry.where, width=width))
    if not made_of.density:
        notes.append(assumption("stores-no-heat", part="rib"))
    tracks = quantities.TRACK_DISTANCE.get(entry, "tracks", math.inf)
    if profile and profile.shape == "c" and "tracks" not in entry:
        notes.append(warning("studs-without-tracks", entry.where))
    in_2d = solver == "2d" or (solver is None and (is_metal or profile is not None))
    return Rib(width, *made_of[1:4], in_2d, profile, tracks), bay


def _profile(entry: Entry, notes: list[Note]) -> Profile | None:
    if "profile" not in entry:
        for key in filter(entry.__contains__, ("flange", "brim", "tracks")):
            raise entry[key].error(f'"{key}" belongs to a metal profile. Add "profile: c", z or hat.')
        return None
    shape = entry["profile"].value
    if "share" in entry:
        raise entry["share"].error('a profile has no framing share. Give its "spacing" between centres.')
    for key, meaning in (("width", "the thickness of its sheet"), ("flange", "the width of its flange")):
        if key not in entry:
            raise entry.error(f'the profile has no "{key}". Add {meaning}.')
    if shape != "hat" and "brim" in entry:
        raise entry["brim"].error("only a hat has a brim. Take it out.")
    if shape == "hat" and "brim" not in entry:
        notes.append(assumption("default-brim", brim=_USUAL_BRIM))
    brim = quantities.FLANGE.get(entry, "brim", _USUAL_BRIM) if shape == "hat" else 0
    return Profile(shape, quantities.FLANGE(entry["flange"]), brim)


def _sizes(layer: Entry, notes: list[Note]) -> tuple[float, float]:
    """The widths of a rib and of a bay, from any two of those, the spacing and the share."""
    entry = layer["rib"]
    width = (quantities.SHEET_THICKNESS if "profile" in entry else quantities.RIB_WIDTH).optional(
        entry, "width"
    )
    bay, pitch = (
        quantities.CAVITY_SIDE.optional(layer, "width"),
        quantities.RIB_SPACING.optional(entry, "spacing"),
    )
    if bay and bay > quantities.LONGEST_BARE and not layer["width"].parse(units.unit_of):
        notes.append(warning("bay-in-metres", layer["width"].where, length=bay))
    share = quantities.FRAMING_SHARE.optional(entry, "share")
    given = sum(each is not None for each in (width, bay, pitch, share))
    if share and given == 1:
        width, given = _USUAL_STUD, 2
        notes.append(assumption("default-rib-width", width=width))
    if given != 2:
        raise entry.error(
            f'a rib has {"too few" if given < 2 else "too many"} sizes. Give its "share" of the area, '
            "or two of "
            'these: its "width", its "spacing" between centres, its "share", '
            'and the layer\'s own "width", which '
            "is the bay between two ribs."
        )
    if not width:
        pitch = pitch or (bay or 0) / (1 - (share or 0))
        width = pitch * share if share else pitch - (bay or 0)
    bay = bay or (pitch or width / (share or 1)) - width
    if min(width, bay) <= 0:
        raise entry["spacing"].error("the spacing leaves no room for both a rib and a bay. Check the sizes.")
    return width, bay
