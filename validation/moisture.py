"""ISO 13786 and ISO 13788 against published cases. Run `python -m validation.moisture`."""

import json
from typing import Any, NamedTuple

from bem_airgap.physics.moisture import Air, Exposure, VapourLayer, steady_condensation
from bem_airgap.physics.periodic import periodic_response
from validation.data import data_folder
from validation.markdown import table

# The case file's key, the label, our attribute, and the factor from our unit to the file's.
_QUANTITIES = (
    ("U", "U, W/(m²·K)", "u_value", 1),
    ("Y11", "Y11, W/(m²·K)", "admittance_inside", 1),
    ("Y22", "Y22, W/(m²·K)", "admittance_outside", 1),
    ("Y12", "Y12, W/(m²·K)", "transmittance", 1),
    ("decrement", "Decrement factor", "decrement", 1),
    ("time_lag_h", "Time lag, h", "time_lag", 1),
    ("kappa_int_kJ_m2K", "κ inside, kJ/(m²·K)", "heat_capacity_inside", 1e-3),
    ("kappa_ext_kJ_m2K", "κ outside, kJ/(m²·K)", "heat_capacity_outside", 1e-3),
)


class Comparison(NamedTuple):
    case: str
    quantity: str
    published: float
    ours: float

    @property
    def decimals(self) -> int:
        return len(str(self.published).partition(".")[2])

    @property
    def agrees(self) -> bool:
        """To the last digit printed, or to 0.01 % where more are printed than the inputs carry."""
        return abs(self.ours - self.published) <= max(0.5 * 10**-self.decimals, 1e-4 * abs(self.published))


def periodic_comparisons(cases: dict[str, Any]) -> list[Comparison]:
    rows = []
    for key, name in (("annex_D1", "ISO 13786 Annex D.1, 200 mm concrete"), ("becalib_wall", "becalib wall")):
        case = cases[key]
        layers = [(d / k, d * density * heat) for d, k, density, heat in reversed(case["layers"])]
        ours = periodic_response(layers, cases["Rse"], cases["Rsi"], cases["period_h"])
        rows += [
            Comparison(name, label, case[quantity], getattr(ours, attribute) * factor)
            for quantity, label, attribute, factor in _QUANTITIES
            if quantity in case
        ]
    return rows


def condensation_comparisons(case: dict[str, Any]) -> list[Comparison]:
    r_outside, *resistances, r_inside = case["R_with_films"]
    layers = [VapourLayer(r, sd) for r, sd in zip(resistances, case["sd_m"], strict=True)]
    outside, inside = (Air(case[side]["t_C"], case[side]["rh"]) for side in ("outside", "inside"))
    ours = steady_condensation(Exposure(layers, outside, inside, r_outside, r_inside))
    name = "condensaciones wall"
    rows = []
    for interface in range(len(layers) + 1):
        plane = ours.positions.index(interface)
        for label, published, computed in (
            ("Temperature, °C", case["temperatures_C"], ours.temperatures),
            ("Saturation pressure, Pa", case["psat_Pa"], ours.saturation_pressures),
        ):
            quantity = f"{label}, interface {interface}"
            rows.append(Comparison(name, quantity, published[interface + 1], computed[plane]))
    grams = sum(ours.rates) * 30 * 86400 * 1000
    return [*rows, Comparison(name, "Condensate in 30 days, g/m²", case["condensate_g_m2_month"], grams)]


def section() -> str:
    cases = json.loads((data_folder() / "reference" / "iso13786-iso13788-cases.json").read_bytes())
    *profile, condensate = condensation_comparisons(cases["iso13788"]["peer_wall"])
    shown = [*periodic_comparisons(cases["iso13786"]), condensate]
    rows = [(row.case, row.quantity, row.published, f"{row.ours:.{row.decimals + 1}f}") for row in shown]
    compared = shown + profile
    return f"""## Periodic response and condensation

Annex D.1 is the standard's own example, as third parties quote it. The other two walls come from the tests
of two open programs, becalib and condensaciones. The standards' own texts were not read.

{table(("Case", "Quantity", "Published", "Ours"), rows)}

With the last wall's {len(profile)} interface temperatures and saturation pressures, \
{sum(row.agrees for row in compared)} of {len(compared)} values agree
to the last digit printed or to 0.01 %. These are checks against other calculations, not against
measurement. The condensation case is one month; the yearly balance is tested against hand calculations only.
"""


if __name__ == "__main__":
    print(section())
