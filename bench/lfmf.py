"""Fetches LFMF, the ground-wave library of the US National Telecommunications and Information
Administration, from PyPI into the build folder, and times it beside us."""

import sys
from pathlib import Path

from races import Race, install_peer, timer_output

REQUIREMENT = "proplib-lfmf==1.1.0"


def library(build: Path) -> Path:
    """The shared library. Exits with the reason if it cannot be had."""
    pattern = "peers/lib/*/site-packages/ITS/Propagation/LFMF/*.so"
    if not any(build.glob(pattern)):
        install_peer(build, "LFMF", "--no-deps", REQUIREMENT)
    found = next(build.glob(pattern), None)
    if found is None:
        sys.exit(f"LFMF cannot be had: {REQUIREMENT} has no library for this machine")
    return found.resolve()


def race(build: Path, config: str, scattered: bool, simd: str = "") -> Race:
    """See bench/peers/against_lfmf.cpp."""
    work = "scattered" if scattered else "atlas"
    lines = timer_output([build / "bench/against_lfmf", library(build)], config, work, simd)
    ours, theirs = zip(*(map(float, line.split()) for line in lines.splitlines()), strict=True)
    return Race(list(ours), list(theirs))
