import errno
import os
import subprocess
import sys

import pytest

from bem_airgap.resources import shipped
from tests.support import FOIL, HOUSE


@pytest.fixture
def house(tmp_path):
    folder = tmp_path / "Büro und Haus"
    folder.mkdir()
    (folder / "house.idf").write_bytes(HOUSE.encode())
    (folder / "house.airgap.yaml").write_text(FOIL)
    return folder / "house.idf"


def files(model):
    return sorted(path.name for path in model.parent.iterdir())


def test_convert_finds_the_spec_and_leaves_the_input(cli_json, house):
    document = cli_json("convert", house)
    assert document["output"] == str(house.with_name("house.converted.idf"))
    assert [(each["construction"], each["tilt"]) for each in document["changes"]] == [
        ("Cavity Wall", 90),
        ("Pitched Roof", 30),
    ]
    wall = 0.04 + 0.102 / 0.89 + 0.18 + 0.1 / 0.53 + 0.0125 / 0.16 + 0.13
    assert document["changes"][0]["u_before"] == pytest.approx(1 / wall)
    assert house.read_text() == HOUSE


def test_a_dry_run_shows_the_diff_and_writes_nothing(cli, house):
    result = cli("convert", house, "--dry-run", "--units", "ip")
    assert "\n+    Air Gap (bem-airgap wall " in result.stdout
    assert " 1.02 " in result.stdout  # 0.18 m²K/W as a US R-value
    assert files(house) == ["house.airgap.yaml", "house.idf"]


def test_the_input_is_written_only_when_asked(cli, house):
    for target in (house, house.with_name("house.airgap.yaml"), house.with_name("house.epJSON")):
        assert cli("convert", house, "-o", target).exit_code == 2
    assert house.read_text() == HOUSE
    assert cli("convert", house, "--in-place").exit_code == 0
    assert "bem-airgap wall" in house.read_text()


def test_bad_input_exits_2_with_no_output(cli, house):
    house.with_name("house.airgap.yaml").write_text(FOIL.replace("25 mm", "25"))
    result = cli("convert", house)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "house.airgap.yaml:1: thickness is 25 m" in result.stderr
    assert files(house) == ["house.airgap.yaml", "house.idf"]


@pytest.mark.parametrize(
    ("failure", "status"), [(OSError(errno.ENOSPC, "No space left on device"), 2), (KeyboardInterrupt(), 130)]
)
def test_a_failed_write_leaves_the_old_file(cli, house, monkeypatch, failure, status):
    def fail(descriptor):
        raise failure

    monkeypatch.setattr(os, "fsync", fail)
    assert cli("convert", house, "--in-place").exit_code == status
    assert house.read_text() == HOUSE
    assert files(house) == ["house.airgap.yaml", "house.idf"]


def test_one_bad_model_does_not_stop_the_others(cli_json, house, tmp_path):
    bad = house.with_name("bad.idf")
    bad.write_text(HOUSE[:-20])
    first, second = cli_json("convert", bad, house, "-o", tmp_path / "out", exit_code=2)["models"]
    assert "cut off" in first["error"]
    assert second["changes"]
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["house.converted.idf"]


def test_two_models_never_share_an_output(cli, house, tmp_path):
    (tmp_path / "house.idf").write_text(HOUSE)
    result = cli("convert", house, tmp_path / "house.idf", "-o", tmp_path / "out")
    assert result.exit_code == 2
    assert not (tmp_path / "out").exists()


def test_the_method_flag_wins_over_the_spec(cli_json, house):
    assert cli_json("convert", house, "--method", "iso6946")["method"].startswith("iso6946")


def test_a_console_that_is_not_utf8(house):
    command = [sys.executable, "-m", "bem_airgap", "assembly", shipped("examples", "house.airgap.yaml")]
    result = subprocess.run(
        command, env=os.environ | {"PYTHONIOENCODING": "cp437"}, capture_output=True, check=True
    )
    assert "VIP: psi = " in result.stdout.decode("cp437")


def test_inspect_lists_constructions_and_air_layers(cli, cli_json, house):
    document = cli_json("inspect", house)
    roof = next(each for each in document["constructions"] if each["name"] == "Pitched Roof")
    assert roof["area"] == pytest.approx(2 * 10 * (4**2 + 2.31**2) ** 0.5)
    (gap,) = document["air_layers"]
    assert gap["used_in"] == ["outside roof", "outside wall"]
    assert "it states no thickness" in cli("inspect", house).stdout


@pytest.mark.parametrize("name", ["Air Gap", "Air Gap 25 mm", "Air: #1 'gap'"])
def test_a_starter_spec_works_as_it_is_and_uncommented(cli, cli_json, house, name):
    house.write_text(HOUSE.replace("Air Gap", name))
    spec = house.with_name("house.airgap.yaml")
    assert cli("init", house).exit_code == 2
    assert spec.read_text() == FOIL
    assert cli("init", house, "--force").exit_code == 0
    assert len(cli_json("convert", house)["changes"]) == (2 if "25 mm" in name else 0)
    spec.write_text(spec.read_text().replace("\n#  ", "\n  "))
    assert [len(each["written"]) for each in cli_json("convert", house)["changes"]] == [2, 1]


def test_examples_are_copied_without_replacing_a_users_edits(cli, tmp_path):
    (tmp_path / "house.idf").write_text("mine")
    result = cli("examples", tmp_path)
    assert "left as it is" in result.stderr
    assert (tmp_path / "house.idf").read_text() == "mine"
    assert (tmp_path / "house.airgap.yaml").read_bytes() == shipped(
        "examples", "house.airgap.yaml"
    ).read_bytes()


def test_the_vip_retrofit_example(cli_json, house):
    (change,) = cli_json("convert", house, "--spec", shipped("examples", "vip_retrofit.airgap.yaml"))[
        "changes"
    ]
    centre_of_panel = 1 / (1 / change["u_before"] + 0.008 / 0.97 + 0.02 / 0.036 + 0.04 / 0.00462)
    assert centre_of_panel < change["u_after"] < 1.5 * centre_of_panel


def test_help_loads_no_numerical_library():
    script = "import sys; from bem_airgap.cli.main import main; main(['--help'], standalone_mode=False); "
    script += "sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
