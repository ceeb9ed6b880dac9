"""Running a command with as little of Python's own overhead as can be. Most are over in a moment."""

import gc
import os
from collections.abc import Callable
from typing import NoReturn

_STACK_SLOTS = 17_000  # just over 128 kB, which CPython rounds up to 256


def run_and_exit(program: Callable[[], NoReturn]) -> NoReturn:
    # Our matrices are small: BLAS threads cost start-up time and fight with parallel runs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(500_000)  # above the objects that imports make, which are no garbage
    try:
        _with_room_for_frames(program)
    finally:
        gc.freeze()  # spares a last collection at exit


def _with_room_for_frames(program: Callable[[], NoReturn]) -> NoReturn:
    """CPython keeps frames in blocks of 16 kB, and maps and unmaps one whenever a call crosses into it.

    Nested imports do so thousands of times. One large frame gets a block with room for all the others.
    """

    def call() -> NoReturn:
        program()

    call.__code__ = call.__code__.replace(co_stacksize=_STACK_SLOTS)
    call()
