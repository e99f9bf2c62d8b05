"""Results as Markdown tables, padded so that they read as well on a terminal."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from .results import BenchError, Results, Row

FLAT_FIELD = "The flat-earth field against LFMF"
BASELINES = "Kernels against scalar C++"
KERNELS = "Every kernel on every SIMD target"
# The sections whose rows are named KERNEL/COLUMN, and what stands above each table.
LEADS = {
    FLAT_FIELD: "Times the speed of LFMF on one core, for each SIMD target and tolerance.",
    KERNELS: "Millions of points a second on one core.",
}

START = "<!-- scripts/bench --write-docs writes from here -->\n"
END = "<!-- to here -->\n"


def show_number(value: float, digits: int = 3) -> str:
    """Significant digits, with no exponent."""
    return f"{float(f'{value:.{digits}g}'):,.10g}"


def sound_digits(row: Row) -> int:
    """The last digit shown is about as large as the spread. A ratio with none known gets two."""
    if row.spread is None or row.value <= 0:
        return 2 if row.unit == "x" else 3
    doubt = math.log10(max(row.spread, 1e-3) * row.value)
    return min(max(math.floor(math.log10(row.value)) - math.floor(doubt) + 1, 1), 3)


def show_figure(row: Row, digits: int) -> str:
    if row.unit == "x":
        return f"{show_number(row.value, digits)}×"
    if row.unit.endswith("/s") and row.value >= 1e6:
        return f"{show_number(row.value / 1e6, digits)} M {row.unit}"
    return f"{show_number(row.value, digits)} {row.unit}"


def show_target(row: Row) -> str:
    return row.target.replace(">=", "≥").replace("<=", "≤")


def with_verdict(row: Row) -> str:
    if row.meets_target():
        return show_figure(row, sound_digits(row))
    # A miss must not look like its target.
    digits = sound_digits(row)
    while replace(row, value=float(f"{row.value:.{digits}g}")).meets_target():
        digits += 1
    return f"{show_figure(row, digits)} **MISS**"


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    cells = [[cell.replace("|", "\\|") for cell in row] for row in [header, *rows]]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    lines = (" | ".join(map(str.ljust, row, widths)) for row in cells)
    return "".join(f"| {line} |\n" for line in lines)


def figure_table(rows: Sequence[Row]) -> str:
    return table(
        ["Measure", "Measured", "Target", "From"],
        [[row.name, with_verdict(row), show_target(row), row.detail] for row in rows],
    )


def kernel_table(rows: Sequence[Row], lead: str) -> str:
    """A line for each kernel, from rows that are named KERNEL/COLUMN."""
    kernels: dict[str, dict[str, str]] = defaultdict(dict)
    columns: dict[str, None] = {}
    for row in rows:
        kernel, _, column = row.name.partition("/")
        columns[column] = None
        cell = show_number(row.value / 1e6)
        if row.unit == "x":
            cell = with_verdict(row) + (f" ({show_target(row)})" if row.target else "")
        kernels[kernel][column] = cell
    lines = [[kernel, *(cells.get(c, "") for c in columns)] for kernel, cells in kernels.items()]
    return f"{lead}\n\n" + table(["Kernel", *columns], lines)


def summary(results: Results) -> str:
    held = [row for row in results.rows if row.target]
    missed = sum(not row.meets_target() for row in held)
    lines = [f"Targets: {len(held) - missed} met, {missed} missed."]
    return "".join(f"{line}\n" for line in lines + [f"Failed: {f}" for f in results.failures])


def report(results: Results) -> str:
    parts = ["".join(f"- {key}: `{value}`\n" for key, value in results.context.items())]
    for section in dict.fromkeys(row.section for row in results.rows):
        rows = [row for row in results.rows if row.section == section]
        body = kernel_table(rows, LEADS[section]) if section in LEADS else figure_table(rows)
        parts += [f"### {section}\n", body]
    return "\n".join([*parts, summary(results)])


def comparison(old: Results, new: Results) -> str:
    """Each figure of either run, with its change."""
    before, after = ({(row.section, row.name): row for row in run.rows} for run in (old, new))
    parts = [
        f"{key} differs: `{value}`, then `{new.context.get(key)}`.\n"
        for key, value in old.context.items()
        if key != "Command" and new.context.get(key) != value
    ]
    sections: dict[str, list[list[str]]] = defaultdict(list)
    for key in before | after:
        first, second = before.get(key), after.get(key)
        cells = [with_verdict(row) if row else "not run" for row in (first, second)]
        change = ""
        if first and second and first.value:
            change = f"{second.value / first.value - 1:+.1%}"
        sections[key[0]].append([key[1], *cells, change])
    for section, lines in sections.items():
        parts += [f"### {section}\n", table(["Measure", "Old", "New", "Change"], lines)]
    return "\n".join(parts)


def write_into(page: Path, text: str) -> None:
    """Replaces what stands between the page's two markers."""
    head, _, rest = page.read_text(encoding="utf-8").partition(START)
    _, end, tail = rest.partition(END)
    if not end:
        raise BenchError(f"{page}: needs the lines {START.strip()} and {END.strip()}")
    page.write_text(f"{head}{START}\n{text}\n{END}{tail}", encoding="utf-8")
