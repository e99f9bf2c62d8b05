"""Notes, which Python raises as warnings."""

import warnings


class Note(UserWarning):
    """A likely misunderstanding, and what to do about it. It changes no result."""

    __module__ = "groundsweep"


def tell(note: str | bytes) -> None:
    """Call it from a public function, so that the warning points at that function's caller."""
    text = note.decode(errors="replace") if isinstance(note, bytes) else note
    warnings.warn(text, Note, stacklevel=3)
