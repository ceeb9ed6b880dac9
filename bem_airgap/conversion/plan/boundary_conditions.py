"""The temperatures that a surface's layers are worked out for."""

from typing import NamedTuple

from bem_airgap.model.elements import Element
from bem_airgap.notes import Note, assumption
from bem_airgap.physics.stack import Conditions

LEVEL_DIFFERENCE = 2.0  # K across a surface between two spaces at one temperature


class WeightedConditions(NamedTuple):
    duration: float  # in any unit; only its share of the whole counts
    conditions: Conditions


class BoundaryConditions(NamedTuple):
    """`label` goes into names, and `rule` says where the cases come from."""

    element: Element
    label: str
    rule: Note
    cases: tuple[WeightedConditions, ...]
    is_level: bool = False  # heat flows both ways, at one mean temperature

    def of(self, element: Element) -> "BoundaryConditions":
        """The same temperatures round an element with other faces."""
        if element == self.element:
            return self
        cases = (
            WeightedConditions(duration, conditions_at(element, each.inside, each.outside))
            for duration, each in self.cases
        )
        return self._replace(element=element, cases=tuple(cases))


def boundary_conditions(element: Element, surface_type: str, design: Conditions) -> BoundaryConditions:
    """`design` gives the temperatures of a heated zone and of the outside air."""
    halfway = (design.inside + design.outside) / 2
    own = design.inside if element.heated else halfway
    behind = {"outdoors": design.outside, "heated": design.inside}.get(element.beyond, halfway)
    prefix = {"outdoors": "", "ground": "ground "}.get(element.beyond, "inner ")
    if own == behind:
        warm, cool = own + LEVEL_DIFFERENCE / 2, own - LEVEL_DIFFERENCE / 2
        rule = assumption("level-temperatures", temperature=own, difference=LEVEL_DIFFERENCE)
        pairs = [(warm, cool), (cool, warm)]
    else:
        sides = {"heated": element.heated, "beyond": element.beyond, "halfway": halfway in (own, behind)}
        rule = assumption("design-temperatures", inside=own, outside=behind, **sides)
        pairs = [(own, behind)]
    cases = tuple(WeightedConditions(1, conditions_at(element, *pair)) for pair in pairs)
    label = "mass" if surface_type == "mass" else prefix + surface_type
    return BoundaryConditions(element, label, rule, cases, own == behind)


def without_surface(design: Conditions) -> BoundaryConditions:
    """For a construction whose surfaces are in another file."""
    element, inside, outside = Element(design.tilt), design.inside, design.outside
    rule = assumption("no-surface-conditions", tilt=design.tilt, inside=inside, outside=outside)
    label = "roof" if design.tilt < 60 else "floor" if design.tilt > 120 else "wall"
    return BoundaryConditions(
        element, label, rule, (WeightedConditions(1, conditions_at(element, inside, outside)),)
    )


def conditions_at(element: Element, inside: float, outside: float) -> Conditions:
    """The element between two air temperatures, with its surface resistances for that heat flow."""
    r_outside, r_inside = element.surface_resistances(Conditions(inside, outside, element.tilt).flow_tilt)
    return Conditions(inside, outside, element.tilt, r_inside, r_outside, element.emissivities)
