"""Writes a reference table into tests/data."""

from pathlib import Path

DATA = Path(__file__).parents[1] / "data"


def write_table(name, rows):
    """Each row is a dict. A complex value becomes the columns NAME_re and NAME_im."""
    lines = []
    for row in rows:
        cells = {}
        for key, value in row.items():
            if isinstance(value, complex):
                cells |= {
                    f"{key}_re": repr(float(value.real)),
                    f"{key}_im": repr(float(value.imag)),
                }
            else:
                cells[key] = value if isinstance(value, str) else repr(float(value))
        lines.append(",".join(cells.values()))
    (DATA / name).write_text("\n".join([",".join(cells), *lines, ""]))
