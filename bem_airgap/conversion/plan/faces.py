"""The two exposed faces of a converted construction. A side is 0 for the outside and 1 for the inside."""

from collections.abc import Sequence
from dataclasses import replace

from bem_airgap.conversion.plan.equivalents import Part
from bem_airgap.conversion.plan.matching import Placement
from bem_airgap.errors import InputError
from bem_airgap.model.constructions import MASSIVE, Construction, Face
from bem_airgap.model.elements import Element
from bem_airgap.notes import Note, assumption
from bem_airgap.physics.surface_resistance import Emissivities
from bem_airgap.physics.whole_wall import MIN_RESISTANCE
from bem_airgap.spec.assemblies import SIDES, Assembly
from bem_airgap.spec.layers.airspace import FOIL_EMISSIVITY
from bem_airgap.spec.layers.solid import Solid

_SKIN = Solid("face", MIN_RESISTANCE / 10, 0.1)


def with_faces(
    construction: Construction,
    parts: Sequence[Part],
    placements: Sequence[Placement],
    element: Element,
    notes: list[Note],
) -> tuple[list[Part], Element]:
    """The parts with the faces that they are written with, and the element that this gives."""
    parts, document = list(parts), construction.record.document
    # Between zones, both faces of the construction are inside faces.
    has_two_faces = document.supports(MASSIVE, "thermal_absorptance_inside_face") and not element.is_inner
    wanted = [_wanted(side, parts[-side], placements, construction, notes) for side in (0, 1)]
    values = {each and each[1] for each in wanted}
    if len(parts) == 1 and len(values) > 1 and not has_two_faces:
        parts = _in_two(parts[0], next(each[0] for each in wanted if each))
        notes.append(assumption("layer-in-two", construction=construction.name, halves=parts[0].kept))
    for side, setting in enumerate(wanted):
        part = parts[-side].rewritten(setting[0]) if setting else parts[-side]
        if part.assembly:
            face = part.face or _inherited(side, part, construction, notes, bool(setting))
            parts[-side] = part._replace(
                face=_with(face, side, setting[1], has_two_faces) if setting else face
            )
    faces = element.facing(
        *(parts[end].face or construction.layers[end].face for end in (0, -1))
    ).emissivities
    chosen = (faces[side] if parts[-side].assembly else element.emissivities[side] for side in (0, 1))
    return parts, element._replace(emissivities=Emissivities(*chosen))


def _wanted(
    side: int, exposed: Part, placements: Sequence[Placement], construction: Construction, notes: list[Note]
) -> tuple[Assembly, float] | None:
    """The emissivity that the spec gives a face, and the assembly that does."""
    given = {
        value: each.assembly for each in placements if (value := each.oriented.emissivities[side]) is not None
    }
    if len(given) > 1:
        first, second, *_ = given.values()
        raise InputError(
            f'"{first.name}" and "{second.name}" give the {SIDES[side]} face of "{construction.name}" two '
            'emissivities. Limit them with "constructions", "surfaces" or "boundary".',
            second.where,
        )
    if not given and (assembly := exposed.assembly) and not exposed.kept:
        unstated = replace(assembly, emissivities=(None, None))  # what it states is for its other side
        if (foil := unstated.face_emissivity(side, exposed.layers[-side], notes)) is not None:
            return assembly, foil
    return next(((assembly, value) for value, assembly in given.items()), None)


def _inherited(side: int, part: Part, construction: Construction, notes: list[Note], is_set: bool) -> Face:
    """That of the layer that it replaces or covers, unless that is a foil which is now hidden."""
    assert part.assembly is not None
    covered = construction.layers[-side]
    emissivity = covered.face.inside_emissivity if side else covered.face.thermal_absorptance
    names = {"assembly": part.assembly.name, "material": covered.name}
    if part.kept:
        return covered.face
    if emissivity < FOIL_EMISSIVITY:
        notes += [] if is_set else [assumption("own-face", hidden=emissivity, side=SIDES[side], **names)]
        return Face()
    notes += [] if part.replaces else [assumption("face-kept", is_set=is_set, **names)]
    return covered.face


def _with(face: Face, side: int, emissivity: float, has_two_faces: bool) -> Face:
    emissivity = min(max(emissivity, 1e-5), 0.99999)  # EnergyPlus's limits
    if has_two_faces and side:
        return face._replace(thermal_absorptance_inside_face=emissivity)
    inside = face.inside_emissivity if has_two_faces else None
    return face._replace(thermal_absorptance=emissivity, thermal_absorptance_inside_face=inside)


def _in_two(part: Part, assembly: Assembly) -> list[Part]:
    """One material has one emissivity. So the model's own becomes two halves, and an assembly gets a skin."""
    if not part.is_own:
        return [part, Part((_SKIN,), part.anchor, part.assembly)]
    (layer,) = part.layers
    outer = part.rewritten(assembly)._replace(layers=(layer.halved(),))
    return [outer, outer._replace(replaces=False)]
