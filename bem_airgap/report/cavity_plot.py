"""A picture of one cavity's isotherms and streamlines, at its true tilt."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bem_airgap.physics.cavity.grid import centres
from bem_airgap.physics.cavity.solver import SolvedCavity
from bem_airgap.physics.year import Array
from bem_airgap.report.airspace import direction
from bem_airgap.report.units import UnitSystem

_MOST_SLENDER = 16  # length over thickness, as drawn
_BANDS, _STREAMLINES = 16, 6
_STILL = 1e-3  # a stream function below this, in thermal diffusivities, is only numerical noise


class _View:
    """Turns the solver's coordinates into the page's, with gravity pointing down."""

    def __init__(self, result: SolvedCavity) -> None:
        flow, tilt = result.flow, math.radians(result.cavity.tilt)
        self.stretch = math.ceil(np.ptp(flow.y) / np.ptp(flow.x) / _MOST_SLENDER - 1e-9)
        self._sin, self._cos = math.sin(tilt), math.cos(tilt)

    def points(self, x: Array, y: Array) -> tuple[Array, Array]:
        return x * self.stretch * self._sin - y * self._cos, x * self.stretch * self._cos + y * self._sin

    def mesh(self, x: Array, y: Array) -> tuple[Array, Array]:
        return self.points(x[:, None], y[None, :])

    def outline(self, x: Array, y: Array) -> tuple[Array, Array]:
        return self.points(x[[0, -1, -1, 0, 0]], y[[0, 0, -1, -1, 0]])


def flow_figure(result: SolvedCavity, units: UnitSystem) -> Figure:
    """Temperatures as bands of colour, with the streamlines over them."""
    cavity, flow, view = result.cavity, result.flow, _View(result)
    width, height = (float(np.ptp(side)) for side in view.outline(flow.x, flow.y))
    figure = Figure(figsize=(8, 1.8 + min(7.6 * height / width, 6)), layout="constrained")
    axes = figure.add_subplot(aspect="equal")
    axes.set_axis_off()

    theta = np.pad(flow.theta.clip(0, 1), 1, mode="edge")
    theta[0], theta[-1] = 1, 0
    x, y = (np.concatenate([lines[:1], centres(lines), lines[-1:]]) for lines in (flow.x, flow.y))
    celsius = cavity.t_mean + cavity.delta_t * (theta - 0.5)
    shown = celsius * units.temperature.scale + units.temperature.offset
    levels = np.linspace(shown.min(), shown.max(), _BANDS + 1)
    bands = axes.contourf(*view.mesh(x, y), shown, levels, cmap="coolwarm")
    label = f"Temperature, {units.temperature.label}"
    figure.colorbar(
        bands,
        location="bottom",
        ticks=levels[::4],
        format="%.1f" if cavity.delta_t >= 1 else "%.3f",
        label=label,
        shrink=0.6,
        aspect=30,
    )

    key = [_draw_streamlines(axes, view, result)]
    axes.plot(*view.outline(flow.air_x, flow.air_y), color="black", linewidth=1.2)
    if cavity.enclosure.sheet is not None:
        axes.plot(*view.points(np.full(2, 0.5), flow.air_y[[0, -1]]), color="black", linewidth=2)
    if view.stretch > 1:
        key.append(f"The thickness is drawn {view.stretch} times too large.")
    if not flow.steady:
        key.append("Means over time.")
    size = f"{units.thickness.labelled(cavity.thickness)} × {units.thickness.labelled(cavity.length)}"
    outcome = f"R = {units.resistance.labelled(result.resistance)}, Nu = {flow.nusselt:.2f}"
    figure.suptitle(f"{size}, tilt {cavity.tilt:g}°, {direction(cavity.tilt)}\n{outcome}")
    axes.set_title("\n".join(key), fontsize="small")
    return figure


def _draw_streamlines(axes: Axes, view: _View, result: SolvedCavity) -> str:
    """Returns the key to what was drawn."""
    flow = result.flow
    strongest = float(np.abs(flow.psi).max())
    if strongest < _STILL:
        return "The air is still."
    levels = strongest * (np.arange(-_STREAMLINES, _STREAMLINES) + 0.5) / _STREAMLINES
    levels = levels[(levels > flow.psi.min()) & (levels < flow.psi.max())]
    # The stream function is negative where the air turns clockwise, and negative contours are dashed.
    axes.contour(*view.mesh(flow.air_x, flow.air_y), -flow.psi, -levels[::-1], colors="black", linewidths=0.6)
    return "Air turns clockwise on solid lines, anticlockwise on dashed ones."
