import re

import pytest

from bem_airgap.resources import shipped

HOUSE = shipped("examples", "house.idf").read_text()
TORINO = shipped("examples", "torino.csv")
ROOF = """
assemblies:
  - name: Roof cavity
    replaces: Air Gap
    surfaces: roof
    layers: [airspace: {thickness: 40 mm, emissivity: [0.05, 0.9]}]
"""
BARRIER = """
  - {name: Barrier, before: Gypsum Board, surfaces: roof, layers: [
      solid: {material: polyethylene, thickness: 0.5 mm, vapour_factor: 1e8}]}
"""
VAPOUR = """
moisture:
  materials:
    - {name: Roof Tiles, sd: 0.1}
    - {name: [roof deck], vapour_factor: 50}
    - {name: "*Wool", vapour_factor: 1}
    - {name: "*", vapour_factor: 10}
"""


@pytest.fixture
def findings(tmp_path, cli_json):
    """Those of the three rules on water, by code."""

    def run(spec, *options, model=HOUSE, name="house.idf"):
        (tmp_path / "house.idf").write_text(model)
        (tmp_path / "house.airgap.yaml").write_text(spec, encoding="utf-8")
        found = cli_json("check", tmp_path / name, *options)["findings"]
        return {each["code"]: each for each in found if re.match("wet-foil|condensation", each["code"])}

    return run


def grams(finding):
    return int(re.search(r"(\d+) g/m²", finding["message"])[1])


def test_a_cold_foil_gives_what_assembly_gives_for_the_same_layers(findings, tmp_path, cli_json):
    found = findings(ROOF + VAPOUR)
    assert set(found) == {"wet-foil", "condensation"}
    assert (found["wet-foil"]["file"], found["wet-foil"]["line"]) == (str(tmp_path / "house.airgap.yaml"), 3)
    (tmp_path / "twin.yaml").write_text("""
conditions: {tilt: 30}
assemblies:
  - name: Twin
    layers:
      - solid: {thickness: 0.015, conductivity: 0.84, vapour_factor: 6.667}
      - solid: {thickness: 0.018, conductivity: 0.13, vapour_factor: 50}
      - airspace: {thickness: 40 mm, emissivity: [0.05, 0.9]}
      - solid: {thickness: 0.05, conductivity: 0.036, vapour_factor: 1}
      - solid: {thickness: 0.0125, conductivity: 0.16, vapour_factor: 10}
""")
    twin = cli_json("assembly", tmp_path / "twin.yaml")["assemblies"][0]["condensation"]
    assert grams(found["wet-foil"]) == round(1000 * twin["peak"])
    assert f"to {twin['wet_foils']['resistance']:.3f} m²K/W" in found["wet-foil"]["message"]
    assert "sd = 1500 m" in found["wet-foil"]["message"]


@pytest.mark.parametrize("weather", [(), ("--weather", TORINO)])
def test_a_vapour_barrier_on_the_warm_side_is_quiet(findings, weather):
    assert findings(ROOF + BARRIER + VAPOUR, *weather) == {}


def test_a_plain_cavity_has_water_but_no_wet_foil(findings):
    assert set(findings(ROOF.replace("0.05", "0.9") + VAPOUR)) == {"condensation"}


def test_a_little_water_that_dries_is_quiet_but_not_on_a_foil(findings):
    retarder = BARRIER.replace("1e8", "20000")
    found = findings(ROOF + retarder + VAPOUR)
    assert set(found) == {"wet-foil"}
    assert grams(found["wet-foil"]) < 200


def test_weather_tells_whether_it_dries(findings):
    def message(humidity_class):
        spec = ROOF + VAPOUR + f"  humidity_class: {humidity_class}"
        return findings(spec, "--weather", TORINO)["condensation"]["message"]

    assert "It dries out every year" in message(2)
    assert "Each year adds" in message(5)


def test_dew_on_the_inside_surface(findings):
    found = findings(ROOF + BARRIER + VAPOUR + "  inside_humidity: 98 %")
    assert "dew forms on the inside surface" in found["condensation"]["message"]


def test_unknown_vapour_resistances_are_named_only_when_asked(findings):
    assert findings(ROOF) == {}
    assert set(findings(ROOF, "--weather", TORINO)) == {"condensation-not-assessed"}
    (note,) = findings(ROOF + "moisture: {materials: [{name: Roof*, vapour_factor: 50}]}").values()
    assert 'known for "Mineral Wool", "Gypsum Board".' in note["message"]


def test_a_massless_layer_needs_an_sd(findings):
    model = HOUSE.replace("    Roof Tiles,   ", "    Felt,").replace(
        "Material:AirGap,", "Material:NoMass, Felt, Rough, 0.02;\nMaterial:AirGap,"
    )
    assert '"Felt"' in findings(ROOF + VAPOUR, model=model)["condensation-not-assessed"]["message"]
    assert "wet-foil" in findings(ROOF + VAPOUR + "    - {name: Felt, sd: 2}", model=model)


def test_a_model_may_hold_its_own_vapour_factors(findings):
    empd = "MaterialProperty:MoisturePenetrationDepth:Settings, {}, {}, 0.01, 1, 0, 1, , , {}, {};\n"
    properties = (
        empd.format("Roof Tiles", 6.667, 0, 0)
        + empd.format("Roof Deck", 50, 0, 0)
        + empd.format("Gypsum Board", 2, 0.001, 100)
        + "MaterialProperty:HeatAndMoistureTransfer:Diffusion, Mineral Wool, 1, 0, 1;\n"
    )
    own = findings(ROOF, model=HOUSE + properties)["wet-foil"]
    assert grams(own) == grams(findings(ROOF + VAPOUR)["wet-foil"])


def test_a_floor_on_the_ground_is_left_out(findings):
    floor = ROOF.replace("replaces: Air Gap", "after: Floor Foam").replace("roof", "floor")
    assert findings(floor + VAPOUR + "  inside_humidity: 90 %") == {}


def test_a_converted_model_is_judged_by_its_real_layers(findings, cli, tmp_path):
    planned = findings(ROOF + VAPOUR)["wet-foil"]["message"]
    assert cli("convert", tmp_path / "house.idf").exit_code == 0
    assert findings(ROOF + VAPOUR, name="house.converted.idf")["wet-foil"]["message"] == planned
