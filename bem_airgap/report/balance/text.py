"""A balance in the terminal."""

from bem_airgap.energy.balance import Balance
from bem_airgap.report.balance import tables
from bem_airgap.report.balance.against import against_tables
from bem_airgap.report.balance.report import METHOD_NAMES, Report
from bem_airgap.report.results import coded
from bem_airgap.report.terminal import print_assumptions, print_first_rows, say
from bem_airgap.report.units import UnitSystem


def print_balance(report: Report, units: UnitSystem, each_zone: bool = False, verbose: bool = False) -> None:
    """The verdict, the tables and the assumptions. Warnings are the caller's to print.

    Unless it is `verbose`, a comparison shows the differences and not the second balance in full.
    """
    balance, baseline = report.balance, report.baseline
    for sentence in report.verdict:
        say(sentence)
    say(f"\nModel    {balance.model}" + (f", against {baseline.model}" if baseline else ""))
    say(f"Weather  {balance.weather}")
    engine = f" ({release})" if (release := balance.versions.get("EnergyPlus")) else ""
    say(f"Method   {METHOD_NAMES[balance.method]}{engine}")
    _print(tables.changes_table(report, units), verbose)
    if baseline:
        _print(tables.difference_table(report, units))
    for table in against_tables(report, units):
        _print(table)
    _print(tables.metered_table(report, units))
    if verbose or each_zone or baseline is None:
        _print_one(balance.building, balance.heating_period, units, with_coefficients=baseline is None)
        _print(tables.zones_table(report, units), verbose or each_zone)
    for zone in balance.zones if each_zone else ():
        _print_one(zone, balance.heating_period, units, with_coefficients=True)
    _print(tables.airspaces_table(balance, units), verbose)
    _print(tables.indicators_table(report, units))
    print_assumptions(coded(report.notes), verbose)
    if not verbose:
        say("\n--verbose prints every table and assumption.")


def _print_one(balance: Balance, heating_period: str, units: UnitSystem, with_coefficients: bool) -> None:
    _print(tables.terms_table(balance, heating_period, units))
    if with_coefficients:
        _print(tables.whole_run_table(balance, units))
    _print(tables.monthly_table(balance, units))


def _print(table: tables.Table, in_full: bool = True) -> None:
    if table.rows:
        say(f"\n{table.title}")
        print_first_rows(table.columns, table.rows, in_full)
