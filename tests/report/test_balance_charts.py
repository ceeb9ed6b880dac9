import pytest

from bem_airgap.energy.balance import Balance, BuildingBalance, Terms, over_time
from bem_airgap.report.balance.charts import balance_chart, needs_chart
from bem_airgap.report.units import UNIT_SYSTEMS

KWH = UNIT_SYSTEMS["si"].energy


def year(scale, months=range(1, 13)):
    terms = Terms(730, 5, 2, walls=9, ventilation=4, solar_gains=3, internal_gains=4, set_back_saving=1)
    monthly = {month: terms.scaled(scale) for month in months}
    return Balance("house", 100, monthly, None, over_time(monthly.values()), None, None)


def charts(after, before):
    building = BuildingBalance("monthly", "model", "weather", after, (after,), "")
    return balance_chart(building, KWH), needs_chart(after, before, KWH)


def spans(axes):
    """The bottom and top of each label's first bar."""
    return {bars.get_label(): tuple(bars.get_paths()[0].vertices[1:3, 1]) for bars in axes.collections}


@pytest.mark.parametrize("scale", [0, 0.06, 1, 1e3, 1e8])
@pytest.mark.parametrize("months", [[7], range(1, 13)])
def test_no_label_leaves_the_picture_whatever_the_size_of_the_building(scale, months):
    for figure in charts(year(scale, months), year(2 * scale, months)):
        drawn = figure.get_tightbbox()
        assert figure.bbox_inches.contains(*drawn.min)
        assert figure.bbox_inches.contains(*drawn.max)


def test_gains_are_stacked_above_the_axis_and_losses_below():
    (axes,) = charts(year(1), year(1))[0].axes
    assert spans(axes) == {
        "Heating": (0, 5),
        "Sun": (5, 8),
        "Internal gains": (8, 12),
        "Saved by set-backs": (12, 13),
        "Walls": (0, -9),
        "Ventilation": (-9, -13),
    }
    low, high = axes.get_ylim()
    assert low < -13 < 13 < high


def test_the_needs_stand_on_the_axis_and_share_one_scale():
    heating, cooling = charts(year(1), year(2))[1].axes
    assert spans(heating) == {"before": (0, 10), "after": (0, 5)}
    assert spans(cooling) == {"before": (0, 4), "after": (0, 2)}
    assert heating.get_ylim() == cooling.get_ylim() == pytest.approx((0, 10.5))
