"""What the reader of a simulated balance must be told."""

from collections.abc import Collection, Iterator, Sequence

from bem_airgap.energy.balance import ELEMENTS, SEASON_THRESHOLD, Balance
from bem_airgap.energy.engine.sql import Results
from bem_airgap.energy.simulated import variables
from bem_airgap.energy.simulated.unreported import air_imbalance, openings
from bem_airgap.notes import Note, assumption, clause, warning

CLOSURE_TARGET = 0.02


def method(building: Balance, conductance: float) -> Iterator[Note]:
    yield assumption("sensible-needs")
    yield assumption("sun-through-glass")
    yield assumption("losses-as-simulated")
    if building.h_tr is not None:
        yield assumption("coefficients-from-season")
        yield assumption("steady-conductance", conductance=conductance)
    if building.peak_heating is not None:
        yield assumption("hourly-peaks")
    if building.annual.joints is not None:
        yield assumption("joints-by-share")


def season(months: str, is_given: bool) -> Note:
    if not months:
        return assumption("no-heating-season", given=is_given)
    if is_given:
        return assumption("season-given", months=months)
    return assumption("season-found", months=months, share=SEASON_THRESHOLD, can_be_fixed=False)


def zones(
    balances: Sequence[Balance], plenums: list[str], uncontrolled: list[str], has_air: bool
) -> Iterator[Note]:
    if outside := [zone.name for zone in balances if not zone.conditioned]:
        yield assumption("unconditioned-zones", zones=outside)
    if any(zone.multiplier != 1 for zone in balances):
        yield assumption("zone-multipliers")
    if plenums:
        heat = sum(zone.annual.zone_heating or 0 for zone in balances if zone.name in plenums)
        yield assumption("plenums", zones=plenums, heat=heat, followed=has_air)
    if uncontrolled:
        yield assumption("zones-with-system-air", zones=uncontrolled)


def gaps(results: Results, building: Balance, curtained: Collection[str]) -> Iterator[Note]:
    """Why a figure is missing, and what is known to be in the unexplained term."""
    if building.heating_season and building.h_tr is None:
        yield assumption("season-too-mild")
    if building.peak_heating is None:
        yield assumption("no-hourly-loads")
    if not any(map(results.has, variables.SET_POINTS)):
        yield assumption("no-set-points", variable=variables.SET_POINTS.heating)
    windows = results.surfaces[results.surfaces["ClassName"] == "Window"]
    if open_zones := sorted(set(openings(results)["Zone"])):
        yield assumption(
            "openings-not-followed" if air_imbalance(results) is None else "openings", zones=open_zones
        )
    if curtained and air_imbalance(results) is not None:
        yield assumption("behind-movable-insulation", surfaces=sorted(curtained))
    absorbed = (variables.ABSORBED_GAINS, variables.PANES_ALL_LIGHT, variables.PANES_SUNLIGHT)
    if len(windows) and (missing := [name for name in absorbed if not results.has(name)]):
        yield assumption("panes-not-reported", variables=missing)


def warnings(
    results: Results, building: Balance, is_conditioned: bool, spoiling: Sequence[Note]
) -> Iterator[Note]:
    if not is_conditioned:
        yield warning("free-running")
    if not building.is_whole_year:
        yield warning("part-of-year", days=building.annual.hours / 24)
    if results.days_left_out:
        yield warning("months-repeat", periods=results.environments, days=results.days_left_out)
    if is_conditioned and (share := abs(unexplained_share(building))) > CLOSURE_TARGET:
        of_air, left = air_imbalance(results), building.annual.unexplained or 0
        if not spoiling and of_air is not None and of_air.sum().sum() / left > 0.25:
            spoiling = [clause("steps-too-long")]
        yield warning("unexplained-heat", share=share, causes=list(spoiling))


def unexplained_share(building: Balance) -> float:
    """Of the losses. Where some paths gain heat, as in a hot climate, each counts by its size."""
    annual = building.annual
    flows = sum(abs(getattr(annual, name)) for name in (*ELEMENTS, "ventilation"))
    return (annual.unexplained or 0) / flows if flows else 0.0
