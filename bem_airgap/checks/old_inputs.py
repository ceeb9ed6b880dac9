"""Whether 0.1.0 converted a construction from today's inputs, judged by its comments and its values."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from bem_airgap.checks.subject import CheckedModel
from bem_airgap.conversion.plan.boundary_conditions import LEVEL_DIFFERENCE
from bem_airgap.conversion.plan.changes import Change, Plan
from bem_airgap.conversion.plan.equivalents import MAX_DIFFUSIVITY, EquivalentMaterial
from bem_airgap.conversion.write.old_comments import OLD_VERSION, u_values_after
from bem_airgap.model.constructions import MASSIVE, Construction, Face, Material
from bem_airgap.model.geometry import compliance_rotation
from bem_airgap.model.idf.text import plain_ascii
from bem_airgap.model.operation.emitters import EMITTERS, IDEAL_LOADS
from bem_airgap.model.operation.setpoints import read_setpoints
from bem_airgap.physics.layers import Layer
from bem_airgap.physics.surface_resistance import Emissivities
from bem_airgap.spec.layers import describe_layers
from bem_airgap.spec.layers.framing import FramedLayer
from bem_airgap.spec.layers.ribs import METAL, Rib

TOLERANCE = 0.001
_U_ROUNDING = 1e-4  # W/(m²·K): the comments have four decimals
_MOST_RIBS = 6  # kinds in one assembly, of which every subset is tried

Pair = tuple[Material, EquivalentMaterial]


def written_pairs(
    built: Construction, change: Change, subject: CheckedModel, in_any_order: bool
) -> list[Pair] | None:
    """Each material that 0.1.0 wrote, with today's. None unless both stand for the same layers."""
    # 0.1.0 had no skin to give the two faces of one layer different emissivities.
    is_split = any(note.code == "layer-in-two" for note in (change.lead or change).notes)
    wanted = [max(change.layers, key=lambda each: each.resistance)] if is_split else list(change.layers)
    if len(built.layers) != len(wanted):
        return None
    pairs = []
    for have in built.layers:
        candidates = wanted if in_any_order else wanted[:1]
        if (want := next((each for each in candidates if _stands_for(have, each, subject)), None)) is None:
            return None
        wanted.remove(want)
        if isinstance(want, EquivalentMaterial) and not want.kept:
            pairs.append((have, want))
    return pairs


def _stands_for(have: Material, want: Material | EquivalentMaterial, subject: CheckedModel) -> bool:
    if isinstance(want, Material):
        return have.record.key == want.record.key
    if want.kept:
        return have.record.key == want.kept.record.key
    record = _record(have, subject)
    return (
        record.get("version") == OLD_VERSION
        and record.get("method") in (None, want.stack.method.name)
        and record.get("layers", "") in _descriptions(want.layers)
    )


def _record(material: Material, subject: CheckedModel) -> Mapping[str, Any]:
    written = subject.written.get(material.record.key)
    return written.record if written else {}


def _descriptions(layers: Sequence[Layer]) -> Iterator[str]:
    """Today's, and those with some of the metal ribs in 1D, which was the default."""
    ribs = dict.fromkeys(rib for each in layers if (rib := _metal_rib_in_2d(each)))
    for count in range(len(ribs) + 1) if len(ribs) <= _MOST_RIBS else (0, len(ribs)):
        for chosen in itertools.combinations(ribs, count):
            yield plain_ascii(describe_layers([_in_1d(each, chosen) for each in layers]))


def _metal_rib_in_2d(layer: Layer) -> Rib | None:
    rib = layer.rib if isinstance(layer, FramedLayer) else None
    return rib if rib and rib.solve_2d and rib.conductivity >= METAL else None


def _in_1d(layer: Layer, ribs: Sequence[Rib]) -> Layer:
    if isinstance(layer, FramedLayer) and layer.rib and layer.rib in ribs:
        return replace(layer, rib=layer.rib._replace(solve_2d=False))
    return layer


def had_ribs_in_1d(pair: Pair, subject: CheckedModel) -> bool:
    """Whether 0.1.0 took a metal rib in 1D that is now solved in 2D. The pair is one of `written_pairs`."""
    have, want = pair
    return _record(have, subject).get("layers") != plain_ascii(describe_layers(want.layers))


def same_mass(pair: Pair) -> bool:
    have, want = pair
    if {have.kind, want.kind} != {MASSIVE}:
        return have.kind == want.kind
    same_capacity = _close(have.heat_capacity, want.heat_capacity)
    return _close(have.specific_heat, want.specific_heat) and (same_capacity or was_made_denser(pair))


def was_made_denser(pair: Pair) -> bool:
    """Whether 0.1.0 raised the density to the least that finite differences take."""
    have, want = pair
    if have.kind != MASSIVE or have.heat_capacity <= want.heat_capacity:
        return False
    return _close(have.thickness**2 / have.resistance / have.heat_capacity, MAX_DIFFUSIVITY)


def same_faces(built: Construction, change: Change) -> bool:
    """0.1.0 gave an exposed layer the face of the one that it covered or replaced."""
    return all(_same_face(built.layers[end].face, change.construction.layers[end].face) for end in (0, -1))


def _same_face(one: Face, other: Face) -> bool:
    return one.roughness.upper() == other.roughness.upper() and all(map(_close, one[1:4], other[1:4]))


def depends_on_its_wall(pair: Pair, subject: CheckedModel) -> bool:
    """Whether its R in 0.1.0 did: that of an airspace, of a panel or of a rib in 2D."""
    want = pair[1]
    in_2d = not had_ribs_in_1d(pair, subject)
    return any(each.gap or each.panel or (each.bridges and in_2d) for each in want.stack.layers[want.span])


def same_neighbours(built: Construction, change: Change, pair: Pair, subject: CheckedModel) -> bool:
    """Whether the construction has the U that its comments give, with 0.1.0's surface resistances."""
    element = change.boundary.element._replace(emissivities=Emissivities())
    both_ways = [element.u_value(built.resistance, tilt) for tilt in (element.tilt, 180 - element.tilt)]
    recorded = u_values_after(subject.written[pair[0].record.key].comments)
    return any(abs(now - then) <= _U_ROUNDING for now, then in itertools.product(both_ways, recorded))


def same_conditions(pair: Pair, plan: Plan, subject: CheckedModel) -> bool:
    """Whether the recorded tilt and temperatures are those of a surface that has this assembly today."""
    have, want = pair
    record = _record(have, subject)
    by_weather, sides = "weather" in record.get("options", ()), (record.get("inside"), record.get("outside"))
    return any(
        record.get("tilt") == at.tilt
        and (by_weather or sides == (_as_written(at.inside), _as_written(at.outside)))
        for change in plan.changes
        if any(each.layers == want.layers for each in change.equivalents)
        for _, at in change.boundary.cases
    )


def had_other_hours(pair: Pair, subject: CheckedModel) -> bool:
    """Whether 0.1.0 weighted it over other hours. It read no calendar, and no emitter but ideal loads."""
    if "weather" not in _record(pair[0], subject).get("options", ()):
        return False
    document = subject.elements.envelope.document
    if document.objects(*(kind for kind in EMITTERS if kind not in IDEAL_LOADS)):
        return True
    return bool(
        document.objects("RunPeriodControl:SpecialDays", "RunPeriodControl:DaylightSavingTime")
    ) and any(
        each.hourly_heating.size > 1 or each.hourly_cooling.size > 1
        for each in read_setpoints(document).values()
    )


def had_other_sun(pair: Pair, subject: CheckedModel) -> bool:
    """Whether 0.1.0 weighted it by the sun on a building that it had not turned for Appendix G."""
    by_weather = "weather" in _record(pair[0], subject).get("options", ())
    return by_weather and compliance_rotation(subject.elements.envelope.document) % 360 != 0


def same_design_temperatures(pair: Pair, subject: CheckedModel) -> bool:
    """A weaker test, which holds whichever zones counted as heated."""
    record, design = _record(pair[0], subject), subject.spec.conditions
    sides = (design.inside, design.outside, (design.inside + design.outside) / 2)
    usual = {_as_written(side + step * LEVEL_DIFFERENCE / 2) for side in sides for step in (-1, 0, 1)}
    return "weather" in record.get("options", ()) or {record.get("inside"), record.get("outside")} <= usual


def _as_written(temperature: float) -> float:
    return float(f"{temperature:.3g}")


def _close(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=TOLERANCE)
