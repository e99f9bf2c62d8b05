"""What a run of the benchmarks found, and its JSON file."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

FORMAT = 1


class BenchError(Exception):
    """A benchmark could not be run or a file could not be read. The message says which and why."""


@dataclass(frozen=True)
class Row:
    """One figure. Its section and name pair it with the same figure of another run."""

    section: str
    name: str
    value: float
    unit: str  # "x" for a ratio.
    target: str = ""  # ">= 50", "<= 1.25", or nothing.
    detail: str = ""
    spread: float | None = None  # Between its rounds, as a part of the value.

    def __post_init__(self) -> None:
        if not isinstance(self.value, int | float):
            raise ValueError(f"{self.name}: the value is not a number")
        self.meets_target()

    def meets_target(self) -> bool:
        if not self.target:
            return True
        relation, bound = self.target.split()
        if relation not in (">=", "<="):
            raise ValueError(f'{self.name}: the target "{self.target}" needs >= or <=')
        return self.value >= float(bound) if relation == ">=" else self.value <= float(bound)


@dataclass
class Results:
    context: dict[str, str]  # CPU, compiler, command and so on.
    rows: list[Row] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    def save(self, path: Path) -> None:
        text = json.dumps({"format": FORMAT} | asdict(self), indent=1, allow_nan=False)
        path.write_text(text + "\n", encoding="utf-8")

    @staticmethod
    def load(path: Path) -> "Results":
        try:
            saved = json.loads(path.read_text(encoding="utf-8"))
            if saved["format"] != FORMAT:
                raise BenchError(f"{path}: has format {saved['format']}; this reads {FORMAT}")
            rows = [Row(**row) for row in saved["rows"]]
            return Results(dict(saved["context"]), rows, list(saved["failures"]))
        except (ValueError, KeyError, TypeError) as error:
            raise BenchError(f"{path}: is not a file from `scripts/bench --json`") from error
