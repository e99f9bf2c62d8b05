"""What an atlas holds, and that other programs read it."""

import subprocess

import h5py
import numpy as np
import pytest
import xarray as xr
from sweeps import AXES, DEFLATE, SHAPE, clean_run, csv_rows, write_config

FLOAT32 = ("--set", "storage.precision=float32")


def read(path, name="factor_db"):
    with h5py.File(path) as atlas:
        return atlas[name][...]


def test_layout_through_h5py(groundsweep, tmp_path):
    groundsweep("run", write_config(tmp_path))
    version = groundsweep("--version").stdout
    with h5py.File(tmp_path / "sweep.h5") as atlas:
        assert atlas.attrs["format_version"] == 1
        assert (atlas.attrs["model"], atlas.attrs["title"]) == ("field", "Küste, λ/2")
        assert atlas.attrs["version"] in version and atlas.attrs["simd_target"] in version
        for name, dtype in ("factor_db", "f8"), ("factor_phase", "f8"), ("status", "u1"):
            variable = atlas[name]
            assert (variable.shape, variable.dtype) == (SHAPE, dtype)
            assert variable.fletcher32 and variable.compression is None
            assert [dimension[0].name[1:] for dimension in variable.dims] == list(AXES)
            assert variable.attrs["long_name"] and variable.attrs["units"]
        assert list(atlas["status"].attrs["flag_values"]) == [0, 1, 2]
        assert len(atlas["status"].attrs["flag_meanings"].split()) == 3
        assert list(atlas["ground"].asstr()) == ["sea", "dry-ground"]
        assert list(atlas["frequency"]) == [1e6, 1e7, 1e8]
        assert atlas["frequency"].attrs["units"] == "Hz"
        assert atlas["power"][()] == 1000


@pytest.mark.parametrize("storage", [(), DEFLATE + FLOAT32])
def test_xarray_and_ncdump_read_it(groundsweep, tmp_path, storage):
    groundsweep("run", write_config(tmp_path), *storage)
    path = tmp_path / "sweep.h5"
    for engine in "netcdf4", "h5netcdf":
        with xr.open_dataset(path, engine=engine) as atlas:
            assert set(atlas.data_vars) == {"factor_db", "factor_phase", "status"}
            assert atlas.factor_db.dims == tuple(AXES)
            assert atlas.status.dtype == np.uint8
            assert (atlas.coords["tx_height"], atlas.coords["polarization"]) == (7, "vertical")
            curve = atlas.factor_db.sel(ground="dry-ground", frequency=1e7, rx_height=6)
            assert np.array_equal(curve, read(path)[1, 1, 2])
    dump = subprocess.run(["ncdump", path], capture_output=True, encoding="utf-8", check=True)
    assert "factor_db(ground, frequency, rx_height, distance)" in dump.stdout
    assert 'ground = "sea", "dry-ground"' in dump.stdout


def test_the_metadata_of_a_larger_grid_is_sound(groundsweep, tmp_path):
    axes = AXES | {
        "method": '["norton", "two-ray", "plane-wave"]',
        "polarization": '["vertical", "horizontal"]',
        "distance": AXES["distance"].replace("49", "3"),
        "frequency": "{ from = 1e6, to = 1e8, points = 9001 }",
    }
    groundsweep("run", write_config(tmp_path, axes), *DEFLATE)
    with h5py.File(tmp_path / "sweep.h5") as atlas:
        # More than the 64 entries of one node of HDF5's B-tree, after a long axis.
        assert atlas["factor_db"].id.get_num_chunks() > 64
        assert np.isfinite(atlas["factor_db"][...]).all()
        assert atlas["frequency"][...] == pytest.approx(np.linspace(1e6, 1e8, 9001))


def test_the_stored_config_makes_the_same_atlas(groundsweep, tmp_path):
    groundsweep("run", write_config(tmp_path), "--set", "axes.distance.points=20", *DEFLATE)
    with h5py.File(tmp_path / "sweep.h5") as atlas:
        (tmp_path / "again.toml").write_text(atlas.attrs["config"], encoding="utf-8")
    groundsweep("run", "again.toml")
    assert (tmp_path / "again.h5").read_bytes() == (tmp_path / "sweep.h5").read_bytes()


@pytest.mark.parametrize("method", ["norton", "exact"])
def test_threads_change_no_byte(groundsweep, tmp_path, method):
    write_config(tmp_path, method=method)
    assert len({clean_run(groundsweep, tmp_path, "--threads", n) for n in (1, 2, 5)}) == 1


@pytest.mark.parametrize("method", ["norton", "exact"])
def test_the_order_of_axes_changes_no_value(groundsweep, tmp_path, method):
    groundsweep("run", write_config(tmp_path, method=method))
    names = list(AXES)
    for order in (3, 2, 1, 0), (2, 0, 3, 1):
        axes = {names[i]: AXES[names[i]] for i in order}
        groundsweep("run", write_config(tmp_path, axes, method, "other.toml"), "--force")
        for name in "factor_db", "status":
            expected = read(tmp_path / "sweep.h5", name).transpose(order)
            assert np.array_equal(read(tmp_path / "other.h5", name), expected)


def test_every_point_is_what_eval_gives(groundsweep, tmp_path):
    axes = {
        "distance": AXES["distance"].replace("49", "23"),
        "method": '["norton", "exact"]',
        "rx_height": AXES["rx_height"],
        "polarization": '["horizontal", "vertical"]',
        "wavelength": '["3 m", "300 m"]',
        "ground": AXES["ground"],
    }
    groundsweep("run", write_config(tmp_path, axes), "--set", 'outputs=["factor"]')
    stored = groundsweep("export", "sweep.h5").stdout
    outputs = "factor_re,factor_im,status"
    fresh = groundsweep(
        "eval", "field", "tx_height=7", "--input", "-", "--outputs", outputs, input=stored
    ).stdout

    def factors(text):
        return [complex(float(r["factor_re"]), float(r["factor_im"])) for r in csv_rows(text)]

    assert factors(stored) == pytest.approx(factors(fresh), rel=2e-7, abs=0)
    assert [r["status"] for r in csv_rows(stored)] == [r["status"] for r in csv_rows(fresh)]
    path = tmp_path / "sweep.h5"
    assert factors(stored) == list((read(path, "factor_re") + 1j * read(path, "factor_im")).flat)


def test_status_marks_exactly_the_undefined_points(groundsweep, tmp_path):
    axes = AXES | {"rx_height": "[1, 7]", "distance": "[0, 100]"}
    groundsweep("run", write_config(tmp_path, axes, "exact"))
    coincident = np.zeros((2, 3, 2, 2), bool)
    coincident[:, :, 1, 0] = True
    assert np.array_equal(read(tmp_path / "sweep.h5", "status") == 2, coincident)
    assert np.array_equal(np.isnan(read(tmp_path / "sweep.h5")), coincident)


def test_storage_changes_values_only_as_documented(groundsweep, tmp_path):
    write_config(tmp_path, AXES | {"distance": AXES["distance"].replace("49", "9001")})

    def run(*options):
        groundsweep("run", "sweep.toml", "--force", *options)
        return read(tmp_path / "sweep.h5"), (tmp_path / "sweep.h5").stat().st_size

    plain, plain_size = run()
    deflated, deflated_size = run(*DEFLATE)
    assert np.array_equal(deflated, plain) and deflated_size < plain_size
    assert np.array_equal(run(*FLOAT32, *DEFLATE)[0], plain.astype(np.float32))

    rounded, rounded_size = run(*DEFLATE, "--set", "storage.significant_bits=12")
    assert 2.0**-14 < np.max(np.abs(rounded / plain - 1)) <= 2.0**-13
    assert rounded_size < deflated_size / 4
    with h5py.File(tmp_path / "sweep.h5") as atlas:
        assert atlas.attrs["significant_bits"] == 12
    groundsweep("verify", "sweep.h5")


def test_an_atlas_of_format_1_is_still_read(groundsweep, root):
    path = root / "tests" / "data" / "format-1.h5"
    assert "format version 1" in groundsweep("info", path).stdout
    # On another target than made it, as for another release, the limits of validity may differ.
    groundsweep("verify", path, env={"GROUNDSWEEP_SIMD": "scalar"})
    rows = csv_rows(groundsweep("export", path).stdout)
    assert [float(row["factor_db"]) for row in rows] == list(read(path).flat)
