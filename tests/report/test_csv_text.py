import csv
import io

import pytest

from bem_airgap.report.csv_text import csv_text


def cells(row, delimiter=","):
    return list(csv.reader(io.StringIO(csv_text(["heading"], [row]), newline=""), delimiter=delimiter))[1]


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1+2", "@SUM(A1)", " =1+1", "\t=1+1", "＝1+1"])
def test_a_formula_stays_text(name):
    assert cells([name]) == ["'" + name]


def test_numbers_stay_numbers_and_names_whole():
    assert cells([-1.5, -0.0, None, True, 'Wall, "north"']) == ["-1.5", "0", "", "true", 'Wall, "north"']


def test_a_semicolon_in_a_name_starts_no_cell():
    assert cells(["Wall;=1+1"], delimiter=";") == ["Wall;=1+1"]
