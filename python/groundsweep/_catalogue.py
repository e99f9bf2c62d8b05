"""The catalogue of models, as plain data."""

from typing import TypedDict

from . import _native


class Input(TypedDict):
    description: str
    units: str  # Of a bare number. Empty for an input that takes a name.
    range: str
    choices: list[str]
    default: str  # Empty if there is none.


class Output(TypedDict):
    description: str
    units: str
    complex: bool


class Model(TypedDict):
    summary: str
    source: str
    inputs: dict[str, Input]
    methods: dict[str, str]  # The first is the default.
    outputs: dict[str, Output]


def models() -> dict[str, Model]:
    """Describes each model, by name: its summary, source, inputs, methods and outputs."""
    return _native.models()
