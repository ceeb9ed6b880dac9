"""How a converted model differs from its plan, by values: another release may round differently."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bem_airgap.checks.subject import Subject
from bem_airgap.checks.uses import ModelLayer, find_uses
from bem_airgap.conversion.equivalents import Equivalent
from bem_airgap.conversion.properties import property_copies
from bem_airgap.conversion.tags import read_tag
from bem_airgap.model.constructions import Construction, Material
from bem_airgap.model.document import Record
from bem_airgap.model.layouts import is_number

TOLERANCE = 0.001


class Difference(NamedTuple):
    records: tuple[Record, ...]
    text: str


def differences(subject: Subject) -> Iterator[Difference]:
    """The first difference in each construction."""
    if subject.plan is None:
        return
    envelope = subject.envelope
    built = {surface.record.key: surface.construction for surface in envelope.surfaces}
    reported: set[Construction] = set()
    for use in find_uses(subject.plan.envelope, subject.plan):
        holders = [built.get(surface.record.key) for surface in use.surfaces]
        for construction in dict.fromkeys(
            holders or [envelope.constructions.get(use.construction.record.key)]
        ):
            if construction and construction not in reported:
                for difference in _compare(construction, use.layers, subject):
                    reported.add(construction)
                    yield difference
                    break


def _compare(built: Construction, planned: Sequence[ModelLayer], subject: Subject) -> Iterator[Difference]:
    name = f'"{built.name}"'
    if len(built.layers) != len(planned):
        yield Difference(
            (built.record,), f"{name} has {len(built.layers)} layers, and should have {len(planned)}."
        )
        return
    for have, want in zip(built.layers, planned, strict=True):
        written = subject.written.get(have.record.key)
        if isinstance(want, Material):
            if have.record.key != want.record.key:
                yield Difference((built.record,), f'{name} has "{have.name}" where "{want.name}" belongs.')
        elif written is None:
            text = f'{name} has "{have.name}" where "{want.assembly_name}" belongs.'
            yield Difference((built.record,), text)
        elif not written.edited and (change := _value_difference(have, want)):
            yield Difference((have.record, built.record), f'"{have.name}" {change}.')


def _value_difference(have: Material, want: Equivalent) -> str | None:
    if not _close(have.resistance, want.resistance):
        return f"has an R of {have.resistance:.4g} m²K/W, and should have {want.resistance:.4g} m²K/W"
    if have.kind != want.kind:
        return f"is a {have.kind}, and should be a {want.kind}"
    new = want.material(have.name)
    for field, old, value in zip(have.record.fields, have.record.values, new.values, strict=False):
        if not _same(old, value):
            return f"has a {field.replace('_', ' ')} of {old}, and should have {value}"
    properties = have.record.document.family("MaterialProperty:")
    present = {
        each.kind: each.values for each in properties if have.name.upper() in map(str.upper, each.values[:2])
    }
    wanted = {each.kind: each.values for each in property_copies(want)}
    for kind in sorted(present.keys() | wanted.keys()):
        if kind not in present or kind not in wanted or not all(map(_same, present[kind], wanted[kind])):
            return f"differs in its {kind}"
    return None


def _close(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=TOLERANCE)


def _same(one: str, other: str) -> bool:
    if is_number(one) and is_number(other):
        return _close(float(one), float(other))
    return one.upper() == other.upper() or bool(read_tag(one) and read_tag(other))
