"""File systems without locks, disks that fail, and containers with a CPU quota."""

import errno
import os

import h5py
import pytest
from sweeps import clean_run, files_in, preload, write_config

CRAY_NOT_SUPPORTED = 524


@pytest.fixture
def system(program):
    """The environment for the settings of other_system.cpp."""

    def environment(**settings):
        return preload(program, "other_system") | {k: str(v) for k, v in settings.items()}

    return environment


@pytest.mark.parametrize(
    "number", [errno.ENOLCK, errno.EOPNOTSUPP, errno.ENOSYS, CRAY_NOT_SUPPORTED]
)
def test_every_command_works_without_locks(groundsweep, system, tmp_path, number):
    env = system(FLOCK_ERRNO=number)
    groundsweep("run", write_config(tmp_path), "--shard", "0/1", "-o", "shard", env=env)
    groundsweep("merge", "shard", "-o", "sweep.h5", env=env)
    assert (tmp_path / "sweep.h5").read_bytes() == clean_run(groundsweep, tmp_path)
    assert "complete already" in groundsweep("run", "sweep.toml", "--resume", env=env).stderr
    for command in "verify", "info", "export":
        assert groundsweep(command, "sweep.h5", env=env).stderr == ""


def test_hdf5_is_not_blamed_on_another_program_when_told_to_lock(groundsweep, system, tmp_path):
    groundsweep("run", write_config(tmp_path))
    env = system(FLOCK_ERRNO=errno.ENOLCK, HDF5_USE_FILE_LOCKING="TRUE")
    message = groundsweep("verify", "sweep.h5", env=env, status=2).stderr
    assert "has no locks; unset HDF5_USE_FILE_LOCKING" in message


def test_any_other_failure_to_lock_is_reported(groundsweep, system, tmp_path):
    result = groundsweep("run", write_config(tmp_path), env=system(FLOCK_ERRNO=errno.EIO), status=1)
    assert "sweep.h5.partial: cannot lock: Input/output error" in result.stderr


def test_a_writers_lock_is_still_respected(groundsweep, tmp_path):
    groundsweep("run", write_config(tmp_path))
    # The first writer finds the atlas sealed, and the second does not.
    for _ in range(2):
        with h5py.File(tmp_path / "sweep.h5", "r+") as file:
            file.attrs["comment"] = "in use"
            message = groundsweep("verify", "sweep.h5", status=2).stderr
        assert "another program has it open for writing" in message


def test_the_folder_is_synced_after_the_rename(groundsweep, system, tmp_path):
    result = groundsweep("run", write_config(tmp_path), env=system(FSYNC_ERRNO=errno.EIO), status=1)
    assert "sweep.h5: cannot write its folder to the disk: Input/output error" in result.stderr
    assert files_in(tmp_path) == ["sweep.h5", "sweep.toml"]
    assert (tmp_path / "sweep.h5").read_bytes() == clean_run(groundsweep, tmp_path)


def test_a_file_system_need_not_sync_folders(groundsweep, system, tmp_path):
    result = groundsweep("run", write_config(tmp_path), env=system(FSYNC_ERRNO=errno.EINVAL))
    assert "wrote sweep.h5" in result.stderr


@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="needs two cores")
@pytest.mark.parametrize(("cores", "threads"), [(1, "1 thread,"), (2, "2 threads,")])
def test_a_cpu_quota_sets_the_threads(groundsweep, system, tmp_path, cores, threads):
    folder = str(tmp_path).replace(" ", r"\040")
    (tmp_path / "mountinfo").write_text(f"30 22 0:26 / {folder} rw - cgroup2 cgroup2 rw\n")
    (tmp_path / "cgroup").write_text("0::/\n")
    (tmp_path / "cpu.max").write_text(f"{cores}00000 100000\n")
    result = groundsweep("run", write_config(tmp_path), "--dry-run", env=system(PROC_SELF=tmp_path))
    assert f"on {threads}" in result.stdout
