"""What the comparisons with other programs share."""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median, quantiles

Row = dict[str, str | float]
ROUNDS = 5


@dataclass(frozen=True)
class Race:
    """The nanoseconds of a point in each round, in which the two sides ran in turn."""

    ours: list[float]
    theirs: list[float]

    @staticmethod
    def run(ours: Callable[[], float], theirs: Callable[[], float]) -> "Race":
        rounds = [(ours(), theirs()) for _ in range(ROUNDS)]
        return Race([own for own, _ in rounds], [other for _, other in rounds])

    def row(self, name: str, target: str) -> Row:
        """The figure is our speed over theirs, or the inverse if its name speaks of time."""
        power = -1 if "time over" in name else 1
        ratios = [(other / own) ** power for own, other in zip(self.ours, self.theirs, strict=True)]
        low, middle, high = quantiles(ratios, n=4)
        detail = f"{median(self.ours):,.0f} ns a point against {median(self.theirs):,.0f}"
        figures = {"value": middle, "spread": (high - low) / middle}
        return {"name": name, "unit": "x", "target": target, "detail": detail, **figures}


@dataclass(frozen=True)
class Goals:
    """The least ratios of speed that are aimed at. Zero for a plain figure."""

    avx2: float = 0
    avx512: float = 0

    def target(self, simd: str) -> str:
        least = {"avx2": self.avx2, "avx512": self.avx512}.get(simd)
        return f">= {least}" if least else ""


def simd_targets(build: Path) -> list[str]:
    """Those of AVX-512 and AVX2 that the machine has, or else its best."""
    found = []
    for cap in ("avx512", "avx2"):
        environment = os.environ | {"GROUNDSWEEP_SIMD": cap}
        version = subprocess.check_output([build / "groundsweep", "--version"], env=environment)
        found.append(version.decode().split()[-1].rstrip(")"))
    return list(dict.fromkeys(found))


def install_peer(build: Path, name: str, *pip_arguments: str) -> Path:
    """Returns the folder of the peers' own environment. Exits with the reason if pip fails."""
    folder = build / "peers"
    for command in (
        [sys.executable, "-m", "venv", str(folder)],
        [str(folder / "bin/pip"), "install", "--quiet", *pip_arguments],
    ):
        if subprocess.run(command, stdout=sys.stderr, check=False).returncode != 0:
            sys.exit(f"{name} cannot be had: pip did not install {pip_arguments[-1]}")
    return folder


def timer_output(command: Sequence[Path], config: str, work: str, simd: str = "") -> str:
    """Runs a program of bench/peers, where own_side.h lists the works. `simd` caps our target."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=".toml") as file:
        file.write(config)
        file.flush()
        words = [*map(str, command), file.name, work]
        environment = os.environ | ({"GROUNDSWEEP_SIMD": simd} if simd else {})
        return subprocess.check_output(words, text=True, env=environment)


def own_nanoseconds(build: Path, config: str, work: str) -> float:
    return float(timer_output([build / "bench/time_sweep"], config, work))


def print_rows(cases: Mapping[str, tuple[str, Callable[[Path], Race]]]) -> None:
    """The main function of a script whose races go by name, each with its target."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--filter", default="", metavar="REGEX")
    options = parser.parse_args()
    chosen = {name: case for name, case in cases.items() if re.search(options.filter, name)}
    rows = [race(options.build).row(name, target) for name, (target, race) in chosen.items()]
    print(json.dumps(rows))
