"""Runs NEC-2 (Debian's nec2c) at the points of the two .nec2 tables, and rewrites their results.

The tables themselves list the points. They leave out horizontal wires under 0.3 wavelengths up
where |n²| is above 100, for there NEC-2's table of the ground fails.

nec2c 1.3-4 of Debian 12 also goes wrong for a low horizontal wire that is over a wavelength long.
The table's few rows of that kind are not from that build, so this leaves them as they are.
"""

import csv
import math
import re
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tables import DATA, write_table
from wire import metal_impedance

Row = dict[str, Any]
# NEC-2 takes the speed of light to be 299.8e6 m/s.
MEGAHERTZ_PER_HERTZ = 299.8 / 299792458
# Four sources in the middle make our gap, a fiftieth of the length.
SEGMENTS, FEEDS = 200, (99, 100, 101, 102)
PAIR_SEGMENTS, PAIR_FEED = 31, 16


def wire_card(tag: int, segments: int, row: Row, offset: float, height: float) -> str:
    half = row["length"] / 2
    along, up = (half, 0) if row["polarization"] == "horizontal" else (0, half)
    ends = f"{offset:.8g} {-along:.8g} {height - up:.8g} {offset:.8g} {along:.8g} {height + up:.8g}"
    return f"GW {tag} {segments} {ends} {row['radius']}"


def report_of(frequency: float, cards: list[str], request: str) -> str:
    tuning = f"FR 0 1 0 0 {frequency * MEGAHERTZ_PER_HERTZ:.10g} 0"
    with tempfile.TemporaryDirectory() as folder:
        deck, report = Path(folder, "deck"), Path(folder, "report")
        deck.write_text("\n".join(["CE", *cards, tuning, request, "EN", ""]))
        subprocess.run(["nec2c", "-i", deck, "-o", report], check=True, capture_output=True)
        return report.read_text()


def table_in(report: str, title: str) -> list[list[str]]:
    """The cells of the rows of numbers that follow a title."""
    found = re.search(title + r"(?s:.*?)\n((?: +-?\d.*\n)+)", report)
    assert found, f"NEC-2 gave no {title}"
    return [line.split() for line in found[1].splitlines()]


def metal_cards(row: Row) -> list[str]:
    """NEC-2's own card for a conductivity takes the skin as thin, so this gives the impedance."""
    if math.isinf(row.get("wire_conductivity", math.inf)):
        return []
    ohms = metal_impedance(row["frequency"], row["radius"], row["wire_conductivity"])
    return [f"LD 2 1 0 0 {ohms.real:.8g} {ohms.imag / (2 * math.pi * row['frequency']):.8g} 0"]


def fed_results(row: Row, cards: list[str], feeds: Sequence[int], azimuth: float) -> Row:
    """Of the first wire, with one volt spread over these of its segments."""
    sources = [f"EX 0 1 {segment} 0 {1 / len(feeds)} 0" for segment in feeds]
    direction = f"RP 0 1 1 1000 {90 - row['elevation']:.8g} {90 + azimuth:.8g} 0 0"
    report = report_of(row["frequency"], cards + metal_cards(row) + sources, direction)
    fed = table_in(report, "ANTENNA INPUT PARAMETERS")
    impedance = len(fed) / sum(complex(float(feed[4]), float(feed[5])) for feed in fed)
    gain = float(table_in(report, "RADIATION PATTERNS")[0][4])
    parts = {"impedance_re": f"{impedance.real:.5g}", "impedance_im": f"{impedance.imag:.5g}"}
    return row | parts | {"gain": gain}


def dipole_row(row: Row) -> Row:
    wavelength = 299792458 / row["frequency"]
    is_low = row["polarization"] == "horizontal" and row["height"] < 0.3 * wavelength
    if is_low and row["length"] > wavelength:
        print("left as it is:", row)
        return row
    cards = [wire_card(1, SEGMENTS, row, 0, row["height"]), "GE 1"]
    cards += [f"GN 2 0 0 0 {row['permittivity']} {row['conductivity']}"]
    return fed_results(row, cards, FEEDS, row["azimuth"])


def pair_row(row: Row) -> Row:
    load = row["load_resistance"]
    cards = [
        wire_card(1, PAIR_SEGMENTS, row, 0, row["tx_height"]),
        wire_card(2, PAIR_SEGMENTS, row, row["distance"], row["rx_height"]),
        *["GE 1", "EK", "GN 1"],
        *[f"LD 4 {tag} {PAIR_FEED} {PAIR_FEED} {load} 0" for tag in (1, 2)],
        f"EX 0 1 {PAIR_FEED} 0 1 0",
    ]
    currents = table_in(report_of(row["frequency"], cards, "XQ"), "CURRENTS AND LOCATION")
    received = float(currents[PAIR_SEGMENTS + PAIR_FEED - 1][-2])
    return row | {"insertion_loss": round(-20 * math.log10(2 * load * received), 3)}


def points_of(name: str) -> list[Row]:
    rows = csv.DictReader((DATA / name).read_text().splitlines())
    return [{k: v if k == "polarization" else float(v) for k, v in row.items()} for row in rows]


if __name__ == "__main__":
    for name, solve in ("wire-dipole.nec2.csv", dipole_row), ("dipole-pair.nec2.csv", pair_row):
        write_table(name, map(solve, points_of(name)))
