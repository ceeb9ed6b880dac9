"""`bem-airgap simulate`."""

from pathlib import Path

import click

from bem_airgap.cli import engine_options, options


@click.command()
@click.argument("model", type=options.PATH)
@click.option(
    "-w", "--weather", help="An EPW file, or a town whose file comes with EnergyPlus, such as chicago."
)
@click.option("-o", "--output", type=options.PATH, help="The run's folder. Default: MODEL's name with .run.")
@engine_options.annual
@engine_options.energyplus
@engine_options.timeout
@options.output_format()
def command(
    model: Path,
    weather: str | None,
    output: Path | None,
    annual: bool,
    energyplus: Path | None,
    timeout: float,
    output_format: str,
) -> None:
    """Run a copy of MODEL in EnergyPlus, with the outputs that `report` needs."""
    from bem_airgap.energy.simulation import simulate
    from bem_airgap.model.reading import read_model
    from bem_airgap.report.terminal import print_json, say, warn

    document = read_model(model)
    with engine_options.progress_display() as show:
        run = simulate(
            document,
            weather,
            output or model.with_suffix(".run"),
            energyplus=energyplus,
            annual=annual,
            timeout=timeout,
            progress=lambda step: show("EnergyPlus", step),
        )
    warn(run.warnings)
    if output_format == "json":
        print_json(
            {
                "output": str(run.folder),
                "model": run.manifest.model,
                "weather": run.manifest.weather,
                "energyplus": run.manifest.energyplus,
                "energyplus_warning_count": run.engine_warning_count,
                "warnings": list(run.warnings),
            }
        )
    else:
        made = run.manifest
        say(f"Simulated {made.model} with {made.weather} in EnergyPlus {made.energyplus}.")
        say(f"EnergyPlus's own warnings ({run.engine_warning_count}) are in {run.error_file}.")
        say(f'For the balance: bem-airgap report "{run.folder}"')
