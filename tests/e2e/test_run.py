"""`run`, `info` and `export` as a user meets them."""

import contextlib
import os
import pty
import re
import signal
import subprocess
import sys

import h5py
import pytest
from sweeps import AXES, DEFLATE, csv_rows, fault, files_in, write_config

HUGE = dict.fromkeys(list(AXES)[1:], "{ from = 1, to = 1e4, points = 100000 }")


def test_run_says_what_it_wrote_and_leaves_nothing_else(groundsweep, tmp_path):
    result = groundsweep("run", write_config(tmp_path))
    assert result.stdout == "" and "wrote sweep.h5: 1,470 points" in result.stderr
    assert files_in(tmp_path) == ["sweep.h5", "sweep.toml"]
    assert groundsweep("run", "sweep.toml", "--force", "--quiet").stderr == ""


def test_a_file_is_replaced_only_by_force(groundsweep, tmp_path):
    (tmp_path / "sweep.h5").write_text("precious")
    for options in (), ("--resume",):
        assert "--force" in groundsweep("run", write_config(tmp_path), *options, status=2).stderr
    assert (tmp_path / "sweep.h5").read_text() == "precious"
    groundsweep("run", "sweep.toml", "--force")
    assert h5py.is_hdf5(tmp_path / "sweep.h5")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("-o", "sweep.toml", "--force"), "is the config"),
        (("-o", ".", "--force"), "not a regular file"),
        (("-o", "nowhere/sweep.h5"), "No such file or directory"),
        (("--shard", "2/2"), "count from 0"),
        (("--shard", "0/0"), "from 1 to"),
        (("--shard", "1"), "I/N"),
        (("--shard", "1/2x"), "I/N"),
    ],
)
def test_bad_options_are_refused(groundsweep, tmp_path, options, cause):
    assert cause in groundsweep("run", write_config(tmp_path), *options, status=2).stderr
    assert files_in(tmp_path) == ["sweep.toml"]


@pytest.mark.parametrize(
    ("axes", "options", "cause"),
    [
        (AXES | HUGE, (), r"sweep.toml:4: axes: .* need about .* PB of disk, but .* free"),
        (AXES | HUGE, DEFLATE, r"sweep.toml:4: axes: .* need about .* of disk"),
        (AXES | HUGE | {"power": HUGE["distance"]}, (), r"sweep.toml:9: .* overflows"),
    ],
)
def test_a_grid_that_cannot_fit_is_refused_at_once(groundsweep, tmp_path, axes, options, cause):
    result = groundsweep("run", write_config(tmp_path, axes), *options, status=2)
    assert re.search(cause, result.stderr)
    assert files_in(tmp_path) == ["sweep.toml"]


@pytest.mark.parametrize("storage", [(), DEFLATE])
def test_dry_run_foretells_the_size_and_writes_nothing(groundsweep, tmp_path, storage):
    write_config(tmp_path, AXES | {"distance": AXES["distance"].replace("49", "9000")})
    text = groundsweep("run", "sweep.toml", "--dry-run", *storage).stdout
    assert files_in(tmp_path) == ["sweep.toml"]
    assert "2 x 3 x 5 x 9000 = 270,000 points" in text and re.search(r"time .* s on \d+ thr", text)
    groundsweep("run", "sweep.toml", *storage)
    megabytes = float(re.search(r"size +about (\S+) MB", text)[1])
    assert (tmp_path / "sweep.h5").stat().st_size == pytest.approx(megabytes * 1e6, rel=0.1)


def test_dry_run_sizes_a_sweep_too_large_for_this_disk(groundsweep, tmp_path):
    result = groundsweep("run", write_config(tmp_path, AXES | HUGE), "--dry-run")
    assert " PB" in result.stdout and "would be refused" in result.stderr


def test_a_terminal_gets_a_progress_bar(program, tmp_path):
    screen, terminal = pty.openpty()
    # A harmless signal holds the run up after two tiles.
    slowed = os.environ | fault(program, 5, int(signal.SIGCONT))
    command = [program, "run", write_config(tmp_path)]
    subprocess.run(command, cwd=tmp_path, env=slowed, stderr=terminal, check=True)
    os.close(terminal)
    shown = b""
    with contextlib.suppress(OSError):
        while text := os.read(screen, 4096):
            shown += text
    os.close(screen)
    assert re.search(rb"\[#+-+\] 33%, .* points/s, .* left", shown)
    assert re.search(rb"\r\x1b\[Kgroundsweep: wrote sweep.h5[^\n]*\n$", shown)


def test_memory_does_not_grow_with_the_grid(program, tmp_path):
    # A child's peak starts from its parent's, so a small Python stands in between.
    measure = (
        "import os, sys; child = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ);"
        "print(os.wait4(child, 0)[2].ru_maxrss)"
    )

    def peak_mebibytes(frequencies):
        (tmp_path / "gain.toml").write_text(
            'model = "measured-gain"\n'
            "fixed = { receiver_gain = 0, power_ratio = 1 }\n"
            f"axes.frequency = {{ from = 1e6, to = 1e9, points = {frequencies} }}\n"
            "axes.distance = { from = 1, to = 100, points = 4096 }\n"
        )
        command = [sys.executable, "-S", "-c", measure, program, "run", "gain.toml", "--threads=2"]
        env = os.environ | {"ASAN_OPTIONS": "quarantine_size_mb=1"}
        kibibytes = int(subprocess.check_output(command, cwd=tmp_path, env=env))
        assert (tmp_path / "gain.h5").stat().st_size > frequencies * 4096 * 9
        (tmp_path / "gain.h5").unlink()
        return kibibytes / 1024

    assert peak_mebibytes(5120) < min(peak_mebibytes(1024) + 16, 256)


def test_info_describes_the_atlas(groundsweep, tmp_path):
    groundsweep("run", write_config(tmp_path), *DEFLATE)
    text = groundsweep("info", "sweep.h5").stdout
    for fact in (
        "Küste, λ/2",
        "2 x 3 x 5 x 49 = 1,470 points",
        "ground (2): sea, dry-ground",
        "distance (49): 10 m to 10000 m, log",
        "method = norton",
        "float64, deflate",
        "factor_phase",
    ):
        assert fact in text


def test_export_prints_a_slice_that_reads_back_exactly(groundsweep, tmp_path):
    groundsweep("run", write_config(tmp_path))
    selections = "Ground=dry ground", "frequency=10 Mc", "tx_height=7m"
    result = groundsweep("export", "sweep.h5", *selections, "--outputs", "factor_phase,status")
    rows = csv_rows(result.stdout)
    assert list(rows[0]) == [*AXES, "factor_phase", "status"] and result.stderr == ""
    with h5py.File(tmp_path / "sweep.h5") as atlas:
        assert [float(r["factor_phase"]) for r in rows] == list(atlas["factor_phase"][1, 1].flat)
        assert [float(r["distance"]) for r in rows] == list(atlas["distance"]) * 5


def test_export_takes_the_nearest_step_and_says_so(groundsweep, tmp_path):
    groundsweep("run", write_config(tmp_path))
    result = groundsweep("export", "sweep.h5", "frequency=4MHz", "--outputs", "factor")
    rows = csv_rows(result.stdout)
    assert {float(row["frequency"]) for row in rows} == {1e7} and "nearest" in result.stderr
    assert list(rows[0])[4:] == ["factor_db", "factor_phase"]


def test_export_refuses_what_the_atlas_lacks(groundsweep, tmp_path):
    groundsweep("run", write_config(tmp_path))
    for arguments, cause in [
        (["distanse=10"], 'did you mean "distance"'),
        (["ground=cold-ice"], "sea or dry-ground"),
        (["distance=11km"], "the nearest is 10000 m"),
        (["distance=3wl"], "in m"),
        (["distance=3Hz"], "length"),
        (["tx_height=8"], "the nearest is 7 m"),
        (["ground=sea", "ground=sea"], "twice"),
        (["sea"], "AXIS=VALUE"),
        (["--outputs", "factor_bd"], 'did you mean "factor_db"'),
    ]:
        result = groundsweep("export", "sweep.h5", *arguments, status=2)
        assert cause in result.stderr and result.stdout == ""
