"""The pattern's relative field, the two conventions of loss, and the error of Fock's theory."""

import groundsweep
import numpy as np
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::groundsweep.Note")

MODELS = {"ground-wave": {}, "surface-wave": {}, "field": {"tx_height": 0, "rx_height": 0}}
LOSSES = ["path_loss", "basic_transmission_loss"]


@pytest.mark.parametrize("model", MODELS)
def test_over_metal_the_itus_loss_is_that_of_free_space(model):
    link = {"frequency": 3e7, "distance": 2e3, "ground": "perfect"} | MODELS[model]
    link |= {"earth_radius": np.inf} if model == "ground-wave" else {}
    free_space = 20 * np.log10(4 * np.pi * 2e3 * 3e7 / 299792458)
    for name, expected in zip(LOSSES, [free_space - 20 * np.log10(2), free_space], strict=True):
        assert groundsweep.evaluate(model, name, **link)[name] == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("model", MODELS)
def test_a_relative_field_multiplies_the_field_and_leaves_the_loss(model):
    link = {"frequency": 1e6, "distance": 2e4, "ground": "land"} | MODELS[model]
    outputs = ["field", "received_power", *LOSSES]
    plain = groundsweep.evaluate(model, outputs, **link)
    shaped = groundsweep.evaluate(model, outputs, relative_field=["0", "50%", "2"], **link)
    assert shaped["field"] == pytest.approx(plain["field"] * np.array([0, 0.5, 2]))
    assert shaped["received_power"][2] - plain["received_power"] == pytest.approx(20 * np.log10(2))
    assert all(shaped[name] == pytest.approx(float(plain[name])) for name in LOSSES)
    found = groundsweep.evaluate(model, solve="relative_field", field=plain["field"] / 50, **link)
    assert found["relative_field"] == pytest.approx(0.02, rel=1e-6)


def test_a_column_of_measured_fields_is_no_relative_field(cli, tmp_path):
    (tmp_path / "points.csv").write_text("distance,Measured field,E\n1000,0.2,3\n")
    result = cli("eval", "ground-wave", "f=1MHz", "ground=sea", "--input", "points.csv")
    assert result.stdout.startswith("distance,Measured field,E,")


def test_the_error_of_fock_is_that_of_its_field():
    link = {"frequency": 3e7, "ground": "land", "rx_height": 50, "distance": np.r_[1e3, 5e3, 4e4]}
    fock, exact = (
        groundsweep.evaluate("ground-wave", ["factor", "error"], method=method, **link)
        for method in ("fock", "exact")
    )
    k, slant = 2 * np.pi * 3e7 / 299792458, np.hypot(link["distance"], 50)
    ratio = slant / link["distance"] * np.exp(1j * k * (slant - link["distance"]))
    assert fock["error"] == pytest.approx(abs(fock["factor"] * ratio / exact["factor"] - 1))
    assert fock["error"].max() < 0.01 and not exact["error"].any()
    # Where both factors are too small for a double.
    deep = {"frequency": 3e9, "ground": "land", "distance": 9e6, "method": "fock"}
    assert 0 < groundsweep.evaluate("ground-wave", "error", **deep)["error"] < 0.5
