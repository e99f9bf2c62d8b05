"""The module as one part of a larger program: with threads, at exit, and beside h5py."""

import subprocess
import sys

import pytest

PRELUDE = """
import os, signal, threading, time, numpy
CONFIG = dict(model="ground", axes=dict(frequency=[1e6, 1e7]), fixed=dict(ground="sea"))
FIELD = dict(ground="land", tx_height=1, rx_height=2)
AXES = dict(frequency=numpy.geomspace(1e6, 1e9, 9999), distance=numpy.arange(1, 9999))

def start_daemon(work):
    def forever():
        while True:
            work()
    start = time.process_time()
    threading.Thread(target=forever, daemon=True).start()
    while time.process_time() < start + 0.2:
        time.sleep(0.01)

def long_evaluate():
    distance = numpy.geomspace(1, 1e4, 10**7)
    groundsweep.evaluate("field", "factor_db", frequency=1e8, distance=distance, **FIELD)

def long_run():
    groundsweep.run(dict(model="field", outputs=["factor_db"], axes=AXES, fixed=FIELD), "a.h5")
"""
# The interpreter deletes this late in its exit, so a daemon thread has time to ask for the GIL.
SLOW_EXIT = """
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
import sys
sys.modules["slow"] = Slow()
"""


@pytest.fixture
def python(tmp_path):
    """Runs a script that must end well and print no complaint, and returns what it printed."""

    def run(*lines):
        command = [sys.executable, "-Wignore::UserWarning", "-c", "\n".join([PRELUDE, *lines])]
        options = {"cwd": tmp_path, "text": True, "timeout": 120}
        result = subprocess.run(command, capture_output=True, check=False, **options)
        assert (result.returncode, result.stderr) == (0, "")
        return result.stdout

    return run


@pytest.mark.parametrize("ending", ["", SLOW_EXIT], ids=["quick", "slow"])
@pytest.mark.parametrize(
    "work",
    [
        "lambda: groundsweep.evaluate('field', frequency=1e8, distance=range(1, 99), **FIELD)",
        "lambda: groundsweep.run(CONFIG, 'a.h5', force=True)",
        "long_evaluate",
        "long_run",
    ],
    ids=["short_evaluate", "short_run", "long_evaluate", "long_run"],
)
def test_exit_with_a_daemon_thread_at_work(python, work, ending):
    assert python("import groundsweep", f"start_daemon({work})", ending, "print(1)") == "1\n"


def test_a_forked_child_does_not_wait_for_its_parents_threads(python):
    script = """
import groundsweep, warnings
warnings.simplefilter("ignore", DeprecationWarning)
start_daemon(long_evaluate)
if child := os.fork():
    print(os.waitpid(child, 0)[1])
"""
    assert python(script) == "0\n"


@pytest.mark.parametrize("imports", ["h5py, groundsweep", "groundsweep, h5py"])
def test_h5py_shares_the_process(python, imports):
    script = """
handlers = [signal.getsignal(number) for number in signal.valid_signals()]
with h5py.File("hosts.h5", "w") as hosts:
    with h5py.File(groundsweep.run(CONFIG, "a.h5")) as atlas:
        groundsweep.run(CONFIG, "a.h5", resume=True)
        hosts["copy"] = atlas["frequency"][:]
    try:
        hosts["missing"]
    except KeyError as error:
        assert "missing" in str(error)
    groundsweep.run(CONFIG, "a.h5", force=True)
assert handlers == [signal.getsignal(number) for number in signal.valid_signals()]
print(h5py.File("hosts.h5")["copy"][:].tolist())
"""
    assert python(f"import {imports}", script) == "[1000000.0, 10000000.0]\n"
