"""Where a model's systems make its need or its meters other than a reader would take them for."""

from collections.abc import Iterator, Sequence

from bem_airgap.energy.balance import Balance, MeteredEnergy
from bem_airgap.energy.simulated import variables
from bem_airgap.energy.simulated.loads import IDEAL_LOADS
from bem_airgap.energy.simulated.needs import RunNeeds
from bem_airgap.notes import Note, assumption, warning

_NOTABLE = 0.05  # of the heating need
_LEAST = 1.0  # kWh
_BEST_COP, _BEST_EFFICIENCY = 10, 2  # our own bounds, which no heat pump reaches, on electricity or on fuel
# `Zone Mechanical Ventilation Mass Flow Rate` leaves these out.
_UNREPORTED_AIR = ("EvaporativeCoolerUnit", "VentilatedSlab", "ForcedAir:UserDefined")


def on_systems(building: Balance, needs: RunNeeds, metered: Sequence[MeteredEnergy]) -> Iterator[Note]:
    if needs.lacks_outdoor_air:
        yield warning("outdoor-air-not-recorded")
    elif needs.has_real_systems:
        yield from map(assumption, ("needs-with-outdoor-air", "economisers", "fan-heat"))
        yield from (lost := list(_air_not_followed(needs)))
        yield from _against_the_coils(building, needs, is_explained=bool(lost))
    if needs.has_real_systems:
        yield from _on_meters(building, needs, metered)
    # What plenums get, the rooms that they serve give, so the sum is nil where the air could be followed.
    free = -float(needs.monthly.plenums.sum().sum())
    if not needs.lacks_outdoor_air and free > max(_NOTABLE * building.annual.heating_need, _LEAST):
        yield warning("plenum-heat-unpaid", zones=needs.plenums, heat=free)


def _air_not_followed(needs: RunNeeds) -> Iterator[Note]:
    if not needs.paths.is_known:
        yield warning("air-paths-unknown")
    present = {each.kind for each in needs.equipment.values()}
    if kinds := [kind for name in _UNREPORTED_AIR if (kind := f"ZoneHVAC:{name}").upper() in present]:
        yield warning("unit-air-not-reported", kinds=kinds)
    recovered = needs.results.monthly(variables.HEAT_RECOVERY.heating).sum()
    served = needs.paths.zones_after("HEATEXCHANGER")
    if stranded := sorted(name for name in served if not served[name] and recovered.get(name)):
        yield warning("recovery-not-followed", exchangers=stranded, heat=float(recovered[stranded].sum()))
    if loops := needs.paths.run_around_loops:
        yield warning("run-around-recovery", loops=loops)


def _against_the_coils(building: Balance, needs: RunNeeds, is_explained: bool) -> Iterator[Note]:
    need, coils = building.annual.heating_need, building.annual.coil_heating
    if coils is None or need < _LEAST:
        return
    if coils > (1 + _NOTABLE) * need:
        yield warning("coils-exceed-need", excess=coils / need - 1)
    fans = needs.results.hourly(variables.FAN_HEAT)
    if is_explained or needs.hourly is None or fans is None:
        return
    is_heating = needs.hourly.heating.sum(axis="columns") > 1e-6
    given = coils + float(fans.sum(axis="columns").reindex(is_heating.index)[is_heating].sum())
    if need - given > max(_NOTABLE * need, _LEAST):
        yield warning("need-exceeds-coils", given=given, share=given / need)


def _on_meters(building: Balance, needs: RunNeeds, metered: Sequence[MeteredEnergy]) -> Iterator[Note]:
    heating = (each for each in metered if each.end_use == "heating")
    most = sum(each.kwh * (_BEST_COP if each.fuel == "electricity" else _BEST_EFFICIENCY) for each in heating)
    fired, coils = needs.results.monthly(variables.WATER_HEATER).sum(), building.annual.coil_heating or 0
    # A tank that only stores a boiler's heat is no water heater.
    heaters = sorted(
        name
        for name, kind in needs.paths.water_heaters_for_rooms.items()
        if "HEATPUMP" in kind or fired.get(name, 0) > _NOTABLE * coils
    )
    if coils > _LEAST and (heaters or coils > most):
        yield warning("heat-not-metered", water_heaters=heaters)
    if metered and any(each.kind == IDEAL_LOADS for each in needs.equipment.values()):
        yield warning("ideal-loads-metered")
