"""Benchmarks that are Python scripts in bench/. Each takes --build and --filter, and prints a
JSON list of {name, value, unit, target, detail}."""

import json
import subprocess
import sys
from pathlib import Path

from .results import BenchError, Results, Row

FOLDER = Path(__file__).resolve().parents[1]
SECTIONS = {
    "Against LFMF": "ground_wave.py",
    "Solving": "solving.py",
    "Whole runs": "whole_runs.py",
    "Point files": "point_files.py",
    "Python": "python_evaluate.py",
}


def run_script(section: str, build: Path, pattern: str, results: Results) -> None:
    script = FOLDER / SECTIONS[section]
    arguments: list[str | Path] = [
        sys.executable,
        "-B",
        script,
        "--build",
        build,
        f"--filter={pattern}",
    ]
    done = subprocess.run(arguments, stdout=subprocess.PIPE, check=False)
    if done.returncode != 0:
        raise BenchError(f"{script} ended with status {done.returncode}")
    results.rows += [Row(section, **row) for row in json.loads(done.stdout)]
