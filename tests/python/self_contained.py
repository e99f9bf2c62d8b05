"""What holds for the wheel of scripts/wheel, once pip has installed it."""

import importlib.metadata
import re
import subprocess
from pathlib import Path

import groundsweep
import pytest

PACKAGE = Path(groundsweep.__file__).parent
BUNDLE = PACKAGE.with_name("groundsweep.libs")
INSTALL_PAGE = Path(__file__).parents[2] / "docs/guide/install.md"
# What the manylinux policy (PEP 600) takes every Linux to have.
ON_EVERY_LINUX = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread|resolv|z|gcc_s|stdc\+\+))\.so")


@pytest.mark.parametrize("pattern", ["_native*.so", "bin/groundsweep"])
def test_it_loads_no_library_of_the_system_but_the_basic_ones(pattern):
    [binary] = PACKAGE.glob(pattern)
    listing = subprocess.run(["ldd", binary], capture_output=True, text=True, check=True).stdout
    loaded = [Path(path).resolve() for path in re.findall(r"=> (\S+)", listing)]
    assert any("tbb" in path.name for path in loaded)
    outside = [path for path in loaded if path.parent != BUNDLE.resolve()]
    assert [path for path in outside if not ON_EVERY_LINUX.match(path.name)] == []


def test_the_install_page_lists_every_bundled_library():
    bundled = {re.match(r"lib(.+?)(-2)?-[0-9a-f]{8}\.", path.name)[1] for path in BUNDLE.iterdir()}
    listed = set(re.findall(r"`lib([\w+-]+)`", INSTALL_PAGE.read_text()))
    assert bundled - listed == set()


def test_the_notices_travel_with_the_libraries():
    files = importlib.metadata.files("groundsweep")
    packages = [file.parent.name for file in files if file.name == "copyright"]
    for library in ("hdf5", "tbb", "hwy", "cli11"):
        assert any(library in package for package in packages)
