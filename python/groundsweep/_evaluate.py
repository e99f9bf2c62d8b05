"""Models on arrays."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import common_shape, elements, named_arrays, output_names, thread_count
from ._notes import tell
from ._profiles import columns_of, is_table


def evaluate(
    model: str,
    outputs: str | Iterable[str] | None = None,
    *,
    solve: str | None = None,
    threads: int | None = None,
    **inputs: ArrayLike,
) -> dict[str, NDArray[Any]]:
    """Evaluates a model wherever the inputs, broadcast together, have a point.

    An input is a number in SI units or degrees, a string such as "100 kHz" or "sea", or an array
    of either. A DataArray's `units` count, and DataArrays pair by the names of their dimensions.
    A `profile` may be a mapping or a DataFrame of columns, whose last axis runs along the path.
    `outputs` defaults to the model's usual ones, and `threads` to one for each core.

    `solve` names an input to find. One output is then given like an input, and the name of the
    unknown may take the two ends of the search.

    Returns an array for each output, complex where the output is, and always `status`: 0 good,
    1 outside the method's range of validity, 2 undefined. Raises ValueError for bad input.

    >>> evaluate("ground", "skin_depth", frequency=[1e5, 1e7], ground="sea")["skin_depth"].round(2)
    array([0.71, 0.07])
    """
    types = _native.output_types(str(model), solve, output_names(outputs))
    profile = columns_of(inputs.pop("profile")) if is_table(inputs.get("profile")) else {}
    arrays = named_arrays(inputs)
    ends = {
        name: [str(end) for end in arrays.pop(name).flat]
        for name in list(arrays)
        if solve is not None and _native.names_the_unknown(model, solve, name)
    }
    rows = next(iter(profile.values()), None)
    shape = common_shape(arrays if rows is None else arrays | {"profile": rows[..., 0]})
    results = {name: np.empty(shape, complex if types[name] else float) for name in types}
    status = np.empty(shape, np.uint8)
    given = [(name, elements(array), array.shape) for name, array in arrays.items()]
    if rows is not None:
        columns = {name: elements(array) for name, array in profile.items()}
        given.append(("profile", columns, rows.shape))
    given += [(name, texts, ()) for name, texts in ends.items()]
    wanted = list(results.items())
    for note in _native.evaluate(model, solve, shape, given, wanted, status, thread_count(threads)):
        tell(note)
    return {**results, "status": status}
