"""How far an airspace's R, and a U that rests on it, may be from the true value.

An uncertainty here is the half-width of a range that held about 95 % of the validation's values, as a
fraction of the result. It is that of the method alone: the inputs count as exact, and the airspace as sealed.
`validation.uncertainty` derives the constants, and measures how many values they cover.
"""

import numpy as np

from bem_airgap.physics import airspace
from bem_airgap.physics.airspace import Gap
from bem_airgap.physics.correlations import length_effect, long_cavity, reference
from bem_airgap.physics.correlations.common import Gaps, Transfer
from bem_airgap.physics.methods import Method
from bem_airgap.physics.stack import Stack
from bem_airgap.physics.year import Array

FLOOR = 0.03  # still air and radiation; the table's two decimals cannot show less at R = 0.17
# At `long_cavity.TILTS`, from thicknesses left out of the fit.
CONVECTION = (0.03, 0.101, 0.145, 0.214, 0.045)
# With heat flow up and down, from the flow solver's held-out cases.
BETWEEN_TILTS = (0.167, 0.039)
SHORT_FIT = (0.088, 0.029)

_FULL_CONVECTION = 0.2  # Nu − 1


def moving_air_share(transfer: Transfer) -> Array:
    """The share of the heat that rests on a fitted Nusselt number, from 0 to 1.

        s = (Nu·k/d)/h · min((Nu − 1)/0.2, 1)

    It is the air's share of the conductance h, and falls to 0 as the air comes to rest.

    Example:
        >>> float(moving_air_share(Transfer(conduction=1.0, nusselt=3.0, radiation=1.0, rayleigh=1e5)))
        0.75
    """
    moving = np.minimum((transfer.nusselt - 1) / _FULL_CONVECTION, 1)
    share: Array = moving * transfer.conduction * transfer.nusselt / transfer.conductance
    return share


def airspace_uncertainty(gap: Gap, method: Method) -> Array:
    """The uncertainty of R by any method, as a fraction of that R, in the shape of the gap's values.

        u = (u_ref·R_ref + |R − R_ref|)/R,  u_ref² = 0.03² + s²·(u_Nu² + u_tilt²) + u_length²

    R_ref is the reference model, and s is `moving_air_share`. u_Nu is that model's error at a thickness left
    out of its fit to the ASHRAE table. u_tilt counts between the measured tilts, and u_length under 2.438 m.
    Another method's distance from R_ref is a known bias, and so adds in full. The rule is bem-airgap's own.
    For a result that is marked as extrapolated, nothing has tested it, and the error may be larger.

    Example:
        Between plain faces radiation carries most of the heat, and it is known better than convection:

        >>> airspace_uncertainty(Gap(0.04, np.array([0.82, 0.05]), 90, 10, 5.6), Method()).round(2).tolist()
        [0.05, 0.13]
    """
    gaps, shape = airspace.flatten(gap)
    long = reference.long_transfer(gaps)
    best = 1 / length_effect.shorten(gaps, long).conductance
    between = _by_direction(BETWEEN_TILTS, gaps) * np.sin(np.pi * gaps.tilt / 45)
    convection = np.hypot(np.interp(gaps.tilt, long_cavity.TILTS, CONVECTION), between)
    of_long = np.hypot(FLOOR, convection * moving_air_share(long))
    of_best = np.hypot(of_long, _length_uncertainty(gaps, long))
    own = airspace.resistance(Gap(*gaps), method)
    return np.reshape((of_best * best + np.abs(own - best)) / own, shape)


def _by_direction(up_and_down: tuple[float, float], gaps: Gaps) -> Array:
    return np.interp(gaps.tilt, (75, 90), up_and_down)  # with no step for a wall that leans a little


def _length_uncertainty(gaps: Gaps, long: Transfer) -> Array:
    """No short cavity was measured, so the solver's error in the long one stands in for its error there."""
    solver = length_effect.solver_fit(gaps, long.rayleigh).long_conductance * long.conduction
    whole = np.hypot(np.log(solver / long.conductance), _by_direction(SHORT_FIT, gaps))
    faded: Array = whole * length_effect.solver_weight(gaps.length, np.array(np.inf))
    return faded


def resistance_uncertainty(stack: Stack, span: slice = slice(None)) -> float:
    """The uncertainty in m²K/W that its airspaces give a solved wall, or the layers in `span`.

        δR = Σ u·R

    R is what an airspace adds to the wall, with any ribs in it, and u is its `airspace_uncertainty`. The
    terms add in full, not in quadrature: one correlation gives all the airspaces, so their errors lean the
    same way. Solid layers and surface resistances count as exact.

    Example:
        Air is still in 4 mm, so only the floor of 3 % is left:

        >>> from bem_airgap.physics.stack import Conditions, solve
        >>> from bem_airgap.spec.layers.airspace import Airspace
        >>> wall = solve([Airspace("gap", 0.004, (0.05, 0.9))], Conditions(), Method("reference"))
        >>> round(resistance_uncertainty(wall) / wall.resistance, 3)
        0.03
    """
    solved = [each for each in stack.layers[span] if each.gap]
    if not solved:
        return 0
    shares = airspace_uncertainty(airspace.together([each.gap for each in solved if each.gap]), stack.method)
    return float(shares @ [each.resistance + each.junction_loss for each in solved])


def u_value_uncertainty(u_value: float, spread: float) -> float | None:
    """The uncertainty of a U in W/(m²·K), as a fraction of it. None if no airspace counts in it.

        δU/U = U·δR

    This is U = 1/ΣR to first order, with δR the `resistance_uncertainty` in m²K/W.

    Example:
        Two airspaces of 0.5 m²K/W ± 10 % in a wall of 2 m²K/W:

        >>> u_value_uncertainty(0.5, 0.1)
        0.05
    """
    return u_value * spread or None
