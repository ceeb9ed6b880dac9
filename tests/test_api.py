"""The Python interface, and our output as two independent readers see it."""

import io
import subprocess
import sys
from pathlib import Path

import eppy
import idfkit
import pytest
from eppy.modeleditor import IDF

import bem_airgap
from bem_airgap.resources import shipped
from tests.support import ANNEX, HOUSE

FOIL = {"airspace": {"thickness": "25 mm", "emissivity": [0.05, 0.9]}}
BOARD = {"solid": {"material": "eps", "thickness": 0.036}}
SPEC = {
    "assemblies": [
        {"name": "Foil", "replaces": "Air Gap", "layers": [FOIL]},
        {"name": "Board", "after": "Air Gap", "layers": [BOARD]},
    ]
}
# The layout of version 9.2, whose dictionary comes with eppy.
OLD_MODEL = """
Version, 9.2;
Material, Brick, Rough, 0.1, 0.9, 1900, 800;
Material:AirGap, Air Gap, 0.18;
Construction, Shell, Brick, Air Gap, Brick;
Zone, Room;
Wall:Exterior, South, Shell, Room, 180, 90, 0, 0, 0, 5, 3;
Roof, Top, Shell, Room, 180, 0, 0, 0, 3, 5, 5;
"""


@pytest.fixture(scope="module")
def load():
    IDF.setiddname(str(Path(eppy.__file__).parent / "resources/iddfiles/Energy+V9_2_0.idd"), testing=True)
    return lambda text: IDF(io.StringIO(text))


def test_every_public_name_exists():
    assert all(getattr(bem_airgap, name).__doc__ for name in bem_airgap.__all__)


def test_idfkit_reads_back_our_resistances(tmp_path):
    (tmp_path / "a.idf").write_text(HOUSE + ANNEX)
    result = bem_airgap.convert(str(tmp_path / "a.idf"), spec=SPEC, output=str(tmp_path / "b.idf"))
    document = idfkit.load_idf(str(result.output))
    for change in result.changes:
        construction = document["Construction"][change.converted_construction]
        foil = next(each for each in change.written if each.assembly == "Foil")
        assert foil.material in (construction.layer_2, construction.layer_3)
        assert document["Material:AirGap"][foil.material].thermal_resistance == foil.resistance


def test_a_live_eppy_model_is_changed_like_its_file(load, tmp_path):
    (tmp_path / "a.idf").write_text(OLD_MODEL)
    on_disk = bem_airgap.convert(tmp_path / "a.idf", SPEC)
    live = load(OLD_MODEL)
    before = live.idfstr()
    assert bem_airgap.convert(live, SPEC, dry_run=True).changes == on_disk.changes
    assert live.idfstr() == before
    for _ in range(2):
        assert bem_airgap.convert(live, SPEC).output is None
    for model in (live, load(on_disk.output.read_text())):
        assert len(model.idfobjects["CONSTRUCTION"]) == 2
        for change, kind in zip(on_disk.changes, ("ROOF", "WALL:EXTERIOR"), strict=True):
            construction = model.getobject("CONSTRUCTION", model.idfobjects[kind][0].Construction_Name)
            eppy_films = 0.15
            assert construction.rvalue - eppy_films == pytest.approx(
                0.2 / 0.9 + change.written[0].resistance + 1, rel=1e-5
            )
    bem_airgap.convert(live, {"assemblies": []})
    assert live.idfstr() == before


def test_an_error_leaves_a_live_model_as_it_was(load):
    live = load(OLD_MODEL)
    bem_airgap.convert(live, SPEC)
    before = live.idfstr()
    with pytest.raises(bem_airgap.InputError, match="matches no"):
        bem_airgap.convert(live, {"assemblies": [{"name": "A", "replaces": "Nothing", "layers": [FOIL]}]})
    assert live.idfstr() == before


def test_the_eppy_example_runs():
    result = subprocess.run(
        [sys.executable, shipped("examples", "with_eppy.py")], capture_output=True, text=True
    )
    assert "Wall now has the layer Gap (bem-airgap wall " in result.stdout, result.stderr


@pytest.mark.parametrize(
    ("months", "text"), [([1, 10, 11, 12], "Oct-Jan"), ((3,), "Mar"), (range(1, 13), "Jan-Dec")]
)
def test_a_heating_period_may_be_the_numbers_of_its_months(months, text):
    weather = shipped("examples", "torino.csv")
    by_number, by_name = (
        bem_airgap.monthly_balance(shipped("examples", "house.idf"), weather, heating_period=each)
        for each in (months, text)
    )
    assert by_number == by_name


@pytest.mark.parametrize("months", [[0, 1], [13], 10, ["Oct"]])
def test_what_is_no_month_is_refused_before_any_work(months):
    with pytest.raises(bem_airgap.InputError, match=r"months from 1 to 12 .* Check `heating_period`"):
        bem_airgap.read_run("no such run", heating_period=months)


@pytest.mark.parametrize("months", [[1, 3], []])
def test_the_monthly_method_takes_one_season(months):
    with pytest.raises(bem_airgap.InputError, match="not one season"):
        bem_airgap.monthly_balance(
            shipped("examples", "house.idf"), shipped("examples", "torino.csv"), heating_period=months
        )


def test_a_models_text_in_place_of_its_path_is_an_input_error():
    with pytest.raises(bem_airgap.InputError):
        bem_airgap.inspect_model(HOUSE)
