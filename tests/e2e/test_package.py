"""`cmake --install`, an outside CMake project, and the Debian package."""

import os
import re
import subprocess

import h5py
import pytest

CONFIG = """model = "surface-wave"
axes.distance = [10, 20]
fixed = { frequency = "1 MHz", ground = "sea" }
"""


def output_of(*command, **options):
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def prefix(program, tmp_path_factory):
    """An installed copy that has been moved since."""
    folder = tmp_path_factory.mktemp("install")
    output_of("cmake", "--install", program.parent, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved here")


@pytest.fixture(scope="module")
def outside_build(prefix, root, tmp_path_factory):
    build = tmp_path_factory.mktemp("outside")
    hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("HDF5", "TBB", "hwy", "fmt")]
    options = [f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror", *hidden]
    output_of("cmake", "-GNinja", "-S", root / "tests/package", "-B", build, *options)
    output_of("cmake", "--build", build)
    return build


@pytest.fixture(scope="module")
def package(program, tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    output_of("cpack", "--config", program.parent / "CPackConfig.cmake", "-B", folder)
    (deb,) = folder.glob("groundsweep_*.deb")
    return deb


@pytest.fixture(scope="module")
def unpacked(package):
    output_of("dpkg-deb", "--extract", package, package.parent / "root")
    return package.parent / "root/usr"


def test_only_the_public_api_is_installed_and_exported(prefix):
    headers = sorted(str(path.relative_to(prefix)) for path in prefix.rglob("*.h"))
    assert headers == ["include/groundsweep/engine.h", "include/groundsweep/kernels.h"]
    symbols = output_of("nm", "-DC", "--defined-only", *prefix.rglob("libgroundsweep-*.so"))
    names = re.findall(r"^[0-9a-f]+ \w ([^(\n]+)", symbols, re.MULTILINE)
    public = ["evaluate", "run", "simd_target", "version"]
    assert sorted(names) == [f"groundsweep::v1::{name}" for name in public]


def test_an_outside_project_links_the_kernels_without_hdf5_or_tbb(outside_build, groundsweep):
    loaded = output_of("ldd", outside_build / "ground_wave")
    assert "libgroundsweep-kernels" in loaded
    assert not re.search("libhdf5|libtbb", loaded)
    arguments = ["frequency=1MHz", "ground=land", "distance=10km", "--outputs", "field_strength"]
    level = float(groundsweep("eval", "surface-wave", *arguments).stdout.split()[-2])
    assert f"10000 m: {level:.2f} dB(µV/m), status 0" in output_of(outside_build / "ground_wave")


def test_an_outside_project_fills_an_atlas(outside_build, tmp_path):
    (tmp_path / "coast.toml").write_text(CONFIG)
    output_of(outside_build / "fill_atlas", cwd=tmp_path)
    with h5py.File(tmp_path / "coast.h5") as atlas:
        assert atlas["method"][()] == b"norton"
        assert atlas["field_strength"][0] > atlas["field_strength"][1]


def test_the_manual_shows_the_project_that_is_built_here(root):
    page = (root / "docs/reference/library.md").read_text(encoding="utf-8")
    for name in ("ground_wave.cpp", "fill_atlas.cpp"):
        assert (root / "tests/package" / name).read_text(encoding="utf-8") in page


def test_the_package_depends_on_what_it_loads_and_imports(package, unpacked):
    field = output_of("dpkg-deb", "--field", package, "Depends")
    depends = {entry.split()[0] for entry in field.split(",")}
    assert {"python3-h5py", "python3-matplotlib", "python3-numpy"} <= depends
    assert not any("mpi" in name or name.endswith("-dev") for name in depends)

    binaries = [unpacked / "bin/groundsweep", *unpacked.rglob("libgroundsweep-*.so")]
    dynamic = output_of("objdump", "--private-headers", *binaries)
    assert not re.search("RUNPATH|RPATH", dynamic)
    files = output_of("dpkg-query", "--listfiles", *(name for name in depends if "lib" in name))
    provided = {os.path.basename(path) for path in files.splitlines()}
    assert set(re.findall(r"NEEDED +(\S+)", dynamic)) <= provided


def test_the_package_runs_a_shipped_config_and_plots_it(unpacked, root, tmp_path):
    program = unpacked / "bin/groundsweep"
    config = unpacked / "share/groundsweep/configs/surface-wave.toml"
    output_of(program, "run", config, "-o", "atlas.h5", cwd=tmp_path)
    # Python then lists what it imports, which must be the package's charts and not the checkout's.
    environment = os.environ | {"PYTHONVERBOSE": "1"}
    plot = [program, "plot", "atlas.h5", "-o", "charts"]
    done = subprocess.run(plot, cwd=tmp_path, env=environment, capture_output=True, check=True)
    log = done.stderr
    assert os.fsencode(unpacked) in log
    assert os.fsencode(root / "python") not in log
    charts = list((tmp_path / "charts").glob("*.png"))
    assert charts
    assert all(chart.read_bytes().startswith(b"\x89PNG") for chart in charts)
