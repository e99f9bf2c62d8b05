"""What the user is told."""

import contextlib
import sys
from collections.abc import Iterator
from contextvars import ContextVar

_collected: ContextVar[list[str]] = ContextVar("collected")


class InputError(ValueError):
    """The chart that was asked for cannot be drawn from this atlas (exit status 2)."""


def tell(message: str) -> None:
    """On standard error, unless messages are being collected."""
    collected = _collected.get(None)
    if collected is None:
        print(f"groundsweep: {message}", file=sys.stderr)
    else:
        collected.append(message)


@contextlib.contextmanager
def collecting() -> Iterator[list[str]]:
    messages: list[str] = []
    token = _collected.set(messages)
    try:
        yield messages
    finally:
        _collected.reset(token)
