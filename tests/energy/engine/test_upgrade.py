"""Older models on the newer engine. Each is set against the same model written by hand in 25.2's terms."""

import re
from itertools import count, pairwise

import pytest

from bem_airgap.energy.engine.running import simulate
from bem_airgap.energy.engine.upgrade.schemas import VERSIONS, classes
from bem_airgap.energy.engine.upgrade.upgrader import upgrade
from bem_airgap.energy.simulated.run_balance import read_run
from bem_airgap.errors import InputError
from bem_airgap.model.idf.layouts import dotted
from bem_airgap.model.idf.reading import parse_model, read_model
from tests.simulated import room, run, swapped, without
from tests.support import FOIL_LAYER, said

NEW = room(last="1, 3")
# 8.9 had no spaces, no years in a run period, and a field for a window's shading control.
OLD = (
    without(NEW, "Version", "RunPeriod", "GlobalGeometryRules")
    .replace(", Room, , Outdoors", ", Room, Outdoors")
    .replace(", Room, , Adiabatic", ", Room, Adiabatic")
    .replace("South Wall, , 0.5, , 1, 4", "South Wall, , 0.5, , , 1, 4")
    + "Version, 8.9; RunPeriod, , 1, 1, 1, 3, Sunday; GlobalGeometryRules, ULC, CCW, Relative;\n"
)
SHADE = "WindowMaterial:Shade, Blind, 0.1, 0.8, 0.1, 0.8, 0.1, 0.1, 0.002, 0.1;"
HEATED_FLOOR = """
ZoneHVAC:LowTemperatureRadiant:Electric, Cables, , Room, Floor, HeatingDesignCapacity, 2000, , ,
  MeanAirTemperature, {}2, Heating Set Point;
ZoneHVAC:EquipmentList, Room Equipment, SequentialLoad, ZoneHVAC:LowTemperatureRadiant:Electric, Cables, 1, 1;
"""
FURNACE = """
AirLoopHVAC, Loop, , , 0.2, Branches, , Loop In, Demand Out, Demand In, Loop Out;
BranchList, Branches, Main;
Branch, Main, , AirLoopHVAC:Unitary:Furnace:HeatOnly, Furnace, Loop In, Loop Out;
AirLoopHVAC:Unitary:Furnace:HeatOnly, Furnace, , Loop In, Loop Out, , 50, 0.2, Room, Fan:OnOff, Fan,
  BlowThrough, Coil:Heating:Fuel, Burner;
Fan:OnOff, Fan, , 0.6, 300, 0.2, 0.9, 1, Loop In, Fan Out;
AirLoopHVAC:SupplyPath, Supply, Demand In, AirLoopHVAC:ZoneSplitter, Splitter;
AirLoopHVAC:ReturnPath, Return, Demand Out, AirLoopHVAC:ZoneMixer, Mixer;
AirLoopHVAC:ZoneMixer, Mixer, Demand Out, Return Air;
"""
OLD_DUCT = """
Coil:Heating:Fuel, Burner, , Gas, 0.8, 4000, Fan Out, Loop Out;
AirLoopHVAC:ZoneSplitter, Splitter, Demand In, Supply Air;
AirTerminal:SingleDuct:Uncontrolled, Grille, , Supply Air, 0.2;
ZoneHVAC:EquipmentList, Room Equipment, SequentialLoad, AirTerminal:SingleDuct:Uncontrolled, Grille, 1, 1;
"""
NEW_DUCT = """
Coil:Heating:Fuel, Burner, , NaturalGas, 0.8, 4000, Fan Out, Loop Out;
AirLoopHVAC:ZoneSplitter, Splitter, Demand In, Duct;
AirTerminal:SingleDuct:ConstantVolume:NoReheat, Grille, , Duct, Supply Air, 0.2;
ZoneHVAC:AirDistributionUnit, Unit, Supply Air, AirTerminal:SingleDuct:ConstantVolume:NoReheat, Grille;
ZoneHVAC:EquipmentList, Room Equipment, SequentialLoad, ZoneHVAC:AirDistributionUnit, Unit, 1, 1;
"""
HALF_THE_GAINS = """
EnergyManagementSystem:Actuator, Gains, Internal Gains, ElectricEquipment, {};
EnergyManagementSystem:ProgramCallingManager, Manager, BeginTimestepBeforePredictor, Program;
EnergyManagementSystem:Program, Program, SET Cp = {}, SET Gains = Cp / 20;
"""


def with_system(text, *objects):
    return without(text, "ZoneHVAC:IdealLoadsAirSystem", "ZoneHVAC:EquipmentList") + "".join(objects)


def with_heated_floor(text, *objects):
    text = swapped(text, "Floor, Floor, Slab", "Floor, Floor, Heated")
    return with_system(text, *objects)


PAIRS = {
    "plain": (OLD, NEW),
    "shading control": (
        swapped(OLD, "0.5, , , 1, 4", "0.5, Drawn, , 1, 4")
        + f"{SHADE} WindowProperty:ShadingControl, Drawn, InteriorShade, , AlwaysOn, , , No, No, Blind;",
        f"{NEW}{SHADE} WindowShadingControl, Drawn, Room, 1, InteriorShade, , AlwaysOn, , , No, No, Blind,"
        ", , , , Sequential, South Window;",
    ),
    "heated floor": (
        with_heated_floor(
            OLD,
            HEATED_FLOOR.format(""),
            "Construction:InternalSource, Heated, 1, 1, 1, 0.15, Concrete Slab, Plaster;",
        ),
        with_heated_floor(
            NEW,
            HEATED_FLOOR.format(", "),
            "Construction, Heated, Concrete Slab, Plaster;",
            "ConstructionProperty:InternalHeatSource, Source, Heated, 1, 1, 1, 0.15;",
        ),
    ),
    "furnace": (with_system(OLD, FURNACE, OLD_DUCT), with_system(NEW, FURNACE, NEW_DUCT)),
    "ems": (
        OLD + HALF_THE_GAINS.format("Electric Power Level", "@CpAirFnWTdb 0.01 20"),
        NEW + HALF_THE_GAINS.format("Electricity Rate", "@CpAirFnW 0.01"),
    ),
}


def upgraded(text, engine=(25, 2)):
    return upgrade(parse_model("old.idf", text if isinstance(text, bytes) else text.encode()), engine)


def codes(holder):
    return [note.code for note in holder.notes]


def squeezed(result):
    return re.sub(r"\s*([,;])\s*", r"\1", re.sub(r"!.*", "", result.document.text))


@pytest.mark.parametrize("name", PAIRS)
def test_an_old_model_gives_the_loads_of_its_twin(name, energyplus_folder, tmp_path):
    old, new = (run(text, tmp_path / str(number)) for number, text in enumerate(PAIRS[name]))
    assert "model-upgraded" in codes(old) and "upgrade-other-layout" not in codes(old)
    assert "model-upgraded" not in codes(new)
    needs = [read_run(each.folder).building.annual.heating_need for each in (old, new)]
    assert needs[0] == pytest.approx(needs[1], rel=1e-6) and needs[1] > 0


def test_compare_upgrades_both_runs_and_neither_of_the_users_files(energyplus_folder, cli_json, tmp_path):
    model, spec, folder = tmp_path / "old.idf", tmp_path / "spec.yaml", tmp_path / "old.compare"
    model.write_bytes(OLD.encode())
    vip = "vip: {thickness: 20 mm, conductivity: 0.0046, size: [500 mm, 600 mm]}"
    spec.write_text(
        f"assemblies: [{{name: Lining, replaces: Extra Insulation, layers: [{vip}, {FOIL_LAYER}]}}]"
    )
    result = cli_json("compare", model, "--spec", spec, "-w", "chicago")
    assert model.read_bytes() == OLD.encode() and read_model(folder / "old.converted.idf").version == (8, 9)
    assert [read_model(folder / name / "in.idf").version for name in ("before", "after")] == [(25, 2)] * 2
    assert (
        result["difference"]["annual"]["heating_need_kwh"] < 0 < result["annual"]["transmission_joints_kwh"]
    )
    for text in (" ".join(result["warnings"]), (folder / "report.html").read_text("utf-8")):
        assert "is for EnergyPlus 8.9" in text and "upgraded to 25.2" in text


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Table:OneIndependentVariable, Fan Curve, Linear;", '"Fan Curve": in 9.2, this class was removed'),
        (
            "RunPeriod, Thrice, 2, 1, 2, 3, Sunday, , , , , , 3;",
            '"Thrice": in 9.0, its field "number of times',
        ),
    ],
)
def test_what_cannot_be_carried_stops_the_run(text, words, energyplus_folder, tmp_path):
    with pytest.raises(InputError) as caught:
        run(OLD + text, tmp_path / "run")
    for part in (f"line {OLD.count(chr(10)) + 1}: ", words, "IDFVersionUpdater"):
        assert part in str(caught.value)
    assert not list(tmp_path.iterdir())


def test_a_changed_calendar_is_a_warning():
    result = upgraded(swapped(OLD, "1, 3, Sunday", "1, 3, UseWeatherFile"))
    assert "starts on a Sunday" in said(result.notes[-1]) and result.notes[-1].is_warning


def test_lines_comments_and_encoding_stay():
    data = ("! Büro\n" + OLD).replace("\n", "\r\n").encode("cp1252")
    before, after = data.split(b"\r\n"), upgraded(data).document.data.split(b"\r\n")
    assert len(before) == len(after)
    kept = [number for number, line in enumerate(before) if line.startswith((b"!", b"Material", b"Schedule"))]
    assert [before[number] for number in kept] == [after[number] for number in kept]


@pytest.mark.parametrize("version", ["8.8", "25.2", "26.1"])
def test_a_model_that_is_too_old_or_not_older_stays_as_it_is(version):
    text = swapped(NEW, "Version, 25.2", f"Version, {version}")
    assert (upgraded(text).document.text, upgraded(text).notes) == (text, ())


def test_a_wrong_version_string_moves_no_field():
    result = upgraded(swapped(NEW, "Version, 25.2", "Version, 9.4"))
    assert squeezed(result) == squeezed(upgraded(NEW)) and "upgrade-other-layout" in codes(result)


def test_a_missing_version_is_found_from_the_objects():
    assert "South Wall,Wall,External Wall,Room,,Outdoors" in squeezed(
        upgraded(swapped(OLD, "Version, 8.9;", ""))
    )
    assert not upgraded(without(NEW, "Version")).notes


def test_a_heat_pumps_cycling_becomes_a_curve_of_its_coil():
    coil, fields = "Coil:Heating:WaterToAirHeatPump:EquationFit", {}
    for kind, given in (
        (coil, {"name": "Coil"}),
        ("ZoneHVAC:WaterToAirHeatPump", {"heating_coil_object_type": coil, "heating_coil_name": "Coil"}),
    ):
        schema = classes((23, 1))[kind.lower()]
        required = {name: min(schema.types[name].choices or ["1"]) for name in schema.required}
        fields[kind] = ",".join((required | given).get(name, "") for name in schema.fields)
    text = squeezed(upgraded("Version, 23.1;" + "".join(f"{kind},{fields[kind]};" for kind in fields)))
    # The defaults of 2.5 cycles an hour and 60 s give A = 1/6, and C_d = (1 − e^−6) / 6 = 0.166254.
    assert re.search(r"Curve:Linear,Coil Part Load Fraction,0\.833746\d*,0\.166253\d*,0,1;", text)


def test_a_water_heater_without_nodes_gets_those_of_its_branch():
    result = upgraded(
        "Version, 25.1; WaterHeater:Mixed, Tank, 0.15, Hot, 2, 80, Cycle, 9000,,,,"
        "Electricity, 1,,,,,,,, Zone;"
        "Branch, Supply, , WaterHeater:Mixed, Tank, Cold Node, Hot Node; BranchList, Side, Supply;"
        "PlantLoop, Loop, Water, , Scheme, Out, 80, 10, 1, 0, 1, In, Out, Side, , From, To, Taps;"
    )
    tank = re.search(r"WaterHeater:Mixed,(Tank,0[^;]*)", squeezed(result))[1].split(",")
    fields = dict(zip(classes((25, 2))["waterheater:mixed"].fields, tank, strict=False))
    assert (fields["use_side_inlet_node_name"], fields["use_side_outlet_node_name"]) == (
        "Cold Node",
        "Hot Node",
    )
    assert "upgrade-water-heater" in codes(result)


@pytest.mark.parametrize(("old", "new"), list(pairwise(VERSIONS)), ids=dotted)
def test_no_value_of_any_class_is_lost_in_silence(old, new):
    """Each class that changed gets a different number in every field that takes one, or any text."""
    lost = set()
    for kind, schema in classes(old).items():
        if kind == "version" or schema == classes(new).get(kind):
            continue
        numbers, given = count(7001), []
        for name in (*schema.fields, *schema.group, *schema.group):
            kind_of = schema.types[name]
            is_choice = kind_of.choices and not kind_of.is_numeric
            given.append((name, kind_of.default or max(kind_of.choices) if is_choice else str(next(numbers))))
        try:
            result = upgraded(f"Version, {dotted(old)}; {kind}, {', '.join(text for _, text in given)};", new)
        except InputError as error:
            assert "cannot be upgraded" in str(error)
            continue
        told = " ".join(map(said, result.notes)).lower()
        lost |= {
            (kind, name)
            for name, text in given
            if text.isdigit() and text not in result.document.text and name.replace("_", " ") not in told
            if f"an object of the class {kind}" not in told
        }
    assert lost == set()


def test_a_designbuilder_export_runs_a_day(real_models, energyplus_folder, tmp_path):
    text = (real_models / "designbuilder90_torino_cp1252.idf").read_bytes().decode("latin-1")
    text, changed = re.subn(r"(?im)^\s*RunPeriod\s*,(?:[^;!]|!.*)*+;", "", text)
    assert changed
    text += "RunPeriod, Day, 1, 10, , 1, 10, , Tuesday;"
    (tmp_path / "day.idf").write_bytes(text.encode("latin-1"))
    done = simulate(tmp_path / "day.idf", "chicago", tmp_path / "run")
    assert "model-upgraded" in codes(done) and read_run(done.folder).building.annual.heating_need > 0
