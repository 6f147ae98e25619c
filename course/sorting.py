"""Whose files are whose in a download: tell the students from the folders around them."""

import re
from dataclasses import dataclass, field

from course import rosters
from course.download import Entry
from course.layout import CourseError
from course.names import (
    NOTEBOOK,
    ZIP,
    mentions,
    names_a_pile,
    names_nobody,
    printable,
    spelling,
    student_name,
    tidy,
)
from course.platforms import Label, Who, recognise

MADE_FOR = re.compile(rb'"nlsplit_course":\s*\{[^}]*"assignment":\s*"([\w-]+)"')


@dataclass(frozen=True)
class Claim:
    """One file or folder of one student's, and the folders that lay around it."""

    label: Label
    entry: Entry
    around: tuple[str, ...]


@dataclass
class Survey:
    """The students that a folder would hold, if it were a class and no student."""

    names: set[str] = field(default_factory=set)
    accounts: set[str] = field(default_factory=set)
    certain: bool = False


@dataclass
class Sorter:
    """`known` holds the spellings of the students so far. `lines` are for the instructor."""

    assignment: str
    known: set[str]
    claims: list[Claim] = field(default_factory=list)
    emails: dict[str, str] = field(default_factory=dict)  # by Moodle's number
    lines: list[str] = field(default_factory=list)

    def sort(self, folder: Entry, around: tuple[str, ...] = ()) -> None:
        """Sort out a folder that holds a class."""
        labels = self._believed(folder)
        others = [entry for entry in folder.inside if entry not in labels]
        wrappers = self._wrappers([x for x in others if x.is_folder], students=len(labels))
        if len(labels) + len(others) - len(wrappers) > 1 and (other := self._made_for(folder)):
            self._skip(folder.name, around[:-1], f"its notebooks are copies of {other}")
            return
        for entry in folder.inside:
            if entry in labels:
                self.claims += [Claim(label, entry, around) for label in labels[entry]]
            elif entry in wrappers:
                self.sort(entry, (*around, entry.name))
            elif entry.is_folder or NOTEBOOK.search(entry.name) or ZIP.search(entry.name):
                self._claim_by_name(entry, around)
            elif emails := rosters.moodle(entry):
                self.emails |= emails
            elif entry.name != rosters.GRADESCOPE:
                self._skip(entry.name, around, "it is not a notebook")

    def _claim_by_name(self, entry: Entry, around: tuple[str, ...]) -> None:
        if not entry.is_folder and ZIP.search(entry.name):  # it might hold the whole class
            self._skip(entry.name, around, f"it {entry.fault}")
        elif not (name := self._name(entry)) or (around and _is_vague(name)):
            advice = "Put it in a folder with the student's name"
            self._skip(entry.name, around, f"it names no student. {advice}")
        else:
            self.claims.append(Claim(Label(Who(name)), entry, around))
            if len(inner := self._survey(entry).names) > 1:
                self.lines.append(
                    f"{name}: taken for one student. If {_some(inner)} are students, "
                    f"remove {name} and grade that folder by itself"
                )

    def _name(self, entry: Entry) -> str:
        # A file is named by its student, but a folder by the instructor, who means it.
        if entry.is_folder and not (
            ZIP.search(entry.name) or mentions(entry.name, self.assignment)
        ):
            return tidy(entry.name)
        return student_name(entry.name, self.assignment)

    def _believed(self, folder: Entry) -> dict[Entry, list[Label]]:
        """Return the platform's labels, but not for a lone wrapper that fits one by chance."""
        labels = recognise(folder, self.assignment)
        if len(labels) == 1:
            ((entry, (label, *_)),) = labels.items()
            inner = self._survey(entry)
            if not label.distinctive and (inner.certain or len(inner.names) > 1):
                return {}
        return labels

    def _wrappers(self, folders: list[Entry], students: int) -> set[Entry]:
        """Return the folders that hold students. `students` counts those beside them."""
        surveys = {folder: self._survey(folder) for folder in folders}
        wrappers = {x for x in folders if surveys[x].certain or self._is_called_a_wrapper(x)}
        unknown = {
            folder: survey
            for folder, survey in surveys.items()
            if folder not in wrappers and spelling(self._name(folder)) not in self.known
        }
        # What is left has only its shape to go by: sections of a class, or a student's drafts?
        classes = [x for x in unknown.values() if len(x.names) > 1 or x.names & self.known]
        students += sum(x.has_notebook for x in surveys.keys() - wrappers) - len(classes)
        likely = [x for x in classes if x.names & self.known or x.accounts or len(x.names) > 2]
        if sum(len(survey.names) for survey in likely) > students:
            sections = [folder for folder, survey in unknown.items() if survey.names]
            self.lines += [f"{printable(x.name)}: taken for a folder of students" for x in sections]
            return wrappers.union(sections)
        for folder, survey in unknown.items():
            if survey in classes and not students:
                raise CourseError(
                    f"{printable(folder.name)} may be one student, or hold the students "
                    f"{_some(survey.names)}. For a class, grade that folder by itself. "
                    "For one student, put the notebooks directly in it"
                )
        return wrappers

    def _is_called_a_wrapper(self, folder: Entry) -> bool:
        if names_a_pile(folder.name, self.assignment):
            return True
        return _is_vague(folder.name) and bool(self._survey(folder, vague=True).names)

    def _survey(self, folder: Entry, vague: bool = False) -> Survey:
        labels = recognise(folder, self.assignment)
        found = [label for several in labels.values() for label in several]
        survey = Survey(
            {spelling(f"{x.who.name} {x.who.account}") for x in found if not self._knows(x)}
            | {spelling(x.who.name) for x in found if self._knows(x)},
            {x.who.account for x in found if x.who.account},
            any(x.distinctive for x in found),
        )
        rest = [x for x in folder.inside if x not in labels and x.has_notebook]
        for child in (x for x in rest if x.is_folder):
            inner, name = self._survey(child), student_name(child.name, self.assignment)
            if inner.certain or not name or (len(inner.names) > 1 and len(rest) == 1):
                survey.names |= inner.names
                survey.accounts |= inner.accounts
                survey.certain |= inner.certain
            else:
                survey.names.add(spelling(name))
        # A student's notebooks have names too, so loose ones count only in numbers.
        loose = {x.name: student_name(x.name, self.assignment) for x in rest if not x.is_folder}
        named = [file for file, name in loose.items() if name]
        signed = len(named) > 1 and all(mentions(file, self.assignment) for file in named)
        if (vague or signed or len(named) > 2) and len(named) > len(loose) / 2:
            survey.names |= {spelling(loose[file]) for file in named}
        return survey

    def _knows(self, label: Label) -> bool:
        return spelling(label.who.name) in self.known

    def _made_for(self, folder: Entry) -> str:
        """Return the other assignment that all of a folder's notebooks belong to, if any."""
        made_for = set()
        for _, file in folder.files():
            if NOTEBOOK.search(file.name):
                found = MADE_FOR.search(file.read())
                made_for.add(found[1].decode() if found else "")
                if self.assignment in made_for:
                    return ""
        return "" if made_for == {""} else ", ".join(sorted(made_for - {""}))

    def _skip(self, name: str, around: tuple[str, ...], cause: str) -> None:
        self.lines.append(f"{printable('/'.join([*around, name]))}: skipped, since {cause}")


def _is_vague(name: str) -> bool:
    """A folder "late" may hold students, but "17" is one."""
    return names_nobody(ZIP.sub("", name)) and not name.isdecimal()


def _some(names: set[str]) -> str:
    *first, last = [*map(repr, sorted(names)[:3]), "others"][: len(names)]
    return " and ".join(filter(None, [", ".join(first), last]))
