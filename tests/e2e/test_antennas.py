"""The antenna models as a laboratory uses them."""

import csv
import io
import itertools
import math

import pytest

READINGS = """Run,SWR,Max height (cm),Min height (cm)
first,2.67,76,149
second,1.85,227,298
misread,26.7,75,150
two maxima,2,75,225
"""

GROUNDS = {"permittivity": [1, 1.000001, 1000], "conductivity": [0, 1e-9, 1e8, "inf"]}
LENGTHS = [0, 1e-9, 1, 1e4]
BOTH = {"polarization": ["vertical", "horizontal"]}
ELEVATIONS = {"elevation": [0, 1e-9, 45, 90]}
CORNERS = {
    "reflection": GROUNDS | BOTH | ELEVATIONS | {"method": ["exact", "conductor", "dielectric"]},
    "radiation-resistance": BOTH | {"height": LENGTHS},
    "dipole-impedance": GROUNDS
    | {"height": LENGTHS, "load_resistance": [0, 50, "inf"]}
    | {"method": ["exact", "greene", "greene-far"]},
    "dipole-current": {"radius": LENGTHS, "position": [0, 1], "terms": [1, 1000]},
    "standard-field": GROUNDS
    | dict.fromkeys(["distance", "tx_height", "rx_height"], LENGTHS)
    | {"method": ["two-ray", "lossless", "sine", "linear", "norton", "exact"]},
    "standing-wave": dict.fromkeys(["tx_height", "max_height", "min_height"], [0, 2.5, 5, 1e4])
    | {"swr": [0, 1, 2, 1e300]},
    "site-attenuation": GROUNDS
    | BOTH
    | dict.fromkeys(["distance", "tx_height"], [0, 1e-3, 2])
    | {"scan_from": [0, 4], "method": ["two-ray", "exact"]},
    "antenna-gain": GROUNDS | ELEVATIONS | {"screen_radius": LENGTHS},
    "measured-gain": {"distance": LENGTHS, "receiver_gain": [0], "power_ratio": [-300, 0]},
}


def evaluate(groundsweep, *arguments, **options):
    result = groundsweep("eval", *arguments, "--format", "csv", **options)
    return list(csv.DictReader(io.StringIO(result.stdout)))


def test_a_laboratorys_readings_give_the_permittivity_of_its_ground(groundsweep, tmp_path):
    (tmp_path / "readings.csv").write_text(READINGS)
    site = ["frequency=100 Mc", "tx_height=9.27 m"]
    rows = evaluate(groundsweep, "standing-wave", *site, "--input", "readings.csv")
    assert [row["Run"] for row in rows] == ["first", "second", "misread", "two maxima"]
    assert [row["status"] for row in rows] == ["0", "0", "2", "1"]
    # Greene and Solow's Table 1.
    measured = [float(row["reflection_magnitude"]) for row in rows[:2]]
    assert measured == pytest.approx([0.648, 0.635], abs=0.002)
    assert math.isnan(float(rows[2]["apparent_permittivity"]))


def test_the_standard_field_of_a_thin_dipole_by_default(groundsweep):
    no_ground = ["permittivity=1", "conductivity=0", "tx_height=5", "rx_height=5", "distance=100"]
    (row,) = evaluate(groundsweep, "standard-field", "wavelength=3", "current=100 mA", *no_ground)
    assert float(row["field"]) == pytest.approx(59.9585 * 0.1 / 100, rel=1e-6)
    assert float(row["open_circuit_voltage"]) == pytest.approx(float(row["field"]) * 3 / math.pi)


def test_a_test_site_is_metal_and_is_scanned_from_1_to_4_metres_by_default(groundsweep):
    site = ["frequency=30MHz", "distance=10m", "tx_height=1m"]
    for polarization, nsa, height in [("H", 29.754, 4), ("V", 16.701, 1)]:
        (row,) = evaluate(groundsweep, "site-attenuation", *site, f"polarization={polarization}")
        assert float(row["nsa"]) == pytest.approx(nsa, abs=0.001)
        assert float(row["peak_height"]) == height


@pytest.mark.parametrize("model", CORNERS)
def test_the_corners_of_the_domain_have_status_2_where_they_have_no_value(groundsweep, model):
    inputs = {"frequency": [1e3, 3e7, 1e11]} | CORNERS[model]
    points = [inputs, *itertools.product(*inputs.values())]
    text = "".join(",".join(map(str, point)) + "\n" for point in points)
    rows = evaluate(groundsweep, model, "--input", "-", input=text)
    assert len(rows) == len(points) - 1
    assert any(row["status"] == "0" for row in rows)
    for row in rows:
        undefined = any(math.isnan(float(row[name])) for name in row.keys() - inputs.keys())
        assert undefined == (row["status"] == "2"), row
