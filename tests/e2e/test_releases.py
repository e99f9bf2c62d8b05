"""What the releases printed and stored, which programs and archives now rely on.

The transcripts in tests/data, and the files in tests/data/0.2.0, are the releases' own output, and
are never made again.
"""

import math
import re
import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest
from sweeps import csv_rows

DATA = Path(__file__).parents[1] / "data"
STORED = DATA / "0.2.0"


def listings(name):
    parts = (DATA / name).read_text("utf-8").split("$ ")[1:]
    return dict(part.strip().split("\n", 1) for part in parts)


LISTINGS = listings("first-release.txt") | listings("second-release.txt")


def cells(listing):
    return [tuple(line.split(maxsplit=2)) for line in listing.splitlines()]


def same_value(now, then):
    """To the six digits of a listing, or as text."""
    return now == then or math.isclose(float(now), float(then), rel_tol=1e-5)


@pytest.mark.parametrize("point", LISTINGS)
def test_a_listing_keeps_its_defaults_and_its_values(groundsweep, point):
    listed = cells(groundsweep("eval", *point.split()).stdout)
    for now, then in zip(listed, cells(LISTINGS[point]), strict=True):
        assert (now[0], now[2:]) == (then[0], then[2:]) and same_value(now[1], then[1]), then


@pytest.mark.parametrize("point", [point for point in LISTINGS if "--solve" not in point])
def test_a_model_keeps_its_default_columns(groundsweep, tmp_path, point):
    released = cells(LISTINGS[point])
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


def test_shards_of_0_2_0_merge_into_their_atlas(groundsweep, tmp_path):
    groundsweep("merge", *STORED.glob("*.shard"), "-o", "merged.h5")
    assert "note" not in groundsweep("verify", "merged.h5").stderr
    with h5py.File(tmp_path / "merged.h5") as merged:
        (tmp_path / "anew.toml").write_text(merged.attrs["config"])
        groundsweep("run", "anew.toml")
        with h5py.File(tmp_path / "anew.h5") as anew:
            assert merged.attrs["version"] == "0.2.0" and set(merged) == set(anew)
            assert merged["gain"].chunks != anew["gain"].chunks
            np.testing.assert_allclose(merged["gain"], anew["gain"], atol=1e-5)


@pytest.mark.parametrize(
    ("name", "correction"), [("coast.h5", "mixed path"), ("sea-water.h5", "of sea-water")]
)
def test_an_atlas_with_corrected_values_is_sound_unless_damaged(
    groundsweep, tmp_path, name, correction
):
    result = groundsweep("verify", STORED / name)
    assert ": ok: " in result.stdout
    assert re.search(f"note: .*release 0.2.0.*{correction}", result.stderr)
    copy = Path(shutil.copy(STORED / name, tmp_path))
    with h5py.File(copy) as atlas:
        offset = atlas["status"].id.get_chunk_info(0).byte_offset
    data = bytearray(copy.read_bytes())
    data[offset] ^= 1
    copy.write_bytes(data)
    assert "damaged" in groundsweep("verify", copy, status=1).stderr


def test_a_flat_peak_that_another_release_placed_otherwise_is_no_damage(groundsweep):
    assert not groundsweep("verify", STORED / "site.h5").stderr
