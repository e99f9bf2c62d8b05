"""Fixtures for the end-to-end tests. GROUNDSWEEP_PROGRAM names the program under test."""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest
from sweeps import csv_rows

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    """The checkout."""
    return ROOT


@pytest.fixture(scope="session")
def program():
    return Path(os.environ.get("GROUNDSWEEP_PROGRAM", ROOT / "build" / "groundsweep")).resolve()


@pytest.fixture
def groundsweep(program, tmp_path):
    """Runs the program in the test's own folder, and checks its exit status unless that is None."""

    def run(*arguments, status=0, env=None, **options):
        options = {"stdout": subprocess.PIPE, "cwd": tmp_path, "timeout": 300} | options
        result = subprocess.run(
            [program, *map(str, arguments)],
            stderr=subprocess.PIPE,
            encoding="utf-8",
            env=os.environ | (env or {}),
            check=False,
            **options,
        )
        assert status is None or result.returncode == status, result.stderr
        return result

    return run


@pytest.fixture
def rows(groundsweep: Callable[..., subprocess.CompletedProcess[str]]) -> Callable[[str], list]:
    """The rows that `eval` prints for a line of arguments."""
    return lambda line: csv_rows(groundsweep("eval", *line.split(), "--format", "csv").stdout)
