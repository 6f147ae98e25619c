"""The key of a row in the marking sheet: whose row it is, and what work its marks were given for.

It is plain ASCII with slashes, so no encoding spoils it and no spreadsheet reads it as a number.
"""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import astuple, dataclass

from course.layout import digest
from course.results import Result

FORM = re.compile(r"(.*)/([0-9a-f]{12})(?:/([0-9a-f]{4})/(\d+v\d+)/(none|[0-9.e+-]+))?")


@dataclass(frozen=True)
class Key:
    """Keys of the first format end after `answers`, and their `student` may be any text."""

    student: str
    answers: str
    elsewhere: str = ""
    received: str = ""
    automatic: str = ""

    @classmethod
    def of(cls, student: str, result: Result) -> "Key":
        automatic = "none" if result.automatic is None else f"{result.automatic:g}"
        texts = digest(result.answers), digest(result.elsewhere)[:4]
        return cls(_in_ascii(student), *texts, result.received, automatic)

    @classmethod
    def read(cls, text: str) -> "Key | None":
        found = FORM.fullmatch(text)
        return cls(*found.groups("")) if found else None

    def __str__(self) -> str:
        return "/".join(astuple(self))

    def owners(self, students: Collection[str]) -> list[str]:
        """Return the ids that fit. A spreadsheet may have spoilt all but the ending."""
        exact = [x for x in students if self.student in (x, _in_ascii(x))]
        return exact or [x for x in students if x[-6:] == self.student[-6:]]

    def outdates_marks(self, old: "Key") -> bool:
        """Whether the marker has something new to read, and from the student."""
        resubmitted = old.received not in ("", self.received)
        return self.answers != old.answers or (resubmitted and self.elsewhere != old.elsewhere)

    def outdates_adjustment(self, old: "Key", adjustment: float) -> bool:
        """Whether the work is another, or has since earned the points that were added for it."""
        if not old.received:
            return self.answers != old.answers
        before, now = (-1 if x.automatic == "none" else float(x.automatic) for x in (old, self))
        return self.received != old.received or (adjustment > 0 and now > before)


def _in_ascii(student: str) -> str:
    letters = unicodedata.normalize("NFKD", student).encode("ascii", errors="ignore").decode()
    return "student" + letters[-7:] if not letters[:-7].strip("-") else letters.lstrip("-")
