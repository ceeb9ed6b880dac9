"""What `assembly` prints."""

from collections.abc import Sequence
from typing import Any

from bem_airgap.physics import airspace
from bem_airgap.physics.layers import Airspace, Solid, Vip
from bem_airgap.physics.stack import SolvedLayer, Stack
from bem_airgap.report import terminal
from bem_airgap.report.units import UNIT_SYSTEMS, UnitSystem
from bem_airgap.spec.loading import Assembly, Spec

_EQUIVALENCES = {
    "heat_flow": "keeps the heat flow",
    "isaia": "Isaia et al., Eq. 4",
    "centre_of_panel": "centre of panel",
    "producer": "producer's value",
}


def print_assemblies(
    spec: Spec, solved: Sequence[tuple[Assembly, Stack]], output_format: str, units: str
) -> None:
    documents = [_assembly(assembly, stack) for assembly, stack in solved]
    warnings = [
        *spec.notes,
        *(f'"{each["name"]}": {text}' for each in documents for text in each["warnings"]),
    ]
    terminal.warn(warnings)
    if output_format == "json":
        terminal.print_json({"method": spec.method.label, "assemblies": documents, "warnings": warnings})
        return
    system = UNIT_SYSTEMS[units]
    terminal.say(_conditions(spec, system))
    if not documents:
        terminal.say("The spec has no assemblies.")
    for document in documents:
        _print_assembly(document, system)


def _assembly(assembly: Assembly, stack: Stack) -> dict[str, Any]:
    layers = [solved.layer for solved in stack.layers]
    thickness, notes = sum(layer.thickness for layer in layers), stack.notes
    heat_capacity, mass = sum(layer.heat_capacity for layer in layers), sum(layer.mass for layer in layers)
    conditions = stack.conditions
    return {
        "name": assembly.name,
        "resistance": stack.resistance,
        "u_value": stack.u_value,
        "heat_flux": stack.heat_flux,
        "temperatures": stack.temperatures,
        "temperature_factor": stack.temperature_factor,
        "conditions": {
            "inside": conditions.inside,
            "outside": conditions.outside,
            "tilt": conditions.tilt,
            "r_inside": stack.r_inside,
            "r_outside": stack.r_outside,
        },
        "layers": [_layer(solved, stack) for solved in stack.layers],
        "equivalent": {
            "thickness": thickness,
            "conductivity": thickness / stack.resistance if stack.resistance else None,
            "density": mass / thickness,
            "specific_heat": heat_capacity / mass if mass else None,
            "heat_capacity": heat_capacity,
        },
        "assumptions": [*assembly.notes, *(note.text for note in notes if not note.extrapolated)],
        "warnings": [note.text for note in notes if note.extrapolated],
    }


def _layer(solved: SolvedLayer, stack: Stack) -> dict[str, Any]:
    layer = solved.layer
    document: dict[str, Any] = {
        "kind": layer.kind,
        "name": layer.name,
        "thickness": layer.thickness,
        "resistance": solved.resistance,
        "conductivity": layer.thickness / solved.resistance if solved.resistance else None,
    }
    if solved.gap:
        split = airspace.describe(solved.gap, stack.method)
        document |= {
            "emittance": solved.gap.emittance,
            "t_mean": solved.gap.t_mean,
            "delta_t": solved.gap.delta_t,
        }
        document |= {key: getattr(split, key) for key in ("conduction", "convection", "radiation", "nusselt")}
    if solved.bridges:
        document |= {"psi": solved.bridges[0].psi, "psi_error": max(each.error for each in solved.bridges)}
        if isinstance(layer, Solid | Airspace):
            document["resistance_1d"] = solved.side_by_side_resistance
    if solved.panel and isinstance(layer, Vip):
        others = 1 / stack.u_value - solved.resistance
        conductivities = solved.panel.conductivities
        document |= {
            "psi": solved.panel.psi,
            "joint_length": layer.joint_length,
            "equivalent": layer.equivalent,
            "conductivities": conductivities,
            "u_values": {
                key: 1 / (others + layer.thickness / value) for key, value in conductivities.items()
            },
        }
    return document


def _conditions(spec: Spec, units: UnitSystem) -> str:
    conditions = spec.conditions
    r_outside, r_inside = conditions.films
    values = {
        "inside": units.temperature.labelled(conditions.inside),
        "outside": units.temperature.labelled(conditions.outside),
        "tilt": f"{conditions.tilt:g}°",
        "r_inside": units.resistance(r_inside),
        "r_outside": units.resistance.labelled(r_outside),
    }
    stated = (f"{key} {text}{'' if key in spec.stated else '*'}" for key, text in values.items())
    defaults = "" if len(spec.stated) == len(values) else " (* default)"
    return f"Conditions: {', '.join(stated)}{defaults}\nMethod: {spec.method.label}"


def _print_assembly(document: dict[str, Any], units: UnitSystem) -> None:
    terminal.say(f"\n{document['name']}\n")
    faces, degrees = document["temperatures"], units.temperature.label
    columns = ["Layer, outside first", f"Thickness\n{units.thickness.label}", f"R\n{units.resistance.label}"]
    rows = (
        [
            layer["name"],
            units.thickness(layer["thickness"]),
            units.resistance(layer["resistance"]),
            units.temperature(faces[index]),
            units.temperature(faces[index + 1]),
        ]
        for index, layer in enumerate(document["layers"])
    )
    terminal.print_table([*columns, f"Outer face\n{degrees}", f"Inner face\n{degrees}"], rows)
    equivalent = document["equivalent"]
    terminal.say(
        f"\nR = {units.resistance.labelled(document['resistance'])} without films, "
        f"U = {units.u_value.labelled(document['u_value'])} with them, "
        f"heat flux {units.heat_flux.labelled(document['heat_flux'])} outwards\n"
        f"Equivalent layer: {units.thickness.labelled(equivalent['thickness'])}, "
        f"λ = {units.conductivity(equivalent['conductivity'])} {units.conductivity.label}, "
        f"{equivalent['density']:.1f} kg/m³, heat capacity {equivalent['heat_capacity'] / 1000:.2f} kJ/m²K\n"
        f"Lowest inside surface temperature factor: {document['temperature_factor']:.3f}"
    )
    for layer in document["layers"]:
        if "psi" in layer:
            _print_bridge(layer, units)
    terminal.print_list("Assumptions", document["assumptions"])


def _print_bridge(layer: dict[str, Any], units: UnitSystem) -> None:
    source = f"2D, grid error {layer['psi_error'] * units.psi.scale:.0e}" if "psi_error" in layer else "given"
    terminal.say(f"\n{layer['name']}: ψ = {units.psi.labelled(layer['psi'])} ({source})")
    if "resistance_1d" in layer:
        one, two = units.resistance(layer["resistance_1d"]), units.resistance.labelled(layer["resistance"])
        terminal.say(f"R is {two} in 2D, and {one} by the 1D rule.")
        return
    terminal.print_table(
        ["Equivalent conductivity", f"λ\n{units.conductivity.label}", f"U\n{units.u_value.label}", ""],
        (
            [
                label,
                units.conductivity(layer["conductivities"][key]),
                units.u_value(layer["u_values"][key]),
                "used" if key == layer["equivalent"] else "",
            ]
            for key, label in _EQUIVALENCES.items()
        ),
    )
