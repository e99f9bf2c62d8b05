"""What the tests of atlases share: small configs, and a way to make a write go wrong."""

import csv
import io
import os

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


def fault(program, call, kind):
    """The environment in which the program's nth change to a file fails; see write_faults.cpp."""
    library = program.parent / "tests" / "e2e" / "libwrite_faults.so"
    assert library.exists(), "build the target write_faults"
    return {
        "LD_PRELOAD": str(library),
        "WRITE_FAULT": f"{call} {kind}",
        "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
    }


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def files_in(folder):
    return sorted(path.name for path in folder.iterdir())
