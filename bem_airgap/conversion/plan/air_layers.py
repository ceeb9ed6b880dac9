"""What a model itself says about its air layers: in annotations, classes, names and thicknesses."""

import math
import re
from typing import TYPE_CHECKING

from bem_airgap import units
from bem_airgap.errors import InputError, Location
from bem_airgap.model.constructions import AIR_GAP, MASSIVE, NO_MASS, Construction, Material
from bem_airgap.model.envelope import Envelope
from bem_airgap.notes import Note, assumption, clause
from bem_airgap.spec import quantities
from bem_airgap.spec.assemblies import Assembly
from bem_airgap.spec.layers.airspace import FOIL_EMISSIVITY, Airspace
from bem_airgap.spec.loading import assembly_from_comment
from bem_airgap.spec.patterns import Pattern

if TYPE_CHECKING:
    from bem_airgap.conversion.plan.gap_names import GapName

ANNOTATION = "@bem-airgap"

_AIR_WORDS = re.compile(
    r"(?<![a-z])air[ -]?(?:gap|space|layer|cavity)|luftschicht|lame d.air|c[aâá]mara (?:de )?a(?:r|ire)\b"
    r"|intercapedine|luchtspouw"
)
_DESIGNBUILDER_RESISTANCE = re.compile(r"\d+ rval \d+")
PLAIN_GAP_LIMIT = 0.3  # m²K/W; the ASHRAE table's plain gaps stay below this in any direction
# m²K/W. ISO 6946's sealed, plain gaps of 5 to 300 mm have 0.11 to 0.23. The margins are ours.
_USUAL_GAP = (0.1, 0.25)
_THINNEST_USUAL_GAP = 0.005  # m
# The reasons to leave a layer that a user who knows the building can settle.
OF_NAME = {"named-reflective", "named-mixed", "named-void", "words-not-known", "length-of-something-else"}
OF_NAME |= {"vague-thickness"}
OF_VALUES = {"no-thickness", "two-thicknesses", "thickness-out-of-range", "may-be-foil", "may-be-vented"}


def is_air_layer(material: Material) -> bool:
    """Whether the material stands for a layer of air, whatever its class."""
    if material.kind == AIR_GAP:
        return True
    if material.kind == MASSIVE and 1 <= material.density <= 1.4 and 990 <= material.specific_heat <= 1020:
        return True
    words = words_of(material)
    named = _AIR_WORDS.search(words) or _DESIGNBUILDER_RESISTANCE.match(words)
    return material.kind in (MASSIVE, NO_MASS) and bool(named)


def sounds_mixed(material: Material) -> bool:
    """Whether it may stand for ventilation, framing or insulation as well as air."""
    return _name_of(material).is_mixed or material.density > 5


def stated_thickness(material: Material) -> float | None:
    """In m: a `Material`'s own, or one plain length with a unit in the name or the name's comment."""
    return material.thickness or _name_of(material).thickness


def _name_of(material: Material) -> "GapName":
    from bem_airgap.conversion.plan.gap_names import read_name  # its many patterns are slow to load

    own = material.resistance, material.resistance / units.IP_RESISTANCE, material.thickness
    return read_name(material.name, _beside_name(material), own)


def _beside_name(material: Material) -> list[str]:
    record = material.record
    found = (text.lstrip("- ") for line, text in record.document.comments(record) if line >= 0)
    return [text for text in found if not text.startswith("bem-airgap")]


def words_of(material: Material) -> str:
    return " | ".join([material.name, *_beside_name(material)]).lower().replace("_", " ")


def _doubt(material: Material) -> Note | None:
    """Why its name or its values may stand for something else than a plain, sealed gap."""
    name, thickness = _name_of(material), stated_thickness(material)
    if name.is_reflective:
        return clause("named-reflective")
    if sounds_mixed(material):
        return clause("named-mixed")
    if name.is_vague:
        return clause("vague-thickness")
    if thickness is None and name.is_void:
        return clause("named-void")
    if name.unknown:
        return clause("words-not-known", words=name.unknown)
    # A `Material`'s R follows from a conductivity, which modellers often give to a gap of any thickness.
    is_chosen = material.kind != MASSIVE and (thickness or math.inf) >= _THINNEST_USUAL_GAP
    if is_chosen and material.resistance < _USUAL_GAP[0]:
        return clause("may-be-vented", resistance=material.resistance)
    if thickness is None:
        is_high = material.resistance > _USUAL_GAP[1]
        return clause("may-be-foil", resistance=material.resistance) if is_high else None
    if not material.thickness and (name.measures_place or not name.says_gap):
        return clause("length-of-something-else")
    if name.thickness and abs(name.thickness / thickness - 1) > 0.05:
        return clause("two-thicknesses", named=name.thickness, thickness=thickness)
    if not quantities.AIRSPACE_THICKNESS.low <= thickness <= quantities.AIRSPACE_THICKNESS.high:
        return clause("thickness-out-of-range", thickness=thickness)
    return None


def infer(construction: Construction, index: int, gap: float | None = None) -> Assembly | Note:
    """The airspace that an air layer of a construction plainly is, or the reason why that is not plain.

    `gap` is the thickness in m for a layer that states none. The reason is "no-thickness" only where that
    is all that is missing.
    """
    material = construction.layers[index]
    if doubt := _doubt(material):
        return doubt
    faces = construction.layers[max(index - 1, 0) : index] + construction.layers[index + 1 : index + 2]
    if len(faces) < 2 or any(map(is_air_layer, faces)):
        return clause("not-between-solids")
    outer, inner = faces[0].face.inside_emissivity, faces[1].face.thermal_absorptance
    if not 0 <= min(outer, inner) <= max(outer, inner) <= 1:
        return clause("bad-absorptance")
    if material.resistance > PLAIN_GAP_LIMIT and min(outer, inner) > FOIL_EMISSIVITY:
        return clause("may-be-foil", resistance=material.resistance)
    stated = stated_thickness(material)
    if (thickness := stated or gap) is None:
        return clause("no-thickness")
    values = {"material": material.name, "thickness": thickness, "outer": outer, "inner": inner}
    values |= {"outer_face": faces[0].name, "inner_face": faces[1].name}
    note = assumption("inferred-airspace" if stated else "airspace-of-given-gap", **values)
    where = material.record.where
    return Assembly(
        material.name,
        (Airspace(material.name, thickness, (outer, inner)),),
        where,
        "replaces",
        (Pattern(material.name, where, literal=True),),
        notes=(note,),
        origin="inferred",
    )


def annotations(envelope: Envelope) -> list[Assembly]:
    """The assemblies of `!@bem-airgap` comments. A comment that belongs to no material is an error."""
    document = envelope.document
    if ANNOTATION.encode() not in document.data.replace(b"\0", b""):
        return []
    found: list[Assembly] = []
    for material in envelope.materials.values():
        line = material.record.where.line or 0
        for offset, comment in document.comments(material.record):
            if (text := comment.strip()).startswith(ANNOTATION):
                where = Location(document.name, line + offset)
                if found and found[-1].name == material.name:
                    message = f'"{material.name}" has two annotations. For several layers, write one list.'
                    raise InputError(message, where)
                found.append(
                    assembly_from_comment(text.removeprefix(ANNOTATION).strip(), material.name, where)
                )
    used = {assembly.where.line for assembly in found}
    for line, text in enumerate(re.split(r"\r\n?|\n", document.text), 1):
        if text.partition("!")[2].lstrip().startswith(ANNOTATION) and line not in used:
            raise InputError(
                "this annotation belongs to no material. Put it on the line just before one.",
                Location(document.name, line),
            )
    return found
