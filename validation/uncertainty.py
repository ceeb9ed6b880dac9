"""Where the stated uncertainty comes from, and what it covers. Run `python -m validation.uncertainty`."""

import numpy as np
from numpy.typing import NDArray

from bem_airgap.physics import uncertainty
from bem_airgap.physics.airspace import Gap, flatten, resistance
from bem_airgap.physics.correlations import length_effect, long_cavity, reference
from bem_airgap.physics.methods import METHOD_NAMES, Method
from bem_airgap.physics.uncertainty import FLOOR, airspace_uncertainty, moving_air_share
from bem_airgap.physics.year import Array
from calibration import campaign_table
from calibration.fit_campaign import as_gaps, solved_rows
from calibration.fit_reference import Table, read_table
from validation import cavity_length
from validation.airspaces import as_gap, held_out_resistances
from validation.data import data_folder
from validation.markdown import table

COVERAGE = 95  # per cent


def held_out_errors(measured: Table) -> Array:
    """As a fraction of the prediction, as the uncertainty is."""
    errors: Array = np.abs(measured.resistance / held_out_resistances(measured) - 1)
    return errors


def _shares(measured: Table) -> Array:
    return moving_air_share(reference.long_transfer(flatten(as_gap(measured))[0]))


def convection_constants(measured: Table) -> Array:
    """`uncertainty.CONVECTION`: the least that covers `COVERAGE` of the left-out values at each tilt."""
    beyond_floor = np.sqrt(np.maximum(held_out_errors(measured) ** 2 - FLOOR**2, 0))
    needed = beyond_floor / np.maximum(_shares(measured), 1e-9)
    found = [np.percentile(needed[measured.tilt == tilt], COVERAGE) for tilt in long_cavity.TILTS]
    return np.maximum(np.array(found, dtype=np.float64), FLOOR)


def _up_and_down(tilt: Array, errors: Array) -> Array:
    return np.array([np.percentile(errors[chosen], COVERAGE) for chosen in (tilt < 90, tilt >= 90)])


def between_tilts_constants() -> Array:
    return _up_and_down(*cavity_length.slope_errors(linear=False))


def short_fit_constants() -> Array:
    rows = [row for row in solved_rows(held=True) if row.case.length < length_effect.LONG]
    gaps = as_gaps(rows)
    fitted = length_effect.solver_fit(gaps, gaps.rayleigh).conductance * gaps.conduction
    return _up_and_down(gaps.tilt, np.abs(fitted * np.array([row.resistance for row in rows]) - 1))


def covered_when_left_out(measured: Table) -> NDArray[np.bool_]:
    """Whether each value is within the stated uncertainty of a fit that lacks its thickness."""
    return held_out_errors(measured) <= airspace_uncertainty(as_gap(measured), Method("reference"))


def covered_when_unseen(measured: Table) -> NDArray[np.bool_]:
    """The same, if the uncertainty's own constants are also derived without that thickness."""
    stated = np.empty(measured.resistance.size)
    for thickness in np.unique(measured.thickness):
        left_out = measured.thickness == thickness
        constants = convection_constants(measured.rows(~left_out))
        at_tilt = np.interp(measured.tilt[left_out], long_cavity.TILTS, constants)
        stated[left_out] = np.hypot(FLOOR, at_tilt * _shares(measured.rows(left_out)))
    return held_out_errors(measured) <= stated


def covered(gap: Gap, values: Array, method: str) -> float:
    """The share of `values`, in m²K/W, that lies within the method's stated uncertainty."""
    errors = np.abs(values / resistance(gap, Method(method)) - 1)
    return float(np.mean(errors <= airspace_uncertainty(gap, Method(method))))


def solver_covered(method: str) -> float:
    """Of the flow solver's held-out cases and spot checks up to 0.6 m long, steady or not."""
    rows = solved_rows(held=True) + campaign_table.read(campaign_table.SPOT_CHECKS_FILE)
    rows = [row for row in rows if row.resistance and row.case.length <= length_effect.STEADY_LENGTH]
    return covered(Gap(*as_gaps(rows)), np.array([row.resistance for row in rows]), method)


def _percent(value: float) -> str:
    return f"{100 * value:.0f} %"


def section() -> str:
    measured = read_table(data_folder() / "reference")
    gap, thicknesses = as_gap(measured), np.unique(measured.thickness)
    tests = {
        "Left out of the fit": covered_when_left_out(measured),
        "Left out of the fit and of the uncertainty": covered_when_unseen(measured),
    }
    coverage = [
        (name, *(_percent(hits[measured.thickness == d].mean()) for d in thicknesses), _percent(hits.mean()))
        for name, hits in tests.items()
    ]
    methods = [
        (
            f"`{name}`",
            f"±{_percent(float(np.median(airspace_uncertainty(gap, Method(name)))))}",
            _percent(covered(gap, measured.resistance, name)),
            _percent(solver_covered(name)),
        )
        for name in METHOD_NAMES
    ]
    sizes = [
        (
            "u_Nu",
            "`reference` at a thickness left out of its fit",
            "0, 45, 90, 135, 180°",
            uncertainty.CONVECTION,
        ),
        (
            "u_tilt",
            "the fitted slopes, on the solver's held-out cases",
            "under 90°, from 90°",
            uncertainty.BETWEEN_TILTS,
        ),
        (
            "u_fit",
            "the fit to the solver, on its held-out cases",
            "under 90°, from 90°",
            uncertainty.SHORT_FIT,
        ),
    ]
    constants = [
        (*texts, ", ".join(f"{100 * value:.1f}" for value in values) + " %") for *texts, values in sizes
    ]
    return f"""## The stated uncertainty

The constants of [the uncertainty](airspaces.md#uncertainty) are {COVERAGE}th percentiles of these errors:

{table(("Constant", "Error of", "Tilts", "Values"), constants)}

This share of the ASHRAE table's values lies within the uncertainty of `reference`, when their thickness is
left out. The constants come from the first row's errors, so the second row is the independent test.

{table(("The thickness is", *(f"{1000 * d:g} mm" for d in thicknesses), "All"), coverage)}

Each method as it is shipped, on the whole table and on the flow solver's held-out cases up to 0.6 m long.
No short cavity was measured, so the last column tests the fit and not the solver.

{table(("Method", "Median uncertainty on the table", "Table covered", "Solver covered"), methods)}
"""


if __name__ == "__main__":
    print(section())
