"""Steady heat conduction in a section made of rectangles.

Finite volumes round the nodes of a graded rectangular grid, as in linear finite elements on right
triangles. Every material edge is a grid line, so a layered wall comes out exact on any grid.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bem_airgap.errors import ConvergenceError, InputError
from bem_airgap.physics.year import Array

MAX_NODES = 200_000
# Nodes times the grid's shorter side: the numbers that the factorisation stores (320 MB).
MAX_MATRIX_ENTRIES = 40_000_000
# Edges nearer than this, in m, are one line: they differ by rounding only.
_SAME_LINE = 1e-10


class Rectangle(NamedTuple):
    """A block of one material. Coordinates in m, conductivity in W/(m·K)."""

    x0: float
    x1: float
    y0: float
    y1: float
    conductivity: float


class Sheet(NamedTuple):
    """A film too thin to draw: a horizontal or vertical line that conducts along itself only."""

    x0: float
    x1: float
    y0: float
    y1: float
    conductance: float  # conductivity times thickness, W/K


class Boundary(NamedTuple):
    """Air at a temperature, behind a surface resistance in m²K/W that may be 0."""

    temperature: float
    resistance: float = 0.0


class Section(NamedTuple):
    """Rectangles that fill a box; later ones cover earlier ones. A side with no boundary is adiabatic."""

    rectangles: tuple[Rectangle, ...]
    sheets: tuple[Sheet, ...] = ()
    bottom: Boundary | None = None
    top: Boundary | None = None
    left: Boundary | None = None
    right: Boundary | None = None


@dataclass(frozen=True, eq=False)
class Field:
    """Temperatures at the grid's nodes and conductivities of its cells, both indexed [y, x]."""

    x: Array
    y: Array
    temperature: Array
    conductivity: Array

    def at(self, x: float, y: float) -> float:
        """The temperature at a point of the section."""
        for lines, value in ((self.x, x), (self.y, y)):
            if not lines[0] - _SAME_LINE <= value <= lines[-1] + _SAME_LINE:
                raise InputError(f"the point ({x:g}, {y:g}) m is outside the section. Choose one inside it.")
        return float(np.interp(y, self.y, [np.interp(x, self.x, row) for row in self.temperature]))


class Solution(NamedTuple):
    heat_flow: float  # W per metre of depth, entering from the warmest air
    error: float  # estimated error of heat_flow; infinite where one grid alone was solved
    field: Field


def solve(
    section: Section, tolerance: float = 0.005, *, baseline: float = 0.0, negligible: float = 0.0
) -> Solution:
    """The steady heat flow through a section, in W per metre of depth, as ISO 10211 defines it.

        ∇·(λ∇T) = 0 in the section, and q = (T_air − T)/R at a boundary
        Φ = Φ₃ + (Φ₃ − Φ₂)/(s − 1), with s = (Φ₂ − Φ₁)/(Φ₃ − Φ₂) held between 1.5 and 4

    The grid is halved until the flow settles. The second line is Richardson's extrapolation from the last
    three grids to one of no size. The section may need at most `MAX_NODES` nodes.

    `tolerance` is relative to the heat flow less `baseline` (W/m): give the flow without a bridge to have
    the bridge's own share that accurate. An error below `negligible` (W/m) is always accepted. The error
    that is reported is the finest grid's; the extrapolated flow is usually several times nearer.

    Example:
        >>> board = Rectangle(0, 1, 0, 0.1, conductivity=0.04)
        >>> wall = Section((board,), bottom=Boundary(0, 0.04), top=Boundary(20, 0.13))
        >>> round(solve(wall).heat_flow, 3)  # 20/(0.04 + 0.1/0.04 + 0.13)
        7.491
    """
    _check(section)
    level = 2
    _refuse_large_grid(*graded_grid(section, level))
    flows = [solve_on_grid(section, *graded_grid(section, coarse)).heat_flow for coarse in range(level)]
    while not _too_large(*(grid := graded_grid(section, level))):
        solution = solve_on_grid(section, *grid)
        flows.append(solution.heat_flow)
        before, last = flows[-2] - flows[-3], flows[-1] - flows[-2]
        # Second order shrinks each step fourfold. Sharp corners can slow that, so trust what is seen.
        shrinkage = min(max(before / last, 1.5), 4.0) if last else 4.0
        remainder = last / (shrinkage - 1)
        heat_flow = flows[-1] + remainder
        rounding = 1e-9 * abs(heat_flow)
        if abs(remainder) <= max(tolerance * abs(heat_flow - baseline), negligible, rounding):
            return solution._replace(heat_flow=heat_flow, error=abs(remainder))
        level += 1
    raise ConvergenceError(
        f"the 2D heat flow had not settled to {tolerance:.2%} on the largest grid allowed "
        f"({MAX_NODES:,} nodes). Check the section's sizes and conductivities, or merge very thin layers."
    )


def graded_grid(section: Section, level: int) -> tuple[Array, Array]:
    """The x and y of grid lines that crowd towards the section's corners. Each level halves every cell."""
    shapes: list[Rectangle | Sheet] = [*section.rectangles, *section.sheets]
    x_edges = _distinct([x for shape in shapes for x in (shape.x0, shape.x1)])
    y_edges = _distinct([y for shape in shapes for y in (shape.y0, shape.y1)])
    width, height = x_edges[-1] - x_edges[0], y_edges[-1] - y_edges[0]

    # Plain layers cause no corners, and a shape's edge on a side of the box is a line of symmetry.
    x_corners: list[float] = []
    y_corners: list[float] = []
    for shape in shapes:
        if shape.x1 - shape.x0 < width - _SAME_LINE:
            x_corners += [x for x in (shape.x0, shape.x1) if shape.x0 == shape.x1 or _within(x, x_edges)]
            y_corners += [shape.y0, shape.y1]
    for boundary, x in ((section.left, x_edges[0]), (section.right, x_edges[-1])):
        if boundary:
            x_corners.append(x)
            y_corners += [y_edges[0], y_edges[-1]]

    x_foci, y_foci = _distinct(x_corners or x_edges[:1]), _distinct(y_corners or y_edges[:1])
    finest_detail = float(min(height, *np.diff(x_edges), *np.diff(y_foci)))
    scale = finest_detail / 8
    return _graded_axis(x_edges, x_foci, scale, level), _graded_axis(y_edges, y_foci, scale, level)


def solve_on_grid(section: Section, x: Array, y: Array) -> Solution:
    """One solve on given grid lines, which must include every edge of the section."""
    _check(section)
    _refuse_large_grid(x, y)
    conductivity = _cell_conductivities(section, x, y)
    along_x, along_y = _links(section, x, y, conductivity)

    shape = (len(y), len(x))
    to_air, from_air = np.zeros(shape), np.zeros(shape)
    fixed_sum, fixed_count = np.zeros(shape), np.zeros(shape)
    sides = [
        (boundary, nodes, _node_shares(np.diff(lines)))
        for boundary, nodes, lines in (
            (section.bottom, np.s_[0, :], x),
            (section.top, np.s_[-1, :], x),
            (section.left, np.s_[:, 0], y),
            (section.right, np.s_[:, -1], y),
        )
        if boundary
    ]
    for boundary, nodes, lengths in sides:
        if boundary.resistance:
            to_air[nodes] += lengths / boundary.resistance
            from_air[nodes] += lengths / boundary.resistance * boundary.temperature
        else:
            fixed_sum[nodes] += boundary.temperature
            fixed_count[nodes] += 1
    fixed = fixed_count > 0
    known = fixed_sum / np.maximum(fixed_count, 1)

    diagonal = to_air.copy()
    diagonal[:, :-1] += along_x
    diagonal[:, 1:] += along_x
    diagonal[:-1] += along_y
    diagonal[1:] += along_y
    temperature = _solve_five_point(
        np.where(fixed, 1.0, diagonal),
        along_x * ~(fixed[:, :-1] | fixed[:, 1:]),
        along_y * ~(fixed[:-1] | fixed[1:]),
        np.where(fixed, known, from_air - _outflow(known, along_x, along_y)),
    )

    warmest = max(boundary.temperature for boundary, _, _ in sides)
    supplied = _outflow(temperature, along_x, along_y) + to_air * temperature - from_air
    heat_flow = 0.0
    for boundary, nodes, lengths in sides:
        if boundary.temperature == warmest and boundary.resistance:
            heat_flow += float(lengths @ (warmest - temperature[nodes])) / boundary.resistance
        elif boundary.temperature == warmest:
            heat_flow += float(np.sum(supplied[nodes] / fixed_count[nodes]))
    return Solution(heat_flow, math.inf, Field(x, y, temperature, conductivity))


def _check(section: Section) -> None:
    boundaries = [side for side in (section.bottom, section.top, section.left, section.right) if side]
    if not section.rectangles or not boundaries:
        raise InputError("a section needs at least one rectangle and one boundary. Add what is missing.")
    for side in boundaries:
        if not (math.isfinite(side.temperature) and 0 <= side.resistance < math.inf):
            raise InputError(f"{side} is impossible. Give a finite temperature and a resistance from 0 up.")
    for block in section.rectangles:
        sizes = (block.x1 - block.x0, block.y1 - block.y0)
        if not (all(_SAME_LINE < size < math.inf for size in sizes) and 0 < block.conductivity < math.inf):
            raise InputError(f"{block} is impossible. Give it a width, a height and a conductivity above 0.")
    for sheet in section.sheets:
        across, along = sorted((sheet.x1 - sheet.x0, sheet.y1 - sheet.y0))
        if not (across == 0 < along < math.inf and 0 <= sheet.conductance < math.inf):
            raise InputError(
                f"{sheet} is impossible. Draw it along x or along y, with a conductance from 0 up."
            )


def _too_large(x: Array, y: Array) -> bool:
    nodes = len(x) * len(y)
    return nodes > MAX_NODES or nodes * min(len(x), len(y)) > MAX_MATRIX_ENTRIES


def _refuse_large_grid(x: Array, y: Array) -> None:
    if _too_large(x, y):
        raise InputError(
            f"the 2D section needs a grid of {len(x):,} × {len(y):,} nodes, above the limit of {MAX_NODES:,} "
            f"nodes and {MAX_MATRIX_ENTRIES:,} matrix entries. Merge thin layers into fewer, thicker ones."
        )


def _distinct(coordinates: ArrayLike) -> Array:
    ordered = np.sort(np.asarray(coordinates, dtype=float))
    return ordered[np.diff(ordered, prepend=-np.inf) > _SAME_LINE]


def _within(value: float, lines: Array) -> bool:
    return bool(lines[0] + _SAME_LINE < value < lines[-1] - _SAME_LINE)


def _graded_axis(edges: Array, foci: Array, scale: float, level: int) -> Array:
    """Lines at equal steps of s, where the distance to the nearest focus is scale·sinh²(s).

    Near a focus cells shrink quadratically, which keeps second order at a singular corner; far from it
    they grow geometrically, so that a wide panel costs little more than a narrow one.
    """
    breaks = _distinct(np.concatenate([edges, (foci[:-1] + foci[1:]) / 2]))
    lines = [breaks[:1]]
    for start, end in pairwise(breaks):
        middle = (start + end) / 2
        focus = foci[np.argmin(np.abs(foci - middle))]
        first, last = (math.asinh(math.sqrt(abs(point - focus) / scale)) for point in (start, end))
        cells = math.ceil(abs(last - first) / 0.5) * 2**level
        steps = first + (last - first) * np.arange(1, cells) / max(cells, 1)
        lines += [focus + math.copysign(scale, middle - focus) * np.sinh(steps) ** 2, np.array([end])]
    return np.concatenate(lines)


def _span(lines: Array, start: float, end: float) -> slice:
    """The cells between two coordinates."""
    return slice(int(np.abs(lines - start).argmin()), int(np.abs(lines - end).argmin()))


def _cell_conductivities(section: Section, x: Array, y: Array) -> Array:
    conductivity = np.zeros((len(y) - 1, len(x) - 1))
    for block in section.rectangles:
        conductivity[_span(y, block.y0, block.y1), _span(x, block.x0, block.x1)] = block.conductivity
    if not conductivity.all():
        row, column = np.argwhere(conductivity == 0)[0]
        raise InputError(
            f"the section has a hole at ({x[column]:g}, {y[row]:g}) m. Fill it with a rectangle."
        )
    return conductivity


def _node_shares(cells: Array) -> Array:
    """Give half of each cell's value to the node on either side of it, along the first axis."""
    nodes = np.zeros((len(cells) + 1, *cells.shape[1:]))
    nodes[:-1] += cells / 2
    nodes[1:] += cells / 2
    return nodes


def _links(section: Section, x: Array, y: Array, conductivity: Array) -> tuple[Array, Array]:
    """Conductances, W/(m·K), between neighbouring nodes along x and along y."""
    dx, dy = np.diff(x), np.diff(y)[:, None]
    along_x = _node_shares(conductivity * dy)
    along_y = _node_shares((conductivity * dx).T).T
    for sheet in section.sheets:
        rows, columns = _span(y, sheet.y0, sheet.y1), _span(x, sheet.x0, sheet.x1)
        if sheet.y0 == sheet.y1:
            along_x[rows.start, columns] += sheet.conductance
        else:
            along_y[rows, columns.start] += sheet.conductance
    return along_x / dx, along_y / dy


def _outflow(temperature: Array, along_x: Array, along_y: Array) -> Array:
    """The heat that each node conducts to its neighbours."""
    outflow = np.zeros_like(temperature)
    leftwards, downwards = along_x * np.diff(temperature, axis=1), along_y * np.diff(temperature, axis=0)
    outflow[:, 1:] += leftwards
    outflow[:, :-1] -= leftwards
    outflow[1:] += downwards
    outflow[:-1] -= downwards
    return outflow


def _solve_five_point(diagonal: Array, along_x: Array, along_y: Array, source: Array) -> Array:
    """Cholesky in band storage, which on grids of this size beats a general sparse LU."""
    from scipy.linalg import LinAlgError, solveh_banded

    rows, columns = diagonal.shape
    if columns > rows:  # number the nodes along the shorter side, for the narrower band
        return _solve_five_point(diagonal.T, along_y.T, along_x.T, source.T).T
    band = np.zeros((columns + 1, rows * columns), order="F")
    band[0] = diagonal.ravel()
    band[1] = -np.column_stack([along_x, np.zeros(rows)]).ravel()
    band[columns, :-columns] = -along_y.ravel()
    try:
        solved = solveh_banded(band, source.ravel(), overwrite_ab=True, lower=True, check_finite=False)
    except LinAlgError:
        raise ConvergenceError(
            "the 2D section's sizes or conductivities lie too far apart to solve. Check their units."
        ) from None
    return np.asarray(solved, dtype=np.float64).reshape(rows, columns)
