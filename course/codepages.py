"""Read a sheet in whatever encoding the spreadsheet saved it. Excel's plain CSV does not say."""

import locale
import re
from contextlib import suppress
from pathlib import Path

from course.layout import CourseError, decode

# The code pages of Windows, then those of the Mac and of MS-DOS that Excel offers.
CODE_PAGES = [f"cp{n}" for n in (1252, 1250, 1251, *range(1253, 1259), 874, 932, 936, 949, 950)]
CODE_PAGES += ["mac-roman", "cp850"]
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"<?xml")
FOREIGN_WORD = re.compile(r"\w*[^\x00-\x7f]+\w*")
# What other alphabets, and the Mac's accents, look like when they are read as Western European.
GARBLED = re.compile(r"[^\x00-\x7f]{4}|[A-Za-z][ƒ†‡ˆ‰Ÿ¹³¿§]|[a-z][ŠŽ]|[\x80-\x9f]")
ADVICE = 'save it as "CSV UTF-8", or set sheet_encoding in course/settings.toml'


def sheet_text(path: Path, written: list[str], encoding: str = "") -> str:
    """Return the text of a sheet. What we have `written` into it gives its encoding away."""
    data = path.read_bytes()
    if data.startswith(WORKBOOKS):
        raise CourseError(f"{path} is a workbook under the name .csv: open it, and save it as CSV")
    try:
        return decode(data)
    except ValueError as error:
        if data.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff")):
            raise CourseError(f"{path}: {error}") from None
    local = locale.getencoding().lower()
    readings = {}
    for name in [encoding] if encoding else sorted(CODE_PAGES, key=lambda name: name != local):
        with suppress(UnicodeError):
            readings[name] = data.decode(name)
    if encoding:
        if not readings:
            raise CourseError(f"{path} is neither in UTF-8 nor in {encoding}: {ADVICE}")
        return readings[encoding]

    words = set(FOREIGN_WORD.findall(" ".join(written)))
    found = {x: len(words & set(FOREIGN_WORD.findall(text))) for x, text in readings.items()}
    best = [name for name in readings if found[name] == max(found.values())]
    text = readings[best[0]]
    if found[best[0]] and len({readings[name] for name in best}) == 1:
        return text
    if not (
        found[best[0]] or best[0] == local or (best[0] == "cp1252" and not GARBLED.search(text))
    ):
        raise CourseError(f"{path} is not in UTF-8, and does not show its encoding: {ADVICE}")
    example = next((x for x in FOREIGN_WORD.findall(text) if x not in words), "")
    print(f"{path} is read as {best[0]}, as in {example!r}. If that is wrong, {ADVICE}")
    return text
