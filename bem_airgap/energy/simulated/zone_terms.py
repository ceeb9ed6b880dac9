"""The terms of each zone's balance, drawn round its air and the inside faces of its surfaces."""

from collections.abc import Collection, Mapping

import pandas as pd

from bem_airgap.conversion.tags import FAR_SIDE, added_heat
from bem_airgap.energy.balance import ELEMENTS, Terms
from bem_airgap.energy.engine.sql import Results
from bem_airgap.energy.simulated import variables
from bem_airgap.energy.simulated.loads import Loads
from bem_airgap.energy.simulated.unreported import assign_unreported
from bem_airgap.model.elements import Element

_ELEMENT_OF_CLASS = {"Wall": "walls", "Roof": "roofs", "Floor": "floors"}
_HEAT_IN = ("heating_need", "internal_gains", "solar_gains")
_HEAT_OUT = ("cooling_need", *ELEMENTS, "ventilation", "other_zones", "stored")


def zone_terms(
    results: Results,
    loads: Loads,
    conditioned: set[str],
    joint_shares: Mapping[str, float],
    curtained: Collection[str],
) -> dict[str, dict[int, Terms]]:
    """By zone and month. `joint_shares` is the joints' share of U, by construction name in upper case."""
    multipliers = results.multipliers

    def of_zones(variable: str) -> pd.DataFrame:
        return results.monthly(variable).reindex(columns=multipliers.index).fillna(0.0) * multipliers

    surfaces = _classified(results, conditioned)
    terms = _surface_terms(results, loads, surfaces, joint_shares)
    terms["heating_need"], terms["cooling_need"] = loads.heating, loads.cooling
    terms["ventilation"] = (
        loads.outdoor_air - of_zones(variables.OUTDOOR_AIR) - of_zones(variables.INTERZONE_AIR)
    )
    terms["other_zones"] += loads.plenums
    terms["stored"] += of_zones(variables.AIR_STORAGE)
    terms["internal_gains"] = _total([loads.gains, *map(of_zones, variables.INTERNAL_GAINS)])
    terms["internal_gains"] -= terms.pop("heat_as_equipment")
    terms["zone_heating"] = loads.zone_heating
    terms["unexplained"] = _total([terms[name] for name in _HEAT_IN]) - _total(
        [terms[name] for name in _HEAT_OUT]
    )
    assign_unreported(results, terms, surfaces, conditioned, curtained)
    by_zone = {name: frame.fillna(0.0).to_dict() for name, frame in terms.items()}
    return {
        zone: {
            month: Terms(hours, **{name: float(values[zone][month]) for name, values in by_zone.items()})
            for month, hours in zip(results.hours.index.tolist(), results.hours.tolist(), strict=True)
        }
        for zone in multipliers.index
    }


def outdoor_conductance(results: Results, conditioned: set[str]) -> float:
    """ΣU·A in W/K from the conditioned zones to outdoors, with ISO 6946's surface resistances."""
    surfaces = _classified(results, conditioned)
    outer = surfaces[surfaces["Zone"].isin(conditioned) & (surfaces["ExtBoundCond"] == 0)]
    # EnergyPlus gives a window's U with its surface resistances, and any other without.
    rows = zip(outer["Tilt"], outer["Uvalue"], outer["TypeIsWindow"], strict=True)
    u_values = [u if glazed == 1 or not u else Element(tilt).u_value(1 / u) for tilt, u, glazed in rows]
    return float((outer["Area"] * u_values * outer["Zone"].map(results.multipliers)).sum())


def _total(frames: list[pd.DataFrame]) -> pd.DataFrame:
    return sum(frames[1:], frames[0])


def _surface_terms(
    results: Results, loads: Loads, surfaces: pd.DataFrame, joint_shares: Mapping[str, float]
) -> dict[str, pd.DataFrame]:
    multipliers = results.multipliers
    copies = surfaces["Zone"].map(multipliers)

    def of_surfaces(variable: str) -> pd.DataFrame:
        single = results.monthly(variable).reindex(columns=surfaces.index).fillna(0.0)
        return single * copies

    def by_zone(frame: pd.DataFrame) -> pd.DataFrame:
        return frame.T.groupby(surfaces["Zone"]).sum().T.reindex(columns=multipliers.index, fill_value=0.0)

    sun = of_surfaces(variables.WINDOW_SOLAR)
    lost = sun - of_surfaces(variables.WINDOW_NET) - of_surfaces(variables.CONDUCTION)
    added = _added_heat(results, surfaces) * copies
    lost -= added
    # A window's net gain omits the radiation that its panes absorb from the room.
    from_room = of_surfaces(variables.ABSORBED_GAINS)
    light = of_surfaces(variables.PANES_ALL_LIGHT) - of_surfaces(variables.PANES_SUNLIGHT)
    known = results.keys(variables.PANES_ALL_LIGHT) & results.keys(variables.PANES_SUNLIGHT)
    from_room += light * surfaces.index.isin(known)
    lost += from_room * surfaces.index.isin(results.keys(variables.WINDOW_NET))
    # Of the heat put into a slab, what does not come out of its inside face is lost through its back.
    active_area = surfaces["Area"] * surfaces.index.isin(results.monthly(variables.EMBEDDED_SOURCE).columns)
    share = (active_area / active_area.groupby(surfaces["Zone"]).transform("sum")).fillna(0.0)
    lost += loads.embedded[surfaces["Zone"]].set_axis(surfaces.index, axis="columns") * share
    terms = {
        term: by_zone(lost * (surfaces["Term"] == term)) for term in (*ELEMENTS, "other_zones", "stored")
    }
    if joint_shares:
        shares = surfaces["Construction"].str.upper().map(joint_shares).fillna(0.0)
        terms["joints"] = by_zone(lost * shares * surfaces["Term"].isin(ELEMENTS))
    # A side that EnergyPlus makes up takes no heat, so its zone gets that from an OtherEquipment.
    as_equipment = added * surfaces.index.str.startswith(FAR_SIDE)
    return terms | {"solar_gains": by_zone(sun), "heat_as_equipment": by_zone(as_equipment)}


def _added_heat(results: Results, surfaces: pd.DataFrame) -> pd.DataFrame:
    """kWh by month and surface that `--dynamic` added at the inside face, in place of conduction."""
    schedules = [added_heat(name).upper() for name in surfaces.index]
    means = results.monthly(variables.ADDED_HEAT).rename(columns=str.upper)
    fluxes = means.loc[:, ~means.columns.duplicated()].reindex(columns=schedules).fillna(0.0)
    watts = fluxes.set_axis(surfaces.index, axis="columns") * surfaces["Area"]
    return watts.mul(results.hours / 1000, axis="index")


def _classified(results: Results, conditioned: set[str]) -> pd.DataFrame:
    """The surfaces by name, with their zone and the term that their heat flow belongs to."""
    surfaces = results.surfaces
    zone = surfaces["ZoneIndex"].map(results.zones["ZoneName"])
    # A positive boundary condition is the surface behind, and an adiabatic surface is behind itself.
    behind = surfaces["ExtBoundCond"].map(zone)
    term = surfaces["BaseSurfaceIndex"].map(surfaces["ClassName"]).map(_ELEMENT_OF_CLASS).fillna("walls")
    term = term.mask(surfaces["ClassName"].str.contains("Window|Glass|Tubular"), "windows")
    term = term.mask(zone.isin(conditioned) & behind.isin(conditioned), "other_zones")
    term = term.mask((behind == zone) | (surfaces["ClassName"] == "Internal Mass"), "stored")
    return surfaces.assign(Zone=zone, Term=term).set_index("SurfaceName")
