"""`simulate`, `report` and `compare` as users call them, with the real engine."""

import csv
import io
import json
import re
import shutil
from html.parser import HTMLParser

import pytest
from jsonschema import Draft202012Validator

from bem_airgap.resources import shipped
from tests.simulated import room, run, swapped, without

pytestmark = pytest.mark.usefixtures("energyplus_folder")

SCRIPT = "<script>alert(1)</script>"
NAMED_TO_HARM = f"""
Zone, =1+1, 0, 0, 0, 0, 1, 1, 2.7, 30, 10;
Wall:Exterior, Shed Wall, Party Wall, =1+1, , 0, 90, 0, 9, 0, 3, 3;
Zone, {SCRIPT}, 0, 0, 0, 0, 1, 1, 2.7, 30, 10;
Wall:Exterior, Barn Wall, Party Wall, {SCRIPT}, , 0, 90, 0, 19, 0, 3, 3;
"""
DRIVEN = f"""
EnergyManagementSystem:GlobalVariable, R;
EnergyManagementSystem:Program, Drive, SET Swap = Unlike,
  SET R = 0.2, IF Hour >= 18, SET R = 0.6, ENDIF;
EnergyManagementSystem:ProgramCallingManager, Driver, BeginTimestepBeforePredictor, Drive;
EnergyManagementSystem:OutputVariable, Airspace Resistance Roof $x$ {SCRIPT},
  R, Averaged, ZoneTimestep, , m2-K/W;
Output:Variable, *, Airspace Resistance Roof $x$ {SCRIPT}, Hourly;
EnergyManagementSystem:Actuator, Swap, South Wall, Surface, Construction State;
EnergyManagementSystem:ConstructionIndexVariable, Unlike, Slab;
"""


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name.endswith(("href", "src"))]

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def runs(energyplus_folder, tmp_path_factory):
    """Late winter, before and after the insulation is made three times as thick.

    "driven" has a varying resistance, and a construction switch that EnergyPlus drops as it runs on.
    """
    folder = tmp_path_factory.mktemp("runs")
    text = room("2, 20", "3, 10", NAMED_TO_HARM)
    run(text, folder / "before")
    run(swapped(text, "MediumRough, 0.02, 0.035", "MediumRough, 0.06, 0.035"), folder / "after")
    run(text + DRIVEN + "HeatBalanceAlgorithm, ConductionFiniteDifference;", folder / "driven")
    return folder


@pytest.fixture
def house(tmp_path):
    """The shipped example, cut down to a week."""
    shutil.copy(shipped("examples", "house.airgap.yaml"), tmp_path)
    text = without(shipped("examples", "house.idf").read_text(encoding="utf-8"), "RunPeriod")
    (tmp_path / "house.idf").write_text(text + "RunPeriod, Week, 1, 1, , 1, 7;", encoding="utf-8")
    return tmp_path / "house.idf"


def test_simulate_then_report(cli, cli_json, house):
    document = cli_json("simulate", house, "--weather", "chicago")
    assert document["output"] == str(house.with_suffix(".run")) and document["energyplus"].startswith("25.2")
    need = cli_json("report", document["output"])["annual"]["heating_need_kwh"]
    printed = cli("report", document["output"], "--zones")
    assert printed.stdout.startswith(f"The heating need is {need:,.0f} kWh in 7 days")
    assert printed.stdout.count("By month") == 2 and "covers 7 days" in printed.stderr


def test_a_failed_run_exits_3(cli, house):
    house.write_text(swapped(house.read_text(), "Version, 25.2;", "Version, 25.2; Timestep, many;"))
    for command in ("simulate", "compare"):
        result = cli(command, house, "--weather", "chicago")
        assert (result.exit_code, result.stdout) == (3, "")
        assert "house.idf: EnergyPlus failed" in result.stderr and "** Severe **" in result.stderr


def test_the_parts_add_up(cli_json, runs):
    document = cli_json("report", runs / "before" / "eplusout.sql", "--heating-period", "mar")
    annual, (february, march) = document["annual"], document["monthly"]
    for key in ("heating_need_kwh", "transmission_kwh", "ventilation_kwh", "solar_gains_kwh"):
        assert annual[key] == pytest.approx(february[key] + march[key])
        assert annual[key + "_m2"] == pytest.approx(annual[key] / 25)
        assert document["heating_season"][key] == march[key]
    parts = (annual[f"transmission_{part}_kwh"] for part in ("walls", "roofs", "floors", "windows"))
    assert sum(parts) == pytest.approx(annual["transmission_kwh"])


def test_a_baseline_gives_differences(cli, cli_json, runs):
    arguments = (runs / "after", "--baseline", runs / "before")
    document = cli_json("report", *arguments)
    after, before = (each["annual"]["heating_need_kwh"] for each in (document, document["baseline"]))
    assert document["difference"]["annual"]["heating_need_kwh"] == pytest.approx(after - before)
    assert [terms["month"] for terms in document["difference"]["zones"][0]["monthly"]] == [2, 3]
    text = cli("report", *arguments).stdout
    assert text.startswith(f"The heating need falls by {100 - 100 * after / before:.1f} %")
    # 1/(1.232 + 0.17), and with 40 mm more at 0.035 W/(m·K).
    assert re.search(r"External Wall +wall, 90° +50\.9 +0\.713 +0\.393", text)


def test_an_unlike_baseline_is_flagged(cli, runs, tmp_path):
    run(room(last="1, 1"), tmp_path, "tampa")
    result = cli("report", runs / "after", "--baseline", tmp_path)
    assert "differs in its weather and period" in result.stderr
    assert re.match(r"The heating need is [^%]+ in 19 days [^%]+ is for another period\.\n", result.stdout)
    table = result.stdout.partition("Before and after")[2].partition("\n\n")[0]
    assert re.search(r"1 day +19 days", table) and "%" not in table


def test_a_baseline_with_another_convection_algorithm_is_flagged(cli, tmp_path):
    for name, algorithm in {"unsaid": "", "default": "tarp", "other": "Simple"}.items():
        setting = algorithm and f"SurfaceConvectionAlgorithm:Inside, {algorithm};"
        run(room(last="1, 1", more=setting), tmp_path / name)
    assert "differs" not in cli("report", tmp_path / "default", "--baseline", tmp_path / "unsaid").stderr
    flagged = cli("report", tmp_path / "other", "--baseline", tmp_path / "unsaid")
    assert "differs in its inside convection algorithm" in flagged.stdout


def test_a_baseline_of_ones_own_is_not_said_to_have_other_weather(cli, runs, tmp_path):
    for name in ("eplusout.sql", "eplusout.bnd", "eplusout.eio"):
        shutil.copy(runs / "before" / name, tmp_path)
    result = cli("report", runs / "after", "--baseline", tmp_path)
    assert "differs" not in result.stderr and "Make sure that both used the same" in result.stderr


def test_driven_airspaces_are_summarised_and_ems_warnings_shown(cli, cli_json, runs):
    document = cli_json("report", runs / "driven")
    (airspace,) = document["airspace_resistances"]
    assert airspace["label"] == f"Roof $x$ {SCRIPT}"
    assert [airspace[key] for key in ("minimum", "mean", "maximum")] == pytest.approx([0.2, 0.3, 0.6])
    result = cli("report", runs / "driven", "--units", "ip")
    assert re.search(r"1\.14 +1\.70 +3\.41", result.stdout)
    assert re.search("EMS Construction State Actuator.*SOUTH WALL", result.stderr)


def test_names_stay_text_in_an_offline_page(cli, runs, tmp_path):
    path = tmp_path / "page.html"
    assert cli("report", runs / "driven", "--baseline", runs / "before", "-o", path).exit_code == 0
    page = Page(path.read_text(encoding="utf-8"))
    assert "script" not in page.tags and page.tags.count("svg") == 3
    assert SCRIPT in page.text and SCRIPT.upper() in page.text and "EMS Construction" in page.text
    assert all(link.startswith(("#", "data:")) for link in page.links)
    assert page.text.index("The heating need") < page.text.index("The monthly balance")


def test_names_stay_text_in_csv(cli, cli_json, runs):
    rows = list(csv.DictReader(io.StringIO(cli("report", runs / "before", "--format", "csv").stdout)))
    assert {row["zone"] for row in rows} == {"", "ROOM", "'=1+1", SCRIPT.upper()}
    (year,) = (row for row in rows if (row["scope"], row["period"]) == ("building", "annual"))
    assert float(year["h_tr_w_k"]) == pytest.approx(cli_json("report", runs / "before")["h_tr_w_k"])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["."], "holds several runs"),
        (["nowhere"], "no such folder"),
        (["before/in.idf"], "no SQLite file"),
        (["before", "-o", "before/eplusout.sql"], "must end in .html"),
        (["before", "-o", "before/bem-airgap-run.json"], "run's own files"),
        (["before", "--heating-period", "13-2"], 'like "Oct-Apr"'),
        (["before", "--heating-period", "15 Oct - 15 Apr"], "whole months"),
        (["before", "--heating-efficiency", "90"], "--heating-efficiency is 90, outside"),
    ],
)
def test_bad_arguments_are_explained(arguments, words, cli, runs, monkeypatch):
    monkeypatch.chdir(runs)
    result = cli("report", *arguments)
    assert (result.exit_code, result.stdout) == (2, "") and words in result.stderr


def test_compare_needs_nothing_but_the_example(cli, cli_json, house):
    document = cli_json("compare", house, "--indicators")
    Draft202012Validator(json.loads(shipped("schemas", "report-output.schema.json").read_bytes())).validate(
        document
    )
    folder = house.with_suffix(".compare")
    assert json.loads((folder / "report.json").read_bytes()) == document
    assert "Chicago" in document["weather"] and "No weather was named" in document["assumptions"][0]
    assert document["difference"]["annual"]["heating_need_kwh"] < 0
    assert 0 < document["annual"]["transmission_joints_kwh"] < document["annual"]["transmission_walls_kwh"]
    page = Page((folder / "report.html").read_text(encoding="utf-8"))
    assert page.tags.count("svg") == 2 + len(document["changes"])
    assert all(link.startswith(("#", "data:")) for link in page.links)
    for change in document["changes"]:
        assert f"{change['u_before']:.3f}{change['u_after']:.3f}" in page.text
    assert cli("convert", house).exit_code == 0
    assert (folder / "house.converted.idf").read_bytes() == house.with_name(
        "house.converted.idf"
    ).read_bytes()


def test_the_joints_share_is_what_sealing_them_saves(cli_json, house):
    jointed = cli_json("compare", house)
    spec = house.with_name("house.airgap.yaml")
    spec.write_text(
        re.sub(r"joint: .*", "joint: {psi: 0}", spec.read_text(encoding="utf-8")), encoding="utf-8"
    )
    sealed = cli_json("compare", house)
    saved = jointed["annual"]["transmission_walls_kwh"] - sealed["annual"]["transmission_walls_kwh"]
    assert jointed["annual"]["transmission_joints_kwh"] == pytest.approx(saved, rel=0.1)


def test_compare_guesses_no_weather_and_replaces_nobodys_report(cli, house):
    (house.parent / "report.html").write_text("mine")
    assert "not from `compare`" in cli("compare", house, "-o", house.parent).stderr
    house.write_text(
        without(house.read_text(), "Site:Location") + "Site:Location, Torino, 45.2, 7.6, 1, 280;"
    )
    result = cli("compare", house)
    assert result.exit_code == 2 and "--weather" in result.stderr
    assert not house.with_suffix(".compare").exists()


def test_the_clients_page(cli, energyplus_folder, tmp_path):
    heading = ("--title", "Roof <b>&</b> walls", "--project", "Mill Lane", "--author", 'A "B" C')
    cli("compare", shipped("examples", "house.idf"), "-w", "chicago", "-o", tmp_path / "c", "--units", "ip")
    runs = tmp_path / "c/after", "--baseline", tmp_path / "c/before"
    page = cli("report", *runs, *heading, "--units", "ip", "--format", "html").stdout
    body, _, appendix = page.partition("Appendix for the modeller")
    assert "<h1>Roof &lt;b&gt;&amp;&lt;/b&gt; walls</h1>" in body and "Project: Mill Lane" in body
    assert 'content="A &#34;B&#34; C"' in body and body.count("Section through") == 2
    # 1 kWh is 3.41214 kBtu, and the house has 80 m², or 861 ft².
    document = json.loads((tmp_path / "c/report.json").read_bytes())
    assert (
        f"{document['annual']['heating_need_kwh'] * 3.41214:,.0f} kBtu a year" in body and "861 ft²" in body
    )
    assert "kWh" not in body and "kWh a year" in document["verdict"][0]
    assert "Assumptions" in appendix


def test_the_modellers_warnings_stand_in_the_appendix(cli, energyplus_folder, tmp_path):
    page = cli("report", run(room(), tmp_path).folder, "--format", "html").stdout
    body, _, appendix = page.partition("Appendix for the modeller")
    assert "no figure is scaled up" in appendix and "no figure is scaled up" not in body
    assert "holds 1 warning for the modeller" in body
