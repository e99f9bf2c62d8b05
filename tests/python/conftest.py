"""Fixtures for the package and the charts. GROUNDSWEEP_PROGRAM names the program beside them."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("GROUNDSWEEP_PROGRAM", ROOT / "build" / "groundsweep")).resolve()
# The charts are a package of their own, as when the program runs them.
sys.path.append(str(ROOT / "python" / "groundsweep"))


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture
def cli(tmp_path):
    """Runs the program in the test's own folder."""

    def run(*arguments, **environment):
        command = [PROGRAM, *map(str, arguments)]
        options = {"cwd": tmp_path, "env": os.environ | environment, "encoding": "utf-8"}
        return subprocess.run(command, capture_output=True, check=False, timeout=300, **options)

    return run


@pytest.fixture
def interrupted(tmp_path):
    """Runs a statement that would take minutes, presses Ctrl-C, and returns what it printed."""

    def run(statement):
        script = f"""
import os, signal, threading, time, numpy, groundsweep
def press(start=time.process_time()):
    while time.process_time() < start + 1:
        time.sleep(0.02)
    os.kill(os.getpid(), signal.SIGINT)
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=press, daemon=True).start()
try:
    {statement}
except KeyboardInterrupt:
    print("interrupted", groundsweep.evaluate("ground", frequency=1, ground="sea")["status"])
"""
        options = {"cwd": tmp_path, "text": True, "timeout": 60}
        return subprocess.check_output([sys.executable, "-c", script], **options)

    return run
