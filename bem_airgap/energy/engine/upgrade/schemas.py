"""Every class of every EnergyPlus version from 8.9 on, from the schemas that idfkit ships."""

import functools
import re
import threading
from collections.abc import Mapping
from typing import Any, NamedTuple

from bem_airgap.model.idf.layouts import Version

# Those whose changes the rules were written against. A later one needs its own rules first.
VERSIONS: tuple[Version, ...] = (
    *((8, 9), (9, 0), (9, 1), (9, 2), (9, 3), (9, 4), (9, 5), (9, 6), (22, 1), (22, 2)),
    *((23, 1), (23, 2), (24, 1), (24, 2), (25, 1), (25, 2), (26, 1), (26, 2)),
)
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?", re.IGNORECASE)
_AUTOMATIC = frozenset({"autosize", "autocalculate"})  # the engine takes either for the other
_loading = threading.Lock()  # both runs of a comparison ask at once


class FieldType(NamedTuple):
    is_numeric: bool
    choices: frozenset[str] | None  # in lower case; None where any text will do
    default: str

    def takes(self, text: str) -> bool:
        if not text or self.choices is None or text.lower() in self.choices:
            return True
        return self.is_numeric and bool(_NUMBER.fullmatch(text))


class ClassSchema(NamedTuple):
    """A class in one version. `group` repeats after `fields`, under the epJSON key `extension`."""

    kind: str
    fields: tuple[str, ...]
    extension: str
    group: tuple[str, ...]
    types: Mapping[str, FieldType]
    required: frozenset[str]


def classes(version: Version) -> Mapping[str, ClassSchema]:
    """The classes of one of `VERSIONS`, by their names in lower case."""
    with _loading:
        return _load(version)


@functools.cache
def _load(version: Version) -> Mapping[str, ClassSchema]:
    from idfkit.schema import SchemaManager

    # A manager of its own, since the shared one would keep every schema whole in memory.
    schema = SchemaManager().get_schema((*version, 1 if version == (9, 0) else 0))
    return {kind.lower(): _class(kind, schema.get_object_schema(kind) or {}) for kind in schema.object_types}


def _class(kind: str, schema: dict[str, Any]) -> ClassSchema:
    order, body = schema["legacy_idd"], next(iter(schema["patternProperties"].values()))
    fields, group = tuple(order["fields"]), tuple(order.get("extensibles", ()))
    extension, properties = order.get("extension", ""), body.get("properties", {})
    properties = properties | properties.get(extension, {}).get("items", {}).get("properties", {})
    types = {name: _field_type(properties.get(name, {})) for name in (*fields, *group)}
    required = frozenset(body.get("required", ())).intersection(fields)
    return ClassSchema(kind, fields, extension, group, types, required)


def _field_type(schema: dict[str, Any]) -> FieldType:
    is_numeric, is_free, choices = False, False, set[str]()
    for option in schema.get("anyOf", [schema]):
        if option.get("type") in ("number", "integer"):
            is_numeric = True
        elif "enum" in option:
            choices.update(str(choice).lower() for choice in option["enum"])
        else:
            is_free = True
    if choices & _AUTOMATIC:
        choices |= _AUTOMATIC
    return _shared(is_numeric, None if is_free else frozenset(choices), str(schema.get("default", "")))


_shared = functools.cache(FieldType)  # most of the 20,000 fields of a version are of a few types
