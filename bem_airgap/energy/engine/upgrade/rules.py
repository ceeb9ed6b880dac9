"""The rules of each version: what changed beyond the names and places of fields.

The facts are from the schemas, and from the notes on input changes in EnergyPlus's src/Transition.
"""

from collections.abc import Callable, Mapping, Sequence

from bem_airgap.energy.engine.upgrade import building_rules as building
from bem_airgap.energy.engine.upgrade import name_rules as names
from bem_airgap.energy.engine.upgrade import system_rules as systems
from bem_airgap.energy.engine.upgrade.objects import Transition
from bem_airgap.model.idf.layouts import Version

Rule = Callable[[Transition], None]


def _choices(kind: str, part_of_name: str, **words: str) -> Rule:
    def rule(model: Transition) -> None:
        for each in model.of(kind):
            each.translate(part_of_name, {old.lower(): new for old, new in words.items()})

    return rule


def _fields(kind: str, **field_names: str) -> Rule:
    def rule(model: Transition) -> None:
        for each in model.of(kind):
            each.rename(field_names)

    return rule


def _same_default(kind: str, field_name: str) -> Rule:
    """A blank field keeps the meaning that it had."""

    def rule(model: Transition) -> None:
        for each in model.of(kind):
            each.fields[field_name] = model.value(each, field_name)

    return rule


def _unused(kind: str, *field_names: str) -> Rule:
    return lambda model: model.leave_out(kind, *field_names)


def _renamed(old: str, new: str) -> Rule:
    return lambda model: model.rename_class(old, new)


_ICE, _BY_FLOW, _RATE = "ThermalStorage:Ice:Detailed", "LMTDMassFlow", "Standard62.1VentilationRateProcedure"

# By the version that they lead to.
RULES: Mapping[Version, Sequence[Rule]] = {
    (9, 0): (
        building.run_periods,
        building.shading_controls,
        _choices("WindowMaterial:ComplexShade", "layer_type", Venetian="VenetianHorizontal"),
        _unused("Boiler:HotWater", "design_water_outlet_temperature"),
        systems.outdoor_air_mixers,
    ),
    (9, 2): (
        building.run_period_names,
        _choices("Schedule:File", "column_separator", Fixed="Space"),
        _choices(
            _ICE, "discharging_curve_object_type", **{"Curve:QuadraticLinear": "FractionDischargedLMTD"}
        ),
        _choices(_ICE, "charging_curve_object_type", **{"Curve:QuadraticLinear": "FractionChargedLMTD"}),
        _choices(_ICE, "curve_object_type", **{"Curve:CubicLinear": _BY_FLOW}),
        systems.load_fractions,
    ),
    (9, 3): (
        building.geometry_rules,
        building.shadow_calculation,
        _same_default("Building", "minimum_number_of_warmup_days"),
        names.fuels,
        names.specific_heat_function,
        systems.uncontrolled_terminals,
        systems.plant_loop_heat_pumps,
    ),
    (9, 4): (
        building.one_diagnostics_object,
        names.fuels,
        names.variables_of_fuels,
        _unused("ZoneHVAC:HybridUnitaryHVAC", "number_of_operating_modes"),
    ),
    (9, 5): (
        building.internal_sources,
        building.air_boundaries,
        _choices("ZoneAirMassFlowConservation", "adjust_zone_mixing", Yes="AdjustMixingOnly", No="None"),
        _choices("UtilityCost:Variable", "variable_type", Power="Demand"),
        systems.design_objects,
        systems.equation_fit_curves,
    ),
    (9, 6): (
        _same_default("AirflowNetwork:MultiZone:ReferenceCrackConditions", "reference_temperature"),
        _choices("Sizing:System", "system_outdoor_air_method", VentilationRateProcedure=_RATE),
        _choices(
            "Controller:MechanicalVentilation",
            "system_outdoor_air_method",
            VentilationRateProcedure=f"{_RATE}WithLimit",
        ),
        _unused("AirLoopHVAC:OutdoorAirSystem", "availability_manager_list_name"),
    ),
    (22, 2): (_unused("FuelFactors", "units_of_measure", "energy_per_unit_factor"),),
    (23, 2): (
        _renamed("DistrictHeating", "DistrictHeating:Water"),
        names.district_heating,
        systems.cycling_losses,
        _fields(
            "HVACTemplate:Zone:WaterToAirHeatPump", heat_pump_time_constant="latent_capacity_time_constant"
        ),
        _same_default("HeatPump:PlantLoop:EIR:Cooling", "reference_coefficient_of_performance"),
        _same_default("HeatPump:PlantLoop:EIR:Heating", "reference_coefficient_of_performance"),
    ),
    (24, 1): (
        _choices("People", "mean_radiant_temperature_calculation_type", ZoneAveraged="EnclosureAveraged"),
        _unused("ComfortViewFactorAngles", "zone_name"),
        systems.effectiveness_tables,
        systems.no_load_air_flow,
    ),
    (25, 1): (names.variables_of_enclosures,),
    (25, 2): (
        systems.water_heater_nodes,
        # The coil has had this limit to itself. The field's place went to a sizing ratio.
        _unused(
            "AirLoopHVAC:UnitaryHeatPump:AirToAir:MultiSpeed",
            "minimum_outdoor_dry_bulb_temperature_for_compressor_operation",
        ),
    ),
    (26, 1): (
        _unused("AirTerminal:SingleDuct:SeriesPIU:Reheat", "reheat_coil_air_inlet_node_name"),
        _unused("AirTerminal:SingleDuct:ParallelPIU:Reheat", "reheat_coil_air_inlet_node_name"),
    ),
    (26, 2): (
        _fields(
            "ZoneControl:Humidistat",
            humidifying_relative_humidity_setpoint_schedule_name="humidifying_setpoint_schedule_name",
            dehumidifying_relative_humidity_setpoint_schedule_name="dehumidifying_setpoint_schedule_name",
        ),
        _unused("CentralHeatPumpSystem", "control_method"),
    ),
}
