"""The files in which platforms say who a student is."""

# mypy: disable-error-code="import-untyped"

import csv
import io
import re
from functools import lru_cache

import yaml

from course.download import Entry
from course.layout import CourseError, decode
from course.names import tidy

GRADESCOPE = "submission_metadata.yml"
EMAIL = re.compile(r"[^\s@]+@[^\s@]+\.[^\s@]+")


@lru_cache(maxsize=16)
def gradescope(folder: Entry) -> dict[str, list[tuple[str, str, str]]]:
    """Return the name, student number and email address of each submission's students."""
    files = [entry for entry in folder.inside if entry.name == GRADESCOPE]
    if not files:
        return {}
    try:
        if files[0].fault:
            raise ValueError(f"it {files[0].fault}")
        # The file may be cut into several documents. As plain text, 0123 keeps its zero.
        text = re.sub(r"(?m)^(\.\.\.|---) *\r?$", "", decode(files[0].read()))
        listed = yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        return {
            name: [_submitter(person) for person in submission[":submitters"]]
            for name, submission in listed.items()
        }
    except (yaml.YAMLError, ValueError) as error:
        cause = " ".join(str(error).split())
    except (AttributeError, KeyError, TypeError):
        cause = "it does not list `:submitters:` with a `:name:` for each submission"
    raise CourseError(f"{GRADESCOPE} cannot be read: {cause}")


def blackboard(receipt: Entry) -> tuple[str, str]:
    """Return the name and the user name from a first line like "Name: Ana Ruiz (aruiz)"."""
    found = re.match(r"[^:：\n]+[:：] *(.+) \((.+)\)", _text(receipt))
    return (tidy(found[1]), found[2]) if found else ("", "")


def says_nothing(aside: Entry) -> bool:
    """Whether this is a receipt of Blackboard's without a word from the student."""
    text = _text(aside)
    return "no student submission text data" in text and "no student comments" in text


def moodle(worksheet: Entry) -> dict[str, str]:
    """Return the email address for each number, if this is Moodle's grading worksheet.

    Its headings are translated, so go by the cells: "Participant 4711" comes first.
    """
    emails = {}
    if worksheet.name.lower().endswith(".csv"):
        text = _text(worksheet).replace("\0", "")
        csv.field_size_limit(max(csv.field_size_limit(), len(text)))
        delimiter = max(",;\t", key=text.partition("\n")[0].count)
        for row in csv.reader(io.StringIO(text, newline=""), delimiter=delimiter):
            number = re.fullmatch(r"[^\d@]+(\d+)", row[0].strip()) if row else None
            if number and (email := next(filter(EMAIL.fullmatch, map(str.strip, row)), "")):
                emails[number[1]] = email
    return emails


def _submitter(person: dict[str, str]) -> tuple[str, str, str]:
    sid, email = (tidy(person.get(key, "")) for key in (":sid", ":email"))
    return tidy(person[":name"]) or email, sid, email


def _text(entry: Entry) -> str:
    try:
        return decode(entry.read())
    except ValueError:
        return entry.read().decode("cp1252", errors="replace")
