"""`eval`, `models`, `grounds`, and what every command shares."""

import csv
import io
import json
import os
import subprocess

import pytest

POINT = ["surface-wave", "frequency=1MHz", "distance=10km", "ground=sea"]


def rows_of(result):
    return list(csv.DictReader(io.StringIO(result.stdout)))


def test_a_kilowatt_over_perfect_ground_gives_300_millivolts_at_a_kilometre(groundsweep):
    inputs = ["frequency=30 Mc", "distance=1km", "ground=perfect"]
    result = groundsweep("eval", "surface-wave", *inputs, "--outputs", "field_strength")
    name, value, unit = result.stdout.splitlines()[-1].split()
    assert (name, unit) == ("field_strength", "dB(µV/m)")
    assert 10 ** (float(value) / 20) == pytest.approx(300e3, rel=1e-3)


@pytest.mark.parametrize(
    "point",
    [
        "surface-wave distance=10km ground=land",
        "surface-wave distance=10km ground=perfect",
        "field distance=0 tx_height=1 rx_height=9 ground=land",
        "field distance=9km tx_height=300 rx_height=300 ground=land method=two-ray polarization=H",
    ],
)
def test_the_usual_outputs_do_not_flag_a_good_point(groundsweep, point):
    result = groundsweep("eval", *point.split(), "frequency=1MHz", "--format", "csv")
    assert rows_of(result)[0]["status"] == "0"


@pytest.mark.parametrize(
    ("point", "status"),
    [("distance=10", "0"), ("distance=10 method=far", "1"), ("distance=0", "2")],
)
def test_status_alone_is_that_of_the_first_output(groundsweep, point, status):
    arguments = f"surface-wave frequency=30MHz ground=sea {point} --outputs status --format csv"
    assert rows_of(groundsweep("eval", *arguments.split()))[0]["status"] == status


def test_a_failed_read_is_not_the_end_of_the_points(groundsweep, tmp_path):
    folder = os.open(tmp_path, os.O_RDONLY)
    result = groundsweep("eval", "ground", "--input", "-", stdin=folder, status=None)
    os.close(folder)
    assert result.returncode != 0
    assert "cannot be read" in result.stderr


def test_a_point_file_gives_its_rows_in_order_and_requested_outputs_win(groundsweep, root):
    reference = root / "tests/data/surface-wave.exact.csv"
    result = groundsweep("eval", "surface-wave", "--input", reference, "--outputs", "attenuation")
    expected = list(csv.DictReader(reference.read_text().splitlines()))
    assert result.stdout.partition("\n")[0].count("attenuation_re") == 1
    for row, source in zip(rows_of(result), expected, strict=True):
        assert float(row["distance"]) == float(source["distance"])
        assert row["hertz_ratio_re"] == source["hertz_ratio_re"]
        assert row["attenuation_re"] != source["attenuation_re"]
        value, wanted = (
            complex(float(r["attenuation_re"]), float(r["attenuation_im"])) for r in (row, source)
        )
        assert abs(value - wanted) <= 1e-7 * abs(wanted)


def test_the_command_line_supplies_the_rest_and_text_stays_text(groundsweep):
    points = "Frequency (MHz);=name\n1,5;=HYPERLINK(1)\n3;-7\n"
    inputs = ["distance=2wl", "ground=land"]
    rows = rows_of(groundsweep("eval", "surface-wave", "--input", "-", *inputs, input=points))
    assert [row["'=name"] for row in rows] == ["'=HYPERLINK(1)", "-7"]
    assert [float(row["distance"]) for row in rows] == pytest.approx([399.7233, 199.8616])


def test_json_is_valid_with_nan_and_infinity(groundsweep):
    points = 'distance,note,note\n0,"a ""b""\\\x07",c\n1,,\n'
    inputs = ["frequency=1e6", "permittivity=1", "conductivity=inf"]
    options = ["--input", "-", "--format", "json", "--outputs", "field_strength,status"]
    result = groundsweep("eval", "surface-wave", *inputs, *options, input=points)
    first, second = json.loads(result.stdout, parse_constant=pytest.fail)
    assert (first["field_strength"], first["status"], second["status"]) == (None, 2, 0)
    assert first["conductivity"] == "Infinity"
    assert (first["note"], first["note_2"]) == ('a "b"\\\x07', "c")


@pytest.mark.parametrize(
    ("form", "expected"), [("json", "[\n]\n"), ("csv", "frequency,ground,q_factor\n")]
)
def test_a_header_alone_gives_no_rows(groundsweep, form, expected):
    options = ["--input", "-", "--format", form, "--outputs", "q_factor"]
    assert groundsweep("eval", "ground", *options, input="frequency,ground\n").stdout == expected


def test_a_flag_or_a_misspelt_column_is_not_passed_over_in_silence(groundsweep):
    options = ["--input", "-", "--outputs", "field_strength", "frequency=1e6", "ground=sea"]
    result = groundsweep("eval", "surface-wave", *options, input="distance,powr\n0,5\n")
    assert "1 point has status 2" in result.stderr
    assert 'did you mean "power"?' in result.stderr


@pytest.mark.parametrize("form", ["csv", "json"])
def test_rows_stay_in_order_across_batches(groundsweep, form):
    points = "id,distance\n" + "".join(f"p{i},{i + 1}\n" for i in range(20_000))
    inputs = ["frequency=1e6", "ground=sea", "--outputs", "status", "--format", form]
    result = groundsweep("eval", "surface-wave", "--input", "-", *inputs, input=points)
    rows = json.loads(result.stdout) if form == "json" else rows_of(result)
    assert [(row["id"], int(row["distance"])) for row in rows] == [
        (f"p{i}", i + 1) for i in range(20_000)
    ]


def test_the_first_bad_row_is_the_one_named(groundsweep):
    rows = ['"two\nlines",1'] + ["x,1"] * 99_999
    for row in range(60_000, 100_000, 100):
        rows[row] = "x,-1"
    inputs = ["frequency=1e6", "ground=sea", "--outputs", "status", "--input", "-"]
    points = "\n".join(["note,distance", *rows, '"open'])
    result = groundsweep("eval", "surface-wave", *inputs, input=points, status=2)
    assert "stdin:60003: row 60002, column 2" in result.stderr


@pytest.mark.parametrize(
    ("heading", "noted"), [("Powr (W)", True), ("gian", True), ("height_gain_db", False)]
)
def test_a_column_that_nearly_names_a_default_is_pointed_out(groundsweep, heading, noted):
    inputs = ["frequency=1e6", "ground=sea", "tx_height=1", "rx_height=1", "--input", "-"]
    result = groundsweep("eval", "field", *inputs, input=f"distance,{heading}\n100,5\n")
    assert ("is not an input" in result.stderr) == noted


def test_memory_does_not_grow_with_the_point_file(program, tmp_path):
    def peak_kilobytes(rows):
        path = tmp_path / "points.csv"
        path.write_text("frequency,site\n" + "1e6,the old mast by the river\n" * rows)
        command = [
            program,
            "eval",
            "ground",
            "ground=sea",
            "--input",
            path,
            "--outputs",
            "q_factor",
        ]
        # The sanitizer holds freed memory back, unless told not to.
        environment = os.environ | {"ASAN_OPTIONS": "quarantine_size_mb=0"}
        with subprocess.Popen([*command], stdout=subprocess.PIPE, env=environment) as child:
            # Stopping short of the end keeps the program alive, blocked on the pipe.
            for _ in range(rows - 10_000):
                child.stdout.readline()
            with open(f"/proc/{child.pid}/status") as status:
                peak = next(line for line in status if line.startswith("VmHWM"))
            assert len(child.stdout.readlines()) == 10_001
        assert child.returncode == 0
        return int(peak.split()[1])

    assert peak_kilobytes(1_000_000) < peak_kilobytes(50_000) + 8_000


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "a command is missing"),
        (["evl"], 'did you mean "eval"?'),
        (["run"], "CONFIG is required"),
        (["run", "a.toml", "--forse"], 'did you mean "--force"?'),
        (["run", "a.toml", "--threads", "0"], "--threads"),
        (["models", "grund"], 'did you mean "ground"?'),
        (["eval", *POINT[:-1]], "needs ground, material or permittivity"),
        (["eval", *POINT, "frequency=2"], "given twice"),
        (["eval", *POINT, "power=-1"], 'power: "-1" is negative'),
        (["eval", *POINT, "powr=1"], 'did you mean "power"?'),
        (["eval", *POINT, "points.csv"], "--input before a file"),
        (["eval", *POINT, "--format", "jsno"], 'did you mean "json"?'),
        (["eval", *POINT, "--outputs", "eror"], 'did you mean "error"?'),
        (["eval", *POINT, "--outputs", "herts_ratio"], 'did you mean "hertz_ratio"?'),
        (["eval", *POINT, "--input", "absent.csv"], "absent.csv: cannot be read"),
        (["eval", *POINT, "--input", "."], "is a folder"),
    ],
)
def test_bad_input_exits_with_2_and_prints_no_results(groundsweep, arguments, cause):
    result = groundsweep(*arguments, status=2)
    assert cause in result.stderr
    assert result.stdout == ""


def test_a_failed_write_exits_with_1(groundsweep):
    with open("/dev/full", "w") as full:
        assert "No space left" in groundsweep("eval", *POINT, stdout=full, status=1).stderr


def test_the_simd_target_can_be_capped(groundsweep):
    assert "scalar" in groundsweep("--version", env={"GROUNDSWEEP_SIMD": "scalar"}).stdout
    result = groundsweep("eval", *POINT, env={"GROUNDSWEEP_SIMD": "avx3"}, status=2)
    assert 'GROUNDSWEEP_SIMD: unknown SIMD target "avx3"; did you mean "avx2"?' in result.stderr


@pytest.mark.parametrize(
    "command", ["run", "eval", "models", "grounds", "info", "export", "verify", "merge"]
)
def test_help_has_examples(groundsweep, command):
    assert f"Examples:\n  groundsweep {command}" in groundsweep(command, "--help").stdout


def test_every_listed_model_is_described_and_every_listed_ground_is_known(groundsweep):
    for line in groundsweep("models").stdout.splitlines()[1:]:
        assert "status" in groundsweep("models", line.split()[0]).stdout
    listed = [line.split()[:2] for line in groundsweep("grounds").stdout.splitlines()[1:]]
    points = "ground\n" + "\n".join(name for name, _ in listed)
    options = ["--input", "-", "--outputs", "complex_permittivity_re"]
    rows = rows_of(groundsweep("eval", "ground", "frequency=1e6", *options, input=points))
    assert [[row["ground"], row["complex_permittivity_re"]] for row in rows] == listed
    assert len(listed) == 22


def test_the_reference_page_is_current(groundsweep, root):
    assert (root / "docs/reference/models.md").read_text(encoding="utf-8") == groundsweep(
        "models", "--markdown"
    ).stdout, "run: build/groundsweep models --markdown > docs/reference/models.md"
