"""From a file of radials to a table, a map or a chart. GDAL reads the maps back."""

import json
import math
import random
import subprocess
from xml.etree import ElementTree

import pytest
from sweeps import csv_rows

STATION = ["eval", "ground-wave", "frequency=1MHz", "emrp=10kW", "--input", "radials.csv"]
CONTOURS = [*STATION, "--solve", "distance", "field=0.5mV/m,2mV/m"]
NAME = "W<b>&\"1'</name> ]]> $x$ Küste"


def write_radials(
    folder, bearings=range(0, 360, 30), pattern=lambda bearing: 1 + bearing % 60 / 40
):
    rows = [
        f'"{NAME.replace(chr(34), 2 * chr(34))}",{bearing},"land:{10 + bearing % 90}km,sea",'
        f"{pattern(bearing)}"
        for bearing in bearings
    ]
    random.Random(1).shuffle(rows)
    text = "\n".join(["Station,Bearing (°T),Path,Relative field", *rows])
    (folder / "radials.csv").write_text(text + "\n", encoding="utf-8")


def read_map(path, site="0,0"):
    """Each feature as GDAL has it, with what GEOS and PROJ say of its geometry."""
    latitude, longitude = site.split(",")
    layer = "Contours" if path.suffix == ".kml" else path.stem
    query = (
        "SELECT *, ST_IsValid(geometry) AS valid, ST_Area(geometry) AS area, "
        f"ST_Intersects(geometry, MakePoint({longitude}, {latitude})) AS holds FROM {layer}"
    )
    command = ["ogr2ogr", "-f", "GeoJSON", "/vsistdout/", path, "-dialect", "sqlite", "-sql", query]
    return json.loads(subprocess.check_output(command))["features"]


def rings_of(feature):
    geometry = feature["geometry"]
    polygons = geometry["coordinates"]
    return [ring for [ring] in ([polygons] if geometry["type"] == "Polygon" else polygons)]


def signed_area(ring):
    return sum(a[0] * b[1] - b[0] * a[1] for a, b in zip(ring, ring[1:], strict=False)) / 2


def make_map(groundsweep, folder, form, site, command=CONTOURS):
    result = groundsweep(*command, "--site", site, "--format", form, "--quiet")
    (folder / f"map.{form}").write_text(result.stdout, encoding="utf-8")
    return read_map(folder / f"map.{form}", site), result.stderr


def test_a_list_gives_each_row_once_for_each_value(groundsweep, tmp_path):
    rows = "".join(f"p{i},{i + 1}km\n" for i in range(5000))
    (tmp_path / "points.csv").write_text("Site,distance\n" + rows)
    lists = ["ground=land,sea", "frequency=1MHz..3MHz:3", "tx_height=[0.1wl,0.2wl]"]
    model = ["eval", "field", "--outputs", "field_strength", "--quiet"]
    crossed = csv_rows(groundsweep(*model, "rx_height=2", *lists, "--input", "points.csv").stdout)
    grid = csv_rows(groundsweep(*model, "distance=1km..5000km:5000", "rx_height=2", *lists).stdout)
    assert [row["Site"] for row in crossed] == [f"p{i // 12}" for i in range(60_000)]
    for row, same in zip(crossed[::7], grid[::7], strict=True):
        assert row.pop("ground") == same.pop("ground")
        assert all(math.isclose(float(row[name]), float(same[name]), abs_tol=1e-5) for name in same)


def test_a_site_places_each_distance_on_a_geodesic(groundsweep, tmp_path):
    """The example of Karney, "Algorithms for geodesics" (2013), Table 2."""
    (tmp_path / "radials.csv").write_text("azimuth,distance (km)\n30,10000\n")
    [row] = csv_rows(groundsweep(*STATION, "ground=sea", "--site", "40°N, 0°E").stdout)
    assert float(row["latitude"]) == pytest.approx(41.79331020506, abs=1e-10)
    assert float(row["longitude"]) == pytest.approx(137.84490004377, abs=1e-10)


@pytest.mark.parametrize("form", ["geojson", "kml"])
def test_a_map_has_a_polygon_for_each_level_through_the_tables_places(groundsweep, tmp_path, form):
    write_radials(tmp_path)
    table = csv_rows(groundsweep(*CONTOURS, "--site", "41.2,-71.3").stdout)
    features, messages = make_map(groundsweep, tmp_path, form, "41.2,-71.3")
    assert messages == ""
    levels = {"0.5 mV/m": 5e-4, "2 mV/m": 2e-3}
    for feature, (name, field) in zip(features, levels.items(), strict=True):
        properties = {key.lower(): value for key, value in feature["properties"].items()}
        assert (properties["name"], float(properties["field"])) == (name, field)
        assert (properties["station"], properties["valid"], properties["holds"]) == (NAME, 1, 1)
        rows = [row for row in table if float(row["field"]) == field]
        rows.sort(key=lambda row: -float(row["bearing"]) % 360)
        [ring] = rings_of(feature)
        for corner, row in zip(ring, [*rows, rows[0]], strict=True):
            assert corner == pytest.approx(
                [float(row["longitude"]), float(row["latitude"])], abs=1e-7
            )


@pytest.mark.parametrize("form", ["geojson", "kml"])
@pytest.mark.parametrize("site", ["-16.8,179.9", "-16.8,180", "-16.8,-179.2", "-16.8,177.5"])
def test_the_180th_meridian_cuts_a_contour_and_leaves_its_area(groundsweep, tmp_path, form, site):
    write_radials(tmp_path, range(0, 360, 15), lambda bearing: 0.2 + bearing % 30 / 8)
    whole, _ = make_map(groundsweep, tmp_path, form, "-16.8,0")
    cut, _ = make_map(groundsweep, tmp_path, form, site)
    assert len(rings_of(cut[0])) > 1
    for feature, same in zip(cut, whole, strict=True):
        assert feature["properties"]["valid"] == feature["properties"]["holds"] == 1
        assert feature["properties"]["area"] == pytest.approx(same["properties"]["area"], rel=1e-6)
        for ring in rings_of(feature):
            assert ring[0] == ring[-1] and signed_area(ring) > 0
            assert all(170 < abs(longitude) <= 180 for longitude, _ in ring)


@pytest.mark.parametrize("site", ["88.5,20", "-90,0", "-89,179", "86,-170"])
def test_a_contour_may_hold_a_pole(groundsweep, tmp_path, site):
    write_radials(tmp_path)
    for feature in make_map(groundsweep, tmp_path, "geojson", site)[0]:
        assert feature["properties"]["valid"] == feature["properties"]["holds"] == 1
        assert all(signed_area(ring) > 0 for ring in rings_of(feature))


def test_a_radial_with_no_solution_is_named_and_left_out(groundsweep, tmp_path):
    write_radials(tmp_path, pattern=lambda bearing: int(bearing != 90))
    features, messages = make_map(groundsweep, tmp_path, "geojson", "0,0")
    row = [line.split(",")[1] for line in (tmp_path / "radials.csv").open()].index("90") + 1
    assert f"0.5 mV/m: there is no solution on the radial at 90° (row {row})" in messages
    [ring] = rings_of(features[0])
    assert len(ring) == 12 and min(math.hypot(*corner) for corner in ring) > 0.3
    assert features[0]["properties"]["unsolved_bearings"] == "90"

    groundsweep(*CONTOURS, "--plot", "chart.svg")
    words = " ".join(ElementTree.parse(tmp_path / "chart.svg").getroot().itertext()).split()
    assert "0.5 mV/m has no solution at 90°" in " ".join(words) and "N" in words

    write_radials(tmp_path, pattern=lambda bearing: int(bearing < 100))
    features, messages = make_map(groundsweep, tmp_path, "geojson", "0,0")
    assert features[0]["geometry"] is None and "too few radials" in messages


def test_a_sector_closes_through_the_site_and_a_row_at_360_closes_a_ring(groundsweep, tmp_path):
    write_radials(tmp_path, [330, 0, 30])
    features, messages = make_map(groundsweep, tmp_path, "geojson", "10,20")
    [ring] = rings_of(features[0])
    assert len(ring) == 5 and [20, 10] in ring and signed_area(ring) > 0
    assert "closes through the site" in messages
    write_radials(tmp_path, range(0, 361, 90))
    assert len(rings_of(make_map(groundsweep, tmp_path, "geojson", "10,20")[0][0])[0]) == 5


@pytest.mark.parametrize("heading", ["bearing", "Azimuth (deg true)", "True bearing [°]"])
def test_bearings_alone_make_a_circle(groundsweep, tmp_path, heading):
    (tmp_path / "radials.csv").write_text(f"{heading}\n0\n90\n180\n270\n", encoding="utf-8")
    rows = csv_rows(groundsweep(*CONTOURS, "ground=land", "--site", "0,0").stdout)
    assert len(rows) == 8 and len({row["distance"] for row in rows}) == 2
    assert float(rows[0]["latitude"]) == pytest.approx(-float(rows[4]["latitude"]))


def test_each_radial_has_a_path_or_a_profile_beside_its_file(groundsweep, tmp_path):
    folder = tmp_path / "station"
    folder.mkdir()
    hills = "distance (km),elevation,ground\n0,0,land\n9,200,land\n20,0,sea\n{},0,sea\n"
    (folder / "hills.csv").write_text(hills.format(400))
    (folder / "short.csv").write_text(hills.format(60))
    (folder / "r.csv").write_text('bearing,path,profile\n0,"land:20km,sea",\n9,,hills.csv\n')
    link = [*STATION[:4], "--solve", "distance", "--format", "csv", "field=2mV/m"]
    rows = csv_rows(groundsweep(*link, "--input", "station/r.csv").stdout)
    for row, given in zip(rows, ["path=land:20km,sea", "profile=station/hills.csv"], strict=True):
        [alone] = csv_rows(groundsweep(*link, given).stdout)
        assert float(row["distance"]) == pytest.approx(float(alone["distance"]), rel=1e-6)
    assert [(row["path"], row["profile"]) for row in rows][1] == ("", "hills.csv")


def test_a_dip_on_a_profile_that_is_too_short_is_not_the_contour(groundsweep, tmp_path):
    (tmp_path / "p.csv").write_text("distance (km),ground\n0,dry-ground\n20,sea\n40,sea\n")
    link = [*STATION[:4], "profile=p.csv", "--format", "csv"]
    coast, end = csv_rows(groundsweep(*link, "distance=20km,40km").stdout)
    level = (float(coast["field_strength"]) + float(end["field_strength"])) / 2
    assert float(coast["field_strength"]) < level
    result = groundsweep(*link, "--solve", "distance", f"field_strength={level}")
    assert csv_rows(result.stdout)[0]["status"] == "2" and "give a longer one" in result.stderr


@pytest.mark.parametrize(
    ("text", "more", "message"),
    [
        ("bearing,ground\n0,sea\n", ["--format", "kml"], "--site LAT,LON"),
        ("bearing,ground\n0,sea\n", ["--site", "95,0"], '--site: "95,0" is no place'),
        ("bearing,ground\n0,sea\n", ["--site", "41,2,-71,3"], "is not two angles"),
        ("bearing,ground\n0,sea\n", ["--plot", "a.html"], ".png, .svg or .pdf"),
        ("radial,ground\n0,sea\n", ["--site", "0,0"], "a radial needs bearing"),
        ("bearing,ground\n0,sea\nNE,sea\n", ["--site", "0,0"], "row 3, column 1"),
        ("bearing,ground\n400,sea\n", ["--site", "0,0"], "row 2, column 1"),
        ("bearing (magnetic),ground\n0,sea\n", ["--site", "0,0"], "magnetic"),
        ("bearing,ground\n0,sea\n360,land\n", ["--plot", "a.png"], "rows 2 and 3 both have"),
        ("bearing,ground\n0,sea\n", ["rx_height=0..9:100000"], "limit of 100000 points"),
    ],
)
def test_bad_input_is_refused(groundsweep, tmp_path, text, more, message):
    (tmp_path / "radials.csv").write_text(text)
    result = groundsweep(*CONTOURS, *more, status=2)
    assert message in result.stderr and result.stdout == ""
