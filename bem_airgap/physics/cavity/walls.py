"""The heat balance of the walls: the air beside them, radiation between them and the solids behind them."""

from collections.abc import Sequence

import numpy as np

from bem_airgap.physics.cavity import radiation
from bem_airgap.physics.cavity.case import DimensionlessCavity
from bem_airgap.physics.cavity.flow import Chamber
from bem_airgap.physics.cavity.solids import COLD, WARM, Nodes, Rim, Solids
from bem_airgap.physics.year import Array

_FIXED = np.array([1.0, 0.0])


class Walls:
    """Wall temperatures for one chamber, or for two with a sheet between them.

    Every wall segment belongs to a node: one of the two isothermal planes, or a free node of its own, which
    the two sides of a sheet share. Heat flows are per unit depth, in units of k·ΔT.
    """

    def __init__(self, problem: DimensionlessCavity, chambers: Sequence[Chamber], refinement: float) -> None:
        enclosure, y = problem.enclosure, chambers[0].y
        self._chambers, self._overheat = chambers, problem.overheat
        self._count = len(_FIXED)
        ny = len(y) - 1
        warm, cold = (self._new(ny) if enclosure.cover else np.full(ny, plane) for plane in (WARM, COLD))
        sheets = [] if enclosure.sheet is None else [(self._new(ny), enclosure.sheet)]
        planes = [(warm, enclosure.warm), *sheets, (cold, enclosure.cold)]
        lower, upper = ([self._new(len(chamber.x) - 1) for chamber in chambers] for _ in range(2))
        self._rim = Rim(warm, cold, np.concatenate(lower), np.concatenate(upper))

        self._rings: list[Nodes] = []
        self._radiation = np.zeros((self._count, self._count))
        for index, chamber in enumerate(chambers):
            (near, near_emissivity), (far, far_emissivity) = planes[index : index + 2]
            sides = [near, upper[index], far[::-1], lower[index][::-1]]
            self._rings.append(np.concatenate(sides))
            emissivity = np.repeat(
                [near_emissivity, enclosure.ends, far_emissivity, enclosure.ends],
                [len(side) for side in sides],
            )
            members = np.eye(self._count)[self._rings[-1]]
            self._radiation += problem.radiation * radiation.exchange(chamber.corners(), emissivity, members)

        x = np.unique(np.concatenate([chamber.x for chamber in chambers]))
        self.solids = Solids(enclosure, x, y, self._rim, self._count, refinement)
        to_air = self._gather([chamber.wall_conductance for chamber in chambers])
        self._linear = self.solids.conductance + self._radiation + np.diag(to_air)
        self._inverse = np.linalg.inv(self._linear[2:, 2:])
        self._from_planes = self._linear[2:, :2] @ _FIXED
        self.theta = np.concatenate([_FIXED, np.full(self._count - 2, 0.5)])

    def _new(self, count: int) -> Nodes:
        self._count += count
        return np.arange(self._count - count, self._count)

    def _gather(self, by_chamber: Sequence[Array]) -> Array:
        total = np.zeros(self._count)
        for ring, values in zip(self._rings, by_chamber, strict=True):
            total += np.bincount(ring, values, self._count)
        return total

    def balance(self) -> tuple[float, float]:
        """Settle the walls against the air. Returns the heat in at the warm plane and out at the cold."""
        # T⁴ less its tangent at the mean temperature is small, and is taken from the step before.
        excess = self.theta - 0.5
        scaled = self._overheat * excess
        curvature = excess * scaled * (1.5 + scaled * (1 + scaled / 4))
        gain = self._gather([chamber.wall_conductance * chamber.beside_walls() for chamber in self._chambers])
        gain -= self._radiation @ curvature
        self.theta[2:] = self._inverse @ (gain[2:] - self._from_planes)
        given = self._linear[:2] @ self.theta - gain[:2]
        return float(given[WARM]), float(-given[COLD])

    def advance_air(self) -> None:
        """Take one time step in each chamber."""
        for chamber, ring in zip(self._chambers, self._rings, strict=True):
            chamber.advance(self.theta[ring])

    def faces(self, node_theta: Array, air_theta: Array) -> tuple[float, float]:
        """The mean difference in θ between the two faces, and the mean heat flux between them and the air."""
        y = self._chambers[0].y
        share = np.diff(y) / y[-1]
        warm, cold = node_theta[self._rim.warm], node_theta[self._rim.cold]
        half_cell = (self._chambers[0].x[1] - self._chambers[0].x[0]) / 2
        flux = (warm - air_theta[0] + air_theta[-1] - cold) / half_cell / 2
        return float(share @ (warm - cold)), float(share @ flux)
