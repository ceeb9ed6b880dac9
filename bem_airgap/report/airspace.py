"""One airspace's result, and its text."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from bem_airgap.notes import warning
from bem_airgap.physics.airspace import Gap, describe
from bem_airgap.physics.methods import Method
from bem_airgap.physics.uncertainty import airspace_uncertainty
from bem_airgap.report.results import CodedNote, coded, texts
from bem_airgap.report.terminal import print_list, print_table, say
from bem_airgap.report.units import UnitSystem

_SUSPECT_SIDE = 30.0  # m; a longer side was most likely meant in millimetres


@dataclass(frozen=True)
class AirspaceResult:
    """One enclosed airspace.

    Attributes:
        method_label: the method and where its numbers come from.
        thickness: m.
        emittance: the effective one.
        tilt: degrees, as calculated: 0 is heat flow up, 180 down.
        t_mean: °C.
        delta_t: K, not negative.
        length: m; null for a long cavity.
        width: m; null for a wide cavity.
        defaults: the inputs that were not given.
        resistance: m²K/W.
        uncertainty: of the method, as a fraction of the resistance, for a coverage of about 95 %.
        conduction: W/(m²·K). With convection and radiation it adds up to 1/resistance.
        rayleigh: on the thickness.
        nusselt: (conduction + convection)/conduction.
        extrapolated: whether the result lies beyond the data behind the method.
        notes: what the method assumed or ignored.
        coded_notes: the notes and the warnings, with codes and values.
    """

    method: str
    method_label: str
    thickness: float
    emittance: float
    tilt: float
    t_mean: float
    delta_t: float
    length: float | None
    width: float | None
    defaults: list[str]
    resistance: float
    uncertainty: float
    conduction: float
    convection: float
    radiation: float
    rayleigh: float
    nusselt: float
    extrapolated: bool
    notes: list[str]
    warnings: list[str]
    coded_notes: list[CodedNote]


def airspace_result(gap: Gap, method: Method, defaults: Sequence[str]) -> AirspaceResult:
    found = describe(gap, method)._asdict()
    found |= {name: float(value) if math.isfinite(value) else None for name, value in gap._asdict().items()}
    sides = (side for side in ("length", "width") if (found[side] or 0) > _SUSPECT_SIDE)
    notes = coded(
        [*(warning("side-in-metres", side=side, length=found[side]) for side in sides), *found["notes"]]
    )
    found["uncertainty"] = airspace_uncertainty(gap, method).item()
    found["extrapolated"] = any(note.is_warning for note in found["notes"])
    found |= {"notes": texts(notes, "assumption"), "warnings": texts(notes, "warning"), "coded_notes": notes}
    return AirspaceResult(method.name, method.label, defaults=list(defaults), **found)


def print_airspace(result: AirspaceResult, units: UnitSystem) -> None:
    mark = " (extrapolated)" if result.extrapolated else ""
    say(f"R = {units.resistance.labelled(result.resistance)}{mark}")
    say(f"Method: {result.method_label}")
    size = f"±{100 * result.uncertainty:.0f} %{' or more' if result.extrapolated else ''}"
    spread = units.resistance.labelled(result.uncertainty * result.resistance)
    say(f"Uncertainty of the method: {size} ({spread}), for about 95 % of such airspaces\n")
    inputs = {
        "thickness": ("Thickness", units.thickness.labelled(result.thickness)),
        "emittance": ("Effective emittance", f"{result.emittance:.3f}"),
        "tilt": ("Tilt", f"{result.tilt:g}°, {direction(result.tilt)}"),
        "t_mean": ("Mean temperature", units.temperature.labelled(result.t_mean)),
        "delta_t": ("Across the faces", units.temperature_difference.labelled(result.delta_t)),
        "length": ("Length", units.thickness.labelled(result.length) if result.length else "long"),
    }
    if result.width:
        inputs["width"] = ("Width", units.thickness.labelled(result.width))
    print_inputs(inputs, result.defaults)
    say()
    paths = {"Conduction": result.conduction, "Convection": result.convection, "Radiation": result.radiation}
    print_table(
        ("Heat crosses by", units.u_value.label, "Share"),
        (
            (path, units.u_value(value), f"{100 * value * result.resistance:.0f} %")
            for path, value in paths.items()
        ),
    )
    say(f"\nRayleigh number {result.rayleigh:,.0f}, Nusselt number {result.nusselt:.2f}")
    print_list("Notes", result.notes)


def print_inputs(inputs: dict[str, tuple[str, str]], defaults: Sequence[str]) -> None:
    for name, (label, value) in inputs.items():
        say(f"{label:<21}{value}{' (default)' if name in defaults else ''}")


def direction(tilt: float) -> str:
    return "heat flow " + ("horizontal" if tilt == 90 else "up" if tilt < 90 else "down")
