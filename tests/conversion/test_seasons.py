"""`convert --weather`, and rebuilding its options from a converted model."""

import shutil

import numpy as np
import pytest

import bem_airgap
from bem_airgap import InputError
from bem_airgap.conversion.converter import convert_document
from bem_airgap.conversion.options import ConversionOptions, make_options, recorded_options
from bem_airgap.conversion.write.provenance import read_provenance
from bem_airgap.model.envelope import read_envelope
from bem_airgap.model.idf.reading import parse_model, read_model
from bem_airgap.physics.stack import Conditions, solve
from bem_airgap.physics.surface_resistance import Emissivities
from bem_airgap.resources import shipped
from bem_airgap.weather.climate import Climate
from bem_airgap.weather.sun import PerezSky
from tests.support import ANNEX, FOIL, HOUSE, assumptions_of, said, spec_of, warnings_of
from validation import roof_rig as rig

SPEC = FOIL.replace("Air Gap", "Cavity").replace("25 mm", "90 mm")
# Massless and with no night sky, so that the roof feels exactly the air.
BARE = rig.with_roof("Sheet, Cavity, Sheet", "Material:NoMass, Sheet, Smooth, 0.1, 1e-9, 0.5;")


class SteadySun(PerezSky):
    def __init__(self, irradiance):
        vars(self)["hourly"] = lambda *plane: np.full(8760, irradiance)


def plan(model, season, temperatures, sun=0.0, spec=SPEC):
    hourly = np.resize(np.array(temperatures, dtype=float), 8760)
    climate = Climate("Testville", np.zeros(12), hourly_temperatures=hourly, sun=SteadySun(sun))
    return convert_document(
        parse_model("a.idf", model.encode()), spec_of(spec), ConversionOptions(None, climate, season)
    ).plan


def gap(change, inside, outside):
    """The resistance of the cavity and the heat flux."""
    layers = [solved.layer for solved in change.stack.layers]
    stack = solve(
        layers, Conditions(inside, outside, 0, emissivities=Emissivities(0, 0)), change.stack.method
    )
    return stack.layers[1].resistance, abs(stack.heat_flux)


def test_each_season_weights_its_own_hours_by_heat_flow():
    year = [-10, -10, 23, 40]
    change = plan(BARE, "annual", year).changes[0]
    (up, loss), (down, gain) = gap(change, 20, -10), gap(change, 26, 40)
    expected = {"heating": up, "cooling": down, "annual": (2 * loss * up + gain * down) / (2 * loss + gain)}
    for season, resistance in expected.items():
        assert plan(BARE, season, year).changes[0].layers[1].resistance == pytest.approx(resistance, rel=1e-3)


def test_the_sun_makes_a_cooling_season_where_the_air_does_not():
    shaded = plan(BARE, "cooling", [22])
    assert any("never gains heat" in warning for warning in warnings_of(shaded))
    assert shaded.changes[0].stack.conditions.outside == 0
    assert plan(BARE, "cooling", [22], sun=800).changes[0].stack.conditions.outside == 22 + 0.04 * 0.5 * 800


def test_the_models_set_points_count_and_a_missing_one_is_shown():
    warm = rig.swapped(BARE, "Heating Set Point, Any Number, 20", "Heating Set Point, Any Number, 23")
    assert plan(warm, "heating", [0]).changes[0].stack.conditions.inside == 23
    uncooled = rig.swapped(BARE, "Cooling Set Point, Any Number, 26", "Cooling Set Point, Any Number, 99")
    assert "A zone with no cooling set point is taken to have 26 °C." in assumptions_of(
        plan(uncooled, "cooling", [40])
    )
    assert len(plan(uncooled, "annual", [0, 40]).changes[0].boundary.cases) == 1


def test_a_floor_over_an_unheated_zone_changes_direction_and_the_ground_does_not():
    changes = plan(HOUSE + ANNEX, "cooling", [36], spec=FOIL).changes
    by_surface = {surface.name: change for change in changes for surface in change.surfaces}
    floor = by_surface["Annex Floor"].stack.conditions
    assert (floor.inside, floor.outside, floor.flow_tilt) == (26, 31, 0)
    assert "Testville" not in said(by_surface["Cellar Wall"].boundary.rule)
    assert by_surface["South Roof"] is by_surface["North Roof"]


def test_recorded_options_repeat_a_conversion_or_say_why_not(energyplus_folder, tmp_path):
    shipped_files = sorted((energyplus_folder / "WeatherData").glob("*.epw"))
    weather, model = tmp_path / "site" / "Zürich  1.epw", tmp_path / "a.idf"
    weather.parent.mkdir()
    shutil.copy(shipped_files[0], weather)
    model.write_text(HOUSE)
    spec = {"assemblies": [{"name": "Foil", "replaces": "Air Gap", "layers": [rig.FOIL]}]}
    output = bem_airgap.convert(model, spec, weather=weather, season="Cooling", method="reference").output
    recorded = next(iter(read_provenance(read_envelope(read_model(output))).values())).options
    assert recorded_options(recorded, output).recorded == recorded
    moved = weather.rename(tmp_path / weather.name)
    assert recorded_options(recorded, output).season == "cooling"
    shutil.copy(shipped_files[1], moved)
    with pytest.raises(InputError, match="now holds other weather"):
        recorded_options(recorded, output)
    moved.unlink()
    with pytest.raises(InputError, match="cannot be found"):
        recorded_options(recorded, output)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"season": "heating"}, "`weather`"),
        ({"weather": shipped("examples", "torino.csv")}, "EPW"),
        ({"weather": "missing.epw"}, "missing.epw"),
        ({"weather": "missing.epw", "season": "winter"}, '"heating", "cooling", "annual"'),
    ],
)
def test_bad_options_are_explained(given, message):
    with pytest.raises(InputError, match=message):
        make_options(**given)
