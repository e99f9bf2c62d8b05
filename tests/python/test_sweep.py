"""Grids in memory, figures, solving and notes."""

import io
import warnings

import groundsweep
import matplotlib
import numpy as np
import pytest
import xarray
from groundsweep import Note, evaluate, plot, sweep

STATION = {"frequency": "1 MHz", "ground": "land"}
GRID = {
    "ground": ["sea", "land", "dry-ground"],
    "frequency": [1e5, 1e6],
    "distance": np.geomspace(1e3, 1e6, 40),
}


def test_a_sweep_is_laid_out_like_its_atlas(tmp_path):
    outputs = ["field:mV/m", "factor"]
    config = {"model": "ground-wave", "outputs": outputs, "axes": GRID, "fixed": {"erp": 50}}
    with xarray.open_dataset(groundsweep.run(config, tmp_path / "a.h5")) as atlas:
        swept = sweep("ground-wave", outputs, **GRID, erp=50)
        xarray.testing.assert_identical(swept, atlas)
    assert swept.field.dims == tuple(GRID) and swept.field.units == "mV/m"


def test_a_long_axis_and_a_range_are_swept():
    swept = sweep("ground", "skin_depth", frequency=np.linspace(1e6, 9e6, 300_000), ground="sea")
    single = evaluate("ground", "skin_depth", frequency=swept.frequency.values, ground="sea")
    assert np.array_equal(swept.skin_depth, single["skin_depth"])
    assert list(sweep("ground", frequency="1MHz..3MHz:3", ground="sea").frequency) == [
        1e6,
        2e6,
        3e6,
    ]


@pytest.mark.parametrize(
    ("inputs", "complaint"),
    [
        ({"distance": 5}, "needs a sequence"),
        ({"distance": [[1, 2]]}, "distance: an axis has one dimension"),
        ({"distance": []}, "distance: the axis is empty"),
        ({"distance": [1, -2]}, 'distance: "-2" is negative'),
        ({"power": [1, 2]}, "^missing input"),
    ],
)
def test_a_bad_sweep_is_refused(inputs, complaint):
    with pytest.raises(ValueError, match=complaint):
        sweep("ground-wave", **STATION | inputs)


def test_solving_broadcasts_and_sweeps():
    fields, powers = np.array([5e-4, 2e-3]), np.array([1e2, 1e3, 1e4])
    solved = evaluate(
        "ground-wave", solve="distance", field=fields, emrp=powers[:, None], **STATION
    )
    assert list(solved) == ["distance", "status"] and not solved["status"].any()
    back = evaluate("ground-wave", "field", d=solved["distance"], emrp=powers[:, None], **STATION)
    assert back["field"] == pytest.approx(np.tile(fields, (3, 1)), rel=1e-6)
    swept = sweep("ground-wave", solve="distance", emrp=powers, field=fields, **STATION)
    assert swept["distance"].values == pytest.approx(solved["distance"], rel=1e-6)


@pytest.mark.parametrize("ends", ["1km..10km", (1e3, 1e4), ["1 km", "10 km"]])
def test_the_unknown_takes_the_ends_of_the_search(ends):
    question = {"solve": "distance", "field": [1e-3, 0.05], "distance": ends} | STATION
    for result in evaluate("ground-wave", **question), sweep("ground-wave", **question):
        assert list(result["status"]) == [2, 0]


def test_notes_are_warnings_at_the_callers_line(tmp_path):
    far = {"frequency": [1e6, 2e6], "distance": [1e3, 5e5], "ground": ["sea", "land"]}
    config = {"model": "surface-wave", "axes": far}
    for call in (
        lambda: evaluate("surface-wave", **far),
        lambda: sweep("surface-wave", **far),
        lambda: groundsweep.run(config, tmp_path / "a.h5"),
    ):
        with pytest.warns(Note, match="use ground-wave") as caught:
            call()
        assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(Note, match="as hertz"):
        evaluate("ground", frequency=[7.1, 1e6], ground="sea")
    with warnings.catch_warnings(), pytest.raises(Note):
        warnings.simplefilter("error")
        groundsweep.run(config, tmp_path / "b.h5")
    assert [path.name for path in tmp_path.iterdir()] == ["a.h5"]


def picture(figure):
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=40)
    return file.getvalue()


def test_an_atlas_and_its_dataset_give_the_same_figures(tmp_path):
    chart = {"x": "distance", "by": "ground", "at": {"frequency": "1 MHz"}}
    config = {"model": "ground-wave", "outputs": ["field_strength"], "axes": GRID, "chart": [chart]}
    path = groundsweep.run(config, tmp_path / "a.h5")
    [figure] = figures = plot(path)
    assert isinstance(figure, matplotlib.figure.Figure) and "<img" in figures._repr_html_()
    with xarray.open_dataset(path) as dataset:
        assert picture(plot(dataset)[0]) == picture(figure)


def test_a_sliced_dataset_is_drawn_with_its_own_values():
    swept = sweep("ground-wave", "field_strength", **GRID)
    part = swept.sel(ground=["dry-ground", "sea"], frequency=1e6)
    [figure] = plot(part, x="distance", ground="sea")
    drawn = [line.get_ydata() for axes in figure.axes for line in axes.lines]
    assert any(np.array_equal(y, part.field_strength.sel(ground="sea")) for y in drawn)
    caption = " ".join(text.get_text() for text in figure.texts).replace("\n", " ")
    assert "ε = 70" in caption and "frequency = 1 MHz" in caption
    with pytest.raises(ValueError, match="no longer has frequency"):
        plot(part, by="frequency")
    with pytest.raises(ValueError, match="unknown axis"):
        plot(swept, by="colour")
    with pytest.raises(ValueError, match="takes an atlas"):
        plot(swept.field_strength)


def test_a_figure_keeps_text_as_text_when_it_is_drawn_later(tmp_path):
    name = r"$\broken{$"
    config = {"model": "ground", "axes": {"ground": [name, "sea"]}, "fixed": {"frequency": 1e6}}
    config["grounds"] = {name: {"permittivity": 4, "conductivity": 1}}
    [figure] = plot(groundsweep.run(config, tmp_path / "a.h5"), y="skin_depth")
    with matplotlib.rc_context({"text.usetex": True}):
        assert picture(figure)


def test_a_dataset_takes_a_named_impedance_on_a_smith_chart():
    fixed = {"frequency": 1e8, "ground": "land"}
    swept = sweep("dipole-impedance", ["impedance", "mutual_impedance"], height=[1, 2], **fixed)
    [figure] = plot(swept, kind="smith", y="mutual_impedance")
    words = " ".join(text.get_text() for text in figure.findobj(matplotlib.text.Text))
    assert "Mutual impedance against height" in words
