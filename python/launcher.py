#!python
"""The `groundsweep` command of a wheel. The program itself lies inside the package, at a fixed
place beside the libraries that the wheel bundles, wherever pip puts commands."""

import importlib.util
import os
import signal
import sys

# Finding the package is quick. Importing it would load NumPy.
package = importlib.util.find_spec("groundsweep")
if package is None or package.origin is None:
    sys.exit(f"groundsweep: the package is not installed for {sys.executable}")
program = os.path.join(os.path.dirname(package.origin), "bin", "groundsweep")

# pip has installed the charts' libraries for this Python.
if not os.environ.get("GROUNDSWEEP_PYTHON"):
    os.environ["GROUNDSWEEP_PYTHON"] = sys.executable
# Python ignores these, and the program would inherit that.
for ignored in (signal.SIGPIPE, signal.SIGXFSZ):
    signal.signal(ignored, signal.SIG_DFL)
os.execv(program, [program, *sys.argv[1:]])
