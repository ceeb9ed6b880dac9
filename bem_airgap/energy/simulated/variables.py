"""The EnergyPlus output variables behind the balance. idf_templates/balance-outputs.idf requests them."""

from typing import NamedTuple


class Pair(NamedTuple):
    heating: str
    cooling: str


OUTDOOR_TEMPERATURE = "Site Outdoor Air Drybulb Temperature"
ZONE_TEMPERATURE = "Zone Mean Air Temperature"
SET_POINTS = Pair(
    "Zone Thermostat Heating Setpoint Temperature", "Zone Thermostat Cooling Setpoint Temperature"
)

AIR_SYSTEM = Pair("Zone Air System Sensible Heating Energy", "Zone Air System Sensible Cooling Energy")
IDEAL_SUPPLY = Pair(
    "Zone Ideal Loads Supply Air Sensible Heating Energy",
    "Zone Ideal Loads Supply Air Sensible Cooling Energy",
)
IDEAL_ZONE = Pair(
    "Zone Ideal Loads Zone Sensible Heating Energy", "Zone Ideal Loads Zone Sensible Cooling Energy"
)
RADIANT = Pair("Zone Radiant HVAC Heating Energy", "Zone Radiant HVAC Cooling Energy")
RADIATORS = Pair("Baseboard Radiant Heating Energy", "Cooling Panel Radiant Cooling Energy")

CONDUCTION = "Surface Inside Face Conduction Heat Transfer Energy"
WINDOW_NET = "Surface Window Net Heat Transfer Energy"
WINDOW_SOLAR = "Surface Window Transmitted Solar Radiation Energy"
ABSORBED_GAINS = "Surface Inside Face Internal Gains Radiation Heat Gain Energy"
PANES_ALL_LIGHT = "Surface Window Total Glazing Layers Absorbed Shortwave Radiation Rate"
PANES_SUNLIGHT = "Surface Window Total Glazing Layers Absorbed Solar Radiation Rate"
EMBEDDED_SOURCE = "Surface Internal Source Location Temperature"

OUTDOOR_AIR = "Zone Air Heat Balance Outdoor Air Transfer Rate"
INTERZONE_AIR = "Zone Air Heat Balance Interzone Air Transfer Rate"
AIR_STORAGE = "Zone Air Heat Balance Air Energy Storage Rate"
INTERNAL_GAINS = (
    "Zone Air Heat Balance Internal Convective Heat Gain Rate",
    "Zone Total Internal Radiant Heating Energy",
    "Zone Total Internal Visible Radiation Heating Energy",
)
INTO_THE_AIR = (
    "Zone Air Heat Balance Surface Convection Rate",
    "Zone Air Heat Balance System Air Transfer Rate",
    "Zone Air Heat Balance System Convective Heat Gain Rate",
)
BEAM_FROM_INSIDE = "Surface Inside Face Exterior Windows Incident Beam Solar Radiation Energy"

OUTDOOR_HUMIDITY = "Site Outdoor Air Humidity Ratio"
MECHANICAL_VENTILATION = "Zone Mechanical Ventilation Mass Flow Rate"
IDEAL_OUTDOOR_AIR = "Zone Ideal Loads Outdoor Air Mass Flow Rate"
NATURAL_AIR = ("Zone Infiltration Mass Flow Rate", "Zone Ventilation Mass Flow Rate")
COMBINED_AIR = "Zone Combined Outdoor Air Mass Flow Rate"
NETWORK_AIR = ("AFN Zone Infiltration Air Change Rate", "AFN Zone Ventilation Air Change Rate")
HEAT_RECOVERY = Pair("Heat Exchanger Sensible Heating Energy", "Heat Exchanger Sensible Cooling Energy")
FAN_HEAT = "Fan Heat Gain to Air"
RETURN_AIR_LAMPS = "Zone Lights Return Air Heating Energy"
CONVECTIVE_GAINS = "Zone Total Internal Convective Heating Energy"

RADIATOR_METERED, RADIATOR_CONVECTION = (
    "Baseboard Total Heating Energy",
    "Baseboard Convective Heating Energy",
)
WATER_HEATER = "Water Heater Heating Energy"
COIL_METERS = ("HeatingCoils:EnergyTransfer", "Baseboard:EnergyTransfer")
# By the names of today's meters, and then of older ones.
FUELS = {
    "Electricity": "electricity",
    "NaturalGas": "natural_gas",
    "Propane": "propane",
    "FuelOilNo1": "fuel_oil_1",
    "FuelOilNo2": "fuel_oil_2",
    "Diesel": "diesel",
    "Gasoline": "gasoline",
    "Coal": "coal",
    "OtherFuel1": "other_fuel_1",
    "OtherFuel2": "other_fuel_2",
    "DistrictHeatingWater": "district_heating",
    "DistrictHeatingSteam": "district_steam",
    "DistrictCooling": "district_cooling",
    "Gas": "natural_gas",
    "FuelOil#1": "fuel_oil_1",
    "FuelOil#2": "fuel_oil_2",
    "DistrictHeating": "district_heating",
    "Steam": "district_steam",
}
END_USES = ("Heating", "Cooling", "Fans")

# A model that was converted with `--dynamic` asks for this itself, and for its airspaces' resistances.
ADDED_HEAT = "Schedule Value"

FOR_EVERY_ZONE = (ZONE_TEMPERATURE, *AIR_SYSTEM, OUTDOOR_AIR, INTERZONE_AIR, AIR_STORAGE, *INTERNAL_GAINS)
LOADS = (*AIR_SYSTEM, *IDEAL_SUPPLY, *IDEAL_ZONE, *RADIANT, *RADIATORS)
FOR_OUTDOOR_AIR = (OUTDOOR_TEMPERATURE, OUTDOOR_HUMIDITY, ZONE_TEMPERATURE, MECHANICAL_VENTILATION)
HOURLY = (
    *LOADS,
    *FOR_OUTDOOR_AIR,
    SET_POINTS.heating,
    IDEAL_OUTDOOR_AIR,
    *HEAT_RECOVERY,
    FAN_HEAT,
    RETURN_AIR_LAMPS,
)
ALL = (
    *COIL_METERS,
    WATER_HEATER,
    RADIATOR_METERED,
    RADIATOR_CONVECTION,
    *(f"{use}:{fuel}" for use in END_USES for fuel in FUELS),
    CONVECTIVE_GAINS,
    *INTO_THE_AIR,
    BEAM_FROM_INSIDE,
    *FOR_EVERY_ZONE,
    *LOADS,
    *SET_POINTS,
    OUTDOOR_TEMPERATURE,
    CONDUCTION,
    WINDOW_NET,
    WINDOW_SOLAR,
    ABSORBED_GAINS,
    PANES_ALL_LIGHT,
    PANES_SUNLIGHT,
    EMBEDDED_SOURCE,
    *NATURAL_AIR,
    COMBINED_AIR,
    *NETWORK_AIR,
)
