"""Studs, girts and furring channels of sheet metal, solved in 2D with their flanges.

The sheet is drawn as lines that conduct along themselves, so its thickness costs no cells. Lengths are in m.
"""

from functools import lru_cache
from typing import Literal, NamedTuple

from bem_airgap.physics.bridges import Bridge, Slab, Surroundings, solve_bridge
from bem_airgap.physics.conduction2d import Sheet

Shape = Literal["c", "z", "hat"]


class Stroke(NamedTuple):
    """A straight piece of sheet: along the wall from the profile's middle, and across it from 0 to 1."""

    start: float
    end: float
    outer: float
    inner: float


class Profile(NamedTuple):
    """A hat has its `flange` on the inner face, and a `brim` on either side on the outer one."""

    shape: Shape
    flange: float
    brim: float = 0

    @property
    def strokes(self) -> tuple[Stroke, ...]:
        flange, half = self.flange, self.flange / 2
        if self.shape == "c":
            return Stroke(-half, -half, 0, 1), Stroke(-half, half, 0, 0), Stroke(-half, half, 1, 1)
        if self.shape == "z":
            return Stroke(0, 0, 0, 1), Stroke(-flange, 0, 0, 0), Stroke(0, flange, 1, 1)
        webs = Stroke(-half, -half, 0, 1), Stroke(half, half, 0, 1)
        brims = Stroke(-half - self.brim, -half, 0, 0), Stroke(half, half + self.brim, 0, 0)
        return *webs, *brims, Stroke(-half, half, 1, 1)

    @property
    def breadth(self) -> float:
        """Along the wall."""
        return 2 * max(stroke.end for stroke in self.strokes)

    @property
    def webs(self) -> int:
        return sum(stroke.start == stroke.end for stroke in self.strokes)

    def girth(self, depth: float) -> float:
        """The width of the strip that it is folded from."""
        return self.webs * depth + sum(stroke.end - stroke.start for stroke in self.strokes)


@lru_cache(maxsize=256)
def profile_bridge(
    profile: Profile, conductance: float, pitch: float, bays: Slab, wall: Surroundings
) -> Bridge:
    """The linear thermal transmittance ψ of one profile, in W/(m·K).

        ψ = (U_2D − U_bay)·pitch

    `conductance` is the sheet's conductivity times its thickness, in W/K. The section is cut in the middle of
    two bays. The flanges touch the layers beside them with no contact resistance, and have no lips.

    Example:
        Between isothermal faces the flanges do nothing, so ψ is the web's 50·0.001/0.1:

        >>> bare = Surroundings((), (), 0, 0)
        >>> round(profile_bridge(Profile("c", 0.04), 50 * 0.001, 0.4, Slab(0.1, 0.04), bare).psi, 4)
        0.5
    """
    start, mirrored = sum(slab.thickness for slab in wall.outer), profile.shape == "hat"
    depth = bays.thickness + sum(slab.thickness for slab in wall.inner[: wall.crossed])
    middle = 0 if mirrored else pitch / 2
    sheets = [
        Sheet(
            max(middle + stroke.start, 0),
            middle + stroke.end,
            start + stroke.outer * depth,
            start + stroke.inner * depth,
            conductance,
        )
        for stroke in profile.strokes
        if middle + stroke.end > 0
    ]
    return solve_bridge(bays, [], sheets, pitch, wall, mirrored)
