"""Times groundsweep.evaluate() against the C++ library's, and prints the ratios as JSON.

Both use every core, check their inputs and fill new arrays. C++ is handed its inputs already
broadcast, and leaves a complex output as two real arrays.
"""

import argparse
import ctypes
import importlib
import json
import re
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]
REPETITIONS = 7
MOST_RATIO = 1.2


@dataclass
class Case:
    name: str
    method: str
    output: str
    points: int
    grid: bool = False


CASES = [
    Case("Python evaluate over C++: norton, real output", "norton", "factor_db", 4_000_000),
    Case("Python evaluate over C++: norton, complex output", "norton", "factor", 4_000_000),
    Case("Python evaluate over C++: norton, broadcast", "norton", "factor_db", 4_000_000, True),
    Case("Python evaluate over C++: exact", "exact", "factor", 131_072),
]


class NamedArray(ctypes.Structure):
    _fields_ = [("name", ctypes.c_char_p), ("values", ctypes.c_void_p), ("size", ctypes.c_size_t)]


def c_list(arrays: Arrays) -> Any:
    items = [NamedArray(name.encode(), a.ctypes.data, a.size) for name, a in arrays.items()]
    return (NamedArray * (len(items) + 1))(*items)


def field_inputs(case: Case) -> Arrays:
    """The ranges of the `field` benchmark grid."""
    rng = np.random.default_rng(1)
    grid = [(case.points // 40_000, 1, 1), (40, 1), (1000,)]
    shapes = grid if case.grid else [(case.points,)] * 3
    fixed = {"permittivity": 15, "conductivity": 5e-3, "tx_height": 7, "power": 1e3, "gain": 1.76}
    return {name: np.array(float(value)) for name, value in fixed.items()} | {
        "frequency": np.exp(rng.uniform(np.log(3e5), np.log(2e8), shapes[0])),
        "rx_height": rng.uniform(0, 40, shapes[1]),
        "distance": np.exp(rng.uniform(np.log(5), np.log(8000), shapes[2])),
    }


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measure(case: Case, groundsweep: Any, library: ctypes.CDLL) -> dict[str, Any]:
    inputs = field_inputs(case)
    shape = np.broadcast_shapes(*(array.shape for array in inputs.values()))
    full = {n: np.broadcast_to(a, shape).copy() if a.ndim else a for n, a in inputs.items()}
    model = groundsweep.models()["field"]
    is_complex = model["outputs"][case.output]["complex"]
    columns = [f"{case.output}_re", f"{case.output}_im"] if is_complex else [case.output]

    def from_python() -> Any:
        return groundsweep.evaluate("field", case.output, method=case.method, **inputs)

    def from_cpp() -> Arrays:
        outputs, status = {name: np.empty(shape) for name in columns}, np.empty(shape, np.uint8)
        flags, points = ctypes.c_void_p(status.ctypes.data), ctypes.c_size_t(status.size)
        library.evaluate_path(
            b"field", case.method.encode(), c_list(full), c_list(outputs), flags, points
        )
        return outputs

    if not np.allclose(from_python()[case.output].real, from_cpp()[columns[0]], rtol=1e-7):
        sys.exit(f"{case.name}: the two paths disagree")
    times = [(seconds(from_python), seconds(from_cpp)) for _ in range(REPETITIONS)]
    python, cpp = np.min(times, axis=0) / case.points * 1e9
    return {
        "name": case.name,
        "value": python / cpp,
        "unit": "x",
        "target": f"<= {MOST_RATIO}",
        "detail": f"{python:.1f} ns a point against {cpp:.1f}",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="a release build")
    parser.add_argument("--filter", default="", help="measure the rows whose names match")
    options = parser.parse_args()
    cases = [case for case in CASES if re.search(options.filter, case.name)]
    rows = []
    if cases:
        targets = ["--target", "groundsweep_python", "evaluate_path"]
        subprocess.run(["cmake", "--build", options.build, *targets], check=True, stdout=sys.stderr)
        sys.path.insert(0, str(options.build / "python"))
        groundsweep = importlib.import_module("groundsweep")
        library = ctypes.CDLL(str(options.build.resolve() / "bench/python/libevaluate_path.so"))
        rows = [measure(case, groundsweep, library) for case in cases]
    print(json.dumps(rows, indent=1))


if __name__ == "__main__":
    main()
