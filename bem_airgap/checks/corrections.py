"""Where bem-airgap's own numbers moved since 0.1.0, so that a model of that release is not called stale."""

from collections.abc import Iterator, Sequence

from bem_airgap.checks import old_inputs
from bem_airgap.checks.findings import Problem
from bem_airgap.checks.old_inputs import Pair
from bem_airgap.checks.subject import CheckedModel
from bem_airgap.conversion.plan import finite_differences
from bem_airgap.conversion.plan.changes import Change, Plan
from bem_airgap.conversion.tags import read_tag
from bem_airgap.model.constructions import Construction
from bem_airgap.model.surfaces import Surface
from bem_airgap.notes import Note, clause
from bem_airgap.physics.correlations.length_effect import LONG
from bem_airgap.physics.surface_resistance import Emissivities

NOTABLE_CHANGE = 0.05  # in U: from here, a strict check fails

# The notes of a plan that show a rule at work which 0.1.0 lacked, each with the clause that names it.
_NEW_RULES = {
    "framing-limits": "corrected-framing-limits",
    "ventilated-foil": "corrected-ventilated-foil",
    "own-face": "corrected-own-face",
    "bare-foil": "corrected-bare-foil",
}


def correction(built: Construction, change: Change, plan: Plan, subject: CheckedModel) -> Problem | None:
    """The finding for a construction that 0.1.0 converted from today's inputs, if a correction touches it."""
    if (pairs := from_same_inputs(built, change, plan, subject)) is None:
        return None
    reasons = [*_heated_zones(change, plan), *_corrections(pairs, change, plan, subject)]
    if not reasons:
        return None
    old, new = (
        change.boundary.element.facing(each.layers[0].face, each.layers[-1].face).u_value(each.resistance)
        for each in (built, change)
    )
    return superseded_u(built, reasons, old, new)


def superseded_u(built: Construction, reasons: Sequence[Note], old: float, new: float) -> Problem:
    sizes = {"old": old, "new": new, "change": new / old - 1}
    found = Problem.at((built.record,), "superseded", construction=built.name, reasons=reasons, **sizes)
    return found._replace(severity="warning") if abs(old / new - 1) > NOTABLE_CHANGE else found


def from_same_inputs(
    built: Construction, change: Change, plan: Plan, subject: CheckedModel
) -> list[Pair] | None:
    """The old and new materials, if 0.1.0 wrote the construction and none of its inputs has changed since."""
    # Between zones, "before" and "after" are as the heated side sees them.
    may_have_turned = change.boundary.element.is_inner and any(_heated_zones(change, plan))
    pairs = old_inputs.written_pairs(built, change, subject, in_any_order=may_have_turned)
    if pairs is None or not old_inputs.same_faces(built, change):
        return None
    if not (_was_driven_under_cover(pairs, change) or all(map(old_inputs.same_mass, pairs))):
        return None
    # Constructions share materials, so one zone that is newly unheated can touch the record of any.
    reheated = any(any(_heated_zones(each, plan)) for each in plan.changes)
    for pair in pairs:
        same_conditions = (
            old_inputs.same_design_temperatures(pair, subject)
            if reheated
            else old_inputs.same_conditions(pair, plan, subject)
        )
        same_wall = same_conditions and old_inputs.same_neighbours(built, change, pair, subject)
        if old_inputs.depends_on_its_wall(pair, subject) and not same_wall:
            return None
    return pairs


def u_value_in_0_1_0(surface: Surface, resistance: float, subject: CheckedModel) -> float:
    """As its `check` had it: heat flowed out through the side that came first in the file."""
    first = min(filter(None, (surface, surface.partner)), key=lambda each: each.record.where.line or 0)
    element = subject.elements[first]._replace(emissivities=Emissivities())
    return element.u_value(resistance, element.tilt)


def _heated_zones(change: Change, plan: Plan) -> Iterator[Note]:
    # 0.1.0 took any zone with a thermostat or with equipment as heated, and all in a model with none.
    equipped = {zone for zone in plan.envelope.zones.values() if zone.has_thermostat or zone.has_equipment}
    beside = {zone for surface in change.surfaces for zone in (surface.zone, surface.other_zone) if zone}
    for zone in sorted(beside, key=lambda zone: zone.record.key):
        if (heated := plan.elements.is_heated(zone)) != (zone in equipped or zone.plenum or not equipped):
            yield clause("corrected-heated", zone=zone.name, heated=heated)
            return


def _corrections(pairs: Sequence[Pair], change: Change, plan: Plan, subject: CheckedModel) -> Iterator[Note]:
    if any(old_inputs.had_ribs_in_1d(pair, subject) for pair in pairs):
        yield clause("corrected-metal-rib")
    if any(old_inputs.had_other_hours(pair, subject) for pair in pairs):
        yield clause("corrected-hours")
    if any(old_inputs.had_other_sun(pair, subject) for pair in pairs):
        yield clause("corrected-rotation")
    is_driven = any(each.construction == change.construction.name for each in plan.driven_surfaces)
    if is_driven and any(each.gap and each.bridges for each in change.stack.layers):
        yield clause("corrected-driven-rib")
    gaps = [each.gap for each in change.stack.layers if each.gap]
    if plan.method.name in ("saber", "reference") and any(gap.length < LONG for gap in gaps):
        yield clause("corrected-short-cavity")
    codes = {note.code for note in (*change.stack.solver_notes, *(change.lead or change).notes)}
    yield from (clause(name) for code, name in _NEW_RULES.items() if code in codes)
    has_foil_face = change.boundary.element.emissivities != Emissivities()
    if has_foil_face and any(old_inputs.depends_on_its_wall(pair, subject) for pair in pairs):
        yield clause("corrected-surface-resistance")
    if _was_driven_under_cover(pairs, change):
        yield clause("corrected-movable-insulation")
    elif any(map(old_inputs.was_made_denser, pairs)):
        yield clause("corrected-light-layer")


def _was_driven_under_cover(pairs: Sequence[Pair], change: Change) -> bool:
    """Whether 0.1.0 put a surface with movable insulation under finite differences."""
    if not any((tag := read_tag(have.name)) and "driven" in tag.label for have, _ in pairs):
        return False
    obstacles = map(finite_differences.obstacle, (change, change.lead or change))
    return any(each and each.code == "movable-insulation" for each in obstacles)
