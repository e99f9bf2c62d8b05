"""The two Google Benchmark suites: kernels against baselines, and every kernel on every target."""

import json
import re
import subprocess
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median, quantiles

from .results import BenchError, Results, Row
from .tables import BASELINES, KERNELS, show_number

WIDE_TARGETS = ("avx512", "avx2")
GOALS = {"monopole/avx2 ÷ scalar": ">= 2.5"}
SIMPLER_THAN_NORTON = {
    f"field {method}"
    for method in (
        "two-ray",
        "plane-wave",
        "burrows-27",
        "burrows-35",
        "low-height",
        "low-height-dielectric",
        "low-height-conductor",
    )
}
SECONDS_A_REPETITION = 0.02


@dataclass(frozen=True)
class Timing:
    rates: list[float]  # Points a second of CPU time, in each round.

    @property
    def rate(self) -> float:
        return median(self.rates)

    def over(self, other: "Timing") -> float:
        """A shared machine's speed drifts, but hardly between neighbours in one round."""
        return median(a / b for a, b in zip(self.rates, other.rates, strict=True))

    def spread_over(self, other: "Timing") -> float | None:
        """Of the middle half of those ratios."""
        if len(self.rates) < 2:
            return None
        low, middle, high = quantiles(a / b for a, b in zip(self.rates, other.rates, strict=True))
        return (high - low) / middle


def output_of(command: list[str | Path]) -> str:
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise BenchError(f"{command[0]} ended with status {result.returncode}: {result.stderr}")
    return result.stdout


def time_suite(
    program: Path, wanted: Callable[[str, str], bool], repetitions: int, results: Results
) -> dict[str, dict[str, Timing]]:
    """Times each benchmark "KIND/NAME/VARIANT" that is wanted. Returns them by name and variant."""
    listed = output_of([program, "--benchmark_list_tests"]).splitlines()
    chosen = [name for name in listed if wanted(*name.split("/")[1:])]
    if not chosen:
        return {}
    escaped = (re.sub(r"[][\\.*+?(){}|^$]", r"\\\g<0>", name) for name in chosen)
    command: list[str | Path] = [
        program,
        f"--benchmark_filter=^({'|'.join(escaped)})$",
        f"--benchmark_min_time={SECONDS_A_REPETITION}",
        "--benchmark_format=json",
    ]
    runs = [run for _ in range(repetitions) for run in json.loads(output_of(command))["benchmarks"]]

    timings: dict[str, dict[str, Timing]] = defaultdict(dict)
    for full_name in chosen:
        _, name, variant = full_name.split("/")
        own = [run for run in runs if run["name"] == full_name]
        if errors := [run["error_message"] for run in own if run.get("error_occurred")]:
            results.failures.append(f"{name}/{variant}: {errors[0]}")
        else:
            timings[name][variant] = Timing([run["items_per_second"] for run in own])
    return timings


def against_baselines(build: Path, pattern: str, repetitions: int, results: Results) -> None:
    def wanted(name: str, _side: str) -> bool:
        return re.search(pattern, name) is not None

    timings = time_suite(build / "bench/kernel_ratios", wanted, repetitions, results)
    for name, sides in timings.items():
        if len(sides) < 2:
            continue
        product, baseline = sides["product"], sides["baseline"]
        costs = (show_number(1e9 / side.rate) for side in (product, baseline))
        results.rows.append(
            Row(
                BASELINES,
                name,
                product.over(baseline),
                "x",
                "",
                "{} ns a point against {}".format(*costs),
                product.spread_over(baseline),
            )
        )


def on_every_target(build: Path, pattern: str, repetitions: int, results: Results) -> None:
    def wanted(name: str, target: str) -> bool:
        return re.search(pattern, f"{name}/{target}") is not None

    timings = time_suite(build / "bench/model_rates", wanted, repetitions, results)
    for name, targets in timings.items():
        for target, timing in targets.items():
            results.rows.append(Row(KERNELS, f"{name}/{target}", timing.rate, "points/s"))
        scalar = targets.get("scalar")
        for target in WIDE_TARGETS:
            if scalar and target in targets:
                ratio = targets[target].over(scalar)
                spread = targets[target].spread_over(scalar)
                column = f"{name}/{target} ÷ scalar"
                results.rows.append(
                    Row(KERNELS, column, ratio, "x", GOALS.get(column, ""), spread=spread)
                )
        # A simplification of Norton's formula has no use unless it is faster.
        best, timing = next(iter(targets.items()))
        if name in SIMPLER_THAN_NORTON and (norton := timings.get("field norton", {}).get(best)):
            column = f"{name}/{best} ÷ norton"
            results.rows.append(Row(KERNELS, column, timing.over(norton), "x", ">= 1"))
