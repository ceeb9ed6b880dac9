"""`bem-airgap assembly`."""

from pathlib import Path

import click

from bem_airgap.cli.conversion_options import method_option
from bem_airgap.cli.options import PATH, output_format, unit_system


@click.command()
@click.argument("spec_path", metavar="SPEC", type=PATH)
@method_option
@click.option("--plot", type=PATH, help="Draw each section and its temperatures, as .png, .svg or .pdf.")
@unit_system
@output_format()
def command(spec_path: Path, method: str | None, plot: Path | None, units: str, output_format: str) -> None:
    """Calculate each assembly of a spec on its own, under the spec's conditions."""
    from bem_airgap.report.assembly import print_assemblies
    from bem_airgap.spec.loading import load_spec

    spec = load_spec(spec_path).with_method(method)
    solved = spec.solve_all()
    if plot:
        from bem_airgap.report.assembly_plot import save_sections

        save_sections(solved, plot, units)
    print_assemblies(spec, solved, output_format, units)
