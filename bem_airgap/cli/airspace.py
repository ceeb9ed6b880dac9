"""`bem-airgap airspace`."""

from pathlib import Path

import click
from click.core import ParameterSource

from bem_airgap.cli import gap_options, options
from bem_airgap.physics.methods import METHOD_NAMES, Method

_DEFAULTED = ("tilt", "t_mean", "delta_t", "length")


@click.command()
@gap_options.thickness
@gap_options.emissivity(required=False)
@click.option("--emittance", type=options.NUMBER, help="The effective one, in place of --emissivity.")
@gap_options.tilt
@gap_options.t_mean
@gap_options.delta_t
@click.option("--length", type=options.LENGTH, help="Up the slope; the height in a wall.  [default: long]")
@click.option("--width", type=options.LENGTH, help="Across the slope, for iso6946.  [default: wide]")
@click.option(
    "--method",
    type=click.Choice(METHOD_NAMES, case_sensitive=False),
    default="saber",
    show_default=True,
    help="saber is Saber's equation with bem-airgap's own fitted coefficients.",
)
@click.option("--coefficients", type=options.PATH, help="A file of your own coefficients for saber.")
@options.unit_system
@options.output_format()
def command(
    thickness: float,
    emissivity: tuple[float, float] | None,
    emittance: float | None,
    tilt: float,
    t_mean: float,
    delta_t: float,
    length: float | None,
    width: float | None,
    method: str,
    coefficients: Path | None,
    units: str,
    output_format: str,
) -> None:
    """Calculate the resistance of one enclosed airspace, and how the heat crosses it.

    \b
    bem-airgap airspace --thickness 25mm --emissivity aged_foil plain
    """
    from bem_airgap.physics.airspace import checked_gap, describe, effective_emittance
    from bem_airgap.report import airspace as report
    from bem_airgap.report import terminal
    from bem_airgap.spec.coefficients import load_coefficients

    if emissivity and emittance is None:
        emittance = effective_emittance(*emissivity)
    elif emissivity or emittance is None:
        raise click.UsageError("Give either --emissivity for the two faces, like 0.05 0.9, or --emittance.")
    if coefficients and method != "saber":
        raise click.UsageError(f"--coefficients is for --method saber, not {method}. Leave it out.")
    chosen = Method(method, load_coefficients(coefficients) if coefficients else None)
    gap = checked_gap(thickness, emittance, tilt, t_mean, delta_t, length, width)
    source = click.get_current_context().get_parameter_source
    defaults = [name for name in _DEFAULTED if source(name) is ParameterSource.DEFAULT]
    document = report.as_document(gap, chosen, describe(gap, chosen), defaults)
    terminal.warn(document["warnings"])
    if output_format == "json":
        terminal.print_json(document)
    else:
        report.print_text(document, units)
