"""`bem-airgap cavity`."""

from typing import Any

import click

from bem_airgap import api
from bem_airgap.cli import gap_options, options
from bem_airgap.cli.printing import show
from bem_airgap.physics.cavity.case import REFINEMENT
from bem_airgap.physics.surface_resistance import PLAIN

_SLOW_CELLS = 5000


@click.command()
@gap_options.thickness
@click.option(
    "--length", type=options.LENGTH, required=True, help="Length up the slope. In a wall, it is the height."
)
@gap_options.emissivity(required=True)
@gap_options.tilt
@gap_options.t_mean
@gap_options.delta_t
@click.option(
    "--end-emissivity",
    type=options.EMISSIVITY,
    default=PLAIN,
    show_default=True,
    help="Emissivity of the cavity's two ends.",
)
@click.option("--sheet", type=options.EMISSIVITY, help="Put a thin sheet of this emissivity in the middle.")
@click.option(
    "--cover",
    type=(options.LENGTH, options.NUMBER),
    metavar="THICKNESS CONDUCTIVITY",
    help="A solid on each face, in W/(m·K). R and the temperatures are then those of its outsides.",
)
@click.option(
    "--frame",
    type=(options.LENGTH, options.NUMBER),
    metavar="WIDTH CONDUCTIVITY",
    help="A solid beyond each end, like half a stud. R then includes it.  [default: no heat passes]",
)
@click.option(
    "--refinement",
    type=options.NUMBER,
    default=REFINEMENT,
    show_default=True,
    help="How fine the grid is, from 1 to 4.",
)
@click.option("--plot", type=options.PATH, help="Draw streamlines and isotherms: a .png, .svg or .pdf file.")
@options.unit_system
@options.output_format()
def command(units: str, output_format: str, **keywords: Any) -> None:
    """Solve the air flow and radiation in one cavity, in two dimensions.

    \b
    bem-airgap cavity --thickness 25mm --length 200mm --emissivity aged_foil plain --plot cavity.png
    """
    from bem_airgap.report.cavity import print_cavity

    keywords = gap_options.stated(keywords) | {"units": units, "on_start": _announce}
    show(lambda: api.solve_cavity(**keywords), print_cavity, output_format, units)


def _announce(across: int, along: int) -> None:
    if across * along > _SLOW_CELLS:
        click.echo(f"Solving on {across} × {along} cells, which takes seconds to minutes.", err=True)
