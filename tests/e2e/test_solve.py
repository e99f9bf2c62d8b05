"""Solving for an input: at a point, on a grid, for each row of a file, and into an atlas."""

import h5py
import numpy as np
import pytest
from sweeps import csv_rows

STATION = "ground-wave frequency=1MHz ground=land"


@pytest.fixture
def rows(groundsweep):
    return lambda line: csv_rows(groundsweep("eval", *line.split(), "--format", "csv").stdout)


def numbers(table, name):
    return [float(row[name]) for row in table]


def test_the_contours_of_a_station_on_a_mixed_path(rows):
    table = rows(
        "ground-wave frequency=1MHz field_at_1km=100mV/m permittivity=15 method=fock "
        "path=10mS/m:20km,5mS/m:30km,15mS/m --solve distance field=0.5mV/m,0.025mV/m "
        "--outputs distance:km"
    )
    assert numbers(table, "distance:km") == pytest.approx([42.84, 192.57], abs=0.02)


def test_the_contour_over_sea_that_the_fcc_puts_at_140_miles(rows):
    table = rows(
        "ground-wave f=540kHz power=1041 er=80 sigma=5 method=fock --solve d field=1mV/m "
        "--outputs distance:mi"
    )
    assert numbers(table, "distance:mi") == pytest.approx([142.06], abs=0.02)


@pytest.mark.parametrize(
    ("point", "unknown", "value", "output"),
    [
        (STATION, "distance", 7e4, "field"),
        (STATION, "distance", 2e6, "received_power"),
        (STATION, "distance", 2e5, "delay"),
        (f"{STATION} distance=50km", "erp", 4200, "field_strength"),
        (f"{STATION} distance=500km", "refractivity", 280, "basic_transmission_loss"),
        ("ground-wave frequency=1MHz distance=50km er=15", "resistivity", 120, "field"),
        ("surface-wave ground=land distance=30wl", "frequency", 3e6, "attenuation_db"),
        ("ground ground=sea", "wavelength", 40, "skin_depth"),
        ("ground frequency=1GHz material=loam", "moisture", 0.31, "complex_permittivity_re"),
        ("reflection frequency=1GHz ground=land pol=H", "elevation", 17, "coefficient_abs"),
        ("dipole-impedance frequency=7MHz ground=sea", "height", 4, "mutual_impedance_re"),
        ("measured-gain frequency=1GHz distance=9 receiver_gain=3", "power_ratio", -41, "gain"),
        ("site-attenuation frequency=100MHz tx_height=1 pol=H", "distance", 10, "nsa"),
    ],
)
def test_solving_undoes_evaluating(rows, point, unknown, value, output):
    [forward] = rows(f"{point} {unknown}={value} --outputs {output}")
    [back] = rows(f"{point} --solve {unknown} {output}={forward[output]}")
    assert list(back)[-3:] == [output, unknown, "status"]
    assert float(back[unknown]) == pytest.approx(value, rel=1e-6)
    if "distance" in forward:
        assert float(back["distance"]) == pytest.approx(float(forward["distance"]), rel=1e-6)


def test_the_ends_of_the_search_choose_among_crossings(rows):
    link = "field f=300MHz tx_height=30 rx_height=10 ground=perfect pol=H method=two-ray"
    # The field is that of free space where the paths differ by a sixth of a wavelength or five.
    scale = 2 * 30 * 10 * 300 / 299.792458
    for ends, sixths in ("", 1), ("distance=650m..10km", 5), ("distance=300λ..1e5λ", 11):
        [row] = rows(f"{link} --solve distance factor_abs=1 {ends}")
        assert float(row["distance"]) == pytest.approx(6 * scale / sixths, rel=0.06)


def test_no_crossing_is_undefined_and_says_where_it_looked(groundsweep, rows):
    line = f"{STATION} --solve distance field=1V/m distance=1km..10km"
    [row] = rows(f"{line} --outputs delay,status")
    assert (row["distance"], row["delay"], row["status"]) == ("nan", "nan", "2")
    listing = groundsweep("eval", *line.split()).stdout
    assert "no solution for distance from 1000 to 10000 m" in listing


def test_a_solution_has_the_status_of_the_model_there(rows):
    table = rows(f"{STATION} method=fock --solve distance field=1V/m,1mV/m")
    assert [row["status"] for row in table] == ["1", "0"]


def test_measured_fields_give_each_rows_conductivity(groundsweep, rows, tmp_path):
    truth = {10: 0.002, 35: 0.008, 80: 0.03}
    lines = ["Site,Range (km),Measured field (mV/m)"]
    for km, sigma in truth.items():
        [row] = rows(f"ground-wave f=1MHz er=15 d={km}km sigma={sigma} --outputs field:mV/m")
        lines.append(f"at {km},{km},{row['field:mV/m']}")
    (tmp_path / "radial.csv").write_text("\n".join(lines))
    table = rows("ground-wave f=1MHz er=15 --solve conductivity --input radial.csv")
    assert [row["Site"] for row in table] == ["at 10", "at 35", "at 80"]
    assert numbers(table, "conductivity") == pytest.approx(list(truth.values()), rel=1e-6)


def test_a_target_may_be_in_any_unit_of_its_kind(rows):
    targets = "field=1mV/m", "field=60dBuV/m", "field_strength=60", "field_strength=1000µV/m"
    reach = [float(rows(f"{STATION} --solve distance {t}")[0]["distance"]) for t in targets]
    assert reach == pytest.approx([reach[0]] * 4, rel=1e-6)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("--solve distance", "give the value that one output is to have"),
        ("--solve distance field=1 delay=1", "both outputs"),
        ("--solve distance field=1 distance=5km", "only the two ends of the search"),
        ("--solve distance field=1 distance=1..9:20", "only the two ends of the search"),
        ("--solve distance field=1 distance=5..5", "are the same"),
        ("--solve distance field=1 distance=1..inf", "infinite"),
        ("--solve method field=1", "cannot be solved for"),
        ("--solve distanse field=1", 'did you mean "distance"'),
        ("--solve conductivity field=1 distance=1km", '"ground" would fix "conductivity"'),
        ("--solve moisture field=1 distance=1km", 'does not take "moisture"'),
        ("distance=1km field=1", "only when an input is solved for"),
    ],
)
def test_a_question_that_cannot_be_solved_is_refused(groundsweep, arguments, complaint):
    assert complaint in groundsweep("eval", *f"{STATION} {arguments}".split(), status=2).stderr


def test_a_solved_atlas_shards_resumes_and_verifies(groundsweep, rows, root, tmp_path):
    config = root / "configs" / "coverage.toml"
    small = "--set", "axes.frequency.points=9", "--set", "axes.conductivity.points=11", "--quiet"
    groundsweep("run", config, *small)
    groundsweep("verify", "coverage.h5")
    for shard in range(2):
        groundsweep("run", config, *small, "--shard", f"{shard}/2", "--threads", 1)
    shards = "coverage.0-of-2.shard", "coverage.1-of-2.shard"
    groundsweep("merge", *shards, "-o", "merged.h5")
    whole = (tmp_path / "coverage.h5").read_bytes()
    assert (tmp_path / "merged.h5").read_bytes() == whole

    # A shard that is the whole sweep is a journal; cut short, it is the work of a killed run.
    groundsweep("run", config, *small, "--shard", "0/1", "-o", "one.shard")
    journal = (tmp_path / "one.shard").read_bytes()
    (tmp_path / "two.shard.partial").write_bytes(journal[: len(journal) * 3 // 4])
    resumed = groundsweep(
        "run", config, *small[:-1], "--shard", "0/1", "-o", "two.shard", "--resume"
    )
    assert "resumed" in resumed.stderr and (tmp_path / "two.shard").read_bytes() == journal

    with h5py.File(tmp_path / "coverage.h5") as atlas:
        assert atlas["distance"].attrs["units"] == "km" and atlas["field"].attrs["units"] == "V/m"
        reach, sigma, hertz = atlas["distance"][0], atlas["conductivity"][4], atlas["frequency"][3]
        (tmp_path / "again.toml").write_text(atlas.attrs["config"])
    assert np.all(np.diff(reach, axis=0) < 0)
    [row] = rows(f"ground-wave f={hertz} er=15 sigma={sigma} d={reach[3, 4]}km --outputs field")
    assert float(row["field"]) == pytest.approx(0.5e-3, rel=1e-6)
    sliced = csv_rows(groundsweep("export", "coverage.h5", "field=0.5mV/m").stdout)
    assert numbers(sliced, "distance:km") == list(reach.ravel())
    groundsweep("run", "again.toml")
    assert (tmp_path / "again.h5").read_bytes() == whole
