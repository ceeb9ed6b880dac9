"""The `bem-airgap` program: finds a command, runs it, and turns errors into exit statuses."""

import codecs
import importlib
import io
import signal
import sys
import unicodedata
from typing import NoReturn

import click

from bem_airgap import __version__
from bem_airgap.cli.interpreter import run_and_exit
from bem_airgap.errors import BemAirgapError, as_flag

# Each lives in the module of its name. Listing them here lets `--help` answer without importing any.
COMMANDS = {
    "convert": "Write airspaces and VIPs into a model.",
    "inspect": "List a model's constructions, air layers and U-values.",
    "init": "Ask a few questions, and write a spec for a model.",
    "catalogue": "List the ready assemblies of --add.",
    "check": "Find stale, impossible or fatal layers, for pipelines.",
    "airspace": "Calculate the resistance of one airspace.",
    "assembly": "Calculate the assemblies of a spec, with no model.",
    "cavity": "Solve the air flow in one cavity.",
    "simulate": "Run EnergyPlus.",
    "report": "Give the ISO 13790 balance of a run.",
    "monthly": "Apply ISO 13790's monthly method, with no engine.",
    "compare": "Convert, simulate before and after, and report.",
    "design": "Find assemblies that meet a target U-value.",
    "sweep": "Run a parametric study.",
    "examples": "Copy the examples into a folder.",
}
INTERRUPTED = 130
_PLAIN_SPELLING = {
    "λ": "lambda", "ψ": "psi", "χ": "chi", "ε": "eps", "γ": "gamma", "η": "eta", "τ": "tau", "μ": "mu",
    "Δ": "d", "·": ".", "−": "-", "–": "-", "×": "x", "°": "deg", "→": "->", "≤": "<=", "≥": ">=", "±": "+-",
}  # fmt: skip


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"bem_airgap.cli.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> object:
        from bem_airgap.conversion.progress import watching
        from bem_airgap.report.wording import reader

        try:
            with reader(as_flag), watching(_show_progress):
                return super().invoke(ctx)
        except BemAirgapError as error:
            click.echo(f"error: {error.placed(as_flag)}", err=True)
            ctx.exit(error.exit_status)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="bem-airgap")
def main() -> None:
    """Airspaces, foil stacks and vacuum insulation panels for EnergyPlus.

    Exit status: 0 done, 1 `check` found something, 2 bad input or usage, 3 EnergyPlus failed.
    """


def _show_progress(stage: str, done: int, total: int) -> None:
    click.echo(f"{stage}: {done} of {total} constructions", err=True)


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    plain = (
        _PLAIN_SPELLING.get(letter)
        or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
        for letter in error.object[error.start : error.end]
    )
    return "".join(spelling or "?" for spelling in plain), error.end


def run() -> NoReturn:
    """Entry point of the installed program."""
    # A pipeline's cancel then cleans up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if sys.platform == "win32":
        signal.signal(signal.SIGBREAK, signal.default_int_handler)
    codecs.register_error("spell_plainly", _spell_plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_plainly")
    run_and_exit(lambda: main.main(prog_name="bem-airgap"))
