"""What the first release printed for one point of each model, which programs now rely on.

tests/data/first-release.txt is that release's own output, and is never made again.
"""

import math
from pathlib import Path

import h5py
import pytest
from sweeps import csv_rows

TRANSCRIPT = (Path(__file__).parents[1] / "data" / "first-release.txt").read_text("utf-8")
LISTINGS = dict(part.strip().split("\n", 1) for part in TRANSCRIPT.split("$ ")[1:])


def cells(listing):
    return [tuple(line.split(maxsplit=2)) for line in listing.splitlines()]


def same_value(now, then):
    """To the six digits of a listing, or as text."""
    return now == then or math.isclose(float(now), float(then), rel_tol=1e-5)


@pytest.mark.parametrize("point", LISTINGS)
def test_a_model_keeps_its_defaults_and_its_default_columns(groundsweep, tmp_path, point):
    released = cells(LISTINGS[point])
    listed = cells(groundsweep("eval", *point.split()).stdout)
    for now, then in zip(listed, released, strict=True):
        assert (now[0], now[2:]) == (then[0], then[2:]) and same_value(now[1], then[1]), then

    # An atlas has all the inputs that the listing has. Rows have only those that were given.
    model, *assignments = point.split()
    given = dict(assignment.split("=") for assignment in assignments)
    axes = "".join(f'axes.{name} = ["{value}"]\n' for name, value in given.items())
    (tmp_path / "point.toml").write_text(f'model = "{model}"\n{axes}')
    groundsweep("run", "point.toml")
    with h5py.File(tmp_path / "point.h5") as atlas:
        outputs = [*atlas.attrs["outputs"].split(), "status"]
        assert set(atlas) == {line[0] for line in released}
    (row,) = csv_rows(groundsweep("eval", *point.split(), "--format", "csv").stdout)
    assert outputs == [line[0] for line in released[-len(outputs) :]]
    assert [*row] == [*given, *outputs]
