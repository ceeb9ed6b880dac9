"""Printing. Results go to standard output and everything else to standard error."""

import json
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Mapping, Sequence

import click

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_NUMERIC = re.compile(r"[-+−]?[\d.,]+(?:e[-+]?\d+)?(?: ?%)?|-?")
_PIPE_WIDTH = 160


def _inert(text: str) -> str:
    """Keep a name from a user's file from steering the terminal."""
    return _CONTROL.sub("?", text)


def _width() -> int:
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else _PIPE_WIDTH


def say(text: str = "") -> None:
    """Print a line of the result."""
    click.echo(_inert(text))


def warn(messages: Iterable[str]) -> None:
    """Print each distinct warning once."""
    for message in dict.fromkeys(messages):
        click.echo(f"warning: {_inert(message)}", err=True)


def fail(message: str) -> None:
    """Print an error that does not end the command."""
    click.echo(f"error: {_inert(message)}", err=True)


def print_list(heading: str, items: Iterable[str]) -> None:
    """Print distinct items under a heading, or nothing if there are none."""
    if distinct := dict.fromkeys(items):
        say(f"\n{heading}")
        for item in distinct:
            say(textwrap.fill(item, min(_width(), 110), initial_indent="- ", subsequent_indent="  "))


def print_table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print a table. Columns of numbers align right, and a heading may hold a line break."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    body = list(rows)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for index, heading in enumerate(columns):
        numeric = all(_NUMERIC.fullmatch(row[index]) for row in body)
        table.add_column(Text(_inert(heading)), justify="right" if numeric else "left", overflow="fold")
    for row in body:
        table.add_row(*(Text(_inert(cell)) for cell in row))
    console = Console(width=_width(), color_system=None)
    with console.capture() as capture:
        console.print(table)
    for line in capture.get().splitlines():
        say(line.rstrip())


def print_json(document: Mapping[str, object]) -> None:
    """Print one JSON document, in ASCII so that it survives any console."""
    click.echo(json.dumps(document, indent=2, allow_nan=False))
