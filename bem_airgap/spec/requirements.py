"""The `requirements` of a spec, which `check` holds a model to."""

from typing import NamedTuple

from bem_airgap.datafile import Entry
from bem_airgap.errors import Location
from bem_airgap.spec import quantities
from bem_airgap.spec.patterns import Pattern, read_patterns


class Requirement(NamedTuple):
    """`max_u` is in W/(m²·K) with surface resistances, and `min_r` in m²K/W without."""

    where: Location
    surfaces: tuple[Pattern, ...]
    constructions: tuple[Pattern, ...]
    max_u: float | None
    min_r: float | None
    area_weighted: bool


def read_requirement(entry: Entry) -> Requirement:
    if "max_u" not in entry and "min_r" not in entry:
        raise entry.error('a requirement needs "max_u" or "min_r". Add one.')
    return Requirement(
        entry.where,
        read_patterns(entry, "surfaces"),
        read_patterns(entry, "constructions"),
        quantities.U_VALUE.optional(entry, "max_u"),
        quantities.RESISTANCE.optional(entry, "min_r"),
        entry.value.get("area_weighted", False),
    )
