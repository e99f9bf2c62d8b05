"""What each source includes."""

import re

import pytest

FOLDERS = "bench", "engine", "include", "kernels", "python", "tests"

# A folder uses only itself and those before it, as docs/internals/architecture.md lists them.
FLOORS = [
    *(f"kernels/{name}/" for name in ("core", "earth", "waves", "models")),
    "include/",
    "engine/error.h",
    "engine/limits.h",
    "engine/place.h",
    *(
        f"engine/{name}/"
        for name in ("text", "output", "quantity", "earth", "catalogue", "compute")
    ),
    *(f"engine/{name}/" for name in ("input", "fit", "map", "atlas", "charts", "sweep")),
    *(f"engine/{name}/" for name in ("bench", "api", "cli", "mpi")),
    "engine/main.cpp",
    "python/",
]


@pytest.fixture(scope="module")
def sources(root):
    paths = [path for name in FOLDERS for path in (root / name).rglob("*")]
    texts = {
        str(path.relative_to(root)): path.read_text(encoding="utf-8")
        for path in paths
        if path.suffix in {".cpp", ".h"}
    }
    assert "engine/cli/main.cpp" in texts
    return texts


@pytest.mark.parametrize(
    ("call", "header"), [("fmt::format", "<fmt/format.h>"), ("fmt::join", "<fmt/ranges.h>")]
)
def test_a_source_includes_the_header_of_what_it_calls(sources, call, header):
    """The newest releases of fmt need them, whichever is installed."""
    assert [name for name, text in sources.items() if call in text and header not in text] == []


def floor_of(name):
    floors = [number for number, floor in enumerate(FLOORS) if name.startswith(floor)]
    assert floors, f"{name} is on no floor"
    return floors[0]


def test_a_folder_uses_only_those_before_it(sources):
    uses = [
        (name, used)
        for name, text in sources.items()
        if not name.startswith(("bench/", "tests/"))
        for used in re.findall(r'#include "((?:kernels|engine|python|tests|bench)/.*)"', text)
    ]
    assert ("engine/cli/main.cpp", "engine/cli/main.h") in uses
    assert [(name, used) for name, used in uses if floor_of(used) > floor_of(name)] == []
