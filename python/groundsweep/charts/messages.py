"""What the user is told."""

import contextlib
import sys
from collections.abc import Iterator
from contextvars import ContextVar

_collected: ContextVar[list[str]] = ContextVar("collected")
_printed: list[str] = []


class InputError(ValueError):
    """The chart that was asked for cannot be drawn from this atlas (exit status 2)."""


def tell(message: str) -> None:
    """Once, on standard error, unless messages are being collected."""
    told = _collected.get(_printed)
    if message in told:
        return
    told.append(message)
    if told is _printed:
        print(f"groundsweep: {message}", file=sys.stderr)


@contextlib.contextmanager
def collecting() -> Iterator[list[str]]:
    messages: list[str] = []
    token = _collected.set(messages)
    try:
        yield messages
    finally:
        _collected.reset(token)
