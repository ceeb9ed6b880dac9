"""What a report says of the change from before to after: from the plan, or else from the two models."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from bem_airgap.conversion.converter import Conversion
from bem_airgap.conversion.plan.boundary_conditions import boundary_conditions
from bem_airgap.conversion.plan.changes import Change
from bem_airgap.conversion.plan.equivalents import as_layer
from bem_airgap.conversion.plan.finite_differences import STEPS_PER_HOUR, steps_per_hour
from bem_airgap.conversion.tags import read_tag
from bem_airgap.conversion.write.provenance import read_provenance
from bem_airgap.model.elements import Elements
from bem_airgap.model.envelope import Envelope
from bem_airgap.model.surfaces import CONDFD, Surface
from bem_airgap.notes import Note, assumption, clause, warning
from bem_airgap.physics.methods import Method
from bem_airgap.physics.stack import Conditions, Stack, solve
from bem_airgap.physics.uncertainty import u_value_uncertainty
from bem_airgap.report.balance.report import DrawnSection, Report, UValueChange
from bem_airgap.report.conversion import plan_notes
from bem_airgap.spec.assemblies import SIDES, Assembly
from bem_airgap.spec.layers import describe_layers

# Each with its class, its field and EnergyPlus's default.
_SETTINGS = {
    "inside convection algorithm": ("SurfaceConvectionAlgorithm:Inside", "algorithm", "TARP"),
    "outside convection algorithm": ("SurfaceConvectionAlgorithm:Outside", "algorithm", "DOE-2"),
    "zone air algorithm": ("ZoneAirHeatBalanceAlgorithm", "algorithm", "ThirdOrderBackwardDifference"),
    "solar distribution": ("Building", "solar_distribution", "FullExterior"),
}


def with_plan(report: Report, conversion: Conversion, spec: str | None) -> Report:
    """Add each measure, U before and after, and the sections."""
    # The envelope matters most, so it comes before the walls between zones.
    ranked = sorted(conversion.plan.changes, key=lambda each: (each.boundary.element.is_inner, -each.area))
    changes = [
        UValueChange(c.construction.name, _position(c), c.area, c.u_before, c.u_after, c.u_after_uncertainty)
        for c in ranked
    ]
    # The far side of a wall between zones shares the near side's stack.
    drawn = (
        DrawnSection(f"{c.construction.name} ({_position(c)})", c.stack) for c in ranked if c.lead is None
    )
    notes = [
        *report.more_notes,
        *_measures(ranked),
        *_on_uncertainty(changes),
    ]
    if spec or any(each.origin != "catalogue" for change in ranked for each in change.assemblies):
        notes.append(assumption("assemblies-from", spec=spec and Path(spec).name))
    if conversion.undo and report.baseline:
        notes.append(assumption("conversion-undone"))
        undone = f"{report.baseline.model} with its conversion undone"
        report = replace(report, baseline=replace(report.baseline, model=undone))
    # Both runs take the shorter step, so it is no part of the change.
    notes += [note for note in plan_notes(conversion.plan) if note.code != "shorter-time-step"]
    solved = [layer for change in ranked for layer in change.stack.layers]
    methods = frozenset(conversion.plan.method.name for each in solved if each.gap)
    report = replace(report, airspace_methods=methods, has_panels=any(each.panel for each in solved))
    return replace(report, changes=tuple(changes), sections=tuple(drawn), more_notes=tuple(notes))


def _on_uncertainty(changes: Iterable[UValueChange]) -> list[Note]:
    return [assumption("u-value-uncertainty")] if any(each.uncertainty for each in changes) else []


def _position(change: Change) -> str:
    return f"{change.boundary.label}, {change.tilt:g}°"


def _measures(changes: Sequence[Change]) -> Iterator[Note]:
    """One for each assembly: what it is, and where it goes."""
    places: dict[tuple[str, str | None, str], list[str]] = {}
    for change in changes:
        for each in (each for each in change.equivalents if not each.kept):
            key = (
                each.assembly_name,
                each.replaced.name if each.replaced else None,
                describe_layers(each.layers),
            )
            places.setdefault(key, []).append(f'"{change.construction.name}" ({change.boundary.label})')
    for (assembly, replaces, layers), constructions in places.items():
        yield assumption(
            "measure", assembly=assembly, replaces=replaces, constructions=constructions, layers=layers
        )
    adjusted: dict[Note, list[str]] = {}
    for change in changes:
        for assembly_of_spec in change.assemblies:
            for what in _adjustments(assembly_of_spec):
                adjusted.setdefault(what, []).append(
                    f'"{change.construction.name}" ({change.boundary.label})'
                )
    for what, constructions in adjusted.items():
        yield assumption("adjusting-measure", what=what, constructions=constructions)


def _adjustments(assembly: Assembly) -> Iterator[Note]:
    for side, emissivity in zip(SIDES, assembly.emissivities, strict=True):
        if emissivity is not None:
            yield clause("sets-face", assembly=assembly.name, side=side, emissivity=emissivity)
    if assembly.junctions:
        yield clause("adds-bridges", assembly=assembly.name, **assembly.junctions._asdict())


def with_envelopes(report: Report, envelope: Envelope | None, earlier: Envelope | None) -> Report:
    """Add U before and after, and what the converted materials stand for."""
    drawn = _changes(envelope, earlier) if envelope and earlier else {}
    notes = [assumption("steady-u-values"), *_on_uncertainty(drawn)] if drawn else []
    if (
        envelope
        and earlier
        and report.balance.method == "simulation"
        and (unlike := _unlike(envelope, earlier))
    ):
        notes.append(warning("baseline-differs", facts=unlike))
    written = list(read_provenance(envelope).values()) if envelope else []
    methods = frozenset(str(each.record["method"]) for each in written if "method" in each.record)
    report = replace(report, airspace_methods=methods, has_panels=any(each.has_panels for each in written))
    for each in written:
        comments = " ".join(each.comments)
        notes.append(
            assumption("written-material", material=each.material.name, comments=comments, edited=each.edited)
        )
    return replace(report, changes=tuple(drawn), sections=tuple(drawn.values()), more_notes=tuple(notes))


def _unlike(after: Envelope, before: Envelope) -> list[str]:
    def steps(envelope: Envelope) -> int:
        least = STEPS_PER_HOUR if any(each.algorithm == CONDFD for each in envelope.surfaces) else 1
        return max(steps_per_hour(envelope.document), least)

    earlier = {each.record.key: each.algorithm for each in before.surfaces}
    facts = {
        "time step": steps(after) != steps(before),
        "conduction algorithm": any(
            earlier.get(each.record.key, each.algorithm) != each.algorithm for each in after.surfaces
        ),
    }
    for name, (kind, field_name, default) in _SETTINGS.items():
        records = (each.document.first(kind) for each in (after, before))
        facts[name] = len({((each and each.get(field_name)) or default).lower() for each in records}) > 1
    return [name for name, differs in facts.items() if differs]


def _changes(after: Envelope, before: Envelope) -> dict[UValueChange, DrawnSection]:
    """The constructions of the surfaces that both models have, where U differs: the envelope's first."""
    earlier, elements = {each.record.key: each for each in before.surfaces}, Elements(after)
    elements_before, written = Elements(before), read_provenance(after)
    alike: dict[UValueChange, list[Surface]] = {}
    for surface in after.surfaces:
        twin = earlier.get(surface.record.key)
        old, new = twin and twin.construction, surface.construction
        if not (twin and old and new):
            continue
        element = elements[surface]
        was = element._replace(emissivities=elements_before[twin].emissivities)
        if abs(old.resistance - new.resistance) > 1e-6 or was != element:
            u_values = was.u_value(old.resistance), element.u_value(new.resistance)
            ours = (written[key] for each in new.layers if (key := each.record.key) in written)
            uncertainty = u_value_uncertainty(u_values[1], sum(each.resistance_uncertainty for each in ours))
            alike.setdefault(
                UValueChange(old.name, f"{surface.type}, {surface.tilt:.0f}°", 0, *u_values, uncertainty), []
            ).append(surface)
    areas = {
        change._replace(area=sum(each.total_area for each in group)): group[0]
        for change, group in alike.items()
    }
    ranked = sorted(areas.items(), key=lambda pair: (elements[pair[1]].is_inner, -pair[0].area, pair[0][:5]))
    return {
        change: DrawnSection(f"{change.construction} ({change.position})", _as_modelled(surface, elements))
        for change, surface in ranked
    }


def _as_modelled(surface: Surface, elements: Elements) -> Stack:
    """The layers that EnergyPlus got, in which a whole assembly may be one."""
    materials = surface.construction.layers if surface.construction else ()
    layers = [
        replace(as_layer(each), name=f"{tag.stem}, converted" if (tag := read_tag(each.name)) else each.name)
        for each in materials
    ]
    return solve(
        layers,
        boundary_conditions(elements[surface], surface.type, Conditions()).cases[0].conditions,
        Method(),
    )
