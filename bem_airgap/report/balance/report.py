"""All that a report on a balance says, whatever its format, and its verdict in words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from bem_airgap import __version__
from bem_airgap.energy.balance import Balance, BuildingBalance, MeteredEnergy, RunComparison
from bem_airgap.energy.indicators import Indicators, PlantFactors, indicator_assumptions, indicators
from bem_airgap.notes import Note, warning
from bem_airgap.report.wording import unit_system, word

if TYPE_CHECKING:
    from bem_airgap.physics.stack import Stack

METHOD_NAMES = {
    "simulation": "EnergyPlus simulation, in the terms of ISO 13790",
    "monthly": "ISO 13790 monthly method",
    "seasonal": "ISO 13790 seasonal method",
}
_WEATHER_HASH = "Weather SHA-256"
_CAVEATS = (
    "change-within-unexplained",
    "outdoor-air-not-recorded",
    "baseline-differs",
    "defrost-recirculates",
    "unit-air-not-reported",
    "recovery-not-followed",
    "run-around-recovery",
    "need-exceeds-coils",
    "plenum-heat-unpaid",
    "plant-resized",
    "heat-not-metered",
    "ideal-loads-metered",
)
_NOTABLE_RESIZING = 0.05
_NO_ENERGY = 0.5  # kWh; it would be printed as 0


class UValueChange(NamedTuple):
    """U-values in W/(m²·K), with surface resistances. `area` is in m²."""

    construction: str
    position: str  # "roof, 30°"
    area: float
    u_before: float
    u_after: float
    uncertainty: float | None = None  # that airspaces give `u_after`, as a fraction


class DrawnSection(NamedTuple):
    title: str
    stack: "Stack"


class PageHeading(NamedTuple):
    title: str | None = None
    project: str | None = None
    author: str | None = None


@dataclass(frozen=True)
class Report:
    """`factors` asks for the indicators. `sections`, chief ones first, are drawn in the HTML page."""

    balance: BuildingBalance
    baseline: BuildingBalance | None = None
    factors: PlantFactors | None = None
    changes: tuple[UValueChange, ...] = ()
    sections: tuple[DrawnSection, ...] = ()
    more_notes: tuple[Note, ...] = ()
    heading: PageHeading = PageHeading()  # noqa: RUF009  # immutable
    against: RunComparison | None = None
    airspace_methods: frozenset[str] = frozenset()  # of the converted layers
    has_panels: bool = False

    @property
    def notes(self) -> list[Note]:
        own, notes = self.balance.notes, [*(self.against.notes if self.against else ()), *self.more_notes]
        if self.baseline:
            said = set(map(word, own))
            own += tuple(note.within("before") for note in self.baseline.notes if word(note) not in said)
            notes[:0] = (
                *_untrusted(self.balance.building, self.baseline.building),
                *_unlike(self.balance, self.baseline),
                *_resized(self.balance, self.baseline),
            )
        if self.factors:
            notes += indicator_assumptions(self.balance.building, self.factors, self._bought(self.balance))
            if self.baseline and bool(self.baseline.metered) != bool(self.balance.metered):
                notes.append(warning("meters-in-one-run"))
        return [*(note for note in notes if note.is_warning), *own, *notes]

    def indicators_of(self, balance: BuildingBalance) -> Indicators | None:
        return indicators(balance.building, self.factors, self._bought(balance)) if self.factors else None

    def _bought(self, balance: BuildingBalance) -> Sequence[MeteredEnergy]:
        """Meters count only where both runs have them, so that before and after rest on one basis."""
        return balance.metered if all(each.metered for each in (self.baseline, self.balance) if each) else ()

    @property
    def versions(self) -> dict[str, str]:
        own = {"bem-airgap": __version__, **self.balance.versions}
        before = self.baseline.versions.items() if self.baseline else ()
        return own | {f"{name}, before": value for name, value in before if own.get(name) != value}

    @property
    def verdict(self) -> list[str]:
        """A sentence each on heating, cooling and the plant, and what a reader must know to use them."""
        caveats = {note.code: word(note._replace(scope=None)) for note in self.notes if note.code in _CAVEATS}
        return [
            self._verdict_on("heating"),
            self._verdict_on("cooling"),
            *self._on_plant(),
            *self._on_run(),
            *caveats.values(),
        ]

    @property
    def is_comparable(self) -> bool:
        return self.baseline is not None and _period(self.balance.building) == _period(self.baseline.building)

    def _verdict_on(self, use: str) -> str:
        building, units = self.balance.building, unit_system()
        after = _need(building, use)
        before = _need(self.baseline.building, use) if self.baseline else after
        if max(before, after) < _NO_ENERGY:
            return f"There is no {use} need."
        amount = f"{units.energy.labelled(after)} {_span(building)}"
        if (per_area := building.per_area(after)) is not None:
            amount += f" ({units.energy_per_area.labelled(per_area)})"
        if self.baseline is None:
            return f"The {use} need is {amount}."
        if not self.is_comparable:
            earlier = f"{units.energy.labelled(before)} {_span(self.baseline.building)}"
            return f"The {use} need is {amount}. The baseline's, {earlier}, is for another period."
        return f"The {use} need {_moves(before, after)} {amount}."

    def _on_run(self) -> Iterator[str]:
        if self.against:
            need, energy = (
                next(t for t in self.against.terms if t.name == "heating_need"),
                unit_system().energy,
            )
            amount = f"{energy.labelled(need.simulated)} {_span(self.against.simulated.building)}"
            if need.simulated < _NO_ENERGY:
                yield "The simulation has no heating need."
            else:
                share = need.monthly / need.simulated - 1
                gap = f"{abs(share) * 100:.1f} % {'more' if share > 0 else 'less'}"
                yield f"The simulated heating need is {amount}; this method gives {gap}."

    def _on_plant(self) -> Iterator[str]:
        energy, earlier = (
            unit_system().energy,
            self.baseline.metered if self.baseline and self.is_comparable else (),
        )
        parts = [
            f"use of {fuel.replace('_', ' ')} {_moves(old, new) if earlier else 'is'} {energy.labelled(new)}"
            for (use, fuel), (old, new) in metered_pairs(
                earlier or self.balance.metered, self.balance.metered
            ).items()
            if use == "heating" and max(old, new) >= _NO_ENERGY
        ]
        if parts:
            yield f"For heating, the modelled plant's {', and its '.join(parts)}."


def metered_pairs(
    before: Sequence[MeteredEnergy], after: Sequence[MeteredEnergy]
) -> dict[tuple[str, str], tuple[float, float]]:
    """kWh before and after, by end use and fuel. Empty if either has no meters."""
    old, new = ({(each.end_use, each.fuel): each.kwh for each in side} for side in (before, after))
    return {key: (old.get(key, 0.0), new.get(key, 0.0)) for key in new | old if old and new}


def _moves(before: float, after: float) -> str:
    if round(after) == round(before):
        return "stays at"
    share = f" by {abs(after / before - 1) * 100:.1f} %" if before >= _NO_ENERGY else ""
    return f"{'falls' if after < before else 'rises'}{share}, from {unit_system().energy(before)} to"


def _untrusted(after: Balance, before: Balance) -> Iterator[Note]:
    """The claim is the change in the heating need, unless the building needs hardly any heating."""
    unexplained = max(abs(each.annual.unexplained or 0) for each in (after, before))
    heating, cooling = (abs(_need(after, use) - _need(before, use)) for use in ("heating", "cooling"))
    use, change = (
        ("heating", heating)
        if heating >= _NO_ENERGY and _need(before, "heating") > cooling
        else ("cooling", cooling)
    )
    if _period(after) == _period(before) and _NO_ENERGY <= change <= unexplained:
        yield warning("change-within-unexplained", unexplained=unexplained, use=use, change=change)


def _need(balance: Balance, use: str) -> float:
    return balance.annual.heating_need if use == "heating" else balance.annual.cooling_need


def period_name(balance: Balance) -> str:
    days = balance.annual.hours / 24
    return "Year" if balance.is_whole_year else f"{days:g} day{'' if days == 1 else 's'}"


def _span(balance: Balance) -> str:
    return "a year" if balance.is_whole_year else f"in {period_name(balance)}"


def _period(balance: Balance) -> dict[int, float]:
    """The hours in each month. A whole year is one period, with or without 29 February."""
    return {} if balance.is_whole_year else {month: terms.hours for month, terms in balance.monthly.items()}


def _unlike(balance: BuildingBalance, baseline: BuildingBalance) -> Iterator[Note]:
    """What differs between the two besides the building's fabric, and so spoils the comparison."""

    def facts(each: BuildingBalance) -> dict[str, object]:
        return {
            "weather": each.versions.get(_WEATHER_HASH, each.weather) if comparable else None,
            "period": {month: terms.hours for month, terms in each.building.monthly.items()},
            "floor area": round(each.building.floor_area, 1),
            "zones": {zone.name.upper() for zone in each.zones},
            "EnergyPlus version": each.versions.get("EnergyPlus"),
        }

    # Somebody's own run names its site, and ours its weather file, so the two cannot be matched.
    comparable = (_WEATHER_HASH in balance.versions) == (_WEATHER_HASH in baseline.versions)
    ours, theirs = facts(balance), facts(baseline)
    if differing := [name for name in ours if ours[name] != theirs[name]]:
        yield warning("baseline-differs", facts=differing)
    if not comparable:
        yield warning("weather-not-on-record")


def _resized(balance: BuildingBalance, baseline: BuildingBalance) -> Iterator[Note]:
    old, new = baseline.plant_sizes, balance.plant_sizes
    changes = {key: new[key] / old[key] - 1 for key in sorted(old.keys() & new.keys()) if old[key] > 0}
    if moved := [key for key, change in changes.items() if abs(change) > _NOTABLE_RESIZING]:
        most = max(moved, key=lambda key: abs(changes[key]))
        yield warning(
            "plant-resized", count=len({key[:2] for key in moved}), name=most[1], change=changes[most]
        )
