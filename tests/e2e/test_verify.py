"""`verify`, and what every command says of a file that is damaged or not ours."""

import subprocess

import h5py
import pytest
from sweeps import DEFLATE, write_config


@pytest.fixture
def atlas(groundsweep, tmp_path):
    groundsweep("run", write_config(tmp_path))
    return tmp_path / "sweep.h5"


def flip_bit(path, offset):
    data = bytearray(path.read_bytes())
    data[offset] ^= 0x10
    path.write_bytes(data)


def truncate(path):
    path.write_bytes(path.read_bytes()[:-3000])


def make_foreign(path):
    with h5py.File(path, "w") as file:
        file["temperature"] = [1.0, 2.0]


def make_newer(path):
    with h5py.File(path, "r+") as file:
        file.attrs["format_version"] = 2


def remove_status(path):
    with h5py.File(path, "r+") as file:
        del file["status"]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (truncate, "truncated"),
        (lambda path: flip_bit(path, -2000), "checksum"),
        (lambda path: flip_bit(path, 3), "checksum"),
        (remove_status, "damaged"),
        (make_foreign, "not a groundsweep atlas"),
        (make_newer, "format version 2"),
        (lambda path: path.write_text("distance,field\n"), "not an HDF5 file"),
        (lambda path: path.write_text(""), "not an HDF5 file"),
        (lambda path: path.unlink(), "No such file"),
    ],
)
def test_every_command_explains_a_bad_file(groundsweep, atlas, spoil, cause):
    spoil(atlas)
    for command in ["info"], ["export"], ["verify"], ["merge", "-o", "merged.h5"]:
        result = groundsweep(*command, atlas.name, status=None)
        damage_found = command == ["verify"] and "damaged" in result.stderr
        assert result.returncode == (1 if damage_found else 2)
        assert result.stdout == "" and result.stderr.count("\n") == 1
        assert result.stderr.startswith("groundsweep: sweep.h5: ")
        assert cause in result.stderr or (command[0] == "merge" and "not a shard" in result.stderr)


@pytest.mark.parametrize("storage", [(), DEFLATE])
def test_a_flipped_bit_in_the_values_is_found(groundsweep, tmp_path, storage):
    groundsweep("run", write_config(tmp_path), *storage)
    assert "1,470 were recomputed" in groundsweep("verify", "sweep.h5").stdout
    with h5py.File(tmp_path / "sweep.h5") as file:
        offset = file["factor_phase"].id.get_chunk_info(4).byte_offset
    flip_bit(tmp_path / "sweep.h5", offset + 100)
    assert "checksum" in groundsweep("verify", "sweep.h5", status=1).stderr
    assert "cannot read factor_phase" in groundsweep("export", "sweep.h5", status=2).stderr


@pytest.mark.parametrize(
    ("name", "index", "change", "cause"),
    [
        ("factor_db", (1, 2, 3, 48), 0.001, "at ground=dry-ground frequency=100000000 rx_height=9"),
        ("factor_db", (0, 0, 0, 0), float("nan"), "a NaN has status"),
        ("status", (1, 2, 4, 40), 1, "status"),
        ("distance", 7, 1, "axes"),
        ("tx_height", (), 1, "tx_height"),
    ],
)
def test_a_change_with_good_checksums_is_found(groundsweep, atlas, name, index, change, cause):
    with h5py.File(atlas, "r+") as file:
        file[name][index] += change
    assert cause in groundsweep("verify", atlas, status=1).stderr


def test_an_annotated_or_repacked_atlas_is_not_damaged(groundsweep, atlas):
    subprocess.run(["h5repack", "-f", "GZIP=4", atlas, atlas.with_name("packed.h5")], check=True)
    with h5py.File(atlas, "r+") as file:
        file.attrs["comment"] = "checked against the range"
    for name in "sweep.h5", "packed.h5":
        assert "another program" in groundsweep("verify", name).stderr


@pytest.mark.parametrize("edited", [False, True])
@pytest.mark.parametrize("size", [8, 20, 50, 100, 5000, -100])
def test_an_atlas_that_is_cut_anywhere_is_damaged(groundsweep, atlas, size, edited):
    if edited:
        # A repacked atlas has none of our own checks left, so it is HDF5 that finds the damage.
        subprocess.run(["h5repack", atlas, atlas.with_name("packed.h5")], check=True)
        atlas.with_name("packed.h5").replace(atlas)
    atlas.write_bytes(atlas.read_bytes()[:size])
    assert "sweep.h5: the file is damaged" in groundsweep("verify", atlas, status=1).stderr


def test_another_simd_target_verifies_it(groundsweep, tmp_path):
    groundsweep("run", write_config(tmp_path, method="exact"))
    groundsweep("verify", "sweep.h5", env={"GROUNDSWEEP_SIMD": "scalar"})


@pytest.mark.parametrize(("tolerance", "status"), [("1e-3", 0), ("1e-7", 1), ("1e-10", 1)])
def test_the_atlas_is_held_to_its_own_tolerance(groundsweep, tmp_path, tolerance, status):
    config = write_config(tmp_path, method="exact")
    outputs = 'outputs=["factor_db", "error_bound"]'
    groundsweep("run", config, "--set", f"fixed.tolerance={tolerance}", "--set", outputs)
    groundsweep("verify", "sweep.h5", env={"GROUNDSWEEP_SIMD": "scalar"})
    with h5py.File(tmp_path / "sweep.h5", "r+") as file:
        file["factor_db"][1, 2, 3, 48] += 1e-4 if tolerance != "1e-10" else 1e-6
    groundsweep("verify", "sweep.h5", status=status)
