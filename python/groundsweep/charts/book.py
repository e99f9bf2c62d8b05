"""A PDF of charts, with a linked contents page and bookmarks."""

import io
from collections.abc import Iterable
from typing import Any, BinaryIO

from matplotlib.backends.backend_pdf import PdfPages

from .contents import Contents
from .messages import tell

_POINTS_IN_AN_INCH = 72


def write_book(file: BinaryIO, contents: Contents, figures: Iterable[Any], dpi: int) -> None:
    plain = io.BytesIO()
    metadata = {"Title": contents.title, "Creator": "groundsweep", "CreationDate": None}
    with PdfPages(plain, metadata=metadata) as book:
        for figure in contents.pages():
            book.savefig(figure)
        for count, figure in enumerate(figures):
            contents.number_page(figure, count)
            book.savefig(figure, dpi=dpi)
    try:
        _write_with_links(file, plain, contents)
    except ImportError:
        tell("the PDF has no links or bookmarks; for those, install python3-pypdf or pypdf")
        file.write(plain.getvalue())


def _write_with_links(file: BinaryIO, plain: BinaryIO, contents: Contents) -> None:
    import pypdf
    from pypdf.generic import (
        ArrayObject,
        DictionaryObject,
        NameObject,
        NumberObject,
        RectangleObject,
    )

    writer = pypdf.PdfWriter()
    pages = [writer.add_page(page) for page in pypdf.PdfReader(plain).pages]
    writer.add_metadata({"/Title": contents.title, "/Creator": "groundsweep"})
    writer.page_mode = "/UseOutlines"
    writer.add_outline_item("Contents", 0)
    heading = None
    for number, line in enumerate(contents.lines):
        bookmark = writer.add_outline_item(
            line.text, line.page, heading if line.is_indented else None
        )
        heading = bookmark if line.is_heading else heading
        page, box = contents.place_of(number)
        left, bottom, right, top = (round(_POINTS_IN_AN_INCH * edge, 1) for edge in box)
        link = {
            "/Type": NameObject("/Annot"),
            "/Subtype": NameObject("/Link"),
            "/Rect": RectangleObject((left, bottom, right, top)),
            "/Border": ArrayObject([NumberObject(0)] * 3),
            "/Dest": ArrayObject([pages[line.page].indirect_reference, NameObject("/Fit")]),
        }
        # Matplotlib's pages may share one list.
        links = pages[page].get("/Annots", ArrayObject()).get_object()
        pages[page][NameObject("/Annots")] = ArrayObject(
            [*links, DictionaryObject({NameObject(key): value for key, value in link.items()})]
        )
    writer.write(file)
