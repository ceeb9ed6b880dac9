"""Names and globs that pick materials, constructions or surfaces."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from bem_airgap.datafile import Entry
from bem_airgap.errors import InputError, Location, suggest

SURFACE_TYPES = ("wall", "roof", "ceiling", "floor", "door", "mass")


@dataclass(frozen=True)
class Pattern:
    """A name in any letter case, where `*` stands for any text and `?` for one letter."""

    text: str
    where: Location
    literal: bool = False

    @cached_property
    def _expression(self) -> re.Pattern[str]:
        if self.literal:
            return re.compile(re.escape(self.text.upper()))
        first, *rest = (re.escape(part).replace(r"\?", ".") for part in self.text.upper().split("*"))
        # Atomic groups keep a glob with many stars from backtracking.
        middle = "".join(f"(?>.*?{part})" for part in rest[:-1])
        return re.compile(first + middle + (f".*{rest[-1]}" if rest else ""), re.DOTALL)

    def matches(self, name: str) -> bool:
        return self._expression.fullmatch(name.upper()) is not None

    def matches_surface(self, name: str, surface_type: str) -> bool:
        """A word of `SURFACE_TYPES` also stands for every surface of that type."""
        return self.text.lower() == surface_type or self.matches(name)

    def unmatched(self, what: str, model: str, known: Iterable[str]) -> InputError:
        return InputError(
            f'"{self.text}" matches no {what} in {model}.{suggest(self.text, known)}', self.where
        )


def read_patterns(parent: Entry, key: str) -> tuple[Pattern, ...]:
    return tuple(Pattern(item.text, item.where) for item in parent[key]) if key in parent else ()
