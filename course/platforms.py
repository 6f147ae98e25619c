"""How learning platforms name what they hand to an instructor.

nbgrader's collector matches one pattern against the files with one ending. These downloads also
name students by folders and in lists, and a PDF must be kept, so the patterns are applied here.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import takewhile

from course import rosters
from course.download import Entry
from course.names import mentions, names_nobody, tidy


@dataclass(frozen=True)
class Platform:
    """`pattern` fits the whole name of a file, or of a folder with a slash after it.

    Its group `account` tells students apart, `attempt` grows with time, `late` is the platform's
    verdict, and `aside` marks text that was typed into the platform's form.
    """

    pattern: str
    shown: str = "{name}"
    lasting: bool = True  # whether an account is the same in every assignment
    distinctive: bool = True  # whether nobody would give a file such a name by chance
    headings: tuple[str, ...] = ("ID",)  # what its gradebook wants after the name


CANVAS_FILE = r"_(?:(?P<attempt>\d+)_.+|(?P<aside>text|link)\.html)"
NOT_A_DATE = r"(?!20\d\d_\d\d?_|20\d{6}_\d{6}_)"

PLATFORMS = {
    # Ana Ruiz_4711_assignsubmission_file/ or Ana Ruiz_4711_assignsubmission_file_ps1.ipynb
    "Moodle": Platform(
        r"(?P<name>.+?)_(?P<account>\d+)_assignsubmission_(?:file|(?P<aside>[a-z]+))(?:[_/.].*)?",
        lasting=False,
        headings=("Email address",),
    ),
    # Problem Set 1_aruiz_attempt_2027-03-01-10-15-00_ps1.ipynb, and a receipt ending in .txt
    "Blackboard": Platform(
        r"(?P<account>.+?_.+?)_(?:attempt|[Vv]ersuch|poging|intento|tentative)_"
        r"(?P<attempt>\d{4}(?:-\d\d){5})(?:(?P<aside>\.txt)|[_/].*)",
        headings=("Username",),
    ),
    # anon_x7Kq2_678_ps1.ipynb
    "Canvas, anonymous": Platform(
        rf"(?P<late>LATE_)?(?P<name>anon)_(?P<account>[A-Za-z0-9]{{5}}){CANVAS_FILE}", lasting=False
    ),
    # ruizana_12345_678_ps1.ipynb or ruizana_LATE_12345_702_ps1-1.ipynb
    "Canvas": Platform(
        r"(?P<name>[^\sA-Z_]+(?:_[^\W\dA-Z_]+)*?)_(?P<late>LATE_|late_)?"
        rf"{NOT_A_DATE}(?P<account>\d+){CANVAS_FILE}",
        distinctive=False,
        headings=("ID", "Section"),
    ),
    # submission_111/, whose students are in submission_metadata.yml
    "Gradescope": Platform(r"(?P<name>submission_(?P<attempt>\d+))/", distinctive=False),
    # Ruiz_Ana_aruiz_4711/
    "ILIAS": Platform(
        r"(?P<last>[^_]+)_(?P<first>[^_]+)_(?P<name>.+)_(?P<account>\d+)/",
        shown="{first} {last} ({name})",
        distinctive=False,
    ),
    # ps1-octolea/, in a folder ps1-submissions
    "GitHub Classroom": Platform(
        r"(?i:SLUG)-(?P<account>(?P<name>[A-Za-z0-9][A-Za-z0-9_-]*))/", distinctive=False
    ),
}


@dataclass(frozen=True)
class Who:
    """A person. `account` holds within one assignment, and `identifier` in all of them."""

    name: str
    platform: str = ""
    account: str = ""
    identifier: str = ""


@dataclass(frozen=True)
class Label:
    """What the name of a file or folder says about it."""

    who: Who
    attempt: int = 0
    late: bool = False
    aside: bool = False
    distinctive: bool = False


def recognise(folder: Entry, assignment: str) -> dict[Entry, list[Label]]:
    """Return the entries of a folder that a platform has named. Group work has several labels."""
    slugs = [assignment, *re.findall(r"^(.+)-submissions(?:\.zip)?$", folder.name)]
    found = {x: label for x in folder.inside if (label := _label(x, slugs))}
    found |= _without_title({x: y for x, y in found.items() if y.who.platform == "Blackboard"})

    # One account under two names is a date or a course's number, and no account.
    names = defaultdict(set)
    for label in found.values():
        names[label.who.platform, label.who.account].add(label.who.name)
    labels = {
        entry: [label]
        for entry, label in found.items()
        if label.distinctive
        or not label.who.account
        or len(names[label.who.platform, label.who.account]) == 1
    }
    submitters = rosters.gradescope(folder)
    for entry in (x for x in found if submitters.get(x.name)):
        group = [
            Who(x, "Gradescope", mail or sid, sid or mail)
            for x, sid, mail in submitters[entry.name]
        ]
        labels[entry] = [Label(who, found[entry].attempt, distinctive=True) for who in group]
    return labels


def _label(entry: Entry, slugs: list[str]) -> Label | None:
    name = tidy(entry.name) + "/" * entry.is_folder
    slug = "|".join(map(re.escape, sorted(slugs, key=len, reverse=True)))
    for title, platform in PLATFORMS.items():
        if not (found := re.fullmatch(platform.pattern.replace("SLUG", slug), name)):
            continue
        part = defaultdict(str, found.groupdict(""))
        by_chance = names_nobody(part["name"]) or mentions(part["name"], slugs[0])
        if by_chance and part["account"] and not platform.distinctive:
            continue
        account = part["account"]
        who = Who(platform.shown.format_map(part), title, account, account * platform.lasting)
        attempt = int(part["attempt"].replace("-", "") or 0)
        certain = platform.distinctive or (title == "GitHub Classroom" and len(slugs) > 1)
        return Label(who, attempt, bool(part["late"]), bool(part["aside"]), certain)
    return None


def _without_title(found: dict[Entry, Label]) -> dict[Entry, Label]:
    """Part Blackboard's title from the user name. Either may hold an underscore."""
    accounts = [label.who.account for label in found.values()]
    # Without a receipt, the title is the words that all the names begin with.
    columns = zip(*(account.split("_")[:-1] for account in accounts), strict=False)
    words = len(list(takewhile(lambda column: len(set(column)) == 1, columns)))
    people = {account: ("", account.split("_", max(words, 1))[-1]) for account in accounts}
    for entry, label in found.items():
        name, user = rosters.blackboard(entry) if label.aside else ("", "")
        if user and label.who.account.endswith(f"_{user}"):
            people[label.who.account] = name, user
    return {
        entry: replace(label, who=Who(name or user, "Blackboard", user, user))
        for entry, label in found.items()
        for name, user in [people[label.who.account]]
    }
