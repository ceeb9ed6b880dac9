"""The errors that users see, and the wording they share."""

from collections.abc import Iterable
from typing import NamedTuple


class Location(NamedTuple):
    """A place in a user's file. Lines count from 1."""

    file: str
    line: int | None = None

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}:{self.line}"


class BemAirgapError(Exception):
    """Base of every error that bem-airgap raises on purpose. The message gives the cause and the fix."""

    exit_status = 2

    def __init__(self, message: str, where: Location | None = None) -> None:
        super().__init__(message, where)
        self.message = message
        self.where = where

    def __str__(self) -> str:
        return self.message if self.where is None else f"{self.where}: {self.message}"


class InputError(BemAirgapError, ValueError):
    """A file, an option or an argument cannot be used as it is."""


class ConvergenceError(BemAirgapError):
    """A solver found no answer to the stated accuracy."""


class EngineError(BemAirgapError):
    """EnergyPlus failed or ran out of time."""

    exit_status = 3


def missing_extra(what: str, extra: str) -> InputError:
    """The error for a feature whose optional dependency is not installed."""
    return InputError(
        f'{what} needs the "{extra}" extra. In the folder that you installed bem-airgap from, '
        f'run: python -m pip install ".[{extra}]"'
    )


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the known names nearest to a wrong one."""
    import difflib

    spellings = {candidate.casefold(): candidate for candidate in known}
    wanted = name.casefold().strip("*")
    nearest = difflib.get_close_matches(wanted, spellings, n=3, cutoff=0.6)
    nearest = nearest or [candidate for candidate in spellings if wanted and wanted in candidate][:3]
    if nearest:
        return " Did you mean " + " or ".join(f'"{spellings[key]}"' for key in nearest) + "?"
    if 0 < len(spellings) <= 16:
        return " Choose from " + ", ".join(f'"{known_name}"' for known_name in spellings.values()) + "."
    nearest = difflib.get_close_matches(wanted, spellings, n=3, cutoff=0)
    return " The nearest are " + ", ".join(f'"{spellings[key]}"' for key in nearest) + "." if nearest else ""
