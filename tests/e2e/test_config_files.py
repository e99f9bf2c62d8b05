"""Configs as editors and people save them."""

import pytest

CONFIG = """title = "Grün, 5°"
model = "reflection"
outputs = ["coefficient"]
[axes]
elevation = ["5°", 30]
[fixed]
frequency = "30 Mc"
ground = "Sea Water"
polarization = "H"
"""


def atlas_from(groundsweep, tmp_path, content):
    (tmp_path / "a.toml").write_bytes(content)
    groundsweep("run", "a.toml", "--force")
    return (tmp_path / "a.h5").read_bytes()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_encoding_gives_the_same_atlas(groundsweep, tmp_path, encoding):
    clean = atlas_from(groundsweep, tmp_path, CONFIG.encode())
    assert atlas_from(groundsweep, tmp_path, CONFIG.replace("\n", "\r\n").encode(encoding)) == clean


@pytest.mark.parametrize(
    ("value", "advice"),
    [("1,5", "a decimal takes a point"), ("\u00a01", "no-break space"), ("“1”", "straight quotes")],
)
def test_a_typing_slip_gets_its_line_and_advice(groundsweep, tmp_path, value, advice):
    (tmp_path / "a.toml").write_text(CONFIG.replace('"30 Mc"', value), encoding="utf-8")
    message = groundsweep("run", "a.toml", status=2).stderr
    assert "a.toml:7: " in message
    assert advice in message
    assert not (tmp_path / "a.h5").exists()
