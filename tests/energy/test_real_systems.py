"""The need and Q_ve of real systems, against ideal loads, the coils' meters and hand calculations."""

import shutil
import sqlite3
from contextlib import closing

import pytest

import bem_airgap
from bem_airgap.model.idf.document import Edits, NewObject
from bem_airgap.model.idf.reading import parse_model, read_model
from tests.simulated import swapped, total_kwh, without
from tests.support import CASES
from validation.systems import TARGET, reconcile

pytestmark = pytest.mark.usefixtures("energyplus_folder")

PTAC = (CASES / "outdoor-air/ptac.idf").read_text()
IDEAL = (CASES / "outdoor-air/ideal.idf").read_text()
SHELL = without(PTAC, "HVACTemplate:Zone:PTAC")
JANUARY = swapped(swapped(SHELL, "12, 31", "1, 31"), "Control, Yes, No,", "Control, Yes, Yes,")
FRESH = {"outdoor_air_method": "Flow/Zone", "outdoor_air_flow_rate_per_zone": 0.05}
ROOM = {"zone_name": "Room", "template_thermostat_name": "T"}
TRIPLED = "ZoneList, Rooms, Room, Attic; ZoneGroup, Three, Rooms, 3;"
# A ventilation unit that recovers 70 %, with fans that give no heat, and a baseboard or ideal loads.
RECOVERY = """
ZoneControl:Thermostat, TS, Room, Dual, ThermostatSetpoint:DualSetpoint, SP;
ThermostatSetpoint:DualSetpoint, SP, Heat, Cool;
OutdoorAir:Node, Outside;
ZoneHVAC:EnergyRecoveryVentilator, Unit, On, Core, 0.05, 0.05, Supply Fan, Extract Fan;
HeatExchanger:AirToAir:SensibleAndLatent, Core, On, 0.05, 0.7, 0, 0.7, 0, Outside, Warmed, Extract, Cooled, 0,
  No, Plate, None;
Fan:OnOff, Supply Fan, On, 0.7, 0, 0.05, 0.9, 1, Warmed, Supply;
Fan:OnOff, Extract Fan, On, 0.7, 0, 0.05, 0.9, 1, Cooled, Away;
ZoneHVAC:IdealLoadsAirSystem, Heater, , Ideal In, , , 50, 13, , , NoLimit, , , NoLimit, , , , , None, , None;
NodeList, Inlets, Supply, Ideal In;
ZoneHVAC:EquipmentList, Eq, SequentialLoad, ZoneHVAC:EnergyRecoveryVentilator, Unit, 1, 1, , ,
  ZoneHVAC:IdealLoadsAirSystem, Heater, 2, 2;
ZoneHVAC:EquipmentConnections, Room, Eq, Inlets, Extract, Air, Return;
"""


def model(text, **templates):
    added = [
        NewObject.of(f"HVACTemplate:{kind.replace('_', ':')}", **fields) for kind, fields in templates.items()
    ]
    return parse_model("m.idf", text.encode()).apply(Edits(added=added))


def balance(folder, text, **templates):
    return bem_airgap.read_run(bem_airgap.simulate(model(text, **templates), "chicago", folder).output)


def ideal(folder, text, **fields):
    dry = {"dehumidification_control_type": "None", "humidification_control_type": "None"}
    return balance(folder / "ideal", text, Zone_IdealLoadsAirSystem=ROOM | FRESH | dry | fields).annual


def codes(result):
    return {note.code for note in result.notes}


def closes(result):
    year = result.annual
    return abs(year.unexplained_kwh) < 0.02 * (year.transmission_kwh + year.ventilation_kwh)


@pytest.fixture(scope="module")
def ptac(tmp_path_factory):
    return bem_airgap.simulate(model(PTAC), "chicago", tmp_path_factory.mktemp("ptac")).output


def test_a_zone_unit_has_the_need_and_the_ventilation_of_ideal_loads(ptac, tmp_path):
    real, twin = bem_airgap.read_run(ptac), balance(tmp_path, IDEAL)
    for key in ("heating_need_kwh", "ventilation_kwh", "cooling_need_kwh", "zone_heating_kwh"):
        assert getattr(real.annual, key) == pytest.approx(getattr(twin.annual, key), rel=0.01)
    assert (real.h_ve_w_k, real.peak_heating_w) == pytest.approx(
        (twin.h_ve_w_k, twin.peak_heating_w), rel=0.01
    )
    meter = total_kwh(ptac, "Heating:Electricity")
    assert real.annual.heating_need_kwh == pytest.approx(meter, rel=0.01)
    assert real.annual.coil_heating_kwh == pytest.approx(meter)
    assert not real.warnings and not twin.metered_energy


def test_fuel_and_co2_come_from_the_meters_unless_an_efficiency_is_given(ptac):
    metered = bem_airgap.read_run(ptac, heating_co2=0.3, fuel_energy=2)
    bought = {(each.end_use, each.fuel): each.kwh for each in metered.metered_energy}
    meter = total_kwh(ptac, "Heating:Electricity")
    assert bought["heating", "electricity"] == pytest.approx(meter) and bought["cooling", "electricity"] > 0
    assert (metered.indicators.co2_kg, metered.indicators.heating_fuel) == pytest.approx(
        (0.3 * meter, meter / 2)
    )
    assert "no-co2-factor" in codes(metered)
    assert "no-co2-factor" not in codes(bem_airgap.read_run(ptac, heating_co2=0.3, electricity_co2=0.4))
    given = bem_airgap.read_run(ptac, heating_co2=0.3, heating_efficiency=3)
    assert given.indicators.co2_kg == pytest.approx(0.1 * given.annual.heating_need_kwh)


@pytest.mark.parametrize("copies", ["", TRIPLED])
def test_heat_recovery_in_a_zone_unit_is_netted(tmp_path, copies):
    winter = swapped(SHELL, "12, 31", "3, 31") + copies
    real = balance(tmp_path / "real", without(winter, "HVACTemplate:Thermostat") + RECOVERY)
    twin = ideal(tmp_path, winter, heat_recovery_type="Sensible", sensible_heat_recovery_effectiveness=0.7)
    # The unit's flow is that of all the copies together.
    share = 1 / 3 if copies else 1
    assert real.annual.ventilation_kwh == pytest.approx(share * twin.ventilation_kwh, rel=0.02)
    expected = twin.heating_need_kwh - (1 - share) * twin.ventilation_kwh
    assert real.annual.heating_need_kwh == pytest.approx(expected, rel=0.02)
    assert closes(real)


def ventilator(old, new):
    return swapped(without(JANUARY, "HVACTemplate:Thermostat") + RECOVERY, old, new)


def test_defrosting_by_recirculation_is_in_the_verdict(tmp_path):
    result = balance(tmp_path, ventilator("Plate, None", "Plate, ExhaustAirRecirculation"))
    assert "ExhaustAirRecirculation" in result.verdict[-2]  # before the one on its ideal loads


def test_monthly_recovers_no_more_than_the_exhaust_holds_and_names_a_set_point(tmp_path):
    text = ventilator("Core, 0.05, 0.05,", "Core, 0.05, 0.025,")
    result = bem_airgap.monthly_balance(model(text), "chicago")
    # The run's air is at its true density, and the standard's at 1200 J/(m³·K).
    assert result.monthly[0].ventilation_kwh == pytest.approx(
        balance(tmp_path, text).annual.ventilation_kwh, rel=0.15
    )
    assert "recovery-controls-left-out" not in codes(result)
    controlled = bem_airgap.monthly_balance(model(ventilator("No, Plate", "Yes, Plate")), "chicago")
    assert "recovery-controls-left-out" in codes(controlled)


def test_dedicated_outdoor_air_with_recovery_has_the_need_of_ideal_loads(tmp_path):
    system = {
        "name": "DOAS",
        "supply_fan_delta_pressure": 0,
        "cooling_coil_type": "TwoSpeedDX",
        "heating_coil_type": "Gas",
    }
    system |= {"heat_recovery_type": "Sensible", "heat_recovery_sensible_effectiveness": 0.7}
    system |= {
        "heating_coil_design_setpoint": 19,
        "cooling_coil_design_setpoint": 19,
        "heat_recovery_frost_control_type": "None",
    }
    zone = ROOM | FRESH | {"baseboard_heating_type": "Electric", "dedicated_outdoor_air_system_name": "DOAS"}
    real = balance(tmp_path / "real", JANUARY, System_DedicatedOutdoorAir=system, Zone_BaseboardHeat=zone)
    assert real.annual.heating_need_kwh == pytest.approx(real.annual.coil_heating_kwh, rel=0.01)
    twin = ideal(tmp_path, JANUARY, heat_recovery_type="Sensible", sensible_heat_recovery_effectiveness=0.7)
    assert real.annual.heating_need_kwh == pytest.approx(twin.heating_need_kwh, rel=0.02)
    assert {each.fuel for each in real.metered_energy if each.end_use == "heating"} == {
        "electricity",
        "natural_gas",
    }


def furnace(text, pressure=0, **fields):
    system = {
        "name": "Furnace",
        "control_zone_or_thermostat_location_name": "Room",
        "heating_coil_type": "Gas",
    }
    system |= {"supply_fan_operating_mode_schedule_name": "On", "supply_fan_delta_pressure": pressure}
    system |= {"economizer_type": "NoEconomizer"}
    zone = ROOM | FRESH | {"template_unitary_system_name": "Furnace"}
    return {"text": text, "System_Unitary": system | fields, "Zone_Unitary": zone}


def test_a_fans_heat_meets_the_need_and_does_not_change_it(tmp_path):
    spring = swapped(JANUARY, "1, 1, , 1, 31", "4, 1, , 6, 30")
    real = balance(tmp_path / "real", **furnace(spring, pressure=600))
    twin = ideal(tmp_path, spring)
    fans = sum(each.kwh for each in real.metered_energy if each.end_use == "fans")
    assert fans > 0.1 * twin.heating_need_kwh
    # Its heat also warms the room at other times, which lowers the need a little.
    assert 0.9 * twin.heating_need_kwh < real.annual.heating_need_kwh <= twin.heating_need_kwh
    assert 0 < real.annual.internal_gains_kwh < fans and closes(real)


def test_a_plenum_has_no_need_and_what_it_loses_is_in_the_rooms(tmp_path):
    lit = JANUARY + "Lights, Lamps, Room, On, LightingLevel, 400, , , 0.5, 0.2, 0.1;"
    result = balance(tmp_path, **furnace(lit, return_plenum_name="Attic"))
    room, plenum = result.zones
    assert (plenum.annual.heating_need_kwh, plenum.annual.cooling_need_kwh) == (0, 0)
    assert plenum.annual.zone_heating_kwh > room.annual.zone_heating_kwh
    assert result.annual.heating_need_kwh == pytest.approx(result.annual.coil_heating_kwh, rel=0.01)
    assert result.annual.internal_gains_kwh == pytest.approx(0.4 * 31 * 24, rel=0.001)
    assert closes(result) and result.floor_area_m2 == 100 and "plenums" in codes(result)


def test_a_vav_system_with_a_plenum_is_reconciled_with_its_coils(real_models):
    found = reconcile(read_model(real_models / "eplus251_5ZoneAirCooled.idf"))
    assert abs(found.error) < TARGET and abs(found.unexplained) < 0.02


def test_a_run_without_the_variables_says_so_in_its_verdict(ptac, tmp_path):
    old = tmp_path / "old"
    bem_airgap.simulate(model(PTAC), "chicago", old)
    with closing(sqlite3.connect(old / "eplusout.sql")) as database, database:
        database.execute("DELETE FROM ReportDataDictionary WHERE Name LIKE 'Zone Mechanical%' OR IsMeter = 1")
    alone, against = bem_airgap.read_run(old), bem_airgap.read_run(ptac, baseline=old)
    assert (
        alone.annual.heating_need_kwh == alone.annual.zone_heating_kwh
        and alone.annual.coil_heating_kwh is None
    )
    assert against.difference.annual.heating_need_kwh == pytest.approx(0)
    bought = bem_airgap.read_run(ptac, baseline=old, heating_co2=0.2)
    assert bought.indicators.co2_kg == pytest.approx(bought.baseline.indicators.co2_kg)
    assert "meters-in-one-run" in codes(bought)
    for result in (alone, against):
        assert "leave out the outdoor air" in result.verdict[-1] and "outdoor-air-not-recorded" in codes(
            result
        )


def test_the_database_alone_is_enough_for_one_zone_unit(ptac, tmp_path):
    result = bem_airgap.read_run(shutil.copy(ptac / "eplusout.sql", tmp_path))
    assert result.annual.heating_need_kwh == pytest.approx(total_kwh(ptac, "Heating:Electricity"), rel=0.01)
    assert "air-paths-unknown" in codes(result)
