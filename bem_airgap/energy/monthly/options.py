"""What a user may set in place of the model's own values."""

from dataclasses import dataclass
from typing import Any, Literal

from bem_airgap.errors import InputError, option, suggest
from bem_airgap.physics.year import DateRange
from bem_airgap.units import number

# ISO 13790's classes, in kJ/(m²·K) of floor.
HEAT_CAPACITY_CLASSES = {
    "very-light": 80.0,
    "light": 110.0,
    "medium": 165.0,
    "heavy": 260.0,
    "very-heavy": 370.0,
}
SET_BACK_RULES = ("capped", "standard")
_LIMITS = {
    "heating_setpoint": (1, 45, "°C"),
    "cooling_setpoint": (1, 49, "°C"),
    "air_change": (0, 100, "air changes an hour"),
    "internal_gains": (0, 2000, "W/m²"),
    "heat_capacity": (1, 5000, "kJ/(m²·K)"),
    "window_u": (0.05, 10, "W/(m²·K)"),
    "window_g": (0, 1, ""),
    "frame_fraction": (0, 1, ""),
    "shading_factor": (0, 1, ""),
    "soil_conductivity": (0.1, 10, "W/(m·K)"),
}


@dataclass(frozen=True)
class MonthlyOptions:
    """None leaves a value to the model. Those for zones apply to every conditioned zone."""

    method: Literal["monthly", "seasonal"] = "monthly"
    heating_period: DateRange | None = None
    heating_setpoint: float | None = None  # °C
    cooling_setpoint: float | None = None  # °C
    air_change: float | None = None  # 1/h
    internal_gains: float | None = None  # W/m² of floor
    heat_capacity: float | None = None  # kJ/(m²·K) of floor
    window_u: float | None = None  # W/(m²·K)
    window_g: float | None = None
    frame_fraction: float = 0.0  # of a window's area, which lets no sun through
    shading_factor: float | None = None  # the share of the sun that reaches the windows
    soil_conductivity: float | None = None  # W/(m·K); giving it selects ISO 13370
    set_backs: Literal["capped", "standard"] = "capped"

    def __post_init__(self) -> None:
        if self.method not in ("monthly", "seasonal"):
            raise InputError(
                f'"{self.method}" is no method.{suggest(str(self.method), ["monthly", "seasonal"])}'
            )
        if self.set_backs not in SET_BACK_RULES:
            hint = suggest(str(self.set_backs), SET_BACK_RULES)
            raise InputError(f'"{self.set_backs}" is no rule for set-backs.{hint}')
        if self.method == "seasonal" and self.heating_period is None:
            raise InputError(
                "the seasonal method needs a season.", fix='Add {--heating-period}, like "15 Oct - 15 Apr".'
            )
        for name, (lowest, highest, unit) in _LIMITS.items():
            value = getattr(self, name)
            if value is not None and not lowest <= value <= highest:
                span = f"{lowest:g} to {highest:g} {unit}".strip()
                raise InputError(fix=f"{option(name)} is {value:g}. It must be from {span}.")

    @classmethod
    def from_text(
        cls,
        heating_period: str | list[int] | None = None,
        heat_capacity: str | float | None = None,
        **others: Any,
    ) -> "MonthlyOptions":
        """Options whose period, and whose class of heat capacity, are given as people type them."""
        if isinstance(heat_capacity, str):
            name = "-".join(heat_capacity.lower().replace("_", " ").split())
            if name[:1].isalpha() and name not in HEAT_CAPACITY_CLASSES:
                hint = suggest(name, HEAT_CAPACITY_CLASSES)
                raise InputError(f'"{heat_capacity[:40]}" is no class of heat capacity.{hint}')
            heat_capacity = HEAT_CAPACITY_CLASSES.get(name) or number(heat_capacity)
        if isinstance(heating_period, list):
            period: DateRange | None = DateRange.of_months(heating_period)
        else:
            period = None if heating_period is None else DateRange.parse(heating_period)
        return cls(heating_period=period, heat_capacity=heat_capacity, **others)
