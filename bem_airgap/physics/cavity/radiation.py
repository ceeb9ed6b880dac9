"""Grey, diffuse radiation between the segments of a convex two-dimensional enclosure."""

import numpy as np

from bem_airgap.physics.year import Array


def view_factors(corners: Array) -> Array:
    """The view factors F[i, j] between the segments of a convex enclosure, by Hottel's crossed strings.

        F[i, j] = (sum of the crossed strings − sum of the uncrossed strings)/(2·length of i)

    `corners` are rows of (x, y) in any unit of length. Segment i runs from corner i to the next, in a ring.

    Example:
        A side of a square sees each neighbour with 1 − √2/2, and the opposite side with √2 − 1:

        >>> view_factors(np.array([[0, 0], [0, 1], [1, 1], [1, 0]]))[0].round(3).tolist()
        [0.0, 0.293, 0.414, 0.293]
    """
    x, y = np.vstack([corners, corners[:1]]).T
    string = np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2)
    shared = (string[:-1, :-1] + string[1:, 1:] - string[:-1, 1:] - string[1:, :-1]) / 2
    np.fill_diagonal(shared, 0)
    factors: Array = shared / np.diagonal(string, 1)[:, None]
    return factors


def exchange(corners: Array, emissivity: Array, members: Array) -> Array:
    """The matrix that turns black-body emissive powers E into the net heat Q given off, per unit depth.

        J = ε·E + (1 − ε)·F·J,  Q = L·ε·(E − F·J)

    This is the radiosity method for grey, diffuse segments of length L, with nothing between them that
    absorbs. With E in W/m² and L in m, Q is in W/m. `members[i, n]` is 1 where segment i has the temperature
    of node n. Rows and columns are nodes.

    Example:
        In black surroundings, a side of length 1 with ε = 0.5 gives off half of its emissive power:

        >>> square = np.array([[0, 0], [0, 1], [1, 1], [1, 0]])
        >>> round(float(exchange(square, np.array([0.5, 1, 1, 1]), np.eye(4))[0, 0]), 6)
        0.5
    """
    if not emissivity.any():
        return np.zeros((members.shape[1], members.shape[1]))
    factors = view_factors(corners)
    lengths = np.linalg.norm(np.roll(corners, -1, axis=0) - corners, axis=1)
    reflection = np.eye(len(lengths)) - (1 - emissivity)[:, None] * factors
    radiosity = np.linalg.solve(reflection, emissivity[:, None] * members)
    net: Array = members.T @ ((lengths * emissivity)[:, None] * (members - factors @ radiosity))
    return net
