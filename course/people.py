"""Who is who from one assignment to the next."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from course.names import spelling
from course.platforms import Who
from course.records import Student


@dataclass
class Person:
    name: str = ""
    platform: str = ""
    identifier: str = ""
    records: dict[str, list[Student]] = field(default_factory=dict)  # by assignment


def people(classes: dict[str, dict[Student, Who]]) -> list[Person]:
    """Join records by the platform's identifier, or else by a name that only one person has."""
    identifiers = defaultdict(set)
    shared = set()
    for known in classes.values():
        bearers = Counter(spelling(who.name) for who in known.values())
        shared |= {name for name, count in bearers.items() if count > 1}
        for who in (who for who in known.values() if who.identifier):
            for name in who.name, who.identifier:
                identifiers[spelling(name)].add((who.platform, who.identifier))
    shared |= {name for name, bearers in identifiers.items() if len(bearers) > 1}

    found: dict[tuple[str, ...], Person] = defaultdict(Person)
    unmatched = set()
    for assignment, known in classes.items():
        for student, who in known.items():
            name, shown = spelling(who.name), student.name
            key: tuple[str, ...]
            if who.identifier:
                key = who.platform, who.identifier
            elif name not in shared:
                key = min(identifiers[name], default=(name,))
            elif who.account:  # a guess might give one student the other's marks
                key, shown = (assignment, who.platform, who.account), f"{who.name} {who.account}"
                unmatched.add(who.name)
            else:
                key = "", who.name
            person = found[key]
            person.records.setdefault(assignment, []).append(student)
            if who.platform or not person.name:
                person.name, person.platform = shown, who.platform
            person.identifier = who.identifier or person.identifier

    for name in sorted(unmatched) * (len(classes) > 1):
        print(f"{name}: several students have this name, so each assignment keeps its own rows")
    for person in found.values():
        for assignment in (x for x, records in person.records.items() if len(records) > 1):
            folders = " and ".join(student.id for student in person.records[assignment])
            print(f"Check {person.name} in {assignment}: remove one of {folders}")
    return sorted(found.values(), key=lambda x: (x.name.casefold(), x.name, x.identifier))
