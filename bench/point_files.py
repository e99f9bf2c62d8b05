"""How fast `eval --input` streams a point file, and in how much memory. Prints rows of JSON."""

import argparse
import json
import random
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

RATE = "eval of 1e7 rows, CSV in and out"
MEMORY = "eval peak memory, 1e7 rows against 1e6"
REPETITIONS = 2
DISTINCT_ROWS = 100_000


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def write_points(path: Path, rows: int) -> None:
    """A drive test's log: seven columns, with a name to pass through and a ground to look up."""
    draw = random.Random(1)
    grounds = ["sea", "wet-ground", "dry-ground", "cold-ice"]
    block = "".join(
        f"P{row},{draw.uniform(0.3, 200):.3f},{draw.uniform(0.005, 8):.4f},"
        f"{draw.uniform(1, 30):.1f},{draw.uniform(1, 40):.1f},"
        f"{draw.choice(grounds)},{draw.choice('VH')}\n"
        for row in range(DISTINCT_ROWS)
    )
    with path.open("w") as file:
        file.write("site,Frequency (MHz),Distance [km],tx_height,rx_height,ground,pol\n")
        file.writelines(block for _ in range(rows // DISTINCT_ROWS))


def stream(program: Path, points: Path) -> Cost:
    command: list[str | Path] = [program, "eval", "field", "method=norton", "--input", points]
    # GNU time, since a child of this process would report this process's memory as its peak.
    timed: list[str | Path] = [
        "/usr/bin/time",
        "--format=%e %M",
        *command,
        "--outputs",
        "field_strength,status",
    ]
    done = subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True)
    seconds, kibibytes = done.stderr.split()[-2:]
    return Cost(float(seconds), int(kibibytes) / 1024)


def measure(program: Path) -> list[dict[str, str | float]]:
    with tempfile.TemporaryDirectory() as folder:
        points = Path(folder) / "points.csv"
        write_points(points, 10**6)
        small = stream(program, points)
        write_points(points, 10**7)
        large = min(stream(program, points) for _ in range(REPETITIONS))
        megabytes = points.stat().st_size / 1e6
    read = f"{megabytes:.0f} MB in {large.seconds} s"
    rate = (RATE, 1e7 / large.seconds, "rows/s", ">= 1e6", read)
    peaks = f"{large.mebibytes:.1f} MiB against {small.mebibytes:.1f}"
    memory = (MEMORY, large.mebibytes / small.mebibytes, "x", "<= 1.1", peaks)
    keys = ("name", "value", "unit", "target", "detail")
    return [dict(zip(keys, row, strict=True)) for row in (rate, memory)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--filter", default="", metavar="REGEX")
    options = parser.parse_args()
    wanted = [name for name in (RATE, MEMORY) if re.search(options.filter, name)]
    rows = measure(options.build / "groundsweep") if wanted else []
    print(json.dumps([row for row in rows if row["name"] in wanted]))


if __name__ == "__main__":
    main()
