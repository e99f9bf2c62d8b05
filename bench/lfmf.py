"""Fetches LFMF, the ground-wave library of the US National Telecommunications and Information
Administration, from PyPI into the build folder."""

import subprocess
import sys
from pathlib import Path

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
