"""The program's settings for Python must leave its exit as Python's own."""

import subprocess
import sys

import pytest

START = "import atexit, sys, threading, time; from bem_airgap.cli.interpreter import run_and_exit\n"


def finished(script):
    run = subprocess.run([sys.executable, "-E", "-c", START + script], capture_output=True, text=True)
    return run.returncode, run.stdout, run.stderr


@pytest.mark.parametrize("status", [0, 3])
def test_the_status_buffered_output_and_exit_handlers_survive(status):
    script = "atexit.register(print, 'once', end=''); print('a', end=''); "
    script += f"run_and_exit(lambda: sys.exit({status}))"
    assert finished(script) == (status, "aonce", "")


def test_a_thread_that_is_still_at_work_is_waited_for():
    late = "threading.Thread(target=lambda: (time.sleep(0.2), print('late', end=''))).start(); "
    assert finished(late + "run_and_exit(lambda: sys.exit(0))") == (0, "late", "")


def test_a_program_that_runs_ours_in_its_own_process_goes_on():
    script = "try: run_and_exit(lambda: sys.exit(2))\nexcept SystemExit as stop: print(stop.code, end='')"
    assert finished(script) == (0, "2", "")


def test_a_defect_still_shows_its_cause():
    status, _, error = finished("run_and_exit(lambda: 1 / 0)")
    assert status == 1
    assert "ZeroDivisionError" in error
