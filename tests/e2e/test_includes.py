"""Each source includes the headers of fmt that its newest releases need, whichever is installed."""

import pytest

FOLDERS = "bench", "engine", "include", "kernels", "python", "tests"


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
    assert [name for name, text in sources.items() if call in text and header not in text] == []
