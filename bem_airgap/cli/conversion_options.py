"""The options of every command that converts a model."""

import functools
from collections.abc import Callable
from typing import Any

import click

from bem_airgap.cli.options import PATH
from bem_airgap.physics.methods import METHOD_NAMES

spec_option = click.option(
    "--spec", "spec_path", type=PATH, help="The spec.  [default: MODEL.airgap.yaml beside the model]"
)
method_option = click.option(
    "--method",
    type=click.Choice(METHOD_NAMES, case_sensitive=False),
    help="How airspaces are calculated.  [default: the spec's, or saber]",
)


def conversion_options(function: Callable[..., None]) -> Callable[..., None]:
    """Adds the options, and passes them on as `spec_path` and `options`, a `converter.Options`."""

    @spec_option
    @method_option
    @functools.wraps(function)
    def collected(*, method: str | None, **others: Any) -> None:
        from bem_airgap.conversion.converter import Options

        function(options=Options(method), **others)

    return collected
