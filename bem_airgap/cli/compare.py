"""`bem-airgap compare`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from bem_airgap.cli import balance_output, engine_options
from bem_airgap.cli.conversion_options import conversion_options_for_run
from bem_airgap.cli.options import PATH

if TYPE_CHECKING:
    from bem_airgap.conversion.converter import Options


@click.command()
@click.argument("model", type=PATH)
@click.option(
    "-w",
    "--weather",
    help="An EPW file, or a town whose file comes with EnergyPlus, such as chicago. Default: the one of "
    "those that is for the model's Site:Location.",
)
@click.option(
    "-o", "--output", type=PATH, help="The folder for both runs and the report. Default: MODEL.compare."
)
@conversion_options_for_run
@engine_options.annual
@engine_options.energyplus
@engine_options.timeout
@balance_output.heating_months
@balance_output.balance_options
def command(
    model: Path,
    weather: str | None,
    output: Path | None,
    spec_path: Path | None,
    options: "Options",
    annual: bool,
    energyplus: Path | None,
    timeout: float,
    heating_months: list[int] | None,
    out: balance_output.BalanceOutput,
) -> None:
    """Convert MODEL, simulate it before and after, and write one report as HTML, CSV and JSON."""
    from bem_airgap.conversion.on_disk import convert_file, spec_for
    from bem_airgap.energy.comparison import REPORT_FILES, simulate_both
    from bem_airgap.files import refuse_overwrite
    from bem_airgap.report.comparison import comparison_keys, comparison_statement

    spec = spec_for(model, spec_path)
    conversion = convert_file(model, spec, options, None)
    folder = output or model.with_suffix(".compare")
    page, *others = (folder / name for name in REPORT_FILES)
    for path in (page, *others):
        refuse_overwrite(path, model, spec_path)
    with engine_options.progress_display() as show:
        runs = simulate_both(
            conversion, weather, folder, energyplus=energyplus, annual=annual, timeout=timeout, progress=show
        )
    statement = comparison_statement(conversion, runs, spec.file, heating_months, out.factors)
    keys = comparison_keys(conversion.plan, runs, folder)
    for path in others:
        out.write(statement, path, keys)
    out.deliver(statement, page, keys)
