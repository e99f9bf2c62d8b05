"""What the charts hold, read back from Matplotlib's figures."""

import io

import groundsweep
import h5py
import numpy as np
import pytest
from charts import slices, wording
from charts.atlas import read_atlas
from charts.chart import Chart, read_chart
from charts.choice import choose_charts
from charts.contents import Contents
from charts.explorer import write_explorer
from charts.page import draw_page
from charts.style import house_style

FIELD = {
    "model": "field",
    "outputs": ["factor_db", "factor_phase", "path_loss", "error"],
    "axes": {
        "distance": {"from": "1 m", "to": "10 km", "points": 201, "spacing": "log"},
        "ground": ["sea", "land", "cold-ice"],
        "rx_height": {"from": 40, "to": 0, "step": -1},
        "frequency": ["3 MHz", "30 MHz", "300 MHz"],
    },
    "fixed": {"tx_height": "10 m", "method": "two-ray"},
}


@pytest.fixture(scope="module")
def field(tmp_path_factory):
    path = groundsweep.run(FIELD, tmp_path_factory.mktemp("charts") / "field.h5")
    with h5py.File(path) as file:
        yield read_atlas(path, file), file


@pytest.fixture
def sweep(tmp_path):
    def run(model, axes, fixed, **more):
        config = {"model": model, "axes": axes, "fixed": fixed} | more
        path = groundsweep.run(config, tmp_path / "a.h5", force=True)
        return read_atlas(path, h5py.File(path))

    return run


def sliced(atlas, **entry):
    return slices.Slice(atlas, choose_charts(atlas, [read_chart(entry)], Chart())[1])


def draw(atlas, **entry):
    with house_style(), np.errstate(all="ignore"):
        figure = draw_page(sliced(atlas, **entry))
        figure.canvas.draw()
    return figure


def labels(figure):
    return [text.get_text() for text in figure.texts[2:]]


def caption(figure):
    return figure.texts[1].get_text().replace("\n", " ")


def test_a_curve_is_the_atlas_slice_and_is_dashed_where_flagged(field):
    atlas, file = field
    at = {"frequency": 3e8, "rx_height": 20, "ground": ["land"]}
    figure = draw(atlas, x="distance", y="factor_db", by="ground", at=at)
    values, status = (file[name][:, 1, 20, 2] for name in ("factor_db", "status"))
    assert set(status) == {0, 1}
    [axes] = figure.axes
    solid, dashed = axes.lines[:2]
    assert (solid.get_linestyle(), dashed.get_linestyle()) == ("-", "--")
    np.testing.assert_array_equal(solid.get_ydata(), np.where(status == 0, values, np.nan))
    np.testing.assert_array_equal(dashed.get_ydata()[status == 1], values[status == 1])
    assert (axes.get_xscale(), axes.get_yscale()) == ("log", "linear")
    assert labels(figure)[0] == "Distance along the ground (m)"
    assert labels(figure)[1].endswith("(dB)")
    for words in (
        "receiving height = 20 m",
        "frequency = 300 MHz",
        "transmitting height = 10 m",
        "Dashed",
    ):
        assert words in caption(figure)


def test_a_map_has_x_across_whatever_the_order_of_the_axes(field):
    atlas, file = field
    at = {"ground": "sea", "frequency": 3e6}
    expected = file["path_loss"][:, 0, :, 0][:, ::-1]
    for x, y, rows in (("distance", "rx_height", expected.T), ("rx_height", "distance", expected)):
        data = sliced(atlas, x=x, y=y, z="path_loss", at=at)
        np.testing.assert_array_equal(data.member("path_loss", {}), rows)


def test_a_map_is_hatched_where_flagged(field):
    atlas, _ = field
    figure = draw(atlas, x="distance", y="rx_height", z="error", panels="ground")
    assert [axes.get_title() for axes in figure.axes[:3]] == ["sea", "land", "cold-ice"]
    assert "Hatched" in caption(figure)
    # Near the source and far from it, two rays are not enough. Between, high up, they are.
    pixels = np.asarray(figure.canvas.buffer_rgba())[::-1, :, :3]
    status = sliced(atlas, x="distance", y="rx_height", panels="ground").member("status", {})
    for flag in (0, 1):
        row, column = widest_spot(status == flag)
        spot = (atlas.axes["distance"].numbers[column], row)
        x, y = figure.axes[0].transData.transform(spot).astype(int)
        patch = pixels[y - 5 : y + 6, x - 5 : x + 6]
        assert (np.ptp(patch.sum(axis=2)) > 120) == (flag == 1)


def widest_spot(region):
    """The middle of a region: the last point that is left as its edges are worn away."""
    while True:
        padded = np.pad(region, 1)
        inner = region & padded[:-2, 1:-1] & padded[2:, 1:-1] & padded[1:-1, :-2] & padded[1:-1, 2:]
        if not inner.any():
            return np.argwhere(region)[0]
        region = inner


def test_a_phase_is_not_joined_across_its_wrap(sweep):
    frequency = {"frequency": {"from": 1e8, "to": 1e9, "points": 300}}
    atlas = sweep(
        "dipole-impedance",
        frequency,
        {"ground": "sea", "height": 2, "method": "greene"},
        outputs=["mutual_impedance_phase"],
    )
    figure = draw(atlas)
    assert labels(figure)[0] == "Frequency (MHz)"
    phase = figure.axes[0].lines[0].get_ydata()
    # The image is 4 m away, so the phase turns once in each 75 MHz.
    assert np.isnan(phase).sum() == 12
    assert np.nanmax(np.abs(np.diff(phase))) < 30


def test_an_output_serves_as_x(field):
    atlas, file = field
    at = {"ground": "sea", "rx_height": 40, "frequency": 3e6}
    line = draw(atlas, x="path_loss", y="factor_db", at=at).axes[0].lines[0]
    np.testing.assert_array_equal(line.get_xdata(), file["path_loss"][:, 0, 0, 0])


def test_a_pattern_is_polar_and_a_function_is_applied(sweep):
    fixed = {"frequency": 1e7, "ground": "land"}
    atlas = sweep("reflection", {"elevation": [0, 30, 90]}, fixed, outputs=["coefficient_db"])
    [axes] = draw(atlas, kind="polar").axes
    assert axes.name == "polar"
    np.testing.assert_allclose(axes.lines[0].get_xdata(), [0, np.pi / 6, np.pi / 2])
    [axes] = draw(atlas, x="elevation", x_function="sin").axes
    np.testing.assert_allclose(axes.lines[0].get_xdata(), [0, 0.5, 1])


def test_a_smith_chart_is_about_each_curves_own_line_impedance(sweep):
    axes = {"line_impedance": [50, 300], "frequency": "13MHz..15MHz:31"}
    wire = {"length": 10.3, "radius": 0.001, "height": 10, "ground": "land"}
    atlas = sweep("wire-dipole", axes, wire, outputs=["swr", "impedance"])
    figure = draw(atlas, kind="smith", by="line_impedance")
    curves = [line for line in figure.axes[0].lines if len(line.get_xdata()) == 31]
    for curve, swr in zip(curves, atlas.arrays["swr"], strict=True):
        radius = np.hypot(*curve.get_data())
        assert (1 + radius) / (1 - radius) == pytest.approx(swr)
        # Below resonance the wire is a capacitor, which belongs in the lower half.
        assert curve.get_ydata()[0] < 0 < curve.get_ydata()[-1]
    assert "units of the line impedance. Dots: frequency 13" in caption(figure)
    assert "units of 300 Ω" in caption(draw(atlas, kind="smith", at={"line_impedance": 300}))


def test_a_line_impedance_in_step_with_another_axis_centres_its_own_curve(sweep):
    axes = {"height": [5, 10], "line_impedance": [50, 300], "frequency": "13MHz..15MHz:31"}
    wire = {"length": 10.3, "radius": 0.001, "ground": "land"}
    atlas = sweep("wire-dipole", axes, wire, outputs=["swr", "impedance"])
    figure = draw(atlas, kind="smith", x="frequency", by="height", by_with="line_impedance")
    second = [line for line in figure.axes[0].lines if len(line.get_xdata()) == 31][1]
    radius = np.hypot(*second.get_data())
    assert (1 + radius) / (1 - radius) == pytest.approx(atlas.arrays["swr"][1, 1])


def test_axes_in_step(sweep):
    axes = {"permittivity": [4, 80], "conductivity": [1e-3, 5], "frequency": [1e6, 1e7]}
    atlas = sweep("ground", axes, {}, outputs=["crossover_frequency"])
    figure = draw(atlas, x="frequency", by="permittivity", by_with="conductivity")
    assert [text.get_text() for text in figure.legends[0].texts] == ["4, 1 mS/m", "80, 5 S/m"]
    low, high = (line.get_ydata()[0] for line in figure.axes[0].lines[:4:2])
    assert high / low == pytest.approx((5 / 80) / (1e-3 / 4))


@pytest.mark.parametrize(
    "axes",
    [
        {"distance": [0], "conductivity": [1]},
        {"distance": [0, 5, 2], "conductivity": [0, 1, np.inf]},
        {"distance": {"from": 0, "to": 9, "step": 1}, "conductivity": [1]},
    ],
)
def test_degenerate_grids_draw(sweep, axes):
    outputs = ["attenuation_phase", "field_strength", "error"]
    atlas = sweep("surface-wave", axes, {"frequency": 1e6, "permittivity": 4}, outputs=outputs)
    entries = [{"y": "error", "x": "distance"}, {"x": "conductivity", "by": "distance"}]
    for entry in [*entries, {"z": "field_strength"}, {"z": "error"}, {"z": "status"}]:
        figure = draw(atlas, **entry)
        assert np.isfinite([figure.axes[0].get_xlim(), figure.axes[0].get_ylim()]).all()
        assert ("undefined" in caption(figure)) == (entry.get("z") != "status")


def test_a_caption_gives_a_materials_conditions_in_place_of_constants(sweep):
    grounds = {"bay": {"material": "sea-water"}, "dune": {"permittivity": 3, "loss_tangent": 0.1}}
    axes = {"ground": ["bay", "dune"], "frequency": [1e8, 1e9]}
    atlas = sweep("ground", axes, {}, grounds=grounds)
    for name, words in ("bay", "(20 °C, 35 g/kg)"), ("dune", "(ε = 3, tan δ = 0.1)"):
        figure = draw(atlas, x="frequency", y="skin_depth", at={"ground": name})
        assert words in caption(figure).replace(wording.NO_BREAK, " ")


def test_long_words_stay_on_the_page(field):
    with house_style():
        entry = {"title": "W" * 300, "note": "A long note, with many little words in it. " * 9}
        figure = draw_page(sliced(field[0], by=["ground", "frequency"], **entry))
        figure.set_dpi(200)
        figure.canvas.draw()
        boxes = [artist.get_window_extent() for artist in (*figure.texts, *figure.legends)]
    boxes.append(figure.axes[0].get_window_extent())
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes)
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * len(boxes)


def test_a_long_log_axis_gives_a_family_of_round_values(field):
    names = sliced(field[0], x="rx_height", by="distance").family("distance")[1]
    assert names == ["1 m", "10 m", "100 m", "1 km", "10 km"]


def test_default_charts(field, sweep):
    charts = choose_charts(field[0], [], Chart()).values()
    assert [chart.kind for chart in charts] == ["curves"] * 4 + ["map"]
    assert [(chart.x.name, chart.by) for chart in charts][:4] == [("distance", ("ground",))] * 4
    elevation = {"elevation": {"from": 0, "to": 90, "step": 5}}
    atlas = sweep(
        "antenna-gain", elevation, {"frequency": 1e7, "ground": "sea", "screen_radius": 3}
    )
    patterns = [c.y.name for c in choose_charts(atlas, [], Chart()).values() if c.kind == "polar"]
    assert patterns == [name for name, output in atlas.outputs.items() if output.units == "dBi"]
    assert "gain" in patterns


def test_only_the_slice_is_read_and_a_huge_one_is_thinned(sweep, monkeypatch):
    span = {"from": 1e3, "to": 1e6, "points": 3000}
    more = {"outputs": ["field_strength"], "storage": {"precision": "float32"}}
    fixed = {"ground": "sea", "method": "norton"}
    atlas = sweep("surface-wave", {"frequency": span, "distance": span}, fixed, **more)
    sizes = []
    read = h5py.Dataset.__getitem__
    monkeypatch.setattr(h5py.Dataset, "__getitem__", lambda *a: counted(read(*a), sizes))
    assert not sliced(atlas, x="distance").thinned
    assert sum(sizes) == 2 * 3000

    sizes.clear()
    monkeypatch.setattr(slices, "_MOST_BYTES", 10 * atlas.chunk_bytes("field_strength"))
    monkeypatch.setattr(slices, "_FEWEST_POINTS", 2)
    data = sliced(atlas, x="distance", y="frequency")
    assert data.thinned == {"distance": 3000, "frequency": 3000}
    assert len(sizes) <= 2 * 10
    assert [data.picks[name][[0, -1]].tolist() for name in data.thinned] == [[0, 2999]] * 2


def counted(block, sizes):
    sizes.append(block.size)
    return block


def test_the_contents_count_their_own_pages(field):
    atlas, _ = field
    charts = list(choose_charts(atlas, [], Chart()).values())
    with house_style():
        first, second = Contents([(atlas, charts * 10)]).pages()
    numbers = [
        t.get_text() for page in (first, second) for t in page.texts if t.get_text().isdigit()
    ]
    assert numbers == [str(page) for page in range(3, 53)]


@pytest.mark.parametrize(
    ("value", "units", "text"),
    [
        (3e5, "Hz", "300 kHz"),
        (1e6, "Hz", "1 MHz"),
        (1e4 / 3, "m", "3.333 km"),
        (0.1525, "m", "0.1525 m"),
        (0.005, "S/m", "5 mS/m"),
        (1e8, "S/m", "10⁸ S/m"),
        (np.inf, "ohm", "∞ Ω"),
        (0.25, "wl", "0.25 λ"),
        (-2.5e-7, "1", "−2.5×10⁻⁷"),
        (0, "deg", "0°"),
    ],
)
def test_quantities(value, units, text):
    assert wording.quantity(value, units) == text


def test_a_thinned_page_reads_a_chunk_at_a_time_and_only_some(sweep, monkeypatch):
    span = {"from": 1e5, "to": 1e6, "points": 300}
    axes = {"frequency": span, "permittivity": "2..80:300", "distance": "1km..9km:300"}
    more = {"outputs": ["field_strength"], "storage": {"precision": "float32"}}
    atlas = sweep("surface-wave", axes, {"conductivity": "1 mS/m", "method": "norton"}, **more)
    sizes = []
    read = h5py.Dataset.__getitem__
    monkeypatch.setattr(h5py.Dataset, "__getitem__", lambda *a: counted(read(*a), sizes))
    write_explorer(io.BytesIO(), atlas, choose_charts(atlas, [], Chart())[1], 3.5e6)
    assert max(sizes) <= np.prod(atlas.arrays["status"].chunks)
    assert 0 < sum(sizes) < 0.5 * 2 * 300**3
