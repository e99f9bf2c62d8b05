"""scripts/bench: what it covers, saves and says. No figure of speed is judged here."""

import json
import subprocess

import pytest


@pytest.fixture
def bench(root, program, tmp_path):
    def run(*arguments, status=0):
        command = [root / "scripts/bench", "--build", program.parent, *arguments]
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert result.returncode == status, result.stdout + result.stderr
        return result

    return run


def saved_run(path, *rows):
    keys = ("name", "value", "unit", "target")
    rows = [dict(zip(keys, row, strict=True), section="Some") for row in rows]
    context = {"CPU": path.stem}
    path.write_text(json.dumps({"format": 1, "context": context, "rows": rows, "failures": []}))
    return path


def test_every_model_and_method_has_a_sample_sweep_that_runs(program, groundsweep):
    expected = set()
    for line in groundsweep("models").stdout.splitlines()[1:]:
        model = line.split()[0]
        table = groundsweep("models", model).stdout.partition("\nMethod ")[2].partition("\n\n")[0]
        expected |= {f"{model} {row.split()[0]}" for row in table.splitlines()[1:]} or {model}
    target = groundsweep("--version").stdout.split()[-1].rstrip(")")
    options = [
        f"--benchmark_filter=/{target}$",
        "--benchmark_min_time=0",
        "--benchmark_format=json",
    ]
    output = subprocess.check_output([program.parent / "bench/model_rates", *options])
    runs = json.loads(output)["benchmarks"]
    assert {run["name"].split("/")[1] for run in runs} == expected
    assert [run["name"] for run in runs if not run.get("items_per_second")] == []


def test_the_command_times_kernels_and_sweeps(groundsweep):
    models = [line.split()[0] for line in groundsweep("models").stdout.splitlines()[1:]]
    result = groundsweep("bench", "--format", "json")
    runs = json.loads(result.stdout)["benchmarks"]
    assert result.stderr == "" and all(run["items_per_second"] > 0 for run in runs)
    for kind, ending in [("rate", "/scalar/"), ("sweep", "/threads:1/")]:
        names = [run["name"] for run in runs if run["name"].startswith(kind)]
        assert {name.split("/")[1].split()[0] for name in names if ending in name} == set(models)

    table = groundsweep("bench", "ground", env={"GROUNDSWEEP_SIMD": "scalar"}).stdout
    rows = [line.split() for line in table.splitlines() if line.startswith("ground")]
    assert "Kernel, on one core  scalar\n" in table and "1 thread" in table
    assert len(rows) == 2 and len(rows[0]) == 2 and float(rows[0][1]) > 0
    assert 'did you mean "field"' in groundsweep("bench", "feild", status=2).stderr


def test_a_filter_picks_rows_and_ratios_come_from_their_rates(bench, tmp_path):
    result = bench("--filter", "^surface-wave norton", "--repetitions", "1", "--json", "a.json")
    saved = json.loads((tmp_path / "a.json").read_text())
    rows = {row["name"]: row for row in saved["rows"]}
    assert all(name.startswith("surface-wave norton") for name in rows)
    assert rows["surface-wave norton"]["unit"] == "x"
    scalar = rows["surface-wave norton/scalar"]["value"]
    for target in ("avx512", "avx2"):
        if rate := rows.get(f"surface-wave norton/{target}"):
            ratio = rows[f"surface-wave norton/{target} ÷ scalar"]
            assert ratio["value"] == rate["value"] / scalar
    for key in ("CPU", "Compiler", "Command"):
        assert saved["context"][key] in result.stdout


def test_a_comparison_gives_changes_and_marks_misses(bench, tmp_path):
    old = saved_run(tmp_path / "old.json", ("up", 8, "x", ">= 10"), ("down", 1, "x", "<= 1.25"))
    new = saved_run(
        tmp_path / "new.json",
        ("up", 12, "x", ">= 10"),
        ("down", 1.3, "x", "<= 1.25"),
        ("added", 2.5e6, "rows/s", ""),
    )
    lines = [" ".join(line.split()) for line in bench("--compare", old, new).stdout.splitlines()]
    assert "CPU differs: `old`, then `new`." in lines
    assert lines[-3:] == [
        "| up | 8× **MISS** | 12× | +50.0% |",
        "| down | 1× | 1.3× **MISS** | +30.0% |",
        "| added | not run | 2.5 M rows/s | |",
    ]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--filter", "("], "not a regular expression"),
        (["--filter", "no such thing"], "no benchmark matches"),
        (["--filter", "field", "--write-docs"], "not allowed with"),
        (["--json", "absent/a.json"], "a folder that exists"),
        (["--compare", "absent.json", "absent.json"], "absent.json"),
        (["--compare", __file__, __file__], "is not a file from"),
    ],
)
def test_bad_arguments_are_refused(bench, arguments, cause):
    assert cause in bench(*arguments, status=2).stderr


def test_tables_replace_only_their_part_of_the_page(root, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(root / "bench")
    from report import tables

    page = tmp_path / "page.md"
    page.write_text((root / "docs/internals/performance.md").read_text() + "last words\n")
    tables.write_into(page, "first tables\n")
    tables.write_into(page, "second tables\n")
    text = page.read_text()
    assert text.startswith("# Performance") and text.endswith("last words\n")
    assert "second tables" in text and "first tables" not in text
