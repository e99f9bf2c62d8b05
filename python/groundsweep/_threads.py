"""The `threads` argument."""

import numbers

# As for the command line's --threads.
_MOST_THREADS = 4096


def thread_count(threads: int | None) -> int:
    """The count that the engine takes, where 0 is every core."""
    if threads is None:
        return 0
    if not isinstance(threads, numbers.Integral) or not 1 <= threads <= _MOST_THREADS:
        raise ValueError(f"threads: {threads!r} is not a whole number from 1 to {_MOST_THREADS}")
    return int(threads)
