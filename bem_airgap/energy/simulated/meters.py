"""How large a model's own plant is, what it gave and what it bought."""

from collections import Counter

import pandas as pd

from bem_airgap.energy.balance import MeteredEnergy
from bem_airgap.energy.engine.sql import Results
from bem_airgap.energy.simulated import variables

_PLANT = (
    "Fan:",
    "Pump:",
    "Coil:",
    "Boiler:",
    "Chiller",
    "HeatPump:",
    "AirConditioner:",
    "ZoneHVAC:Baseboard:",
)


def coil_heating(results: Results, has_plant: bool, unmetered: pd.DataFrame) -> "pd.Series[float] | None":
    """kWh by month, from coils, emitters and ideal loads. None if the run has plant but not its meters."""
    if has_plant and not (any(map(results.has, variables.COIL_METERS)) or metered_energy(results)):
        return None
    parts = [
        results.monthly(name).sum(axis="columns")
        for name in (*variables.COIL_METERS, variables.IDEAL_SUPPLY.heating)
    ]
    # A radiator's meter holds only what its heat does for the air in the same time step.
    given = results.monthly(variables.RADIATOR_CONVECTION) + results.monthly(variables.RADIATORS.heating)
    parts.append((given - results.monthly(variables.RADIATOR_METERED)).sum(axis="columns"))
    return sum(parts, unmetered.sum(axis="columns"))


def metered_energy(results: Results) -> tuple[MeteredEnergy, ...]:
    """Over the whole period. A fuel that was not used is left out."""
    totals: Counter[tuple[str, str]] = Counter()
    for use in variables.END_USES:
        for meter, fuel in variables.FUELS.items():
            if results.has(f"{use}:{meter}"):
                totals[use.lower(), fuel] += results.monthly(f"{use}:{meter}").sum().sum()
    return tuple(MeteredEnergy(*key, float(kwh)) for key, kwh in totals.items() if kwh)


def plant_sizes(results: Results) -> dict[tuple[str, ...], float]:
    """The flows in m³/s and the capacities in W that the run used, by class, name and quantity."""
    sizes: dict[tuple[str, ...], float] = {}
    for kind, name, described, value, unit in results.sizes.fillna("").itertuples(index=False):
        # A water coil reports the design load even where its own size is fixed.
        if kind.startswith(_PLANT) and not kind.endswith((":Water", ":Steam")) and unit in ("W", "m3/s"):
            key = kind, name, described.removeprefix("Design Size ").removeprefix("User-Specified ")
            if key not in sizes or described.startswith("User-Specified"):
                sizes[key] = value
    return sizes
