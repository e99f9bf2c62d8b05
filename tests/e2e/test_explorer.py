"""`plot --format html`, in Chromium: what the page shows and saves is what the atlas holds."""

import csv
import re
import sys

import h5py
import numpy as np
import pytest
from conftest import ROOT
from PIL import Image
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

sys.path.append(str(ROOT / "bench"))
from browser import count_draws, open_page, start_browser, wait_for_draw

TITLE = "</script></title><img src=x onerror=alert(1)> & <b>5</b> /* script */ <!-- data -->"
GROUND = '=<b>a</b> "&amp;"'
CONFIG = f"""
title = '{TITLE}'
model = "field"
outputs = ["field_strength", "path_loss"]
grounds = {{ '{GROUND}' = {{ permittivity = 4, conductivity = 0.001 }} }}
fixed = {{ tx_height = 10, method = "two-ray" }}
[axes]
ground = ["sea", "land", '{GROUND}']
frequency = ["3 MHz", "30 MHz", "100 MHz", "300 MHz"]
rx_height = {{ from = 40, to = 0, step = -2 }}
distance = {{ from = "1 m", to = "10 km", points = 81, spacing = "log" }}
[[chart]]
x = "distance"
by = "ground"
at = {{ frequency = "30 MHz", rx_height = 20 }}
"""


@pytest.fixture(scope="module")
def browser():
    with start_browser() as chromium:
        yield chromium


class Page:
    def __init__(self, browser, folder):
        self.browser, self.folder = browser, folder
        behaviour = {"behavior": "allow", "downloadPath": str(folder / "saved")}
        browser.execute_cdp_cmd("Browser.setDownloadBehavior", behaviour)

    def open(self, view="", name="a.html"):
        open_page(self.browser, self.folder / name, view)
        return self

    def __getitem__(self, name):
        return self.browser.find_element("id", name)

    def press(self, name, key):
        before = count_draws(self.browser)
        self[name].send_keys(key)
        wait_for_draw(self.browser, before)

    def choose(self, name, value):
        before = count_draws(self.browser)
        Select(self[name]).select_by_value(value)
        wait_for_draw(self.browser, before)

    def traces(self, key):
        script = "return document.getElementById('chart').data.map((trace) => trace[arguments[0]])"
        return self.browser.execute_script(script, key)

    def curves(self):
        """The part of each that has status 0."""
        pairs = zip(self.traces("y"), self.traces("meta"), strict=True)
        return np.array([ys for ys, meta in pairs if not meta.get("isFlagged")], float)

    def save(self, button, pattern):
        self[button].send_keys(Keys.ENTER)
        return WebDriverWait(self, 60, 0.05).until(lambda _: [*self.folder.glob(pattern)])[0]


@pytest.fixture
def atlas(groundsweep, tmp_path):
    (tmp_path / "a.toml").write_text(CONFIG, encoding="utf-8")
    groundsweep("run", "a.toml", "--quiet")
    with h5py.File(tmp_path / "a.h5") as file:
        return {name: file[name][...] for name in file if isinstance(file[name], h5py.Dataset)}


@pytest.fixture
def page(groundsweep, atlas, browser, tmp_path):
    assert groundsweep("plot", "a.h5", "--format", "html", "-o", ".").stderr == ""
    yield Page(browser, tmp_path).open()
    assert browser.get_log("browser") == []


def valid(atlas, output, *index):
    # The page's axes rise, and this atlas's heights fall.
    return np.where(atlas["status"] == 0, atlas[output], np.nan)[:, :, ::-1][index]


def test_it_opens_on_the_first_chart_and_follows_the_keyboard(page, atlas):
    everything = slice(None)
    np.testing.assert_array_equal(page.curves(), valid(atlas, "field_strength", everything, 1, 10))
    assert "frequency = 30 MHz, receiving height = 20 m" in page["caption"].text
    assert "Dashed" in page["caption"].text and "tolerance" not in page["caption"].text

    page.press("at-frequency", Keys.END)
    page.press("at-rx_height", Keys.RIGHT)
    page.press("output", Keys.DOWN)
    np.testing.assert_array_equal(page.curves(), valid(atlas, "path_loss", everything, 3, 11))
    page.choose("x", "rx_height")
    page.press("at-distance", Keys.END)
    expected = valid(atlas, "path_loss", everything, 3, everything, 80)
    np.testing.assert_array_equal(page.curves(), expected)

    page["chart"].send_keys(Keys.END, Keys.LEFT, Keys.UP)
    number, place = re.search(r": (\S+) dB at (.*)\.", page["readout"].text).groups()
    assert float(number) == pytest.approx(atlas["path_loss"][1, 3, 1, 80], rel=5e-6)
    assert place.startswith("receiving height 38 m, ground land")


def test_a_map_gives_the_value_under_the_pointer(page, atlas):
    page.open("view=map&across=rx_height&at.ground=land&at.frequency=1e8")
    shades, flags = page.traces("z")
    stored = atlas["field_strength"][1, 2, ::-1]
    np.testing.assert_array_equal(shades, np.clip(stored, np.min(shades), np.max(shades)))
    assert np.mean(shades == stored) > 0.95
    np.testing.assert_array_equal(np.array(flags) > 0, atlas["status"][1, 2, ::-1] != 0)

    plane = page.browser.find_element("css selector", ".nsewdrag")
    ActionChains(page.browser).move_to_element(plane).perform()
    WebDriverWait(page, 10, 0.05).until(lambda _: " at distance" in page["readout"].text)
    number, place = re.search(r": (\S+) dB\S+ at (.*)\.", page["readout"].text).groups()
    assert place.startswith("distance 100 m, receiving height 20 m")
    assert float(number) == pytest.approx(stored[10, 40], rel=5e-6)


def test_the_saved_view_is_what_export_prints(page, groundsweep):
    page.press("at-frequency", Keys.RIGHT)
    saved = list(csv.reader(page.save("save-csv", "saved/*.csv").open(encoding="utf-8")))
    words = ["frequency=100MHz", "rx_height=20", "--outputs", "field_strength,status"]
    printed = list(csv.reader(groundsweep("export", "a.h5", *words).stdout.splitlines()))
    assert saved[0] == printed[0] and saved[-1][0] == f"'{GROUND}"
    for ours, theirs in zip(saved[1:], printed[1:], strict=True):
        assert [ours[0], *map(float, ours[1:])] == [theirs[0], *map(float, theirs[1:])]

    picture = Image.open(page.save("save-picture", "saved/*.png")).convert("RGB")
    assert (0x00, 0x72, 0xB2) in set(picture.getdata())


def test_the_address_brings_the_view_back(page):
    page.choose("across", "frequency")
    page.press("at-ground", Keys.END)
    shown, caption = page.curves(), page["caption"].text
    page["copy-address"].click()
    page.open(page.browser.current_url.partition("#")[2])
    np.testing.assert_array_equal(page.curves(), shown)
    assert page["caption"].text == caption
    page.open("output=constructor&x=__proto__&view=polar&at.frequency=high")
    assert "frequency = 30 MHz" in page["caption"].text


def test_text_stays_text_and_nothing_is_fetched(page):
    browser = page.browser
    assert browser.title == TITLE and page["title"].text == TITLE
    assert browser.find_elements("css selector", ".legendtext")[-1].text == GROUND
    assert browser.find_elements("css selector", "img, b") == []
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0


def test_a_narrow_screen_needs_no_scrolling_sideways(page):
    screen = {"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": True}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
    try:
        page.open()
        assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 360
        assert page.browser.find_element("css selector", ".nsewdrag").rect["width"] > 240
        assert page["at-frequency"].rect["y"] < 700
    finally:
        page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_a_large_atlas_is_thinned_to_the_limit_and_says_so(groundsweep, browser, tmp_path):
    (tmp_path / "a.toml").write_text(CONFIG.replace("points = 81", "points = 4001"))
    groundsweep("run", "a.toml", "--quiet")
    flags = ["plot", "a.h5", "--format", "html", "-o", ".", "--max-size"]
    assert "needs over" in groundsweep(*flags, "1MB", status=2).stderr
    note = groundsweep(*flags, "4MB").stderr
    assert 3.8e6 < (tmp_path / "a.html").stat().st_size <= 4e6
    page = Page(browser, tmp_path).open()
    assert "of 4,001 values of distance" in page["notice"].text and page["notice"].text in note

    rows = list(csv.DictReader(page.save("save-csv", "saved/*.csv").open(encoding="utf-8")))
    rows = [row for row in rows if row["ground"] == "land"]
    with h5py.File(tmp_path / "a.h5") as file:
        steps = np.searchsorted(file["distance"], [float(row["distance"]) for row in rows])
        stored = file["field_strength"][1, 1, 10][steps].astype("f4")
    assert (steps[0], steps[-1]) == (0, 4000) and np.ptp(np.diff(steps)) <= 1
    np.testing.assert_array_equal(np.array([row["field_strength"] for row in rows], "f4"), stored)


SHIPPED = sorted(
    path.name for path in (ROOT / "configs").glob("*.toml") if "billion" not in path.name
)


@pytest.mark.parametrize("config", SHIPPED)
def test_every_model_has_a_page(groundsweep, browser, tmp_path, config):
    groundsweep("run", ROOT / "configs" / config, "-o", "a.h5", "--quiet")
    groundsweep("plot", "a.h5", "--format", "html", "-o", ".", "--max-size", "4MB")
    page = Page(browser, tmp_path).open()
    for name in ("view", "output"):
        options = Select(page[name])
        chosen = options.first_selected_option.get_attribute("value")
        for value in {option.get_attribute("value") for option in options.options[-2:]} - {chosen}:
            page.choose(name, value)
    assert page.traces("type") and browser.get_log("browser") == []
