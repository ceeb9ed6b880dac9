"""The cavity flow solver beside the results that Saber prints. Run `python -m validation.cavity_saber`."""

from dataclasses import replace

from bem_airgap.physics.cavity.case import AdjoiningSolid, Cavity, Enclosure
from bem_airgap.physics.cavity.solver import solve
from bem_airgap.physics.surface_resistance import PLAIN
from bem_airgap.units import INCH, IP_RESISTANCE
from validation.markdown import table

FOIL = 0.05
COVERS = 8.33  # ft²·h·°F/Btu, of his two outer EPS layers together
# His middle layer's R in ft²·h·°F/Btu at each tilt: with foil, and with emissivity 0.9.
MIDDLE_LAYER = {0: (2.49, 1.67), 30: (2.65, 1.70), 90: (2.63, 1.67), 150: (3.26, 1.75), 180: (3.86, 1.77)}
_SHEET_FINDINGS = {0: "could be tripled", **dict.fromkeys((90, 135, 150, 180), "could be doubled")}
_SHEET_CAVITIES = ((0.02, 0.305), (0.04, 0.305), (0.09, 0.305))
_COARSE = 1.0


def sample_stack(tilt: float, emissivity: float) -> float:
    """R of the whole stack in ft²·h·°F/Btu. The geometry is our assumption: see `section`."""
    conductivity = 2 * INCH / (COVERS * IP_RESISTANCE)
    cover, frame = AdjoiningSolid(INCH, conductivity), AdjoiningSolid(2 * INCH, conductivity)
    enclosure = Enclosure(emissivity, PLAIN, cover=cover, frame=frame)
    cavity = Cavity(INCH, 8 * INCH, tilt, (35.1 + 12.7) / 2, 35.1 - 12.7, enclosure)
    return solve(cavity, _COARSE).resistance / IP_RESISTANCE


def sheet_gain(thickness: float, length: float, tilt: float) -> float:
    """R with a foil sheet in the middle over R without, for a cavity with one foil face."""
    whole = Cavity(thickness, length, tilt, 10, 16.7, Enclosure(FOIL, PLAIN))
    divided = replace(whole, enclosure=replace(whole.enclosure, sheet=FOIL))
    return solve(divided, _COARSE).resistance / solve(whole, _COARSE).resistance


def _stack() -> str:
    rows = []
    for column, emissivity in enumerate((FOIL, PLAIN)):
        for tilt, printed in MIDDLE_LAYER.items():
            his, ours = COVERS + printed[column], sample_stack(tilt, emissivity)
            whole, middle = ours / his - 1, (ours - COVERS) / printed[column] - 1
            rows.append(
                (
                    emissivity,
                    f"{tilt}°",
                    f"{his:.2f}",
                    f"{ours:.2f}",
                    f"{100 * whole:+.1f} %",
                    f"{100 * middle:+.1f} %",
                )
            )
    return table(("Emissivity", "Tilt", "Saber", "Ours", "Difference", "In the middle layer alone"), rows)


def _sheets() -> str:
    rows = (
        (f"{tilt}°", finding, *(f"{sheet_gain(*size, tilt):.2f}" for size in _SHEET_CAVITIES))
        for tilt, finding in _SHEET_FINDINGS.items()
    )
    return table(
        ("Tilt", "Saber: R", *(f"{1000 * thickness:g} mm" for thickness, _ in _SHEET_CAVITIES)), rows
    )


def section() -> str:
    return f"""## Beside Saber's own results

His sample stack is three layers of EPS with a cavity in the middle one, between 35.1 and 12.7 °C. **The
geometry is our assumption**: layers 1 in thick and 12 in wide,
a cavity 8 in long, and the foil on its warm face. The conductivity of the EPS follows from his {COVERS}
ft²·h·°F/Btu for the two outer layers. So the two can only be compared roughly. R is in ft²·h·°F/Btu,
on the grid of refinement 1. Tilt 0° is heat flow up, and 150° is his 30° slope heated from the top.

{_stack()}

He also finds that a thin sheet of low emissivity in the middle raises R. This is our R with the sheet over R
without it. The paper gives no conditions, so these are ours: 305 mm long, 10 °C, 16.7 K, and an emissivity of
{FOIL} on the warm face and on both sides of the sheet.

{_sheets()}
"""


if __name__ == "__main__":
    print(section())
