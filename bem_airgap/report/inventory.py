"""What `inspect` prints."""

from dataclasses import asdict

from bem_airgap.conversion.inventory import Inventory
from bem_airgap.report import terminal
from bem_airgap.report.units import UNIT_SYSTEMS


def print_inventory(inventory: Inventory, output_format: str, unit_system: str) -> None:
    terminal.warn(inventory.warnings)
    if output_format == "json":
        terminal.print_json(asdict(inventory))
        return
    units = UNIT_SYSTEMS[unit_system]
    resistance = f"R\n{units.resistance.label}"
    columns = ["Construction", "Layers, outside first", "Used as", "Surfaces", f"Area\n{units.area.label}"]
    terminal.print_table(
        [*columns, resistance, f"U\n{units.u_value.label}"],
        (
            [
                each.name,
                "\n".join(each.layers),
                each.use,
                str(each.surfaces),
                units.area(each.area),
                units.resistance(each.resistance),
                units.u_value(each.u_value),
            ]
            for each in inventory.constructions
        ),
    )
    terminal.say("\nU includes ISO 6946's surface resistances; for an unused construction, a wall's.\n")
    if not inventory.air_layers:
        terminal.say(
            "No air layer was recognised. A spec can replace any material, or add to any construction."
        )
        return
    terminal.print_table(
        ["Air layer", resistance, f"Thickness\n{units.thickness.label}", "Used in", "With no spec"],
        (
            [
                each.material,
                units.resistance(each.resistance),
                units.thickness(each.thickness),
                "\n".join(each.used_in),
                each.status,
            ]
            for each in inventory.air_layers
        ),
    )
