"""Measures groundsweep, and prints each figure beside its target."""

import argparse
import re
import shlex
import sys
from functools import partial
from pathlib import Path

from . import kernels, machine, scripts, tables
from .results import BenchError, Results

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs/internals/performance.md"
CHART = ROOT / "docs/images/tolerance.png"

EXAMPLES = """examples:
  scripts/bench --json all.json
  scripts/bench --filter 'field norton' --json new.json
  scripts/bench --compare old.json new.json

The exit status is 1 if a benchmark fails. A missed target is marked MISS, and is no failure."""


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "scripts/bench",
        description=__doc__,
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add, add_mode = parser.add_argument, parser.add_mutually_exclusive_group().add_argument
    add_mode("--filter", default="", metavar="REGEX", help="measure only names that match")
    add_mode("--compare", nargs=2, type=Path, metavar=("OLD", "NEW"), help="compare two saved runs")
    add_mode("--write-docs", action="store_true", help="put the tables and the chart in docs/")
    add("--json", type=Path, metavar="FILE", help="save the results")
    add("--repetitions", type=int, default=7, metavar="N", help="rounds of the kernels")
    add("--build", type=Path, default=ROOT / "build", metavar="DIR", help="use this build as it is")
    options = parser.parse_args()
    try:
        re.compile(options.filter)
    except re.error as error:
        parser.error(f"--filter is not a regular expression: {error}")
    if options.repetitions < 1:
        parser.error("--repetitions must be at least 1")
    if options.json and options.compare:
        parser.error("--compare measures nothing, so --json has nothing to save")
    if options.json and (options.json.is_dir() or not options.json.parent.is_dir()):
        parser.error(f"--json {options.json}: name a file in a folder that exists")
    return options


def measure(build: Path, pattern: str, repetitions: int) -> Results:
    """One failed part leaves the others' figures standing."""
    results = Results(machine.describe(build, shlex.join(["scripts/bench", *sys.argv[1:]])))
    parts = {name: partial(scripts.run_script, name, build, pattern) for name in scripts.SECTIONS}
    parts[tables.BASELINES] = partial(kernels.against_baselines, build, pattern, repetitions)
    parts[tables.KERNELS] = partial(kernels.on_every_target, build, pattern, repetitions)
    for section, part in parts.items():
        print(f"Measuring: {section}", file=sys.stderr)
        try:
            part(results)
        except (BenchError, OSError, ValueError) as error:
            results.failures.append(f"{section}: {error}")
    return results


def main() -> int:
    options = parse_arguments()
    if options.compare:
        print(tables.comparison(*map(Results.load, options.compare)), end="")
        return 0
    results = measure(options.build.resolve(), options.filter, options.repetitions)
    if not results.rows and not results.failures:
        raise BenchError(
            f'no benchmark matches "{options.filter}"; docs/internals/performance.md names them'
        )
    text = tables.report(results)
    print(text, end="")
    if options.json:
        results.save(options.json)
    if options.write_docs and not results.failures:
        tables.write_into(PAGE, text)
        scripts.draw_chart(options.build.resolve(), CHART)
    return 1 if results.failures else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (BenchError, OSError) as failure:
        print(f"scripts/bench: {failure}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
