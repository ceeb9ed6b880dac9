"""The numbers of a spec, each with the limits outside which it is surely a slip."""

from collections.abc import Callable
from typing import NamedTuple

from bem_airgap import units
from bem_airgap.datafile import Entry
from bem_airgap.errors import InputError

LONGEST_BARE = 6  # m: beyond any framing, and below the inches and feet in which it is sold


class Quantity(NamedTuple):
    """`slips` are the factors by which users get it wrong, such as 0.001 for milliwatts."""

    low: float
    high: float
    unit: str
    of: str = ""
    parser: Callable[[str | float], float] = units.number
    slips: tuple[float, ...] = ()
    usual_unit: str = ""  # in which a bare length above `LONGEST_BARE` is likelier than in metres

    def __call__(self, entry: Entry) -> float:
        value = entry.parse(self.parser)
        if self.usual_unit and LONGEST_BARE < value <= 100 and not units.unit_of(entry.value):
            raise entry.error(
                f'{entry.label} is {value:g}, and a bare number is in metres. Write "{value:g} '
                f'{self.usual_unit}" or "{value:g} m".'
            )
        if self.low <= value <= self.high:
            return value
        side, limit = ("below", self.low) if value < self.low else ("above", self.high)
        unit = f" {self.unit}".rstrip()
        likely = self._likely(value, entry.value)
        raise InputError(
            f"{entry.label} is {value:g}{unit}, {side} the limit of {limit:g}{unit}"
            f"{self.of and ' for ' + self.of}.{likely and f' Did you mean {likely}?'}",
            entry.where,
            fix="" if likely else "Check the value and its unit.",
        )

    def get(self, parent: Entry, key: str, default: float) -> float:
        return self(parent[key]) if key in parent else default

    def optional(self, parent: Entry, key: str) -> float | None:
        return self(parent[key]) if key in parent else None

    def _likely(self, value: float, typed: str | float) -> str:
        """What was probably meant, if anything."""
        in_metres = self.parser is units.length and units.unit_of(typed) in ("", "m")
        # Under a metre, a length that may be decimetres long is more likely too long than in millimetres.
        if in_metres and value < 1 and self.high >= 0.1:
            return ""
        if in_metres and value > self.high and self.low <= value / 1000 <= self.high:
            return f'"{value:g} mm"'
        for factor in self.slips:
            if self.low <= value * factor <= self.high:
                return f"{value * factor:g}"
        return ""


def _length(low: float, high: float, of: str) -> Quantity:
    return Quantity(low, high, "m", of, units.length)


AIRSPACE_THICKNESS = _length(0.0005, 0.3, "an airspace")
VOID_DEPTH = _length(0.0005, 3, "a void that is no zone")
CAVITY_SIDE = _length(0.002, 30, "a cavity")
SOLID_THICKNESS = _length(1e-6, 2, "a solid")
RIB_WIDTH = _length(0.0001, 0.5, "a rib")
SHEET_THICKNESS = _length(0.0001, 0.012, "the sheet of a profile")
FLANGE = _length(0.003, 0.3, "a flange")
RIB_SPACING = _length(0.003, 30, "the spacing of ribs")._replace(usual_unit="in")
TRACK_DISTANCE = _length(0.3, 30, "the height between tracks")._replace(usual_unit="ft")
JUNCTION_LENGTH = _length(0.01, 1e6, "junctions")
PANEL_THICKNESS = _length(0.002, 0.2, "a vacuum panel")
PANEL_SIDE = _length(0.05, 5, "a vacuum panel")
JOINT_WIDTH = _length(0, 0.3, "a joint")
BARRIER_THICKNESS = _length(1e-9, 0.002, "a barrier film")

CONDUCTIVITY = Quantity(0.001, 500, "W/(m·K)", parser=units.conductivity)
PANEL_CONDUCTIVITY = Quantity(
    0.001, 0.03, "W/(m·K)", "a vacuum panel", units.conductivity, slips=(0.001, 0.1)
)
DENSITY = Quantity(1, 23_000, "kg/m³", slips=(1000,))
SPECIFIC_HEAT = Quantity(100, 10_000, "J/(kg·K)", slips=(1000,))
VAPOUR_FACTOR = Quantity(1, 1e12, "")
SD = _length(0, 1e7, "a vapour resistance")
HUMIDITY = Quantity(0.02, 1, "", "a relative humidity", units.share, slips=(0.01,))
LATENT_HEAT = Quantity(1000, 1e6, "J/kg", slips=(1000,))
OPENINGS = Quantity(0, 1e6, "mm²")
PSI = Quantity(0, 1, "W/(m·K)", parser=units.conductivity, slips=(0.001,))
CHI = Quantity(0, 1, "W/K", parser=units.conductance, slips=(0.001,))
JUNCTION_PSI = Quantity(-1, 5, "W/(m·K)", parser=units.conductivity, slips=(0.001,))
JUNCTION_CHI = Quantity(0, 10, "W/K", parser=units.conductance, slips=(0.001,))
COUNT = Quantity(0, 1e7, "")
FIXINGS = Quantity(0, 100, "per m²")
YEARS = Quantity(0, 200, "years")
PRESSURE_RISE = Quantity(0, 100, "mbar a year")
HALF_PRESSURE = Quantity(0.1, 10_000, "mbar")
CONDUCTIVITY_RISE = Quantity(0, 0.002, "W/(m·K) a year", slips=(0.001,))
FRAMING_SHARE = Quantity(0.0001, 0.9, "", "a framing share", units.share, slips=(0.01,))
SHARE = Quantity(0, 1, "", parser=units.share, slips=(0.01,))

TEMPERATURE = Quantity(-80, 100, "°C", parser=units.temperature)
TILT = Quantity(0, 180, "degrees")
SURFACE_RESISTANCE = Quantity(0, 2, "m²K/W", "a surface resistance", units.resistance)
U_VALUE = Quantity(0.001, 20, "W/(m²·K)", parser=units.u_value)
RESISTANCE = Quantity(0, 100, "m²K/W", parser=units.resistance)
DECLARED_RESISTANCE = RESISTANCE._replace(low=1e-6)
