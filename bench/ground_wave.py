"""`ground-wave` beside LFMF's own library, and its memory on a large grid. Prints rows of JSON."""

import argparse
import json
import re
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import lfmf
from races import Goals, Race, Row, own_nanoseconds, simd_targets

ON_THE_GROUND = "fixed.tx_height = 0\nfixed.rx_height = 0"
RAISED = "fixed.tx_height = 10\nfixed.rx_height = 30"
ANY_HEIGHTS = 'axes.tx_height = "0..10"\naxes.rx_height = "0..30"'
CASES = {
    "ground-wave fock, on the ground": ("fock", ON_THE_GROUND, Goals(100, 160)),
    "ground-wave fock, at 10 and 30 m": ("fock", RAISED, Goals(100, 160)),
    "ground-wave full, on the ground": ("full", ON_THE_GROUND, Goals(45, 80)),
    "ground-wave full, at 10 and 30 m": ("full", RAISED, Goals(45, 80)),
    "ground-wave fock, scattered points": ("fock", ANY_HEIGHTS, Goals(10, 17)),
    "ground-wave full, scattered points": ("full", ANY_HEIGHTS, Goals(5, 9)),
}
COVERS = {
    "a rough sea": "fixed.wind_speed = 10",
    "sea ice": 'fixed.layer_ground = "cold-ice"\nfixed.layer_thickness = 0.5',
}
OVER_COVERS = {
    f"ground-wave {method}, time over a smooth sea's, {name}": (method, cover)
    for name, cover in COVERS.items()
    for method in ("fock", "full")
}
MEMORY = "ground-wave peak memory, 4e7 points against 4e6"


def grid(method: str, grounds: list[str], more: str) -> str:
    return f"""
        model = "ground-wave"
        outputs = ["field_strength", "basic_transmission_loss", "received_power"]
        fixed.method = "{method}"
        axes.ground = {json.dumps(grounds)}
        axes.frequency = "10kHz..30MHz:{128 // len(grounds)}:log"
        axes.distance = "1km..2000km:1024:log"
        {more}
    """


def against_lfmf(build: Path, name: str) -> Row:
    method, heights, goals = CASES[name]
    config = grid(method, ["sea", "land", "dry-ground", "cold-ice"], heights)
    race = lfmf.race(build, config, scattered=heights == ANY_HEIGHTS)
    return race.row(name, goals.target(simd_targets(build)[0]))


def against_smooth_sea(build: Path, name: str) -> Row:
    method, cover = OVER_COVERS[name]
    sides = (
        partial(own_nanoseconds, build, grid(method, ["sea"], more), "atlas")
        for more in (cover, "")
    )
    return Race.run(*sides).row(name, "<= 1.5")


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
    detail = f"{large:.1f} MiB against {small:.1f}"
    return {
        "name": MEMORY,
        "value": large / small,
        "unit": "x",
        "target": "<= 1.1",
        "detail": detail,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--filter", default="", metavar="REGEX")
    options = parser.parse_args()
    rows = [against_lfmf(options.build, name) for name in CASES if re.search(options.filter, name)]
    chosen = (name for name in OVER_COVERS if re.search(options.filter, name))
    rows += [against_smooth_sea(options.build, name) for name in chosen]
    if re.search(options.filter, MEMORY):
        rows.append(memory(options.build))
    print(json.dumps(rows))


if __name__ == "__main__":
    main()
