"""The `layers` of a spec, read into the layers that the physics takes."""

import math
from collections.abc import Callable

from bem_airgap.datafile import Entry
from bem_airgap.physics.layers import Airspace, Layer, PhaseChange, Rib, Solid
from bem_airgap.spec import quantities
from bem_airgap.spec.emissivities import FINISHES, emissivity, finish_name
from bem_airgap.spec.panels import read_vip
from bem_airgap.spec.substances import read_substance

MAX_LAYERS = 1000  # in one assembly, with its repeats written out


def read_layers(entries: Entry, notes: list[str]) -> tuple[Layer, ...]:
    """Layers from outside to inside. Each default and library value that is used is added to `notes`."""
    layers: list[Layer] = []
    for item in entries:
        (kind,) = item.value
        entry = item[kind]
        if kind == "repeat":
            layers += read_layers(entry["layers"], notes) * int(entry["count"].value)
        else:
            layers.append(_READERS[kind](entry, notes))
        if len(layers) > MAX_LAYERS:
            raise entry.error(f"the assembly has more than {MAX_LAYERS} layers. Lower the count.")
    return tuple(layers)


def _solid(entry: Entry, notes: list[str]) -> Solid:
    substance = read_substance(entry, notes)
    name = entry["name"].text if "name" in entry else substance.name or "solid"
    if not substance.density:
        notes.append("A solid with no density and specific heat stores no heat.")
    rib = _rib(entry, notes)
    if "width" in entry and rib is None:
        raise entry["width"].error("a solid's width is the bay between its ribs. Add a rib, or take it out.")
    return Solid(
        name,
        quantities.SOLID_THICKNESS(entry["thickness"]),
        substance.conductivity,
        substance.density,
        substance.specific_heat,
        quantities.VAPOUR_FACTOR.optional(entry, "vapour_factor") or substance.vapour_factor,
        _phase_change(entry, substance.density) if "phase_change" in entry else None,
        quantities.CAVITY_SIDE.get(entry, "width", math.inf),
        rib,
        vapour_factor_assumed="vapour_factor" not in entry,
    )


def _phase_change(solid: Entry, density: float) -> PhaseChange:
    entry = solid["phase_change"]
    if not density or "rib" in solid:
        raise entry.error("a phase-change layer needs a density and a specific heat, and takes no rib.")
    start, end = (quantities.TEMPERATURE(limit) for limit in entry["melting_range"])
    if end - start < 0.1:
        raise entry["melting_range"].error(
            f"melting_range runs from {start:g} to {end:g} °C. Give the lower end first, and a range of "
            "at least 0.1 K."
        )
    return PhaseChange(start, end, quantities.LATENT_HEAT(entry["latent_heat"]))


def _airspace(entry: Entry, notes: list[str]) -> Airspace:
    outer = inner = FINISHES["plain"].emissivity
    if "emissivity" in entry:
        outer, inner = (face.parse(emissivity) for face in entry["emissivity"])
        for name in filter(None, (finish_name(face.value) for face in entry["emissivity"])):
            notes.append(f"{name} is an emissivity of {FINISHES[name].emissivity} ({FINISHES[name].source}).")
    else:
        notes.append(f"An airspace with no emissivity has two plain faces, {outer}.")
    return Airspace(
        entry["name"].text if "name" in entry else "airspace",
        quantities.AIRSPACE_THICKNESS(entry["thickness"]),
        (outer, inner),
        quantities.CAVITY_SIDE.get(entry, "length", math.inf),
        quantities.CAVITY_SIDE.get(entry, "width", math.inf),
        _rib(entry, notes),
        quantities.OPENINGS.get(entry, "openings", 0),
        quantities.SD.optional(entry, "foil_sd"),
    )


def _rib(layer: Entry, notes: list[str]) -> Rib | None:
    if "rib" not in layer:
        return None
    entry = layer["rib"]
    if "width" not in layer:
        raise entry.error(
            'a layer with a rib needs its own "width", that of the bay between two ribs. Add it.'
        )
    substance = read_substance(entry, notes)
    if not substance.density:
        notes.append("A rib with no density and specific heat stores no heat.")
    return Rib(
        quantities.RIB_WIDTH(entry["width"]),
        substance.conductivity,
        substance.density,
        substance.specific_heat,
        solve_2d=entry.value.get("solver") == "2d",
    )


_READERS: dict[str, Callable[[Entry, list[str]], Layer]] = {
    "solid": _solid,
    "airspace": _airspace,
    "vip": read_vip,
}
