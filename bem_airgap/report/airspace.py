"""One airspace's result, as JSON or text."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from bem_airgap.physics.airspace import AirspaceResult, Gap
from bem_airgap.physics.methods import Method
from bem_airgap.report.terminal import print_list, print_table, say
from bem_airgap.report.units import UNIT_SYSTEMS

_SUSPECT_SIDE = 30.0  # m; a longer side was most likely meant in millimetres


def as_document(gap: Gap, method: Method, result: AirspaceResult, defaults: Sequence[str]) -> dict[str, Any]:
    """What `schemas/airspace-output.schema.json` describes. `defaults` names the inputs not given."""
    inputs = {name: float(value) if math.isfinite(value) else None for name, value in vars(gap).items()}
    slips = [
        f'The {name} is {side:g} m, since a bare number is in metres. Did you mean "{side:g}mm"?'
        for name in ("length", "width")
        if (side := inputs[name] or 0) > _SUSPECT_SIDE
    ]
    beyond = [note.text for note in result.notes if note.extrapolated]
    return {
        "method": method.name,
        "method_label": method.label,
        **inputs,
        "defaults": list(defaults),
        **{name: value for name, value in vars(result).items() if name != "notes"},
        "extrapolated": bool(beyond),
        "notes": [note.text for note in result.notes if not note.extrapolated],
        "warnings": slips + beyond,
    }


def print_text(document: Mapping[str, Any], unit_system: str) -> None:
    units = UNIT_SYSTEMS[unit_system]
    resistance, length, width = document["resistance"], document["length"], document["width"]
    say(f"R = {units.resistance.labelled(resistance)}{' (extrapolated)' if document['extrapolated'] else ''}")
    say(f"Method: {document['method_label']}\n")
    inputs = {
        "thickness": ("Thickness", units.thickness.labelled(document["thickness"])),
        "emittance": ("Effective emittance", f"{document['emittance']:.3f}"),
        "tilt": ("Tilt", f"{document['tilt']:g}°, {_direction(document['tilt'])}"),
        "t_mean": ("Mean temperature", units.temperature.labelled(document["t_mean"])),
        "delta_t": ("Across the faces", units.temperature_difference.labelled(document["delta_t"])),
        "length": ("Length", units.thickness.labelled(length) if length else "long"),
    }
    if width:
        inputs["width"] = ("Width", units.thickness.labelled(width))
    for name, (label, value) in inputs.items():
        say(f"{label:<21}{value}{' (default)' if name in document['defaults'] else ''}")
    say()
    print_table(
        ("Heat crosses by", units.u_value.label, "Share"),
        (
            (path.capitalize(), units.u_value(document[path]), f"{100 * document[path] * resistance:.0f} %")
            for path in ("conduction", "convection", "radiation")
        ),
    )
    say(f"\nRayleigh number {document['rayleigh']:,.0f}, Nusselt number {document['nusselt']:.2f}")
    print_list("Notes", document["notes"])


def _direction(tilt: float) -> str:
    return "heat flow " + ("horizontal" if tilt == 90 else "up" if tilt < 90 else "down")
