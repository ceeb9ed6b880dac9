"""A quick yes for data that plainly meets a schema.

Importing jsonschema takes a fifth of a large conversion's time. It stays the judge: whatever is not plainly
valid here, a keyword that is not known included, goes to it.
"""

import re
from typing import Any

_TYPES: dict[type, tuple[str, ...]] = {
    dict: ("object",),
    list: ("array",),
    str: ("string",),
    bool: ("boolean",),
    int: ("integer", "number"),
    float: ("number",),
    type(None): ("null",),
}
_ANNOTATIONS = frozenset(["$schema", "$defs", "title", "description"])


def plainly_valid(value: Any, schema: dict[str, Any], root: dict[str, Any]) -> bool:
    return all(key in _ANNOTATIONS or _meets(value, key, schema, root) for key in schema)


def _meets(value: Any, keyword: str, schema: dict[str, Any], root: dict[str, Any]) -> bool:
    rule, kinds = schema[keyword], _TYPES[type(value)]
    match keyword:
        case "$ref" if rule.startswith("#/$defs/"):
            return plainly_valid(value, root["$defs"][rule.removeprefix("#/$defs/")], root)
        case "type":
            return any(kind in kinds for kind in ([rule] if isinstance(rule, str) else rule))
        case "const" | "enum":
            allowed = [rule] if keyword == "const" else rule
            return any(type(value) is type(each) and each == value for each in allowed)
        case "properties":
            return "object" not in kinds or all(
                plainly_valid(value[key], rule[key], root) for key in value if key in rule
            )
        case "additionalProperties":
            others = set(value) - set(schema.get("properties", ())) if "object" in kinds else ()
            return all(isinstance(rule, dict) and plainly_valid(value[key], rule, root) for key in others)
        case "required":
            return "object" not in kinds or all(key in value for key in rule)
        case "items":
            return "array" not in kinds or all(plainly_valid(item, rule, root) for item in value)
        case "minItems" | "minProperties" | "maxItems" | "maxProperties":
            if ("array" if keyword.endswith("Items") else "object") not in kinds:
                return True
            return bool(len(value) >= rule if keyword.startswith("min") else len(value) <= rule)
        case "minimum" | "maximum":
            return "number" not in kinds or bool(value >= rule if keyword == "minimum" else value <= rule)
        case "pattern":
            return "string" not in kinds or re.search(rule, value) is not None
    return False
