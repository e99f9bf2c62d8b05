"""The script that `groundsweep plot` runs. With `--check` it only tries the libraries."""

import importlib
import os
import signal
import sys


def check() -> int:
    try:
        importlib.import_module("h5py")
        matplotlib = importlib.import_module("matplotlib")
    except ImportError:
        return 1
    # Before 3.6, Matplotlib cannot be told that a dollar sign is only a dollar sign.
    return 0 if sys.version_info >= (3, 10) and matplotlib.__version_info__ >= (3, 6) else 1


if __name__ == "__main__":
    # Python has put this folder first on the path. Its parent makes it a package instead.
    here = os.path.dirname(os.path.realpath(__file__))
    sys.path = [os.path.dirname(here)] + [entry for entry in sys.path if entry != here]
    # Charts go to files, so a backend that a notebook chose need not even be installed.
    os.environ["MPLBACKEND"] = "agg"
    # The program has checked that nobody is writing the atlases, and some disks have no locks.
    os.environ.setdefault("HDF5_USE_FILE_LOCKING", "FALSE")
    try:
        if sys.argv[1:] == ["--check"]:
            sys.exit(check())
        sys.exit(importlib.import_module("charts.command").main())
    except KeyboardInterrupt:
        # A shell ends its loop only if the program dies of the signal.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.raise_signal(signal.SIGINT)
        sys.exit(128 + signal.SIGINT)
