"""How the resistance of a construction's airspaces depends on its face temperatures, as a table."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bem_airgap.conversion.changes import Change
from bem_airgap.conversion.equivalents import Equivalent, Part
from bem_airgap.conversion.planning import solve_parts
from bem_airgap.conversion.situations import Case
from bem_airgap.model.year import Array
from bem_airgap.physics.layers import Airspace, Massless
from bem_airgap.physics.sections import needs_section
from bem_airgap.physics.stack import Stack

ROOM = 20.0  # °C; the same as in idf_templates/dynamic-airspaces.idf
OFFSETS = (-25.0, 0.0, 25.0)  # K of the inside face above that
_SIZES = [0.5 * 2 ** (step / 2) for step in range(15)]
DIFFERENCES = (*(-size for size in reversed(_SIZES)), *_SIZES)  # K, inside face minus outside face
_TOLERANCE = 0.003  # of the construction's resistance: a row that its neighbours give this well is dropped


class Piece(NamedTuple):
    """R = a + b·D + T·(c + d·D + e·T) for differences D up to `end`, with the inside face T above `ROOM`."""

    end: float
    a: float
    b: float
    c: float
    d: float
    e: float


@dataclass(frozen=True, eq=False)
class Response:
    """Resistances in m²K/W. Those of several driven layers add up to one, which is what the EMS follows."""

    positions: tuple[int, ...]  # of the driven layers in the construction
    table: Array  # by difference, offset and driven layer
    fixed: float  # of the other layers

    @property
    def totals(self) -> Array:
        totals: Array = self.table.sum(axis=2)
        return totals

    @property
    def limits(self) -> tuple[float, float]:
        return float(self.totals.min()), float(self.totals.max())

    def at(self, difference: float) -> float:
        """With the inside face at `ROOM`."""
        return float(np.interp(difference, DIFFERENCES, self.totals[:, OFFSETS.index(0)]))

    def split(self, total: float) -> list[float]:
        """Each driven layer's part of a total. All go from their least to their most together."""
        least, most = self.table.min(axis=(0, 1)), self.table.max(axis=(0, 1))
        spans = most - least + 1e-12
        return list(map(float, least + (total - least.sum()) * spans / spans.sum()))

    def pieces(self) -> list[Piece]:
        """The table as few formulas, linear in D and quadratic in T. The first and last are level in D."""
        curves = np.polyfit(OFFSETS, self.totals.T, 2).T
        rows = self._needed_rows()
        pieces = [_level(DIFFERENCES[0], curves[0])]
        for low, high in pairwise(rows):
            slope = (curves[high] - curves[low]) / (DIFFERENCES[high] - DIFFERENCES[low])
            start = curves[low] - slope * DIFFERENCES[low]
            bend = (curves[low, 0] + curves[high, 0]) / 2
            pieces.append(Piece(DIFFERENCES[high], start[2], slope[2], start[1], slope[1], bend))
        return [*pieces, _level(np.inf, curves[-1])]

    def _needed_rows(self) -> list[int]:
        rows = [0]
        for row in range(2, len(DIFFERENCES)):
            if not self._is_straight(rows[-1], row):
                rows.append(row - 1)
        return [*rows, len(DIFFERENCES) - 1]

    def _is_straight(self, first: int, last: int) -> bool:
        differences, totals = np.array(DIFFERENCES[first : last + 1]), self.totals[first : last + 1]
        shares = (differences - differences[0]) / (differences[-1] - differences[0])
        line = totals[0] + np.outer(shares, totals[-1] - totals[0])
        return bool(np.all(abs(line - totals) <= _TOLERANCE * (self.fixed + totals)))


def _level(end: float, curve: Array) -> Piece:
    return Piece(end, curve[2], 0, curve[1], 0, curve[0])


def driven_positions(change: Change) -> tuple[int, ...]:
    """Where the written layers that hold an airspace are."""
    return tuple(
        position
        for position, layer in enumerate(change.layers)
        if isinstance(layer, Equivalent) and any(isinstance(each, Airspace) for each in layer.layers)
    )


def response_of(change: Change) -> Response:
    """Solve a leading change's layers over the whole range of temperatures."""
    positions, parts = driven_positions(change), _frozen(change)
    ends = np.cumsum([0, *(len(part.layers) for part in parts)])

    def resistances(difference: float, offset: float) -> list[float]:
        layers = _between_faces(change, parts, ROOM + offset, difference).layers
        return [sum(each.resistance for each in layers[ends[at] : ends[at + 1]]) for at in positions]

    table = [[resistances(difference, offset) for offset in OFFSETS] for difference in DIFFERENCES]
    fixed = sum(layer.resistance for at, layer in enumerate(change.layers) if at not in positions)
    return Response(positions, np.array(table), fixed)


def _frozen(change: Change) -> list[Part]:
    """The parts with all but airspaces at their planned resistance, so that no VIP is solved again."""
    planned = iter(change.stack.layers)
    return [
        part._replace(
            layers=tuple(
                layer if isinstance(layer, Airspace) else Massless(layer.name, solved.resistance)
                for layer, solved in zip(part.layers, planned, strict=False)
            )
        )
        for part in change.parts
    ]


def _between_faces(change: Change, parts: Sequence[Part], inside: float, difference: float) -> Stack:
    """The films matter only to a 2D section. The air behind them is then set to give these faces."""
    stack = change.stack
    in_2d = any(needs_section(layer) for part in parts for layer in part.layers)
    r_outside, r_inside = stack.conditions.films if in_2d else (0.0, 0.0)
    for _ in range(2 if in_2d else 1):
        flux = difference / stack.resistance
        conditions = replace(
            stack.conditions,
            inside=inside + flux * r_inside,
            outside=inside - difference - flux * r_outside,
            r_inside=r_inside,
            r_outside=r_outside,
        )
        stack = solve_parts(parts, replace(change.situation, cases=(Case(1, conditions),)), stack.method)
    return stack
