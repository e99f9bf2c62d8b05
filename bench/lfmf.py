"""Fetches LFMF, the ground-wave library of the US National Telecommunications and Information
Administration, from PyPI into the build folder, and times it beside us."""

import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import median, quantiles

REQUIREMENT = "proplib-lfmf==1.1.0"


def library(build: Path) -> Path:
    """The shared library. Exits with the reason if it cannot be had."""
    folder = build / "peers"
    pattern = "lib/*/site-packages/ITS/Propagation/LFMF/*.so"
    if not any(folder.glob(pattern)):
        for command in (
            [sys.executable, "-m", "venv", str(folder)],
            [str(folder / "bin/pip"), "install", "--quiet", "--no-deps", REQUIREMENT],
        ):
            if subprocess.run(command, stdout=sys.stderr, check=False).returncode != 0:
                sys.exit(f"LFMF cannot be had: pip did not install {REQUIREMENT}")
    found = next(folder.glob(pattern), None)
    if found is None:
        sys.exit(f"LFMF cannot be had: {REQUIREMENT} has no library for this machine")
    return found.resolve()


@dataclass(frozen=True)
class Race:
    """The nanoseconds of a point in each round, in which the two sides ran in turn."""

    ours: list[float]
    theirs: list[float]

    def row(self, name: str, target: str) -> dict[str, str | float]:
        ratios = [theirs / own for own, theirs in zip(self.ours, self.theirs, strict=True)]
        low, middle, high = quantiles(ratios, n=4)
        detail = f"{median(self.ours):,.0f} ns a point against {median(self.theirs):,.0f}"
        figures = {"value": middle, "spread": (high - low) / middle}
        return {"name": name, "unit": "x", "target": target, "detail": detail, **figures}


def race(build: Path, config: str, scattered: bool, simd: str = "") -> Race:
    """See bench/peers/against_lfmf.cpp. `simd` caps our instruction set."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=".toml") as file:
        file.write(config)
        file.flush()
        command = [build / "bench/against_lfmf", library(build), file.name]
        command.append("scattered" if scattered else "grid")
        environment = os.environ | ({"GROUNDSWEEP_SIMD": simd} if simd else {})
        lines = subprocess.check_output(
            [str(word) for word in command], text=True, env=environment
        ).splitlines()
    ours, theirs = zip(*(map(float, line.split()) for line in lines), strict=True)
    return Race(list(ours), list(theirs))
