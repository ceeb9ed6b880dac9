"""What `convert` prints."""

from collections.abc import Iterable
from dataclasses import asdict

from bem_airgap.conversion.batch import Outcome
from bem_airgap.conversion.converter import Conversion
from bem_airgap.conversion.summary import ConstructionChange, ConversionResult, summarise
from bem_airgap.errors import BemAirgapError
from bem_airgap.report import terminal
from bem_airgap.report.units import UNIT_SYSTEMS, UnitSystem

_MOST_NAMES = 8


def print_outcomes(outcomes: Iterable[Outcome], several: bool, output_format: str, units: str) -> int:
    """Print each model's result as it comes, and give the exit status."""
    status, documents = 0, []
    for outcome in outcomes:
        document: dict[str, object] = {"model": str(outcome.model)}
        documents.append(document)
        if isinstance(outcome.result, BemAirgapError):
            if not several:
                raise outcome.result
            terminal.fail(f"{outcome.model} was not converted: {outcome.result}")
            status, document["error"] = outcome.result.exit_status, str(outcome.result)
            continue
        result = summarise(outcome.result.plan, outcome.output)
        terminal.warn(result.warnings)
        document |= {"spec": outcome.spec, **asdict(result), "output": result.output and str(result.output)}
        if output_format == "text":
            _print_text(outcome, outcome.result, result, UNIT_SYSTEMS[units])
            if several:
                terminal.say()
    if output_format == "json":
        terminal.print_json({"models": documents} if several else documents[0])
    return status


def _print_text(
    outcome: Outcome, conversion: Conversion, result: ConversionResult, units: UnitSystem
) -> None:
    if result.output is None:
        _print_diff(conversion)
    if result.changes:
        resistance, u_value = units.resistance.label, units.u_value.label
        columns = ["Construction", "Tilt", "Surfaces", "Assembly"]
        columns += [f"R before\n{resistance}", f"R after\n{resistance}"]
        columns += [f"U before\n{u_value}", f"U after\n{u_value}"]
        terminal.print_table(columns, [row for change in result.changes for row in _rows(change, units)])
    _print_dynamic(result, units)
    method = [f"Method: {result.method}."] if conversion.plan.has_airspaces else []
    terminal.print_list("Assumptions", method + result.assumptions)
    terminal.print_list(
        "Left as it is",
        (f'"{each.material}" in {", ".join(each.constructions)}: {each.reason}.' for each in result.skipped),
    )
    if outcome.spec is None and (result.skipped or not result.changes):
        terminal.say(f'\nTo describe layers yourself, start a spec: bem-airgap init "{outcome.model}"')
    count = len({change.converted_construction for change in result.changes})
    changed = f"{count or 'no'} construction{'' if count == 1 else 's'} changed"
    earlier = ", in place of an earlier conversion" if conversion.undo else ""
    done = f"Wrote {result.output}" if result.output else "Dry run, so nothing was written"
    terminal.say(f"\n{done}: {changed}{earlier}. Spec: {outcome.spec or 'none'}.")


def _rows(change: ConstructionChange, units: UnitSystem) -> Iterable[list[str]]:
    """One row for each written layer. The first also carries the construction's figures."""
    head = [change.construction, f"{change.tilt:g}", str(len(change.surfaces))]
    tail = [units.u_value(change.u_before), units.u_value(change.u_after)]
    for layer in change.written:
        name = layer.assembly + (" (inferred)" if layer.origin == "inferred" else "")
        name += "".join(f" (ψ {units.psi(psi)})" for psi in layer.psi[:1])
        yield [
            *head,
            name,
            units.resistance(layer.resistance_before),
            units.resistance(layer.resistance),
            *tail,
        ]
        head, tail = [""] * len(head), [""] * len(tail)


def _print_dynamic(result: ConversionResult, units: UnitSystem) -> None:
    if result.driven_surfaces:
        label = units.resistance.label
        columns = ["Driven by EMS", "Tilt", "Surfaces", "Back end"]
        rows = [
            [
                each.construction,
                f"{each.tilt:g}",
                str(len(each.surfaces)),
                each.backend + (f", {each.states} states" if each.states else ""),
                units.resistance(each.resistance_outward),
                units.resistance(each.resistance_inward),
            ]
            for each in result.driven_surfaces
        ]
        terminal.say()
        terminal.print_table([*columns, f"R, heat out\n{label}", f"R, heat in\n{label}"], rows)
    terminal.print_list(
        "Not driven",
        (f"{_some(each.surfaces) or each.construction}: {each.reason}." for each in result.static_surfaces),
    )


def _some(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
    return ", ".join(names[:_MOST_NAMES]) + more


def _print_diff(conversion: Conversion) -> None:
    import difflib

    before, after = conversion.source.text.splitlines(), conversion.converted.text.splitlines()
    name = conversion.source.name
    for line in difflib.unified_diff(before, after, name, f"{name} (converted)", n=2, lineterm=""):
        terminal.say(line)
    terminal.say()
