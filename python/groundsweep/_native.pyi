from typing import Any

import numpy as np
from numpy.typing import NDArray

version: str

def evaluate(
    __model: str,
    __shape: tuple[int, ...],
    __inputs: list[tuple[str, NDArray[np.float64] | list[str], tuple[int, ...]]],
    __outputs: list[tuple[str, NDArray[Any]]],
    __status: NDArray[np.uint8],
    __threads: int,
) -> None: ...
def output_types(__model: str, __names: list[str]) -> dict[str, bool]: ...
def run(
    __origin: bytes,
    __text: str | None,
    __overrides: list[str],
    __atlas: bytes,
    __threads: int,
    __force: bool,
    __resume: bool,
) -> list[str]: ...
def models() -> dict[str, Any]: ...
