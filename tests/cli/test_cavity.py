import pytest

from bem_airgap.physics.cavity import march

SMALL = ("--thickness", "20mm", "--length", "80mm", "--refinement", 1, "--emissivity", "aged_foil", "plain")


def test_a_square_meets_de_vahl_davis(cli_json):
    # 22.33 mm gives Ra 1e4 at 10 °C and 7.3 K.
    square = ("--thickness", "22.33mm", "--length", "22.33mm", "--delta-t", 7.3)
    document = cli_json("cavity", *square, "--emissivity", 0, 0, "--end-emissivity", 0)
    assert document["rayleigh"] == pytest.approx(1e4, rel=0.002)
    assert document["nusselt"] == pytest.approx(2.243, rel=0.01)
    assert document["steady"]
    assert document["defaults"] == ["tilt", "t_mean"]


def test_a_negative_difference_turns_the_cavity_over(cli_json):
    document = cli_json("cavity", *SMALL, "--tilt", 30, "--delta-t", -5)
    assert (document["tilt"], document["delta_t"]) == (150, 5)
    assert (document["warm_emissivity"], document["cold_emissivity"]) == (0.05, 0.9)


def test_a_foil_sheet_raises_the_resistance(cli_json):
    whole, divided = (cli_json("cavity", *SMALL, "--tilt", 0, *sheet) for sheet in ((), ("--sheet", 0.05)))
    assert divided["resistance"] > 1.5 * whole["resistance"]


def test_text_shows_defaults_solids_and_units(cli, cli_json):
    arguments = (*SMALL, "--cover", "1in", 0.035, "--frame", "2in", 0.035)
    resistance = cli_json("cavity", *arguments)["resistance"]
    text = cli("cavity", *arguments, "--units", "ip").stdout
    assert text.startswith(f"R = {resistance / 0.17611:.2f} ft²·h·°F/Btu, with the cover and frame")
    assert "50.0 °F (default)" in text
    assert "Across the covers" in text


def test_a_mean_over_time_and_a_high_rayleigh_number_are_pointed_out(cli):
    result = cli("cavity", *SMALL, "--thickness", "50mm", "--length", "200mm", "--tilt", 0, "--delta-t", 10)
    assert "means over time" in result.stdout
    assert "turbulent" in result.stderr


@pytest.mark.parametrize("more", [("--sheet", 0.05, "--tilt", 30), ("--tilt", 180, "--emissivity", 0, 0)])
def test_the_picture_is_written(cli, tmp_path, more):
    assert cli("cavity", *SMALL, *more, "--plot", tmp_path / "flow.png").exit_code == 0
    assert (tmp_path / "flow.png").read_bytes().startswith(b"\x89PNG")


def test_a_flow_that_does_not_settle_gives_no_result_and_no_picture(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(march, "MAX_IMBALANCE", 0)
    result = cli("cavity", *SMALL, "--plot", tmp_path / "flow.png")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "no result" in result.stderr
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (("--length", 200), "in metres"),
        (("--plot", "flow.bmp"), ".png, .svg or .pdf"),
        (("--refinement", 50), "outside 1 to 4"),
        (("--sheet", "foil"), "Did you mean"),
    ],
)
def test_bad_input(cli, more, message):
    result = cli("cavity", *SMALL, *more)
    assert result.exit_code == 2
    assert message in result.stderr
