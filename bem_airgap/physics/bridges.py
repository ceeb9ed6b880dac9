"""Repeating thermal bridges in a real wall: joints between vacuum panels, and ribs, furring or studs.

Each is solved in 2D over half a pitch, between two planes of symmetry. x runs along the wall from the
middle of the bridge, and y through it from the outside surface. Lengths are in m, conductivities in
W/(m·K) and resistances in m²K/W.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from bem_airgap.errors import InputError
from bem_airgap.physics.conduction2d import Boundary, Field, Rectangle, Section, Sheet, solve

TOLERANCE = 0.005  # of ψ itself
NEGLIGIBLE_ERROR = 1e-6  # W/(m·K): the accuracy asked of a ψ below 0.0002
_ROUNDING = 1e-9  # W/(m·K)
_THINNEST = 1e-9  # m


class Slab(NamedTuple):
    """A plain layer. An airspace is a slab of conductivity thickness/R."""

    thickness: float
    conductivity: float

    @classmethod
    def of(cls, thickness: float, resistance: float) -> "Slab":
        """Rounded, so that walls which differ by rounding alone share one solution."""
        return cls(thickness, float(f"{thickness / resistance:.6g}"))


class Surroundings(NamedTuple):
    """The wall round the bridged layer. Each side runs outside to inside and may be empty."""

    outer: tuple[Slab, ...]
    inner: tuple[Slab, ...]
    r_outside: float
    r_inside: float
    crossed: int = 0  # how many of the `inner` slabs a profile goes on through

    @property
    def resistance(self) -> float:
        """The resistance of both sides with their surface resistances, in m²K/W.

            R = Rse + Σ d/λ + Rsi

        This is Ri + Re, the bounding layers' resistance in Isaia et al. (2015), Eq. 3.

        Example:
            >>> round(Surroundings((Slab(0.24, 0.5),), (), 0.04, 0.13).resistance, 3)  # 0.04 + 0.48 + 0.13
            0.65
        """
        slabs = sum(slab.thickness / slab.conductivity for slab in self.outer + self.inner)
        return self.r_outside + slabs + self.r_inside


class Joint(NamedTuple):
    """One or two layers of panels, and what lies between neighbours."""

    panel_thickness: float  # of one layer of panels, films included
    panel_conductivity: float  # centre of panel
    panel_width: float  # between joints, without them
    width: float  # 0 is a butt joint, whose conductivity is not used
    conductivity: float
    barrier_thickness: float = 0  # the barrier film round each panel
    barrier_conductivity: float = 0  # along the film's plane
    layers: int = 1
    staggered: bool = False  # the second layer's joints are offset by half a pitch


class RibbedLayer(NamedTuple):
    """A layer of bays (air or insulation) between ribs, furring strips or studs."""

    thickness: float
    bay_width: float
    bay_conductivity: float
    width: float
    conductivity: float


class Bridge(NamedTuple):
    """The 2D wall, against the wall whose centre-of-panel (or bay) layer covers the whole pitch."""

    psi: float  # W/(m·K) per pitch; for two layers of panels, both layers' joints together
    u_value: float  # W/(m²·K) of the 2D wall, with surface resistances
    error: float  # estimated error of psi, W/(m·K)
    temperature_factor: float  # lowest f_Rsi on the inside surface, with the wall's own r_inside
    field: Field  # over half a pitch, with the outside air at 0 and the inside air at 1
    section: Section
    mirrored: bool = True  # False where the field covers a whole pitch, with the bridge in its middle


@lru_cache(maxsize=256)
def joint_bridge(joint: Joint, wall: Surroundings) -> Bridge:
    """The linear thermal transmittance ψ of a joint between panels, in W/(m·K). Equal joints are solved once.

        ψ = Q/Δθ − l/(R_bounding + d/λ_centre)    (Isaia et al. 2015, Eq. 2 and 3)

    Q is the steady 2D heat flow in W/m through one pitch l. ψ belongs to the whole joint, which two panels
    share, and holds only in this wall. Air in the joint does not move.

    Example:
        Round a core that does not conduct, each of the two films passes 1/(√(Rse/kt) + d/kt + √(Rsi/kt)).
        With d = 0.03 m and kt = 9e-5 W/K, that is 1/(21.1 + 333.3 + 38.0):

        >>> butt = Joint(0.03, 1e-7, 0.5, 0, 0, barrier_thickness=1e-4, barrier_conductivity=0.9)
        >>> round(joint_bridge(butt, Surroundings((), (), 0.04, 0.13)).psi / 2, 5)
        0.00255
    """
    _check_joint(joint)
    half_joint = joint.width / 2
    half_pitch = half_joint + joint.panel_width / 2
    barrier = joint.barrier_thickness * joint.barrier_conductivity
    start = sum(slab.thickness for slab in wall.outer)
    inserts: list[Rectangle] = []
    sheets: list[Sheet] = []
    for layer in range(joint.layers):
        y0, y1 = start + layer * joint.panel_thickness, start + (layer + 1) * joint.panel_thickness
        if joint.staggered and layer % 2:
            edge = half_pitch - half_joint
            gap, panel = (edge, half_pitch), (0.0, edge)
        else:
            edge = half_joint
            gap, panel = (0.0, edge), (edge, half_pitch)
        if joint.width:
            inserts.append(Rectangle(*gap, y0, y1, joint.conductivity))
        if barrier:
            # The centre-of-panel value already holds the film's resistance across its plane.
            sheets += [Sheet(*panel, y, y, barrier) for y in (y0, y1)]
            sheets.append(Sheet(edge, edge, y0, y1, barrier))
    panels = Slab(joint.layers * joint.panel_thickness, joint.panel_conductivity)
    return solve_bridge(panels, inserts, sheets, 2 * half_pitch, wall)


@lru_cache(maxsize=256)
def rib_bridge(rib: RibbedLayer, wall: Surroundings) -> Bridge:
    """The linear thermal transmittance ψ of one rib, in W/(m·K).

        ψ = (U_2D − U_bay)·pitch

    U_bay is that of the wall with no ribs, as in Eq. 2 of Isaia et al. (2015) for a joint. ψ is negative
    where the rib insulates better than the bay. The rib is one rectangle, and ψ holds only in this wall.

    Example:
        Between isothermal faces no heat flows sideways, so ψ is (0.13 − 0.04)·0.05/0.1:

        >>> studs = RibbedLayer(0.1, bay_width=0.35, bay_conductivity=0.04, width=0.05, conductivity=0.13)
        >>> round(rib_bridge(studs, Surroundings((), (), 0, 0)).psi, 4)
        0.045
    """
    _require_length("the ribbed layer's thickness", rib.thickness)
    _require_length("the width between ribs", rib.bay_width)
    _require_length("the rib's width", rib.width)
    _require_conductivity("the conductivity between ribs", rib.bay_conductivity)
    _require_conductivity("the rib's conductivity", rib.conductivity)
    start = sum(slab.thickness for slab in wall.outer)
    insert = Rectangle(0.0, rib.width / 2, start, start + rib.thickness, rib.conductivity)
    bays = Slab(rib.thickness, rib.bay_conductivity)
    return solve_bridge(bays, [insert], [], rib.width + rib.bay_width, wall)


def solve_bridge(
    layer: Slab,
    inserts: Sequence[Rectangle],
    sheets: Sequence[Sheet],
    pitch: float,
    wall: Surroundings,
    mirrored: bool = True,
) -> Bridge:
    """The wall with these shapes in one layer. They are drawn over half the pitch, if it is `mirrored`."""
    _check_wall(wall)
    copies = 2 if mirrored else 1
    extent = pitch / copies
    plain: list[Rectangle] = []
    depth = 0.0
    for slab in (*wall.outer, layer, *wall.inner):
        if slab.thickness:
            plain.append(Rectangle(0.0, extent, depth, depth + slab.thickness, slab.conductivity))
            depth += slab.thickness
    section = Section(
        (*plain, *inserts), tuple(sheets), bottom=Boundary(0, wall.r_outside), top=Boundary(1, wall.r_inside)
    )
    u_plain = 1 / (wall.resistance + layer.thickness / layer.conductivity)
    baseline = u_plain * extent
    solution = solve(section, TOLERANCE, baseline=baseline, negligible=NEGLIGIBLE_ERROR / copies)
    psi = copies * (solution.heat_flow - baseline)
    if abs(psi) < _ROUNDING:
        psi = 0.0
    return Bridge(
        psi=psi,
        u_value=u_plain + psi / pitch,
        error=copies * solution.error,
        temperature_factor=float(solution.field.temperature[-1].min()),
        field=solution.field,
        section=section,
        mirrored=mirrored,
    )


def _check_joint(joint: Joint) -> None:
    _require_length("the panel's thickness", joint.panel_thickness)
    _require_length("the panel's width", joint.panel_width)
    _require_conductivity("the centre-of-panel conductivity", joint.panel_conductivity)
    if joint.width:
        _require_length("the joint's width", joint.width, ", or 0 for a butt joint")
        _require_conductivity("the joint's conductivity", joint.conductivity)
    if joint.width >= joint.panel_width:
        raise InputError(
            f"the joint is {joint.width:g} m wide, and the panel only {joint.panel_width:g} m. "
            'Make the joint narrower than the panel; a bare number is in metres, so write "36 mm".'
        )
    if joint.barrier_thickness:
        _require_length("the barrier film's thickness", joint.barrier_thickness, ", or leave the film out")
        _require_conductivity("the barrier film's conductivity", joint.barrier_conductivity)
    smallest = min(joint.panel_thickness, joint.panel_width)
    if 2 * joint.barrier_thickness >= smallest:
        raise InputError(
            f"a barrier film of {joint.barrier_thickness:g} m on both sides leaves no core in a panel of "
            f'{smallest:g} m. Make the film thinner; a bare number is in metres, so write "0.1 mm".'
        )
    if joint.layers not in (1, 2):
        raise InputError(f"a joint is solved for 1 or 2 layers of panels, not {joint.layers}. Give 1 or 2.")
    if joint.staggered and joint.layers == 1:
        raise InputError("one layer of panels cannot be staggered. Give 2 layers, or do not stagger them.")


def _check_wall(wall: Surroundings) -> None:
    for slab in wall.outer + wall.inner:
        if slab.thickness:
            _require_length("the thickness of a layer beside the bridge", slab.thickness)
        _require_conductivity("the conductivity of a layer beside the bridge", slab.conductivity)
    for side, resistance in (("outside", wall.r_outside), ("inside", wall.r_inside)):
        if not 0 <= resistance < math.inf:
            raise InputError(f"the {side} surface resistance is {resistance:g} m²K/W. Give 0 or more.")


def _require_length(what: str, value: float, otherwise: str = "") -> None:
    if not _THINNEST <= value < math.inf:
        raise InputError(f"{what} is {value:g} m. Give a length of at least 1 nm{otherwise}.")


def _require_conductivity(what: str, value: float) -> None:
    if not 0 < value < math.inf:
        raise InputError(f"{what} is {value:g} W/(m·K). Give a value above 0.")
