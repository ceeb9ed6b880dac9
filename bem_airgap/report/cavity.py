"""One cavity's solved flow, as JSON or text."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from bem_airgap.physics.cavity.solver import CavityResult
from bem_airgap.report.terminal import say
from bem_airgap.report.units import UNIT_SYSTEMS, UnitSystem


def as_document(result: CavityResult, defaults: Sequence[str]) -> dict[str, Any]:
    """What `schemas/cavity-output.schema.json` describes. `defaults` names the inputs not given."""
    cavity, flow = result.cavity, result.flow
    enclosure = cavity.enclosure
    return {
        **{name: value for name, value in vars(cavity).items() if name != "enclosure"},
        "warm_emissivity": enclosure.warm,
        "cold_emissivity": enclosure.cold,
        "end_emissivity": enclosure.ends,
        "sheet_emissivity": enclosure.sheet,
        "cover": enclosure.cover and asdict(enclosure.cover),
        "frame": enclosure.frame and asdict(enclosure.frame),
        "defaults": list(defaults),
        "resistance": result.resistance,
        "face_delta_t": result.face_delta_t,
        "rayleigh": result.rayleigh,
        "nusselt": flow.nusselt,
        "steady": flow.steady,
        "uncertainty": flow.uncertainty,
        "imbalance": flow.imbalance,
        "cells": [len(flow.air_x) - 1, len(flow.air_y) - 1],
        "warnings": list(result.warnings()),
    }


def print_text(document: Mapping[str, Any], unit_system: str) -> None:
    units = UNIT_SYSTEMS[unit_system]
    solids = " and ".join(name for name in ("cover", "frame") if document[name])
    say(f"R = {units.resistance.labelled(document['resistance'])}{f', with the {solids}' if solids else ''}")
    say(f"Rayleigh number {document['rayleigh']:,.0f}, Nusselt number {document['nusselt']:.2f}\n")
    for name, (label, value) in _inputs(document, units).items():
        say(f"{label:<21}{value}{' (default)' if name in document['defaults'] else ''}")
    if document["steady"]:
        say("\nThe flow is steady.")
    else:
        uncertainty = f"{max(100 * document['uncertainty'], 0.1):.1f} %"
        say(f"\nThe flow kept changing: these are means over time, which settled to within {uncertainty}.")
    across, along = document["cells"]
    imbalance = f"{100 * document['imbalance']:.2f} %"
    say(f"2D laminar flow on {across} × {along} cells. Heat in and out differ by {imbalance}.")


def direction(tilt: float) -> str:
    return "heat flow " + ("horizontal" if tilt == 90 else "up" if tilt < 90 else "down")


def _inputs(document: Mapping[str, Any], units: UnitSystem) -> dict[str, tuple[str, str]]:
    size, difference = units.thickness.labelled, units.temperature_difference.labelled
    faces = f"{document['warm_emissivity']:g} warm, {document['cold_emissivity']:g} cold"
    lines = {
        "thickness": ("Thickness", size(document["thickness"])),
        "length": ("Length", size(document["length"])),
        "tilt": ("Tilt", f"{document['tilt']:g}°, {direction(document['tilt'])}"),
        "t_mean": ("Mean temperature", units.temperature.labelled(document["t_mean"])),
        "delta_t": (
            f"Across the {'covers' if document['cover'] else 'faces'}",
            difference(document["delta_t"]),
        ),
    }
    if document["cover"]:
        lines["face_delta_t"] = ("Across the faces", difference(document["face_delta_t"]))
    lines["faces"] = ("Emissivity of faces", faces)
    lines["end_emissivity"] = ("Emissivity of ends", f"{document['end_emissivity']:g}")
    if document["sheet_emissivity"] is not None:
        lines["sheet"] = ("Emissivity of sheet", f"{document['sheet_emissivity']:g}")
    for name, label in (("cover", "Cover on each face"), ("frame", "Frame at each end")):
        if solid := document[name]:
            lines[name] = (
                label,
                f"{size(solid['thickness'])}, {units.conductivity.labelled(solid['conductivity'])}",
            )
    return lines
