"""The surfaces that enclose a building, which are those that a requirement on a type of surface is for."""

from collections import defaultdict
from collections.abc import Iterable

from bem_airgap.checks.uses import Use
from bem_airgap.model.elements import Elements
from bem_airgap.model.envelope import Envelope
from bem_airgap.model.surfaces import FROM_BEHIND, Surface
from bem_airgap.model.zones import Zone

_UNLAYERED_U = 3.0  # W/(m²·K); our assumption for windows and whatever else has no opaque layers


def enclosing_types(elements: Elements, uses: Iterable[Use]) -> dict[Surface, set[str]]:
    """Each enclosing surface, with the types that it answers to as seen from the warm side."""
    envelope, cold = elements.envelope, _cold_zones(elements, uses)
    outside = _attached(cold, envelope)
    found: dict[Surface, str] = {}
    for surface in envelope.surfaces:
        if surface.boundary != "zone":
            if surface.boundary != "adiabatic" and surface.zone not in outside:
                found[surface] = surface.type
        elif surface.other_zone in cold and surface.zone not in cold:
            found[surface] = surface.type
        elif surface.zone in cold and surface.other_zone not in cold and surface.partner is None:
            found[surface] = FROM_BEHIND.get(surface.type, surface.type)
    # A ceiling under a cold loft does the roof's job, and some editors call every roof a ceiling.
    return {surface: {kind, "roof" if kind == "ceiling" else kind} for surface, kind in found.items()}


def _attached(cold: set[Zone], envelope: Envelope) -> set[Zone]:
    """The cold zones that lead to a warm one. Any other may be a heated building with no thermostat yet."""
    pairs = {(each.zone, each.other_zone) for each in envelope.surfaces if each.zone and each.other_zone}
    pairs |= {(other, one) for one, other in pairs}
    apart = set(cold)
    while reached := {one for one, other in pairs if one in apart and other not in apart}:
        apart -= reached
    return cold - apart


def _cold_zones(elements: Elements, uses: Iterable[Use]) -> set[Zone]:
    """Unheated zones such as lofts and cellars, but not the corridors that the rooms round them keep warm."""
    unheated = {zone for zone in elements.envelope.zones.values() if not elements.is_heated(zone)}
    resistances = {surface: use.resistance for use in uses for surface in use.surfaces}
    net_gain: dict[Zone, float] = defaultdict(float)  # W/K to heated zones, less that to the outside

    def conductance(surface: Surface) -> float:
        u_value = elements[surface].u_value(resistances[surface]) if surface in resistances else _UNLAYERED_U
        return surface.total_area * u_value

    for surface in elements.envelope.surfaces:
        zone, behind = surface.zone, surface.other_zone
        if zone in unheated and surface.boundary not in ("zone", "adiabatic"):
            net_gain[zone] -= conductance(surface)
        elif zone in unheated and behind and behind not in unheated:
            net_gain[zone] += conductance(surface)
        elif behind in unheated and zone not in unheated and surface.partner is None:
            net_gain[behind] += conductance(surface)
    return {zone for zone in unheated if net_gain[zone] <= 0}
