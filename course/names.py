"""Whom the name of a file or folder names, if anybody."""

import re
import unicodedata
from functools import cache

# Browsers add .json or .txt to a download.
NOTEBOOK = re.compile(r"(\.ipynb(\.json|\.txt)?|\.json)$", re.IGNORECASE)
ZIP = re.compile(r"\.zip$", re.IGNORECASE)

# What Colab, browsers and file managers put around the name of a copy.
COPY = re.compile(
    r"^((copy of|kopie v[oa]n|c[oó]pia d[ei]|copie de|копия) )+"
    r"|( ?\(\d+\)|-copy\d+|( -)? (copy|kopie|copia|copie)( \d+)?| ?(- |的)副本| ?のコピー)+$",
    re.IGNORECASE,
)
# Words for a pile of work, for a state of it, and numbers too short to be a student's.
PILE = re.compile(
    r"abgaben?|all|archive|assignments?|aufgaben?|blatt|class|downloads?|exercises?|exports?"
    r"|files|gradebook|handed|handins?|hand|homework|hw|ins?|problems?|ps|pset|sets?|sheets?"
    r"|students|submissions?|submitted|uploads?|übung(en)?|übungsblatt|week"
)
STATE = re.compile(
    r"answers?|attempt|backup|checkpoint|code|completed?|copy|corrected|done|draft|final|first"
    r"|fixed|for|last|late|latest|lösung|main|mine|my|new|notebooks?|of|old|original|revised"
    r"|scratch|second|solutions?|solved|src|template|tests?|the|try|untitled|v|version|work"
)
SMALL_NUMBER = re.compile(r"\d\d?|20\d\d")


def student_name(name: str, assignment: str) -> str:
    """Return what is left of a name without its ending, its assignment and the marks of a copy."""
    stem = COPY.sub("", ZIP.sub("", NOTEBOOK.sub("", printable(name))))
    sides = [side.strip(" _-.") for side in _assignment(assignment).split(stem)]
    return tidy(" ".join(side for side in sides if not names_nobody(side)))


def names_nobody(name: str) -> bool:
    return all(any(x.fullmatch(word) for x in (PILE, STATE, SMALL_NUMBER)) for word in _words(name))


def names_a_pile(name: str, assignment: str) -> bool:
    """Whether a folder is called like "Sheet 1", "export_4711" or "ps1 late"."""
    rest, own = _assignment(assignment).subn(" ", COPY.sub("", ZIP.sub("", name)))
    words = [word for word in _words(rest) if not word.isdecimal()]
    if not any(map(PILE.fullmatch, words)):
        return bool(own) and names_nobody(rest)  # "ps1_1234567" is a student
    return names_nobody(" ".join(words))


def mentions(name: str, assignment: str) -> bool:
    return bool(_assignment(assignment).search(name))


@cache  # each name is compared with all the others
def spelling(name: str) -> str:
    """Return what the usual spellings of one name share: "ana_ruiz" is "Ana Ruiz"."""
    return " ".join(re.split(r"[\s_.,-]+", name.casefold())).strip()


def tidy(name: str) -> str:
    return " ".join(printable(name).split())


def printable(name: str) -> str:
    name = unicodedata.normalize("NFC", name)  # macOS stores an accent apart from its letter
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", lambda x: ascii(x[0])[1:-1], name)


def _assignment(assignment: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W_]){re.escape(assignment)}(?![^\W_])", re.IGNORECASE)


def _words(name: str) -> list[str]:
    return re.findall(r"\d+|[^\W\d_]+", printable(name).casefold())
