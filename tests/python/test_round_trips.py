"""Whatever a way out writes reads back through each way in as it was meant."""

import csv
import io

import groundsweep
import numpy as np
import pytest
import xarray

pytestmark = pytest.mark.filterwarnings("ignore::groundsweep.Note")

GROUND = {"frequency": "30MHz", "ground": "land"}
LINK = GROUND | {"tx_height": "2m", "rx_height": "3m", "distance": "70m"}
WIRE = {"length": "4.8m", "radius": "1mm"}
MAST = {"height": "2m", "radius": "1mm"}
POINTS = {
    "ground": GROUND,
    "surface-wave": GROUND | {"distance": "70m"},
    "ground-wave": LINK,
    "field": LINK,
    "vector-field": LINK | {"source": "horizontal-dipole", "azimuth": "30deg"},
    "reflection": GROUND | {"elevation": "20deg"},
    "dipole-impedance": GROUND | {"height": "3m"},
    "standard-field": LINK,
    "site-attenuation": GROUND | {"tx_height": "2m", "distance": "10m"},
    "antenna-gain": GROUND | {"screen_radius": "3m", "elevation": "20deg"},
    "monopole": GROUND | MAST | {"radials": "16", "radial_length": "3m", "elevation": "9"},
    "wire-dipole": GROUND | WIRE | {"height": "3m"},
    "dipole-pair": LINK | WIRE,
    "dipole-current": {"radius": "1mm"},
    "standing-wave": {"tx_height": "30m", "max_height": "2.4m", "min_height": "4.9m", "swr": "2"},
}
# For the unit of an output, the others of its kind.
FIELDS = ["V/m", "mV/m", "uV/m", "dBuV/m", "dB(mV/m)"]
UNITS = {
    "m": ["m", "km", "cm", "in", "ft", "mi", "nmi"],
    "V/m": FIELDS,
    "dB(µV/m)": FIELDS,
    "A/m": ["A/m", "mA/m", "dBuA/m"],
    "dBm": ["dBm", "W", "pW", "dBW", "dBk"],
    "deg": ["deg", "rad", "mrad"],
    "s": ["s", "us", "ns"],
    "S/m": ["S/m", "mS/m", "esu", "emu", "mho/cm"],
    "ohm": ["ohm", "kohm"],
    "V": ["V", "mV", "dBuV"],
    "A": ["A", "mA"],
    "Hz": ["Hz", "kHz", "Mc"],
}


def rows(result):
    assert result.returncode == 0, result.stderr
    return list(csv.DictReader(io.StringIO(result.stdout)))


def real_outputs(model):
    for name, output in groundsweep.models()[model]["outputs"].items():
        if output["units"] in UNITS:
            signed = name.endswith(("_re", "_im"))  # A level has no sign.
            units = [unit for unit in UNITS[output["units"]] if not (signed and "dB" in unit)]
            yield name + "_abs" * output["complex"], units


def test_every_model_with_a_choice_of_units_is_tried():
    assert {model for model in groundsweep.models() if any(real_outputs(model))} <= set(POINTS)


@pytest.mark.parametrize("model", POINTS)
def test_an_output_in_any_unit_reads_back_as_a_target(cli, tmp_path, model):
    point = {name: value for name, value in POINTS[model].items() if name != "frequency"}
    words = [model, *(f"{name}={value}" for name, value in point.items())]
    # The target is printed as it was read, whether or not so short a search meets it.
    solve = "--solve", "frequency", "frequency=29.999MHz..30.001MHz", "--input", "written.csv"
    for name, units in real_outputs(model):
        headings = [name, *(f"{name}:{unit}" for unit in units)]
        columns = {}
        for heading in headings:
            [row] = rows(cli("eval", *words, "f=30MHz", "--outputs", heading, "--format", "csv"))
            written, value = row.popitem()
            (tmp_path / "written.csv").write_text(f"{written}\n{value}\n")
            [back] = rows(cli("eval", *words, *solve))
            columns[heading] = float(back[name])
        assert columns == pytest.approx(dict.fromkeys(headings, columns[name]), rel=1e-12)


@pytest.mark.parametrize("unit", UNITS["m"])
def test_a_solved_input_reads_back_from_every_way_out(cli, tmp_path, unit):
    fixed = {"frequency": 1e6, "ground": "land"}
    fields = [5e-4, 2e-3]
    asked = {"solve": "distance", "field": fields, **fixed}

    def expect_fields(found):
        np.testing.assert_allclose(np.array(found, float).ravel(), fields, rtol=1e-5)

    def expect_file(text):
        (tmp_path / "back.csv").write_text(text)
        words = "ground-wave frequency=1MHz ground=land --input back.csv --outputs field"
        expect_fields([row["field"] for row in rows(cli("eval", *words.split()))])

    name = f"distance:{unit}"
    result = groundsweep.evaluate("ground-wave", name, **asked)
    del result["status"]
    expect_fields(groundsweep.evaluate("ground-wave", "field", **result, **fixed)["field"])

    swept = groundsweep.sweep("ground-wave", name, **asked)
    back = groundsweep.evaluate("ground-wave", "field", distance=swept.distance, **fixed)
    expect_fields(back["field"])
    again = groundsweep.sweep("ground-wave", "field", distance=swept.distance, **fixed)
    expect_fields(again.field)

    (tmp_path / "a.toml").write_text(swept.attrs["config"])
    assert cli("run", "a.toml").returncode == 0
    expect_file(cli("export", "a.h5").stdout)
    words = "ground-wave frequency=1MHz ground=land --solve distance field=[0.5mV/m,2mV/m]"
    printed = rows(cli("eval", *words.split(), "--outputs", name, "--format", "csv"))
    heading = [*printed[0]][-1]
    expect_file("\n".join([heading, *(row[heading] for row in printed)]))


def test_an_axis_in_wavelengths_reads_back(cli, tmp_path):
    fixed = {"frequency": 1e7, "ground": "land"}
    swept = groundsweep.sweep("dipole-impedance", "impedance_re", height="0.1wl..1wl:4", **fixed)
    back = groundsweep.evaluate("dipole-impedance", "impedance_re", height=swept.height, **fixed)
    np.testing.assert_allclose(back["impedance_re"], swept.impedance_re, rtol=1e-9)
    (tmp_path / "a.toml").write_text(swept.attrs["config"])
    cli("run", "a.toml")
    (tmp_path / "a.csv").write_text(cli("export", "a.h5").stdout)
    words = "dipole-impedance frequency=10MHz ground=land --input a.csv --outputs impedance_re"
    found = [float(row["impedance_re"]) for row in rows(cli("eval", *words.split()))]
    np.testing.assert_allclose(found, swept.impedance_re, rtol=1e-9)


def test_data_arrays_pair_by_name_or_are_refused():
    frequency = xarray.DataArray([1, 2], {"f": [1, 2]}, attrs={"units": "MHz"})
    distance = xarray.DataArray([10, 20], {"d": [10, 20]}, attrs={"units": "km"})
    found = groundsweep.evaluate(
        "ground-wave", "field", frequency=frequency, distance=distance, ground="sea"
    )
    expected = groundsweep.evaluate(
        "ground-wave", "field", frequency=[[1e6], [2e6]], distance=[1e4, 2e4], ground="sea"
    )
    np.testing.assert_array_equal(found["field"], expected["field"])
    with pytest.raises(ValueError, match="differ along their dimension f"):
        groundsweep.evaluate(
            "ground-wave", frequency=frequency, distance=distance.rename(d="f"), ground="sea"
        )


def test_a_sweep_saved_by_netcdf4_is_drawn_and_truly_reported(cli, tmp_path):
    swept = groundsweep.sweep("ground", "skin_depth", frequency=[1e6, 2e6], ground=["sea", "land"])
    swept.to_netcdf(tmp_path / "saved.nc", engine="netcdf4")
    assert cli("plot", "saved.nc").returncode == 0
    assert (tmp_path / "saved-charts" / "saved-1.png").exists()
    verified = cli("verify", "saved.nc")
    assert verified.returncode == 0 and "pass their checksums" not in verified.stdout
