"""The airspace methods against measurements and standards. Run `python -m validation.airspaces`."""

import csv
from pathlib import Path

import numpy as np

from bem_airgap.physics.airspace import Gap, effective_emittance, resistance
from bem_airgap.physics.coefficients import EMITTANCES, LENGTHS, MEAN_TEMPERATURES, TEMPERATURE_DIFFERENCES
from bem_airgap.physics.correlations import iso15099
from bem_airgap.physics.methods import METHOD_NAMES, Method
from bem_airgap.physics.year import Array
from calibration import fit_reference, fit_saber
from calibration.fit_reference import Table, read_table
from validation.data import data_folder
from validation.markdown import table

_FIXED_RESISTANCE = 0.18  # m²K/W, ISO 6946's plain wall cavity, which many models use everywhere
_ISO_TILTS = {"up": 0.0, "horizontal": 90.0, "down": 180.0}
_POINTS = 20_000


def as_gap(measured: Table) -> Gap:
    return Gap(measured.thickness, measured.emittance, measured.tilt, measured.t_mean, measured.delta_t)


def measured_errors(measured: Table, method: str) -> Array:
    """The size of a method's relative error on each row."""
    return np.abs(resistance(as_gap(measured), Method(method)) / measured.resistance - 1)


def held_out_resistances(measured: Table) -> Array:
    """The reference model's R for each row, when it is fitted without that row's thickness."""
    predicted = np.empty(measured.resistance.size)
    for thickness in np.unique(measured.thickness):
        left_out = measured.thickness == thickness
        constants = fit_reference.fit(measured.rows(~left_out))
        predicted[left_out] = fit_reference.predict(measured.rows(left_out), constants)
    return predicted


def unfitted_errors(*, within_sets: bool) -> Array:
    """How far `saber` is from `reference` at seeded random points, within its sets' range or well beyond."""
    random = np.random.default_rng(1)
    if within_sets:
        tilt, thickness = (random.choice(v, _POINTS) for v in (fit_saber.TILTS, fit_saber.THICKNESSES))
        spans = [EMITTANCES, MEAN_TEMPERATURES, TEMPERATURE_DIFFERENCES, LENGTHS]
    else:
        tilt, thickness = random.uniform(0, 180, _POINTS), np.geomspace(0.005, 0.3, _POINTS)
        spans = [(0, 1), (-50, 70), (0, 30), (0.1, 4)]
    emittance, t_mean, delta_t, length = (random.uniform(*span, _POINTS) for span in spans)
    gap = Gap(thickness, emittance, tilt.astype(np.float64), t_mean, delta_t, length)
    return np.abs(resistance(gap, Method("saber")) / resistance(gap, Method("reference")) - 1)


def read_rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def iso6946_differences(folder: Path) -> Array:
    """Ours less the standard's table in m²K/W, for faces of emissivity 0.9 at 10 °C and 5 K apart."""
    rows = [row for row in read_rows(folder / "iso6946-air-layers.csv") if float(row["thickness_mm"])]
    thickness, printed = np.array([(float(row["thickness_mm"]) / 1000, float(row["r_si"])) for row in rows]).T
    tilt = np.array([_ISO_TILTS[row["heat_flow"]] for row in rows])
    gap = Gap(thickness, effective_emittance(0.9, 0.9), tilt, t_mean=10, delta_t=5)
    differences: Array = resistance(gap, Method("iso6946")) - printed
    return differences


def iso15099_errors(folder: Path) -> Array:
    """The size of the relative error of each Nusselt number."""
    rows = read_rows(folder / "iso15099-nusselt.csv")
    ra, aspect, tilt, nu = (
        np.array([float(r[key]) for r in rows]) for key in ("ra", "aspect", "tilt_deg", "nu")
    )
    errors: Array = np.abs(iso15099.nusselt(ra, aspect, tilt) / nu - 1)
    return errors


def _summary(errors: Array) -> list[str]:
    return [f"{100 * value:.1f} %" for value in (errors.mean(), np.percentile(errors, 95), errors.max())]


def section() -> str:
    folder = data_folder() / "reference"
    measured = read_table(folder)
    errors = {f"`{name}`": measured_errors(measured, name) for name in METHOD_NAMES}
    errors[f"A fixed {_FIXED_RESISTANCE} m²K/W"] = np.abs(_FIXED_RESISTANCE / measured.resistance - 1)
    statistics = ("Mean", "95th percentile", "Worst")
    overall = [(name, *_summary(e)) for name, e in errors.items()]
    tilts = np.unique(measured.tilt)
    by_tilt = [(name, *(_summary(e[measured.tilt == t])[0] for t in tilts)) for name, e in errors.items()]
    unfitted = [
        ("The sets' own tilts, thicknesses and range", *_summary(unfitted_errors(within_sets=True))),
        (
            "Any tilt and emittance, 5 to 300 mm, −50 to 70 °C, 0 to 30 K, 0.1 to 4 m long",
            *_summary(unfitted_errors(within_sets=False)),
        ),
    ]
    held_mean, held_high, _ = _summary(np.abs(held_out_resistances(measured) / measured.resistance - 1))
    layers, nusselt = np.abs(iso6946_differences(folder)), iso15099_errors(folder)
    return f"""## Airspaces

The error in R on {measured.resistance.size} values of the ASHRAE Handbook of Fundamentals (SI), chapter 26,
Table 3, which rests on Robinson and Powlitch's hot-box measurements and extends them by calculation.
Its two decimals alone account for a mean error of {100 * np.mean(0.0025 / measured.resistance):.1f} %.

{table(("Method", *statistics), overall)}

`reference` was fitted to these values, with 15 constants, and `saber` is bem-airgap's own fit to `reference`.
So the first two rows show the quality of a fit, and the others an independent comparison. Fitted with one
thickness left out at a time, `reference` predicts that thickness with a mean error of {held_mean} and a
95th percentile of {held_high}.

The mean error by tilt (0° is heat flow up). `juanico` and `suleimenov` are for 90° only.

{table(("Method", *(f"{tilt:g}°" for tilt in tilts)), by_tilt)}

`saber` against `reference`, at {_POINTS:,} random points a row that the fit never saw.

{table(("Points", *statistics), unfitted)}

`iso6946` rounds to {np.sum(layers <= 0.005)} of the {layers.size} values in that standard's table of
air layers (ISO 6946:2007, as in becalib), for faces of emissivity 0.9 at 10 °C; the largest
difference is {layers.max():.4f} m²K/W. `iso15099` gives the {nusselt.size} Nusselt numbers in the
unit tests of LBNL's Windows-CalcEngine with a largest relative error of {nusselt.max():.0e}.
The standards' own texts were not read.
"""


if __name__ == "__main__":
    print(section())
