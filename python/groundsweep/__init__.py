"""Radio over lossy earth: evaluate models on NumPy arrays, and sweep them into atlases."""

from . import _native
from ._catalogue import models
from ._evaluate import evaluate
from ._fit import fit
from ._notes import Note
from ._plot import plot
from ._run import run
from ._sweep import sweep

__all__ = ["Note", "evaluate", "fit", "models", "plot", "run", "sweep"]
__version__: str = _native.version
