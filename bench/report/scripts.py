"""Benchmarks that are Python scripts in bench/. Each takes --build and --filter, and prints a
JSON list of {name, value, unit, target, detail}, and perhaps spread."""

import json
import subprocess
import sys
from pathlib import Path

from .results import BenchError, Results, Row
from .tables import FLAT_FIELD

FOLDER = Path(__file__).resolve().parents[1]
SECTIONS = {
    FLAT_FIELD: "flat_field.py",
    "The ground wave against LFMF": "ground_wave.py",
    "Real paths": "real_paths.py",
    "The whole field": "vector_field.py",
    "Wires against NEC-2": "wires.py",
    "Solving": "solving.py",
    "Whole runs": "whole_runs.py",
    "Point files": "point_files.py",
    "Python": "python_evaluate.py",
    "The page to explore": "explorer.py",
}


def _output_of(script: str, build: Path, *arguments: str) -> bytes:
    command = [sys.executable, "-B", str(FOLDER / script), f"--build={build}", *arguments]
    done = subprocess.run(command, capture_output=True, check=False)
    if done.returncode != 0:
        last_words = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise BenchError(f"{script} ended with status {done.returncode}: {last_words}")
    return done.stdout


def run_script(section: str, build: Path, pattern: str, results: Results) -> None:
    rows = json.loads(_output_of(SECTIONS[section], build, f"--filter={pattern}"))
    results.rows += [Row(section, **row) for row in rows]


def draw_chart(build: Path, path: Path) -> None:
    _output_of(SECTIONS[FLAT_FIELD], build, f"--chart={path}")
