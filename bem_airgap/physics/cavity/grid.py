"""Grid lines that crowd towards the walls. Lengths are in units of the cavity's thickness."""

import math

import numpy as np

from bem_airgap.physics.cavity.case import DimensionlessCavity
from bem_airgap.physics.year import Array

_GROWTH = 0.25
# Heated from the side or from above, the flow is one long cell until Ra·sin(tilt) nears 5700, and has
# nothing to resolve away from the ends. Beyond that it breaks into cells that a coarse grid would miss.
_SINGLE_CELL_RAYLEIGH = 4000


def of_chamber(problem: DimensionlessCavity, refinement: float) -> tuple[Array, Array]:
    """The lines across and along the cavity, or the half of it that lies on the warm side of a sheet."""
    parts = problem.chambers
    # Each half of a divided cavity has half the thickness and half the temperature difference.
    rayleigh = problem.rayleigh / parts**4
    x = across(rayleigh, refinement)
    y = along(problem.aspect * parts, rayleigh, problem.tilt, refinement)
    return x / parts, y / parts


def across(rayleigh: float, refinement: float) -> Array:
    """Lines from 0 to 1 between the faces: more, and more crowded, as the boundary layers thin."""
    decades = math.log10(max(rayleigh, 1e3)) - 3
    cells = 2 * round(refinement * 6 * 1.36**decades)
    crowding = min(0.8 + 0.3 * decades, 1.9)
    lines = (1 + np.tanh(crowding * np.linspace(-1, 1, cells + 1)) / math.tanh(crowding)) / 2
    lines[0], lines[-1] = 0, 1  # exactly, so that two chambers share the line of their sheet
    return lines


def along(aspect: float, rayleigh: float, tilt: float, refinement: float) -> Array:
    """Lines from 0 to `aspect` between the ends, close enough in the middle to carry convection rolls."""
    strength = max(rayleigh, 1e3) / 1e4
    first = 0.03 * strength**-0.25
    widest = 0.2 * max(strength, 1) ** -0.17
    if rayleigh < 1e3 or (tilt >= 90 and rayleigh * math.sin(math.radians(tilt)) < _SINGLE_CELL_RAYLEIGH):
        widest *= 5
    widest = min(widest, aspect / 10)
    first = min(first, widest / 2)
    # Equal steps in the running total of cells per unit length give the lines.
    distance = np.concatenate([[0], np.geomspace(first / 20, aspect / 2, 400)])
    density = np.hypot(1 / widest, 1 / (first + _GROWTH * distance))
    total = np.concatenate([[0], np.cumsum(np.diff(distance) * (density[1:] + density[:-1]) / 2)])
    half = np.interp(np.linspace(0, total[-1], math.ceil(refinement * total[-1]) + 1), total, distance)
    return np.concatenate([half, aspect - half[-2::-1]])


def into_solid(thickness: float, first: float, refinement: float) -> Array:
    """Distances of the lines in a solid from the cavity's wall, without the wall's own."""
    cells = math.ceil(refinement * max(4, math.log1p(_GROWTH * thickness / first) / _GROWTH))
    stretch = math.log1p(_GROWTH * thickness / first)
    return thickness * np.expm1(stretch * np.arange(1, cells + 1) / cells) / math.expm1(stretch)


def centres(lines: Array) -> Array:
    """The middles of the cells between the lines."""
    return (lines[1:] + lines[:-1]) / 2
