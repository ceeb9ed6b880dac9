"""The tables of `monthly --against`."""

from bem_airgap.energy.balance import ComparedTerm
from bem_airgap.report.balance.report import Report, period_name
from bem_airgap.report.balance.tables import ENERGIES, Table, percent_change, signed
from bem_airgap.report.units import UNIT_SYSTEMS, Unit, UnitSystem

_INPUTS = {
    "internal_gains": "Internal gains",
    "outdoor_air": "Outdoor air",
    "window_sun": "Sun through windows",
}
_LABELS = ENERGIES | {"transmission_less_sun": "Q_tr less Q_sol"}
_CFM = 1 / (60 * 0.3048**3)  # ft³/min in 1 m³/h


def against_tables(report: Report, units: UnitSystem) -> list[Table]:
    """What the two were fed, and their terms. Empty with no run."""
    if report.against is None:
        return []
    is_si = units is UNIT_SYSTEMS["si"]
    flow = Unit("m³/h", 0, grouping=",") if is_si else Unit("cfm", 0, scale=_CFM, grouping=",")
    period = period_name(report.against.simulated.building)
    columns = ["", f"{period}\nMethod", "Run", "", "Heating season\nMethod", "Run", ""]
    inputs = []
    for term in report.against.inputs:
        unit = units.energy if term.unit == "kWh" else flow
        change = signed(units.energy, term.heating_need_change_kwh)
        inputs.append([f"{_INPUTS[term.name]}, {unit.label}", *_cells(term, unit), change])
    terms = [[_LABELS[term.name], *_cells(term, units.energy)] for term in report.against.terms]
    return [
        Table(
            "What the method and the run were fed",
            [*columns, f"Effect on\nQ_H,nd, {units.energy.label}"],
            inputs,
        ),
        Table(f"The terms of the method and of the run, {units.energy.label}", columns, terms),
    ]


def _cells(term: ComparedTerm, unit: Unit) -> list[str]:
    pairs = (term.monthly, term.simulated), (term.season_monthly, term.season_simulated)
    return [
        cell
        for ours, run in pairs
        for cell in (unit(ours), unit(run), "-" if unit(run) == unit(0) else percent_change(run, ours))
    ]
