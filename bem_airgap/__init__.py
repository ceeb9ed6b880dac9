"""Airspaces, foil stacks and vacuum insulation panels for EnergyPlus."""

import importlib
from typing import TYPE_CHECKING

from bem_airgap.errors import BemAirgapError, InputError

if TYPE_CHECKING:
    from bem_airgap.api import check, convert
    from bem_airgap.physics.airspace import ExtrapolationWarning, airspace_resistance
    from bem_airgap.spec.coefficients import load_coefficients

__version__ = "0.1.0"
__all__ = [
    "BemAirgapError",
    "ExtrapolationWarning",
    "InputError",
    "airspace_resistance",
    "check",
    "convert",
    "load_coefficients",
]

# Each is imported on first use, so that `bem-airgap --help` does not wait for numpy.
_HOMES = {
    "ExtrapolationWarning": "physics.airspace",
    "airspace_resistance": "physics.airspace",
    "check": "api",
    "convert": "api",
    "load_coefficients": "spec.coefficients",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
