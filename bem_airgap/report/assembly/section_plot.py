"""Pictures of solved walls: the section, its isotherms where it was solved in 2D, and its temperatures."""

import math
import textwrap
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import MaxNLocator

from bem_airgap.physics.bridges import Bridge
from bem_airgap.physics.condensation import foil_faces
from bem_airgap.physics.layers import Insert
from bem_airgap.physics.stack import Stack, section_thickness
from bem_airgap.physics.year import Array
from bem_airgap.report.assembly.section_layout import SectionLayout, key_entries, lay_out
from bem_airgap.report.figures import literal
from bem_airgap.report.units import UnitSystem
from bem_airgap.spec.layers.airspace import FOIL_EMISSIVITY

_WIDTH, _LEAST_HEIGHT, _KEY_LINE = 9.6, 4.3, 0.175  # inches
_MOST_KEY_ENTRIES, _MOST_NUMBERS, _MOST_RIBS = 16, 40, 40
_AIR = 0.07  # the room for the air on either side, in wall thicknesses
_PLAIN_HEIGHT = 0.6  # m of wall that is shown where no bridge sets a pitch
_INK, _EDGE, _FOIL, _BRIDGE, _COLD = "#1c2733", "#7d858c", "#c2185b", "#a9793f", "#1565c0"


class _Cut(NamedTuple):
    """A 2D solution in the picture's terms."""

    layers: range  # that the bridge crosses
    insert: Insert
    bridge: Bridge
    across: Array  # the solution's grid lines, as the layout places them
    along: Array  # m from the middle of the bridge, over one pitch
    temperatures: Array  # in the reader's unit, indexed [across, along]


def section_figure(panels: Sequence[tuple[str, Stack]], units: UnitSystem) -> Figure:
    """One titled panel for each stack, one below the other, with the outside on the left."""
    layouts = [lay_out(stack) for _, stack in panels]
    keys = [_key(stack, layout, units) for (_, stack), layout in zip(panels, layouts, strict=True)]
    lines = [sum(text.count("\n") + 1.5 for _, text in key) for key in keys]
    heights = [max(_LEAST_HEIGHT, 1.3 + _KEY_LINE * count) for count in lines]
    figure = Figure(figsize=(_WIDTH, sum(heights)), layout="constrained")
    grid = figure.add_gridspec(len(panels), 1, height_ratios=heights)
    for row, ((title, stack), layout, key) in enumerate(zip(panels, layouts, keys, strict=True)):
        _panel(figure.add_subfigure(grid[row]), title, stack, layout, key, units)
    return figure


def _panel(
    figure: SubFigure,
    title: str,
    stack: Stack,
    layout: SectionLayout,
    key: Sequence[tuple[Artist, str]],
    units: UnitSystem,
) -> None:
    cut = _coldest_cut(stack, layout, units)
    grid = figure.add_gridspec(2, 2, width_ratios=(2.2, 1), height_ratios=(1.3 if cut else 0.55, 1))
    section = figure.add_subplot(grid[0, 0])
    profile = figure.add_subplot(grid[1, 0], sharex=section)
    _draw_section(section, stack, layout, cut, units)
    _draw_profile(profile, stack, layout, cut, units)
    legend = figure.add_subplot(grid[:, 1])
    legend.set_axis_off()
    legend.legend(
        [handle for handle, _ in key],
        [literal(text) for _, text in key],
        loc="upper left",
        frameon=False,
        fontsize=8.5,
        borderaxespad=0,
        handlelength=1.4,
    )
    figures = (
        f"U = {units.u_value.labelled(stack.u_value)}, R = {units.resistance.labelled(stack.resistance)} "
        f"without surfaces, lowest inside temperature factor {stack.temperature_factor:.3f}"
    )
    heading = literal(textwrap.shorten(title, 110, placeholder="…") or title[:110])
    figure.suptitle(f"{heading}\n{figures}", x=0.01, ha="left", fontsize=10.5, linespacing=1.5)


def _key(stack: Stack, layout: SectionLayout, units: UnitSystem) -> list[tuple[Artist, str]]:
    entries = key_entries(stack, layout, units)
    key: list[tuple[Artist, str]] = [
        (
            Patch(facecolor=layer.drawing.colour, edgecolor=_EDGE, hatch=layer.drawing.hatch, linewidth=0.5),
            text,
        )
        for layer, text in entries[:_MOST_KEY_ENTRIES]
    ]
    if len(entries) > _MOST_KEY_ENTRIES:
        key.append((Patch(visible=False), f"and {len(entries) - _MOST_KEY_ENTRIES} more"))
    if _foil_edges(stack):
        key.append((Line2D([], [], color=_FOIL, linewidth=2.5), "Foil or other low-emissivity face"))
    if any(solved.layer.drawing.insert for solved in stack.layers):
        key.append((Patch(color=_BRIDGE), "Joint or rib"))
    if _coldest(stack):
        key.append((Line2D([], [], color=_INK, linewidth=0.6), f"Isotherm, {units.temperature.label}"))
    return key


def _foil_edges(stack: Stack) -> list[int]:
    """Counted from the outside surface."""
    exposed = zip((0, len(stack.layers)), stack.conditions.emissivities, strict=True)
    inner = [index + face for index, face in foil_faces(stack)]
    return inner + [edge for edge, emissivity in exposed if emissivity < FOIL_EMISSIVITY]


def _coldest(stack: Stack) -> tuple[int, Bridge] | None:
    found = [
        (i, each) for i, solved in enumerate(stack.layers) if solved.resistance for each in solved.bridges
    ]
    return min(found, key=lambda pair: pair[1].temperature_factor, default=None)


def _coldest_cut(stack: Stack, layout: SectionLayout, units: UnitSystem) -> _Cut | None:
    if (coldest := _coldest(stack)) is None:
        return None
    index, bridge = coldest
    thicknesses = (section_thickness(solved.layer, solved.resistance) for solved in stack.layers)
    depths = np.array(list(accumulate(thicknesses, initial=0.0)))
    outside, inside = _shown(np.array([stack.conditions.outside, stack.conditions.inside]), units)
    temperatures = outside + (inside - outside) * bridge.field.temperature
    insert = stack.layers[index].layer.drawing.insert
    assert insert is not None
    along = bridge.field.x
    if bridge.mirrored:
        along = np.concatenate([-along[:0:-1], along])
        temperatures = np.concatenate([temperatures[:, :0:-1], temperatures], axis=1)
    crossed = stack.layers[index].crossed or range(index, index + 1)
    across = np.interp(bridge.field.y, depths, layout.edges)
    return _Cut(crossed, insert, bridge, across, along - (along[0] + along[-1]) / 2, temperatures)


def _shown(celsius: Array, units: UnitSystem) -> Array:
    return celsius * units.temperature.scale + units.temperature.offset


def _shade(axes: Axes, stack: Stack, layout: SectionLayout, alpha: float) -> None:
    for solved, (start, end) in zip(stack.layers, pairwise(layout.edges), strict=True):
        layer = solved.layer
        axes.axvspan(
            start,
            end,
            facecolor=layer.drawing.colour,
            edgecolor=_EDGE,
            hatch=layer.drawing.hatch,
            lw=0.5,
            alpha=alpha,
        )


def _draw_section(
    axes: Axes, stack: Stack, layout: SectionLayout, cut: _Cut | None, units: UnitSystem
) -> None:
    scale, edges = units.thickness.scale, layout.edges
    inserts = {
        index: each for index, solved in enumerate(stack.layers) if (each := solved.layer.drawing.insert)
    }
    pitches = [each.pitch for each in inserts.values()]
    half = float(cut.along[-1]) if cut else 1.5 * max(pitches, default=_PLAIN_HEIGHT)
    _shade(axes, stack, layout, 1)
    for edge in _foil_edges(stack):
        axes.axvline(edges[edge], color=_FOIL, linewidth=2.5 if len(edges) < 50 else 1, zorder=2.5)
    # A 2D solution knows one bridge only, and has the other layers as equivalent solids.
    for index, insert in () if cut else inserts.items():
        count = min(int(half / insert.pitch + 0.5), _MOST_RIBS)
        for middle in insert.pitch * np.arange(-count, count + 1):
            _draw_insert(axes, edges[index : index + 2], middle * scale, insert, scale)
    if cut:
        _draw_cut(axes, layout, cut, scale)
        axes.set_ylabel(f"Along the wall, {units.thickness.label}", fontsize=9)
    else:
        axes.set_yticks([])
    axes.set(xlim=(-_AIR, 1 + _AIR), ylim=(-half * scale, half * scale))
    axes.tick_params(labelsize=8.5, bottom=False, labelbottom=False)
    axes.spines[:].set_visible(False)
    step = math.ceil(len(layout.numbers) / _MOST_NUMBERS)
    for number, (start, end) in list(zip(layout.numbers, pairwise(edges), strict=True))[::step]:
        top = axes.get_xaxis_transform()
        axes.text(
            (start + end) / 2, 1.015, str(number), ha="center", va="bottom", fontsize=8.5, transform=top
        )
    for place, side in ((-_AIR / 2, "Outside"), (1 + _AIR / 2, "Inside")):
        axes.text(place, 0, side, rotation=90, ha="center", va="center", fontsize=9)


def _draw_insert(axes: Axes, span: Array, middle: float, insert: Insert, scale: float) -> None:
    """Its outline keeps a hairline joint in sight."""
    for stroke in insert.outline:
        across = np.interp([stroke.outer, stroke.inner], [0, 1], span)
        along = middle + scale * np.array([stroke.start, stroke.end])
        axes.plot(across, along, color=_BRIDGE, linewidth=2.5, solid_capstyle="projecting", zorder=3)
    if insert.outline:
        return
    width = insert.width * scale
    corner = (span[0], middle - width / 2)
    axes.add_patch(Rectangle(corner, span[1] - span[0], width, color=_BRIDGE, linewidth=1, zorder=1.5))


def _draw_cut(axes: Axes, layout: SectionLayout, cut: _Cut, scale: float) -> None:
    along, tiers, staggered = cut.along * scale, cut.insert.tiers, cut.insert.staggered
    bounds = np.linspace(layout.edges[cut.layers.start], layout.edges[cut.layers.stop], tiers + 1)
    for tier in range(tiers):
        for middle in (-along[-1], along[-1]) if tier and staggered else (0,):
            _draw_insert(axes, bounds[tier : tier + 2], middle, cut.insert, scale)
    low, high = float(cut.temperatures.min()), float(cut.temperatures.max())
    levels = [
        level for level in MaxNLocator(14, steps=[1, 2, 5, 10]).tick_values(low, high) if low < level < high
    ]
    if high - low < 1e-6 or not levels:
        return
    axes.contour(
        cut.across,
        along,
        cut.temperatures.T,
        levels,
        colors=_INK,
        linewidths=0.6,
        linestyles="solid",
    )
    # Isotherms crowd in insulation, so only those with room beside them get their value.
    row = int(np.searchsorted(along, 0.7 * along[-1]))
    order = np.argsort(cut.temperatures[:, row])
    places = np.interp(levels, cut.temperatures[order, row], cut.across[order], left=np.nan, right=np.nan)
    last = -1.0
    for place, level in sorted(
        zip(places[np.isfinite(places)], np.array(levels)[np.isfinite(places)], strict=True)
    ):
        if place - last > 0.035:
            box = {"facecolor": "white", "edgecolor": "none", "pad": 0.8, "alpha": 0.85}
            axes.text(
                place, along[row], f"{level:zg}", fontsize=7.5, ha="center", va="center", bbox=box, zorder=4
            )
            last = place


def _draw_profile(
    axes: Axes, stack: Stack, layout: SectionLayout, cut: _Cut | None, units: UnitSystem
) -> None:
    conditions = stack.conditions
    _shade(axes, stack, layout, 0.4)
    places = np.concatenate([[-_AIR, -_AIR / 2], layout.edges, [1 + _AIR / 2, 1 + _AIR]])
    celsius = np.array([*[conditions.outside] * 2, *stack.temperatures, *[conditions.inside] * 2])
    axes.plot(places, _shown(celsius, units), color=_INK, linewidth=1.6, label="Equivalent layers")
    if cut:
        label = f"Through the {cut.insert.name}"
        coldest = cut.temperatures[-1].argmin() if conditions.outward else cut.temperatures[-1].argmax()
        column = coldest if cut.insert.staggered or cut.insert.outline else np.abs(cut.along).argmin()
        axes.plot(cut.across, cut.temperatures[:, column], "--", color=_COLD, linewidth=1.2, label=label)
    surface = conditions.outside + stack.temperature_factor * (conditions.inside - conditions.outside)
    extreme = "Coldest" if conditions.outward else "Warmest"
    label = f"{extreme} inside surface, {units.temperature.labelled(surface)}"
    axes.plot([1], _shown(np.array([surface]), units), "o", color=_COLD, markersize=4.5, label=label)
    handles = axes.get_lines()[0 if cut else 1 :]
    axes.legend(handles=handles, loc="best", fontsize=8, framealpha=0.9, edgecolor=_EDGE)
    axes.set_ylabel(f"Temperature, {units.temperature.label}", fontsize=9)
    total = units.thickness.labelled(sum(solved.layer.thickness for solved in stack.layers))
    massless = not all(solved.layer.thickness for solved in stack.layers)
    scale = "to scale" if layout.to_scale else "thin layers are drawn wider"
    caption = "Not to scale: hatched layers have no thickness" if massless else f"Total {total}; {scale}"
    axes.set_xlabel(caption, fontsize=8.5)
    axes.set_xticks([])
    axes.tick_params(labelsize=8.5)
    axes.margins(y=0.08)
    axes.grid(axis="y", linewidth=0.4, alpha=0.5)
    axes.spines[["top", "right", "bottom"]].set_visible(False)
