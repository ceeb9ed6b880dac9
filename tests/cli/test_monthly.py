import json
import re

import pytest
from jsonschema import Draft202012Validator

from bem_airgap.model.rooms import isaia_room
from bem_airgap.resources import shipped

ROOM = shipped("idf_templates", "isaia_room.idf")
WEATHER = ("--weather", shipped("examples", "torino.csv"))


def test_json_meets_both_schemas_and_adds_up(cli_json):
    document = cli_json("monthly", ROOM, *WEATHER, "--heating-setpoint", "68 °F", "--air-change", "0,6")
    Draft202012Validator(json.loads(shipped("schemas", "report-output.schema.json").read_bytes())).validate(
        document
    )
    assert document["h_ve_w_k"] == pytest.approx(13.5)
    for key in ("heating_need_kwh", "cooling_need_kwh", "transmission_kwh", "solar_gains_kwh"):
        assert sum(month[key] for month in document["monthly"]) == pytest.approx(document["annual"][key])


def test_text_gives_the_verdict_first_and_the_sources(cli):
    result = cli("monthly", ROOM, *WEATHER, "--heating-period", "15 Oct - 15 Apr")
    assert result.stdout.startswith("The heating need is")
    assert "20.0 °C, from the model's thermostats" in result.stdout
    assert result.stderr == ""


def test_a_baseline_gives_differences_over_one_season(cli_json, tmp_path):
    (tmp_path / "inner.idf").write_bytes(isaia_room(3).data)
    document = cli_json("monthly", tmp_path / "inner.idf", *WEATHER, "--baseline", ROOM)
    assert document["difference"]["h_tr_w_k"] == pytest.approx(-3 * 13.5 / 1.402, rel=1e-3)
    assert document["heating_period"] == document["baseline"]["heating_period"]


def test_a_baseline_gives_u_before_and_after(cli, tmp_path):
    thicker = ROOM.read_bytes().replace(b"MediumRough, 0.02, 0.035", b"MediumRough, 0.06, 0.035")
    (tmp_path / "thicker.idf").write_bytes(thicker)
    arguments = ("-w", WEATHER[1], "--baseline", ROOM, "--heating-period", "Oct-Apr")
    text = cli("monthly", tmp_path / "thicker.idf", *arguments).stdout
    # 1/(1.232 + 0.17), and with 40 mm more at 0.035 W/(m·K).
    assert re.search(r"External Wall +wall, 90° +50\.9 +0\.713 +0\.393", text)
    assert "1 Oct to 30 Apr" in text


def test_a_name_stays_text_in_html(cli, tmp_path):
    model = tmp_path / "room.idf"
    model.write_bytes(ROOM.read_bytes().replace(b", Glazing,", b", <script>x,"))
    assert cli("monthly", model, *WEATHER, "-o", tmp_path / "page.html").exit_code == 0
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;x" in page and "<script>" not in page


def test_the_weather_is_never_written_over(cli, tmp_path):
    table = tmp_path / "months.csv"
    table.write_bytes(WEATHER[1].read_bytes())
    assert cli("monthly", ROOM, "--weather", table, "-o", table).exit_code == 2
    assert table.read_bytes() == WEATHER[1].read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "with --weather"),
        (("--weather", "absent.epw"), "no such weather file"),
        ((*WEATHER, "--heating-period", "10/04"), "15 Oct - 15 Apr"),
    ],
)
def test_bad_input_exits_2(cli, arguments, message):
    result = cli("monthly", ROOM, *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
