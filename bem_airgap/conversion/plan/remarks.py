"""What a reader of a plan must be told: its assumptions, and what may be wrong."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from bem_airgap.conversion.plan import claims
from bem_airgap.conversion.plan.changes import Change, Plan
from bem_airgap.conversion.plan.equivalents import HEAVY_MASS
from bem_airgap.conversion.plan.matching import Placement
from bem_airgap.conversion.plan.properties import property_warnings
from bem_airgap.conversion.references import (
    EMS_CONSTRUCTION,
    actuated_materials,
    ems_follows,
    naming,
    switched_surfaces,
)
from bem_airgap.model.constructions import Construction
from bem_airgap.model.idf.text import IdfDocument
from bem_airgap.notes import Note, assumption, of_error, warning
from bem_airgap.physics.stack import solve
from bem_airgap.spec.assemblies import SIDES, Assembly
from bem_airgap.spec.layers.airspace import FOIL_EMISSIVITY
from bem_airgap.spec.loading import Spec

_NOTABLE_SWING = 1.15  # between the U-values for the two directions of heat flow


def add_remarks(plan: Plan, spec: Spec, assemblies: Sequence[Assembly], dynamic: bool) -> None:
    notes = [*plan.envelope.document.notes, *spec.notes, *_file_warnings(plan, spec)]
    for change in plan.changes:
        notes.append(change.boundary.rule)
        for equivalent in change.equivalents:
            notes += [*equivalent.assembly.notes, *equivalent.notes, *property_warnings(equivalent)]
        if change.lead is None:
            name = change.construction.name
            change.notes += [*_claims(change), *_ventilation_warnings(change), *_carrier_warnings(change)]
            change.notes += _foil_warnings(change)
            notes += [note for assembly in change.assemblies for note in assembly.notes]
            notes += [
                note.within("named", name=name) if note.is_warning and not note.where else note
                for note in (*change.stack.notes, *change.notes)
            ]
            notes += [*(() if dynamic else _direction_warnings(change)), *_swing_warnings(change)]
        notes += [*_ems_warnings(change, plan), *_covering_warnings(change)]
    if plan.changes:
        notes.append(assumption("u-with-surface-resistances"))
        if spec.stated & {"r_inside", "r_outside"} or ("tilt" in spec.stated and plan.envelope.surfaces):
            notes.append(assumption("spec-tilt-unused"))
    placed = {assembly for change in plan.changes for assembly in change.assemblies}
    unplaced = (
        assembly
        for assembly in assemblies
        if assembly not in placed and assembly.origin in ("spec", "catalogue")
    )
    plan.notes += [*notes, *(warning("assembly-unused", each.where, assembly=each.name) for each in unplaced)]


def repeats(construction: Construction, placements: Sequence[Placement]) -> list[Note]:
    """A warning for each assembly that is added more than once, unless the spec asks for that."""
    added = Counter(each.assembly for each in placements if each.action in ("before", "after"))
    return [
        warning(
            "added-twice",
            assembly.where,
            assembly=assembly.name,
            construction=construction.name,
            count=count,
            by_name=bool(assembly.materials),
        )
        for assembly, count in added.items()
        if count > 1 and assembly.occurrence != "all"
    ]


def _claims(change: Change) -> Iterator[Note]:
    yield from claims.layer_claims(change.stack)
    outside, inside = (each is not None for each in change.new_emissivities)
    yield from claims.face_claims(change.boundary.element, change.resistance, (outside, inside))


def _ventilation_warnings(change: Change) -> Iterator[Note]:
    open_behind = any(solved.layer.ventilated_share == 1 for solved in change.stack.layers)
    is_roof_space = any(note.code == "roof-space" for note in change.stack.notes)  # which says the same
    beyond = change.boundary.element.beyond
    if open_behind and not is_roof_space and beyond == "outdoors":
        yield warning("cladding-in-the-sun")
    if beyond != "outdoors" and any(solved.layer.ventilated_share for solved in change.stack.layers):
        yield warning("ventilated-not-outdoors", ground=beyond == "ground")


def _foil_warnings(change: Change) -> Iterator[Note]:
    """On a new airspace that is plain towards a foil of the model's own."""
    for pair in pairwise(change.parts):
        for face in (0, 1):
            own, new = pair[face], pair[1 - face]
            gap, material = new.layers[-face], change.construction.layers[own.anchor]
            emissivity = material.face.thermal_absorptance if face else material.face.inside_emissivity
            if new.is_own or not (own.is_own and gap.is_air) or gap.foils[face]:
                continue
            assert new.assembly is not None
            was_exposed = own.anchor == (0 if face else len(change.construction.layers) - 1)
            is_unstated = any(note.code == "default-emissivity" for note in new.assembly.notes)
            if 0 < emissivity < FOIL_EMISSIVITY and (was_exposed or is_unstated):
                names = {"assembly": new.assembly.name, "material": material.name}
                yield warning("foil-not-counted", emissivity=emissivity, side=SIDES[face], **names)


def _carrier_warnings(change: Change) -> Iterator[Note]:
    for solved in change.stack.layers:
        if solved.junction_loss > solved.resistance and solved.layer.mass > HEAVY_MASS:
            factor = 1 + solved.junction_loss / solved.resistance
            yield warning("bridges-in-heavy-layer", layer=solved.layer.name, factor=factor)


def _file_warnings(plan: Plan, spec: Spec) -> Iterator[Note]:
    document = plan.envelope.document
    if spec.file and spec.assemblies is None and not (spec.requirements or spec.added or spec.gap):
        yield warning("spec-without-assemblies", spec=spec.file)
    if document.macros:
        yield warning("macros-not-followed", document.at(document.macros[0][0]))
    if document.is_partial:
        yield from (
            of_error(fault.error) for fault in plan.envelope.faults if fault.kind != "missing-construction"
        )
    for change in plan.changes:
        records = [change.construction.record, *(layer.record for layer in change.construction.layers)]
        if any(map(document.is_conditional, records + [surface.record for surface in change.surfaces])):
            yield warning("macro-condition", construction=change.construction.name)
        if (
            not change.surfaces
            and "tilt" not in spec.stated
            and (document.is_partial or not plan.envelope.surfaces)
        ):
            yield warning("converted-as-walls")
        if isinstance(document, IdfDocument):
            for record in records:
                if not document.is_utf8(record.name):
                    yield warning("name-not-utf8", record.where, name=record.name)


def _direction_warnings(change: Change) -> Iterator[Note]:
    stack = change.stack
    layers = [solved.layer for solved in stack.layers]
    exposed = any(surface.boundary == "outdoors" for surface in change.surfaces)
    if not exposed or abs(change.tilt - 90) < 15 or not any(each.is_air for each in layers):
        return
    design = stack.conditions
    opposite = solve(layers, replace(design, outside=2 * design.inside - design.outside), stack.method)
    low, high = sorted(design.surface_resistances.u_value(each.resistance) for each in (stack, opposite))
    if high / low > _NOTABLE_SWING:
        up, down = (stack, opposite) if design.flow_tilt < 90 else (opposite, stack)
        name = change.construction.name
        yield warning("direction-matters", construction=name, up=up.resistance, down=down.resistance)


def _swing_warnings(change: Change) -> Iterator[Note]:
    """Merging heavy and light layers keeps R and the heat capacity, but moves the mass."""
    if all(len(each.layers) == 1 for each in change.equivalents):
        return
    from bem_airgap.physics import periodic, stack_response

    layers = [
        (layer.resistance, layer.thickness * layer.density * layer.specific_heat) for layer in change.layers
    ]
    real = stack_response.real_response(change.stack)
    merged = periodic.periodic_response(layers, *change.stack.conditions.surface_resistances)
    if stack_response.swings_differ(real, merged):
        yield warning(
            "daily-swing",
            construction=change.construction.name,
            time_lag=merged.time_lag,
            decrement=merged.decrement,
            real_time_lag=real.time_lag,
            real_decrement=real.decrement,
        )


def _covering_warnings(change: Change) -> Iterator[Note]:
    document = change.construction.record.document
    varying = document.objects("MaterialProperty:VariableAbsorptance")
    controls = actuated_materials(document) | {
        each.get("reference_material_name").upper(): each for each in varying
    }
    for end in (0, -1):
        part, covered = change.parts[end], change.construction.layers[end]
        if (
            part.assembly
            and not (part.replaces or part.kept)
            and (control := controls.get(covered.record.key))
        ):
            yield warning(
                "control-covered",
                control.where,
                control=control.name,
                material=covered.name,
                assembly=part.assembly.name,
            )


def _ems_warnings(change: Change, plan: Plan) -> Iterator[Note]:
    if change.name == change.construction.name or ems_follows(change.surfaces, plan.envelope):
        return
    switched = switched_surfaces(plan.envelope.document)
    for variable in naming(change.construction.record, EMS_CONSTRUCTION):
        if any(surface.record.key in switched for surface in change.surfaces):
            yield warning(
                "ems-variable",
                variable.where,
                variable=variable.name,
                construction=change.construction.name,
                copy=change.name,
            )
