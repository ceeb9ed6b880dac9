"""The rules on inputs that flatter a product, or that are likely to be slips. The plan has the findings."""

from collections.abc import Iterator

from bem_airgap.checks.findings import Problem
from bem_airgap.checks.subject import CheckedModel
from bem_airgap.conversion.plan.claims import face_claims
from bem_airgap.conversion.tags import read_tag
from bem_airgap.model.constructions import Material
from bem_airgap.spec.layers.airspace import FOIL_EMISSIVITY

_DOUBTS = (
    *("added-twice", "bare-foil", "metal-rib-in-1d", "resistance-too-good", "rib-without-flanges"),
    *("bridges-in-heavy-layer", "solid-metal-rib", "void-should-be-zone", "ventilated-not-outdoors"),
    *("bay-in-metres", "conductivity-too-good"),
)


def undeclarable_emissivity(subject: CheckedModel) -> Iterator[Problem]:
    yield from planned(subject, "undeclarable-emissivity")
    yield from _own_faces(subject, "undeclarable-emissivity")


def dusty_foil(subject: CheckedModel) -> Iterator[Problem]:
    yield from planned(subject, "dusty-foil")
    yield from _own_faces(subject, "dusty-foil")


def doubtful_assembly(subject: CheckedModel) -> Iterator[Problem]:
    return planned(subject, *_DOUBTS)


def planned(subject: CheckedModel, *codes: str) -> Iterator[Problem]:
    """The plan's notes with these codes."""
    for change in subject.plan.changes if subject.plan else ():
        for note in (*change.notes, *(note for each in change.assemblies for note in each.notes)):
            if note.code in codes and note.where is None:
                note = note._replace(where=subject.place_of(change.assemblies[0]))
                note = note.within("construction", name=change.construction.name)
            if note.code in codes:
                yield Problem(note, subject.records_of(change))


def _own_faces(subject: CheckedModel, code: str) -> Iterator[Problem]:
    """The exposed faces that the modeller gave a low thermal absorptance."""
    found: dict[Material, Problem] = {}
    for use in subject.uses_in_force:
        faces = use.construction.layers[0].face, use.construction.layers[-1].face
        if all(min(face.thermal_absorptance, face.inside_emissivity) >= FOIL_EMISSIVITY for face in faces):
            continue  # spares asking the element of every surface
        for surface in use.surfaces:
            element = subject.elements[surface]
            # Where a pair has two surfaces, each answers for its own inside face.
            for side in (1,) if surface.partner else (0, 1):
                material = use.layers[-side]
                if not isinstance(material, Material) or read_tag(material.name):
                    continue
                for note in face_claims(element, use.resistance, (not side, bool(side))):
                    if note.code == code:
                        note = note._replace(where=material.record.where)
                        note = note.within("construction", name=use.construction.name)
                        found.setdefault(material, Problem(note, (material.record, use.construction.record)))
    yield from found.values()
