"""Fit the effects of length and slope to the campaign: `python -m calibration.fit_campaign`.

No fit sees a held-out condition. Run `calibration.fit_saber` afterwards.
"""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import spsolve
from scipy.special import expit

from bem_airgap.files import write_atomically
from bem_airgap.physics.correlations import length_effect, slopes
from bem_airgap.physics.correlations.common import Gaps
from bem_airgap.physics.correlations.length_effect import LOG_RAYLEIGHS, LONG, STEADY_LENGTH, TILTS
from bem_airgap.physics.year import Array
from calibration import campaign_table
from calibration.campaign_plan import held_out
from calibration.campaign_table import Row

SOURCE = "bem-airgap's own fit to its 2D flow solver, by calibration/fit_campaign.py"

# These weights were chosen by cross-validation among the fitted conditions.
_BEND_WITH_RAYLEIGH, _SLOPE_WITH_RAYLEIGH, _BEND_WITH_TILT, _RIDGE = 0.072, 0.036, 0.03, 0.0012
_LONG_OR_UNSTEADY = 0.3  # the weight of the cases that are not followed in full
_SCATTER = 0.02  # errors beyond this weigh less: heated from below, the number of rolls jumps about
_REWEIGHTINGS = 4
# In ln A: how blurred the limit of steady flow is, and how far it is moved to take in most steady cases.
_BLUR, _MARGIN = 0.25, 0.25
_LIMIT_BEND, _LIMIT_SLOPE, _NEWTON_STEPS = 0.7, 0.3, 30
_ONSET, _SLENDER = 1708, 12  # Ra·cos γ at which rolls begin, and our own limit for the aspect ratio
_LINEAR_PRIOR = 0.1  # keeps a slope's share linear in the angle where the solver cannot tell the tilts apart


def solved_rows(*, held: bool) -> list[Row]:
    """The rows with a result, from the held-out conditions or from the others."""
    return [r for r in campaign_table.read() if r.state != "failed" and held_out(r.case.condition) == held]


def as_gaps(rows: Iterable[Row]) -> Gaps:
    _, tilt, thickness, length, t_mean, delta_t, emittance = np.array([row.case for row in rows]).T
    return Gaps(thickness, emittance, tilt, t_mean, delta_t, length, np.full_like(length, np.inf))


def _long_rows(rows: Iterable[Row]) -> dict[tuple[int, float], Row]:
    return {(row.case.condition, row.case.tilt): row for row in rows if row.case.length == LONG}


def short_and_steady(rows: Iterable[Row]) -> NDArray[np.bool_]:
    return np.array([row.state == "steady" and row.case.length <= STEADY_LENGTH for row in rows])


def _lookup(gaps: Gaps) -> sparse.csr_array:
    """The matrix that interpolates one row of the table at the gaps."""
    size = gaps.tilt.size
    columns, weights = map(np.concatenate, zip(*length_effect.corners(gaps.tilt, gaps.rayleigh), strict=True))
    shape = (size, TILTS.size * LOG_RAYLEIGHS.size)
    return sparse.csr_array((weights, (np.tile(np.arange(size), 4), columns)), shape=shape)


def _roughness() -> sparse.csr_array:
    """How far the table is from smooth, once the growth of convection with Ra is taken out of it."""
    tilts, rayleighs = np.eye(TILTS.size), np.eye(LOG_RAYLEIGHS.size)
    of_one = np.vstack(
        [
            _BEND_WITH_RAYLEIGH * np.kron(tilts, np.diff(rayleighs, 2, axis=0)),
            _SLOPE_WITH_RAYLEIGH * np.kron(tilts, np.diff(rayleighs, axis=0)),
            _BEND_WITH_TILT * np.kron(np.diff(tilts, 2, axis=0), rayleighs),
            _RIDGE * np.kron(tilts, rayleighs),
        ]
    )
    growth = np.tile((1 + 10**LOG_RAYLEIGHS / 3e3) ** 0.28, TILTS.size)
    typical_sizes = (growth, 3 * growth, 10 * growth, 1)
    return sparse.csr_array(sparse.block_diag([sparse.csr_array(of_one / size) for size in typical_sizes]))


def fit_conductances(rows: list[Row]) -> Array:
    """Rows of c0 to c3, by robust least squares on the relative error, with a penalty on roughness."""
    gaps = as_gaps(rows)
    conductance = 1 / (np.array([row.resistance for row in rows]) * gaps.conduction)
    (factors, radiation), lookup = length_effect.terms(gaps)[0], _lookup(gaps)
    matrix = sparse.csr_array(
        sparse.hstack([sparse.diags_array(f / conductance) @ lookup for f in (1, *factors)])
    )
    wanted, roughness = 1 - (1 + radiation) / conductance, _roughness()
    weights = importance = np.where(short_and_steady(rows), 1, _LONG_OR_UNSTEADY)
    for _ in range(_REWEIGHTINGS):
        weighted = matrix.T @ sparse.diags_array(weights)
        values = spsolve(sparse.csc_array(weighted @ matrix + roughness.T @ roughness), weighted @ wanted)
        weights = importance / np.hypot(1, (matrix @ values - wanted) / _SCATTER)
    return np.asarray(values, dtype=np.float64).reshape(4, -1)


def rolls_across(gaps: Gaps) -> NDArray[np.bool_]:
    """Where real air rolls across the slope, so that a flow that is steady in 2D does not count as steady.

    There the solver overstates R most, and ISO 15099's correlation for tilts under 60° ignores the length.
    """
    rolls = gaps.rayleigh * np.cos(np.radians(gaps.tilt)) > _ONSET
    return rolls & (gaps.tilt > 0) & (gaps.tilt < 60) & (gaps.aspect >= _SLENDER)


def fit_steady_limit(rows: list[Row]) -> Array:
    """ln A up to which the flow is steady, by logistic regression with a penalty on roughness."""
    gaps = as_gaps(rows)
    steady = np.array([row.state == "steady" for row in rows]) & ~rolls_across(gaps)
    lookup, tilts, rayleighs = _lookup(gaps).toarray() / _BLUR, np.eye(TILTS.size), np.eye(LOG_RAYLEIGHS.size)
    roughness = np.vstack(
        [
            _LIMIT_BEND * np.kron(tilts, np.diff(rayleighs, 2, axis=0)),
            _LIMIT_SLOPE * np.kron(tilts, np.diff(rayleighs, axis=0)),
            _LIMIT_BEND * np.kron(np.diff(tilts, 2, axis=0), rayleighs),
        ]
    )
    penalty, limit = roughness.T @ roughness, np.full(lookup.shape[1], np.log(gaps.aspect).mean())
    for _ in range(_NEWTON_STEPS):
        chance = expit(lookup @ limit - np.log(gaps.aspect) / _BLUR)
        curvature = (lookup.T * (chance * (1 - chance))) @ lookup + penalty
        step = np.linalg.solve(curvature, lookup.T @ (steady - chance) - penalty @ limit)
        limit += step / max(np.abs(step).max(), 1)
    return limit + _MARGIN


def fit_lengths(rows: list[Row]) -> Array:
    """A table like `length_effect.shipped_table()`."""
    return np.vstack([fit_conductances(rows), fit_steady_limit(rows)])


def slope_cases(rows: list[Row], tilt: float) -> tuple[Gaps, Array]:
    """Long cavities at a tilt, and rows of their Nu: there, and at the measured tilts below and above."""
    long, below = _long_rows(rows), tilt // 45 * 45
    keys = (
        [(condition, at) for at in (tilt, below, below + 45)] for condition in sorted({c for c, _ in long})
    )
    triples = [[long[key] for key in triple] for triple in keys if all(key in long for key in triple)]
    return as_gaps(t[0] for t in triples), np.array([[row.nusselt for row in t] for t in triples]).T


def fit_slopes(rows: list[Row]) -> Array:
    """Positions like `slopes.shipped_positions()`."""
    positions = np.tile(slopes.TILTS / 45, (2, 1))
    for column in np.flatnonzero(slopes.TILTS % 45):
        measured, linear = divmod(slopes.TILTS[column] / 45, 1)
        gaps, (between, below, above) = slope_cases(rows, slopes.TILTS[column])
        high, span = slopes.high_share(np.log(gaps.rayleigh)), (above - below) / between
        matrix = np.vstack([np.column_stack([span * (1 - high), span * high]), _LINEAR_PRIOR * np.eye(2)])
        wanted = np.append(1 - below / between, [_LINEAR_PRIOR * linear] * 2)
        positions[:, column] = measured + np.linalg.lstsq(matrix, wanted, rcond=None)[0].clip(0, 1)
    return np.maximum.accumulate(positions, axis=1)


def _write(path: Path, axes: Mapping[str, object], tables: Mapping[str, Array]) -> None:
    """JSON with each row of a table on one line."""
    head = {"version": 1, "source": SOURCE, **axes}
    entries = [f'"{name}": {json.dumps(value)}' for name, value in head.items()]
    for name, table in tables.items():
        lines = ",\n    ".join(json.dumps(row) for row in (table.round(3) + 0.0).tolist())
        entries.append(f'"{name}": [\n    {lines}\n  ]')
    write_atomically(path, "{\n  " + ",\n  ".join(entries) + "\n}\n")


def main() -> None:
    rows = solved_rows(held=False)
    table = fit_lengths(rows)
    _write(
        length_effect.TABLE_FILE,
        {"row_tilts": TILTS.tolist(), "column_log10_rayleighs": LOG_RAYLEIGHS.tolist()},
        dict(zip(length_effect.ROWS, table.reshape(len(table), TILTS.size, -1), strict=True)),
    )
    axes = {"row_rayleighs": slopes.RAYLEIGHS, "column_tilts": slopes.TILTS.tolist()}
    _write(slopes.POSITIONS_FILE, axes, {"positions": fit_slopes(rows)})
    gaps = as_gaps(rows)
    fitted = length_effect.solver_fit(gaps, gaps.rayleigh).conductance * gaps.conduction
    errors = np.abs(1 / fitted / np.array([row.resistance for row in rows]) - 1)
    print(f"R of {errors.size} fitted cases: mean error {errors.mean():.2%}.")


if __name__ == "__main__":
    main()
