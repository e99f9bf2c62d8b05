"""Whatever stops a run, `--resume` gives the bytes of one that was never stopped."""

import itertools
import os
import re
import resource
import signal
import subprocess
import time

import pytest
from sweeps import (
    DEFLATE,
    children_of,
    clean_run,
    fault,
    files_in,
    hear_ctrl_c,
    is_halted,
    write_config,
)

# The header takes two writes, and then each of the six tiles one.
HEADER_WRITES = 2
TILE_POINTS = 245


@pytest.fixture
def killed(groundsweep, program, tmp_path):
    """The saved work of a run that was killed after three tiles."""
    env = fault(program, HEADER_WRITES + 4, "kill")
    groundsweep("run", write_config(tmp_path), env=env, status=-signal.SIGKILL)
    return tmp_path / "sweep.h5.partial"


def points_resumed(result):
    saved = re.search(r"resumed with ([\d,]+) points", result.stderr)
    return int(saved[1].replace(",", "")) if saved else 0


@pytest.mark.parametrize("storage", [(), DEFLATE])
@pytest.mark.parametrize("kind", ["kill", "tear", "full", "glitch"])
def test_a_fault_at_every_write(groundsweep, program, tmp_path, kind, storage):
    write_config(tmp_path)
    expected = clean_run(groundsweep, tmp_path, *storage)
    causes = {"full": "No space left on device", "glitch": "Input/output error"}
    for call in itertools.count(1):
        env = fault(program, call, kind)
        stopped = groundsweep("run", "sweep.toml", *storage, env=env, status=None)
        if stopped.returncode == 0:
            break
        assert stopped.returncode == (1 if kind in causes else -signal.SIGKILL), stopped.stderr
        assert causes.get(kind, "") in stopped.stderr and "HDF5" not in stopped.stderr
        assert not (tmp_path / "sweep.h5").exists()

        resumed = groundsweep("run", "sweep.toml", *storage, "--resume")
        assert points_resumed(resumed) == TILE_POINTS * min(6, max(0, call - 1 - HEADER_WRITES))
        assert (tmp_path / "sweep.h5").read_bytes() == expected
        assert files_in(tmp_path) == ["sweep.h5", "sweep.toml"]
        (tmp_path / "sweep.h5").unlink()
    # The tiles, and the metadata, the superblock, the seal, the sync and the rename.
    assert call > HEADER_WRITES + 6 + 5


def test_a_run_that_is_killed_again_and_again_still_ends(groundsweep, program, tmp_path):
    write_config(tmp_path, method="exact")
    expected = clean_run(groundsweep, tmp_path)
    for call in itertools.count(3):
        env = fault(program, call, "tear")
        if groundsweep("run", "sweep.toml", "--resume", env=env, status=None).returncode == 0:
            break
    assert call > 5 and (tmp_path / "sweep.h5").read_bytes() == expected


@pytest.mark.parametrize(
    ("number", "status"), [(signal.SIGINT, -signal.SIGINT), (signal.SIGTERM, 128 + signal.SIGTERM)]
)
def test_a_signal_stops_the_run_and_saves_it(groundsweep, program, tmp_path, number, status):
    write_config(tmp_path)
    expected = clean_run(groundsweep, tmp_path)
    env = fault(program, HEADER_WRITES + 2, int(number))
    stopped = groundsweep("run", "sweep.toml", env=env, status=status, preexec_fn=hear_ctrl_c)
    assert "--resume" in stopped.stderr
    assert points_resumed(groundsweep("run", "sweep.toml", "--resume")) >= 2 * TILE_POINTS
    assert (tmp_path / "sweep.h5").read_bytes() == expected


def test_ctrl_c_ends_a_shell_loop(program, tmp_path):
    write_config(tmp_path)
    halt = fault(program, HEADER_WRITES + 2, int(signal.SIGSTOP))
    run = ["env", *(f"{name}={value}" for name, value in halt.items()), program, "run"]
    loop = 'for name in a b; do "$@" sweep.toml -o $name.h5; exec touch went-on; done'
    options = {"cwd": tmp_path, "start_new_session": True, "preexec_fn": hear_ctrl_c}
    with subprocess.Popen(["bash", "-c", loop, "bash", *run], **options) as shell:
        while not any(map(is_halted, children_of(shell))):
            assert shell.poll() is None
            time.sleep(0.02)
        # As a terminal does: to the shell and its child alike.
        os.killpg(shell.pid, signal.SIGINT)
        os.killpg(shell.pid, signal.SIGCONT)
    assert shell.returncode == -signal.SIGINT
    assert not (tmp_path / "went-on").exists()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_that_was_ignored_stays_ignored(groundsweep, program, tmp_path, number):
    def ignore():
        signal.signal(number, signal.SIG_IGN)

    env = fault(program, HEADER_WRITES + 2, int(number))
    assert "wrote" in groundsweep("run", write_config(tmp_path), env=env, preexec_fn=ignore).stderr


def test_a_file_size_limit(groundsweep, tmp_path):
    write_config(tmp_path)
    expected = clean_run(groundsweep, tmp_path)

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (15000, 15000))

    assert "File too large" in groundsweep("run", "sweep.toml", preexec_fn=limit, status=1).stderr
    assert points_resumed(groundsweep("run", "sweep.toml", "--resume")) == 3 * TILE_POINTS
    assert (tmp_path / "sweep.h5").read_bytes() == expected


def test_damaged_saved_work_is_computed_again(groundsweep, tmp_path, killed):
    saved = bytearray(killed.read_bytes())
    saved[-6000] ^= 1
    killed.write_bytes(saved)
    assert points_resumed(groundsweep("run", "sweep.toml", "--resume")) == TILE_POINTS
    assert (tmp_path / "sweep.h5").read_bytes() == clean_run(groundsweep, tmp_path)


def test_saved_work_is_left_alone_unless_it_fits(groundsweep, killed):
    saved = killed.read_bytes()
    assert "--resume" in groundsweep("run", "sweep.toml", status=2).stderr
    assert "saved work" in groundsweep("info", killed, status=2).stderr
    resume = "run", "sweep.toml", "-o", "sweep.h5", "--resume"
    assert "tx_height" in groundsweep(*resume, "--set", "fixed.tx_height=8", status=2).stderr
    assert "shard 0/2" in groundsweep(*resume, "--shard", "0/2", status=2).stderr
    if "scalar" not in groundsweep("--version").stdout:
        scalar = {"GROUNDSWEEP_SIMD": "scalar"}
        assert "SIMD target" in groundsweep(*resume, env=scalar, status=2).stderr
    assert killed.read_bytes() == saved
    assert points_resumed(groundsweep("run", "sweep.toml", "--force")) == 0


def test_a_strangers_file_is_not_taken_for_saved_work(groundsweep, tmp_path):
    (tmp_path / "sweep.h5.partial").write_text("precious")
    assert "--force" in groundsweep("run", write_config(tmp_path), "--resume", status=2).stderr
    assert (tmp_path / "sweep.h5.partial").read_text() == "precious"


def test_resuming_a_finished_run_does_nothing(groundsweep, tmp_path):
    for shard in (), ("--shard", "1/2"):
        command = "run", write_config(tmp_path), "--resume", *shard
        assert "wrote" in groundsweep(*command).stderr
        assert "complete already" in groundsweep(*command).stderr


@pytest.mark.parametrize("kind", ["kill", "full"])
def test_an_atlas_survives_a_failed_replacement(groundsweep, program, tmp_path, kind):
    groundsweep("run", write_config(tmp_path), *DEFLATE)
    old = (tmp_path / "sweep.h5").read_bytes()
    for call in itertools.count(1):
        env = fault(program, call, kind)
        if groundsweep("run", "sweep.toml", "--force", env=env, status=None).returncode == 0:
            break
        assert (tmp_path / "sweep.h5").read_bytes() == old
    assert call > 10 and (tmp_path / "sweep.h5").read_bytes() == clean_run(groundsweep, tmp_path)


def test_following_the_messages_keeps_the_work_of_a_replacement(groundsweep, program, tmp_path):
    groundsweep("run", write_config(tmp_path), *DEFLATE)
    env = fault(program, HEADER_WRITES + 2, int(signal.SIGINT))
    options = {"env": env, "status": -signal.SIGINT, "preexec_fn": hear_ctrl_c}
    assert "--resume" in groundsweep("run", "sweep.toml", "--force", **options).stderr
    assert "--resume" in groundsweep("run", "sweep.toml", status=2).stderr
    assert points_resumed(groundsweep("run", "sweep.toml", "--resume")) >= 2 * TILE_POINTS
    assert (tmp_path / "sweep.h5").read_bytes() == clean_run(groundsweep, tmp_path)


def test_a_file_that_came_after_the_saved_work_needs_both_flags(groundsweep, tmp_path, killed):
    time.sleep(0.05)  # The file system's clock is coarse.
    (tmp_path / "sweep.h5").write_text("precious")
    assert "--resume --force" in groundsweep("run", "sweep.toml", "--resume", status=2).stderr
    assert (tmp_path / "sweep.h5").read_text() == "precious"
    both = groundsweep("run", "sweep.toml", "--resume", "--force")
    assert points_resumed(both) == 3 * TILE_POINTS


def test_a_second_run_on_one_output_is_refused(groundsweep, program, tmp_path):
    write_config(tmp_path)
    expected = clean_run(groundsweep, tmp_path)
    env = os.environ | fault(program, HEADER_WRITES + 2, int(signal.SIGSTOP))
    with subprocess.Popen([program, "run", "sweep.toml"], cwd=tmp_path, env=env) as first:
        try:
            os.waitpid(first.pid, os.WUNTRACED)
            for options in (), ("--resume",), ("--force",):
                assert "another run" in groundsweep("run", "sweep.toml", *options, status=2).stderr
        finally:
            first.send_signal(signal.SIGCONT)
    assert first.returncode == 0 and (tmp_path / "sweep.h5").read_bytes() == expected
