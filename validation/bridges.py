"""The 2D solver against ISO 10211 and a limit case, and its ψ beside Isaia et al.'s.

Run `python -m validation.bridges`.
"""

import json
import math
from dataclasses import replace
from typing import Any

from bem_airgap.physics import stack
from bem_airgap.physics.bridges import Joint, Slab, Surroundings, joint_bridge
from bem_airgap.physics.conduction2d import (
    Boundary,
    Field,
    Rectangle,
    Section,
    Solution,
    graded_grid,
    solve,
    solve_on_grid,
)
from bem_airgap.physics.layers import Layer
from bem_airgap.physics.methods import Method
from bem_airgap.physics.stack import Conditions, Stack
from bem_airgap.spec.layers.ribs import Rib
from bem_airgap.spec.layers.solid import Solid
from bem_airgap.spec.layers.vip import PanelJoint, Vip
from validation.data import data_folder
from validation.markdown import table

# Isaia et al. 2015: section 2, Table 1, and the ranges read off Fig. 5 in section 3.1.
JOINT_MATERIALS = {"Aerogel": 0.015, "XPS": 0.035, "MDF": 0.103, "Rubber": 0.205}
_THICKNESS, _CENTRE, _JOINT_WIDTH, _PANEL = 0.03, 0.00479, 0.036, (0.5, 0.6)
_FILM = (1e-4, 0.9)  # m and W/(m·K): our assumption


def iso10211_column() -> Field:
    """Case 1. Its heat flow is infinite at the corner where 0 °C meets 20 °C, so the grid is a fixed one."""
    cold = Boundary(0)
    column = Section((Rectangle(0, 0.5, 0, 1, 1),), top=Boundary(20), left=cold, bottom=cold)
    return solve_on_grid(column, *graded_grid(column, 3)).field


def iso10211_roof(case: dict[str, Any]) -> Solution:
    """Case 2, from the case file's description."""
    materials = case["conductivity_W_mK"]
    rectangles = tuple(
        Rectangle(block["x0"], block["x1"], block["y0"], block["y1"], materials[block["material"]])
        for block in case["rectangles"]
    )
    bottom, top = (
        Boundary(side["temperature_C"], side["surface_resistance_m2K_W"])
        for side in (case["boundaries"]["bottom"], case["boundaries"]["top"])
    )
    return solve(Section(rectangles, bottom=bottom, top=top))


def iso10211_deviations(cases: dict[str, Any]) -> tuple[float, float, float]:
    """The largest difference in K for cases 1 and 2, and case 2's heat flow in W/m."""
    first, second = cases["case1"], cases["case2"]
    column, roof = iso10211_column(), iso10211_roof(second)
    in_column = max(
        abs(column.at(x, y) - expected)
        for y, row in zip(first["y_top_to_bottom"], first["temperature_C"], strict=True)
        for x, expected in zip(first["x"], row, strict=True)
    )
    in_roof = max(abs(roof.field.at(p["x"], p["y"]) - p["temperature_C"]) for p in second["points"].values())
    return in_column, in_roof, roof.heat_flow


def thin_film(conductivity: float, thickness: float) -> tuple[float, float]:
    """Our ψ for one panel edge round a core that does not conduct, and that of two fins and a bar."""
    film, r_outside, r_inside = conductivity * thickness, 0.04, 0.13
    joint = Joint(_THICKNESS, 1e-9, 1.0, 0, 0, thickness, conductivity)
    ours = joint_bridge(joint, Surroundings((), (), r_outside, r_inside)).psi / 2
    return ours, 1 / (math.sqrt(r_outside / film) + _THICKNESS / film + math.sqrt(r_inside / film))


def lined_wall(bounding: float, extra_insulation: float = 0) -> Surroundings:
    """Masonry outside the panels and plasterboard inside, with `bounding` m²K/W in all, films included."""
    inner = (Slab(extra_insulation, 0.035), Slab(0.0125, 0.25))
    masonry = bounding - Surroundings((), inner, 0.04, 0.13).resistance
    return Surroundings((Slab(0.3, 0.3 / masonry),), inner, 0.04, 0.13)


def section() -> str:
    return "\n".join(["## Thermal bridges in 2D\n", _solver(), _isaia(), _equation_4(), _ribs()])


def _solver() -> str:
    cases = json.loads((data_folder() / "reference" / "iso10211-cases.json").read_bytes())
    column, roof, heat_flow = iso10211_deviations(cases)
    published = cases["case2"]["heat_flow_W_m"]
    rows = [
        ("ISO 10211 case 1, 28 temperatures", f"within {column:.3f} K", "0.1 K"),
        ("ISO 10211 case 2, 9 temperatures", f"within {roof:.3f} K", "0.1 K"),
        ("ISO 10211 case 2, heat flow", f"{heat_flow:.3f} against {published} W/m", "0.1 W/m"),
    ]
    for name, k, thickness in (("6 µm of aluminium", 200, 6e-6), ("0.1 mm at 0.9 W/(m·K)", 0.9, 1e-4)):
        ours, exact = thin_film(k, thickness)
        rows.append((f"Thin film, {name}", f"ψ {ours:.6f} against {exact:.6f} W/(m·K)", "1 %"))
    return f"""These are checks against other calculations. We have no measured data for joints, so
**nothing here is a validation against measurement**.

{table(("Case", "Result", "Allowed"), rows)}

The ISO 10211:2007 Annex A values come from public reproductions and are printed to 0.1 K. The thin film is
one edge of a 30 mm panel whose core does not conduct: `ψ = 1/(1/√(h1·k·t) + d/(k·t) + 1/√(h2·k·t))`.
"""


def _paper_joint(conductivity: float) -> Joint:
    return Joint(_THICKNESS, _CENTRE, _PANEL[0], _JOINT_WIDTH, conductivity, *_FILM)


def _isaia() -> str:
    uniform = Slab(0.415 * 0.035, 0.035)
    walls = (
        ("1", "masonry; plasterboard", lined_wall(1), "0.013 to 0.037"),
        (
            "1",
            "14.5 mm of insulation each side",
            Surroundings((uniform,), (uniform,), 0.04, 0.13),
            "0.013 to 0.037",
        ),
        (
            "2.14",
            "masonry; 40 mm of insulation, plasterboard",
            lined_wall(1 + 0.04 / 0.035, 0.04),
            "0.008 to 0.018",
        ),
    )
    rows = [
        (
            r,
            name,
            *(f"{joint_bridge(_paper_joint(k), wall).psi:.4f}" for k in JOINT_MATERIALS.values()),
            paper,
        )
        for r, name, wall, paper in walls
    ]
    columns = ("Bounding R, m²K/W", "Outside; inside", *JOINT_MATERIALS, "Paper, all four")
    return f"""### ψ beside Isaia et al. (2015)

From the paper: panels of 30 mm at 0.00479 W/(m·K), 500 mm wide; joints of 36 mm at 0.015, 0.035, 0.103 and
0.205 W/(m·K). It gives neither its film's data nor the thickness of its bounding layers. Assumed here: a film
of 0.1 mm at 0.9 W/(m·K); 12.5 mm of plasterboard at 0.25; insulation at 0.035; surface resistances of 0.04
and 0.13, counted in the bounding R; 300 mm of masonry that makes up the rest. ψ is in W/(m·K).

{table(columns, rows)}

The first two rows have the same bounding resistance and differ only in how well the layers beside the panel
spread heat sideways. That alone moves ψ, most for conductive joints, so the paper's ranges can only be
compared roughly, and a ψ does not carry over from one wall to another. With insulation against the panel our
range is near the paper's. With masonry against it, MDF and rubber lie well above the paper's range.
"""


def _solved(layer: Layer, wall: Surroundings) -> Stack:
    """The product's own solution for a layer in this wall."""
    outer, inner = (
        [Solid("slab", slab.thickness, slab.conductivity) for slab in side if slab.thickness]
        for side in (wall.outer, wall.inner)
    )
    conditions = Conditions(r_inside=wall.r_inside, r_outside=wall.r_outside)
    return stack.solve([*outer, layer, *inner], conditions, Method())


def _paper_panel(joint_conductivity: float) -> Vip:
    joint = PanelJoint(_JOINT_WIDTH, joint_conductivity)
    thickness, conductivity = _FILM
    return Vip(
        "VIP",
        _THICKNESS,
        _CENTRE,
        _PANEL,
        0,
        0,
        0.007,
        joint,
        barrier_thickness=thickness,
        barrier_conductivity=conductivity,
    )


def _equation_4() -> str:
    rows = []
    shortfalls = []
    for bounding in (1, 2):
        for name, conductivity in JOINT_MATERIALS.items():
            panel = _paper_panel(conductivity)
            keeping, printed = (
                _solved(each, lined_wall(bounding)) for each in (panel, replace(panel, equivalent="isaia"))
            )
            shortfalls.append(1 - printed.u_value / keeping.u_value)
            lambdas = (f"{_THICKNESS / wall.layers[1].resistance:.5f}" for wall in (keeping, printed))
            u_values = (f"{wall.u_value:.3f}" for wall in (keeping, printed))
            rows.append((bounding, name, *lambdas, *u_values, f"{100 * shortfalls[-1]:.1f} %"))
    columns = (
        "Bounding R",
        "Joint",
        "λ, same heat flow",
        "λ, Eq. 4",
        "U from ψ",
        "U with Eq. 4",
        "Too low by",
    )
    return f"""### How far Eq. 4 falls short

The paper's `λ = λcop + ψ·d·P/A` adds the joints' heat flow to the panel alone, though ψ is defined on the
whole wall; the bounding layers then resist that flow a second time. Panels of 500 × 600 mm between masonry
and plasterboard, as above, with ψ solved for each direction. λ is in W/(m·K) and U in W/(m²·K).

{table(columns, rows)}

With Eq. 4 the wall's U is {100 * min(shortfalls):.0f} to {100 * max(shortfalls):.0f} % below the U that its \
own ψ gives. The default λ keeps that U.
"""


def _ribs() -> str:
    board, brick, xps = Slab(0.0125, 0.25), Slab(0.1, 0.77), Slab(0.035, 0.03)
    foam, lined = Surroundings((xps,), (xps,), 0.04, 0.13), Surroundings((brick,), (board,), 0.04, 0.13)
    # The layer's thickness, the bay's resistance, the pitch, the rib, and the wall.
    cases = {
        "XPS ribs 10/60 mm, 15 mm gap of R 0.4, in XPS": (0.015, 0.4, 0.06, Rib(0.01, 0.03), foam),
        "XPS ribs 10/60 mm, 15 mm gap of R 0.17, in XPS": (0.015, 0.17, 0.06, Rib(0.01, 0.03), foam),
        "Timber furring 38/400 mm, 25 mm gap of R 0.6": (0.025, 0.6, 0.4, Rib(0.038, 0.13), lined),
        "Timber studs 38/400 mm, 140 mm of wool": (0.14, 0.14 / 0.035, 0.4, Rib(0.038, 0.13), lined),
        "Steel webs 0.6/400 mm, 25 mm gap of R 0.6": (0.025, 0.6, 0.4, Rib(0.0006, 50), lined),
        "Steel webs 1/400 mm, 90 mm of wool": (0.09, 0.09 / 0.035, 0.4, Rib(0.001, 50), lined),
    }
    rows = []
    for name, (thickness, resistance, pitch, rib, wall) in cases.items():
        bay = Solid("bay", thickness, thickness / resistance, width=pitch - rib.width)
        u_value = _solved(replace(bay, rib=rib._replace(solve_2d=True)), wall).u_value
        in_layer = _solved(replace(bay, rib=rib), wall).u_value
        share = rib.width / pitch
        paths = ((share, replace(bay, conductivity=rib.conductivity)), (1 - share, bay))
        through_wall = sum(part * _solved(layer, wall).u_value for part, layer in paths)
        mean = 2 / (1 / in_layer + 1 / through_wall)
        errors = (f"{100 * (rule / u_value - 1):+z.1f} %" for rule in (in_layer, through_wall, mean))
        rows.append((name, f"{u_value:.3f}", *errors))
    columns = (
        "Ribs: width/pitch, and bay",
        "U in 2D",
        "Parallel in the layer",
        "Parallel through the wall",
        "Mean R",
    )
    return f"""### When a 1D rule is enough for ribs

Each 1D rule's U against the 2D one, in W/(m²·K). The first, which is the default, weights rib and bay by
area within their own layer, the second over the whole wall. They bound the true value; the third averages
their resistances.
XPS (0.03 W/(m·K)) is 35 mm thick on each side. Timber (0.13) and steel (50, webs without flanges) stand
between 100 mm of brick (0.77) and 12.5 mm of plasterboard (0.25); wool is 0.035.

{table(columns, rows)}

A 1D rule is enough for ribs of insulation, and within a few per cent for timber. For metal use the 2D solver.
"""


if __name__ == "__main__":
    print(section())
