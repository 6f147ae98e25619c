"""Take in a download: find each student's record, and keep what is new in it."""

from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path

from course import rosters
from course.download import opened
from course.layout import CourseError
from course.names import printable, spelling, tidy
from course.platforms import PLATFORMS, Who
from course.records import MAX_FILES, HandIn, Student, first_files, identities
from course.sorting import Claim, Sorter


def receive(download: Path, assignment: str, received: Path) -> list[str]:
    """Copy what is new in a folder or zip to `received`. Return lines for the instructor."""
    if not download.exists():
        raise CourseError(f"the folder or zip of submissions {download} is missing")
    if received.resolve().is_relative_to(download.resolve()):
        raise CourseError(f"{download} holds the course itself: give the submissions their own")
    known = {
        spelling(who.name)
        for folder in {received, *received.parent.parent.glob("*/received")}
        for who in identities(folder, folder.parent.name).values()
    }
    with opened(download) as folder:
        folders = [entry.name for entry in folder.inside if entry.is_folder]
        if assignment in folders and len(folders) > 1:
            raise CourseError(
                f"{download / assignment} is no student's folder: did you mean to grade it?"
            )
        sorter = Sorter(assignment, known)
        sorter.sort(folder)
        register = _Register(received, identities(received, assignment), sorter.lines)
        people = _by_person(sorter)
        if not register.add_emails(sorter.emails) and not people:
            raise CourseError("\n".join([f"{download} holds no submissions", *sorter.lines]))
        spellings = Counter(spelling(who.name) for who in people)
        for who, claims in people.items():
            register.enter(who, claims, namesakes=spellings[spelling(who.name)] > 1)
        register.tell_namesakes_apart()
    return sorter.lines


def _by_person(sorter: Sorter) -> dict[Who, list[Claim]]:
    first: dict[tuple[str, str], Who] = {}
    people = defaultdict(list)
    for claim in sorter.claims:
        who = claim.label.who
        if who.platform == "Moodle":
            who = replace(who, identifier=sorter.emails.get(who.account, ""))
        people[first.setdefault((who.platform, who.account or who.name), who)].append(claim)
    for who, claims in list(people.items()):
        places = sorted({printable("/".join(claim.around)) or "." for claim in claims})
        if all(claim.label.aside for claim in claims):
            sorter.lines.append(f"{printable(claims[0].entry.name)}: skipped, since no file came")
            del people[who]
        elif len(places) > 1 and not who.account:
            sorter.lines.append(f"{who.name}: taken for one student, in {' and '.join(places)}")
    if any(who.platform == "Gradescope" and not who.account for who in people):
        sorter.lines.append(f"For the students' names, add {rosters.GRADESCOPE} and grade again")
    return people


def _hand_ins(claims: list[Claim]) -> list[HandIn]:
    """Return a person's versions, the earliest first."""
    attempts = defaultdict(list)
    for claim in claims:
        label = claim.label
        # Canvas numbers each file, and the others each attempt.
        by_file = label.who.platform.startswith("Canvas")
        attempts[label.late, 0 if by_file else label.attempt].append(claim)
    hand_ins = []
    for (late, _), together in sorted(attempts.items()):
        work = [claim.entry for claim in together if not claim.label.aside]
        asides = [x.entry for x in together if x.label.aside and not rosters.says_nothing(x.entry)]
        if len(work) == 1 and work[0].is_folder:
            work = work[0].inside
        files = first_files((file for entry in work for file in entry.files()), MAX_FILES)
        typed = first_files((file for entry in asides for file in entry.files()), MAX_FILES)
        if typed or not all(claim.label.aside for claim in together):
            hand_ins.append(HandIn(files, typed, max(x.label.attempt for x in together), late))
    return hand_ins


class _Register:
    """The students of one assignment."""

    def __init__(self, received: Path, known: dict[Student, Who], lines: list[str]) -> None:
        self.received, self.known, self.lines = received, known, lines
        self.shown = {student: student.name for student in known}  # each is a file to read

    def add_emails(self, emails: dict[str, str]) -> bool:
        """Give Moodle's students their addresses. Return whether any of them was listed."""
        listed = {
            student: replace(who, identifier=emails[who.account])
            for student, who in self.known.items()
            if who.platform == "Moodle" and who.account in emails
        }
        for student, who in listed.items():
            self._describe(student, who)
        return bool(listed)

    def enter(self, who: Who, claims: list[Claim], namesakes: bool) -> None:
        hand_ins = _hand_ins(claims)
        found = self._by_account(who) or self._by_entry(who, claims)
        if not found and (found := self._by_name(who, hand_ins[-1], namesakes))[1:]:
            choice = " or ".join(repr(student.name) for student in found)
            self.lines.append(f"{who.name}: skipped, since several have this name. Write {choice}")
            return
        if found:
            student = max(found, key=lambda x: x.version_with(hand_ins[-1]) is not None)
            if who.account and not (student.who and student.who.account):
                self._describe(student, who)
        else:
            student = Student.new(who, self.received)
            self.known[student], self.shown[student] = who, student.name
        for hand_in in hand_ins:
            student.keep(hand_in)

    def tell_namesakes_apart(self) -> None:
        """Show a platform's account after the name, where the name alone would not do."""
        by_name = defaultdict(list)
        for student, who in self.known.items():
            by_name[who.name].append(student)
        for name, namesakes in by_name.items():
            renamed = False
            for student in namesakes:
                who = self.known[student]
                shown = f"{name} {who.account}" if namesakes[1:] else name
                if student.who and who.account and shown != student.name:
                    student.describe(who, shown)
                    renamed = True
            if renamed and namesakes[1:]:
                self.lines.append(f"{name}: {len(namesakes)} students have this name")

    def _describe(self, student: Student, who: Who) -> None:
        self.known[student] = who
        student.describe(who, student.name)

    def _by_account(self, who: Who) -> list[Student]:
        def is_them(other: Who) -> bool:
            if who.platform != other.platform or not who.account:
                return False
            # A pattern that can fit by chance needs the name as well.
            believed = PLATFORMS[who.platform].distinctive or who.platform == "Gradescope"
            same = who.account == other.account or "" != who.identifier == other.identifier
            return same and (believed or spelling(who.name) == spelling(other.name))

        return [student for student, other in self.known.items() if is_them(other)]

    def _by_entry(self, who: Who, claims: list[Claim]) -> list[Student]:
        """Find a record that is called as the file is, or as a namesake is shown."""
        called = {tidy(claim.entry.name) for claim in claims if claim.entry.is_folder}
        called.add(f"{who.name} {who.account}".strip())
        loose = [tidy(claim.entry.name) for claim in claims if not claim.entry.is_folder]
        return [
            student
            for student, name in self.shown.items()
            if not (who.account and self.known[student].account)
            and (
                name in called
                or any(name in x and (student.versions[0] / x).is_file() for x in loose)
            )
        ]

    def _by_name(self, who: Who, work: HandIn, namesakes: bool) -> list[Student]:
        found = [
            student
            for student, other in self.known.items()
            if spelling(who.name) in (spelling(other.name), spelling(other.identifier) or None)
            and not (who.account and other.account)
        ]
        if namesakes:  # only the work itself can say which of them the record is
            return [x for x in found if who.account and x.version_with(work) == x.versions[-1]]
        if len(found) == 1 and who.account and not found[0].version_with(work):
            self.lines.append(
                f"{who.name}: {who.platform}'s {who.account} is taken for the student "
                "of that name who was received before"
            )
        return found
