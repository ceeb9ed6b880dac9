"""Indicators from the course text Thermal Insulation, chapter 2: plant size, demand class, fuel and CO₂."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bem_airgap.energy.balance import Balance, MeteredEnergy
from bem_airgap.errors import InputError, option
from bem_airgap.notes import Note, assumption, warning

WATTS_PER_TON = 3516.85  # 12,000 Btu/h; the course text rounds it to 3,500
# The course text gives no range for its formulas. Ours: twice the demand at which its highest class starts.
RULE_OF_THUMB_LIMIT = 500
_LIMITS = {"heating_efficiency": (0.1, 15), "cooling_efficiency": (0.1, 15), "fuel_energy": (0.01, 1e5)}
_LIMITS |= {"heating_co2": (0, 3), "cooling_co2": (0, 3), "electricity_co2": (0, 3)}


@dataclass(frozen=True)
class PlantFactors:
    """The user's own figures. None: not given."""

    heating_efficiency: float | None = None  # need over energy bought; a heat pump's seasonal COP
    cooling_efficiency: float | None = None
    fuel_energy: float | None = None  # kWh in a litre, m³ or kg of the heating fuel
    heating_co2: float | None = None  # kg per kWh bought
    cooling_co2: float | None = None
    rules_of_thumb: bool = False
    electricity_co2: float | None = None  # for what the meters show as electricity

    def __post_init__(self) -> None:
        for name, (lowest, highest) in _LIMITS.items():
            if (value := getattr(self, name)) is not None and not lowest <= value <= highest:
                raise InputError(
                    fix=f"{option(name)} is {value:g}, outside {lowest:g} to {highest:g}. Check its unit."
                )


@dataclass(frozen=True)
class Indicators:
    """None marks what the balance or the factors do not give.

    Attributes:
        heating_fuel: in the unit of `fuel_energy`.
    """

    cooling_plant_tons: float | None
    demand_kwh: float
    demand_kwh_m2: float | None
    demand_class: str | None
    heating_fuel: float | None
    co2_kg: float | None
    rule_of_thumb_oil_l_m2: float | None
    rule_of_thumb_co2_kg_m2: float | None


def indicators(balance: Balance, factors: PlantFactors, metered: Sequence[MeteredEnergy] = ()) -> Indicators:
    """The plant size, demand, fuel and CO₂ that follow from a balance.

        demand = Q_H/η_H + Q_C/η_C in kWh,  tons = peak cooling/3516.85 W
        oil = 1.5·exp(E/120) in litres/m²,  CO₂ = 3.5·exp(E/120) in kg/m², with E the demand in kWh/m² a year

    The last two are the course text's rules of thumb. It gives them no range, and ours ends at E = 500.

    Example:
        The course text's example 3 has 7148 kWh on 50 m², and finds 5 litres and 12 kg for each m²:

        >>> from bem_airgap.energy.balance import Terms
        >>> house = Balance("house", 50, {}, None, Terms(8760, cooling_need=7148), None, None)
        >>> found = indicators(house, PlantFactors(rules_of_thumb=True))
        >>> round(found.rule_of_thumb_oil_l_m2), round(found.rule_of_thumb_co2_kg_m2)
        (5, 12)
    """
    heating = balance.annual.heating_need / (factors.heating_efficiency or 1)
    cooling = balance.annual.cooling_need / (factors.cooling_efficiency or 1)
    per_area = balance.per_area(heating + cooling)
    yearly = per_area if balance.is_whole_year else None
    for_heating = _bought("heating", factors, metered) or {"": heating}
    uses = (
        (for_heating, factors.heating_co2),
        (_bought("cooling", factors, metered) or {"": cooling}, factors.cooling_co2),
    )
    own = {"electricity": factors.electricity_co2} if factors.electricity_co2 is not None else {}
    parts = ((energy, own.get(fuel, factor)) for bought, factor in uses for fuel, energy in bought.items())
    emissions = [energy * factor for energy, factor in parts if factor is not None]
    growth = None
    if factors.rules_of_thumb and yearly is not None and yearly <= RULE_OF_THUMB_LIMIT:
        growth = math.exp(yearly / 120)
    return Indicators(
        cooling_plant_tons=None if balance.peak_cooling is None else balance.peak_cooling / WATTS_PER_TON,
        demand_kwh=heating + cooling,
        demand_kwh_m2=per_area,
        demand_class=None if yearly is None else demand_class(yearly),
        heating_fuel=for_heating[_heating_fuel(for_heating)] / factors.fuel_energy
        if factors.fuel_energy
        else None,
        co2_kg=sum(emissions) if emissions else None,
        rule_of_thumb_oil_l_m2=None if growth is None else 1.5 * growth,
        rule_of_thumb_co2_kg_m2=None if growth is None else 3.5 * growth,
    )


def _bought(use: str, factors: PlantFactors, metered: Sequence[MeteredEnergy]) -> dict[str, float]:
    """kWh by fuel, from the meters. Empty if the user gives an efficiency in their place."""
    is_given = getattr(factors, f"{use}_efficiency") is not None
    return {each.fuel: each.kwh for each in metered if each.end_use == use and not is_given}


def _heating_fuel(bought: dict[str, float]) -> str:
    return max(bought, key=lambda fuel: (fuel != "electricity", bought[fuel]))


def demand_class(demand: float) -> str:
    """The course text's class of a yearly demand in kWh/m².

        low below 50, medium from 100 to 200, high above 250

    The course text leaves 50 to 100 and 200 to 250 unnamed, so the names of those two classes are ours.

    Example:
        >>> demand_class(143)  # the house of the course text's example 3
        'medium'
    """
    if demand < 50:
        return "low"
    if demand < 100:
        return "between low and medium"
    if demand <= 200:
        return "medium"
    return "between medium and high" if demand <= 250 else "high"


def indicator_assumptions(
    balance: Balance, factors: PlantFactors, metered: Sequence[MeteredEnergy] = ()
) -> Iterator[Note]:
    """Every factor and default behind the indicators."""
    yield assumption("demand", heating=factors.heating_efficiency, cooling=factors.cooling_efficiency)
    yield assumption("demand-classes")
    if not balance.is_whole_year:
        yield assumption("no-demand-class")
    if balance.peak_cooling is not None:
        yield assumption("cooling-plant")
    for use in ("heating", "cooling"):
        if bought := _bought(use, factors, metered):
            yield assumption(
                "bought-from-meters",
                use=use,
                fuel=_heating_fuel(bought) if use == "heating" and factors.fuel_energy else None,
            )
    bought = _bought("heating", factors, metered)
    if (
        factors.heating_co2 is not None
        and factors.electricity_co2 is None
        and len(bought) > 1
        and "electricity" in bought
    ):
        yield warning("one-factor-for-fuels", fuels=[fuel.replace("_", " ") for fuel in bought])
    if factors.electricity_co2 is not None:
        yield assumption("co2-factor", use="electricity", factor=factors.electricity_co2)
    if factors.fuel_energy:
        yield assumption("fuel-energy", energy=factors.fuel_energy)
    if {factors.heating_co2, factors.cooling_co2, factors.electricity_co2} != {None}:
        covered = set() if factors.electricity_co2 is None else {"electricity"}
        for use, factor in (("heating", factors.heating_co2), ("cooling", factors.cooling_co2)):
            fuels = set(_bought(use, factors, metered))
            if fuels and fuels <= covered:
                continue
            if factor is not None:
                yield assumption("co2-factor", use=use, factor=factor)
            else:
                yield assumption("no-co2-factor", use=use, other_fuels=bool(fuels & covered))
    if factors.rules_of_thumb:
        yield assumption("rules-of-thumb", limit=RULE_OF_THUMB_LIMIT)
