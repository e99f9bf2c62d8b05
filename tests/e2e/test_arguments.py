"""The help pages and the flags, which must not change with the release of CLI11."""

import re
import subprocess

import pytest
from sweeps import write_config


@pytest.mark.parametrize(("command", "name"), [("eval", "INPUT=VALUE"), ("export", "AXIS=VALUE")])
def test_help_names_the_assignments(groundsweep, command, name):
    page = groundsweep(command, "--help").stdout
    assert f"[{name}...]" in page and f"\n  {name} " in page


def test_each_example_is_printed_as_it_was_written(groundsweep, root):
    source = (root / "engine/cli/help.h").read_text(encoding="utf-8")
    written = re.findall(r'k(\w+) = R"\((.*?)\)";', source, re.DOTALL)
    assert len(written) >= 10
    for name, examples in written:
        command = [] if name == "Program" else [name.lower()]
        assert groundsweep(*command, "--help").stdout.endswith(f"\n\n{examples}\n")


@pytest.mark.parametrize("threads", ["08", "+2", "4096"])
def test_a_count_is_decimal(groundsweep, tmp_path, threads):
    groundsweep("run", write_config(tmp_path), "--dry-run", "--threads", threads)


@pytest.mark.parametrize(
    ("command", "flag", "value", "limits"),
    [
        # Read as octal, these two would be in range.
        ("run", "--threads", "05000", "1 to 4096"),
        ("plot", "--dpi", "02000", "30 to 1200"),
        ("run", "--threads", "2.5", "1 to 4096"),
        ("run", "--threads", "99999999999", "1 to 4096"),
        ("plot", "--dpi", "29", "30 to 1200"),
    ],
)
def test_a_bad_count_is_refused(groundsweep, command, flag, value, limits):
    message = groundsweep(command, "a", flag, value, status=2).stderr
    assert f'{flag}: "{value}" is not a whole number from {limits}' in message


def test_the_program_loads_no_library_that_slows_its_start(program):
    loaded = subprocess.check_output(["ldd", program], text=True)
    assert "libtbb" in loaded and not re.search("libcurl|libssl|libgnutls|libhwy", loaded)
