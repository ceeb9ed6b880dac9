"""`monthly`, and what the functions that give a balance share."""

from collections.abc import Collection, Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from bem_airgap.api.arguments import Amount, in_si
from bem_airgap.api.converting import convert
from bem_airgap.api.sources import ModelSource, SpecSource, model_path, open_model
from bem_airgap.energy.indicators import PlantFactors
from bem_airgap.energy.monthly import method as quasi_steady
from bem_airgap.energy.monthly.options import MonthlyOptions
from bem_airgap.files import FilePath, refuse_overwrite
from bem_airgap.model.envelope import read_envelope
from bem_airgap.notes import warning
from bem_airgap.report.balance.changes import with_envelopes, with_plan
from bem_airgap.report.balance.output import file_format, write_balance
from bem_airgap.report.balance.report import PageHeading, Report
from bem_airgap.report.balance.result import BalanceResult, balance_result
from bem_airgap.report.conversion import ConversionResult, plan_notes
from bem_airgap.weather.climate import Climate, load_climate


def monthly_balance(
    model: ModelSource,
    weather: FilePath | Climate | None = None,
    *,
    baseline: ModelSource | None = None,
    against: FilePath | None = None,
    spec: SpecSource | None = None,
    gap: Amount | None = None,
    add: str | Sequence[str] | None = None,
    method: str = "monthly",
    heating_period: str | Collection[int] | None = None,
    heating_setpoint: Amount | None = None,
    cooling_setpoint: Amount | None = None,
    air_change: float | None = None,
    internal_gains: float | None = None,
    heat_capacity: float | str | None = None,
    window_u: float | None = None,
    window_g: float | None = None,
    frame_fraction: float = 0.0,
    shading_factor: float | None = None,
    soil_conductivity: float | None = None,
    set_backs: str = "capped",
    output: FilePath | None = None,
    indicators: bool = False,
    heating_efficiency: float | None = None,
    cooling_efficiency: float | None = None,
    fuel_energy: float | None = None,
    heating_co2: float | None = None,
    cooling_co2: float | None = None,
    electricity_co2: float | None = None,
    rules_of_thumb: bool = False,
    title: str | None = None,
    project: str | None = None,
    author: str | None = None,
    units: str = "si",
) -> BalanceResult:
    """Apply ISO 13790's quasi-steady method, Q_H,nd = Q_tr + Q_ve − η·(Q_int + Q_sol), with no engine.

    What is None comes from the model. `output` and the keywords after it are those of `read_run`.

    Args:
        weather: an EPW file, a table of months, or a town.
        baseline: another model, to give the differences from it.
        against: a run of the same model, to set its inputs and terms beside the method's.
        spec: converts the model first, as `convert` does, and so do `gap` and `add`. Unless there is a
            `baseline`, the differences are then from the model as it was.
        method: "monthly" or "seasonal".
        heating_period: "Oct-Apr", "15 Oct - 15 Apr" or the months' numbers. There is no heating outside it.
        heating_setpoint: °C, as is `cooling_setpoint`.
        air_change: per hour.
        internal_gains: W/m² of floor.
        heat_capacity: kJ/(m²·K) of floor, or a class from "very-light" to "very-heavy".
        window_u: W/(m²·K), for all windows, as is the g-value `window_g`.
        frame_fraction: the opaque share of each window.
        shading_factor: the share of the sun that reaches the windows.
        soil_conductivity: W/(m·K). It puts all ground floors under ISO 13370.
        set_backs: "standard" for the corrections of ISO 13790 alone. "capped" also holds the need to that of
            a room that cools down and recovers with its time constant.

    Example:
        >>> result = monthly_balance("examples/house.idf", "examples/torino.csv", air_change=0.5)
        >>> len(result.monthly), result.annual.heating_need_kwh < result.annual.transmission_kwh * 2
        (12, True)
    """
    given = in_si(locals())
    options, factors = MonthlyOptions.from_text(**_picked(given, MonthlyOptions)), plant_factors(given)
    converts = spec is not None or gap is not None or bool(add)
    converted = convert(model, spec, gap=gap, add=add, dry_run=True) if converts else None
    envelope = read_envelope(converted.details.converted if converted else open_model(model))
    climate = load_climate(weather)
    if output is not None:
        file_format(Path(output))
        refuse_overwrite(Path(output), model_path(model), model_path(baseline or model), Path(climate.file))
    earlier = None if baseline is None else read_envelope(open_model(baseline))
    if converted and baseline is None:
        earlier = converted.details.plan.envelope
    before = quasi_steady.monthly_balance(earlier, climate, options) if earlier else None
    after = quasi_steady.calculate(envelope, climate, options, before)
    report = Report(after.balance, before, factors, heading=PageHeading(title, project, author))
    if against is not None:
        from bem_airgap.energy.against import compare_with_run  # pandas is slow to load

        report = replace(report, against=compare_with_run(after, climate, options, Path(against)))
    if converted is None or baseline is not None:
        report = with_envelopes(report, envelope, earlier)
    if converted:
        report = _with_conversion(report, converted, is_baseline=baseline is None)
    result = balance_result(report)
    if output is not None:
        write_balance(result, Path(output), units)
    return result


def _with_conversion(report: Report, converted: ConversionResult, is_baseline: bool) -> Report:
    """`is_baseline` is whether the baseline is the same model before that conversion."""
    notes = () if converted.changes else (warning("nothing-converted", spec=converted.spec),)
    balance = replace(report.balance, model=f"{report.balance.model}, converted")
    report = replace(report, balance=balance, more_notes=(*report.more_notes, *notes))
    if is_baseline:
        return with_plan(report, converted.details, converted.spec)
    return replace(report, more_notes=(*report.more_notes, *plan_notes(converted.details.plan)))


def plant_factors(given: dict[str, Any]) -> PlantFactors | None:
    """None unless the indicators are asked for, as any factor does."""
    factors = PlantFactors(**_picked(given, PlantFactors))
    return factors if given["indicators"] or factors != PlantFactors() else None


def _picked(given: dict[str, Any], kind: type) -> dict[str, Any]:
    return {each.name: given[each.name] for each in fields(kind) if each.name in given}
