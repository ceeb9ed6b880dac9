import contextlib
import sqlite3

import numpy as np

from bem_airgap.energy.engine.sql_values import read_values


def database(path, rows):
    with contextlib.closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("CREATE TABLE ReportData (TimeIndex, ReportDataDictionaryIndex, Value REAL)")
        connection.executemany("INSERT INTO ReportData VALUES (?, ?, ?)", rows)
    return path


def test_every_digit_and_the_order_survive_across_blocks(tmp_path):
    random = np.random.default_rng(0)
    values = random.choice([-1, 0, 1], 120_000) * 10 ** random.uniform(-3, 18, 120_000)
    rows = [(index // 3, index % 3, value) for index, value in enumerate(values.tolist())]
    found = read_values(database(tmp_path / "a.sql", rows), [0, 2], first_time=5)
    assert found.tolist() == [list(row) for row in rows if row[0] >= 5 and row[1] != 1]


def test_a_tiny_value_is_near_and_a_missing_one_is_left_out(tmp_path):
    found = read_values(database(tmp_path / "a.sql", [(1, 1, None), (2, 1, -3.3e-9)]), [1], 0)
    np.testing.assert_allclose(found, [[2, 1, -3.3e-9]], rtol=0, atol=1e-18)


def test_a_file_with_no_values(tmp_path):
    assert read_values(database(tmp_path / "a.sql", []), [1], 0).shape == (0, 3)
