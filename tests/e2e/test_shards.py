"""`run --shard` and `merge`."""

import itertools
import signal

import h5py
import pytest
from sweeps import DEFLATE, clean_run, fault, files_in, write_config


def run_shards(groundsweep, count, *options):
    for index in range(count):
        groundsweep("run", "sweep.toml", "--shard", f"{index}/{count}", *options)
    return [f"sweep.{index}-of-{count}.shard" for index in range(count)]


@pytest.fixture
def shards(groundsweep, tmp_path):
    write_config(tmp_path)
    return run_shards(groundsweep, 3)


# Eight shards are more than there are tiles.
@pytest.mark.parametrize(
    ("count", "method", "storage"), [(1, "norton", ()), (3, "exact", DEFLATE), (8, "norton", ())]
)
def test_merged_shards_are_the_bytes_of_one_run(groundsweep, tmp_path, count, method, storage):
    write_config(tmp_path, method=method)
    names = run_shards(groundsweep, count, *storage)
    # The machine that merges computes nothing, so its SIMD target does not matter.
    groundsweep("merge", *reversed(names), "-o", "merged.h5", env={"GROUNDSWEEP_SIMD": "scalar"})
    assert (tmp_path / "merged.h5").read_bytes() == clean_run(groundsweep, tmp_path, *storage)


def test_a_shard_is_not_an_atlas(groundsweep, tmp_path, shards):
    assert not h5py.is_hdf5(tmp_path / shards[1])
    for command in "info", "export", "verify":
        assert "shard 1/3, not a whole atlas" in groundsweep(command, shards[1], status=2).stderr


def test_a_killed_shard_resumes(groundsweep, program, tmp_path, shards):
    command = "run", "sweep.toml", "--shard", "1/3", "-o", "again"
    groundsweep(*command, env=fault(program, 4, "tear"), status=-signal.SIGKILL)
    unfinished = shards[0], "again.partial", shards[2]
    assert "tile 2 of 2" in groundsweep("merge", *unfinished, "-o", "merged.h5", status=2).stderr
    assert "resumed" in groundsweep(*command, "--resume").stderr
    assert (tmp_path / "again").read_bytes() == (tmp_path / shards[1]).read_bytes()


def test_merge_refuses_a_wrong_set(groundsweep, tmp_path, shards):
    last = "run", "sweep.toml", "--shard", "2/3", "-o"
    groundsweep(*last, "higher", "--set", "fixed.tx_height=8")
    groundsweep(*last, "scalar", env={"GROUNDSWEEP_SIMD": "scalar"})
    groundsweep("run", "sweep.toml", "--shard", "2/4", "-o", "quarter")
    data = bytearray((tmp_path / shards[2]).read_bytes())
    (tmp_path / "short").write_bytes(data[:-1])
    data[-1000] ^= 1
    (tmp_path / "flipped").write_bytes(data)
    cases = [
        ([], "missing 1 of the 3 shards: 2/3"),
        ([shards[2], shards[0]], "shard 0/3 is given twice"),
        (["higher"], "tx_height"),
        (["quarter"], "one of 4 shards"),
        (["short"], "short: the file is damaged"),
        (["flipped"], "flipped: the file is damaged"),
    ]
    if "scalar" not in groundsweep("--version").stdout:
        cases.append((["scalar"], "SIMD target"))
    before = files_in(tmp_path)
    for rest, cause in cases:
        assert cause in groundsweep("merge", *shards[:2], *rest, "-o", "all.h5", status=2).stderr
        assert files_in(tmp_path) == before


def test_merge_replaces_only_by_force_and_never_a_shard(groundsweep, tmp_path, shards):
    (tmp_path / "all.h5").write_text("precious")
    assert "--force" in groundsweep("merge", *shards, "-o", "all.h5", status=2).stderr
    result = groundsweep("merge", *shards, "-o", shards[0], "--force", status=2)
    assert "one of the shards" in result.stderr
    (tmp_path / "x.partial").hardlink_to(tmp_path / shards[0])
    result = groundsweep("merge", "x.partial", *shards[1:], "-o", "x", "--force", status=2)
    assert "one of the shards" in result.stderr
    groundsweep("merge", *shards, "-o", "all.h5", "--force")
    groundsweep("verify", "all.h5")


def test_a_merge_that_fails_at_any_write_leaves_nothing(groundsweep, program, tmp_path, shards):
    before = files_in(tmp_path)
    for call in itertools.count(1):
        env = fault(program, call, "full")
        result = groundsweep("merge", *shards, "-o", "all.h5", env=env, status=None)
        if result.returncode == 0:
            break
        assert result.returncode == 1 and files_in(tmp_path) == before
    assert call > 10
