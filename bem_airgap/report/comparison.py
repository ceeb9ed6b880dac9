"""The statement of `compare`: both runs, with the plan that lies between them."""

from collections.abc import Collection, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from bem_airgap.conversion.changes import Change, Plan
from bem_airgap.conversion.converter import Conversion
from bem_airgap.conversion.summary import summarise
from bem_airgap.energy.comparison import Comparison
from bem_airgap.energy.indicators import Factors
from bem_airgap.energy.run_report import read_run
from bem_airgap.report.statement import ConstructionChange, Section, Statement


def comparison_statement(
    conversion: Conversion,
    runs: Comparison,
    spec: str | None,
    heating_months: Collection[int] | None,
    factors: Factors | None,
) -> Statement:
    plan = conversion.plan
    before = read_run(runs.before.folder, heating_months)
    after = read_run(runs.after.folder, heating_months, before)
    changes = tuple(
        ConstructionChange(
            change.construction.name,
            _position(change),
            change.area,
            change.u_before,
            change.u_after,
        )
        for change in plan.changes
    )
    # The far side of a wall between zones shares the near side's stack.
    drawn = sorted((each for each in plan.changes if each.lead is None), key=lambda each: -each.area)
    unchanged = ["The conversion changes nothing, so both runs are of one model."] * (not plan.changes)
    return Statement(
        after,
        before,
        factors,
        changes,
        tuple(Section(f"{each.construction.name} ({_position(each)})", each.stack) for each in drawn),
        more_assumptions=tuple(_assumptions(conversion, spec)),
        more_warnings=(*unchanged, *plan.warnings),
    )


def comparison_keys(plan: Plan, runs: Comparison, folder: Path) -> dict[str, Any]:
    """What the JSON document of `compare` has beyond that of `report`."""
    summary = asdict(summarise(plan, None))
    return {
        "output": str(folder),
        "converted": str(runs.converted),
        "changes": summary["changes"],
        "skipped": summary["skipped"],
    }


def _position(change: Change) -> str:
    return f"{change.situation.label}, {change.tilt:g}°"


def _assumptions(conversion: Conversion, spec: str | None) -> Iterator[str]:
    plan = conversion.plan
    yield f"The assemblies are from {Path(spec).name if spec else 'the model itself: it has no spec'}."
    if conversion.undo:
        yield 'The model was converted already. "Before" is the model with that conversion undone.'
    if plan.has_airspaces:
        yield f"Method for airspaces: {plan.method.label}."
    for change in summarise(plan, None).changes:
        for layer in change.written:
            role = f'in place of "{layer.replaces}"' if layer.replaces else "added"
            yield f'"{layer.assembly}", {role}: {layer.layers}.'
    yield from plan.assumptions
    for each in plan.skipped:
        yield f'"{each.material}" in {", ".join(each.constructions)} is left as it is: {each.reason}.'
