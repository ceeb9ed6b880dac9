"""Short cavities and slopes against the solver's held-out cases.

`python -m validation.cavity_length` prints the section and redraws its picture.
"""

import itertools
from collections import Counter
from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

from bem_airgap.physics.airspace import Gap, resistance
from bem_airgap.physics.cavity.case import AdjoiningSolid, Cavity, Enclosure, one_foil
from bem_airgap.physics.cavity.solver import solve
from bem_airgap.physics.correlations import slopes
from bem_airgap.physics.correlations.length_effect import STEADY_LENGTH
from bem_airgap.physics.methods import Method
from bem_airgap.physics.surface_resistance import PLAIN
from bem_airgap.physics.year import Array
from bem_airgap.report import figures
from calibration import campaign, campaign_table
from calibration.campaign_plan import LONG, SHORT, TILTS
from calibration.campaign_table import Row
from calibration.fit_campaign import as_gaps, short_and_steady, slope_cases, solved_rows
from validation.data import PROJECT
from validation.markdown import table

PICTURE = "images/cavity-length.png"

_LENGTHS = (SHORT, 0.3, 0.6, 1.2, LONG)
_DRAWN_CONDITIONS = (12, 46, 13)  # held out, with 20, 40 and 90 mm
_NEARLY_AS_LONG = 1.15


def spot_checks() -> list[Row]:
    return [row for row in campaign_table.read(campaign_table.SPOT_CHECKS_FILE) if row.resistance]


def errors(rows: list[Row], method: Method) -> Array:
    """The size of the method's relative error against the solver's R."""
    solved: Array = np.array([row.resistance for row in rows])
    return np.abs(resistance(Gap(*as_gaps(rows)), method) / solved - 1)


def slope_heated_from_below(rows: list[Row]) -> NDArray[np.bool_]:
    return np.array([0 < row.case.tilt < 90 for row in rows])


def slope_errors(*, linear: bool) -> tuple[Array, Array]:
    """Tilts between the measured ones, and the size of the error in Nu there, given the solver's at those."""
    rows, tilts, found = solved_rows(held=True), [], []
    for tilt in slopes.TILTS[slopes.TILTS % 45 > 0]:
        gaps, (between, below, above) = slope_cases(rows, tilt)
        position = gaps.tilt / 45 if linear else slopes.position(gaps.tilt, np.log(gaps.rayleigh))
        tilts.append(gaps.tilt)
        found.append((below + (above - below) * (position - tilt // 45)) / between - 1)
    return np.concatenate(tilts), np.abs(np.concatenate(found))


def _percent(value: float) -> str:
    return f"{100 * value:.1f} %"


def _mean_and_worst(values: Array) -> str:
    return f"{_percent(values.mean())}, {_percent(values.max())}"


def _held_out() -> str:
    methods, lines = (Method("saber"), Method("reference")), []
    for source, rows in (("Set aside", solved_rows(held=True)), ("Spot checks", spot_checks())):
        gaps, steady = as_gaps(rows), short_and_steady(rows)
        groups = {
            "**all steady**": steady,
            "steady, 0°": steady & (gaps.tilt == 0),
            "steady slopes, heat flow up": steady & slope_heated_from_below(rows),
            "steady, 90 to 180°": steady & (gaps.tilt >= 90),
            "not steady": ~steady & (gaps.length <= STEADY_LENGTH),
        }
        columns = [errors(rows, method) for method in methods]
        lines += [
            (f"{source}, {name}", chosen.sum(), *(_mean_and_worst(column[chosen]) for column in columns))
            for name, chosen in groups.items()
            if chosen.any()
        ]
    return table(("Cases", "Number", "`saber`", "`reference`"), lines)


def _largest_jump() -> str:
    rows = sorted((row.case, row.resistance) for row in campaign_table.read() if row.resistance)
    jump, first, second = max(
        (max(r1, r2) / min(r1, r2) - 1, one, two)
        for (one, r1), (two, r2) in itertools.pairwise(rows)
        if one[:2] == two[:2] and SHORT <= one.length < two.length < _NEARLY_AS_LONG * one.length
    )
    return (
        f"two like cavities, {1000 * first.thickness:g} mm thick at {first.tilt:g}°, differ in R by "
        f"{_percent(jump)} between lengths of {first.length:g} and {second.length:g} m"
    )


def _against_length() -> str:
    rows = (
        (f"{1000 * thickness:g} mm", f"{tilt}°", *(f"{value:.3f}" for value in values))
        for thickness, tilt in itertools.product((0.02, 0.09), TILTS)
        for values in [resistance(Gap(thickness, 0.05, tilt, 10, 16.7, np.array(_LENGTHS)), Method("saber"))]
    )
    return table(("Thickness", "Tilt", *(f"{length:g} m" for length in _LENGTHS)), rows)


def _long_cavities() -> str:
    rows = [row for row in campaign_table.read() if row.case.length == LONG and row.resistance]
    gaps = as_gaps(rows)
    excess = np.array([row.resistance for row in rows]) / resistance(Gap(*gaps), Method("reference")) - 1
    tilts = (0, 45, 90, 135, 180)
    statistics: dict[str, Callable[[Array], float]] = {"Lowest": np.min, "Mean": np.mean, "Highest": np.max}
    lines = (
        (name, *(f"{100 * of(excess[gaps.tilt == t]):+.0f} %" for t in tilts))
        for name, of in statistics.items()
    )
    return table(("", *(f"{tilt}°" for tilt in tilts)), lines)


def _other_walls() -> str:
    foil = one_foil(0.03).warm
    walls = {
        "As in the campaign": Enclosure(foil, PLAIN),
        "Two equal foil faces": Enclosure(2 / (1 / 0.03 + 1), 2 / (1 / 0.03 + 1)),
        "Foil ends (0.05)": Enclosure(foil, PLAIN, ends=0.05),
        "With 19 mm of wood at each end": Enclosure(foil, PLAIN, frame=AdjoiningSolid(0.019, 0.13)),
    }
    cavities = ((0.02, 90), (0.09, 90), (0.09, 180))
    rows = (
        (
            name,
            *(
                f"{solve(Cavity(d, SHORT, tilt, 10, 5.6, enclosure), 1).resistance:.3f}"
                for d, tilt in cavities
            ),
        )
        for name, enclosure in walls.items()
    )
    return table(("Walls", *(f"{1000 * d:g} mm, {tilt}°" for d, tilt in cavities)), rows)


def figure() -> Figure:
    """R against length at each tilt, for three held-out conditions."""
    rows, lengths = solved_rows(held=True), np.geomspace(0.1, LONG, 100)
    drawing = Figure(figsize=(11, 6), layout="constrained")
    *panels, key = drawing.subplots(2, 4, sharex=True).flat
    for tilt, axes in zip(TILTS, panels, strict=True):
        for condition in _DRAWN_CONDITIONS:
            chosen = [row for row in rows if row.case[:2] == (condition, tilt) and row.case.length >= 0.1]
            _, _, thickness, _, t_mean, delta_t, emittance = chosen[0].case
            curve = resistance(Gap(thickness, emittance, tilt, t_mean, delta_t, lengths), Method("saber"))
            label = f"{1000 * thickness:g} mm, ε {emittance:.2f}, {t_mean:.0f} °C, {delta_t:.1f} K"
            (line,) = axes.semilogx(lengths, curve, label=label)
            for row in chosen:
                fill = "full" if row.state == "steady" else "none"
                axes.plot(
                    row.case.length, row.resistance or np.nan, "o", color=line.get_color(), fillstyle=fill
                )
        axes.set(title=f"Tilt {tilt}°", ylim=(0, 1.1 * axes.get_ylim()[1]))
        axes.set_xticks([0.1, 0.3, 1, 2.4], ["0.1", "0.3", "1", "2.4"])
        axes.tick_params(labelbottom=True)
        axes.grid(alpha=0.3)
    key.set_axis_off()
    title = "Lines: saber. Dots: the solver's held-out\ncases, filled where the flow is steady.\n"
    title += "Tilt 0° is heat flow up."
    key.legend(*panels[0].get_legend_handles_labels(), loc="center", title=title, frameon=False)
    drawing.supxlabel("Length, m")
    drawing.supylabel("R, m²K/W")
    return drawing


def section() -> str:
    states = Counter(row.state for row in campaign_table.read())
    aside = len({row.case.condition for row in solved_rows(held=True)})
    (_, fitted), (_, straight) = slope_errors(linear=False), slope_errors(linear=True)
    return f"""## Short cavities and slopes

The campaign has {states.total():,} runs of the solver, of which {states["steady"]:,} became steady and
{states["mean"]:,} are means over time. Of its {campaign.CONDITIONS} conditions of thickness, emittance and
temperature, {aside} are set aside, and no fit uses them. Nor does any fit use the {len(spot_checks())} spot
checks, which lie between the campaign's points: at random tilts, and 10 to 140 mm thick.

These are the mean and the worst error against the solver's R, in cavities up to {STEADY_LENGTH} m long.
Where the flow is not steady, the methods lean on the measured table instead, so those rows show a difference
and not an error. They also lean on it in slender slopes under 60°, where real air rolls across the slope.

{_held_out()}

Heated from below, the solver's R jumps as the number of rolls changes, and a smooth equation cannot follow
that:
{_largest_jump()}.

![R against length at each tilt]({PICTURE})

`saber`'s R in m²K/W against length, for an effective emittance of 0.05 at 10 °C and 16.7 K:

{_against_length()}

Between the measured tilts, the fitted shares give the solver's held-out Nusselt numbers with a mean and a
worst error of {_percent(fitted.mean())} and {_percent(fitted.max())}. A straight line in the angle has
{_percent(straight.mean())} and {_percent(straight.max())}.

Long cavities follow the measurements, because the solver's R for them differs from `reference` by this much.
No measurement of a short cavity's R was at hand to check the solver there.

{_long_cavities()}

The walls matter in a short foil cavity. This is the solver's R in m²K/W at {SHORT} m, 10 °C and 5.6 K, always
with an effective emittance of 0.03. The last row is the mean over cavity and wood.

{_other_walls()}
"""


if __name__ == "__main__":
    figures.save(figure(), PROJECT / "docs" / PICTURE)
    print(section())
