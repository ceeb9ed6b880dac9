"""Expected values are summed by hand from examples/house.idf, with ISO 6946's films."""

import pytest

import bem_airgap
from tests.support import ANNEX, HOUSE

WALL_R = 0.102 / 0.89 + 0.18 + 0.1 / 0.53 + 0.0125 / 0.16
ROOF_R = 0.015 / 0.84 + 0.018 / 0.13 + 0.18 + 0.05 / 0.036 + 0.0125 / 0.16
FLOOR_R = 0.08 / 0.035 + 0.1 / 1.95
WALL_U, ROOF_U, FLOOR_U = 1 / (WALL_R + 0.17), 1 / (ROOF_R + 0.14), 1 / (FLOOR_R + 0.17)
WALL_AREA = 2 * 27 + 2 * (8 * 2.7 + 4 * 2.31) - 7 - 3 - 2.1
ROOF_AREA = 2 * 10 * (4**2 + 2.31**2) ** 0.5
BOTH = WALL_AREA + ROOF_AREA
FOIL = {
    "name": "Foil",
    "replaces": "Air Gap",
    "layers": [{"airspace": {"thickness": 0.04, "emissivity": [0.05, 0.9]}}],
}


@pytest.fixture
def missed(tmp_path):
    def run(requirement, model=HOUSE, **spec):
        (tmp_path / "house.idf").write_text(model)
        findings = bem_airgap.check(tmp_path / "house.idf", {"requirements": [requirement], **spec}).findings
        assert "requirement-unmatched" not in {each.code for each in findings}
        return [each.message for each in findings if each.code == "requirement"]

    return run


@pytest.mark.parametrize(
    ("scope", "u_value", "resistance"),
    [
        ({"surfaces": "wall"}, WALL_U, WALL_R),
        ({"surfaces": "Roof"}, ROOF_U, ROOF_R),
        ({"surfaces": "floor"}, FLOOR_U, FLOOR_R),
        ({"surfaces": "north r*"}, ROOF_U, ROOF_R),
        ({"constructions": "Cavity*"}, WALL_U, WALL_R),
        (
            {"surfaces": ["wall", "roof"], "area_weighted": True},
            (WALL_AREA * WALL_U + ROOF_AREA * ROOF_U) / BOTH,
            BOTH / (WALL_AREA / WALL_R + ROOF_AREA / ROOF_R),
        ),
    ],
)
def test_a_limit_bites_at_the_value_worked_out_by_hand(missed, scope, u_value, resistance):
    assert not missed({**scope, "max_u": u_value + 1e-5, "min_r": resistance - 1e-5})
    assert len(missed({**scope, "max_u": u_value - 1e-5})) == 1
    assert len(missed({**scope, "min_r": resistance + 1e-5})) == 1


def test_a_near_miss_is_printed_with_enough_decimals(missed):
    assert "U of 1.3672 W/m²K, above the limit of 1.367 W" in missed({"surfaces": "wall", "max_u": 1.367})[0]


def test_a_type_leaves_out_partitions_and_a_name_does_not(missed):
    assert not missed(
        {"surfaces": "wall", "max_u": 1.4},
        HOUSE + ANNEX.replace("Cellar Wall, Cavity Wall", "Cellar Wall, Ground Floor"),
    )
    assert len(missed({"surfaces": "* Side", "max_u": 1.4}, HOUSE + ANNEX)) == 1  # one side of the pair


def test_a_floor_over_an_unheated_zone_counts(missed):
    bare = ANNEX.replace("Cellar Floor, Ground Floor", "Cellar Floor, Cavity Wall")
    (message,) = missed({"surfaces": "floor", "max_u": 1}, HOUSE + bare)
    assert "Annex Floor" in message


@pytest.mark.parametrize("owner", ["House, , Room", "Room, , House"])
@pytest.mark.parametrize(("length", "covered"), [(110, "Room Wall"), (130, "Partition")])
def test_one_side_of_an_unheated_zone_encloses_the_building(missed, owner, length, covered):
    # The partition passes 100/(0.565 + 0.26) = 121 W/K, and each metre of outer wall 2.5/2.507.
    model = f"""{HOUSE} Zone, Room; Construction, Party, Face Brick, Air Gap, Concrete Block, Gypsum Board;
        Wall:Interzone, Partition, Party, {owner}, 90, 90, 10, 0, 0, 40, 2.5;
        Wall:Exterior, Room Wall, Ground Floor, Room, , 90, 90, 14, 0, 0, {length}, 2.5;"""
    (message,) = (each for each in missed({"surfaces": "wall", "max_u": 0.18}, model) if "Room" in each)
    assert f'on "{covered}" has' in message


def test_the_ceiling_under_a_cold_loft_is_the_roof(missed):
    model = f"""{HOUSE} Zone, Loft; Roof, Tiles, Cavity Wall, Loft, , 180, 0, 10, 0, 3, 4, 4;
        Floor:Interzone, Loft Floor, Ground Floor, Loft, , House, 0, 180, 14, 0, 2.5, 4, 4;"""
    assert not missed({"surfaces": "roof", "max_u": ROOF_U + 1e-5}, model)
    assert any("Loft Floor" in each for each in missed({"surfaces": "roof", "max_u": 0.3}, model))


def test_a_detached_zone_with_no_thermostat_is_covered(missed):
    model = f"{HOUSE} Zone, Shed; Roof, Shed Roof, Cavity Wall, Shed, , 180, 0, 20, 0, 3, 4, 4;"
    assert "Shed Roof" in missed({"surfaces": "roof", "max_u": 1}, model)[0]


@pytest.mark.parametrize("model", ["Material:NoMass, Wool, Rough, 2;", "##include walls.idf\nTimestep, 6;"])
def test_a_file_with_no_surfaces_is_skipped_and_does_not_fail(tmp_path, model):
    (tmp_path / "part.idf").write_text(model)
    result = bem_airgap.check(tmp_path, {"requirements": [{"surfaces": "wall", "max_u": 0.18}]})
    assert result.passed
    assert "requirement-skipped" in {each.code for each in result.findings}


def test_a_model_is_held_to_what_it_will_be_once_converted(missed):
    assert missed({"surfaces": "wall", "max_u": 1.1})
    assert not missed({"surfaces": "wall", "max_u": 1.1}, assemblies=[FOIL])
    assert "will, once converted, have" in missed({"surfaces": "wall", "max_u": 0.5}, assemblies=[FOIL])[0]


def test_a_copy_of_a_construction_answers_to_the_original_name(missed, tmp_path):
    (tmp_path / "source.idf").write_text(HOUSE + ANNEX)
    bem_airgap.convert(tmp_path / "source.idf", {"assemblies": [FOIL]}, tmp_path / "out.idf")
    model = (tmp_path / "out.idf").read_text()
    messages = missed({"constructions": "Cavity Wall", "max_u": 0.1}, model, assemblies=[FOIL])
    assert any("Annex Roof" in message and "(bem-airgap roof)" in message for message in messages)


def test_a_library_file_is_held_to_it_by_construction(missed):
    library = "Material:NoMass, Wool, Rough, 2; Construction, Panel, Wool;"
    assert not missed({"constructions": "Panel", "max_u": 1 / 2.17 + 1e-5}, library)
    assert missed({"constructions": "Panel", "max_u": 1 / 2.17 - 1e-5}, library)
