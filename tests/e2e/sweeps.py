"""What the tests of atlases share: small configs, and a way to make a write go wrong."""

import csv
import io
import os
import signal
from pathlib import Path

AXES = {
    "ground": '["sea", "dry-ground"]',
    "frequency": '{ from = "1 MHz", to = "100 MHz", points = 3, spacing = "log" }',
    "rx_height": '{ from = 0, to = "12 m", step = 3 }',
    "distance": '{ from = "10 m", to = "10 km", points = 49, spacing = "log" }',
}
SHAPE = (2, 3, 5, 49)
DEFLATE = ("--set", "storage.compression=deflate")


def write_config(folder, axes=AXES, method="norton", name="sweep.toml"):
    """A sweep of `field`, which by default is six tiles."""
    lines = [
        'title = "Küste, λ/2"',
        'model = "field"',
        'outputs = ["factor_db", "factor_phase"]',
        "[axes]",
        *(f"{axis} = {values}" for axis, values in axes.items()),
        "[fixed]",
        'tx_height = "7 m"',
        *([] if "method" in axes else [f'method = "{method}"']),
    ]
    (folder / name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return name


def clean_run(groundsweep, folder, *options):
    """The bytes of the atlas of sweep.toml when nothing goes wrong."""
    groundsweep("run", "sweep.toml", "-o", "clean.h5", *options)
    atlas = (folder / "clean.h5").read_bytes()
    (folder / "clean.h5").unlink()
    return atlas


def preload(program, name):
    """The environment that loads the library of NAME.cpp into the program."""
    library = program.parent / "tests" / "e2e" / f"lib{name}.so"
    assert library.exists(), f"build the target {name}"
    return {
        "LD_PRELOAD": str(library),
        "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
    }


def fault(program, call, kind):
    """The environment in which the program's nth change to a file fails; see write_faults.cpp."""
    return preload(program, "write_faults") | {"WRITE_FAULT": f"{call} {kind}"}


def hear_ctrl_c():
    """For `preexec_fn`. Tests that run in the background inherit an ignored SIGINT."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def children_of(process):
    children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
    return sorted(map(int, children))


def is_halted(pid):
    return "State:\tT" in Path(f"/proc/{pid}/status").read_text()


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def files_in(folder):
    return sorted(path.name for path in folder.iterdir())
