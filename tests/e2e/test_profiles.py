"""Profiles as files: their forms and faults, and how they go with sweeps, atlases and solving."""

import csv

import h5py
import pytest

PLAIN = "distance,elevation,ground\n0,10,land\n4000,12.5,land\n5000,200,sea\n9000,0,sea\n"
POINT = ["eval", "ground-wave", "frequency=1MHz", "--outputs=field_strength", "--format=csv"]


@pytest.fixture
def field(groundsweep, tmp_path):
    def of(table, *more, encoding="utf-8", **options):
        (tmp_path / "p.csv").write_text(table, encoding=encoding)
        result = groundsweep(*POINT, "profile=p.csv", *(more or ["distance=8km"]), **options)
        rows = csv.DictReader(result.stdout.splitlines())
        return [float(row["field_strength"]) for row in rows] or result.stderr

    return of


@pytest.mark.parametrize(
    ("table", "encoding"),
    [
        (
            "Radial 270°\n\nDistance (km);Height (m);Ground;Remark\n"
            "0;10;Land;mast\n4;12,5;land;\n5;200;sea water;\n9;0;sea;buoy\n",
            "utf-16",
        ),
        (
            "dist_km\televation\teps_r\tsigma (mS/m)\r\n"
            "0\t10\t22\t3\r\n4\t12.5\t22\t3\r\n5\t200\t70\t5000\r\n9\t0\t70\t5000\r\n",
            "utf-8-sig",
        ),
        (
            "resistivity permittivity altitude distance\n"
            "333.333333333 22 10 0\n333.333333333 22 12.5 4km\n0.2 70 200 5km\n0.2 70 0 9km\n",
            "utf-8",
        ),
    ],
)
def test_any_form_of_a_profile_gives_the_same_field(field, table, encoding):
    assert field(table, encoding=encoding) == pytest.approx(field(PLAIN), abs=1e-7)


def test_a_row_may_have_a_material_and_a_layer(field, groundsweep):
    table = "distance,material,temperature,layer_ground,layer_thickness\n"
    table += "0,sea-water,3,cold-ice,2\n9000,sea-water,3,cold-ice,2\n"
    ground = ["material=sea-water", "temperature=3", "layer_ground=cold-ice", "layer_thickness=2"]
    uniform = groundsweep(*POINT, *ground, "distance=8km").stdout.rpartition(",")[2]
    assert field(table) == [pytest.approx(float(uniform), abs=1e-9)]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (PLAIN.replace("5000", "3000"), "p.csv:4: row 4: the distance 3000 m is not beyond"),
        (PLAIN.replace("12.5", ""), 'row 3, column 2 ("elevation"): the value is missing'),
        (PLAIN.replace("200,sea", "200,"), "row 4, column 3"),
        (PLAIN.replace("0,10,", "50,10,"), "row 2: a profile starts at the transmitter"),
        (PLAIN.replace("9000", "7000"), "which is at 7 km (p.csv:5: row 5)"),
        ("distance,ground\n0,sea\n", "at least two rows"),
        ("distance,elevation\n0,1\n9000,2\n", "a profile needs ground, material, conductivity"),
        ("distance,conductivity\n0,1\n9000,2\n", "p.csv has no permittivity"),
        ("distance,ground\n" + "".join(f"{i},sea\n" for i in range(30001)), "limit of 30000"),
    ],
    ids=range(9),
)
def test_a_fault_is_named_with_its_row(field, table, message):
    assert message in field(table, status=2)


def test_an_atlas_makes_itself_again_without_the_file(groundsweep, field, tmp_path):
    folder = tmp_path / "site"
    folder.mkdir()
    (folder / "east.csv").write_text(PLAIN.replace("land", "marsh"))
    (folder / "west.csv").write_text(PLAIN.replace("200", "0"))
    (folder / "a.toml").write_text("""
        model = "ground-wave"
        outputs = ["field_strength"]
        grounds.marsh = { permittivity = 22, conductivity = "3 mS/m" }
        axes.profile = ["east.csv", "west.csv"]
        axes.frequency = ["500 kHz", "1 MHz"]
        axes.distance = "1km..9km:9"
    """)
    groundsweep("run", folder / "a.toml", "-o", "a.h5", "--quiet")
    too_far = groundsweep("run", folder / "a.toml", "--set", "axes.distance=1km..10km:9", status=2)
    assert "beyond the end" in too_far.stderr
    for name in ("east.csv", "west.csv"):
        (folder / name).unlink()
    with h5py.File(tmp_path / "a.h5") as atlas:
        (tmp_path / "b.toml").write_text(atlas.attrs["config"])
        assert atlas["profile"].asstr()[...].tolist() == ["east.csv", "west.csv"]
        assert [atlas["field_strength"][0, 1, 7]] == pytest.approx(field(PLAIN), abs=1e-9)
    groundsweep("run", "b.toml", "--quiet")
    assert groundsweep("export", "b.h5").stdout == groundsweep("export", "a.h5").stdout
    groundsweep("verify", "a.h5")


def test_a_search_stays_within_the_profile(groundsweep, field):
    [level] = field(PLAIN)
    words = ["profile=p.csv", "--solve", "distance", f"field_strength={level!r}"]
    [row] = csv.DictReader(groundsweep(*POINT, *words).stdout.splitlines())
    assert float(row["distance"]) == pytest.approx(8000, rel=1e-6)


@pytest.mark.parametrize(
    ("words", "note"),
    [
        ("profile=p.csv distance=8km mixing=fcc", "only mixing=integral takes"),
        ("ground=land distance=1km scale_height=6km", "scale_height does nothing"),
        ("ground=land distance=900km", "atmosphere=exponential"),
        ("ground=land distance=900km atmosphere=linear", ""),
        ("ground=land distance=900km k_factor=4/3", ""),
        ("ground=land distance=300km", ""),
    ],
)
def test_notes(groundsweep, tmp_path, words, note):
    (tmp_path / "p.csv").write_text(PLAIN)
    said = groundsweep(*POINT, *words.split()).stderr
    assert note in said if note else said == ""
