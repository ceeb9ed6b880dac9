"""The folders that sit at the top of a checkout and inside the package once it is installed."""

from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).parent


def shipped(folder: Literal["examples", "idf_templates", "schemas"], *parts: str) -> Path:
    """The path of a shipped folder, or of a file in it."""
    root = _PACKAGE if (_PACKAGE / folder).is_dir() else _PACKAGE.parent
    return root.joinpath(folder, *parts)
