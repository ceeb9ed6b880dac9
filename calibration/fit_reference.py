"""Fit the long cavity's Nusselt curves to the ASHRAE table: `python -m calibration.fit_reference`.

The table is not part of the project; see `validation.data`. Run `calibration.fit_saber` afterwards.
"""

import json
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from bem_airgap.files import write_atomically
from bem_airgap.physics import air
from bem_airgap.physics.correlations import long_cavity
from bem_airgap.physics.year import Array
from validation.data import DATA_VARIABLE, data_folder

# Each is (ln Ra0, n, m).
_START = (8.0, 0.3, 3.0)
_BOUNDS = ((3.0, 0.1, 0.3), (18.0, 0.5, 20.0))
_SCATTER = 0.02  # errors beyond this weigh less: the table has two decimals and a few odd values


class Table(NamedTuple):
    """The measured table's columns, in the units of `airspace.Gap` and m²K/W."""

    thickness: Array
    emittance: Array
    tilt: Array
    t_mean: Array
    delta_t: Array
    resistance: Array

    def rows(self, chosen: NDArray[np.bool_]) -> "Table":
        return Table(*(column[chosen] for column in self))


def read_table(folder: Path) -> Table:
    rows = np.genfromtxt(folder / "airspaces-measured.csv", delimiter=",", names=True, encoding="utf-8")
    columns = (rows[name] for name in ("emittance_eff", "tilt", "t_mean_c", "delta_t_k", "r_si"))
    return Table(rows["thickness_mm"] / 1000, *columns)


def predict(table: Table, constants: Array) -> Array:
    """R of the table's rows from constants like `long_cavity.shipped_constants()`."""
    return _resistance(table, constants[:, np.searchsorted(long_cavity.TILTS, table.tilt)])


def _resistance(table: Table, constants: Array) -> Array:
    nusselt = long_cavity.curve(np.log(air.rayleigh(table.thickness, table.t_mean, table.delta_t)), constants)
    through_air = air.conductivity(table.t_mean) / table.thickness * nusselt
    return 1 / (through_air + table.emittance * air.black_radiation(table.t_mean))


def _constants(unknowns: Array) -> Array:
    return np.array([np.exp(unknowns[0]), *unknowns[1:]])


def _errors(unknowns: Array, table: Table) -> Array:
    return np.log(_resistance(table, _constants(unknowns)) / table.resistance)


def fit(table: Table) -> Array:
    """Three constants for each tilt, by robust least squares on the relative error of R."""
    solutions = (
        least_squares(
            _errors,
            _START,
            bounds=_BOUNDS,
            loss="soft_l1",
            f_scale=_SCATTER,
            args=(table.rows(table.tilt == tilt),),
        )
        for tilt in long_cavity.TILTS
    )
    return np.column_stack([_constants(solution.x) for solution in solutions])


def main() -> None:
    try:
        table = read_table(data_folder() / "reference")
    except FileNotFoundError as error:
        raise SystemExit(f"{error} Set {DATA_VARIABLE} to the folder that holds reference/.") from None
    constants = fit(table)
    document = {
        "version": 1,
        "source": "bem-airgap's own fit to the ASHRAE table of airspaces, by calibration/fit_reference.py",
        "curves": [
            {"tilt": tilt, "ra0": float(f"{ra0:.4g}"), "n": round(n, 4), "m": round(m, 3)}
            for tilt, (ra0, n, m) in zip(long_cavity.TILTS, constants.T.tolist(), strict=True)
        ],
    }
    write_atomically(long_cavity.CONSTANTS_FILE, json.dumps(document, indent=2) + "\n")
    errors = np.abs(predict(table, constants) / table.resistance - 1)
    print(f"Mean error {errors.mean():.2%}, 95th percentile {np.percentile(errors, 95):.2%}.")


if __name__ == "__main__":
    main()
