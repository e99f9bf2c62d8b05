"""`vector-field` beside `field` over a half-space, and beside empymod over a layer and with
buried ends. Prints rows of JSON."""

import json
import os
import subprocess
from dataclasses import asdict, dataclass
from functools import cache, partial
from pathlib import Path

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


@dataclass(frozen=True)
class Job:
    """A source heard at 1,000 distances in equal ratios. The units are SI."""

    source: str
    frequency: float
    tx_height: float
    rx_height: float
    distances: tuple[float, float]
    # Thickness, permittivity and conductivity, from the top down. The last goes on for ever.
    media: tuple[tuple[float, float, float], ...]
    stock_filter: str = ""  # The cheapest of empymod's that reaches 1e-4, if any does.
    azimuth: float = 30

    def config(self) -> str:
        layers = [
            (f"thickness = {thickness}, " if thickness else "")
            + f"permittivity = {permittivity}, conductivity = '{conductivity} S/m'"
            for thickness, permittivity, conductivity in self.media
        ]
        fixed = ("frequency", "tx_height", "rx_height", "azimuth")
        lines = [
            "axes.distance = '{}..{}:1000:log'".format(*self.distances),
            *(f"fixed.{name} = {getattr(self, name)}" for name in fixed),
            "fixed.ground = 'job'",
            f"grounds.job.layers = [{', '.join(f'{{ {layer} }}' for layer in layers)}]",
        ]
        return six_components("\n".join(lines), self.source)


# A metre of dry topsoil on wet ground, where k·distance runs from 0.1 to 100.
LAYERED = Job("horizontal-dipole", 1e7, 2, 1, (0.477, 477), ((1, 5, 1e-3), (0, 30, 1e-2)))
SEA_BED = ((1000, 80, 3.3), (1000, 20, 1), (100, 20, 0.01), (0, 20, 1))
MARINE = Job("horizontal-dipole", 1, -950, -1000, (100, 1e4), SEA_BED, "kong_61_2007b")
CAVE = Job("horizontal-loop", 87e3, -100, 1, (10, 1000), ((3, 15, 0.01), (0, 8, 0.001)))
SOIL = Job("horizontal-dipole", 433e6, -0.3, 2, (0.5, 50), ((0.1, 6, 0.005), (0, 15, 0.03)))
AGAINST_EMPYMOD = {
    "over a layer against empymod, scattered": (">= 50", LAYERED, "scattered"),
    "over a layer against empymod, 1,000 distances": (">= 1000", LAYERED, "tiles"),
    "marine survey against empymod, scattered": (">= 30", MARINE, "scattered"),
    "marine survey against empymod, 1,000 distances": (">= 30", MARINE, "tiles"),
    "cave radio against empymod, scattered": (">= 30", CAVE, "scattered"),
    "cave radio against empymod, 1,000 distances": ("", CAVE, "tiles"),
    "soil sensor against empymod, scattered": (">= 30", SOIL, "scattered"),
    "soil sensor against empymod, 1,000 distances": ("", SOIL, "tiles"),
}


def six_components(inputs: str, source: str = "horizontal-dipole") -> str:
    outputs = json.dumps(COMPONENTS)
    return f'model = "vector-field"\noutputs = {outputs}\nfixed.source = "{source}"\n{inputs}'


def against_field(grid: str, build: Path) -> Race:
    one = f'model = "field"\noutputs = ["factor"]\nfixed.polarization = "H"\n{GRIDS[grid]}'
    time = partial(own_nanoseconds, build, work=grid if grid == "scattered" else "tiles")
    return Race.run(partial(time, six_components(GRIDS[grid])), partial(time, one))


@cache
def start_empymod(build: Path, job: Job, work: str) -> subprocess.Popen[str]:
    """It needs our values, to find the cheapest setting that reaches 1e-4."""
    folder = install_peer(build, "empymod", REQUIREMENT)
    config, atlas, table = (folder / f"job.{kind}" for kind in ("toml", "h5", "csv"))
    config.write_text(job.config(), encoding="utf-8")
    atlas.unlink(missing_ok=True)
    subprocess.run([build / "groundsweep", "run", config, "-o", atlas, "--quiet"], check=True)
    table.write_bytes(subprocess.check_output([build / "groundsweep", "export", atlas]))
    script = Path(__file__).parent / "peers/time_empymod.py"
    return subprocess.Popen(
        [folder / "bin/python", script, json.dumps(asdict(job)), table, work],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"OMP_NUM_THREADS": "1", "NUMBA_NUM_THREADS": "1"},
    )


def empymod_nanoseconds(build: Path, job: Job, work: str) -> float:
    peer = start_empymod(build, job, work)
    assert peer.stdin and peer.stdout
    print(file=peer.stdin, flush=True)
    return float(peer.stdout.readline())


def against_empymod(job: Job, work: str, build: Path) -> Race:
    return Race.run(
        partial(own_nanoseconds, build, job.config(), work),
        partial(empymod_nanoseconds, build, job, work),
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
            f"vector-field {name}": (target, partial(against_empymod, job, work))
            for name, (target, job, work) in AGAINST_EMPYMOD.items()
        }
    )
