"""groundsweep-mpi on one machine, over shared memory or the loopback interface."""

import os
import shlex
import signal
import subprocess
import time

import pytest
from sweeps import AXES, DEFLATE, children_of, clean_run, fault, files_in, is_halted, write_config

SHARED_MEMORY = {"OMPI_MCA_btl": "self,vader"}
LOOPBACK = {"OMPI_MCA_btl": "self,tcp"}
ONE_MACHINE = {
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_plm": "isolated",
    "OMPI_MCA_btl_tcp_if_include": "lo",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
}
# 60 tiles, each larger than a message that MPI would buffer.
LONG_AXES = AXES | {"distance": AXES["distance"].replace("49", "9000")}


@pytest.fixture
def mpirun(program, tmp_path):
    """Starts `run sweep.toml`, or another command. `first` is more environment for rank 0."""
    mpi_program = program.with_name("groundsweep-mpi")
    if not mpi_program.exists():
        pytest.skip("built without GROUNDSWEEP_MPI")

    def start(ranks, *options, network=SHARED_MEMORY, first=None, command=("run", "sweep.toml")):
        run = [mpi_program, *command, *options]
        settings = shlex.join(f"{name}={value}" for name, value in (first or {}).items())
        # One command for all ranks, since Open MPI 5.0.7 crashes when it is given several.
        rank = f'[ "$OMPI_COMM_WORLD_RANK" != 0 ] || exec env {settings} "$@"; exec "$@"'
        return subprocess.Popen(
            ["mpirun", "--oversubscribe", "-n", str(ranks), "sh", "-c", rank, "sh", *run],
            cwd=tmp_path,
            env=os.environ | ONE_MACHINE | network,
            stdin=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )

    return start


def finish(job, status=0):
    try:
        messages = job.communicate(timeout=120)[1]
    finally:
        job.terminate()
    assert job.returncode == status, messages
    return messages


@pytest.mark.parametrize(
    ("ranks", "network", "storage"), [(2, SHARED_MEMORY, ()), (3, LOOPBACK, DEFLATE)]
)
def test_ranks_write_the_bytes_of_one_run(groundsweep, mpirun, tmp_path, ranks, network, storage):
    write_config(tmp_path, LONG_AXES)
    messages = finish(mpirun(ranks, *storage, "--threads", "2", network=network))
    assert messages.count("wrote sweep.h5") == 1
    assert files_in(tmp_path) == ["sweep.h5", "sweep.toml"]
    assert (tmp_path / "sweep.h5").read_bytes() == clean_run(groundsweep, tmp_path, *storage)


def test_ranks_follow_the_shard_and_simd_target_of_rank_0(groundsweep, mpirun, tmp_path):
    write_config(tmp_path, method="exact")
    scalar = {"GROUNDSWEEP_SIMD": "scalar"}
    finish(mpirun(3, "--shard", "1/2", "-o", "theirs", first=scalar))
    groundsweep("run", "sweep.toml", "--shard", "1/2", "-o", "ours", env=scalar)
    assert (tmp_path / "theirs").read_bytes() == (tmp_path / "ours").read_bytes()


def test_bad_input_is_reported_once(mpirun, tmp_path):
    write_config(tmp_path, method="nortn")
    assert finish(mpirun(2), status=2).count('did you mean "norton"') == 1


def test_plot_leaves_the_job_in_order_and_draws_once(groundsweep, mpirun, tmp_path):
    groundsweep("run", write_config(tmp_path))
    assert "MPI" not in finish(mpirun(2, "--dpi", "30", command=("plot", "sweep.h5")))
    assert list((tmp_path / "sweep-charts").glob("*.png"))
    assert finish(mpirun(2, command=("plot", "lost.h5")), status=2).count("lost.h5") == 1


def test_resume_after_a_rank_dies(groundsweep, program, mpirun, tmp_path):
    write_config(tmp_path, LONG_AXES)
    # Rank 0 halts at its tenth write, so the others are sure to have work left.
    job = mpirun(3, first=fault(program, 10, int(signal.SIGSTOP)))

    while not (halted := [pid for pid in children_of(job) if is_halted(pid)]):
        assert job.poll() is None
        time.sleep(0.02)
    os.kill(next(pid for pid in children_of(job) if pid not in halted), signal.SIGKILL)
    os.kill(halted[0], signal.SIGCONT)
    finish(job, status=128 + signal.SIGKILL)
    assert files_in(tmp_path) == ["sweep.h5.partial", "sweep.toml"]

    assert "resumed" in finish(mpirun(2, "--resume"))
    assert (tmp_path / "sweep.h5").read_bytes() == clean_run(groundsweep, tmp_path)


@pytest.mark.parametrize(("kind", "status"), [("tear", 128 + signal.SIGKILL), ("full", 1)])
def test_resume_without_mpi_after_rank_0_fails(
    groundsweep, program, mpirun, tmp_path, kind, status
):
    write_config(tmp_path, LONG_AXES)
    finish(mpirun(2, first=fault(program, 10, kind)), status=status)
    assert "resumed" in groundsweep("run", "sweep.toml", "--resume").stderr
    assert (tmp_path / "sweep.h5").read_bytes() == clean_run(groundsweep, tmp_path)
