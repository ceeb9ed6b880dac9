"""Systems whose air or whose fuel EnergyPlus books in another place than most."""

import re

import pytest

import bem_airgap
from bem_airgap.energy.engine.expansion import EXPANDED
from tests.energy.test_real_systems import JANUARY, RECOVERY, ROOM, balance, codes, furnace, ideal, model
from tests.simulated import swapped, total_kwh, without

pytestmark = pytest.mark.usefixtures("energyplus_folder")

CENTRAL_RECOVERY = """
AirLoopHVAC:DedicatedOutdoorAirSystem, Fresh, Intake, On, Used, Shared, 4.5, 0.004, 17.5, 0.012, 1, Furnace;
AirLoopHVAC:Mixer, Used, Extract, Furnace Relief Air Outlet;
AirLoopHVAC:Splitter, Shared, Blown, Furnace Outside Air Inlet;
AirLoopHVAC:OutdoorAirSystem, Intake, , Parts;
AirLoopHVAC:OutdoorAirSystem:EquipmentList, Parts, HeatExchanger:AirToAir:SensibleAndLatent, Core,
  Fan:SystemModel, Blower;
HeatExchanger:AirToAir:SensibleAndLatent, Core, On, 0.05, 0.7, 0, 0.7, 0, Outside, Warmed, Extract, Away, 0,
  No, Plate, None;
OutdoorAir:NodeList, Outside;
Fan:SystemModel, Blower, On, Warmed, Blown, 0.05, Discrete, 0, 0.001, 0.9, 1, autosize,
  TotalEfficiencyAndPressure, , , 0.7;
"""
WATER_HEATER = """
Schedule:Constant, Hot, , 82;
WaterHeater:Mixed, Source, 0.2, Hot, 2, 90, Cycle, 50000, , 0, 0, NaturalGas, 0.8, , 0, , 0, 0, , 0, Schedule,
  Hot, , , , 1, , 1, , , , Source HW Inlet, Source HW Outlet, 1, , , 1, Autosize, Autosize, 1.5;
"""
EVAPORATIVE_COOLER = """
ZoneControl:Thermostat, TS, Room, Dual, ThermostatSetpoint:DualSetpoint, SP;
ThermostatSetpoint:DualSetpoint, SP, Heat, Cool;
OutdoorAir:Node, Outside;
ZoneHVAC:EvaporativeCoolerUnit, Unit, On, , Outside, Supply, Extract, Fan:OnOff, Blower, 0.3, BlowThrough,
  ZoneCoolingLoadOnOffCycling, 1, 100, EvaporativeCooler:Direct:CelDekPad, Pad;
Fan:OnOff, Blower, On, 0.5, 100, 0.3, 0.9, 1, Outside, Blown;
EvaporativeCooler:Direct:CelDekPad, Pad, On, 0.6, 0.2, 50, Blown, Supply;
ZoneHVAC:EquipmentList, Eq, SequentialLoad, ZoneHVAC:EvaporativeCoolerUnit, Unit, 1, 1;
ZoneHVAC:EquipmentConnections, Room, Eq, Supply, Extract, Air, Return;
"""
UNCONTROLLED = without(JANUARY, "HVACTemplate:Thermostat")


def expanded(folder, **system):
    """The templates of a system as plain objects, to build on."""
    return (bem_airgap.simulate(model(**system), "chicago", folder).output / EXPANDED).read_text()


def test_recovery_ahead_of_the_air_loops_is_followed_to_their_zones(tmp_path):
    real = balance(tmp_path / "real", expanded(tmp_path / "plain", **furnace(JANUARY)) + CENTRAL_RECOVERY)
    twin = ideal(tmp_path, JANUARY, heat_recovery_type="Sensible", sensible_heat_recovery_effectiveness=0.7)
    assert real.annual.heating_need_kwh == pytest.approx(real.annual.coil_heating_kwh, rel=0.01)
    assert real.annual.heating_need_kwh == pytest.approx(twin.heating_need_kwh, rel=0.02)
    assert "recovery-not-followed" not in codes(real)
    (tmp_path / "real/in.idf").unlink()  # only the model tells where the splitter leads
    assert '"CORE" could not be followed' in bem_airgap.read_run(tmp_path / "real").verdict[-1]


@pytest.mark.parametrize("frequency", ["Hourly", "Monthly"])
def test_a_cumulative_meter_is_not_counted(tmp_path, frequency):
    meters = "Heating:NaturalGas", "HeatingCoils:EnergyTransfer"
    requests = (
        f"Output:Meter:Cumulative, {name}, {frequency}; Output:Meter, {name}, RunPeriod;" for name in meters
    )
    result = balance(tmp_path, **furnace(swapped(JANUARY, "1, 31", "2, 7") + "".join(requests)))
    (gas,) = (each.kwh for each in result.metered_energy if each.fuel == "natural_gas")
    assert (gas, result.annual.coil_heating_kwh) == pytest.approx(
        [total_kwh(tmp_path, name) for name in meters]
    )


def test_a_water_heater_that_heats_rooms_is_in_the_verdict(tmp_path):
    plant = {
        "Zone_BaseboardHeat": ROOM | {"baseboard_heating_type": "HotWater"},
        "Plant_HotWaterLoop": {"name": "Loop"},
        "Plant_Boiler": {
            "name": "Source",
            "boiler_type": "HotWaterBoiler",
            "fuel_type": "NaturalGas",
            "water_outlet_upper_temperature_limit": 100,
        },
    }
    text = swapped(JANUARY, "Control, Yes, Yes, No", "Control, Yes, Yes, Yes")
    boiler = expanded(tmp_path / "boiler", text=text, **plant)
    assert "heat-not-metered" not in codes(bem_airgap.read_run(tmp_path / "boiler"))
    rest = re.sub(r"(?m)^ ?Boiler:HotWater,[^;]*;", "", boiler)
    heater = balance(
        tmp_path / "heater", swapped(rest, "Boiler:HotWater", "WaterHeater:Mixed") + WATER_HEATER
    )
    assert 'The heating meters leave out "SOURCE"' in heater.verdict[-1]
    (tmp_path / "heater/eplusout.bnd").unlink()
    assert "more heat than the heating meters" in bem_airgap.read_run(tmp_path / "heater").verdict[-1]


def test_a_unit_whose_outdoor_air_is_not_reported_is_in_the_verdict(tmp_path):
    july = swapped(UNCONTROLLED, "1, 1, , 1, 31", "7, 1, , 7, 7")
    assert "ZoneHVAC:EvaporativeCoolerUnit" in balance(tmp_path, july + EVAPORATIVE_COOLER).verdict[-1]


def test_beside_ideal_loads_a_ventilators_cold_air_is_netted_in_the_heat_delivered(tmp_path):
    result = balance(tmp_path, UNCONTROLLED + RECOVERY + "Output:Meter, Heating:EnergyTransfer, RunPeriod;")
    assert result.annual.zone_heating_kwh == pytest.approx(total_kwh(tmp_path, "Heating:EnergyTransfer"))
    assert "ideal-loads-metered" in codes(result)
