"""Where the third-party tables and models are. Their licences keep them out of the project."""

import os
from pathlib import Path

DATA_VARIABLE = "BEM_AIRGAP_DATA"
PROJECT = Path(__file__).parent.parent


def data_folder() -> Path:
    """The folder that holds `reference/` and `models/`."""
    return Path(os.environ.get(DATA_VARIABLE) or PROJECT.parent / "shared")
