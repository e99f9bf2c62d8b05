"""Refuses values that mean more than their numbers say."""

import numpy as np


def require_plain(name: str, value: object) -> None:
    if hasattr(type(value), "unit") or hasattr(type(value), "units"):
        raise ValueError(f"{name}: its units would be lost; pass plain numbers in SI units")
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise ValueError(f"{name}: some of its values are masked; fill them or leave them out")
