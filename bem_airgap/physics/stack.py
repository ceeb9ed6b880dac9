"""Steady heat flow through layers whose resistances depend on their temperatures and on each other.

Every resistance that bem-airgap reports or writes comes from `solve`. Layers run outside to inside.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from bem_airgap.errors import ConvergenceError, InputError
from bem_airgap.notes import Note, assumption, warning
from bem_airgap.physics import airspace, whole_wall
from bem_airgap.physics.airspace import Gap
from bem_airgap.physics.bridges import Bridge, Slab, Surroundings
from bem_airgap.physics.layers import Layer, SolvedLayer
from bem_airgap.physics.methods import Method
from bem_airgap.physics.surface_resistance import (
    PLAIN,
    Emissivities,
    SurfaceResistances,
    inside_resistance,
    outside_resistance,
)

_TOLERANCE = 1e-7  # on the logarithm of each resistance
_LONGEST_STEP = 10.0
_MOST_STEPS = 2000
_SECTION_TOLERANCE = 0.002  # the wall round a 2D section may still move this much after it was solved
_MOST_SECTION_PASSES = 30
_JUMP = 1e-4  # a mismatch that is left only where a correlation is discontinuous
CONDITION_KEYS = ("inside", "outside", "tilt", "r_inside", "r_outside")
_INSULATING = 0.5  # m²K/W: more than any cladding has
_MASSLESS_THICKNESS = 0.001  # m in a 2D section: such a layer has no thickness to spread heat in


@dataclass(frozen=True)
class Conditions:
    """Air temperatures in °C, tilt in degrees (0 a roof), and surface resistances where not ISO 6946's."""

    inside: float = 20
    outside: float = 0
    tilt: float = 90
    r_inside: float | None = None
    r_outside: float | None = None
    emissivities: Emissivities = Emissivities()  # noqa: RUF009  # immutable

    def stated(self) -> dict[str, float]:
        """As the `conditions` of a spec."""
        return {key: value for key in CONDITION_KEYS if (value := getattr(self, key)) is not None}

    @property
    def outward(self) -> bool:
        return self.inside >= self.outside

    @property
    def flow_tilt(self) -> float:
        """The tilt as an airspace sees it: 0 is heat flow up."""
        return self.tilt if self.outward else 180 - self.tilt

    @property
    def surface_resistances(self) -> SurfaceResistances:
        faces = self.emissivities
        return SurfaceResistances(
            outside_resistance(faces.outside) if self.r_outside is None else self.r_outside,
            inside_resistance(self.flow_tilt, faces.inside) if self.r_inside is None else self.r_inside,
        )


class Stack(NamedTuple):
    """A solved wall. `r_outside` is the surface resistance that was used, which ventilation changes."""

    layers: tuple[SolvedLayer, ...]
    conditions: Conditions
    method: Method
    r_outside: float
    r_inside: float
    solver_notes: tuple[Note, ...] = ()

    @property
    def resistance(self) -> float:
        """m²K/W, without surface resistances."""
        return sum(solved.resistance for solved in self.layers)

    @property
    def shelter(self) -> float:
        """m²K/W that ventilation adds to the outside surface resistance. A written layer has to hold it."""
        return self.r_outside - self.conditions.surface_resistances.outside

    @property
    def u_value(self) -> float:
        """W/(m²·K), with surface resistances."""
        return SurfaceResistances(self.r_outside, self.r_inside).u_value(self.resistance)

    @property
    def heat_flux(self) -> float:
        """The steady heat flux in W/m², positive from the inside to the outside.

            q = U·(θ_i − θ_e), with the air temperatures θ in °C

        Example:
            >>> from bem_airgap.physics.layers import Massless
            >>> wall = solve([Massless("board", 1.83)], Conditions(inside=20, outside=0), Method())
            >>> round(wall.heat_flux, 3)  # 20/(0.04 + 1.83 + 0.13)
            10.0
        """
        return self.u_value * (self.conditions.inside - self.conditions.outside)

    @property
    def temperatures(self) -> list[float]:
        """The steady temperatures in °C at the outside surface, each interface and the inside surface.

            θ_n = θ_e + q·(Rse + R_1 + … + R_n)

        This is Eq. 32 of Suleimenov et al. (2020), summed from the outside.

        Example:
            >>> from bem_airgap.physics.layers import Massless
            >>> wall = solve([Massless("board", 1.83)], Conditions(inside=20, outside=0), Method())
            >>> [round(theta, 3) for theta in wall.temperatures]  # 10 W/m² through 0.04 and 1.87 m²K/W
            [0.4, 18.7]
        """
        flux = self.heat_flux
        depths = accumulate((solved.resistance for solved in self.layers), initial=self.r_outside)
        return [self.conditions.outside + flux * depth for depth in depths]

    @property
    def temperature_factor(self) -> float:
        """The lowest temperature factor on the inside surface, from 0 to 1.

            f_Rsi = (θ_surface − θ_e)/(θ_i − θ_e), which is 1 − Rsi·U away from bridges

        The lowest lies over a bridge if one was solved in 2D. Rsi is the wall's own, and not the 0.25 m²K/W
        that mould checks usually ask for.

        Example:
            >>> from bem_airgap.physics.layers import Massless
            >>> wall = solve([Massless("board", 1.83)], Conditions(), Method())
            >>> round(wall.temperature_factor, 3)  # 1 − 0.13·0.5
            0.935
        """
        over_bridges = (bridge.temperature_factor for solved in self.layers for bridge in solved.bridges)
        return min([1 - self.r_inside * self.u_value, *over_bridges])

    @property
    def notes(self) -> tuple[Note, ...]:
        """What the method and the solver had to assume or extrapolate."""
        gaps = [solved.gap for solved in self.layers if solved.gap]
        ranges = airspace.range_notes(airspace.together(gaps), self.method) if gaps else ()
        return (*ranges, *self.solver_notes)


def solve(layers: Sequence[Layer], conditions: Conditions, method: Method) -> Stack:
    """Find the temperatures at which every layer carries the same steady heat flux.

        q = (θ_i − θ_e)/(Rse + Σ R + Rsi), where each R in m²K/W may depend on its layer's temperatures

    Raises:
        InputError: a joint cannot exist, or a given ψ is impossibly large.
        ConvergenceError: the resistances did not settle; the message names the layer.

    Example:
        For five gaps of 21 mm between EPS sheets, Table 3 of Juanicó and González (2017) has U = 0.347:

        >>> from bem_airgap.spec.layers import airspace, solid
        >>> layers = [solid.Solid("EPS", 0.01, 0.036), airspace.Airspace("gap", 0.021, (0.6, 0.6))] * 5
        >>> round(solve(layers, Conditions(21, 0, r_inside=0, r_outside=0), Method("juanico")).u_value, 2)
        0.35
    """
    solver = _Solver(layers, conditions, method)
    solver.settle()
    bridged = [run.start for run in dict.fromkeys(solver.runs) if layers[run.start].needs_section]
    for _ in range(_MOST_SECTION_PASSES if bridged else 0):
        before = list(solver.resistances)
        for index in bridged:
            solver.solve_section(index)
        solver.settle()
        moved = [abs(math.log(new / old)) for new, old in zip(solver.resistances, before, strict=True)]
        if len(bridged) == 1 and solver.solved[bridged[0]].panel:
            moved[bridged[0]] = 0  # a panel's section does not depend on its own result
        if max(moved) < _SECTION_TOLERANCE:
            break
    else:
        if bridged:
            raise ConvergenceError(
                f'the 2D sections round "{layers[bridged[0]].name}" did not settle. Give its ψ instead.'
            )
    return solver.result()


def blend(cases: Sequence[tuple[float, Stack]]) -> Stack:
    """One wall for several (duration, solution) cases, by bem-airgap's own rule.

        R = Σ t·|ΔT| / Σ t·|q| in m²K/W for each layer, with the durations t in any one unit

    The conditions and the details are those of the case that carries the most heat.

    Example:
        With 20 K across R = 1 and across R = 3 for equal times, R is (20 + 20)/(20 + 6.67):

        >>> from bem_airgap.physics.layers import Massless
        >>> bare = Conditions(inside=20, outside=0, r_inside=0, r_outside=0)
        >>> round(blend([(1, solve([Massless("gap", r)], bare, Method())) for r in (1, 3)]).resistance, 3)
        1.5
    """
    weights = [duration * abs(stack.heat_flux) for duration, stack in cases]
    if not any(weights):
        weights = [duration for duration, _ in cases]
    main = cases[weights.index(max(weights))][1]
    table = [[solved.resistance for solved in stack.layers] for _, stack in cases]
    means = np.average(table, axis=0, weights=weights).tolist()
    layers = tuple(solved._replace(resistance=mean) for solved, mean in zip(main.layers, means, strict=True))
    return main._replace(layers=layers) if len(cases) > 1 else main


class _Solver:
    """Fixed-point steps on ln R. Each turn halves a layer's longest step, so a jump makes no cycle."""

    def __init__(self, layers: Sequence[Layer], conditions: Conditions, method: Method) -> None:
        self.layers, self.conditions, self.method = layers, conditions, method
        self.solved = [
            SolvedLayer(each, each.isothermal_planes_resistance(each.bay_resistance), each.bay_resistance)
            for each in layers
        ]
        self.resistances = [each.resistance for each in self.solved]
        self.gaps: dict[int, Gap] = {}
        self.impossible: dict[int, InputError] = {}
        self.bridges: dict[int, tuple[Bridge, ...]] = {}
        self.mismatch = [0.0] * len(layers)
        self.r_outside, self.r_inside = conditions.surface_resistances
        # ISO 6946 leaves out a well-ventilated airspace and all outside it, and counts still air there.
        self.counted = [1.0] * len(layers)
        still = (
            self.r_inside
            if conditions.emissivities.inside == PLAIN
            else inside_resistance(conditions.flow_tilt)
        )
        for index, layer in enumerate(layers):
            if share := layer.ventilated_share:
                self.counted[: index + 1] = [part * (1 - share) for part in self.counted[: index + 1]]
                sheltered = layer.sheltered_resistance(conditions.tilt, conditions.flow_tilt, still)
                self.r_outside += share * (sheltered - self.r_outside)
        if not self.r_outside + self.r_inside + sum(self.counted):
            raise InputError(
                "nothing resists heat: ventilation leaves no layer, and the surface resistances are 0."
            )
        self.runs = _runs(layers, self.counted)

    @property
    def effective(self) -> list[float]:
        return [part * resistance for part, resistance in zip(self.counted, self.resistances, strict=True)]

    def settle(self) -> None:
        count = len(self.layers)
        reach, last_turn = [_LONGEST_STEP] * count, [-_MOST_STEPS] * count
        self.mismatch = [0.0] * count
        for step in range(_MOST_STEPS):
            unsettled = []
            for index, target in enumerate(self._targets()):
                mismatch, earlier = math.log(target / self.resistances[index]), self.mismatch[index]
                self.mismatch[index] = mismatch
                if mismatch * earlier < 0:
                    reach[index] = max(min(reach[index], abs(earlier)) / 2, _TOLERANCE / 100)
                    last_turn[index] = step
                elif step > last_turn[index] + 1:
                    reach[index] = min(reach[index] * 1.3, _LONGEST_STEP)
                if abs(mismatch) > reach[index]:
                    target = self.resistances[index] * math.exp(math.copysign(reach[index], mismatch))
                self.resistances[index] = target
                straddles_jump = reach[index] < _TOLERANCE and step - last_turn[index] < 5
                if abs(mismatch) > _TOLERANCE and not straddles_jump:
                    unsettled.append(index)
            if not unsettled:
                break
        for error in self.impossible.values():
            raise error
        if not unsettled:
            return
        worst = unsettled[0]
        raise ConvergenceError(
            f'the resistance of "{self.layers[worst].name}" did not settle in {_MOST_STEPS} steps with the '
            f"method {self.method.name}. Try the method reference, which has no jumps."
        )

    def _targets(self) -> list[float]:
        """The resistance that each layer would have, if all stayed as they are now."""
        effective = self.effective
        total = self.r_outside + sum(effective) + self.r_inside
        flux = (self.conditions.inside - self.conditions.outside) / total
        faces = [self.conditions.outside + flux * r for r in accumulate(effective, initial=self.r_outside)]
        tilt, bays = self.conditions.flow_tilt, [each.bay_resistance for each in self.solved]
        gaps = (layer.gap(faces[index], faces[index + 1], tilt) for index, layer in enumerate(self.layers))
        self.gaps = {index: gap for index, gap in enumerate(gaps) if gap}
        if self.gaps:
            found = airspace.resistance(airspace.together(list(self.gaps.values())), self.method)
            for index, resistance in zip(self.gaps, found.tolist(), strict=True):
                bays[index] = resistance
        return [
            self._target(index, bays[index], total - effective[index])
            if len(run) == 1 or index not in self.bridges
            else self._share_of_run(index, bays, total - sum(effective[at] for at in run))
            for index, run in enumerate(self.runs)
        ]

    def _share_of_run(self, index: int, bays: Sequence[float], bounding: float) -> float:
        """The layers on one stud count as one, whose resistance they share as they do that of the bay."""
        run, layer = self.runs[index], self.layers[index]
        whole = replace(layer, thickness=sum(self.layers[at].thickness for at in run))
        together = whole.in_wall(sum(bays[at] for at in run), bounding, self.bridges[index])
        resistance = together.resistance * bays[index] / together.bay_resistance
        self.solved[index] = SolvedLayer(layer, resistance, bays[index], crossed=run)
        return resistance

    def _target(self, index: int, bay: float, bounding: float) -> float:
        try:
            self.solved[index] = self.layers[index].in_wall(bay, bounding, self.bridges.get(index, ()))
        except InputError as error:
            # The other layers may be far from settled yet, so this counts only if it lasts.
            self.impossible[index] = error
            return max(self.resistances[index] / 2, _TOLERANCE)
        self.impossible.pop(index, None)
        return self.solved[index].resistance

    def solve_section(self, index: int) -> None:
        """A bridged layer, between all the others as equivalent solids."""
        run, resistances = self.runs[index], self.effective
        for at in run[1:]:
            resistances[at] = self.solved[at].bay_resistance
        sized = [(section_thickness(*pair), pair[1]) for pair in zip(self.layers, resistances, strict=True)]
        outer, inner = (
            tuple(Slab.of(thickness, resistance) for thickness, resistance in side if thickness)
            for side in (sized[:index], sized[index + 1 :])
        )
        wall = Surroundings(outer, inner, self.r_outside, self.r_inside, crossed=len(run) - 1)
        found = self.layers[index].sections(
            self.solved[index].bay_resistance, wall, self.conditions.flow_tilt
        )
        self.bridges |= dict.fromkeys(run, found)

    def result(self) -> Stack:
        solved = [
            each._replace(
                resistance=resistance, gap=self.gaps.get(index), bridges=self.bridges.get(index, ())
            )
            for index, (each, resistance) in enumerate(zip(self.solved, self.effective, strict=True))
        ]
        notes, panels = [], [each for each in solved if each.panel]
        if max(map(abs, self.mismatch), default=0) > _JUMP:
            notes.append(assumption("correlation-step", method=self.method.name))
        if any(part < 1 for part in self.counted):
            notes += self._ventilation_notes()
        if len(panels) > 1 and any(each.bridges for each in panels):
            notes.append(warning("separate-panel-layers"))
        for run in dict.fromkeys(each.crossed for each in solved if each.crossed):
            depth = sum(self.layers[at].thickness for at in run)
            notes.append(assumption("one-stud", count=len(run), depth=depth))
        surfaces = self.r_outside + self.r_inside
        if self.method.name == "iso6946":
            solved = whole_wall.between_limits(solved, self.counted, surfaces, notes)
        layers = tuple(whole_wall.with_junctions(solved, surfaces))
        return Stack(layers, self.conditions, self.method, self.r_outside, self.r_inside, tuple(notes))

    def _ventilation_notes(self) -> Iterator[Note]:
        yield assumption("ventilated-airspace", share=min(self.counted))
        for layer, part, resistance in zip(self.layers, self.counted, self.resistances, strict=True):
            if layer.ventilated_share:
                yield from layer.ventilation_notes(self.conditions.tilt, self.r_outside)
            elif (1 - part) * resistance > _INSULATING and not layer.is_air:
                yield warning("insulation-ventilated", layer=layer.name, lost=(1 - part) * resistance)


def _runs(layers: Sequence[Layer], counted: Sequence[float]) -> list[range]:
    """For each layer, the places of all that share its bridge. Ventilation ends a run."""
    starts = [
        at
        for at, layer in enumerate(layers)
        if not (at and counted[at - 1] == 1 and layers[at - 1].shares_bridge(layer))
    ]
    runs = (range(*ends) for ends in pairwise([*starts, len(layers)]))
    return [run for run in runs for _ in run]


def section_thickness(layer: Layer, resistance: float) -> float:
    """How thick a layer is in a 2D section. One that ventilation cancels is left out."""
    return (layer.thickness or _MASSLESS_THICKNESS) if resistance > 0 else 0
