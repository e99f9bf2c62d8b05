"""How many evaluations of a model a solved point takes on smooth curves. Prints rows of JSON."""

import argparse
import json
import re
import subprocess
import tempfile
from pathlib import Path

# Ice is left out, since the wave through it ripples the curve.
GROUNDS = 'ground = ["sea", "land", "dry-ground", "very-dry-ground"]'
BROADCAST = 'frequency = "150kHz..1700kHz:20:log"'
# For each, the input that is solved for and the axes. Every search has its default ends.
CASES = {
    "solve coverage radius": (
        "distance",
        [GROUNDS, 'frequency = "30kHz..30MHz:30:log"', 'field = "1µV/m..25mV/m:30:log"'],
    ),
    "solve power for a field": (
        "erp",
        [GROUNDS, BROADCAST, 'distance = "10km..300km:20"', 'field = ["0.5 mV/m"]'],
    ),
    "solve conductivity from a field": (
        "conductivity",
        [BROADCAST, "permittivity = [15]", 'distance = ["30 km"]', 'factor_abs = "0.3..1.8:50"'],
    ),
}


def measure(build: Path, name: str) -> dict[str, str | float]:
    unknown, axes = CASES[name]
    with tempfile.TemporaryDirectory() as folder:
        config = Path(folder) / "solve.toml"
        lines = ['model = "ground-wave"', f'solve = "{unknown}"', "[axes]", *axes]
        config.write_text("\n".join(lines), encoding="utf-8")
        printed = subprocess.check_output([build / "bench/solver_cost", config], text=True)
    mean, most, nanoseconds = map(float, printed.split())
    detail = f"the most for any point; the mean is {mean:.0f}, in {nanoseconds / 1e3:.0f} µs"
    return {"name": name, "value": most, "unit": "evaluations", "target": "<= 40", "detail": detail}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--filter", default="", metavar="REGEX")
    options = parser.parse_args()
    names = [name for name in CASES if re.search(options.filter, name)]
    print(json.dumps([measure(options.build, name) for name in names]))


if __name__ == "__main__":
    main()
