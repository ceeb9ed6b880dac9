"""Saving matplotlib figures. They are made with `Figure()`, never pyplot, so no screen is needed."""

import io
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from bem_airgap.errors import InputError, Location
from bem_airgap.files import write_atomically

_FORMATS = ("png", "svg", "pdf")


def literal(text: str) -> str:
    """A user's text, escaped so that matplotlib does not read it as mathematics."""
    return text.replace("$", r"\$")


def figure_format(path: Path) -> str:
    """The picture format that a file's name asks for. Call it before any long calculation."""
    suffix = path.suffix.lower().removeprefix(".")
    if suffix not in _FORMATS:
        raise InputError("a picture's name must end in .png, .svg or .pdf.", Location(str(path)))
    return suffix


def render(figure: Figure, picture_format: str) -> bytes:
    """The figure as the bytes of a file."""
    buffer = io.BytesIO()
    undated = {"Date": None} if picture_format == "svg" else None
    with matplotlib.rc_context({"svg.hashsalt": "bem-airgap"}):
        figure.savefig(buffer, format=picture_format, dpi=130, metadata=undated)
    return buffer.getvalue()


def save(figure: Figure, path: Path) -> None:
    """Write the figure in the format that the name asks for."""
    write_atomically(path, render(figure, figure_format(path)))
