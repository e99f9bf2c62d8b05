"""What the user is told on standard error."""

import sys


class InputError(Exception):
    """The chart that was asked for cannot be drawn from this atlas (exit status 2)."""


def tell(message: str) -> None:
    print(f"groundsweep: {message}", file=sys.stderr)
