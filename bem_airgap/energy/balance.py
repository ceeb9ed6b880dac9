"""An energy balance in the terms of ISO 13790, whether simulated or found by the monthly method.

Energies are in kWh. Losses count positive outwards and gains positive inwards.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Literal

from bem_airgap.notes import Note
from bem_airgap.physics.year import HOURS, MONTH_LABELS, month_spans

ELEMENTS = ("walls", "roofs", "floors", "windows")
SEASON_THRESHOLD = 0.1  # our rule: a month is in the heating season from this share of the highest daily need
_NO_HEATING = 1e-7  # kW; below it, a need is rounding noise


@dataclass(frozen=True)
class Terms:
    """The balance of one period. None marks a term that the method does not know."""

    hours: float
    heating_need: float = 0.0  # Q_H,nd
    cooling_need: float = 0.0  # Q_C,nd
    zone_heating: float | None = None  # delivered to the zones
    coil_heating: float | None = None  # given by coils and emitters; known for the building only
    walls: float = 0.0  # with opaque doors
    roofs: float = 0.0  # with ceilings under unconditioned zones
    floors: float = 0.0
    windows: float = 0.0
    joints: float | None = None  # the part of walls, roofs and floors that passes through joints
    ventilation: float = 0.0  # Q_ve
    internal_gains: float = 0.0  # Q_int
    solar_gains: float = 0.0  # Q_sol
    other_zones: float | None = None  # lost to other conditioned zones
    stored: float | None = None  # taken up by the air, the internal mass and adiabatic surfaces
    unexplained: float | None = None  # heat in less heat out
    used_gains: float | None = None  # η·Q_gn, where the method gives η itself
    set_back_saving: float | None = None  # what set-backs take off Q_ht − η·Q_gn

    @property
    def transmission(self) -> float:
        """Q_tr."""
        return self.walls + self.roofs + self.floors + self.windows

    @property
    def losses(self) -> float:
        """Q_ht."""
        return self.transmission + self.ventilation

    @property
    def gains(self) -> float:
        """Q_gn."""
        return self.internal_gains + self.solar_gains

    @property
    def gain_ratio(self) -> float | None:
        """γ. It has no meaning in a period with no net loss, or whose gains are negative."""
        return self.gains / self.losses if self.losses > 0 and self.gains >= 0 else None

    @property
    def floats(self) -> bool:
        """Whether the monthly method finds no loss, because the surroundings are above the set point."""
        return self.used_gains is not None and self.losses <= 0

    @property
    def utilisation(self) -> float | None:
        """η, the share of the gains that takes the place of heating."""
        if self.gains <= 0 or self.losses <= 0:
            return None
        if self.used_gains is None:
            return (self.losses - self.heating_need) / self.gains
        # Zones that radiate more to the sky than they gain can take a sum past either end.
        return min(max(self.used_gains / self.gains, 0), 1)

    def scaled(self, factor: float) -> "Terms":
        """Every energy times a factor, such as a zone's multiplier."""
        known = {name: value for name in _ENERGIES if (value := getattr(self, name)) is not None}
        return replace(self, **{name: value * factor for name, value in known.items()})


_ENERGIES = tuple(term.name for term in fields(Terms) if term.name != "hours")


def over_zones(parts: Iterable[Terms]) -> Terms:
    """The sum of one period's terms over one or more zones."""
    listed = list(parts)
    return _sum(listed, listed[0].hours)


def over_time(parts: Iterable[Terms]) -> Terms:
    """The sum of one zone's terms over consecutive periods."""
    listed = list(parts)
    return _sum(listed, sum(part.hours for part in listed))


def _sum(parts: list[Terms], hours: float) -> Terms:
    known = {name: [v for part in parts if (v := getattr(part, name)) is not None] for name in _ENERGIES}
    return Terms(hours, **{name: sum(values) for name, values in known.items() if values})


@dataclass(frozen=True)
class Balance:
    """One zone, with all the copies that its multiplier stands for, or the whole building."""

    name: str
    floor_area: float  # m²
    monthly: Mapping[int, Terms]  # by month, 1 to 12; a part year leaves some out
    heating_season: Terms | None
    annual: Terms  # all of the period that was calculated
    h_tr: float | None  # W/K
    h_ve: float | None  # W/K
    peak_heating: float | None = None  # W
    peak_cooling: float | None = None  # W
    time_constant: float | None = None  # h
    multiplier: float = 1.0
    conditioned: bool = True  # if not, it is left out of the building's balance

    @property
    def is_whole_year(self) -> bool:
        return self.annual.hours >= HOURS - 0.5

    def per_area(self, energy: float) -> float | None:
        return energy / self.floor_area if self.floor_area > 0 else None


@dataclass(frozen=True)
class ResistanceHistory:
    """The resistance of an airspace that changed during a simulation, in m²K/W."""

    label: str
    minimum: float
    mean: float
    maximum: float
    daily: tuple[tuple[int, float, float, float], ...]  # day of the year, minimum, mean, maximum


@dataclass(frozen=True)
class MeteredEnergy:
    """What the model's own plant bought over the whole period.

    Attributes:
        end_use: heating, cooling or fans.
        fuel: like electricity, natural_gas or district_heating.
    """

    end_use: str
    fuel: str
    kwh: float


@dataclass(frozen=True)
class BuildingBalance:
    """A building's balance, and what a reader needs to trace it."""

    method: Literal["simulation", "monthly", "seasonal"]
    model: str
    weather: str
    building: Balance
    zones: tuple[Balance, ...]
    heating_period: str  # in words: "Oct to Apr", "15 Oct to 15 Apr"; empty if there is none
    notes: tuple[Note, ...] = ()
    versions: Mapping[str, str] = field(default_factory=dict)  # of programs besides bem-airgap, and files
    airspaces: tuple[ResistanceHistory, ...] = ()
    metered: tuple[MeteredEnergy, ...] = ()
    plant_sizes: Mapping[tuple[str, ...], float] = field(default_factory=dict)  # flows and capacities
    lacks_outdoor_air: bool = False  # that its systems may bring


@dataclass(frozen=True)
class ComparedTerm:
    """A figure by the monthly method and from a run, over the run's whole period and in the heating season.

    Attributes:
        name: internal_gains, outdoor_air or window_sun for an input, and else a term like heating_need.
        unit: kWh, or m³/h as a mean.
        heating_need_change_kwh: how the method's heating need would change with the run's value of an input.
    """

    name: str
    unit: str
    monthly: float
    simulated: float
    season_monthly: float | None
    season_simulated: float | None
    heating_need_change_kwh: float | None


@dataclass(frozen=True)
class RunComparison:
    """The monthly method beside a simulation."""

    run: str
    simulated: BuildingBalance
    inputs: tuple[ComparedTerm, ...]
    terms: tuple[ComparedTerm, ...]
    notes: tuple[Note, ...]


def heating_season(monthly: Mapping[int, Terms]) -> set[int]:
    """The months that our rule finds from the heating need."""
    rates = {month: terms.heating_need / terms.hours for month, terms in monthly.items()}
    least = max(SEASON_THRESHOLD * max(rates.values()), _NO_HEATING)
    return {month for month, rate in rates.items() if rate >= least}


def name_months(months: Iterable[int]) -> str:
    """Months as spans that may run over the new year: "Oct to Apr", "Jan, Jul to Aug"."""
    spans = (" to ".join(dict.fromkeys(MONTH_LABELS[m - 1] for m in span)) for span in month_spans(months))
    return ", ".join(spans)
