"""How the resistance of a construction's airspaces depends on its face temperatures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bem_airgap.conversion.dynamic.formulas import ROOM, OneWayTable
from bem_airgap.conversion.plan.boundary_conditions import WeightedConditions
from bem_airgap.conversion.plan.changes import Change
from bem_airgap.conversion.plan.equivalents import EquivalentMaterial, Part
from bem_airgap.conversion.plan.planning import solve_parts
from bem_airgap.errors import InputError
from bem_airgap.physics.layers import Layer, Massless
from bem_airgap.physics.stack import Conditions, Stack
from bem_airgap.physics.stack_states import States, solve_states, states_of
from bem_airgap.physics.year import Array
from bem_airgap.spec.layers.solid import Solid

INSIDE_FACES = (-5.0, ROOM, 45.0)  # °C
DIFFERENCES = tuple(2 ** (step / 2) for step in range(13))  # K between the faces, either way
USUAL_DIFFERENCES = (-16, -4, 4, 16, 32)  # K by which the inside face is warmer
OUTWARD, INWARD = 0, 1  # the directions of heat flow
_LEAST_RESISTANCE = 0.01  # m²K/W that airspaces keep, however much heat bridges carry past them
_USUAL_TOLERANCE = 1e-5  # finer than any figure that is shown of those states


@dataclass(frozen=True, eq=False)
class Response:
    """Resistances in m²K/W. Those of several driven layers add up to one, which is what the EMS follows."""

    positions: tuple[int, ...]  # of the driven layers in the construction
    table: Array  # by direction, difference, inside face and driven layer
    fixed: float  # of the other layers

    @property
    def totals(self) -> Array:
        totals: Array = self.table.sum(axis=-1)
        return totals

    @property
    def limits(self) -> tuple[float, float]:
        return float(self.totals.min()), float(self.totals.max())

    @property
    def spans(self) -> Array:
        """How far each driven layer's resistance ranges."""
        spans: Array = np.ptp(self.table, axis=(0, 1, 2)) + 1e-12
        return spans

    def split(self, total: float) -> list[float]:
        """Each driven layer's part of a total. All go from their least to their most together."""
        least = self.table.min(axis=(0, 1, 2))
        return list(map(float, least + (total - least.sum()) * self.spans / self.spans.sum()))

    def one_way(self, direction: int) -> OneWayTable:
        return OneWayTable(DIFFERENCES, INSIDE_FACES, self.totals[direction], self.fixed)


def sheltering(change: Change) -> int:
    """How many written layers, from the outside, have the steady values of a ventilated airspace."""
    vented = (
        at for at, part in enumerate(change.parts) if any(each.ventilated_share for each in part.layers)
    )
    return max(vented, default=-1) + 1


def driven_positions(change: Change) -> tuple[int, ...]:
    """Where the written layers that hold a sealed airspace are."""
    return tuple(
        position
        for position, layer in enumerate(change.layers)
        if isinstance(layer, EquivalentMaterial)
        and any(each.is_air for each in layer.layers)
        and position >= sheltering(change)
    )


def real_layers(change: Change, position: int) -> range:
    """Where the layers that a written one stands for are in the change's stack."""
    first = sum(len(part.layers) for part in change.parts[:position])
    return range(first, first + len(change.parts[position].layers))


def by_driven_layer(change: Change, states: States) -> Array:
    """m²K/W by state and driven layer."""
    spans = (real_layers(change, position) for position in driven_positions(change))
    return np.column_stack([states.resistances[:, span].sum(axis=1) for span in spans])


def usual_states(change: Change) -> States:
    """A leading change's layers at each of `USUAL_DIFFERENCES`, with the inside face at `ROOM`."""
    return _between_faces(change, [(ROOM, each) for each in USUAL_DIFFERENCES], _USUAL_TOLERANCE)


def response_of(change: Change) -> Response:
    """Solve a leading change's layers over the whole range of temperatures."""
    positions = driven_positions(change)
    faces = [(inside, sign * size) for sign in (1, -1) for size in DIFFERENCES for inside in INSIDE_FACES]
    table = by_driven_layer(change, _between_faces(change, faces))
    fixed = sum(layer.resistance for at, layer in enumerate(change.layers) if at not in positions)
    return Response(positions, table.reshape(2, len(DIFFERENCES), len(INSIDE_FACES), -1), fixed)


def _between_faces(change: Change, faces: Sequence[tuple[float, float]], tolerance: float = 1e-7) -> States:
    """For pairs of the inside face's temperature and the difference to the outside one."""
    parts = _frozen(change)
    layers = [layer for part in parts for layer in part.layers]
    if any(layer.needs_section for layer in layers):
        return _with_junctions(change, states_of([_with_section(change, parts, *each) for each in faces]))
    tilt = change.stack.conditions.tilt
    conditions = [Conditions(inside, inside - difference, tilt, 0, 0) for inside, difference in faces]
    try:
        return _with_junctions(change, solve_states(layers, conditions, change.stack.method, tolerance))
    except InputError as error:
        raise error.at(next(part.assembly.where for part in parts if part.assembly)) from None


def _frozen(change: Change) -> list[Part]:
    """The parts with all but sealed airspaces at their planned resistance, so that no VIP is solved again.

    They are without their junctions, whose heat passes beside the airspaces.
    """
    parts = []
    for position, part in enumerate(change.parts):
        planned = [change.stack.layers[index] for index in real_layers(change, position)]
        layers: list[Layer] = []
        for layer, solved in zip(part.layers, planned, strict=True):
            if position < sheltering(change):
                share = change.layers[position].resistance / len(planned)
                layers.append(Massless(layer.name, share + solved.junction_loss))
            elif any(change.stack.layers[at].gap for at in solved.crossed):  # on one stud with an airspace
                layers.append(replace(layer, junction_u=0))
            else:
                layers.append(
                    layer if layer.is_air else _uniform(layer, solved.resistance + solved.junction_loss)
                )
        parts.append(part._replace(layers=tuple(layers)))
    return parts


def _uniform(layer: Layer, resistance: float) -> Layer:
    """It keeps its thickness, in which the heat of a rib beside it spreads."""
    if not layer.thickness:
        return Massless(layer.name, resistance)
    return Solid(layer.name, layer.thickness, layer.thickness / resistance)


def _with_junctions(change: Change, clear: States) -> States:
    """Known bridges add the same ΔU in every state. Only the airspaces change, so they take up the rest."""
    planned = change.stack.layers
    if not (added := sum(solved.layer.junction_u for solved in planned)):
        return clear
    first = real_layers(change, sheltering(change)).start
    is_air = np.array([solved.layer.is_air and at >= first for at, solved in enumerate(planned)])
    films = sum(change.stack.conditions.surface_resistances)
    totals = 1 / (1 / (clear.resistances.sum(axis=1) + films) + added) - films
    resistances = clear.resistances - np.where(is_air, 0, [solved.junction_loss for solved in planned])
    left = np.maximum(totals - resistances[:, ~is_air].sum(axis=1), _LEAST_RESISTANCE)
    resistances[:, is_air] *= (left / resistances[:, is_air].sum(axis=1))[:, None]
    return clear._replace(resistances=resistances)


def _with_section(change: Change, parts: Sequence[Part], inside: float, difference: float) -> Stack:
    """Surface resistances matter to a 2D section, so the air is set to give these faces."""
    stack = change.stack
    r_outside, r_inside = stack.conditions.surface_resistances
    for _ in range(2):
        flux = difference / stack.resistance
        conditions = replace(
            stack.conditions,
            inside=inside + flux * r_inside,
            outside=inside - difference - flux * r_outside,
            r_inside=r_inside,
            r_outside=r_outside,
        )
        stack = solve_parts(
            parts, change.boundary._replace(cases=(WeightedConditions(1, conditions),)), stack.method
        )
    return stack
