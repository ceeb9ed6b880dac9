import math
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bem_airgap.errors import InputError
from bem_airgap.physics.bridges import Joint, RibbedLayer, Slab, Surroundings, joint_bridge, rib_bridge
from bem_airgap.physics.conduction2d import Rectangle, graded_grid, solve, solve_on_grid
from validation.bridges import thin_film

WALL = Surroundings((Slab(0.02, 0.9), Slab(0.25, 0.6)), (Slab(0.02, 0.035), Slab(0.0125, 0.25)), 0.04, 0.13)
BARE = Surroundings((), (), 0, 0)
MDF = Joint(0.03, 0.00479, 0.5, 0.036, 0.103, 1e-4, 0.9)
NO_FILM = MDF._replace(barrier_thickness=0)
STAGGERED = MDF._replace(layers=2, staggered=True)


@pytest.mark.parametrize("wall", [WALL, BARE])
@pytest.mark.parametrize("change", [{"conductivity": 0.00479}, {"width": 0, "conductivity": 0}])
@pytest.mark.parametrize(("layers", "staggered"), [(1, False), (2, False), (2, True)])
def test_a_joint_of_the_core_is_no_bridge(wall, change, layers, staggered):
    bridge = joint_bridge(NO_FILM._replace(layers=layers, staggered=staggered, **change), wall)
    u_value = 1 / (wall.resistance + layers * 0.03 / 0.00479)
    assert bridge.psi == 0
    assert bridge.u_value == pytest.approx(u_value, rel=1e-12)
    assert bridge.temperature_factor == pytest.approx(1 - u_value * wall.r_inside, abs=1e-8)


@pytest.mark.parametrize("film", [(200, 6e-6), (0.9, 1e-4), (200, 1.5e-7)])
def test_the_thin_film_limit(film):
    ours, fins_and_bar = thin_film(*film)
    assert ours == pytest.approx(fins_and_bar, rel=0.005)


@pytest.mark.parametrize("layers", [1, 2])
def test_between_fixed_temperatures_the_paths_are_parallel(layers):
    expected = ((0.103 - 0.00479) * 0.036 + 2 * 0.9e-4) / (0.03 * layers)
    assert joint_bridge(MDF._replace(layers=layers), BARE).psi == pytest.approx(expected, rel=1e-8)


def test_the_centre_of_a_wide_panel_is_one_dimensional_with_its_film():
    field = joint_bridge(MDF._replace(panel_width=8, barrier_conductivity=20), WALL).field
    u_value = 1 / (WALL.resistance + 0.03 / 0.00479)
    assert field.temperature[-1, -1] == pytest.approx(1 - 0.13 * u_value, abs=1e-7)


def test_a_film_as_a_line_matches_one_drawn_with_its_thickness():
    """A 10 µm laminate at 20 W/(m·K), drawn inside the panel's outline; 0.5 % of ψ."""
    t, bridge = 1e-5, joint_bridge(MDF._replace(barrier_thickness=1e-5, barrier_conductivity=20), WALL)
    film = Rectangle(0.018, 0.268, 0.27, 0.3, 20)
    core = Rectangle(0.018 + t, 0.268, 0.27 + t, 0.3 - t, 0.00479 * (1 - 2 * t / 0.03))
    drawn = solve(bridge.section._replace(rectangles=(*bridge.section.rectangles, film, core), sheets=()))
    assert 2 * drawn.heat_flow == pytest.approx(bridge.u_value * 0.536, abs=0.005 * bridge.psi)


@pytest.mark.parametrize("joint", [MDF, STAGGERED, MDF._replace(width=0), MDF._replace(width=0.002)])
def test_psi_is_within_its_error_of_a_far_finer_grid(joint):
    bridge = joint_bridge(joint, WALL)
    finer = solve_on_grid(bridge.section, *graded_grid(bridge.section, 3 if joint.staggered else 4))
    assert finer.field.x.size > bridge.field.x.size
    pitch = joint.panel_width + joint.width
    assert abs(2 * finer.heat_flow - bridge.u_value * pitch) <= bridge.error <= 0.005 * bridge.psi
    assert bridge.temperature_factor == pytest.approx(finer.field.temperature[-1].min(), abs=5e-4)


def test_two_layers_in_line_are_one_thick_panel_and_staggering_helps():
    in_line = joint_bridge(NO_FILM._replace(layers=2), WALL)
    assert in_line.psi == pytest.approx(
        joint_bridge(NO_FILM._replace(panel_thickness=0.06), WALL).psi, rel=1e-3
    )
    assert 0 < joint_bridge(NO_FILM._replace(layers=2, staggered=True), WALL).psi < in_line.psi / 2


@pytest.mark.parametrize("joint", [MDF, STAGGERED])
def test_turning_the_wall_round_changes_nothing(joint):
    turned = Surroundings(WALL.inner[::-1], WALL.outer[::-1], WALL.r_inside, WALL.r_outside)
    assert joint_bridge(joint, turned).psi == pytest.approx(joint_bridge(joint, WALL).psi, rel=1e-3)


@given(
    st.floats(0.005, 0.2),
    st.floats(0.03, 0.6),
    st.floats(0.02, 0.5),
    st.floats(5e-4, 0.1),
    st.floats(0.02, 50),
)
def test_a_rib_lies_between_the_two_1d_bounds(thickness, bay_width, bay_k, width, rib_k):
    share = width / (width + bay_width)
    most = 1 / (WALL.resistance + thickness / (share * rib_k + (1 - share) * bay_k))
    least = share / (WALL.resistance + thickness / rib_k) + (1 - share) / (
        WALL.resistance + thickness / bay_k
    )
    bridge = rib_bridge(RibbedLayer(thickness, bay_width, bay_k, width, rib_k), WALL)
    slack = bridge.error / (width + bay_width) + 1e-7
    assert least - slack <= bridge.u_value <= most + slack


def test_equal_joints_are_solved_once():
    assert joint_bridge(MDF._replace(), WALL._replace()) is joint_bridge(MDF, WALL)


def test_importing_does_not_load_scipy():
    code = "import sys, bem_airgap.physics.bridges; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"width": 36}, 'write "36 mm"'),
        ({"width": -0.01}, "0 for a butt joint"),
        ({"panel_thickness": 0}, "panel's thickness"),
        ({"panel_width": math.inf}, "panel's width"),
        ({"conductivity": 0}, "joint's conductivity"),
        ({"panel_conductivity": math.nan}, "centre-of-panel"),
        ({"barrier_thickness": 0.1}, "leaves no core"),
        ({"barrier_conductivity": 0}, "film's conductivity"),
        ({"layers": 3}, "1 or 2"),
        ({"staggered": True}, "cannot be staggered"),
    ],
)
def test_impossible_joints_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        joint_bridge(MDF._replace(**change), WALL)


def test_impossible_ribs_and_walls_are_refused():
    with pytest.raises(InputError, match="width between ribs"):
        rib_bridge(RibbedLayer(0.02, 0, 0.04, 0.01, 0.13), WALL)
    with pytest.raises(InputError, match="inside surface resistance"):
        joint_bridge(MDF, WALL._replace(r_inside=-1))
    with pytest.raises(InputError, match="layer beside the bridge"):
        joint_bridge(MDF, WALL._replace(outer=(Slab(0.1, 0),)))
    with pytest.raises(InputError, match="Merge thin layers"):
        joint_bridge(MDF, WALL._replace(outer=(Slab(0.001, 0.04),) * 2000))
