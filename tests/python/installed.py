"""What scripts/test-wheel checks in a virtual environment that pip has installed the package in."""

import importlib.metadata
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
        file for file in importlib.metadata.files("groundsweep") if "dist-info" not in str(file)
    ]
    assert {"py.typed", "_native.pyi", "groundsweep"} <= {file.name for file in files}
    assert {file.suffix for file in files} <= {"", ".py", ".pyc", ".pyi", ".so", ".toml", ".typed"}
    assert not [file for file in files if {"tests", "bench", "include"} & set(file.parts)]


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
