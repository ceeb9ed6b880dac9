"""Steady conduction in the solids round a cavity, reduced to conductances between its wall segments."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from bem_airgap.physics.cavity import grid
from bem_airgap.physics.cavity.case import AdjoiningSolid, Enclosure
from bem_airgap.physics.year import Array

Nodes = NDArray[np.intp]
WARM, COLD = 0, 1
"""The nodes of the two isothermal planes."""
_BLOCK = 64  # nodes at a time, to keep a long cavity's memory small


@dataclass(frozen=True)
class Rim:
    """The node of each segment of the cavity's outer walls, in rising x or y."""

    warm: Nodes
    cold: Nodes
    lower: Nodes
    upper: Nodes


def _extended(lines: Array, solid: AdjoiningSolid | None, refinement: float) -> tuple[Array, int]:
    if solid is None:
        return lines, 0
    extra = grid.into_solid(solid.thickness, refinement * (lines[1] - lines[0]), refinement)
    return np.concatenate([lines[0] - extra[::-1], lines, lines[-1] + extra]), len(extra)


class Solids:
    """Finite volumes on the cavity's grid lines, continued outwards.

    `conductance` turns the temperatures of the `nodes` nodes into the heat that each gives to the solids.
    """

    def __init__(
        self, enclosure: Enclosure, x: Array, y: Array, rim: Rim, nodes: int, refinement: float
    ) -> None:
        self.x, skip_x = _extended(x, enclosure.cover, refinement)
        self.y, skip_y = _extended(y, enclosure.frame, refinement)
        dx, dy = np.diff(self.x)[:, None], np.diff(self.y)[None, :]
        self.air = np.s_[skip_x : skip_x + len(x) - 1, skip_y : skip_y + len(y) - 1]
        resistivity = np.full(
            (dx.size, dy.size), 1 / enclosure.cover.conductivity if enclosure.cover else 0.0
        )
        if enclosure.frame:
            resistivity[self.air[0]] = 1 / enclosure.frame.conductivity
        resistivity[self.air] = 0
        self._solid = resistivity > 0
        cells = int(self._solid.sum())
        self.conductance = np.zeros((nodes, nodes))
        if not cells:
            return

        # An air cell at the rim stands for its wall segment, which has no half cell of resistance.
        number = np.full(resistivity.shape, -1)
        number[self._solid] = nodes + np.arange(cells)
        in_x, in_y = number.copy(), number.copy()
        in_x[self.air][0], in_x[self.air][-1] = rim.warm, rim.cold
        in_y[self.air][:, 0], in_y[self.air][:, -1] = rim.lower, rim.upper
        in_x = np.pad(in_x, ((1, 1), (0, 0)), constant_values=((WARM, COLD), (0, 0)))
        half_x = np.pad(resistivity * dx / dy / 2, ((1, 1), (0, 0)))
        half_y = resistivity * dy / dx / 2
        first = np.append(in_x[:-1], in_y[:, :-1])
        second = np.append(in_x[1:], in_y[:, 1:])
        resistance = np.append(half_x[:-1] + half_x[1:], half_y[:, :-1] + half_y[:, 1:])
        linked = resistance > 0
        identity = sparse.eye_array(nodes + cells, format="csr")
        drop = identity[first[linked]] - identity[second[linked]]
        network = sparse.csc_array(drop.T @ sparse.diags_array(1 / resistance[linked]) @ drop)
        self._inside, self._coupling = splu(network[nodes:, nodes:]), network[nodes:, :nodes]
        self.conductance = network[:nodes, :nodes].toarray()
        for start in range(0, nodes, _BLOCK):
            block = slice(start, start + _BLOCK)
            response = self._inside.solve(self._coupling[:, block].toarray())
            self.conductance[:, block] -= self._coupling.T @ response

    def temperatures(self, node_theta: Array, air_theta: Array) -> Array:
        """θ of every cell, solid or air."""
        theta = np.empty(self._solid.shape)
        if self._solid.any():
            theta[self._solid] = -self._inside.solve(self._coupling @ node_theta)
        theta[self.air] = air_theta
        return theta
