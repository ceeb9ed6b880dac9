"""Buoyant laminar flow in one rectangle whose wall temperatures are given, a time step at a time.

The Boussinesq equations, with lengths in cavity thicknesses d, time in d²/α and θ from 0 (cold) to 1 (warm):

    ∂θ/∂t + u·∇θ = ∇²θ
    ∂ω/∂t + u·∇ω = Pr·∇²ω + Ra·Pr·(sin(tilt)·∂θ/∂x − cos(tilt)·∂θ/∂y)
    u = (∂ψ/∂y, −∂ψ/∂x),  ω = −∇²ψ

x runs from the warm face to the cold one and y up the slope; arrays are indexed [x, y]. θ lives in the cells
and ψ at their corners, so that mass and heat are conserved exactly. Differences are central, of second order.
Steps are third-order backward differences with diffusion implicit and advection extrapolated, so both
matrices stay the same from step to step and are factorised only when the step changes.
"""

import math

import numpy as np
from scipy import linalg, sparse
from scipy.linalg import lapack

from bem_airgap.physics.cavity.grid import centres
from bem_airgap.physics.year import Array

_NEWEST_WEIGHT = 11 / 6
# Rows: the backward difference's known part, and the extrapolation. Columns: the last three states.
_HISTORY_WEIGHTS = np.array([[3, -1.5, 1 / 3], [3, -3, 1]])


def _line_stiffness(gaps: Array) -> sparse.csr_array:
    """−d²/dx² integrated over each point's share of a line, with no flux through the ends."""
    difference = sparse.diags_array([-1.0, 1.0], offsets=[0, 1], shape=(len(gaps), len(gaps) + 1))
    return sparse.csr_array(difference.T @ sparse.diags_array(1 / gaps) @ difference)


def _with_walls(lines: Array) -> Array:
    return np.concatenate([lines[:1], centres(lines), lines[-1:]])


def _lower_bands(matrix: sparse.csr_array, width: int) -> Array:
    entries = sparse.coo_array(sparse.tril(matrix))
    bands = np.zeros((width + 1, matrix.shape[0]), order="F")
    bands[entries.row - entries.col, entries.col] = entries.data
    return bands


def _arakawa(psi: Array, omega: Array) -> Array:
    """−u·∇ω times each inner corner's area, in Arakawa's form, which conserves energy and enstrophy."""
    psi_x, omega_x = psi[2:] - psi[:-2], omega[2:] - omega[:-2]
    psi_y, omega_y = psi[:, 2:] - psi[:, :-2], omega[:, 2:] - omega[:, :-2]
    flux_x = psi[:, 1:-1] * omega_y - omega[:, 1:-1] * psi_y
    flux_y = omega[1:-1] * psi_x - psi[1:-1] * omega_x
    total = psi_x[:, 1:-1] * omega_y[1:-1] - psi_y[1:-1] * omega_x[:, 1:-1]
    total += flux_x[2:] - flux_x[:-2]
    total += flux_y[:, 2:] - flux_y[:, :-2]
    total /= 12
    return total


class Chamber:
    """The air between grid lines `x` and `y`. It starts at rest, with θ = 1 − x.

    Values on the walls go round the ring: warm side, upper end, cold side, lower end.
    """

    def __init__(self, x: Array, y: Array, rayleigh: float, prandtl: float, tilt: float) -> None:
        self.x, self.y, self._prandtl = x, y, prandtl
        dx, dy = np.diff(x), np.diff(y)
        gaps_x, gaps_y = np.diff(_with_walls(x)), np.diff(_with_walls(y))
        nx, ny = len(dx), len(dy)
        self._dy, self._areas = dy, np.outer(dx, dy)

        cells = np.arange(nx * ny).reshape(nx, ny)
        self._wall_cells = np.concatenate([cells[0], cells[:, -1], cells[-1, ::-1], cells[::-1, 0]])
        self.wall_conductance = np.concatenate(
            [dy / gaps_x[0], dx / gaps_y[-1], dy[::-1] / gaps_x[-1], dx[::-1] / gaps_y[0]]
        )

        # Heat: modes across the thickness leave one tridiagonal system along the length for each.
        self._mode_rates, self._modes = linalg.eigh(
            _line_stiffness(gaps_x).toarray()[1:-1, 1:-1], np.diag(dx)
        )
        self._conduction_y = 1 / gaps_y

        # Flow: the corners on the walls keep their half cells, which makes the air stick there.
        laplacian = sparse.csr_array(
            sparse.kron(_line_stiffness(dx), sparse.diags_array(gaps_y))
            + sparse.kron(sparse.diags_array(gaps_x), _line_stiffness(dy))
        )
        self._laplacian = laplacian.todia()
        self._per_corner_area = 1 / np.outer(gaps_x, gaps_y)
        # Numbered across the thickness first, for the narrowest band.
        inner = np.arange((nx + 1) * (ny + 1)).reshape(nx + 1, ny + 1)[1:-1, 1:-1].T.ravel()
        viscous = laplacian @ sparse.diags_array(self._per_corner_area.ravel()) @ laplacian
        self._inertia_bands = _lower_bands(laplacian[inner][:, inner], 2 * (nx - 1))
        self._viscous_bands = _lower_bands(sparse.csr_array(viscous)[inner][:, inner], 2 * (nx - 1))
        lift = rayleigh * prandtl / 2
        self._lift_x = lift * math.sin(math.radians(tilt)) * dy
        self._lift_y = lift * math.cos(math.radians(tilt)) * dx[:, None]

        self._thetas = np.tile((1 - centres(x))[:, None], (3, 1, ny))
        self._psis = np.zeros((3, nx + 1, ny + 1))
        self._newest = 0
        self._step = 0.0

    @property
    def theta(self) -> Array:
        """Temperature of the cells."""
        return np.asarray(self._thetas[self._newest])

    @property
    def psi(self) -> Array:
        """Stream function at the cells' corners."""
        return np.asarray(self._psis[self._newest])

    def corners(self) -> Array:
        """Where each wall segment starts, as rows of (x, y)."""
        x, y = self.x, self.y
        ring_x = [np.full(len(y) - 1, x[0]), x[:-1], np.full(len(y) - 1, x[-1]), x[:0:-1]]
        ring_y = [y[:-1], np.full(len(x) - 1, y[-1]), y[:0:-1], np.full(len(x) - 1, y[0])]
        return np.column_stack([np.concatenate(ring_x), np.concatenate(ring_y)])

    def beside_walls(self) -> Array:
        """θ of the cell next to each wall segment."""
        return self.theta.take(self._wall_cells)

    def disturb(self, change: Array) -> None:
        """Add to the cells' temperatures."""
        self._thetas += change

    def crossing_rate(self) -> float:
        """The most cells that the air crosses in unit time."""
        flow_x, flow_y = np.abs(np.diff(self.psi, axis=1)), np.abs(np.diff(self.psi, axis=0))
        return float(((flow_x[1:] + flow_x[:-1] + flow_y[:, 1:] + flow_y[:, :-1]) / self._areas).max() / 2)

    def set_step(self, step: float) -> None:
        """Factorise for a new time step, and move the remembered states to match it."""
        back = np.arange(3) * (step / self._step if self._step else 1)
        resample = np.column_stack([(back - 1) * (back - 2) / 2, back * (2 - back), back * (back - 1) / 2])
        order = (self._newest + np.arange(3)) % 3
        self._thetas = np.tensordot(resample, self._thetas[order], 1)
        self._psis = np.tensordot(resample, self._psis[order], 1)
        self._newest, self._step = 0, step
        self._weights = [np.roll(_HISTORY_WEIGHTS / [[step], [1]], shift, axis=1) for shift in range(3)]

        rate = _NEWEST_WEIGHT / step
        diagonal = (
            np.outer(rate + self._mode_rates, self._dy) + self._conduction_y[1:] + self._conduction_y[:-1]
        )
        beside = np.tile(np.append(-self._conduction_y[1:-1], 0), len(diagonal))[:-1]
        self._heat_factors = lapack.dpttrf(diagonal.ravel(), beside)[:2]
        bands = rate * self._inertia_bands + self._prandtl * self._viscous_bands
        self._flow_factor = lapack.dpbtrf(bands, lower=1, overwrite_ab=1)[0]

    def advance(self, wall_theta: Array) -> None:
        """Take one time step."""
        weights = self._weights[self._newest]
        known_theta, theta = (weights @ self._thetas.reshape(3, -1)).reshape(2, *self._thetas.shape[1:])
        known_psi, psi = (weights @ self._psis.reshape(3, -1)).reshape(2, *self._psis.shape[1:])
        self._newest = (self._newest - 1) % 3
        self._advance_heat(known_theta, theta, psi, wall_theta)
        self._advance_flow(known_psi, psi)

    def _advance_heat(self, known: Array, theta: Array, psi: Array, wall_theta: Array) -> None:
        source = known * self._areas
        half = psi / 2
        carried = (half[1:-1, 1:] - half[1:-1, :-1]) * (theta[1:] + theta[:-1])
        source[1:] += carried
        source[:-1] -= carried
        carried = (half[:-1, 1:-1] - half[1:, 1:-1]) * (theta[:, 1:] + theta[:, :-1])
        source[:, 1:] += carried
        source[:, :-1] -= carried
        np.add.at(source.ravel(), self._wall_cells, self.wall_conductance * wall_theta)
        amplitudes = lapack.dpttrs(*self._heat_factors, (self._modes.T @ source).ravel(), overwrite_b=1)[0]
        np.matmul(self._modes, amplitudes.reshape(source.shape), out=self.theta)

    def _advance_flow(self, known: Array, psi: Array) -> None:
        omega = (self._laplacian @ psi.ravel()).reshape(psi.shape) * self._per_corner_area
        source = _arakawa(psi, omega)
        source += (self._laplacian @ known.ravel()).reshape(psi.shape)[1:-1, 1:-1]
        theta = self.theta
        torque = (theta[1:] - theta[:-1]) * self._lift_x
        source += torque[:, 1:] + torque[:, :-1]
        torque = (theta[:, 1:] - theta[:, :-1]) * self._lift_y
        source -= torque[1:] + torque[:-1]
        inner = lapack.dpbtrs(self._flow_factor, source.T.ravel(), lower=1, overwrite_b=1)[0]
        self.psi[1:-1, 1:-1] = inner.reshape(source.shape[::-1]).T
