"""The options that say how a balance is put out, shared by `report`, `monthly` and `compare`."""

import functools
import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from bem_airgap.cli import options
from bem_airgap.energy.balance import MONTH_NAMES
from bem_airgap.energy.indicators import Factors
from bem_airgap.errors import InputError, Location

if TYPE_CHECKING:
    from bem_airgap.report.statement import Statement

_FORMAT_OF_SUFFIX = {".html": "html", ".htm": "html", ".csv": "csv", ".json": "json"}


def _factor(name: str, least: float, most: float, text: str) -> Callable[[Any], Any]:
    def check(context: click.Context, parameter: click.Parameter, value: float | None) -> float | None:
        if value is not None and not least <= value <= most:
            raise click.BadParameter(f"{value:g} is outside {least:g} to {most:g}. {text}")
        return value

    return click.option(name, type=options.NUMBER, callback=check, help=text)


_OPTIONS = (
    options.output_format("csv", "html"),
    options.unit_system,
    click.option("--zones", "each_zone", is_flag=True, help="Print every zone's balance in full."),
    click.option("--indicators", is_flag=True, help="Add the cooling plant in tons and the demand class."),
    _factor("--heating-efficiency", 0.1, 15, "Heating need over energy bought: 0.9, or a heat pump's COP."),
    _factor("--cooling-efficiency", 0.1, 15, "Cooling need over energy bought: the seasonal COP."),
    _factor("--fuel-energy", 0.01, 1e5, "kWh in one unit (litre, m³, kg) of the heating fuel."),
    _factor("--heating-co2", 0, 3, "kg of CO₂ per kWh bought for heating."),
    _factor("--cooling-co2", 0, 3, "kg of CO₂ per kWh bought for cooling."),
    click.option(
        "--rules-of-thumb", is_flag=True, help="Add the textbook's exponential oil and CO₂ formulas."
    ),
)
output_file = click.option(
    "-o", "--output", type=options.PATH, help="Also write the report to a .html, .csv or .json file."
)


def _months(context: click.Context, parameter: click.Parameter, text: str | None) -> list[int] | None:
    if text is None:
        return None
    numbers = {name.lower(): month for month, name in enumerate(MONTH_NAMES, 1)}
    numbers |= {str(month): month for month in numbers.values()}
    ends = [numbers.get(part.strip().lstrip("0")[:3].lower()) for part in re.split("[-:–]", text)]
    first, last = ends[0], ends[-1]
    if len(ends) > 2 or first is None or last is None:
        raise click.BadParameter("give the first and the last month, as in Oct-Apr or 10-4.")
    return [(first - 1 + step) % 12 + 1 for step in range((last - first) % 12 + 1)]


heating_months = click.option(
    "--heating-months",
    metavar="FIRST-LAST",
    callback=_months,
    help="The heating season, as in Oct-Apr. Default: found from the heating need.",
)


@dataclass(frozen=True)
class BalanceOutput:
    output_format: str
    units: str
    each_zone: bool
    factors: Factors | None  # for the `Statement`

    def file_format(self, path: Path) -> str:
        """The format that a file's name asks for. Call it before any long calculation."""
        if path.suffix.lower() not in _FORMAT_OF_SUFFIX:
            raise InputError("a report's name must end in .html, .csv or .json.", Location(str(path)))
        return _FORMAT_OF_SUFFIX[path.suffix.lower()]

    def write(self, statement: "Statement", path: Path, extra: dict[str, Any] | None = None) -> None:
        from bem_airgap.files import write_atomically

        file_format = self.file_format(path)
        # Excel reads a CSV file as UTF-8 only if it starts with this mark.
        write_atomically(path, "\ufeff" * (file_format == "csv") + self._text(statement, file_format, extra))

    def deliver(
        self, statement: "Statement", path: Path | None = None, extra: dict[str, Any] | None = None
    ) -> None:
        """Write the file, if any, and print the result and its warnings. `extra` keys join the JSON."""
        from bem_airgap.report.balance_text import print_balance
        from bem_airgap.report.terminal import warn
        from bem_airgap.report.units import UNIT_SYSTEMS

        if path is not None:
            self.write(statement, path, extra)
        if self.output_format == "text":
            print_balance(statement, UNIT_SYSTEMS[self.units], self.each_zone)
        elif path is None or self.output_format != self.file_format(path) or self.output_format == "json":
            click.echo(self._text(statement, self.output_format, extra).encode(errors="replace"), nl=False)
        warn(statement.warnings)
        if path is not None:
            click.echo(f"Wrote {path}", err=True)

    def _text(self, statement: "Statement", text_format: str, extra: dict[str, Any] | None) -> str:
        import json

        from bem_airgap.report.balance_data import balance_csv, balance_document
        from bem_airgap.report.units import UNIT_SYSTEMS

        if text_format == "html":
            from bem_airgap.report.balance_html import balance_page

            return balance_page(statement, UNIT_SYSTEMS[self.units])
        if text_format == "csv":
            return balance_csv(statement)
        return json.dumps(balance_document(statement) | (extra or {}), indent=2, allow_nan=False) + "\n"


def balance_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the options to a command, which gets them as one argument, `out: BalanceOutput`."""

    @functools.wraps(command)
    def gathered(output_format: str, units: str, each_zone: bool, indicators: bool, **others: Any) -> None:
        factors = Factors(**{name: others.pop(name) for name in inspect.signature(Factors).parameters})
        wanted = indicators or factors != Factors()
        command(out=BalanceOutput(output_format, units, each_zone, factors if wanted else None), **others)

    return functools.reduce(lambda decorated, option: option(decorated), reversed(_OPTIONS), gathered)
