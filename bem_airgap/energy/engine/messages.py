"""What EnergyPlus wrote to its error file, and the part of it that a user must see."""

import re
from pathlib import Path
from typing import NamedTuple

from bem_airgap.notes import Note, distinct, warning

_LINE = re.compile(r"\s*(?:\*{5,}\s*)?\*\*\s*(Warning|Severe|Fatal|~~~)\s*\*\*\s?(.*)")
# A run goes on after these, with a resistance that the model meant to drive left fixed.
_EMS = re.compile(r"\bEMS\b|EnergyManagementSystem|\bErl\b|EMSControlledConstructions")
_UNUSED_REQUESTS = "The following Report Variables were requested but not generated"
# Comes once for each surface and state of `convert --dynamic`, though the switch is made.
_STATES_DIFFER = re.compile(r"incompatible CTF terms .*\(BEM-AIRGAP STATE \d+\)")
_UNBALANCED = re.compile(r"In zone (.+) there is unbalanced air flow\. Load due to induced outdoor air")
_MOST_SHOWN = 8
_MOST_DETAILS = 4


class Message(NamedTuple):
    level: str  # Warning, Severe or Fatal
    lines: list[str]

    def __str__(self) -> str:
        return f"** {self.level} ** " + " ".join(self.lines[: 1 + _MOST_DETAILS])


def read_messages(error_file: Path) -> list[Message]:
    """The messages in order; none if there is no such file."""
    messages: list[Message] = []
    if not error_file.is_file():
        return messages
    with error_file.open(encoding="utf-8", errors="replace") as file:
        for match in filter(None, map(_LINE.match, file)):
            if match[1] != "~~~":
                messages.append(Message(match[1], [match[2].strip()]))
            elif messages:
                messages[-1].lines.append(match[2].strip())
    return messages


def severe_lines(messages: list[Message]) -> list[str]:
    """The first severe messages, which hold the cause, and the fatal one."""
    severe = list(dict.fromkeys(str(message) for message in messages if message.level == "Severe"))
    more = [f"... and {len(severe) - _MOST_SHOWN} more"] if len(severe) > _MOST_SHOWN else []
    return severe[:_MOST_SHOWN] + more + [str(message) for message in messages if message.level == "Fatal"]


def warnings_to_show(messages: list[Message]) -> tuple[Note, ...]:
    """Of a run that finished: its severe errors, every message about EMS, and air that it leaves out."""
    about_ems = [m for m in messages if _EMS.search(" ".join(m.lines)) and _UNUSED_REQUESTS not in m.lines[0]]
    others = [message for message in messages if message not in about_ems]
    zones = sorted({found[1] for each in messages if (found := _UNBALANCED.match(each.lines[0]))})
    shown = distinct(
        warning("ctf-terms-differ") if _STATES_DIFFER.search(line) else warning("engine-message", text=line)
        for line in [*map(str, about_ems), *severe_lines(others)]
    )
    return (*shown, warning("unbalanced-exhaust", zones=zones)) if zones else shown
