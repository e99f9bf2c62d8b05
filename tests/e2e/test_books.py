"""`plot` as a book: pages, paper, the linked contents and the shipped books."""

import pypdf
import pytest

CONFIG = """
title = "Reach (day) \\\\ night"
model = "ground-wave"
paper = "letter"
[axes]
ground = ["sea", "land", "cold-ice"]
frequency = ["100 kHz", "1 MHz"]
distance = "1km..1000km:31:log"
[[chart]]
title = "Over {ground}, {not an axis}"
x = "distance"
by = "frequency"
pages = "ground"
"""
A4, LETTER = (595, 842), (612, 792)


@pytest.fixture
def atlas(groundsweep, tmp_path):
    (tmp_path / "a.toml").write_text(CONFIG)
    groundsweep("run", "a.toml", "--quiet")
    return "a.h5"


@pytest.fixture
def book(groundsweep, tmp_path):
    def plot(*arguments):
        result = groundsweep("plot", *arguments, "--format", "pdf")
        assert result.stderr == ""
        return pypdf.PdfReader(tmp_path / result.stdout.strip())

    return plot


def sizes(book):
    return {(round(page.mediabox.width), round(page.mediabox.height)) for page in book.pages}


def test_each_line_of_the_contents_and_each_bookmark_leads_to_its_page(book, atlas):
    pdf = book(atlas)
    titles = [f"Over {ground}, {{not an axis}}" for ground in ("sea", "land", "cold-ice")]
    marks = [(mark.title, pdf.get_destination_page_number(mark)) for mark in pdf.outline]
    assert marks == list(zip(["Contents", *titles], range(4), strict=True))
    links = [link.get_object() for link in pdf.pages[0]["/Annots"]]
    assert [link["/Dest"][0].idnum for link in links] == [
        page.indirect_reference.idnum for page in pdf.pages[1:]
    ]
    assert [link["/Rect"][1] for link in links] == sorted(link["/Rect"][1] for link in links)[::-1]
    assert pdf.metadata.title == "Reach (day) \\ night" and sizes(pdf) == {LETTER}


def test_flags_change_the_paper_and_the_pages(book, atlas):
    pdf = book(atlas, "--paper", "a4", "--pages", "ground", "--pages", "frequency", "--title", "T")
    assert (len(pdf.pages), sizes(pdf), pdf.metadata.title) == (7, {A4}, "T")
    assert len({mark.title for mark in pdf.outline}) == 7
    assert len(book(atlas, "ground=sea", "ground=land").pages) == 3


def test_pictures_of_pages_are_named_after_their_values(groundsweep, atlas):
    names = groundsweep("plot", atlas, "--dpi", "30").stdout.split()
    assert names == [f"a-charts/a-1-{ground}.png" for ground in ("sea", "land", "cold-ice")]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--x", "distance", "--pages", "distance"], '"distance" twice'),
        (["--pages", "grund"], 'did you mean "ground"'),
        (["--paper", "A3"], "A4"),
        (["--labels", "inlin"], 'did you mean "inline"'),
        (["--y-also", "km"], 'no output can be given in "km"'),
        (["--y", "field_strength", "--levels", "3 ohm"], "is an impedance, but"),
        (["--x", "frequency", "--reference", "inverse-distance"], "along distance"),
        (["--format", "html", "--max-size", "large"], "--max-size"),
    ],
)
def test_what_cannot_be_drawn_is_refused(groundsweep, atlas, tmp_path, flags, message):
    assert message in groundsweep("plot", atlas, *flags, status=2).stderr
    assert not list(tmp_path.glob("*charts/*"))


@pytest.mark.parametrize(
    ("name", "pages", "size"), [("itu-p368", 11, A4), ("fcc-73-184", 20, LETTER)]
)
def test_every_curve_of_a_shipped_book_has_its_name(groundsweep, book, root, name, pages, size):
    groundsweep("run", root / f"configs/books/{name}.toml", "-o", "a.h5", "--quiet")
    # A page with no room for a name would have a note.
    pdf = book("a.h5")
    assert (len(pdf.pages), sizes(pdf)) == (1 + pages, {size})


def test_eval_plot_draws_a_third_axis_and_says_what_is_left_of_a_fourth(groundsweep, tmp_path):
    grid = ["ground-wave", "distance=1km..99km:9", "frequency=1MHz,2MHz,3MHz", "ground=sea,land"]
    assert groundsweep("eval", *grid, "--plot", "a.svg").stderr == ""
    drawn = (tmp_path / "a.svg").read_text()
    assert all(words in drawn for words in ("1 MHz<", "2 MHz<", "3 MHz<", "sea<", "land<"))
    note = groundsweep("eval", *grid, "rx_height=0,9,20,50", "--plot", "a.svg").stderr
    assert "of 4 values of rx_height, a chart shows only" in note
    assert groundsweep("eval", *grid, "rx_height=0,9,20,50", "--plot", "a.html").stderr == ""
