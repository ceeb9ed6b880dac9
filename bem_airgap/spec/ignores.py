"""The `ignore` list of a spec: the rules of `check` that do not apply."""

from typing import NamedTuple

from bem_airgap.datafile import Entry
from bem_airgap.errors import Location
from bem_airgap.spec.patterns import Pattern, read_patterns


class Ignore(NamedTuple):
    """With no `names`, the rule is ignored in the whole model."""

    rule: str
    where: Location
    names: tuple[Pattern, ...] = ()


def read_ignore(entry: Entry) -> Ignore:
    if isinstance(entry.value, dict):
        return Ignore(entry["rule"].text, entry.where, read_patterns(entry, "names"))
    return Ignore(entry.text, entry.where)
