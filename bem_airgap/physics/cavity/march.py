"""Follows a cavity's flow in time until it is steady, or until its mean heat flow is.

Marching finds only states that can last. Newton's method would also find those that cannot, such as still air
heated from below above the onset of convection.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bem_airgap.errors import ConvergenceError
from bem_airgap.physics.cavity import grid
from bem_airgap.physics.cavity.case import REFINEMENT, DimensionlessCavity
from bem_airgap.physics.cavity.flow import Chamber
from bem_airgap.physics.cavity.walls import Walls
from bem_airgap.physics.year import Array

MAX_IMBALANCE = 0.005
MAX_UNCERTAINTY = 0.01
MAX_PERIODS = 60
_MIN_PERIODS = 9
_STEADY_CHANGE = 3e-4
_COURANT = 0.75
_STEPS_BETWEEN_CHECKS = 5


@dataclass(frozen=True)
class Flow:
    """A solved `DimensionlessCavity`. Unless it is `steady`, all values and fields are means over time."""

    conductance: float
    """All heat that crosses, per unit of width with the frame, over k·ΔT/d."""
    nusselt: float
    """Heat flux between the faces and the air, over k/d times the faces' temperature difference."""
    face_difference: float
    """The faces' temperature difference as a share of the whole: 1 without covers."""
    steady: bool
    imbalance: float
    """Heat in less heat out, as a share of their mean."""
    uncertainty: float
    """Relative standard error of a mean over time, or half its drift if that is more. 0 if steady."""
    x: Array
    y: Array
    theta: Array
    """In the cells between the lines `x` and `y`, solids included."""
    air_x: Array
    air_y: Array
    psi: Array
    """At the crossings of `air_x` and `air_y`, in units of the thermal diffusivity."""


class _State(NamedTuple):
    heat: Array
    walls: Array
    theta: Array
    psi: Array


def _mean(states: Sequence[_State]) -> _State:
    return _State(*(np.mean(parts, axis=0) for parts in zip(*states, strict=True)))


def _imbalance(state: _State) -> float:
    return float(abs(state.heat[0] - state.heat[1]) / state.heat.mean())


def _uncertainty(periods: Sequence[_State]) -> float:
    heat = np.array([period.heat.mean() for period in periods])
    half = len(heat) // 2
    drift = abs(heat[:half].mean() - heat[half:].mean()) / 2
    return float(max(heat.std(ddof=1) / math.sqrt(len(heat)), drift) / heat.mean())


def _dying_down(problem: DimensionlessCavity, changes: Sequence[float]) -> bool:
    """Whether the flow is worth leaving to become steady. Air between covers takes longer over it."""
    decay = 0.95 if problem.enclosure.cover else 0.7
    return changes[-1] < decay * changes[-2] < decay**2 * changes[-3]


class _Run:
    def __init__(self, problem: DimensionlessCavity, refinement: float) -> None:
        parts = problem.chambers
        x, y = grid.of_chamber(problem, refinement)
        self.chambers = [
            Chamber(x + part / parts, y, problem.rayleigh, problem.prandtl, problem.tilt)
            for part in range(parts)
        ]
        self.walls = Walls(problem, self.chambers, refinement)
        free_fall = 1 / math.sqrt(max(problem.rayleigh * problem.prandtl, 1))
        self._period = min(1.0, 30 * free_fall)
        # Short enough for gravity waves, and for walls that follow the air one step behind.
        self._longest_step = min(0.5 * free_fall, 0.01 / parts**2)
        self._set_step(self._longest_step / 4)
        self._random = np.random.default_rng(0)

    def _set_step(self, step: float) -> None:
        self._step = step
        for chamber in self.chambers:
            chamber.set_step(step)

    def _adapt_step(self) -> None:
        rate = max(chamber.crossing_rate() for chamber in self.chambers)
        if not rate * self._longest_step < 1e4:
            raise ConvergenceError(
                "the flow calculation became unstable. There is no result. Try a finer grid."
            )
        allowed = _COURANT / max(rate, _COURANT / self._longest_step)
        if not 0.7 * allowed < self._step <= allowed:
            self._set_step(min(0.87 * allowed, 1.5 * self._step))

    def disturb(self, size: float) -> None:
        for chamber in self.chambers:
            # Alike across the thickness, since finer noise would diffuse away before it stirred the air.
            across = np.sin(np.linspace(0, math.pi, len(chamber.x) + 1)[1:-1])
            chamber.disturb(size * np.outer(across, self._random.uniform(-1, 1, len(chamber.y) - 1)))

    def state(self) -> _State:
        heat = np.array(self.walls.balance())
        theta = np.vstack([chamber.theta for chamber in self.chambers])
        psi = np.vstack([self.chambers[0].psi[:1], *(chamber.psi[1:] for chamber in self.chambers)])
        return _State(heat, self.walls.theta.copy(), theta, psi)

    def one_period(self) -> tuple[_State, float]:
        """March for some turns of the air. Returns the mean state and how far any cell's θ ranged."""
        mean = self.state()
        lowest, highest = mean.theta.copy(), mean.theta.copy()
        elapsed = 0.0
        while elapsed < self._period:
            self._adapt_step()
            for _ in range(_STEPS_BETWEEN_CHECKS - 1):
                self.walls.advance_air()
                self.walls.balance()
            self.walls.advance_air()
            now = self.state()
            elapsed += _STEPS_BETWEEN_CHECKS * self._step
            for total, part in zip(mean, now, strict=True):
                total += (part - total) * (_STEPS_BETWEEN_CHECKS * self._step / elapsed)
            np.minimum(lowest, now.theta, out=lowest)
            np.maximum(highest, now.theta, out=highest)
        return mean, float((highest - lowest).max())

    def result(self, state: _State, uncertainty: float | None) -> Flow:
        solids = self.walls.solids
        difference, flux = self.walls.faces(state.walls, state.theta)
        return Flow(
            conductance=float(state.heat.mean() / np.ptp(solids.y)),
            nusselt=flux / difference,
            face_difference=difference,
            steady=uncertainty is None,
            imbalance=_imbalance(state),
            uncertainty=uncertainty or 0.0,
            x=solids.x,
            y=solids.y,
            theta=solids.temperatures(state.walls, state.theta),
            air_x=np.unique(np.concatenate([chamber.x for chamber in self.chambers])),
            air_y=self.chambers[0].y,
            psi=state.psi,
        )


def march(
    problem: DimensionlessCavity, refinement: float = REFINEMENT, max_periods: int = MAX_PERIODS
) -> Flow:
    """Solve a problem from rest. The number of cells each way is in proportion to `refinement`.

    The equations are the dimensionless Boussinesq ones of `flow`, for laminar flow in two dimensions.
    bem-airgap's own limit for them is Ra = 10⁷.

    Raises:
        ConvergenceError: neither the flow nor its mean settles within `max_periods` periods, each of 30
            free-fall times or one diffusion time, whichever is shorter.

    Example:
        For a square that is heated from the side, de Vahl Davis (1983) has Nu = 1.118 at Ra = 1000:

        >>> round(march(DimensionlessCavity(rayleigh=1000, aspect=1, tilt=90), refinement=1).nusselt, 2)
        1.12
    """
    run = _Run(problem, refinement)
    periods: list[_State] = []
    changes: list[float] = []
    for count in range(1, max_periods + 1):
        # Once to break the symmetry, and again to test the flow that has formed by then.
        if count <= 2:
            run.disturb(0.1 if count == 1 else 0.02)
        mean, change = run.one_period()
        periods.append(mean)
        changes.append(change)
        if change < _STEADY_CHANGE and _imbalance(last := run.state()) < MAX_IMBALANCE / 10:
            return run.result(last, None)
        if count >= _MIN_PERIODS and (count == max_periods or not _dying_down(problem, changes)):
            kept = periods[count // 3 :]
            mean, uncertainty = _mean(kept), _uncertainty(kept)
            if uncertainty < MAX_UNCERTAINTY and _imbalance(mean) < MAX_IMBALANCE:
                return run.result(mean, uncertainty)
    raise ConvergenceError(
        "the flow found no steady state, and its mean heat flow did not settle within "
        f"{MAX_UNCERTAINTY:.0%} either. There is no result. A finer grid may give one."
    )
