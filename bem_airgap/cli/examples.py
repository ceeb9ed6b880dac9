"""`bem-airgap examples`."""

from pathlib import Path

import click

from bem_airgap.cli.options import PATH


@click.command()
@click.argument("folder", type=PATH, default="examples")
def command(folder: Path) -> None:
    """Copy the examples into FOLDER (default: examples). No file of yours is replaced."""
    from bem_airgap.report.terminal import say, warn
    from bem_airgap.resources import copy_examples

    kept = copy_examples(folder)
    warn(f"{path} differs from the shipped example, and is left as it is." for path in kept)
    say(f"The examples are in {folder}. Try: bem-airgap convert {folder / 'house.idf'}")
