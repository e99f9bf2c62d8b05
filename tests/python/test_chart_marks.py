"""What a chart draws to be read by, through Python's `plot`: names, scales, levels and coasts."""

import itertools

import groundsweep
import numpy as np
import pytest

FREQUENCIES = [f"{f} kHz" for f in (10, 20, 50, 100, 200, 300, 500, 750)] + [
    f"{f} MHz" for f in (1, 1.5, 2, 3, 5, 10, 20, 30)
]


@pytest.fixture(scope="module")
def waves():
    axes = {"ground": ["land", "sea"], "frequency": FREQUENCIES, "distance": "1km..10000km:201:log"}
    return groundsweep.sweep("ground-wave", ["field_strength"], method="fock", **axes)


def drawn(dataset, **keys):
    [figure] = groundsweep.plot(dataset, **keys)
    figure.canvas.draw()
    return figure


def caption(figure):
    return figure.texts[1].get_text().replace("\n", " ")


def test_each_name_lies_on_its_own_curve_and_clear_of_the_others(waves):
    figure = drawn(waves, x="distance", by="frequency", ground="land", y_range=(-30, 120))
    [axes] = figure.axes
    assert not figure.legends and [text.get_text() for text in axes.texts] == FREQUENCIES
    outlines = []
    for own, text in enumerate(axes.texts):
        km, level = (axes.transAxes - axes.transData).transform(text.get_position())
        curves = waves.field_strength.sel(ground="land").values
        there = np.array([np.interp(1e3 * km, waves.distance, curve) for curve in curves])
        assert np.abs(there - level).argmin() == own
        patch = text.get_bbox_patch()
        outlines.append(patch.get_path().transformed(patch.get_transform()))
    assert not any(a.intersects_path(b) for a, b in itertools.combinations(outlines, 2))
    assert drawn(waves, x="distance", by="frequency", ground="land", labels="legend").legends


def test_the_reference_the_second_scale_and_the_levels_agree_with_300_mv_at_1_km(waves):
    marks = {"reference": "inverse-distance", "y_also": "mV/m", "levels": ["0.5 mV/m", 20]}
    figure = drawn(waves, x="distance", ground="sea", frequency=1e6, y_range=(0, 120), **marks)
    [axes] = figure.axes
    *levels, reference = [line for line in axes.lines if line.get_color() == "0.15"]
    km, field = reference.get_data()
    # P.368 rounds the field of 1 kW, which is 299.9 mV/m.
    np.testing.assert_allclose(10 ** (field / 20) * km, 299.9e3, rtol=1e-4)
    assert [line.get_ydata()[0] for line in levels] == pytest.approx([20 * np.log10(500), 20])
    ticks = {t.get_text(): t.get_position()[1] for t in axes.child_axes[0].get_yticklabels()}
    assert (ticks["1"], ticks["100"]) == pytest.approx((60, 100))
    assert {"0.5 mV/m", "inverse distance"} <= {text.get_text() for text in axes.texts}


def test_the_reference_follows_the_power_however_it_is_given():
    def reference(**power):
        path = {"frequency": 1e5, "ground": "sea", "distance": "10km..20km:9"}
        grid = groundsweep.sweep("ground-wave", ["field_strength"], **path, **power)
        line = drawn(grid, x="distance", reference="inverse-distance").axes[0].lines[-1]
        # Over the sea at 100 kHz, next to nothing is lost in 10 km.
        assert line.get_ydata()[0] == pytest.approx(float(grid.field_strength[0]), abs=0.05)
        return line.get_ydata()[0]

    powers = [{"emrp": "50 kW"}, {"eirp": 10}, {"field_at_1km": "1 V/m"}, {"power": 7}]
    assert len({round(reference(**power)) for power in powers}) == 4


def test_a_map_has_a_contour_at_each_level(waves):
    figure = drawn(waves, x="distance", y="frequency", ground="land", levels=["1 mV/m"])
    [name] = [text for text in figure.axes[0].texts if "mV/m" in text.get_text()]
    assert name.get_text() == "1 mV/m"


def test_a_scale_in_decibels_ends_and_the_caption_says_so(waves):
    figure = drawn(waves, x="distance", ground="land", frequency=3e7)
    assert waves.field_strength.min() < -1000 and figure.axes[0].get_ylim()[0] > -100
    assert "beyond the foot of the scale" in caption(figure)


def test_a_path_is_named_and_its_coasts_are_marked():
    path = "land:20km,sea:30km,dry-ground"
    grid = groundsweep.sweep("ground-wave", frequency=1e6, path=path, distance="1km..99km:99")
    figure = drawn(grid, x="distance", y="field_strength")
    [axes] = figure.axes
    coasts = [line.get_xdata()[0] for line in axes.lines if line.get_color() == "0.25"]
    assert coasts == [20, 50]
    assert [text.get_text() for text in axes.texts] == ["land", "sea", "dry-ground"]
    assert "dry-ground" in caption(figure) and "tolerance" not in caption(figure)


def test_a_pattern_is_polar_and_whole():
    wire = {"frequency": 1e7, "length": 14, "radius": 1e-3, "height": 10, "ground": "land"}
    for angles, sector in (
        ({"elevation": "0..90:31"}, 180),
        ({"azimuth": "0..360:37", "elevation": 30}, 360),
    ):
        [axes] = drawn(groundsweep.sweep("wire-dipole", ["gain"], **wire, **angles), y="gain").axes
        assert (axes.name, axes.get_thetamin(), axes.get_thetamax()) == ("polar", 0, sector)
        assert max(np.degrees(line.get_xdata()).max() for line in axes.lines) == pytest.approx(
            sector
        )


def test_a_long_legend_stays_on_the_page():
    grounds = ["sea", "land", "cold-ice", "wet-ground"]
    paths = [f"{a}:10km,{b}:15km,{c}" for a, b, c in itertools.permutations(grounds, 3)]
    grid = groundsweep.sweep("ground-wave", frequency=1e6, path=paths, distance="1km..99km:30")
    figure = drawn(grid, x="distance", y="field_strength", by="path", labels="legend")
    [legend] = figure.legends
    assert len({text.get_text() for text in legend.texts}) == 24
    box = legend.get_window_extent()
    assert figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max)
    assert not box.overlaps(figure.axes[0].bbox)


def test_python_takes_every_key_and_a_variable_of_the_users(waves):
    margin = (waves.field_strength - 54).assign_attrs(units="dB", long_name="margin")
    keys = {"title": "At {ground}", "note": "N.", "x_scale": "linear", "x_range": ("1 km", "90 km")}
    keys |= {"y_label": "Spare", "pages": "ground", "paper": "letter", "at": {"frequency": "1 MHz"}}
    figures = groundsweep.plot(waves.assign(margin=margin), x="distance", y="margin", **keys)
    assert [figure.texts[0].get_text() for figure in figures] == ["At land", "At sea"]
    axes = figures[1].axes[0]
    assert (axes.get_xscale(), axes.get_xlim()) == ("linear", (1, 90))
    assert figures[1].texts[-1].get_text() == "Spare (dB)" and caption(figures[1]).startswith("N. ")
    km, shown = axes.lines[0].get_data()
    expected = margin.sel(ground="sea", frequency=1e6).sel(distance=km * 1e3, method="nearest")
    known = np.isfinite(shown)
    assert known.sum() > 20
    np.testing.assert_array_equal(shown[known], expected[known])
