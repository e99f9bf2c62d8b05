"""How soon the page of a huge atlas redraws, and the memory that makes it. Prints rows of JSON."""

import argparse
import json
import re
import statistics
import subprocess
import tempfile
from pathlib import Path

from browser import open_page, start_browser

VIEWS = {
    "Redraw of curves, page of 1e8 points": "view=curves&across=ground",
    "Redraw of 40 curves, page of 1e8 points": "view=curves&across=frequency",
    "Redraw of a map, page of 1e8 points": "view=map&across=frequency",
}
MEMORY = "plot peak memory for a page, 1e8 points against 1e7"
CONFIG = """
model = "field"
outputs = ["field_strength"]
fixed = {{ tx_height = 10, method = "norton" }}
storage = {{ precision = "float32" }}
[axes]
ground = ["sea", "land", "dry-ground", "cold-ice"]
rx_height = {{ from = 0, to = 100, points = 50 }}
frequency = {{ from = "1 MHz", to = "30 MHz", points = {frequencies}, spacing = "log" }}
distance = {{ from = "100 m", to = "20 km", points = 1000, spacing = "log" }}
"""
# From the slider's event until the frame that shows the new chart has been painted.
MOVE = """
const [step, done] = arguments;
const slider = document.getElementById("at-rx_height");
const start = performance.now();
new MutationObserver((_, observer) => {
  observer.disconnect();
  requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
}).observe(document.body, {attributeFilter: ["data-draws"]});
slider.value = step;
slider.dispatchEvent(new Event("input"));
"""
MOVES = 20


def make_page(program: Path, folder: Path, frequencies: int) -> float:
    """Returns the peak memory of `plot`, in MiB."""
    (folder / "huge.toml").write_text(CONFIG.format(frequencies=frequencies))
    timed = ["/usr/bin/time", "--format=%M", str(program)]
    for words in ("run huge.toml --force --quiet", "plot huge.h5 --format html -o ."):
        done = subprocess.run([*timed, *words.split()], cwd=folder, capture_output=True, check=True)
    return int(done.stderr.split()[-1]) / 1024


def measure(program: Path, folder: Path) -> list[tuple[str, float, str, str, str]]:
    small, large = (make_page(program, folder, frequencies) for frequencies in (50, 500))
    rows = [(MEMORY, large / small, "x", "<= 1.1", f"{large:.0f} MiB against {small:.0f}")]
    page = folder / "huge.html"
    with start_browser() as browser:
        for name, view in VIEWS.items():
            open_page(browser, page, view)
            times = [browser.execute_async_script(MOVE, step) for step in range(MOVES)]
            detail = f"at worst {max(times):.0f} ms; {page.stat().st_size / 1e6:.1f} MB"
            rows.append((name, statistics.median(times), "ms", "<= 100", detail))
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--filter", default="", metavar="REGEX")
    options = parser.parse_args()
    wanted = [name for name in (MEMORY, *VIEWS) if re.search(options.filter, name)]
    with tempfile.TemporaryDirectory() as folder:
        rows = measure(options.build.resolve() / "groundsweep", Path(folder)) if wanted else []
    keys = ("name", "value", "unit", "target", "detail")
    print(json.dumps([dict(zip(keys, row, strict=True)) for row in rows if row[0] in wanted]))


if __name__ == "__main__":
    main()
