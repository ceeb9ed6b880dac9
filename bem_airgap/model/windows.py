"""A model's glazing and window frames."""

import math
from itertools import pairwise
from typing import NamedTuple

from bem_airgap.model import geometry
from bem_airgap.model.constructions import layer_names
from bem_airgap.model.idf.document import Document, Record
from bem_airgap.model.surfaces import Surface

_SHADING_LAYERS = tuple(f"WindowMaterial:{kind}" for kind in ("Shade", "Blind", "Screen"))


class Rating(NamedTuple):
    """W/(m²·K) with surface resistances, and the solar heat gain coefficient at normal incidence."""

    u_value: float
    g_value: float


class Pane(NamedTuple):
    """m²K/W, and properties at normal incidence. Pairs are the outer face, then the inner."""

    resistance: float
    transmittance: float
    reflectances: tuple[float, float]
    emissivities: tuple[float, float]


class Gas(NamedTuple):
    """Polynomials in kelvin, lowest power first, in SI units; and kg/kmol."""

    conductivity: tuple[float, ...]
    viscosity: tuple[float, ...]
    specific_heat: tuple[float, ...]
    molar_mass: float


class GasGap(NamedTuple):
    thickness: float
    gases: tuple[tuple[str | Gas, float], ...]  # a name in lower case or a custom gas, and its share


class GlazingUnit(NamedTuple):
    """A glazing unit from outside to inside."""

    panes: tuple[Pane, ...]
    gaps: tuple[GasGap, ...]


class FrameOrDivider(NamedTuple):
    """A frame or a window's dividers: m², W/(m²·K) without surface resistances, and absorptances."""

    area: float
    conductance: float
    solar_absorptance: float
    emissivity: float


def read_glazing(document: Document, name: str) -> Rating | GlazingUnit | None:
    """The glazing of a construction, without its shades. None where it is of a kind that is not read."""
    construction = document.named(name, "Construction")
    if construction is None:
        return None
    materials = {material.key: material for material in document.family("WindowMaterial:")}
    layers = [materials.get(layer.upper()) for layer in layer_names(construction)]
    if None in layers:
        shades = set().union(*map(document.names, _SHADING_LAYERS))
        layers = [materials.get(n.upper()) for n in layer_names(construction) if n.upper() not in shades]
    known = [layer for layer in layers if layer]
    if len(known) < len(layers) or len(known) % 2 == 0:
        return None
    if known[0].kind == "WindowMaterial:SimpleGlazingSystem":
        return Rating(
            _within(known[0], "u_factor", 0.01, 10), _within(known[0], "solar_heat_gain_coefficient")
        )
    panes, gaps = known[::2], known[1::2]
    averaged = (
        p.kind == "WindowMaterial:Glazing" and p.get("solar_transmittance_at_normal_incidence") for p in panes
    )
    if not all(averaged) or not all(gap.kind.startswith("WindowMaterial:Gas") for gap in gaps):
        return None
    return GlazingUnit(tuple(map(read_pane, panes)), tuple(map(read_gap, gaps)))


def _within(
    record: Record, name: str, lowest: float = 0, highest: float = 1, default: float | None = None
) -> float:
    value = record.number(name, default)
    if not lowest <= value <= highest:
        label = name.replace("_", " ")
        raise record.error(f"has a {label} of {value:g}. It must be from {lowest:g} to {highest:g}.")
    return value


def read_pane(record: Record) -> Pane:
    def faces(name: str, lowest: float, highest: float, default: float) -> tuple[float, float]:
        front, back = (
            _within(record, f"{side}_side_{name}", lowest, highest, default) for side in ("front", "back")
        )
        return front, back

    dirt = _within(record, "dirt_correction_factor_for_solar_and_visible_transmittance", default=1)
    return Pane(
        _within(record, "thickness", 1e-9) / _within(record, "conductivity", 1e-3, 1e3, 0.9),
        _within(record, "solar_transmittance_at_normal_incidence") * dirt,
        faces("solar_reflectance_at_normal_incidence", 0, 0.9999, 0),
        faces("infrared_hemispherical_emissivity", 1e-6, 1, 0.84),
    )


def read_gap(record: Record) -> GasGap:
    thickness = _within(record, "thickness", 1e-6)
    if record.kind == "WindowMaterial:GasMixture":
        count = int(_within(record, "number_of_gases_in_mixture", 1, 4))
        parts = [(f"gas_{n}_type", _within(record, f"gas_{n}_fraction", 1e-9)) for n in range(1, count + 1)]
        return GasGap(thickness, tuple((_gas_name(record, field_name), share) for field_name, share in parts))
    if record.get("gas_type").lower() != "custom":
        return GasGap(thickness, ((_gas_name(record, "gas_type"), 1.0),))
    conductivity, viscosity, specific_heat = (
        tuple(record.number(f"{name}_coefficient_{letter}", 0) for letter in "abc")
        for name in ("conductivity", "viscosity", "specific_heat")
    )
    if (
        min(
            sum(c * 283**n for n, c in enumerate(terms)) for terms in (conductivity, viscosity, specific_heat)
        )
        <= 0
    ):
        raise record.error(
            "has a conductivity, viscosity or specific heat of zero or less. Check its coefficients."
        )
    gas = Gas(conductivity, viscosity, specific_heat, _within(record, "molecular_weight", 1, 1000))
    return GasGap(thickness, ((gas, 1.0),))


def _gas_name(record: Record, field_name: str) -> str:
    name = record.get(field_name)
    if name.lower() not in ("air", "argon", "krypton", "xenon"):
        raise record.error(f'has the gas "{name[:40]}". Use Air, Argon, Krypton or Xenon.')
    return name.lower()


def read_frame(window: Surface) -> tuple[FrameOrDivider, FrameOrDivider] | None:
    """A window's frame, which lies outside its area, and its dividers, which lie within it."""
    record = window.record
    name = record.get("frame_and_divider_name")
    frame = record.document.named(name, "WindowProperty:FrameAndDivider") if name else None
    if frame is None:
        return None
    if "number_of_vertices" in record.fields:
        corners = geometry.vertices(record)
        sides = sorted(pairwise(corners[:3]), key=lambda side: abs(side[0][2] - side[1][2]))
        width, height = (math.dist(*side) for side in sides)
    else:
        width, height = record.number("length"), record.number("height")
    rim, bar = _within(frame, "frame_width", default=0), _within(frame, "divider_width", default=0)
    across, upright = (frame.number(f"number_of_{way}_dividers", 0) for way in ("horizontal", "vertical"))

    def part(prefix: str, area: float, absorptance: float) -> FrameOrDivider:
        return FrameOrDivider(
            max(area, 0) * record.number("multiplier", 1),
            _within(frame, f"{prefix}_conductance", 0, 1e6, 0),
            frame.number(f"{prefix}_solar_absorptance", absorptance),
            frame.number(f"{prefix}_thermal_hemispherical_emissivity", 0.9),
        )

    return (
        part("frame", 2 * rim * (width + height + 2 * rim), 0.7),
        part("divider", bar * (across * width + upright * height - across * upright * bar), 0),
    )
