"""The README and the guides print what they show, and the manual's links lead somewhere."""

import math
import os
import re
import shutil
import subprocess
import sys

import groundsweep
import pytest
from conftest import PROGRAM, ROOT

PAGES = sorted([ROOT / "README.md", ROOT / "CONTRIBUTING.md", *ROOT.glob("docs/*/*.md")])
# The words before a block, its language and its lines.
BLOCK = re.compile(r"(.*?)^```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def same_word(printed, shown):
    """A number's last digits may differ from one SIMD target to another."""
    try:
        return math.isclose(float(printed), float(shown), rel_tol=2e-5)
    except ValueError:
        return printed == shown


def expect_output(command, shown, folder):
    path = f"{PROGRAM.parent}:{os.environ['PATH']}"
    options = {"cwd": folder, "env": os.environ | {"PATH": path}, "encoding": "utf-8"}
    result = subprocess.run(command, capture_output=True, check=False, **options)
    assert (result.returncode, result.stderr) == (0, ""), command
    printed, shown = (re.findall(r"[^\s,]+", text) for text in (result.stdout, shown))
    assert len(printed) == len(shown) and all(map(same_word, printed, shown)), result.stdout


@pytest.mark.parametrize(
    ("page", "examples", "files"),
    [
        ("README.md", 3, []),
        ("docs/guide/real-paths.md", 2, []),
        (
            "docs/guide/coverage.md",
            5,
            ["coverage.csv", "coverage.geojson", "coverage.kml", "coverage.png"],
        ),
        ("docs/guide/fitting.md", 3, ["fit.png", "residuals.csv"]),
        ("docs/guide/tutorial.md", 9, ["reach.png", "reach.csv"]),
    ],
)
def test_the_examples_print_what_is_shown(tmp_path, page, examples, files):
    (tmp_path / "build").symlink_to(PROGRAM.parent)
    shutil.copytree(ROOT / "configs/station", tmp_path, dirs_exist_ok=True)
    checked, script = 0, None
    for words, language, lines in BLOCK.findall((ROOT / page).read_text("utf-8")):
        if language == "console":
            for example in re.split(r"^\$ ", lines, flags=re.MULTILINE)[1:]:
                command, _, shown = example.partition("\n")
                expect_output(["sh", "-c", command], shown, tmp_path)
                checked += 1
        elif language in ("toml", "csv"):
            (tmp_path / re.findall(r"`(\S+\.(?:toml|csv))`", words)[-1]).write_text(lines)
        elif language == "python":
            script = lines
        elif language == "text":
            expect_output([sys.executable, "-c", script], lines, tmp_path)
            checked += 1
    assert checked == examples
    assert all((tmp_path / name).stat().st_size > 0 for name in files)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere_and_the_readme_reaches_every_page():
    reached = {ROOT / "README.md"}
    for page in PAGES:
        for link in re.findall(r'(?:\]\(|src=")([^)"]+)', page.read_text("utf-8")):
            name, _, anchor = link.partition("#")
            target = (page.parent / name).resolve() if name else page
            assert target.exists() and (not anchor or anchor in anchors_of(target)), (page, link)
            reached |= {target} if page.name == "README.md" else set()
    assert reached >= set(PAGES)


def test_which_model_groups_the_models_as_the_program_does(cli):
    rows = [re.split("  +", line)[:2] for line in cli("models").stdout.splitlines()[1:]]
    listed = []
    for section in (ROOT / "docs/guide/which-model.md").read_text("utf-8").split("\n## ")[1:]:
        subject = section.partition("\n")[0]
        listed += [[model, subject] for model in re.findall(r"\| \[`(.*?)`\]", section)]
    assert listed == rows


@pytest.mark.parametrize("name", groundsweep.models())
def test_a_models_page_has_each_of_its_methods_and_outputs(cli, name):
    listing, methods = cli("models", name).stdout, groundsweep.models()[name]["methods"]
    text = (ROOT / re.search(r"Formulas: ([^#\s]+)", listing)[1]).read_text("utf-8")
    outputs = re.findall(r"\n(\w+)  ", listing.partition("\nOutput ")[2].partition("\n\n")[0])
    # Other pages describe these three for every model, and a lone method needs no name.
    words = {*outputs, *(methods if len(methods) > 1 else ())} - {"error", "error_bound", "status"}
    assert words and [w for w in words if not re.search(rf"`{w}`|    {w} =", text)] == []
