"""What scripts/test-wheel checks in a virtual environment that pip has installed the package in."""

import importlib.metadata
import itertools
import subprocess
import sys
from pathlib import Path

import groundsweep
import h5py
import pytest
import xarray

PREFIX = Path(sys.prefix)


def test_it_is_the_installed_package():
    assert Path(groundsweep.__file__).is_relative_to(PREFIX)
    assert importlib.metadata.version("groundsweep") == groundsweep.__version__


def test_it_ships_only_what_users_need():
    files = [
        file
        for file in importlib.metadata.files("groundsweep")
        if not file.parts[0].endswith((".dist-info", ".libs"))
    ]
    assert {"py.typed", "_native.pyi", "groundsweep"} <= {file.name for file in files}
    suffixes = {"", ".py", ".pyc", ".pyi", ".so", ".toml", ".typed", ".html", ".css", ".js"}
    suffixes.add(".csv")  # The guides' station.
    assert {file.suffix for file in files} <= suffixes
    assert not [file for file in files if {"tests", "bench", "include"} & set(file.parts)]


def test_the_command_times_a_kernel(cli):
    assert '"name": "rate/ground/scalar/' in cli("bench", "ground", "--format", "json").stdout


def test_the_command_runs_and_plots_a_shipped_config(cli, tmp_path):
    config = PREFIX / "share/groundsweep/configs/gallery/burrows-01.toml"
    assert cli("run", config, "-o", "a.h5").returncode == 0
    with xarray.open_dataset(tmp_path / "a.h5") as atlas, h5py.File(tmp_path / "a.h5") as file:
        on_the_ground = atlas.resistance_ratio.sel(polarization="vertical", height=0)
        assert on_the_ground == file["resistance_ratio"][0, 0] == 2

    # With this on their path, the system's libraries are unusable, but the environment's are not.
    (tmp_path / "sitecustomize.py").write_text(
        f"import sys\nif sys.prefix != {sys.prefix!r}: sys.modules['h5py'] = None\n"
    )
    result = cli(
        "plot", "a.h5", "--format", "png,svg,pdf", PATH="/usr/bin", PYTHONPATH=str(tmp_path)
    )
    assert (result.returncode, result.stderr) == (0, "")
    assert len(list((tmp_path / "a-charts").iterdir())) == 3


def test_the_module_evaluates():
    result = groundsweep.evaluate("radiation-resistance", frequency="1 MHz", height=[0])
    assert result["resistance_ratio"] == pytest.approx([2])


SHARED_PROCESS = """
import {}, {}, {}

config = dict(model="radiation-resistance", axes=dict(height=[0, 1]), fixed=dict(frequency=1e6))
theirs = h5py.File("h5py.h5", "w")
others = netCDF4.Dataset("netcdf.nc", "w")
groundsweep.run(config, "ours.h5")
with h5py.File("ours.h5") as atlas:
    theirs["copy"] = atlas["resistance_ratio"][0]
with netCDF4.Dataset("ours.h5") as atlas:
    others.copy = float(atlas["resistance_ratio"][0])
groundsweep.run(config, "again.h5")
theirs.close()
others.close()
print(h5py.File("h5py.h5")["copy"][()], netCDF4.Dataset("netcdf.nc").copy)
"""


@pytest.mark.parametrize("order", itertools.permutations(["groundsweep", "h5py", "netCDF4"]))
def test_it_shares_a_process_with_other_copies_of_hdf5(order, tmp_path):
    script = SHARED_PROCESS.format(*order)
    result = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert (result.returncode, result.stdout, result.stderr) == (0, "2.0 2.0\n", "")
