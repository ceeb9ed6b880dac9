"""Plain panes and gaps that stand in for the kinds of glazing that `windows.read_glazing` does not read."""

import re
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from bem_airgap.files import MEGABYTE, read_text
from bem_airgap.model.idf.document import Document, Record
from bem_airgap.model.windows import GasGap, GlazingUnit, Pane, Rating, read_gap, read_pane

# Our stand-ins for what a model does not say: 3 mm of clear float glass, and 12 mm of air.
CLEAR_PANE = Pane(0.003, transmittance=0.84, reflectances=(0.075, 0.075), emissivities=(0.84, 0.84))
AIR_GAP = GasGap(0.012, (("air", 1.0),))
_WAVELENGTHS = np.linspace(0.35, 2.5, 216)  # µm
_SUNLIGHT = 1 / (_WAVELENGTHS**5 * np.expm1(14388 / (5400 * _WAVELENGTHS)))  # a black body at 5,400 K
_ROOM_TEMPERATURE = 20.0  # °C, at which thermochromic glass is taken
_CONSTRUCTIONS = (
    "Construction",
    "Construction:WindowEquivalentLayer",
    "Construction:ComplexFenestrationState",
)
_PANES = (
    "Glazing",
    "Glazing:RefractionExtinctionMethod",
    "Glazing:EquivalentLayer",
    "GlazingGroup:Thermochromic",
)
_GAPS = ("Gas", "GasMixture", "Gap", "Gap:EquivalentLayer")


class GlazingEstimate(NamedTuple):
    """`basis`: from its own layers, from a WINDOW data file, or clear double glazing for want of either."""

    glazing: Rating | GlazingUnit
    basis: Literal["layers", "file", "default"]
    clear_panes: int = 0  # whose optical data could not be read
    shades: int = 0  # layers that are left out


def estimate_glazing(document: Document, name: str) -> GlazingEstimate:
    """Spectral data are averaged over sunlight, and shades, blinds and screens are left out."""
    stored = document.named(name, "Construction:WindowDataFile")
    if stored and (rating := _from_data_file(stored)):
        return GlazingEstimate(rating, "file")
    panes: list[Pane | None] = []
    gaps: list[GasGap] = []
    between: list[GasGap] = []
    shades = 0
    for layer in _layer_names(document.named(name, *_CONSTRUCTIONS)):
        if gap := document.named(layer, *(f"WindowMaterial:{kind}" for kind in _GAPS)):
            between.append(_gas_gap(gap))
        elif pane := document.named(layer, *(f"WindowMaterial:{kind}" for kind in _PANES)):
            if panes:
                # The gaps on both sides of a shade become one.
                width = sum(each.thickness for each in between)
                gaps.append(between[0]._replace(thickness=width) if between else AIR_GAP)
            panes.append(_plain_pane(pane))
            between = []
        else:
            shades += 1
    if not panes:
        return GlazingEstimate(GlazingUnit((CLEAR_PANE, CLEAR_PANE), (AIR_GAP,)), "default")
    unit = GlazingUnit(tuple(pane or CLEAR_PANE for pane in panes), tuple(gaps))
    return GlazingEstimate(unit, "layers", panes.count(None), shades)


def _layer_names(construction: Record | None) -> list[str]:
    if construction is None:
        return []
    fields = (
        name for name in construction.fields if re.fullmatch(r"(outside_layer|(layer|gap)_\d+)(_name)?", name)
    )
    return list(filter(None, map(construction.get, fields)))


def _gas_gap(record: Record) -> GasGap:
    if record.kind != "WindowMaterial:Gap":
        return read_gap(record)
    gas = record.document.named(
        record.get("gas_or_gas_mixture_"), "WindowMaterial:Gas", "WindowMaterial:GasMixture"
    )
    return (read_gap(gas) if gas else AIR_GAP)._replace(thickness=max(record.number("thickness"), 1e-6))


def _plain_pane(record: Record) -> Pane | None:
    number = record.number
    if record.kind.endswith("Thermochromic"):
        states = zip(record.extension[::2], record.extension[1::2], strict=False)
        nearest = min(
            states,
            key=lambda s: abs(record.to_number(s[0], "temperature") - _ROOM_TEMPERATURE),
            default=("", ""),
        )
        state = record.document.named(nearest[1], "WindowMaterial:Glazing")
        return _plain_pane(state) if state else None
    if record.kind.endswith("RefractionExtinctionMethod"):
        # Fresnel's reflection at each face and Bouguer's absorption between them.
        index, thickness = max(number("solar_index_of_refraction"), 1), number("thickness")
        face, glass = (
            ((index - 1) / (index + 1)) ** 2,
            float(np.exp(-abs(number("solar_extinction_coefficient") * thickness))),
        )
        passed = (1 - face) ** 2 * glass / (1 - (face * glass) ** 2)
        reflected, emissivity = face * (1 + glass * passed), number("infrared_hemispherical_emissivity", 0.84)
        return _pane(record, passed, (reflected, reflected), (emissivity, emissivity))
    if record.kind.endswith("EquivalentLayer"):
        passed, front, back = (
            sum(number(f"{side}_side_beam_{way}_solar_{what}", 0) for way in ("beam", "diffuse"))
            for side, what in (("front", "transmittance"), ("front", "reflectance"), ("back", "reflectance"))
        )
        outer, inner = (number(f"{side}_side_infrared_emissivity", 0.84) for side in ("front", "back"))
        return _pane(record, passed, (front, back), (outer, inner))
    if record.get("solar_transmittance_at_normal_incidence"):
        return read_pane(record)
    spectrum = record.document.named(
        record.get("window_glass_spectral_data_set_name"),
        "MaterialProperty:GlazingSpectralData",
    )
    if spectrum is None or len(spectrum.values) < 5:
        return None
    values = [spectrum.to_number(text or "0", "value") for text in spectrum.values[1:]]
    rows = np.reshape(values[: len(values) // 4 * 4], (-1, 4))
    means = [
        np.average(np.interp(_WAVELENGTHS, rows[:, 0], column), weights=_SUNLIGHT) for column in rows.T[1:]
    ]
    # The three fields follow one another.
    at = record.fields.index("solar_transmittance_at_normal_incidence")
    stated = record.values + [""] * at
    return read_pane(replace(record, values=[*stated[:at], *map(str, means), *stated[at + 3 :]]))


def _pane(
    record: Record, passed: float, reflected: tuple[float, float], emissivities: tuple[float, float]
) -> Pane:
    if not all(0 <= each <= 1 for each in (passed, *reflected)) or not all(
        0 < each <= 1 for each in emissivities
    ):
        raise record.error("has a transmittance, reflectance or emissivity outside 0 to 1. Correct it.")
    resistance = record.number("thickness", 0.003) / max(record.number("conductivity", 0.9), 1e-3)
    return Pane(abs(resistance), passed, (min(reflected[0], 0.9999), min(reflected[1], 0.9999)), emissivities)


def _from_data_file(construction: Record) -> Rating | None:
    """The centre-of-glass figures of the window's first glazing system."""
    path = construction.document.folder / (construction.get("file_name") or "Window5DataFile.dat").replace(
        "\\", "/"
    )
    if not path.is_file():
        return None
    text = read_text(path, "window data file", 20 * MEGABYTE).text
    value = r"\s+(\d+\.?\d*)"
    pattern = rf"Window name\s*:\s*{re.escape(construction.name)}\s*$.*?System1\s*:" + 6 * value
    found = re.search(pattern, text, re.IGNORECASE | re.DOTALL | re.MULTILINE)
    return Rating(float(found[4]), float(found[6])) if found and float(found[4]) > 0 else None
