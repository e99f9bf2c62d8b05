from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

version: str

def evaluate(
    __model: str,
    __solve: str | None,
    __shape: tuple[int, ...],
    __inputs: list[tuple[str, Any, tuple[int, ...]]],
    __outputs: list[tuple[str, NDArray[Any]]],
    __status: NDArray[np.uint8],
    __threads: int,
) -> list[str]: ...
def output_types(__model: str, __solve: str | None, __names: list[str]) -> dict[str, bool]: ...
def names_the_unknown(__model: str, __solve: str, __name: str) -> bool: ...
def names_a_fitted_input(__model: str, __unknowns: list[str], __name: str) -> bool: ...
def fit(
    __model: str,
    __unknowns: list[str],
    __inputs: list[tuple[str, Any, tuple[int, ...]]],
    __readings: int,
    __threads: int,
) -> tuple[
    list[tuple[str, float, float, float]], float, list[float], list[float], list[int], list[str]
]: ...
def run(
    __origin: bytes,
    __text: str | None,
    __overrides: list[str],
    __atlas: bytes,
    __threads: int,
    __force: bool,
    __resume: bool,
    __tell: Callable[[bytes], None],
) -> None: ...
def sweep(
    __model: str,
    __solve: str | None,
    __outputs: list[str],
    __inputs: list[tuple[str, list[float | str], bool]],
    __threads: int,
    __tell: Callable[[bytes], None],
) -> int: ...
def chart_request(
    __path: bytes,
    __config: str | None,
    __keys: list[tuple[str, str]],
    __selections: list[str],
    __own_variables: list[tuple[str, str]],
) -> bytes: ...
def models() -> dict[str, Any]: ...
