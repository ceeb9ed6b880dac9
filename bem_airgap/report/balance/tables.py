"""The tables of a balance as text, which the terminal and the HTML page both show."""

from collections.abc import Sequence
from typing import NamedTuple

from bem_airgap.energy.balance import Balance, BuildingBalance, Terms
from bem_airgap.physics.year import MONTH_LABELS
from bem_airgap.report.balance.report import Report, metered_pairs, period_name
from bem_airgap.report.units import Unit, UnitSystem


class Table(NamedTuple):
    """A row whose first cell is indented is a part of the row above it."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]


ENERGIES = {
    "transmission": "Transmission Q_tr",
    "walls": "  walls and doors",
    "roofs": "  roofs",
    "floors": "  floors",
    "windows": "  windows",
    "joints": "  of all these, joints and bridges",
    "ventilation": "Ventilation Q_ve",
    "internal_gains": "Internal gains Q_int",
    "solar_gains": "Solar gains Q_sol",
    "set_back_saving": "Saved by set-backs",
    "heating_need": "Heating need Q_H,nd",
    "zone_heating": "Heat delivered to zones",
    "coil_heating": "Heat from coils and emitters",
    "cooling_need": "Cooling need Q_C,nd",
    "other_zones": "To other conditioned zones",
    "stored": "Stored",
    "unexplained": "Unexplained",
}
_RATIOS = {"gain_ratio": "Gains over losses γ", "utilisation": "Gain utilisation η"}
_BRIEF = {
    "transmission": "Q_tr",
    "ventilation": "Q_ve",
    "internal_gains": "Q_int",
    "solar_gains": "Q_sol",
    "heating_need": "Q_H,nd",
    "cooling_need": "Q_C,nd",
}
_RATIO, _WHOLE, _TENTHS = (Unit("", decimals, grouping=",") for decimals in (2, 0, 1))


def percent_change(before: float | None, after: float | None) -> str:
    if before is None or after is None or before <= 0:
        return "-"
    return signed(_TENTHS, (after / before - 1) * 100) + " %"


def signed(unit: Unit, value: float | None) -> str:
    return f"+{unit(value)}" if value is not None and value > 0 and unit(value) != unit(0) else unit(value)


def _change(label: str, unit: Unit, old: float | None, new: float | None) -> list[str]:
    share = "-" if unit(old) == unit(0) else percent_change(old, new)
    return [
        label,
        unit(old),
        unit(new),
        signed(unit, None if old is None or new is None else new - old),
        share,
    ]


def _whole_run(units: UnitSystem) -> list[tuple[str, str, Unit]]:
    named = (
        ("h_tr", "H_tr", units.conductance),
        ("h_ve", "H_ve", units.conductance),
        ("time_constant", "Time constant τ", Unit("h", 1)),
        ("peak_heating", "Peak heating load", units.load),
        ("peak_cooling", "Peak cooling load", units.load),
    )
    return [(name, f"{label}, {unit.label}", unit) for name, label, unit in named]


def terms_table(balance: Balance, heating_period: str, units: UnitSystem) -> Table:
    """Every term over the year and the heating season."""

    def both(terms: Terms, name: str) -> tuple[str, str]:
        energy = getattr(terms, name)
        per_area = units.energy_per_area(None if energy is None else balance.per_area(energy))
        return _cell(terms, name, units.energy), per_area

    periods = {period_name(balance): balance.annual}
    if balance.heating_season:
        periods[f"Heating season\n{heating_period}"] = balance.heating_season
    rows = [
        [label, *(cell for terms in periods.values() for cell in both(terms, name))]
        for name, label in _known_energies(balance.annual).items()
    ]
    rows += [
        [label, *(cell for terms in periods.values() for cell in (_RATIO(getattr(terms, name)), ""))]
        for name, label in _RATIOS.items()
    ]
    columns = [
        each
        for period in periods
        for each in (f"{period}\n{units.energy.label}", units.energy_per_area.label)
    ]
    return Table(
        f"Balance of {balance.name}, {units.area.labelled(balance.floor_area)}", ["", *columns], rows
    )


def whole_run_table(balance: Balance, units: UnitSystem) -> Table:
    rows = [
        [label, unit(value)]
        for name, label, unit in _whole_run(units)
        if (value := getattr(balance, name)) is not None
    ]
    return Table("Heat transfer coefficients and loads", ["", "Value"], rows)


def monthly_table(balance: Balance, units: UnitSystem) -> Table:
    shown = {name: (label, units.energy) for name, label in _BRIEF.items()}
    shown |= {"gain_ratio": ("γ", _RATIO), "utilisation": ("η", _RATIO)}
    if balance.annual.set_back_saving is not None:
        shown["set_back_saving"] = "Saved by\nset-backs", units.energy
    if balance.annual.unexplained is not None:
        shown["unexplained"] = "Unexplained", units.energy
    periods = {MONTH_LABELS[month - 1]: terms for month, terms in sorted(balance.monthly.items())}
    periods[period_name(balance)] = balance.annual
    rows = [
        [period, *(_cell(terms, name, unit) for name, (_, unit) in shown.items())]
        for period, terms in periods.items()
    ]
    return Table(f"By month, {units.energy.label}", ["", *(label for label, _ in shown.values())], rows)


def _cell(terms: Terms, name: str, unit: Unit) -> str:
    return (
        "floats" if terms.floats and name in ("transmission", "ventilation") else unit(getattr(terms, name))
    )


def zones_table(report: Report, units: UnitSystem) -> Table:
    """Empty where the building is its one zone."""
    balance, baseline = report.balance, report.baseline if report.is_comparable else None
    before = {zone.name.upper(): zone.annual.heating_need for zone in baseline.zones} if baseline else {}
    rows = [
        [
            zone.name
            + ("" if zone.multiplier == 1 else f" × {zone.multiplier:g}")
            + ("" if zone.conditioned else " (unconditioned)"),
            units.area(zone.floor_area),
            *(_cell(zone.annual, name, units.energy) for name in _BRIEF),
            units.energy_per_area(zone.per_area(zone.annual.heating_need)),
            *([percent_change(before.get(zone.name.upper()), zone.annual.heating_need)] if baseline else []),
        ]
        for zone in balance.zones
    ]
    columns = ["", f"Floor\n{units.area.label}", *_BRIEF.values(), f"Q_H,nd\n{units.energy_per_area.label}"]
    columns += ["Q_H,nd\nchange"] if baseline else []
    return Table(f"By zone, {units.energy.label}", columns, rows if len(rows) > 1 else [])


def _before_and_after(title: str, report: Report, rows: list[list[str]]) -> Table:
    """Of runs over different periods, the change would be no saving, so it is left out."""
    before, after = (
        period_name(each.building) for each in (report.baseline or report.balance, report.balance)
    )
    if report.is_comparable:
        return Table(title, [after, "Before", "After", "Change", ""], rows)
    return Table(title, ["", f"Before\n{before}", f"After\n{after}"], [row[:3] for row in rows])


def difference_table(report: Report, units: UnitSystem) -> Table:
    after, before = report.balance.building, (report.baseline or report.balance).building
    rows = [
        _change(
            label if label[0] == " " else f"{label}, {units.energy.label}",
            *(units.energy, getattr(before.annual, name), getattr(after.annual, name)),
        )
        for name, label in _known_energies(after.annual).items()
        if name not in ("other_zones", "stored", "unexplained")
    ]
    pairs = (
        (label, unit, getattr(before, name), getattr(after, name)) for name, label, unit in _whole_run(units)
    )
    rows += [_change(*pair) for pair in pairs if None not in pair]
    return _before_and_after("Before and after", report, rows)


def metered_table(report: Report, units: UnitSystem) -> Table:
    """Empty unless the model has plant."""
    earlier = report.baseline.metered if report.baseline else ()
    pairs = metered_pairs(earlier or report.balance.metered, report.balance.metered).items()
    rows = [
        _change(f"{use.capitalize()}, {fuel.replace('_', ' ')}", units.energy, *pair)
        for (use, fuel), pair in pairs
    ]
    title = f"Energy that the model's plant buys, {units.energy.label}"
    if earlier:
        return _before_and_after(title, report, rows)
    return Table(title, ["", period_name(report.balance.building)], [row[:2] for row in rows])


def changes_table(report: Report, units: UnitSystem) -> Table:
    uncertain = any(change.uncertainty for change in report.changes)
    rows = [
        [
            *(change.construction, change.position, units.area(change.area)),
            *(units.u_value(change.u_before), units.u_value(change.u_after)),
            percent_change(change.u_before, change.u_after),
            *([f"±{100 * change.uncertainty:.1f} %" if change.uncertainty else "-"] if uncertain else []),
        ]
        for change in report.changes
    ]
    u_values = (f"U {when}\n{units.u_value.label}" for when in ("before", "after"))
    columns = ["Construction", "As", f"Area\n{units.area.label}", *u_values, "Change"]
    return Table("U-values", [*columns, "Uncertainty\nfrom airspaces"] if uncertain else columns, rows)


def airspaces_table(balance: BuildingBalance, units: UnitSystem) -> Table:
    rows = [
        [each.label, *(units.resistance(value) for value in (each.minimum, each.mean, each.maximum))]
        for each in balance.airspaces
    ]
    title = f"Airspace resistance during the run, {units.resistance.label}"
    return Table(title, ["", "Minimum", "Mean", "Maximum"], rows)


def indicators_table(report: Report, units: UnitSystem) -> Table:
    """Empty unless the indicators were asked for."""
    balances = filter(None, (report.baseline, report.balance))
    results = list(filter(None, map(report.indicators_of, balances)))
    shown = (
        ("cooling_plant_tons", "Cooling plant, tons", _RATIO),
        ("demand_kwh_m2", f"Demand, {units.energy_per_area.label}", units.energy_per_area),
        ("demand_class", "Demand class", _WHOLE),
        ("heating_fuel", "Heating fuel, units", _WHOLE),
        ("co2_kg", "CO₂, kg", _WHOLE),
        ("rule_of_thumb_oil_l_m2", "Oil by rule of thumb, litres/m²", _TENTHS),
        ("rule_of_thumb_co2_kg_m2", "CO₂ by rule of thumb, kg/m²", _TENTHS),
    )
    rows = []
    for name, label, unit in shown:
        values = [getattr(result, name) for result in results]
        if any(value is not None for value in values):
            rows.append([label, *(value if isinstance(value, str) else unit(value) for value in values)])
    return Table("Indicators", ["", "Before", "After"] if report.baseline else ["", "Value"], rows)


def _known_energies(terms: Terms) -> dict[str, str]:
    hidden = [name for name in ("joints", "other_zones") if not round(getattr(terms, name) or 0)]
    beside = ("zone_heating", "coil_heating")
    if all(
        abs((getattr(terms, name) or terms.heating_need) - terms.heating_need) <= 0.001 * terms.heating_need
        for name in beside
    ):
        hidden += beside
    return {
        name: label
        for name, label in ENERGIES.items()
        if getattr(terms, name) is not None and name not in hidden
    }
