"""A zone as the quasi-steady method sees it."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from bem_airgap.model.setpoints import SetPoints
from bem_airgap.model.sizes import Size
from bem_airgap.model.year import Array
from bem_airgap.model.zones import Zone


class Path(NamedTuple):
    """A way out for heat, in W/K, to a monthly temperature."""

    element: str  # one of balance.ELEMENTS
    conductance: float
    outside: Array
    joint_share: float = 0.0


class Partition(NamedTuple):
    """A surface with another zone behind it."""

    element: str
    conductance: float
    behind: str
    area: float
    joint_share: float = 0.0


def _months() -> Array:
    return np.zeros(12)


@dataclass
class Room:
    """One copy of a zone. Arrays hold monthly means: gains in W and ventilation in W/K."""

    zone: Zone
    size: Size
    setpoints: SetPoints | None = None  # None: it is not conditioned
    paths: list[Path] = field(default_factory=list)
    partitions: list[Partition] = field(default_factory=list)
    heat_capacity: float = 0.0  # J/K
    solar_gains: Array = field(default_factory=_months)
    internal_gains: Array = field(default_factory=_months)
    heating_ventilation: Array = field(default_factory=_months)
    cooling_ventilation: Array = field(default_factory=_months)

    @property
    def transmission(self) -> float:
        """H_tr."""
        return sum(path.conductance for path in self.paths)
