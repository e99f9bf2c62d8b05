"""`groundsweep plot`: its files, its flags, its refusals, and how it finds Python."""

import errno
import os
import re
import shutil
import signal
import subprocess
from xml.etree import ElementTree

import h5py
import pytest
from sweeps import hear_ctrl_c, preload

TITLE = r"Cost: $5 & $\frac{6} <b>100%</b> ../x"
GROUND = r"_../$\a$"
CONFIG = f"""
title = '{TITLE}'
model = "surface-wave"
outputs = ["field_strength", "attenuation_db"]
grounds = {{ '{GROUND}' = {{ permittivity = 4, conductivity = 0 }} }}
[axes]
ground = ["sea", "land", '{GROUND}']
frequency = ["100 kHz", "1 MHz", "10 MHz"]
distance = {{ from = "100 m", to = "10 km", points = 41, spacing = "log" }}
[[chart]]
x = "distance"
by = "ground"
at = {{ frequency = "1 MHz" }}
[[chart]]
title = "A map"
x = "distance"
y = "frequency"
"""


@pytest.fixture
def atlas(groundsweep, tmp_path):
    (tmp_path / "coast.toml").write_text(CONFIG, encoding="utf-8")
    groundsweep("run", "coast.toml", "--quiet")
    return tmp_path / "coast.h5"


def words_of(svg):
    texts = ElementTree.parse(svg).iter("{http://www.w3.org/2000/svg}text")
    return " ".join(text.text for text in texts)


def test_draws_the_atlases_own_charts_and_keeps_text_as_text(groundsweep, atlas, tmp_path):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True")
    (tmp_path / "h5py.py").write_text("raise SystemExit('this is not the library')")
    result = groundsweep("plot", atlas, "--format", "svg,png,PDF", env={"MPLBACKEND": "absent"})
    assert result.stderr == ""
    folder = tmp_path / "coast-charts"
    names = {"coast.pdf"} | {f"coast-{n}.{form}" for n in (1, 2) for form in ("png", "svg")}
    assert {path.name for path in folder.iterdir()} == names
    assert set(result.stdout.split()) == {f"coast-charts/{name}" for name in names}
    assert (folder / "coast-1.png").read_bytes().startswith(b"\x89PNG")
    assert len(re.findall(rb"/Type /Page\b", (folder / "coast.pdf").read_bytes())) == 3
    words = words_of(folder / "coast-1.svg")
    assert all(
        text in words for text in (TITLE, GROUND, "frequency = 1 MHz", "Field strength, dB(µV/m)")
    )


def test_a_position_slices_the_charts_that_it_fits(groundsweep, atlas, tmp_path):
    flags = ["freq=9Mc", "ground=Sea Water", f"ground={GROUND}", "--format=svg", "-o", "a/b"]
    result = groundsweep("plot", atlas, *flags)
    assert "chart 2 is left out" in result.stderr and "the nearest, 10 MHz" in result.stderr
    [svg] = tmp_path.rglob("*.svg")
    assert svg.parent == tmp_path / "a/b" and "9MHz" in svg.name
    words = words_of(svg)
    assert "frequency = 10 MHz" in words and GROUND in words and "land" not in words


def test_flags_make_a_new_chart_of_each_atlas(groundsweep, atlas, tmp_path):
    other = shutil.copy(atlas, tmp_path / "f=1.h5")
    flags = ["--x", "frequency", "--y", "attenuation_db", "--by", "ground", "distance=1km"]
    paths = groundsweep("plot", atlas, other, *flags, "--format", "svg").stdout.split()
    suffix = "attenuation_db-vs-frequency-by-ground-distance-1km.svg"
    assert paths == [f"charts/coast-{suffix}", f"charts/f=1-{suffix}"]
    words = words_of(tmp_path / paths[0])
    assert all(text in words for text in ("Frequency (MHz)", "distance = 1 km", "land"))


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--x", "distanse"], '--x: unknown axis or output "distanse"; did you mean "distance"?'),
        (["--y", "hertz_ratio_db"], "--y: .* is not among this sweep's outputs"),
        (["--x", "distance", "--by", "distance"], '--by: .* "distance" twice'),
        (["--kind", "polar", "--x", "distance"], "--x: a polar chart needs an angle"),
        (["--kind", "polar"], "no angle"),
        (["frequency=1kHs"], 'h5: frequency: .* did you mean "kHz"'),
        (["frequency=1GHz"], "off the axis"),
        (["ground=see"], 'did you mean "sea"'),
        (["power=1kW"], "not an axis"),
        (["--format", "jpg"], 'unknown format "jpg"'),
        (["-o", "coast.toml"], "is a file"),
        (["coast.toml"], "not an atlas"),
    ],
)
def test_bad_flags_are_refused(groundsweep, atlas, tmp_path, flags, message):
    result = groundsweep("plot", atlas, *flags, status=2)
    assert re.search(message, result.stderr) and "Traceback" not in result.stderr
    assert not list(tmp_path.glob("*charts"))


def test_a_damaged_chunk_is_reported(groundsweep, atlas, tmp_path):
    with h5py.File(atlas) as file:
        values = file["field_strength"].id
        offsets = [values.get_chunk_info(i).byte_offset for i in range(values.get_num_chunks())]
    content = bytearray(atlas.read_bytes())
    for offset in offsets:
        content[offset + 3] ^= 1
    atlas.write_bytes(content)
    result = groundsweep("plot", atlas, "--format", "pdf", status=2)
    assert "damaged" in result.stderr and "Traceback" not in result.stderr
    assert not list(tmp_path.glob("*charts/*"))


def test_passes_over_a_python_without_the_libraries(groundsweep, atlas, tmp_path):
    bare = tmp_path / "bare"
    subprocess.run(["/usr/bin/python3", "-m", "venv", "--without-pip", bare], check=True)
    first = {"PATH": f"{bare}/bin:{os.environ['PATH']}"}
    assert groundsweep("plot", atlas, "--y", "status", env=first).stdout.endswith(".png\n")

    only = {"GROUNDSWEEP_PYTHON": str(bare / "bin/python3")}
    message = groundsweep("plot", atlas, env=only, status=1).stderr
    assert "apt install python3-matplotlib python3-h5py" in message
    groundsweep("info", atlas, env=only)


def test_every_gallery_config_is_in_the_docs(root):
    page = (root / "docs/guide/gallery.md").read_text(encoding="utf-8")
    for config in (root / "configs/gallery").glob("*.toml"):
        assert f"../configs/gallery/{config.name}" in page
        for number in range(1, config.read_text(encoding="utf-8").count("[[chart]]") + 1):
            picture = f"images/gallery/{config.stem}-{number}.png"
            assert picture in page and (root / "docs" / picture).exists()


def test_a_file_system_without_locks(groundsweep, program, atlas, tmp_path):
    env = preload(program, "other_system") | {"FLOCK_ERRNO": str(errno.ENOLCK)}
    groundsweep("plot", atlas, "-o", "charts", "--dpi", "30", env=env)
    assert len(list((tmp_path / "charts").glob("*.png"))) == 2


def test_it_dies_of_ctrl_c_so_that_a_shell_loop_ends(groundsweep, atlas, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import signal, sys\n"
        "def press(event, arguments):\n"
        "    if event == 'import' and arguments[0] == 'charts.atlas':\n"
        "        signal.raise_signal(signal.SIGINT)\n"
        "sys.addaudithook(press)\n"
    )
    options = {"env": {"PYTHONPATH": str(tmp_path)}, "preexec_fn": hear_ctrl_c}
    assert groundsweep("plot", atlas, status=-signal.SIGINT, **options).stderr == ""
