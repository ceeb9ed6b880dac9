"""Inputs that flatter a product, each with the U-value that is more likely."""

from collections.abc import Callable, Iterator

from bem_airgap.model.elements import Element
from bem_airgap.notes import Note, assumption, clause, warning
from bem_airgap.physics.layers import Layer
from bem_airgap.physics.stack import Stack, solve
from bem_airgap.physics.surface_resistance import PLAIN, Emissivities
from bem_airgap.physics.vip import USUAL_AGEING
from bem_airgap.spec.layers.airspace import FOIL_EMISSIVITY

LEAST_DECLARABLE = 0.02  # BR 443 (2019)
BRIGHT_FOIL = 0.05  # ASHRAE Handbook of Fundamentals, chapter 26, Table 2
DUSTY_IF_SEALED = 0.2  # TIPSASA, which gives an open foil that of a plain face


def layer_claims(stack: Stack) -> Iterator[Note]:
    """On the foils in a solved wall's airspaces, and on its vacuum panels."""
    layers, up = [solved.layer for solved in stack.layers], _upward_side(stack.conditions.tilt)

    def error(likely: Callable[[Layer], Layer]) -> Note | None:
        if all(likely(layer) == layer for layer in layers):
            return None
        claimed, other = (
            solve(
                [change(each.layer).with_known_psi(each) for each in stack.layers],
                stack.conditions,
                stack.method,
            )
            for change in (lambda layer: layer, likely)
        )
        return _likely_u(stack.u_value, stack.u_value * other.u_value / claimed.u_value)

    if size := error(_declarable):
        lowest = min(each for layer in layers for each in layer.gap_faces)
        yield warning("undeclarable-emissivity", emissivity=lowest, likely=BRIGHT_FOIL, size=size)
    # An airspace's inner face looks the way that the wall's outside does.
    if up is not None and (size := error(lambda layer: _dusty(layer, 1 - up))):
        likely = max(dusty.gap_faces[1 - up] for each in layers if (dusty := _dusty(each, 1 - up)) != each)
        yield warning("dusty-foil", likely=likely, sealed=likely == DUSTY_IF_SEALED, size=size)
    if size := error(lambda layer: layer.as_declared()):
        flattered = (each for each in stack.layers if each.layer.as_declared() != each.layer)
        name, panel = next((each.layer.name, each.panel) for each in flattered if each.panel)
        centre, design = panel.equivalent == "centre_of_panel", panel.conductivities["producer"]
        yield warning("no-edge-loss", assembly=name, size=size, centre_of_panel=centre, design=design)
    elif size := error(lambda layer: layer.aged()):
        yield assumption(
            "panels-are-new", years=USUAL_AGEING.years, rise=USUAL_AGEING.pressure_rise, size=size
        )


def face_claims(
    element: Element, resistance: float, sides: tuple[bool, bool] = (True, True)
) -> Iterator[Note]:
    """On those of an element's exposed faces that `sides` marks. `resistance` is that of its layers."""

    def size(side: int, likely: float) -> Note:
        faces = Emissivities(*(likely if each == side else element.emissivities[each] for each in (0, 1)))
        return _likely_u(
            element.u_value(resistance), element._replace(emissivities=faces).u_value(resistance)
        )

    for side, emissivity in enumerate(element.emissivities):
        if not sides[side] or (not side and element.beyond == "ground"):
            continue
        if emissivity < LEAST_DECLARABLE:
            values = {"emissivity": emissivity, "likely": BRIGHT_FOIL, "size": size(side, BRIGHT_FOIL)}
            yield warning("undeclarable-emissivity", **values)
        rained_on = not side and not element.is_inner
        if side == _upward_side(element.tilt) and emissivity < FOIL_EMISSIVITY and not rained_on:
            yield warning("dusty-foil", likely=PLAIN, sealed=False, size=size(side, PLAIN))


def _upward_side(tilt: float) -> int | None:
    """0 where the outside faces up and 1 where the inside does. Nothing settles on a steep face."""
    return 0 if tilt < 60 else 1 if tilt > 120 else None


def _likely_u(claimed: float, likely: float) -> Note:
    return clause("likely-u", claimed=claimed, likely=likely, change=likely / claimed - 1)


def _declarable(layer: Layer) -> Layer:
    for face, emissivity in enumerate(layer.gap_faces):
        if emissivity < LEAST_DECLARABLE:
            layer = layer.with_emissivity(face, BRIGHT_FOIL)
    return layer


def _dusty(layer: Layer, face: int) -> Layer:
    if not layer.foils[face]:
        return layer
    return layer.with_emissivity(
        face, max(layer.gap_faces[face], DUSTY_IF_SEALED if layer.is_sealed else PLAIN)
    )
