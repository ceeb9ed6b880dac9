"""The charts of the HTML page."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from bem_airgap.energy.balance import Balance, BuildingBalance, ResistanceHistory, Terms
from bem_airgap.physics.year import FIRST_DAYS, MONTH_LABELS, Array, day_name
from bem_airgap.report.figures import literal
from bem_airgap.report.units import Unit

_HEATING, _COOLING, _BEFORE = "#c2412d", "#2a7fb8", "#b9bec5"
_WIDTH, _KEY_WIDTH, _DIGIT_WIDTH = 9.0, 2.1, 0.09  # inches


def balance_chart(balance: BuildingBalance, unit: Unit) -> Figure:
    """Heat in above the axis and heat out below it, month by month."""
    months = sorted(balance.building.monthly)
    flows = [_flows(balance.building.monthly[month], balance.method == "simulation") for month in months]
    figure = Figure(figsize=(_WIDTH, 4.4))
    axes = figure.subplots()
    top, bottom = np.zeros(len(months)), np.zeros(len(months))
    for label, colour in flows[0]:
        values = np.array([flow[label, colour] for flow in flows]) * unit.scale
        if np.abs(values).max() >= 0.5:
            base = np.where(values >= 0, top, bottom)
            _bars(axes, -0.36, 0.36, base, base + values, fc=colour, label=label, ec="white", lw=0.4)
            top, bottom = top + values.clip(min=0), bottom + values.clip(max=0)
    axes.axhline(0, color="#222", linewidth=0.8)
    _by_month(axes, months, f"heat out  ←  {unit.label}  →  heat in")
    _set_margins(figure, top=0.1, right=_KEY_WIDTH)
    if axes.collections:
        figure.legend(loc="center left", bbox_to_anchor=(figure.subplotpars.right, 0.5), frameon=False)
    return figure


def needs_chart(after: Balance, before: Balance, unit: Unit) -> Figure:
    """The heating and the cooling need, before beside after."""
    months = sorted({*after.monthly, *before.monthly})
    figure = Figure(figsize=(_WIDTH, 2.9))
    panels = [("heating_need", "Heating need", _HEATING)]
    if after.annual.cooling_need + before.annual.cooling_need >= 0.5:
        panels.append(("cooling_need", "Cooling need", _COOLING))
    row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    for axes, (name, title, colour) in zip(row, panels, strict=True):
        for left, label, balance, fill in ((-0.4, "before", before, _BEFORE), (0, "after", after, colour)):
            values = [getattr(balance.monthly.get(month, Terms(0)), name) * unit.scale for month in months]
            bars = _bars(
                axes, left, left + 0.4, np.zeros(len(months)), np.array(values), fc=fill, label=label
            )
            bars.sticky_edges.y.append(0)
        _by_month(axes, months, unit.label if name == "heating_need" else "")
        axes.tick_params(axis="x", labelsize=8.5)
        axes.set_title(title, loc="left", fontsize=10.5)
        axes.legend(frameon=False, ncols=2, loc="lower right", bbox_to_anchor=(1, 0.98), borderpad=0)
    _set_margins(figure, top=0.35, right=0.05)
    return figure


def resistance_chart(histories: Sequence[ResistanceHistory], unit: Unit) -> Figure:
    """A panel for each airspace: its daily mean within the range of each day's hours."""
    figure = Figure(figsize=(_WIDTH, 0.4 + 1.8 * len(histories)), layout="constrained")
    for axes, history in zip(figure.subplots(len(histories), squeeze=False)[:, 0], histories, strict=True):
        known = np.array(history.daily)
        # Days that were not simulated stay blank.
        daily = np.full((367, 3), np.nan)
        daily[known[:, 0].astype(int)] = known[:, 1:] * unit.scale
        days = np.arange(367)
        axes.fill_between(
            days, daily[:, 0], daily[:, 2], color=_COOLING, alpha=0.25, lw=0, label="range in the day"
        )
        axes.plot(
            days,
            daily[:, 1],
            color=_COOLING,
            lw=1.2,
            marker="." if len(known) < 40 else "",
            label="daily mean",
        )
        if np.ptp(known[:, 0]) > 62:
            axes.set_xticks(FIRST_DAYS + 1, MONTH_LABELS, ha="left")
        else:
            ticks = known[:: len(known) // 8 + 1, 0].astype(int)
            axes.set_xticks(ticks, [day_name(day - 1) for day in ticks])
        axes.set_xlim(max(known[:, 0].min() - 1, 1), known[:, 0].max() + 1)
        axes.set_ylim(0, 1.1 * history.maximum * unit.scale or 1)
        axes.set_title(literal(history.label), loc="left", fontsize=10.5)
        _tidy(axes, unit.label)
    figure.legend(
        *figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False
    )
    return figure


def _set_margins(figure: Figure, top: float, right: float) -> None:
    """In inches. matplotlib's own layout would take as long again as the drawing."""
    axis, height = figure.axes[0].yaxis, figure.get_figheight()
    labels = axis.get_major_formatter().format_ticks(list(axis.get_majorticklocs()))
    left = 0.4 + _DIGIT_WIDTH * max(map(len, labels))
    figure.subplots_adjust(left / _WIDTH, 0.3 / height, 1 - right / _WIDTH, 1 - top / height, wspace=0.04)


def _bars(axes: Axes, left: float, right: float, low: Array, high: Array, **style: Any) -> PolyCollection:
    """One in each month, as a single artist: `Axes.bar` makes one of each, which is slow."""
    outlines = [
        [(at + left, start), (at + right, start), (at + right, end), (at + left, end)]
        for at, (start, end) in enumerate(zip(low, high, strict=True))
    ]
    axes.add_collection(bars := PolyCollection(outlines, **style))
    axes.autoscale_view()
    return bars


def _flows(terms: Terms, simulated: bool) -> dict[tuple[str, str], float]:
    """Heat into the building by label and colour."""
    flows = {
        ("Heating", _HEATING): terms.heating_need,
        ("Sun", "#f0b429"): terms.solar_gains,
        ("Internal gains", "#e8895a"): terms.internal_gains,
        ("Walls", "#4d5b6b"): -terms.walls,
        ("Roofs", "#8d79ad"): -terms.roofs,
        ("Floors", "#8a6f52"): -terms.floors,
        ("Windows", "#9ccbe0"): -terms.windows,
        ("Ventilation", "#5fa889"): -terms.ventilation,
    }
    if terms.set_back_saving is not None:
        flows["Saved by set-backs", "#ecc9c2"] = terms.set_back_saving
    if simulated:
        flows["Cooling", _COOLING] = -terms.cooling_need
    # The standard finds the cooling need from a second balance, at another set point.
    flows["Stored and other" if simulated else "Unused gains", "#d5d8dc"] = -sum(flows.values())
    return flows


def _by_month(axes: Axes, months: list[int], label: str) -> None:
    axes.set_xticks(range(len(months)), [MONTH_LABELS[month - 1] for month in months])
    spare = max(0, 5 - len(months)) / 2 + 0.6
    axes.set_xlim(-spare, len(months) - 1 + spare)
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
    _tidy(axes, label)


def _tidy(axes: Axes, label: str) -> None:
    axes.set_ylabel(label)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(axis="y", color="#e4e6e9")
    axes.set_axisbelow(True)
