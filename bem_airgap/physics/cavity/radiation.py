"""Grey, diffuse radiation between the segments of a convex two-dimensional enclosure."""

import numpy as np

from bem_airgap.physics.cavity.grid import Array


def view_factors(corners: Array) -> Array:
    """F[i, j] by Hottel's crossed strings. Segment i runs from corner i to the next, in a ring."""
    x, y = np.vstack([corners, corners[:1]]).T
    string = np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2)
    shared = (string[:-1, :-1] + string[1:, 1:] - string[:-1, 1:] - string[1:, :-1]) / 2
    np.fill_diagonal(shared, 0)
    factors: Array = shared / np.diagonal(string, 1)[:, None]
    return factors


def exchange(corners: Array, emissivity: Array, members: Array) -> Array:
    """The matrix that turns black-body emissive powers into net heat given off, per unit depth.

    `members[i, n]` is 1 where segment i has the temperature of node n. Rows and columns are nodes.
    """
    if not emissivity.any():
        return np.zeros((members.shape[1], members.shape[1]))
    factors = view_factors(corners)
    lengths = np.linalg.norm(np.roll(corners, -1, axis=0) - corners, axis=1)
    reflection = np.eye(len(lengths)) - (1 - emissivity)[:, None] * factors
    radiosity = np.linalg.solve(reflection, emissivity[:, None] * members)
    net: Array = members.T @ ((lengths * emissivity)[:, None] * (members - factors @ radiosity))
    return net
