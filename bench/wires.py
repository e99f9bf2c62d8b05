"""`wire-dipole` beside NEC-2, for a wire near half a wavelength. Prints rows of JSON."""

import csv
import itertools
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from races import Race, own_nanoseconds, print_rows

LENGTH, RADIUS = 10.3, 0.001
SEGMENTS = 51
WIRE = f"""
    model = "wire-dipole"
    outputs = ["impedance", "swr", "gain"]
    fixed.length = {LENGTH}
    fixed.radius = {RADIUS}
"""
# For each sweep: its target, its inputs, and the points that NEC-2 is timed on, as megahertz,
# height, permittivity and conductivity.
SWEEPS = {
    "height x ground": (
        ">= 1500",
        """
        fixed.frequency = "14 MHz"
        axes.permittivity = "3..81:8:log"
        axes.conductivity = "1e-4..0.1:8:log"
        axes.height = "1..40:200"
        """,
        list(itertools.product([14.0], [3.0, 10.0, 30.0], [5.0, 30.0], [1e-3, 1e-2])),
    ),
    "frequency alone": (
        "",
        """
        axes.frequency = "13MHz..15MHz:201"
        fixed.height = 10
        fixed.permittivity = 13
        fixed.conductivity = 0.005
        """,
        [(13 + step / 5, 10.0, 13.0, 5e-3) for step in range(11)],
    ),
}
Point = tuple[float, float, float, float]
# NEC-2's single source and coarse mesh cost it about 1.3% for a half-wave dipole.
AGREEMENT = 0.03


def cards(megahertz: float, height: float, permittivity: float, conductivity: float) -> str:
    """One structure over Sommerfeld ground, with its gain in one direction."""
    return f"""CE
GW 1 {SEGMENTS} {-LENGTH / 2} 0 {height} {LENGTH / 2} 0 {height} {RADIUS}
GE 1
GN 2 0 0 0 {permittivity} {conductivity}
EX 0 1 {SEGMENTS // 2 + 1} 0 1 0
FR 0 1 0 0 {megahertz * 299.8 / 299.792458} 0
RP 0 1 1 1000 60 90 0 0
"""


def run_nec(points: list[Point]) -> tuple[float, list[complex]]:
    """The processor's nanoseconds for a point, and the impedances. One process does them all."""
    with tempfile.TemporaryDirectory() as folder:
        deck, report = Path(folder, "deck"), Path(folder, "report")
        deck.write_text("NX\n".join(cards(*point) for point in points) + "EN\n")
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        subprocess.run(["nec2c", "-i", deck, "-o", report], check=True, capture_output=True)
        seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
        feeds = re.findall(r"ANTENNA INPUT PARAMETERS.*\n.*\n.*\n(.*)", report.read_text())
    return 1e9 * seconds / len(points), [complex(*map(float, f.split()[6:8])) for f in feeds]


def check_agreement(build: Path, points: list[Point]) -> None:
    """A race means nothing unless both sides solve the same problem."""
    lines = ["frequency (MHz),height,permittivity,conductivity"]
    lines += [",".join(map(str, point)) for point in points]
    command = [str(build / "groundsweep"), "eval", "wire-dipole", "--input", "-", "--quiet"]
    command += [f"length={LENGTH}", f"radius={RADIUS}", "--format", "csv"]
    table = subprocess.check_output(command, input="\n".join(lines), text=True)
    for row, theirs in zip(csv.DictReader(table.splitlines()), run_nec(points)[1], strict=True):
        ours = complex(float(row["impedance_re"]), float(row["impedance_im"]))
        if abs(ours - theirs) > AGREEMENT * abs(ours):
            sys.exit(f"NEC-2 has {theirs} ohm where we have {ours}")


def against_nec(inputs: str, points: list[Point], build: Path) -> Race:
    if not shutil.which("nec2c"):
        sys.exit("nec2c is missing; run scripts/setup bench")
    check_agreement(build, points)
    ours = partial(own_nanoseconds, build, WIRE + inputs, "tiles")
    return Race.run(ours, lambda: run_nec(points)[0])


if __name__ == "__main__":
    print_rows(
        {
            f"wire-dipole against NEC-2, {name}": (target, partial(against_nec, inputs, points))
            for name, (target, inputs, points) in SWEEPS.items()
        }
    )
