"""The common year of 365 days on which schedules and weather are laid out."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bem_airgap.errors import InputError

Array = NDArray[np.float64]

MONTH_NAMES = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
MONTH_LABELS = tuple(name[:3] for name in MONTH_NAMES)
MONTH_DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
MONTH_HOURS = 24 * MONTH_DAYS
FIRST_DAYS = np.cumsum(MONTH_DAYS) - MONTH_DAYS
DAYS, HOURS = 365, 8760


def monthly_means(hourly: Array) -> Array:
    """Twelve means of the year's hours. One value stands for every hour."""
    if hourly.size == 1:
        return np.full(12, hourly.item())
    means: Array = np.add.reduceat(hourly, 24 * FIRST_DAYS) / MONTH_HOURS
    return means


def annual_mean(monthly: Array) -> float:
    return float(monthly @ MONTH_DAYS) / DAYS


def month_number(text: str) -> int | None:
    """1 to 12, from a number or from three or more letters of an English name."""
    word = text.strip().rstrip(".").lower()
    if number := re.fullmatch(r"0?([1-9]|1[0-2])(?:[.,]0+)?", word):
        return int(number[1])
    names = enumerate(MONTH_NAMES, 1)
    return next((month for month, name in names if len(word) > 2 and name.lower().startswith(word)), None)


def day_index(month: int, day: int) -> int:
    """Days since 1 January. 29 February counts as the 28th."""
    if not (1 <= month <= 12 and 1 <= day <= MONTH_DAYS[month - 1] + (month == 2)):
        raise InputError(f"there is no day {day} in month {month}.")
    return int(FIRST_DAYS[month - 1] + min(day, MONTH_DAYS[month - 1])) - 1


def day_name(index: int) -> str:
    month = int(np.searchsorted(FIRST_DAYS, index, side="right")) - 1
    return f"{index - FIRST_DAYS[month] + 1} {MONTH_LABELS[month]}"


def month_spans(months: Iterable[int]) -> list[tuple[int, int]]:
    """The first and the last of each run of months, 1 to 12. A run may go over New Year."""
    chosen = set(months)
    if len(chosen) == 12:
        return [(1, 12)]
    spans = []
    for first in sorted(month for month in chosen if (month - 2) % 12 + 1 not in chosen):
        last = first
        while last % 12 + 1 in chosen:
            last = last % 12 + 1
        spans.append((first, last))
    return spans


class DateRange(NamedTuple):
    """From one day to another, both included, counted from 1 January. It may run over New Year."""

    first: int
    last: int

    @classmethod
    def parse(cls, text: str) -> "DateRange":
        """Read `15 Oct - 15 Apr`, `Oct 15 to April 15` or `Oct-Apr`. Numbers alone have two readings."""
        words = [word for word in re.findall(r"\d{1,4}|[a-z]+", text.lower()) if word != "to"]
        if len(words) in (1, 2) and not any(map(str.isdigit, words)):
            first, last = month_number(words[0]), month_number(words[-1])
            if first and last:
                return cls._whole(first, last)
        dates = [sorted(pair, key=str.isdigit) for pair in (words[:2], words[2:])]
        if len(words) == 4 and all(not name.isdigit() and day.isdigit() for name, day in dates):
            first, last = (month_number(name) for name, _ in dates)
            if first and last:
                return cls(day_index(first, int(dates[0][1])), day_index(last, int(dates[1][1])))
        raise InputError(f'"{text[:60]}" is not a period. Write it like "Oct-Apr" or "15 Oct - 15 Apr".')

    @classmethod
    def of_months(cls, months: Collection[int]) -> "DateRange":
        """From months 1 to 12 that follow each other, in any order."""
        if len(spans := month_spans(months)) != 1:
            raise InputError(
                f"the months {list(months)} are not one season. Give some that follow each other."
            )
        return cls._whole(*spans[0])

    @classmethod
    def _whole(cls, first: int, last: int) -> "DateRange":
        return cls(day_index(first, 1), day_index(last, MONTH_DAYS[last - 1]))

    def __str__(self) -> str:
        return f"{day_name(self.first)} to {day_name(self.last)}"

    @property
    def days(self) -> NDArray[np.bool_]:
        """For each day of the year, whether it is in the range."""
        return (np.arange(DAYS) - self.first) % DAYS <= (self.last - self.first) % DAYS

    @property
    def month_shares(self) -> Array:
        shares: Array = np.add.reduceat(self.days.astype(float), FIRST_DAYS) / MONTH_DAYS
        return shares

    def whole_months(self) -> list[int]:
        """Its months, 1 to 12, for results that are known only month by month."""
        shares = self.month_shares
        if ((shares > 0) & (shares < 1)).any():
            raise InputError(
                f"{self} starts or ends within a month, but a simulation's balance is kept by whole months. "
                'Write it like "Oct-Apr".'
            )
        return [month for month, share in enumerate(shares, 1) if share]
