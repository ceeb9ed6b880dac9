"""`bem-airgap report`."""

from pathlib import Path

import click

from bem_airgap.cli import balance_output, options


@click.command()
@click.argument("run", type=options.PATH)
@click.option("--baseline", type=options.PATH, help="An earlier run, to give the differences from it.")
@balance_output.heating_months
@balance_output.output_file
@balance_output.balance_options
def command(
    run: Path,
    baseline: Path | None,
    heating_months: list[int] | None,
    output: Path | None,
    out: balance_output.BalanceOutput,
) -> None:
    """Give the ISO 13790 balance of RUN, an EnergyPlus run's folder or SQLite file."""
    from bem_airgap.energy.run_folder import refuse_run_file
    from bem_airgap.report.run_statement import run_statement

    if output is not None:
        out.file_format(output)
        refuse_run_file(output)
    out.deliver(run_statement(run, baseline, heating_months, out.factors), output)
