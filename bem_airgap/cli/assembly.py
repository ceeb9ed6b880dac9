"""`bem-airgap assembly`."""

from pathlib import Path

import click

from bem_airgap.cli.conversion_options import method_option
from bem_airgap.cli.options import PATH, output_format, unit_system


@click.command()
@click.argument("spec_path", metavar="SPEC", type=PATH)
@method_option
@unit_system
@output_format()
def command(spec_path: Path, method: str | None, units: str, output_format: str) -> None:
    """Calculate each assembly of a spec on its own, under the spec's conditions."""
    from bem_airgap.report.assembly import print_assemblies
    from bem_airgap.spec.loading import load_spec

    spec = load_spec(spec_path).with_method(method)
    print_assemblies(spec, spec.solve_all(), output_format, units)
