import json
import shutil

import pytest

from bem_airgap.design.families import FAMILIES
from bem_airgap.resources import shipped

HOUSE, TORINO = shipped("examples", "house.idf"), shipped("examples", "torino.csv")
IN_WALL = ("--model", HOUSE, "--construction", "cavity wall", "--before", "gypsum board")
QUICK = ("design", "--target-u", "0.3", "--family", "solid", "--family", "foil_eps")


def through_assembly(cli_json, folder, specs):
    """The U of each spec, all of which share their conditions."""
    path = folder / "candidates.json"
    path.write_text(json.dumps(specs[0] | {"assemblies": [spec["assemblies"][0] for spec in specs]}))
    assert all(spec | {"assemblies": 0} == specs[0] | {"assemblies": 0} for spec in specs)
    return [each["u_value"] for each in cli_json("assembly", path)["assemblies"]]


@pytest.mark.parametrize(
    ("target", "arguments"),
    [
        (0.1, ()),
        (0.25, IN_WALL),
        (0.3, ("--tilt", "30", "--inside", "24", "--outside", "45", "--method", "iso6946")),
        (0.5, ("--method", "suleimenov", "--r-inside", "0", "--r-outside", "0")),
    ],
)
def test_every_candidate_meets_the_target_in_assembly(cli_json, tmp_path, target, arguments):
    candidates = cli_json("design", "--target-u", target, *arguments)["candidates"]
    assert {each["family"] for each in candidates} == set(FAMILIES)
    u_values = through_assembly(cli_json, tmp_path, [each["spec"] for each in candidates])
    assert u_values == pytest.approx([each["u_value"] for each in candidates], rel=1e-9)
    assert max(u_values) <= target


@pytest.mark.parametrize(
    "place",
    [
        (*IN_WALL, "--choose", "thickness"),
        ("--model", HOUSE, "--replaces", "Mineral Wool", "--family", "foil_eps"),
        ("--model", HOUSE, "--after", "Floor Foam", "--family", "chambered"),
    ],
)
def test_the_written_spec_meets_the_target_in_convert(cli_json, tmp_path, place):
    spec = tmp_path / "chosen.yaml"
    document = cli_json("design", "--target-u", "0.2", *place, "-o", spec)
    (change,) = cli_json("convert", HOUSE, "--spec", spec, "-o", tmp_path / "out.idf")["changes"]
    assert change["u_before"] == pytest.approx(document["construction"]["u_value"], rel=1e-3)
    assert change["u_after"] == pytest.approx(
        document["candidates"][document["chosen"] - 1]["u_value"], rel=1e-3
    )
    assert change["u_after"] <= 0.2
    assert document["warnings"] == []


def test_a_converted_model_is_read_as_it_was_before(cli, cli_json, tmp_path):
    assert cli("convert", HOUSE, "-o", tmp_path / "out.idf").exit_code == 0
    again = cli_json(*QUICK, *IN_WALL, "--model", tmp_path / "out.idf")
    assert again["candidates"] == cli_json(*QUICK, *IN_WALL)["candidates"]


def test_other_surfaces_that_miss_the_target_are_warned_of(cli_json, tmp_path):
    model = tmp_path / "house.idf"
    model.write_text(HOUSE.read_text().replace("Roof, Pitched Roof,", "Roof, Cavity Wall,"))
    (warning,) = cli_json(*QUICK, *IN_WALL, "--model", model, "--target-u", "0.2")["warnings"]
    assert "roof at a tilt of 30°" in warning


def test_between_equal_zones_the_design_is_for_heat_flowing_up(cli_json, tmp_path):
    model = tmp_path / "house.idf"
    model.write_text(
        HOUSE.read_text().replace("Ground Floor, House, , Ground,", "Ground Floor, House, , Adiabatic,")
    )
    document = cli_json(*QUICK, "--model", model, "--after", "Floor Foam", "--target-u", "0.15")
    assert document["conditions"]["inside"] < document["conditions"]["outside"]
    assert document["warnings"] == []


def test_an_impossible_target_gets_the_closest_design_and_the_reason(cli_json, tmp_path):
    document = cli_json("design", "--target-u", "0.1", "--max-thickness", "40mm")
    closest = document["closest"]
    assert (document["candidates"], document["chosen"]) == ([], None)
    assert (closest["family"], closest["thickness"]) == ("vip", 0.04)
    assert through_assembly(cli_json, tmp_path, [closest["spec"]]) == [pytest.approx(closest["u_value"])]
    # PIR: (1/0.1 − 0.17) × 0.0245 is 240.8 mm.
    assert document["unmet"][0]["reason"] == "needs 245 mm, above the limit of 40 mm"


def test_a_target_beyond_the_search_says_so(cli):
    result = cli("design", "--target-u", "0.01", "--family", "plain_eps")
    assert "falls short even with 60 gaps" in result.stdout
    assert "No design meets the target" in result.stderr


def test_the_limit_on_thickness_is_kept(cli_json):
    document = cli_json(*QUICK, "--max-thickness", "80mm")
    assert [(each["name"], each["thickness"]) for each in document["candidates"]] == [("Solid PIR", 0.08)]
    assert [each["family"] for each in document["unmet"]] == ["foil_eps"]


def test_a_target_that_is_already_met_is_warned_of(cli):
    assert "already meets" in cli(*QUICK, *IN_WALL, "--target-u", "2").stderr


def test_a_mild_difference_is_warned_of_where_there_are_gaps(cli):
    assert "only 2 K" in cli(*QUICK, "--outside", "18").stderr
    assert cli(*QUICK[:5], "--outside", "18").stderr == ""


def test_payback_by_hand(cli_json, tmp_path):
    weather = tmp_path / "cold.csv"
    weather.write_text("month,outdoor_c\n" + "".join(f"{month},8\n" for month in range(1, 13)))
    document = cli_json(*QUICK, "--weather", weather, "--energy-price", "0.1", "--u-before", "1.3")
    eps = next(each for each in document["candidates"] if each["name"] == "Solid EPS")
    saved = (1.3 - 1 / (0.17 + 0.115 / 0.036)) * (18 - 8) * 8760 / 1000
    assert document["conditions"]["outside"] == 8
    assert eps["heat_saved_kwh"] == pytest.approx(saved)
    assert eps["payback_years"] == pytest.approx(0.115 * 20 * 6.51 / (0.1 * saved))


def test_savings_say_what_they_are_against(cli, cli_json):
    assert "assumed uninsulated wall" in cli(*QUICK, "--weather", TORINO).stderr
    document = cli_json(*QUICK, *IN_WALL, "--weather", TORINO)
    assert document["heating"]["u_before"] == document["construction"]["u_value"]
    on_ground = cli_json(*QUICK, "--model", HOUSE, "--after", "Floor Foam", "--weather", TORINO)
    assert on_ground["heating"] is None


def test_a_missing_figure_is_never_zero(cli, cli_json):
    pir = cli_json(*QUICK)["candidates"][0]
    assert (pir["name"], pir["cost"], pir["embodied_carbon"]) == ("Solid PIR", None, None)
    assert "pir.price" in pir["missing"]
    row = next(line for line in cli(*QUICK).stdout.splitlines() if "Solid PIR" in line)
    assert row.split()[-3:] == ["-"] * 3


def test_choosing(cli_json):
    document = cli_json(*QUICK, "--choose", "carbon")
    carbon = [each["embodied_carbon"] for each in document["candidates"]]
    assert carbon[document["chosen"] - 1] == min(filter(None, carbon))
    assert "least carbon, leaving out No. 1, " in document["assumptions"][-1]  # PIR's is missing
    assert cli_json(*QUICK, "--choose", "2")["chosen"] == 2


def test_the_chart(cli, tmp_path):
    assert cli(*QUICK, "--plot", tmp_path / "front.svg", "--units", "ip").exit_code == 0
    picture = (tmp_path / "front.svg").read_text(encoding="utf-8")
    assert "Thickness, in" in picture
    assert "Missing data, not drawn" in picture


def test_the_optimal_gap_of_the_paper(cli_json):
    paper = (
        "--method juanico --inside 21 --r-inside 0 --r-outside 0 --sheet-emissivity 0.6 --family plain_eps"
    )
    (found,) = cli_json("design", "--optimal-gap", "5", *paper.split())["optimal_gaps"]
    assert found["nusselt_rule"]["gap"] == pytest.approx(0.021, abs=0.001)  # their Table 2
    assert found["lowest_u"]["at_limit"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [((), "give --target-u"), (("--optimal-gap", "2", "--family", "vip"), "no gaps")],
)
def test_a_question_that_has_no_answer_is_refused(cli, arguments, message):
    result = cli("design", *arguments)
    assert (result.exit_code, message in result.stderr) == (2, True)


def test_only_its_own_specs_are_written_over(cli, tmp_path):
    mine, designed = shutil.copy(shipped("examples", "house.airgap.yaml"), tmp_path), tmp_path / "new.yaml"
    assert [cli(*QUICK, "-o", designed).exit_code for _ in range(2)] == [0, 0]
    assert "is kept" in cli(*QUICK, "-o", mine).stderr
    assert cli("assembly", designed).exit_code == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--target-u", "0"), "must be 0.001 to 20"),
        (("--max-thickness", "120"), 'Did you mean "120mm"'),
        (("--max-thickness", "20mm"), "The closest is Solid PIR"),
        (("--energy-price", "0.1"), "needs --weather"),
        (("--weather", TORINO, "--outside", "5"), "--weather sets --outside"),
        (("--model", HOUSE), "one of --replaces"),
        (("--model", HOUSE, "--before", "Gypsum Board"), "Choose one with --construction"),
        (("--model", HOUSE, "--before", "Gypsum Bord"), 'Did you mean "Gypsum Board"'),
        ((*IN_WALL, "--construction", "Cavity Wal"), 'Did you mean "Cavity Wall"'),
        (("--tilt", "200"), "must be 0 to 180"),
        (("--choose", "99"), "no candidate 99"),
        (("--choose", "carbn"), 'Did you mean "carbon"'),
        (("--plot", "front.gif"), ".png, .svg or .pdf"),
        (("--factors", "absent.yaml"), "no such file of factors"),
        (("--optimal-gap", "5"), "--optimal-gap takes no"),
    ],
)
def test_bad_input_writes_nothing(cli, tmp_path, arguments, message):
    result = cli(*QUICK, "-o", tmp_path / "out.yaml", *arguments)
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert message in result.stderr
