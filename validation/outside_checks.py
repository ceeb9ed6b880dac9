"""Airspaces against sources that no fit uses. Run `python -m validation.outside_checks`."""

import itertools
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from bem_airgap.physics.airspace import Gap, describe, effective_emittance, resistance
from bem_airgap.physics.cavity.case import DimensionlessCavity
from bem_airgap.physics.cavity.march import march
from bem_airgap.physics.correlations import long_cavity
from bem_airgap.physics.layers import Layer, Massless
from bem_airgap.physics.methods import Method
from bem_airgap.physics.stack import Conditions, solve
from bem_airgap.physics.year import Array
from bem_airgap.spec.layers.airspace import Airspace
from validation.airspaces import read_rows
from validation.data import data_folder
from validation.markdown import table
from validation.uncertainty import covered

AFIA, BR_443 = "airspaces-afia-13mm.csv", "airspaces-br443.csv"

_METHODS = ("saber", "reference", "iso6946", "iso15099")
_RAYLEIGHS = (3e3, 1e4, 3e4, 1e5)
_ASPECTS = (5, 10, 20)
_LONG_ASPECT = 110  # the most slender of ElSherbiny's layers


def _numbers(path: Path) -> list[dict[str, float]]:
    return [{key: float(value) for key, value in row.items()} for row in read_rows(path)]


def tabled_airspaces(path: Path) -> tuple[Gap, Array]:
    """The gaps of a table, and their resistances in m²K/W."""
    rows = _numbers(path)
    thickness, tilt, t_mean, delta_t, printed = (
        np.array([row[key] for row in rows]) for key in ("gap_mm", "tilt", "t_mean", "delta_t", "r")
    )
    emittance = np.array([effective_emittance(row["e1"], row["e2"]) for row in rows])
    return Gap(thickness / 1000, emittance, tilt, t_mean, delta_t), printed


def table_differences(path: Path, method: str) -> Array:
    """Our R over the table's, less 1."""
    gap, printed = tabled_airspaces(path)
    return resistance(gap, Method(method)) / printed - 1


def stack_differences(folder: Path, method: str) -> Array:
    """Our R of each stack, without surface resistances, over pywincalc's, less 1."""
    found = []
    for row in _numbers(folder / "stacks-pywincalc.csv"):
        gap = Airspace("gap", row["gap_mm"] / 1000, (row["e_outer"], row["e_inner"]), length=row["length_m"])
        sheet = Massless("sheet", row["sheet_r"])
        layers: list[Layer] = [sheet, *[gap, sheet] * int(row["gaps"])]
        conditions = Conditions(row["t_in"], row["t_out"], row["tilt"], row["r_in"], row["r_out"])
        found.append(solve(layers, conditions, Method(method)).resistance / row["r"] - 1)
    return np.array(found)


def tall_cavity(folder: Path, method: str) -> Iterator[tuple[float, float]]:
    """For each of Betts and Bokhari's tests, the measured Nusselt number and the method's."""
    for row in _numbers(folder / "tall-cavity-measured.csv"):
        cold, hot = row["t_cold"], row["t_hot"]
        gap = Gap(row["gap_mm"] / 1000, 0, 90, (hot + cold) / 2, hot - cold, row["length_m"])
        yield row["nusselt"], describe(gap, Method(method)).nusselt


def elsherbiny(rayleigh: float, aspect: float) -> float:
    """The Nusselt number of an upright air layer, by ElSherbiny, Raithby and Hollands (1982).

    Example:
        >>> round(elsherbiny(1e6, 110), 2)  # 0.0605·Ra^(1/3)
        6.05
    """
    transition = (1 + (0.104 * rayleigh**0.293 / (1 + (6310 / rayleigh) ** 1.36)) ** 3) ** (1 / 3)
    return float(max(0.0605 * rayleigh ** (1 / 3), transition, 0.242 * (rayleigh / aspect) ** 0.272))


def solver_nusselt(rayleigh: float, aspect: float) -> float:
    """Upright, with no radiation, on the grid of the campaign."""
    return march(DimensionlessCavity(rayleigh, aspect, 90), 1).nusselt


def _long_nusselt(rayleigh: float, _: float) -> float:
    return long_cavity.nusselt(np.array([rayleigh]), np.array([90.0])).item()


def _beside(ours: float, theirs: float) -> str:
    return f"{ours:.2f} ({100 * (ours / theirs - 1):+z.0f} %)"


def _mean_and_worst(differences: Array) -> str:
    sizes = np.abs(differences)
    return f"{100 * sizes.mean():.1f} %, {100 * differences[sizes.argmax()]:+z.1f} %"


def _resistances(folder: Path) -> str:
    sources = {
        ("LBNL's pywincalc 3.3.1: stacks of 1 to 8 foil gaps", "calculated, by ISO 15099"): [
            stack_differences(folder, method) for method in _METHODS
        ],
        ("Aluminium Foil Insulation Association (AFIA): 13 mm at 3 to 7 K", "calculated"): [
            table_differences(folder / AFIA, method) for method in _METHODS
        ],
        ("BR 443 (2019): 5 to 25 mm, with one face of emissivity 0.2", "declared"): [
            table_differences(folder / BR_443, method) for method in _METHODS
        ],
    }
    rows = ((*names, found[0].size, *map(_mean_and_worst, found)) for names, found in sources.items())
    return table(("Source", "Its values are", "Number", *(f"`{name}`" for name in _METHODS)), rows)


def _tall_cavity(folder: Path) -> str:
    tests = zip(*(tall_cavity(folder, method) for method in _METHODS), strict=True)
    rows = (
        (f"{row['rayleigh']:,.0f}", row["nusselt"], *(_beside(ours, theirs) for theirs, ours in pairs))
        for row, pairs in zip(_numbers(folder / "tall-cavity-measured.csv"), tests, strict=True)
    )
    return table(("Ra", "Measured Nu, ±5 %", *(f"`{name}`" for name in _METHODS)), rows)


def _elsherbiny() -> str:
    lines = itertools.chain(
        ((f"The flow solver, A = {aspect}", solver_nusselt, aspect) for aspect in _ASPECTS),
        [(f"`reference`, long, against A = {_LONG_ASPECT}", _long_nusselt, _LONG_ASPECT)],
    )
    rows = (
        (name, *(_beside(ours(ra, aspect), elsherbiny(ra, aspect)) for ra in _RAYLEIGHS))
        for name, ours, aspect in lines
    )
    return table(("Nu by", *(f"Ra = {ra:,.0f}" for ra in _RAYLEIGHS)), rows)


def section() -> str:
    folder = data_folder() / "reference"
    afia, br_443 = (100 * covered(*tabled_airspaces(folder / name), "saber") for name in (AFIA, BR_443))
    return f"""## Outside checks

No fit uses these sources. The table gives the mean size of our difference in R, and the largest difference. A
plus sign means that our R is the higher.

{_resistances(folder)}

- pywincalc tests our solver of stacks under `iso15099`. The other columns show how far the methods differ.
- AFIA's values probably rest on the same measurements as the ASHRAE table, but they reach smaller
  temperature differences. The stated uncertainty of `saber` covers {afia:.0f} % of them.
- BR 443's values are for use in design, and were read in OpenUValue. We assume 10 °C and 5 K for them. The
  stated uncertainty of `saber` covers {br_443:.0f} % of them.

Betts and Bokhari (2000) **measured** convection in an upright cavity 76 mm thick and 2.18 m high. Their
Nusselt numbers are those at mid-height, read in a secondary copy, and ours are means over the height.

{_tall_cavity(folder)}

The correlation of ElSherbiny, Raithby and Hollands (1982) is a fit to **measured** convection in upright
layers. The table gives our Nusselt number with no radiation, and its difference from theirs. A is the height
over the thickness. Their layers had conducting ends, and the solver's ends pass no heat.

{_elsherbiny()}
"""


if __name__ == "__main__":
    print(section())
