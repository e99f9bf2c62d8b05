"""The look that all charts share."""

import contextlib
from collections.abc import Iterator
from typing import Any

import matplotlib

# Okabe and Ito's palette for colour-blind readers, without the yellow that fades on white.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
# For curves that carry their names. All are dark, and neighbours differ in grey too.
LABELLED_COLOURS = ["#000000", "#0072B2", "#7A2800", "#00805C"]
MARKERS = ["", "o", "s", "^", "D", "v", "P", "X"]
UNDEFINED_COLOUR = "0.85"
# In inches: the text width of a two-column journal.
PAGE_WIDTH = 7.0
MARGIN = 0.12
PAPERS = {"A4": (210 / 25.4, 297 / 25.4), "letter": (8.5, 11.0)}
PAPER_MARGIN = 0.65

_SETTINGS: dict[Any, Any] = {
    # Users' titles and names are text, never markup.
    "text.parse_math": False,
    # Hinted text has other widths at other resolutions, and captions are measured only once.
    "text.hinting": "no_hinting",
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.titley": 1.0,
    "contour.algorithm": "serial",
    "axes.linewidth": 0.7,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 6),
    "grid.color": "0.76",
    "grid.linewidth": 0.5,
    "hatch.linewidth": 0.5,
    "legend.fontsize": 8,
    "legend.title_fontsize": 8.5,
    "legend.frameon": False,
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    # Text stays text that can be searched and edited, and equal charts give equal files.
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "groundsweep",
}


@contextlib.contextmanager
def house_style() -> Iterator[None]:
    """Also sets aside the user's matplotlibrc, which might hand every label to TeX."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_SETTINGS)
        yield
