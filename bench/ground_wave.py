"""`ground-wave` beside LFMF's own library, and its memory on a large grid. Prints rows of JSON."""

import argparse
import json
import re
import subprocess
import tempfile
from pathlib import Path
from statistics import median

import lfmf

CASES = {
    "ground-wave fock, on the ground": ("fock/ground", ">= 100"),
    "ground-wave fock, at 10 and 30 m": ("fock/raised", ">= 100"),
    "ground-wave full, on the ground": ("full/ground", ">= 30"),
    "ground-wave full, at 10 and 30 m": ("full/raised", ">= 30"),
    "ground-wave fock, scattered points": ("fock/scattered", ">= 5"),
    "ground-wave full, scattered points": ("full/scattered", ""),
}
MEMORY = "ground-wave peak memory, 4e7 points against 4e6"
KEYS = ("name", "value", "unit", "target", "detail")

Row = tuple[str, float, str, str, str]


def against_lfmf(build: Path, name: str) -> Row:
    case, target = CASES[name]
    command = [str(build / "bench/against_lfmf"), str(lfmf.library(build)), case]
    lines = subprocess.check_output(command, text=True).splitlines()
    rounds = [tuple(map(float, line.split())) for line in lines]
    own, theirs = (median(side) for side in zip(*rounds, strict=True))
    ratio = median(theirs / own for own, theirs in rounds)
    return name, ratio, "x", target, f"{own:,.0f} ns a point against {theirs:,.0f}"


def peak_mebibytes(build: Path, frequencies: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        config = Path(folder) / "sweep.toml"
        config.write_text(f"""
            model = "ground-wave"
            outputs = ["field_strength"]
            storage.precision = "float32"
            [axes]
            ground = ["sea", "land", "dry-ground", "cold-ice"]
            frequency = {{ from = 1e4, to = 3e7, points = {frequencies}, spacing = "log" }}
            distance = {{ from = "1 km", to = "2000 km", points = 1024, spacing = "log" }}
        """)
        run = [
            str(build / "groundsweep"),
            "run",
            str(config),
            "-o",
            f"{folder}/sweep.h5",
            "--quiet",
        ]
        # GNU time, since a child of this process would report this process's memory as its peak.
        done = subprocess.run(
            ["time", "-f", "%M", *run], capture_output=True, text=True, check=True
        )
    return float(done.stderr.split()[-1]) / 1024


def memory(build: Path) -> Row:
    small, large = (peak_mebibytes(build, frequencies) for frequencies in (1024, 10240))
    return MEMORY, large / small, "x", "<= 1.1", f"{large:.1f} MiB against {small:.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--filter", default="", metavar="REGEX")
    options = parser.parse_args()
    rows = [against_lfmf(options.build, name) for name in CASES if re.search(options.filter, name)]
    if re.search(options.filter, MEMORY):
        rows.append(memory(options.build))
    print(json.dumps([dict(zip(KEYS, row, strict=True)) for row in rows]))


if __name__ == "__main__":
    main()
