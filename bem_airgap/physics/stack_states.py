"""One wall under many conditions at once.

The airspace correlations cost about as much for a hundred gaps as for one, so all states take each step of
`stack.solve` together. A wall that cannot be treated exactly in this way goes to `solve`, state by state.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from bem_airgap.errors import InputError
from bem_airgap.physics import airspace, whole_wall
from bem_airgap.physics.airspace import Gap
from bem_airgap.physics.layers import Layer, SolvedLayer
from bem_airgap.physics.methods import Method
from bem_airgap.physics.stack import Conditions, Stack, blend, solve
from bem_airgap.physics.year import Array

_TOLERANCE = 1e-7  # on the logarithm of each resistance
_LONGEST_STEP = 10.0
_MOST_STEPS = 200
_FEWEST_STATES = 3  # for fewer, the arrays cost more than they save


class States(NamedTuple):
    """m²K/W by state and layer, as `SolvedLayer` has them."""

    resistances: Array
    bay_resistances: Array


def solve_states(
    layers: Sequence[Layer], conditions: Sequence[Conditions], method: Method, tolerance: float = _TOLERANCE
) -> States:
    """The resistances that `solve` gives each layer, for each of the conditions.

    `tolerance` is the share by which a resistance may still be off.

    Example:
        ISO 6946's table of air layers has 0.16 for 25 mm with heat flowing up, and 0.19 with it flowing down:

        >>> from bem_airgap.spec.layers.airspace import Airspace
        >>> roof = [Conditions(10 + half, 10 - half, 0, 0, 0) for half in (2.4, 2, -2, -2.4)]
        >>> found = solve_states([Airspace("gap", 0.025, (0.9, 0.9))], roof, Method("iso6946"))
        >>> found.resistances.ravel().round(2).tolist()
        [0.16, 0.16, 0.19, 0.19]
    """
    return _in_one_pass(layers, conditions, method, tolerance) or states_of(
        [solve(layers, each, method) for each in conditions]
    )


def states_of(stacks: Sequence[Stack]) -> States:
    return States(
        np.array([[solved.resistance for solved in stack.layers] for stack in stacks]),
        np.array([[solved.bay_resistance for solved in stack.layers] for stack in stacks]),
    )


def solve_blended(
    layers: Sequence[Layer], cases: Sequence[tuple[float, Conditions]], method: Method
) -> Stack:
    """`blend` of the wall's solutions for (duration, conditions) cases.

    Only the case that carries the most heat is solved in full, since the details are its alone.

    Example:
        >>> from bem_airgap.physics.layers import Massless
        >>> cases = [(1, Conditions(inside=20, outside=each)) for each in (10, -5, 0)]
        >>> solve_blended([Massless("board", 1.83)], cases, Method()).conditions.outside
        -5
    """
    states = _in_one_pass(layers, [each for _, each in cases], method, _TOLERANCE)
    if states is None:
        return blend([(duration, solve(layers, each, method)) for duration, each in cases])
    outlines = [
        (duration, Stack(tuple(map(SolvedLayer, layers, *values)), each, method, *each.surface_resistances))
        for (duration, each), *values in zip(cases, *(table.tolist() for table in states), strict=True)
    ]
    main = blend(outlines).conditions
    return blend(
        [
            (duration, solve(layers, main, method) if stack.conditions is main else stack)
            for duration, stack in outlines
        ]
    )


def _in_one_pass(
    layers: Sequence[Layer], conditions: Sequence[Conditions], method: Method, tolerance: float
) -> States | None:
    if len(conditions) < _FEWEST_STATES or any(
        each.needs_section or each.ventilated_share for each in layers
    ):
        return None
    try:
        states = _BatchSolver(layers, conditions, method).settle(tolerance)
        return states and _as_whole_walls(layers, conditions, method, states)
    except InputError:
        return None  # a joint is impossible in some step, and `solve` knows whether that lasts


def _as_whole_walls(
    layers: Sequence[Layer], conditions: Sequence[Conditions], method: Method, states: States
) -> States:
    """With the rules that `solve` applies last."""
    has_limits = method.name == "iso6946" and any(each.framing for each in layers)
    if not has_limits and not any(each.junction_u for each in layers):
        return states
    rows = []
    for each, *values in zip(conditions, *(table.tolist() for table in states), strict=True):
        solved, surfaces = list(map(SolvedLayer, layers, *values)), sum(each.surface_resistances)
        if has_limits:
            solved = whole_wall.between_limits(solved, [1] * len(layers), surfaces, [])
        rows.append([layer.resistance for layer in whole_wall.with_junctions(solved, surfaces)])
    return states._replace(resistances=np.array(rows))


class _BatchSolver:
    """The steps of `stack._Solver`, on arrays by state and layer."""

    def __init__(self, layers: Sequence[Layer], conditions: Sequence[Conditions], method: Method) -> None:
        self.layers, self.method = layers, method
        rows = [(each.inside, each.outside, each.flow_tilt, *each.surface_resistances) for each in conditions]
        self.inside, self.outside, self.tilt, self.r_outside, self.r_inside = np.array(rows, dtype=float).T
        bays = [each.bay_resistance for each in layers]
        first = [each.isothermal_planes_resistance(bay) for each, bay in zip(layers, bays, strict=True)]
        self.bays, self.resistances = (np.tile(np.array(row, float), (len(rows), 1)) for row in (bays, first))
        self.airspaces = [index for index, layer in enumerate(layers) if layer.gap(0, 1, 90)]
        # The layers that are more than their bay, and so are asked for every state in every step.
        self.bridged = [index for index, bay in enumerate(bays) if first[index] != bay]

    def settle(self, tolerance: float) -> States | None:
        """None if it does not."""
        while self._iterate(tolerance):
            others = (index for index in range(len(self.layers)) if index not in self.bridged)
            if not (found := list(filter(self._is_bridged, others))):
                return States(self.resistances, self.bays)
            self.bridged += found
        return None

    def _iterate(self, tolerance: float) -> bool:
        shape = self.resistances.shape
        reach, last_turn = np.full(shape, _LONGEST_STEP), np.full(shape, -_MOST_STEPS)
        earlier, active = np.zeros(shape), np.ones(shape[0], dtype=bool)
        for step in range(_MOST_STEPS):
            targets = self._targets()
            mismatch = np.log(targets / self.resistances)
            turned = mismatch * earlier < 0
            longer = np.where(step > last_turn + 1, np.minimum(reach * 1.3, _LONGEST_STEP), reach)
            reach = np.where(turned, np.maximum(np.minimum(reach, abs(earlier)) / 2, tolerance / 100), longer)
            last_turn[turned], earlier = step, mismatch
            held_back = self.resistances * np.exp(np.copysign(reach, mismatch))
            self.resistances[active] = np.where(abs(mismatch) > reach, held_back, targets)[active]
            straddles_jump = (reach < tolerance) & (step - last_turn < 5)
            active &= ((abs(mismatch) > tolerance) & ~straddles_jump).any(axis=1)
            if not active.any():
                return True
        return False

    def _targets(self) -> Array:
        if self.airspaces:
            flux = (self.inside - self.outside) / self._totals()
            depths = np.cumsum(np.column_stack([self.r_outside, self.resistances]), axis=1)
            faces: Any = (self.outside[:, None] + flux[:, None] * depths).T
            tilt: Any = self.tilt  # a layer's `gap` is plain arithmetic, which takes arrays as well
            values = np.empty((len(Gap._fields), len(self.airspaces), len(flux)))
            for column, index in enumerate(self.airspaces):
                gap = self.layers[index].gap(faces[index], faces[index + 1], tilt)
                for row, value in enumerate(gap or ()):
                    values[row, column] = value
            self.bays[:, self.airspaces] = airspace.resistance(Gap(*values), self.method).T
        targets = self.bays.copy()
        for index in self.bridged:
            targets[:, index] = self._in_wall(index)
        return targets

    def _totals(self) -> Array:
        totals: Array = self.r_outside + self.resistances.sum(axis=1) + self.r_inside
        return totals

    def _in_wall(self, index: int) -> list[float]:
        bounding = self._totals() - self.resistances[:, index]
        pairs = zip(self.bays[:, index].tolist(), bounding.tolist(), strict=True)
        return [self.layers[index].in_wall(bay, rest, ()).resistance for bay, rest in pairs]

    def _is_bridged(self, index: int) -> bool:
        """What a layer has beside its bay, it has in every state."""
        bay, rest = float(self.bays[0, index]), float(self._totals()[0] - self.resistances[0, index])
        return self.layers[index].in_wall(bay, rest, ()).resistance != bay
