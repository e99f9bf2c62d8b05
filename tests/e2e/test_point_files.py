"""What a column of a point file means, in the files that users and other programs write."""

import itertools

import pytest
from sweeps import csv_rows

LAND = "ground-wave frequency=1MHz ground=land"


@pytest.fixture
def read(groundsweep):
    """Evaluates a file, whose lines are separated by " / "."""

    def run(words, lines, status=0):
        text = lines.replace(" / ", "\n") + "\n"
        return groundsweep("eval", *words.split(), "--input", "-", input=text, status=status)

    return run


@pytest.mark.parametrize(
    ("words", "lines", "meaning", "note"),
    [
        (
            "ground",
            "Frequency (MHz),Material,Soil moisture (%),Water temperature (°C) / 1000,loam,35,9",
            "frequency=1GHz material=loam moisture=0.35 temperature=9",
            "",
        ),
        (
            "ground-wave",
            'frequency,Distance (km),Path (km) / 1MHz,100,"land:20,sea"',
            "frequency=1MHz distance=100km path=land:20km,sea",
            "",
        ),
        (
            "ground-wave ground=sea",
            "f (GHz),tx_height,rx_height,pol (1-h/2-v),d (km) / 0.01,2,2,1,10",
            "frequency=10MHz tx_height=2 rx_height=2 pol=H distance=10km",
            "",
        ),
        (LAND, "Distance (km),Field (mV/m) / 1.0,1244.27", "distance=1km", ""),
        (LAND, "Station,Distance (km) / Harbour,12", "distance=12km", ""),
        (LAND, "Distance\uff08km\uff09,Station / 12,Harbour", "distance=12km", ""),
        (LAND, "Path,distance / A-B,1e4", "distance=10km", '"Path" is passed through'),
        (LAND, "distance,field_strength / 1e4,55", "distance=10km", "is replaced by the output"),
        (
            "ground-wave",
            "f__mhz,d__km,epsilon,sigma,pol,E_dBuVm,method / 1,10,15,0.005,1,84,0",
            "frequency=1MHz distance=10km permittivity=15 conductivity=5mS/m pol=V",
            '"method" is passed through',
        ),
        (
            "ground",
            "f_MHz  sigma  eps  skin depth (m) / 4  0.005  10  4.42",
            "frequency=4MHz conductivity=5mS/m permittivity=10",
            "",
        ),
        (
            "ground-wave",
            "f__mhz,10 / d__km,15 / epsilon,15 / sigma,0.005 / pol,0",
            "frequency=10MHz distance=15km permittivity=15 conductivity=5mS/m pol=H",
            "",
        ),
    ],
)
def test_a_file_means_what_its_arguments_would(groundsweep, read, words, lines, meaning, note):
    result = read(words, lines)
    [row] = csv_rows(result.stdout)
    command = f"eval {words} {meaning} --format csv".split()
    [expected] = csv_rows(groundsweep(*command).stdout)
    assert expected.items() <= row.items()
    notes = [line for line in result.stderr.splitlines() if "note:" in line]
    assert len(notes) == bool(note) and note in "".join(notes)


@pytest.mark.parametrize(
    ("words", "lines", "cause"),
    [
        ("wire-dipole", "CM dipole / CE / GW 1 21 0 0 0 1 1 1 .001 / GE 0 / EN", "NEC deck"),
        ("ground-wave", "HTT 0 / HRR 0 / FREQ 1 / SIGMA 5 / EPSLON 70 / GO", "GRWAVE deck"),
        ("ground-wave", "frequency;distance;path / 1,5MHz;30km;land:20,5km,sea", "decimal mark"),
        (f"{LAND} roughness=3", "distance / 1km", "only the sea may be rough"),
        ("wire-dipole droop=45", "length / 10", "taken as straight"),
    ],
)
def test_a_refusal_gives_the_cause(read, words, lines, cause):
    assert cause in read(words, lines, status=2).stderr


@pytest.mark.parametrize(
    ("words", "heading", "cells", "status"),
    [
        (LAND, "EMRP (kW)", ["n/a", "50", "5"], 2),
        (LAND, "Tx Power (W)", ["", "50", "5"], 2),
        (LAND, "EMRP (kW)", ["50", "5 W", "0.1"], 0),
        (LAND, "Antenna polarization", ["slant", "H", "V"], 2),
        (LAND, "method", ["0", "1", "0"], 0),
        (LAND, "Path", ["A-B", "B-C", "7"], 0),
        (LAND, "Path", ["A-B", "sea", "land:3km,sea"], 2),
        ("site-attenuation freq=90MHz tx_height=1", "material", ["steel", "loam", "ice"], 2),
        ("ground-wave f=1MHz material=loam", "Soil moisture (%)", ["", "35", "20"], None),
    ],
)
def test_the_order_of_rows_changes_nothing(read, words, heading, cells, status):
    outcomes = set()
    for order in itertools.permutations(cells):
        lines = [f"Distance (m),{heading}", *(f'30,"{cell}"' for cell in order)]
        result = read(words, " / ".join(lines), status)
        rows = result.stdout.splitlines() if result.returncode == 0 else []
        outcomes.add((result.returncode, *rows[:1], *sorted(rows[1:])))
    assert len(outcomes) == 1
