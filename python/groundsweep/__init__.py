"""Radio over lossy earth: evaluate models on NumPy arrays, and sweep them into atlases."""

from . import _native
from ._catalogue import models
from ._evaluate import evaluate
from ._run import run

__all__ = ["evaluate", "models", "run"]
__version__: str = _native.version
