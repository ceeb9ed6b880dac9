"""The values in EnergyPlus's SQLite output, of which a large model has many millions."""

import contextlib
import sqlite3
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from bem_airgap.physics.year import Array

_ONE = 2**62  # a fraction is counted in these parts, which keeps every digit of a value above 0.001
_ROWS_AT_ONCE, _THREADS = 50_000, 4


@contextlib.contextmanager
def opened(path: Path) -> Iterator[sqlite3.Connection]:
    with contextlib.closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA query_only = ON")
        connection.text_factory = lambda data: data.decode(errors="replace")
        yield connection


def read_values(path: Path, entries: Iterable[int], first_time: int) -> Array:
    """Rows of time, entry and value, in the file's order.

    SQLite joins each column into one text, which is far faster than fetching row by row, and works in
    several threads. It would round a float, so a value's whole part and fraction come as two integers.
    """
    whole, wanted = "CAST(Value AS INTEGER)", ",".join(str(int(each)) for each in entries)
    columns = "TimeIndex", "ReportDataDictionaryIndex", whole, f"CAST((Value - {whole}) * {_ONE} AS INTEGER)"
    query = (
        f"SELECT {', '.join(f'group_concat({column})' for column in columns)} FROM ReportData "
        f"WHERE rowid >= ? AND rowid < ? AND TimeIndex >= ? AND ReportDataDictionaryIndex IN ({wanted}) "
        "AND Value NOT NULL"
    )

    def block(start: int) -> Array:
        with opened(path) as connection:
            texts = connection.execute(query, [start, start + _ROWS_AT_ONCE, first_time]).fetchone()
        time, entry, integer, fraction = (np.fromstring(each or "", np.int64, sep=",") for each in texts)
        return np.column_stack([time, entry, integer + fraction / _ONE])

    with opened(path) as connection:
        (last,) = connection.execute("SELECT coalesce(max(rowid), 0) FROM ReportData").fetchone()
    with ThreadPoolExecutor(_THREADS) as pool:
        return np.concatenate(list(pool.map(block, range(0, last + 1, _ROWS_AT_ONCE))))
