"""What serves which zone. The database lacks this, but the .bnd file beside it lists every connection."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

_Component = tuple[str, str]  # its class and its name, in upper case
# Their exchanger passes heat within the supply air, and recovers none from the air that leaves.
_NOT_RECOVERING = ("HEATEXCHANGERASSISTED", "DEHUMIDIFIER")
_EMITTERS = ("COIL:HEATING:", "ZONEHVAC:BASEBOARD:", "ZONEHVAC:LOWTEMPERATURERADIANT:")
_PIPEWORK = ("PIPE:", "PUMP:", "HEADEREDPUMPS:")


class Equipment(NamedTuple):
    kind: str
    zone: str
    sensible_share: float = 1  # of a radiant heater's reported heat, which warms the zone


class Plenum(NamedTuple):
    name: str  # of the object, not of its zone
    zones: tuple[str, ...]  # whose air passes through it
    is_last: tuple[str, ...]  # those whose air goes on from it to be mixed or thrown away


class AirPaths:
    """Follows the air from node to node. Names are in upper case. With no file, `is_known` is false."""

    def __init__(self, listing: Path, splitters: Mapping[str, Iterable[str]]) -> None:
        """The file lacks the `splitters` that feed air loops with outdoor air: the outlets, by inlet node."""
        self.is_known = listing.is_file()
        self._rows: dict[str, list[list[str]]] = defaultdict(list)
        for line in listing.read_text("utf-8", "replace").upper().splitlines() if self.is_known else ():
            kind, *values = line.strip().split(",")
            self._rows[kind].append(values)
        self._zone_at = {row[2]: row[1] for row in self._rows["CONTROLLED ZONE INLET"]}
        self._inlets: dict[_Component, list[str]] = defaultdict(list)
        self._next: dict[str, set[str]] = defaultdict(set)
        air = {row[1] for row in self._rows["NODE"] + self._rows["SUSPICIOUS NODE"] if row[2] == "AIR"}
        ends = [row for row in self._rows["NON-PARENT NODE CONNECTION"] if row[0] in air and row[4] == "1"]
        for node, kind, name, *_ in (row for row in ends if row[3] == "INLET"):
            self._inlets[kind, name].append(node)
        for node, kind, name, *_ in (row for row in ends if row[3] == "OUTLET"):
            for inlet in self._inlets[kind, name]:
                self._next[inlet].add(node)
        for row in self._rows["AIRLOOP SUPPLY CONNECTIONS"]:
            self._next[row[5]].add(row[3])
        for _, _, inlet, *terminal_inlets in self._rows["CONTROLLED ZONE INLET"]:
            for node in terminal_inlets:
                self._next[node].add(inlet)
        for node, outlets in splitters.items():
            self._next[node].update(outlets)

    @property
    def equipment(self) -> dict[str, Equipment]:
        """Each piece of zone equipment, by name."""
        return {row[2]: Equipment(row[1], row[3]) for row in self._rows["ZONE EQUIPMENT COMPONENT"]}

    @property
    def water_heaters_for_rooms(self) -> dict[str, str]:
        """The class of each, by name, that supplies a loop with heating coils or emitters on it."""
        sources = (each for loop in self._sources_of_heating.values() for each in loop)
        return {name: kind for kind, name in sources if kind.startswith("WATERHEATER:")}

    @property
    def run_around_loops(self) -> list[str]:
        """The loops that feed a heating coil and have no plant. Their heat is from another coil."""
        return sorted(loop for loop, sources in self._sources_of_heating.items() if not sources)

    @cached_property
    def _sources_of_heating(self) -> dict[str, list[_Component]]:
        sides = {row[1]: (row[2], row[3]) for row in self._rows["BRANCH"]}
        parts = [(*sides[row[2]], row[3], row[4]) for row in self._rows["COMPONENT SET"] if row[2] in sides]
        sources: dict[str, list[_Component]] = {
            loop: [] for loop, side, kind, _ in parts if side == "PLANT DEMAND" and kind.startswith(_EMITTERS)
        }
        for loop, side, kind, name in parts:
            if loop in sources and side == "PLANT SUPPLY" and not kind.startswith(_PIPEWORK):
                sources[loop].append((kind, name))
        return sources

    def zones_after(self, prefix: str) -> dict[str, tuple[str, ...]]:
        """The zones that each component's air reaches, by name, for the classes that start with `prefix`."""
        inner = {
            row[4] for row in self._rows["COMPONENT SET"] if any(part in row[1] for part in _NOT_RECOVERING)
        }
        return {
            name: tuple(
                sorted({self._zone_at[node] for node in self._downstream(nodes) if node in self._zone_at})
            )
            for (kind, name), nodes in self._inlets.items()
            if kind.startswith(prefix) and not (kind.startswith("HEATEXCHANGER") and name in inner)
        }

    def plenums(self) -> list[Plenum]:
        found = [
            Plenum(name, zones, ()) for name, zones in self.zones_after("AIRLOOPHVAC:SUPPLYPLENUM").items()
        ]
        inlets = {
            name: nodes for (kind, name), nodes in self._inlets.items() if kind == "AIRLOOPHVAC:RETURNPLENUM"
        }
        returns = [(row[1], set(self._downstream([row[2]]))) for row in self._rows["CONTROLLED ZONE RETURN"]]
        for name, nodes in inlets.items():
            zones = tuple(sorted({zone for zone, path in returns if path.intersection(nodes)}))
            beyond = set(self._downstream(nodes)) - set(nodes)
            is_last = not any(beyond.intersection(others) for others in inlets.values())
            found.append(Plenum(name, zones, zones if is_last else ()))
        return found

    def _downstream(self, nodes: Iterable[str]) -> Iterator[str]:
        waiting, seen = list(nodes), set(nodes)
        while waiting:
            yield (node := waiting.pop())
            if node not in self._zone_at:
                waiting += self._next[node] - seen
                seen |= self._next[node]
