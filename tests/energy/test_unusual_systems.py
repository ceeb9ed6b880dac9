"""Systems whose air or whose fuel EnergyPlus books in another place than most."""

import re

import pytest

import bem_airgap
from bem_airgap.energy.engine.expansion import EXPANDED
from bem_airgap.energy.simulated.air_paths import AirPaths
from tests.energy.test_real_systems import (
    JANUARY,
    RECOVERY,
    ROOM,
    balance,
    closes,
    codes,
    furnace,
    ideal,
    model,
)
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


def alone(kind, rest, exhaust=""):
    """The room with a thermostat, and one piece of equipment that is called Unit."""
    nodes = f"Supply, {exhaust}" if "Ideal" in kind else ", "
    return f"""{UNCONTROLLED}
    ZoneControl:Thermostat, TS, Room, Dual, ThermostatSetpoint:DualSetpoint, SP;
    ThermostatSetpoint:DualSetpoint, SP, Heat, Cool;
    ZoneHVAC:EquipmentList, Eq, SequentialLoad, {kind}, Unit, 1, 1;
    ZoneHVAC:EquipmentConnections, Room, Eq, {nodes}, Air, Return;
    {kind}, Unit, {rest};"""


def test_what_a_radiant_heater_loses_is_no_need(tmp_path):
    def heated(lost):
        fields = (
            f"On, Room, , 10000, , , NaturalGas, 0.85, 0.6, 0, {lost}, MeanAirTemperature, 2, Heat, 0, F, 1"
        )
        return balance(tmp_path / str(lost), alone("ZoneHVAC:HighTemperatureRadiant", fields))

    tight, leaky = heated(0), heated(0.2)
    assert leaky.annual.heating_need_kwh == pytest.approx(0.8 * leaky.annual.coil_heating_kwh)
    assert leaky.annual.heating_need_kwh == pytest.approx(tight.annual.heating_need_kwh, rel=0.03)
    assert closes(leaky)


def test_a_plenum_that_ideal_loads_warm_for_nothing_is_in_the_verdict(tmp_path):
    text = alone("ZoneHVAC:IdealLoadsAirSystem", ", Supply, Extract, Back", exhaust="Extract")
    result = balance(tmp_path, text + "AirLoopHVAC:ReturnPlenum, Void, Attic, Void Air, Back, , Extract;")
    assert "EnergyPlus warms ATTIC with" in result.verdict[-1]


def test_exhaust_with_no_make_up_air_is_warned_of_and_is_no_plant(tmp_path):
    text = alone("ZoneHVAC:IdealLoadsAirSystem", ", Supply", exhaust="Extract")
    text = swapped(text, "Unit, 1, 1;", "Unit, 1, 1, , , Fan:ZoneExhaust, Hood, 2, 2;")
    result = balance(tmp_path, text + "Fan:ZoneExhaust, Hood, On, 0.6, 100, 0.1, Extract, Away;")
    assert "unbalanced-exhaust" in codes(result) and not result.metered_energy
    assert result.annual.coil_heating_kwh == pytest.approx(result.annual.heating_need_kwh)


def test_a_need_that_the_coils_do_not_meet_is_in_the_verdict(tmp_path):
    """Lamps in a return duct warm the air that comes back, and are no gain of the room."""
    lamps = "Lights, Lamps, Room, On, LightingLevel, 1000, , , {}, 0.2, 0.1;"
    ducted, plain = (
        balance(tmp_path / str(share), **furnace(JANUARY + lamps.format(share))) for share in (0.6, 0)
    )
    assert "go by the coils" in ducted.verdict[-1] and "need-exceeds-coils" not in codes(plain)


def test_an_airflow_window_is_named_as_the_cause_of_unexplained_heat(tmp_path):
    window = """
    WindowMaterial:Glazing, Pane, SpectralAverage, , 0.004, 0.8, 0.1, 0.1, 0.8, 0.1, 0.1, 0, 0.84, 0.84, 1;
    WindowMaterial:Gas, Gap, Air, 0.02; Construction, Double, Pane, Gap, Pane;
    FenestrationSurface:Detailed, Window, Window, Double, S, , , , 1, 4, 2,0,2, 2,0,1, 8,0,1, 8,0,2;
    WindowProperty:AirflowControl, Window, OutdoorAir, IndoorAir, 0.008, AlwaysOnAtMaximumFlow, No;"""
    (warning,) = balance(tmp_path, alone("ZoneHVAC:IdealLoadsAirSystem", ", Supply") + window).warnings[1:]
    assert "likely cause is WindowProperty:AirflowControl" in warning


def test_a_loop_with_a_heating_coil_and_no_plant_is_a_run_around_loop(tmp_path):
    """The rows are in the form of EnergyPlus 25.2's .bnd file."""
    rows = [
        *("Branch,1,S,R,Plant Supply,A,B", "Branch,1,D,R,Plant Demand,C,E"),
        "Component Set,1,BRANCH,S,PUMP:CONSTANTSPEED,P,A,B,Water Nodes",
        "Component Set,2,BRANCH,D,COIL:HEATING:WATER,H,C,E,Water Nodes",
    ]
    boiler = "Component Set,3,BRANCH,S,BOILER:HOTWATER,B,A,B,Hot Water Nodes"
    for lines, loops in ((rows, ["R"]), ([*rows, boiler], [])):
        (tmp_path / "a.bnd").write_text("\n".join(lines))
        assert AirPaths(tmp_path / "a.bnd", {}).run_around_loops == loops


def test_plant_that_is_sized_anew_for_the_measure_is_in_the_verdict(tmp_path):
    sizes = {"supply_fan_maximum_flow_rate": 0.5, "heating_coil_capacity": 9000, "cooling_coil_type": "None"}
    for name, fields in (("autosized", {}), ("fixed", sizes)):
        result = bem_airgap.compare(
            model(**furnace(JANUARY, **fields)), "chicago", tmp_path / name, add="vip-lining"
        )
        assert ("not the same size in both runs" in result.verdict[-1]) == (name == "autosized")
