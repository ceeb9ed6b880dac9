"""What the cavity solver is asked, in SI units and in dimensionless groups."""

from dataclasses import dataclass, replace

from bem_airgap.physics import air
from bem_airgap.physics.surface_resistance import PLAIN

REFINEMENT = 1.5
"""The default grid. At 1, the side-heated square misses its benchmark by a little over 1 %."""


@dataclass(frozen=True)
class AdjoiningSolid:
    """A solid against a wall: in SI units, or relative to a dimensionless cavity and its air."""

    thickness: float
    conductivity: float


@dataclass(frozen=True)
class Enclosure:
    """The walls of a cavity.

    `warm`, `cold` and `ends` are emissivities. `sheet` is that of both sides of a thin sheet in the middle,
    which conducts nothing along itself. `cover` lies on each face and `frame` beyond each end, between the
    covers. Without a cover the faces are isothermal, and without a frame no heat leaves through the ends.
    """

    warm: float
    cold: float
    ends: float = PLAIN
    sheet: float | None = None
    cover: AdjoiningSolid | None = None
    frame: AdjoiningSolid | None = None


@dataclass(frozen=True)
class DimensionlessCavity:
    """A cavity in dimensionless groups, all on its whole thickness d and the whole temperature difference."""

    rayleigh: float
    aspect: float
    """Length over thickness."""
    tilt: float
    """Degrees: 0 is heat flow up, 90 a wall, 180 heat flow down."""
    prandtl: float = 0.71
    enclosure: Enclosure = Enclosure(0, 0, 0)
    radiation: float = 0.0
    """4σT³d/k: black-body radiation over conduction through still air."""
    overheat: float = 0.0
    """ΔT over the mean absolute temperature. At 0, radiation is linear."""

    @property
    def chambers(self) -> int:
        return 1 if self.enclosure.sheet is None else 2


@dataclass(frozen=True)
class Cavity:
    """A cavity in m, degrees, °C and K.

    The temperatures are those of the two isothermal planes: the faces, or the outsides of their covers.
    """

    thickness: float
    length: float
    tilt: float
    t_mean: float
    delta_t: float
    enclosure: Enclosure

    def problem(self) -> DimensionlessCavity:
        """The cavity's dimensionless groups, with air's properties at the mean temperature T in K.

            Ra = g·ΔT·d³·Pr/(T·ν²),  A = length/d,  N = 4σT³·d/k,  overheat = ΔT/T

        Solids are scaled by d and k. The solver assumes a small overheat, and warns above 0.1.

        Example:
            >>> groups = Cavity(0.02, 0.2, 90, 26.85, 15, Enclosure(0.05, 0.9)).problem()
            >>> round(groups.radiation, 2), round(groups.overheat, 2)  # 6.124·0.02/0.02615, and 15/300
            (4.68, 0.05)
        """
        conductivity = air.conductivity(self.t_mean)
        cover, frame = (
            solid and AdjoiningSolid(solid.thickness / self.thickness, solid.conductivity / conductivity)
            for solid in (self.enclosure.cover, self.enclosure.frame)
        )
        return DimensionlessCavity(
            rayleigh=air.rayleigh(self.thickness, self.t_mean, self.delta_t),
            aspect=self.length / self.thickness,
            tilt=self.tilt,
            prandtl=air.prandtl(self.t_mean),
            enclosure=replace(self.enclosure, cover=cover, frame=frame),
            radiation=air.black_radiation(self.t_mean) * self.thickness / conductivity,
            overheat=self.delta_t / (self.t_mean + air.KELVIN),
        )


def one_foil(emittance: float) -> Enclosure:
    """Plain walls, but for a warm face whose emissivity gives this effective emittance.

        ε_warm = 1/(1/ε − 1/0.9 + 1)

    This is Saber's Eq. 2, solved for one face. It holds for ε from 0 to 0.9.

    Example:
        >>> round(one_foil(0.5).warm, 3)  # 1/(2 − 1.111 + 1)
        0.529
    """
    return Enclosure(warm=emittance / (1 + emittance - emittance / PLAIN), cold=PLAIN)
