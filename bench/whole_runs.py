"""Times whole runs of the program, file included, and prints the rows for scripts/bench as JSON.

The grid is that of the `field` benchmark: 4 grounds x 0.3 to 200 MHz x 64 heights to 40 m x 1024
distances from 5 m to 8 km, source at 7 m, `factor_db` as float32. Rivals take turns, and the best
time of each counts.
"""

import argparse
import itertools
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

import h5py
import numpy as np
import numpy_norton

Row = dict[str, object]

AXES = ("ground", "frequency", "rx_height", "distance")
POINTS_PER_FREQUENCY = 4 * 64 * 1024
# About 1e8 points.
FREQUENCIES = 384
MATERIALS = ("sea-water", "loam", "silty-loam", "ice")
DEFLATE = ("--set", "storage.compression=deflate")


def seconds_of(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def best_of(rounds: int, *rivals: Callable[[], float]) -> list[float]:
    times = [[rival() for rival in rivals] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def row(value: float, detail: str, target: str, unit: str = "x") -> Row:
    return {"value": value, "unit": unit, "target": target, "detail": detail}


class Sweeps:
    """Runs the benchmark grid in a scratch folder."""

    def __init__(self, build: Path, folder: Path) -> None:
        self.build = build
        self.folder = folder
        self.atlas = folder / "field.h5"

    def config(self, method: str, frequencies: int, order: Sequence[str] = AXES) -> Path:
        axes = {
            "ground": '["sea", "wet-ground", "dry-ground", "cold-ice"]',
            "material": json.dumps(MATERIALS),
            "frequency": f'{{ from = 3e5, to = 2e8, points = {frequencies}, spacing = "log" }}',
            "rx_height": "{ from = 0, to = 40, points = 64 }",
            "distance": '{ from = 5, to = 8000, points = 1024, spacing = "log" }',
        }
        path = self.folder / "field.toml"
        path.write_text(
            'model = "field"\noutputs = ["factor_db"]\nstorage.precision = "float32"\n'
            f'fixed = {{ tx_height = 7, method = "{method}" }}\n'
            + "".join(f"axes.{axis} = {axes[axis]}\n" for axis in order)
        )
        return path

    def run(
        self,
        method: str = "norton",
        frequencies: int = FREQUENCIES,
        order: Sequence[str] = AXES,
        threads: int = 2,
        options: Sequence[str] = (),
        launcher: Sequence[str] = (),
    ) -> float:
        """The seconds from starting the program to its end, with the atlas on the disk."""
        self.clear()
        command = [*launcher, f"{self.build}/groundsweep", "run", "--quiet", f"--threads={threads}"]
        command += [str(self.config(method, frequencies, order)), "-o", str(self.atlas), *options]
        return seconds_of(lambda: subprocess.run(command, check=True))

    def clear(self) -> None:
        """Freeing the last file's blocks must not slow the next."""
        self.atlas.unlink(missing_ok=True)
        folder = os.open(self.folder, os.O_RDONLY)
        os.fsync(folder)
        os.close(folder)

    def kernels(self, method: str) -> float:
        program = self.build / "bench" / "sweep_kernels"
        return float(subprocess.check_output([program, self.config(method, FREQUENCIES), "2"]))

    def plain_write(self) -> float:
        """Writes as many bytes as the last atlas has, and like a run waits for the disk."""
        size = self.atlas.stat().st_size
        block = memoryview(os.urandom(1 << 20))
        self.clear()

        def write() -> None:
            with self.atlas.open("wb", buffering=0) as file:
                while size > file.tell():
                    file.write(block[: size - file.tell()])
                os.fdatasync(file.fileno())

        return seconds_of(write)


def against_numpy(sweeps: Sweeps, method: str) -> Row:
    # NumPy's time per point does not depend on the count, so it sweeps every 48th frequency.
    steps = slice(24, None, 48)
    sweeps.run()
    with h5py.File(sweeps.atlas) as atlas:
        ground = atlas["ground"].attrs
        sweep = partial(
            numpy_norton.factor_db,
            list(zip(ground["permittivity"], ground["conductivity"], strict=True)),
            atlas["frequency"][steps],
            atlas["tx_height"][()],
            atlas["rx_height"][:],
            atlas["distance"][:],
        )
        expected = atlas["factor_db"][:, steps]
    np.testing.assert_allclose(sweep(), expected, atol=1e-4)
    theirs, ours = best_of(3, partial(seconds_of, sweep), partial(sweeps.run, method, threads=1))
    theirs *= 1e9 / expected.size
    ours *= 1e9 / (FREQUENCIES * POINTS_PER_FREQUENCY)
    return row(theirs / ours, f"{ours:.0f} ns a point against {theirs:.0f}", "")


def against_kernels_and_write(sweeps: Sweeps, method: str) -> Row:
    whole, write, kernels = best_of(
        3, partial(sweeps.run, method), sweeps.plain_write, partial(sweeps.kernels, method)
    )
    detail = f"run {whole:.2f} s, kernels {kernels:.2f} s, write {write:.2f} s"
    return row(whole / max(kernels, write), detail, "<= 1.25")


def two_threads(sweeps: Sweeps, method: str) -> Row:
    one, two = best_of(3, *(partial(sweeps.run, method, threads=n) for n in (1, 2)))
    return row(one / two, f"{two:.2f} against {one:.2f} s", ">= 1.8")


def material_over_constants(sweeps: Sweeps, frequencies: int, options: Sequence[str] = ()) -> Row:
    """The constants are each material's own at 8 MHz, so that both sweeps are as hard."""
    constants = [*options, f"--set=axes.ground={json.dumps(MATERIALS)}"]
    for name in MATERIALS:
        command = [f"{sweeps.build}/groundsweep", "eval", "ground", "freq=8MHz", f"material={name}"]
        command += ["--format=json", "--outputs=complex_permittivity_re,effective_conductivity"]
        (ground,) = json.loads(subprocess.check_output(command))
        constants.append(f"--set=grounds.{name}.permittivity={ground['complex_permittivity_re']}")
        constants.append(f"--set=grounds.{name}.conductivity={ground['effective_conductivity']}")
    run = partial(sweeps.run, "exact", frequencies)
    material, constant = best_of(
        3, partial(run, ("material", *AXES[1:]), options=options), partial(run, options=constants)
    )
    return row(material / constant, f"{material:.2f} against {constant:.2f} s", "<= 1.25")


def axis_orders(sweeps: Sweeps) -> Row:
    orders = list(itertools.permutations(AXES))
    times = best_of(
        3, *(partial(sweeps.run, "norton", FREQUENCIES // 4, order) for order in orders)
    )
    detail = f"{min(times):.3f} to {max(times):.3f} s over all {len(orders)} orders"
    return row(max(times) / min(times), detail, "<= 1.5")


def ten_times_the_grid(sweeps: Sweeps) -> Row:
    small, large = best_of(2, sweeps.run, partial(sweeps.run, frequencies=10 * FREQUENCIES))
    detail = f"{large:.2f} s for 1e9 points, {small:.2f} s for 1e8"
    return row(large / small / 10, detail, "<= 1.1")


def peak_memory(sweeps: Sweeps, frequencies: int) -> Row:
    report = sweeps.folder / "peak"
    sweeps.run(frequencies=frequencies, launcher=["/usr/bin/time", "-f%M", f"-o{report}"])
    detail = f"two threads, {sweeps.atlas.stat().st_size / 1e9:.1f} GB written"
    return row(int(report.read_text()) / 1024, detail, "<= 256", unit="MiB")


def against_gzip(sweeps: Sweeps) -> Row:
    """Our time includes computing the values. That of h5py, which is given them, does not."""
    run = partial(sweeps.run, frequencies=FREQUENCIES // 4, threads=1, options=DEFLATE)
    run()
    with h5py.File(sweeps.atlas) as atlas:
        arrays = {name: atlas[name][...] for name in ("factor_db", "status")}
        chunks = atlas["status"].chunks
    copy = sweeps.folder / "h5py.h5"

    def write() -> None:
        with h5py.File(copy, "w") as file:
            for name, array in arrays.items():
                file.create_dataset(
                    name,
                    data=array,
                    chunks=chunks,
                    shuffle=True,
                    compression="gzip",
                    compression_opts=1,
                )

    ours, theirs = best_of(2, run, partial(seconds_of, write))
    our_size, their_size = (path.stat().st_size / 1e6 for path in (sweeps.atlas, copy))
    detail = f"{ours:.2f} s for {our_size:.0f} MB, against {theirs:.2f} s for {their_size:.0f} MB"
    return row(theirs / ours, detail, "")


def start_up(sweeps: Sweeps) -> Row:
    def start(*command: str | Path) -> float:
        return seconds_of(lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=True))

    ours, least = best_of(
        100, partial(start, sweeps.build / "groundsweep", "--version"), partial(start, "true")
    )
    return row(1e3 * ours, f"groundsweep --version; true takes {1e3 * least:.1f} ms", "", unit="ms")


Measure = Callable[[Sweeps], Row]

ON_DISK: dict[str, Measure] = {
    "exact over kernels or write": partial(against_kernels_and_write, method="exact"),
    "time per point at ten times the grid": ten_times_the_grid,
    "peak memory at 1e8 points": partial(peak_memory, frequencies=FREQUENCIES),
    "peak memory at 1e9 points": partial(peak_memory, frequencies=10 * FREQUENCIES),
    "deflate against h5py": against_gzip,
    "time to start": start_up,
}

# A disk can be slower than the kernels, and then hides what the engine does. These rows write to a
# file system in memory.
IN_MEMORY: dict[str, Measure] = {
    "norton against NumPy": partial(against_numpy, method="norton"),
    "exact against NumPy's Norton": partial(against_numpy, method="exact"),
    "norton over kernels or write": partial(against_kernels_and_write, method="norton"),
    "exact on two threads": partial(two_threads, method="exact"),
    "worst order of axes": axis_orders,
    "exact, material over constants": partial(material_over_constants, frequencies=FREQUENCIES),
    # With one height a tile spans many frequencies, and the material changes within it.
    "exact, material over constants at one height": partial(
        material_over_constants, frequencies=16 * FREQUENCIES, options=["--set=axes.rx_height=[2]"]
    ),
}


def measure_rows(build: Path, disk: Path, memory: Path, pattern: str) -> Iterator[Row]:
    rows = [(f"run/{name}", disk, measure) for name, measure in ON_DISK.items()]
    rows += [
        (f"run/{name}, file in memory", memory, measure) for name, measure in IN_MEMORY.items()
    ]
    for name, folder, measure in rows:
        if not re.search(pattern, name):
            continue
        needed = 6e9 if re.search("ten times|1e9", name) else 6e8
        if shutil.disk_usage(folder).free < needed:
            sys.exit(
                f"{name}: {folder} has under {needed / 1e9} GB free; leave it out with --filter"
            )
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            result = {"name": name} | measure(Sweeps(build, Path(scratch)))
        print(f"{name}: {result['value']:.3g} ({result['detail']})", file=sys.stderr)
        yield result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--filter", default="", help="measure only rows that match this regex")
    parser.add_argument("--disk", type=Path, help="a folder on the disk; by default --build")
    parser.add_argument("--memory", type=Path, default=Path("/dev/shm"), help="a folder in memory")
    options = parser.parse_args()
    rows = measure_rows(
        options.build, options.disk or options.build, options.memory, options.filter
    )
    json.dump(list(rows), sys.stdout, indent=1)


if __name__ == "__main__":
    main()
