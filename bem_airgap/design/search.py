"""Finding the designs of each family that meet a target U-value.

The target fixes the heat flux, so one gap's resistance depends on its width and hardly on the number of gaps.
That gives an estimate for every width and count at once. It only says where to look: each design that is
returned was solved in full.
"""

import bisect
from collections.abc import Callable, Container, Sequence
from typing import NamedTuple

import numpy as np

from bem_airgap.design.brief import Brief
from bem_airgap.design.families import SOLIDS, STACKS, Board, Design, GapStack, Panels, Sheets, solid_volume
from bem_airgap.physics import airspace
from bem_airgap.physics.methods import Method
from bem_airgap.physics.stack import Stack
from bem_airgap.physics.year import Array
from bem_airgap.spec.layers.airspace import Airspace
from bem_airgap.spec.materials import LIBRARY

GAP_WIDTHS = (*range(10, 40), *range(40, 101, 5))  # mm
MOST_GAPS = 60
BOARD_THICKNESSES = range(10, 1001, 5)  # mm
PANELS = (*(Panels(mm) for mm in range(10, 51, 5)), *(Panels(mm, 2) for mm in range(30, 51, 5)))

_ESTIMATE_ERROR = 0.01  # how far an estimate may fall short, as a share of R, and still be tried
_ESTIMATE_STEPS = 8


class Solved(NamedTuple):
    design: Design
    stack: Stack


class Search:
    """The search for one brief. It keeps what it has solved."""

    def __init__(self, brief: Brief) -> None:
        self.brief = brief
        self.outer_resistance, self.inner_resistance = brief.bounding_resistances()
        self._solved: dict[Design, Solved] = {}

    def meeting(self, family: str, max_thickness: float) -> list[Solved]:
        """The family's designs that meet the target with nothing to spare, within a thickness in m."""
        limit = _limit_mm(max_thickness)
        if family == "solid":
            found = [self._board(material, limit) for material in SOLIDS]
        elif family == "vip":
            found = [self._panels(limit)]
        else:
            found = [each for kind in _kinds(family) for each in self._stacks(kind, limit)]
        return [self._solve(design) for design in dict.fromkeys(found) if design]

    def with_counts(self, kind: Sheets, counts: Container[int], max_thickness: float) -> list[Solved]:
        """For each of these counts of gaps, the thinnest stack that meets the target."""
        options = self._options(kind, _limit_mm(max_thickness))
        found = (self._narrowest(*option) for option in options if option[0].gaps in counts)
        return [self._solve(stack) for stack in found if stack]

    def closest(self, family: str, max_thickness: float) -> Solved:
        """The family's lowest U within the thickness or, if nothing fits, its thinnest design."""
        limit = _limit_mm(max_thickness)
        designs: list[Design]
        if family == "solid":
            designs = [_thickest([Board(name, mm) for mm in BOARD_THICKNESSES], limit) for name in SOLIDS]
        elif family == "vip":
            designs = [_thickest(PANELS, limit)]
        else:
            designs = [self._best_stack(kind, limit) for kind in _kinds(family)]
        return min(map(self._solve, designs), key=lambda each: each.stack.u_value)

    def _solve(self, design: Design) -> Solved:
        if design not in self._solved:
            self._solved[design] = Solved(design, self.brief.solve(design.layers(self.brief.emissivities)))
        return self._solved[design]

    def _meets(self, design: Design) -> bool:
        return self._solve(design).stack.u_value <= self.brief.target_u

    def _needed(self, u_value: float) -> float:
        return 1 / u_value - self.outer_resistance - self.inner_resistance

    def _first(self, designs: Sequence[Design], conductivity: float, limit: float) -> Design | None:
        """The thinnest that meets the target, of designs whose conductivity is at least the one given."""
        least = 1000 * conductivity * self._needed(self.brief.target_u) - 1e-6
        possible = [design for design in designs if least <= design.thickness_mm <= limit]
        return next(filter(self._meets, possible), None)

    def _board(self, material: str, limit: float) -> Design | None:
        boards = [Board(material, mm) for mm in BOARD_THICKNESSES]
        return self._first(boards, LIBRARY[material].conductivity, limit)

    def _panels(self, limit: float) -> Design | None:
        return self._first(PANELS, Panels.conductivity, limit)

    def _estimates(self, kind: Sheets, u_value: float, limit: float) -> Array:
        """R by count of gaps and width, in a wall of this U. It is 0 where a stack is too thick."""
        conditions, widths = self.brief.conditions, np.array(GAP_WIDTHS) / 1000
        (layer,) = Brief(u_value).load([kind.gap(GAP_WIDTHS[0], self.brief.emissivities)])[1].layers
        assert isinstance(layer, Airspace) and layer.rib
        flux = u_value * (conditions.inside - conditions.outside)
        t_mean = conditions.outside + flux * (self.outer_resistance + max(self._needed(u_value), 0) / 2)
        emittance, share = airspace.effective_emittance(*layer.emissivity), layer.rib_share
        gap = airspace.Gap(widths, emittance, conditions.flow_tilt, t_mean, 0, layer.length, layer.width)
        one_gap = np.full_like(widths, 0.3)
        for _ in range(_ESTIMATE_STEPS):
            bay = airspace.resistance(gap._replace(delta_t=abs(flux) * one_gap), Method(self.brief.method))
            one_gap = 1 / ((1 - share) / bay + share * layer.rib.conductivity / widths)
        gaps = np.arange(1, MOST_GAPS + 1)[:, None]
        sheets_mm = (gaps + 1) * kind.thickness_mm
        total = sheets_mm / 1000 / LIBRARY[kind.material].conductivity + gaps * one_gap
        return np.where(sheets_mm + gaps * np.array(GAP_WIDTHS) <= limit, total, 0)

    def _options(self, kind: Sheets, limit: float) -> list[tuple[GapStack, list[GapStack]]]:
        """For each count that may meet the target: the likeliest stack, and all that are worth a try."""
        needed = max(self._needed(self.brief.target_u), 1e-6)
        options = []
        for gaps, row in enumerate(self._estimates(kind, self.brief.target_u, limit), start=1):
            # A wider gap is worth trying only if it does better than every narrower one.
            useful = (row == np.maximum.accumulate(row)) & (row >= needed * (1 - _ESTIMATE_ERROR))
            if stacks := [GapStack(kind, gaps, GAP_WIDTHS[index]) for index in useful.nonzero()[0]]:
                likeliest = min(int(np.searchsorted(row[useful], needed)), len(stacks) - 1)
                options.append((stacks[likeliest], stacks))
        return options

    def _stacks(self, kind: Sheets, limit: float) -> list[Design | None]:
        """The stacks with the fewest sheets, the least material and the least thickness."""
        options = self._options(kind, limit)
        aims: tuple[Callable[[GapStack], float], ...] = (
            lambda stack: stack.gaps,
            solid_volume,
            lambda stack: stack.thickness_mm,
        )
        ranked = (sorted(options, key=lambda option: aim(option[0])) for aim in aims)
        return [next(filter(None, (self._narrowest(*option) for option in each)), None) for each in ranked]

    def _narrowest(self, likeliest: GapStack, stacks: list[GapStack]) -> GapStack | None:
        """The first of the stacks that meets the target. It is nearly always the likeliest or the next."""
        index = stacks.index(likeliest)
        if self._meets(likeliest):
            while index and self._meets(stacks[index - 1]):
                index -= 1
            return stacks[index]
        if index + 1 < len(stacks) and self._meets(stacks[index + 1]):
            return stacks[index + 1]
        index = bisect.bisect_left(stacks, True, lo=index + 1, key=self._meets)
        return stacks[index] if index < len(stacks) else None

    def _best_stack(self, kind: Sheets, limit: float) -> GapStack:
        u_value = self.brief.target_u
        for _ in range(3):  # the flux is that of the U which is reached, not of the target
            estimates = self._estimates(kind, u_value, limit)
            if not estimates.any():
                break
            u_value = 1 / (self.outer_resistance + estimates.max() + self.inner_resistance)
        row, column = divmod(int(estimates.argmax()), len(GAP_WIDTHS))
        return GapStack(kind, row + 1, GAP_WIDTHS[column])


def _limit_mm(max_thickness: float) -> float:
    return round(1000 * max_thickness, 6)


def _kinds(family: str) -> list[Sheets]:
    return [kind for kind in STACKS if kind.family == family]


def _thickest(designs: Sequence[Design], limit: float) -> Design:
    return next((design for design in reversed(designs) if design.thickness_mm <= limit), designs[0])
