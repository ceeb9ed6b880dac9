"""One air gap: its resistance by a correlation (`airspace`), or its solved flow (`cavity`)."""

import os
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from bem_airgap.api.arguments import Amount, in_si
from bem_airgap.errors import InputError
from bem_airgap.files import FilePath
from bem_airgap.physics.airspace import checked_gap, effective_emittance, range_notes, resistance
from bem_airgap.physics.cavity.case import REFINEMENT, AdjoiningSolid, Cavity, Enclosure
from bem_airgap.physics.coefficients import CoefficientSets
from bem_airgap.physics.methods import Method
from bem_airgap.physics.surface_resistance import PLAIN
from bem_airgap.physics.year import Array
from bem_airgap.report.airspace import AirspaceResult, airspace_result
from bem_airgap.report.wording import unit_system, word

if TYPE_CHECKING:
    from bem_airgap.report.cavity import CavityResult

_DEFAULTS = {"tilt": 90.0, "t_mean": 10.0, "delta_t": 5.6}  # a row of the ASHRAE table


class ExtrapolationWarning(UserWarning):
    """A resistance lies beyond the data that its method rests on."""


def airspace_resistance(
    thickness: ArrayLike,
    emittance: ArrayLike,
    tilt: ArrayLike = 90,
    t_mean: ArrayLike = 10,
    delta_t: ArrayLike = 5.6,
    length: ArrayLike | None = None,
    method: str = "saber",
    *,
    width: ArrayLike | None = None,
    coefficients: CoefficientSets | None = None,
) -> float | Array:
    """The resistance of an enclosed airspace in m²K/W: a float for scalars, else an array.

    The equation, the source and the range of each method are in its module of `physics.correlations`, and
    on the manual's page on airspaces.

    Args:
        thickness: m, up to 1.
        emittance: the effective one, 1/(1/ε1 + 1/ε2 − 1).
        tilt: degrees, with the inside warm: 0 is heat flow up, 90 horizontal, 180 down.
        t_mean: °C, the mean of the two faces. The default, like ΔT's, is a row of the ASHRAE table.
        delta_t: K, the inner face less the outer. A negative value reverses the heat flow.
        length: m, up the slope. None is a long cavity, like those of the ASHRAE table.
        method: saber, reference, iso6946, iso15099, juanico or suleimenov.
        width: m, across the slope, which only iso6946 uses. None is a wide cavity.
        coefficients: sets from `load_coefficients`, for saber. The default is bem-airgap's own fit,
            since Saber's paper does not print his.

    Raises:
        InputError: a value is not a number or is out of bounds, or the arrays do not broadcast.

    Warns:
        ExtrapolationWarning: once a call, if any result lies beyond the data behind the method.

    Example:
        A plain 20 mm gap in a wall, for which ISO 6946 and the ASHRAE table give 0.18:

        >>> round(airspace_resistance(0.02, 0.82), 2)
        0.18
    """
    if isinstance(coefficients, str | os.PathLike | dict):
        raise InputError("coefficients must be what load_coefficients(path) returns.")
    chosen, gap = (
        _method(method, coefficients),
        checked_gap(thickness, emittance, tilt, t_mean, delta_t, length, width),
    )
    if beyond := [word(note) for note in range_notes(gap, chosen) if note.is_warning]:
        warnings.warn(" ".join(beyond), ExtrapolationWarning, stacklevel=2)
    result = resistance(gap, chosen)
    return result if result.ndim else float(result)


def _method(name: str, coefficients: FilePath | CoefficientSets | None) -> Method:
    if coefficients is not None and Method(name).name != "saber":
        raise InputError(fix=f'{{--coefficients}} is for the method "saber", not "{name}". Leave it out.')
    if isinstance(coefficients, str | os.PathLike):
        from bem_airgap.spec.coefficients import load_coefficients

        coefficients = load_coefficients(coefficients)
    return Method(name, coefficients)


def solve_airspace(
    thickness: Amount,
    *,
    emissivity: tuple[Amount, Amount] | None = None,
    emittance: Amount | None = None,
    tilt: Amount | None = None,
    t_mean: Amount | None = None,
    delta_t: Amount | None = None,
    length: Amount | None = None,
    width: Amount | None = None,
    method: str = "saber",
    coefficients: FilePath | CoefficientSets | None = None,
) -> AirspaceResult:
    """One airspace's resistance, and how the heat crosses it.

    Arguments and defaults are those of `airspace_resistance`. `emissivity`, of the outer and the inner face,
    may stand for `emittance`.

    Example:
        >>> gap = solve_airspace("20 mm", emissivity=("plain", "plain"))
        >>> round(gap.resistance, 2), gap.defaults
        (0.18, ['tilt', 't_mean', 'delta_t', 'length'])
    """
    given = in_si(locals())
    if (emissivity is None) == (emittance is None):
        raise InputError(
            fix="give either {--emissivity} for the two faces, like 0.05 and 0.9, or {--emittance}."
        )
    effective = given["emittance"] if emissivity is None else effective_emittance(*given["emissivity"])
    gap = checked_gap(
        given["thickness"], effective, *_conditions(given), given.get("length"), given.get("width")
    )
    return airspace_result(
        gap, _method(method, coefficients), [name for name in (*_DEFAULTS, "length") if name not in given]
    )


def _conditions(given: dict[str, Any]) -> tuple[float, float, float]:
    tilt, t_mean, delta_t = (given.get(name, default) for name, default in _DEFAULTS.items())
    return tilt, t_mean, delta_t


def solve_cavity(
    thickness: Amount,
    length: Amount,
    emissivity: tuple[Amount, Amount],
    *,
    tilt: Amount | None = None,
    t_mean: Amount | None = None,
    delta_t: Amount | None = None,
    end_emissivity: Amount | None = None,
    sheet: Amount | None = None,
    cover: tuple[Amount, Amount] | None = None,
    frame: tuple[Amount, Amount] | None = None,
    refinement: float = REFINEMENT,
    plot: FilePath | None = None,
    units: str = "si",
    on_start: Callable[[int, int], None] = lambda across, along: None,
) -> "CavityResult":
    """Solve laminar air flow and grey radiation in one cavity, in two dimensions.

    Sizes, conditions and their defaults are those of `airspace_resistance`.

    Args:
        emissivity: of the outer and the inner face.
        end_emissivity: of the two ends. The default is 0.9.
        sheet: the emissivity of a thin sheet in the middle.
        cover: the thickness and the conductivity of a solid on each face.
        frame: the width and the conductivity of a solid beyond each end.
        refinement: 1 to 4. The number of cells each way is in proportion to it.
        plot: a .png, .svg or .pdf file for the streamlines and isotherms, in `units`: "si" or "ip".
        on_start: is told the numbers of cells.

    Example:
        Heated from above, the air stays still:

        >>> round(solve_cavity("20 mm", "100 mm", (0.05, 0.05), tilt=180, end_emissivity=0).nusselt, 2)
        1.0
    """
    given = in_si(locals())
    from bem_airgap.physics.cavity.solver import air_cells, solve
    from bem_airgap.report.cavity import cavity_result

    at = _conditions(given)
    gap = checked_gap(given["thickness"], 0, *at, given["length"])
    cold, warm = given["emissivity"] if at[2] > 0 else given["emissivity"][::-1]
    solids = (AdjoiningSolid(*given[name]) if name in given else None for name in ("cover", "frame"))
    enclosure = Enclosure(warm, cold, given.get("end_emissivity", PLAIN), given.get("sheet"), *solids)
    cavity = Cavity(
        given["thickness"], given["length"], float(gap.tilt), at[1], float(gap.delta_t), enclosure
    )
    cells, system = air_cells(cavity, given["refinement"]), unit_system(units)
    if plot:
        from bem_airgap.report import cavity_plot, figures

        figures.figure_format(given["plot"])
    on_start(*cells)
    solved = solve(cavity, given["refinement"])
    if plot:
        figures.save(cavity_plot.flow_figure(solved, system), given["plot"])
    return cavity_result(solved, [name for name in (*_DEFAULTS, "end_emissivity") if name not in given])
