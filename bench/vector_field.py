"""`vector-field` beside `field` over a half-space, and beside empymod over a layer. Prints rows of
JSON."""

import json
import os
import subprocess
from functools import cache, partial
from pathlib import Path

import numpy as np
from races import Race, install_peer, own_nanoseconds, print_rows

REQUIREMENT = "empymod==2.6.1"
COMPONENTS = ["ex", "ey", "ez", "hx", "hy", "hz"]
PATHS = """
    axes.ground = ["sea", "wet-ground", "dry-ground", "cold-ice"]
    axes.frequency = "0.3MHz..30MHz:{}:log"
    axes.rx_height = {}
    axes.distance = "5m..8km:{}:log"
    fixed.tx_height = 7
"""
GRIDS = {
    "scattered": PATHS.format(2, '"0..40:2"', 2),
    "a chart": PATHS.format(64, "[2]", 200),
    "dense": PATHS.format(8, '"0..40:64"', 1024),
}
# A metre of dry topsoil on wet ground. At 10 MHz, k·distance runs from 0.1 to 100.
LAYERED = {
    "frequency": 1e7,
    "permittivity": 30,
    "conductivity": 1e-2,
    "layer_permittivity": 5,
    "layer_conductivity": 1e-3,
    "layer_thickness": 1,
    "tx_height": 2,
    "rx_height": 1,
    "azimuth": 30,
}
NEAREST, FARTHEST = 0.477, 477


def six_components(inputs: str) -> str:
    outputs = json.dumps(COMPONENTS)
    return f'model = "vector-field"\noutputs = {outputs}\nfixed.source = "HED"\n{inputs}'


def against_field(grid: str, build: Path) -> Race:
    one = f'model = "field"\noutputs = ["factor"]\nfixed.polarization = "H"\n{GRIDS[grid]}'
    time = partial(own_nanoseconds, build, work=grid if grid == "scattered" else "tiles")
    return Race.run(partial(time, six_components(GRIDS[grid])), partial(time, one))


@cache
def start_empymod(build: Path) -> subprocess.Popen[str]:
    """It needs our values, to find the cheapest setting that reaches 1e-4 at each distance."""
    python = install_peer(build, "empymod", REQUIREMENT) / "bin/python"
    distances = ",".join(map(str, np.geomspace(NEAREST, FARTHEST, 16)))
    inputs = [f"{name}={value}" for name, value in LAYERED.items()]
    options = ["--outputs", ",".join(COMPONENTS), "--format", "csv", "--quiet"]
    command = [str(build / "groundsweep"), "eval", "vector-field", "source=HED", *inputs, *options]
    table = build / "peers/layered.csv"
    table.write_bytes(subprocess.check_output([*command, f"distance=[{distances}]"]))
    return subprocess.Popen(
        [python, Path(__file__).parent / "peers/time_empymod.py", table],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"OMP_NUM_THREADS": "1", "NUMBA_NUM_THREADS": "1"},
    )


def empymod_nanoseconds(build: Path) -> float:
    peer = start_empymod(build)
    assert peer.stdin and peer.stdout
    print(file=peer.stdin, flush=True)
    return float(peer.stdout.readline())


def against_empymod(work: str, build: Path) -> Race:
    inputs = [f"fixed.{name} = {value}" for name, value in LAYERED.items()]
    config = six_components(
        "\n".join([*inputs, f'axes.distance = "{NEAREST}..{FARTHEST}:1000:log"'])
    )
    return Race.run(
        partial(own_nanoseconds, build, config, work), partial(empymod_nanoseconds, build)
    )


if __name__ == "__main__":
    print_rows(
        {
            f"vector-field, time over field's, {grid}": (
                "<= 2.5" if grid == "scattered" else "",
                partial(against_field, grid),
            )
            for grid in GRIDS
        }
        | {
            "vector-field over a layer against empymod, scattered": (
                ">= 50",
                partial(against_empymod, "scattered"),
            ),
            "vector-field over a layer against empymod, 1,000 distances": (
                ">= 1000",
                partial(against_empymod, "tiles"),
            ),
        }
    )
