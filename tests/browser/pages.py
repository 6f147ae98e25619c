"""Find the built book, make small pages of our own, and work the figures in either."""

import os
import re
from pathlib import Path

from nlsplit.explore import Explorer
from nlsplit.explore.page.markup import explorer_html, picture_html
from nlsplit.explore.web.assets import assets

ROOT = Path(__file__).parents[2]
BOOK = Path(os.environ.get("NLSPLIT_HTML", ROOT / "_build" / "html")).resolve()
NO_BOOK = "the book is not built: run `make book`, or put its folder in NLSPLIT_HTML"
FIGURE = re.compile(
    r'<div class="nlsplit-figure.*?</div>(?:<script.*?</script>)?(?:<details.*?</details>)?</div>',
    re.DOTALL,
)


def book_pages():
    """Return every page of the built book, by its name. One that only redirects is none."""
    files = {file.relative_to(BOOK).as_posix(): file for file in sorted(BOOK.rglob("*.html"))}
    return {
        name: file
        for name, file in files.items()
        if not name.startswith("_") and "<body" in file.read_text("utf-8")
    }


def write_page(folder, *parts):
    """Write a page of explorers, pictures and pieces of HTML. Return its address."""
    head = '<!doctype html><meta charset="utf-8"><body style="max-width: 700px">'
    for name, text in assets().items():
        (folder / name).write_text(text, "utf-8")
        style = f'<link rel="stylesheet" href="{name}">'
        head += style if name.endswith(".css") else f'<script defer src="{name}"></script>'
    (folder / "page.html").write_text(head + "".join(map(_html, parts)), "utf-8")
    return (folder / "page.html").as_uri()


def _html(part):
    if isinstance(part, str):
        return part
    return explorer_html(part) if isinstance(part, Explorer) else picture_html(part)


def settled(figure):
    """Scroll to a figure and wait for its picture. Return the state that it ends in."""
    figure.evaluate("figure => figure.scrollIntoView({behavior: 'instant'})")
    ended = "figure => /drawn|failed|still/.test(figure.dataset.state) && figure.dataset.state"
    return figure.page.wait_for_function(ended, arg=figure.element_handle()).json_value()


def opened(visit, address, name, **options):
    """Open a page, and return one of its explorers once that is drawn."""
    figure = visit(address, **options).locator(f"#explorer-{name}")
    assert settled(figure) == "drawn"
    return figure


def look(figure):
    """Return what a reader sees of a figure's own curves, with all comparisons cleared."""
    settled(figure)
    figure.evaluate(
        "f => [...f.querySelectorAll('button')].find(b => b.textContent === 'Clear')?.click()"
    )
    return seen(figure)


def seen(figure):
    """Return what a reader sees of a figure, apart from its controls: pixels and words."""
    assert settled(figure) == "drawn", note(figure)
    return figure.evaluate(
        """figure => [
            ...[...figure.querySelectorAll("canvas")].map(canvas => canvas.toDataURL()),
            figure.querySelector(".nlsplit-view").textContent,
        ]"""
    )


def note(figure):
    return figure.locator(".nlsplit-note").text_content()


def move(control, position):
    """Put a slider or a list at a position."""
    control.evaluate(
        "(input, position) => { input.value = position; input.dispatchEvent(new Event('input')) }",
        position,
    )
