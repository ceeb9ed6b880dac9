import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bem_airgap import InputError
from bem_airgap.physics import air
from bem_airgap.physics.layers import Massless
from bem_airgap.physics.methods import METHOD_NAMES, Method
from bem_airgap.physics.stack import Conditions, blend, solve
from bem_airgap.physics.vip import Ageing
from bem_airgap.spec.layers.airspace import Airspace
from bem_airgap.spec.layers.ribs import Rib
from bem_airgap.spec.layers.solid import Solid
from bem_airgap.spec.layers.vip import PanelJoint, Vip
from validation import stacks

SABER = Method()
BARE_FACES = Conditions(r_inside=0, r_outside=0)
PANEL = Vip("VIP", 0.03, 0.00479, (0.5, 0.6), 190, 800, 0.007)
SIDES = Solid("outer", 0.1, 0.2), Solid("inner", 0.05, 0.15)


def between(layer, conditions=None):
    return solve([SIDES[0], layer, SIDES[1]], conditions or Conditions(), SABER)


@pytest.mark.parametrize(
    ("layers", "films", "printed"),
    [
        ([(0.02, 1), (0.24, 0.5), (0.01, 0.8)], (0.2, 0.1), 1.23),
        ([(0.02, 1), (0.05, 0.04), (0.24, 0.5), (0.01, 0.8)], (0.2, 0.1), 0.485),
        ([(0.02, 1), (0.24, 0.5), (0.01, 0.8)], (0, 0), 1.95),
        ([(0.1, 0.8), (0.2, 2), (0.01, 0.8)], (0, 0), 4.21),
        ([(0.02, 1), (0.05, 0.02), (0.24, 0.5), (0.01, 0.8)], (0, 0), 0.332),
        ([(0.1, 0.8), (0.05, 0.02), (0.2, 2), (0.01, 0.8)], (0, 0), 0.365),
        ([(0.02, 1), (0.04, 0.05), (0.24, 0.3), (0.02, 0.8)], (0, 0), 0.608),
    ],
)
def test_the_textbooks_three_examples(layers, films, printed):
    stack = solve([Solid("", *layer) for layer in layers], Conditions(24, 12, 90, *films), SABER)
    assert float(f"{stack.u_value:.3g}") == printed


@pytest.mark.parametrize("row", stacks.JUANICO_TABLE_4)
def test_juanicos_table_4(row):
    count, gap, printed = row
    assert stacks.juanico_u_value(count, gap) == pytest.approx(printed, rel=0.015)


@pytest.mark.parametrize(("scheme", "printed"), stacks.SULEIMENOV_TABLE_2.items())
def test_suleimenovs_table_2(scheme, printed):
    assert stacks.suleimenov_resistance(*scheme) == pytest.approx(printed, rel=0.015)


def test_pure_conduction_and_radiation_meet_stefan_boltzmann():
    # Warm above cold, a thin gap does not convect.
    stack = solve([Airspace("", 0.005, (0.9, 0.5))], replace(BARE_FACES, tilt=180), Method("iso15099"))
    radiation = 5.670374419e-8 * (293.15**4 - 273.15**4) / (1 / 0.9 + 1 / 0.5 - 1)
    assert stack.heat_flux == pytest.approx(radiation + air.conductivity(10.0) / 0.005 * 20, rel=1e-6)
    assert stack.temperatures == pytest.approx([0, 20])


def test_a_roof_in_summer_is_a_floor_in_winter():
    gap = [Airspace("", 0.09, (0.05, 0.9))]
    summer = solve(gap, Conditions(inside=10, outside=30, tilt=0, r_outside=0.17), SABER)
    winter = solve(gap, Conditions(inside=30, outside=10, tilt=180, r_outside=0.17), SABER)
    assert summer.heat_flux == pytest.approx(-winter.heat_flux)


LAYERS = st.builds(Solid, st.just(""), st.floats(0.001, 0.4), st.floats(0.004, 2)) | st.builds(
    Airspace, st.just(""), st.floats(0.001, 0.3), st.tuples(st.floats(0, 1), st.floats(0, 1))
)


@given(
    st.lists(LAYERS, min_size=1, max_size=12),
    st.builds(Conditions, st.floats(-20, 50), st.floats(-50, 70), st.floats(0, 180)),
    st.sampled_from(METHOD_NAMES),
)
def test_any_stack_settles_with_temperatures_in_order(layers, conditions, method):
    stack = solve(layers, conditions, Method(method))
    faces = [conditions.outside, *stack.temperatures, conditions.inside]
    assert faces == pytest.approx(sorted(faces, reverse=not conditions.outward), abs=1e-9)
    assert all(0 < solved.resistance < math.inf for solved in stack.layers)


def test_a_jump_in_a_correlation_is_settled_on_and_told():
    found = []
    for step in range(60):
        layers = [Massless("", 0.5), Airspace("", 0.019 + step * 0.00005, (0.03, 0.9))]
        stack = solve(layers, BARE_FACES, Method("suleimenov"))
        found += [stack] if any(note.code == "correlation-step" for note in stack.notes) else []
    assert found
    for stack in found:
        gap = stack.layers[1].gap
        rayleigh = air.rayleigh(gap.thickness, gap.t_mean, gap.delta_t) * (gap.t_mean + 273.15) / 273
        assert rayleigh == pytest.approx(1e4, rel=1e-4)


@pytest.mark.parametrize("count", [3, 7])
def test_several_gaps_settle_on_their_jumps(count):
    for step in range(12):
        pair = [Solid("", 0.01, 0.036), Airspace("", 0.019 * count ** (1 / 3) + step * 0.0004, (0.05, 0.9))]
        resistances = [
            each.resistance for each in solve(pair * count, Conditions(), Method("suleimenov")).layers
        ]
        assert max(resistances[1::2]) / min(resistances[1::2]) < 1.5


def test_a_well_ventilated_gap_counts_as_still_air_outside():
    stack = between(Airspace("", 0.025, (0.9, 0.9), openings=1500))
    assert 1 / stack.u_value == pytest.approx(0.13 + 0.05 / 0.15 + 0.13)


def test_blending_weights_by_heat_flow():
    gap = [Airspace("", 0.09, (0.05, 0.9))]
    up, down = (solve(gap, replace(BARE_FACES, inside=t, outside=20 - t, tilt=0), SABER) for t in (20, 0))
    mixed = blend([(1, up), (3, down)])
    assert 4 * 20 / mixed.resistance == pytest.approx(up.heat_flux - 3 * down.heat_flux)


def test_a_given_psi_adds_its_heat_flow_to_the_whole_wall():
    stack = between(replace(PANEL, psi=0.02))
    bounding = 0.17 + 0.5 + 0.05 / 0.15
    assert stack.u_value == pytest.approx(1 / (bounding + 0.03 / 0.00479) + 0.02 * 1.1 / 0.3)
    assert stack.layers[1].panel.conductivities["isaia"] == pytest.approx(0.00479 + 0.02 * 0.03 * 1.1 / 0.3)
    loss = stack.layers[1].joint_loss
    assert loss / (1 / stack.u_value + loss) == pytest.approx(0.02 * 1.1 / 0.3 / stack.u_value)


@pytest.mark.parametrize(("choice", "conductivity"), [("centre_of_panel", 0.00479), ("producer", 0.007)])
def test_other_conductivities_can_be_chosen(choice, conductivity):
    stack = between(replace(PANEL, psi=0.02, equivalent=choice))
    assert stack.layers[1].resistance == pytest.approx(0.03 / conductivity)


def test_fixings_add_chi_for_each():
    plain, fixed = (between(replace(PANEL, psi=0, point_loss=loss)) for loss in (0, 0.008))
    assert fixed.u_value - plain.u_value == pytest.approx(0.008)


def test_two_layers_with_a_given_psi_settle():
    panel = replace(PANEL, thickness=0.08, conductivity=0.004, psi=0.015)
    stack = solve([*SIDES, panel, panel], Conditions(), SABER)
    others = 1 / stack.u_value - stack.layers[-1].resistance
    assert stack.u_value == pytest.approx(1 / (others + 20) + 0.015 * 1.1 / 0.3)


def test_separate_layers_of_panels_are_warned_of():
    panel = replace(PANEL, joint=PanelJoint(0.036, 0.103))
    (note,) = solve([*SIDES, panel, panel], Conditions(), SABER).notes
    assert note.is_warning


def test_an_impossible_psi_is_refused():
    with pytest.raises(InputError, match="more heat than the wall does with no panels"):
        between(replace(PANEL, psi=0.5))


def test_a_joint_of_the_cores_own_material_loses_nothing():
    assert between(replace(PANEL, joint=PanelJoint(0.036, 0.00479))).layers[1].panel.psi == 0


def test_an_airspace_beside_a_panel_enters_its_section():
    panel, gap = replace(PANEL, joint=PanelJoint(0.036, 0.103)), Airspace("", 0.04, (0.05, 0.9))
    stack = solve([SIDES[0], gap, panel, SIDES[1]], Conditions(), SABER)
    as_solid = Solid("", 0.04, 0.04 / stack.layers[1].resistance)
    same = solve([SIDES[0], as_solid, panel, SIDES[1]], Conditions(), SABER)
    assert stack.layers[2].panel.psi == pytest.approx(same.layers[2].panel.psi, rel=0.002)
    assert stack.layers[2].panel.psi < between(panel).layers[1].panel.psi


def test_ageing_is_the_mean_over_the_service_life():
    ageing = Ageing(25, 2, 600, None, 0, 0.02)
    pressures = [2 * 25 * (step + 0.5) / 1000 for step in range(1000)]
    gas = sum(air.conductivity(10.0) * p / (p + 600) for p in pressures) / 1000
    assert replace(PANEL, ageing=ageing).aged_conductivity == pytest.approx(0.00479 + gas)
    measured = replace(PANEL, ageing=ageing._replace(conductivity_rise=1e-4))
    assert measured.aged_conductivity == pytest.approx(0.00479 + 0.00125)


def test_vented_panels_lose_heat_beside_intact_ones():
    intact, vented = (between(replace(PANEL, psi=0, conductivity=each)) for each in (0.00479, 0.02))
    mixed = between(replace(PANEL, psi=0, ageing=Ageing(0, 2, 600, None, 0.1, 0.02)))
    assert mixed.u_value == pytest.approx(0.9 * intact.u_value + 0.1 * vented.u_value)


def test_a_stud_in_2d_lies_between_iso_6946s_two_limits():
    bays = Solid("", 0.1, 0.035, width=0.55, rib=Rib(0.05, 0.13))
    lower = 1 / between(bays).u_value
    paths = [between(Solid("", 0.1, each)).u_value for each in (0.035, 0.13)]
    upper = 1 / (11 / 12 * paths[0] + 1 / 12 * paths[1])
    assert lower < 1 / between(replace(bays, rib=Rib(0.05, 0.13, solve_2d=True))).u_value < upper
