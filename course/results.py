"""What the last grading found out about each submission."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from course.layout import write
from course.records import students


@dataclass
class Result:
    """One student's outcome. `automatic` is nbgrader's score, or None if `notes` says why not."""

    name: str
    automatic: float | None = None
    notes: list[str] = field(default_factory=list)
    answers: dict[str, str] = field(default_factory=dict)  # the written ones, "" if untouched
    fingerprint: str = ""  # of the notebook that was run
    page: str = ""  # fingerprint of what the feedback shows
    elsewhere: list[str] = field(default_factory=list)  # added text outside of those answers
    received: str = ""  # changes whenever a version is handed in


@dataclass
class Results:
    """The outcomes for one version of one assignment, by student id."""

    fingerprint: str  # of the source and the settings
    automatic_points: float
    written_points: dict[str, float]
    students: dict[str, Result] = field(default_factory=dict)
    complete: bool = False  # whether the last run got through all the students

    @property
    def points(self) -> float:
        return self.automatic_points + sum(self.written_points.values())

    @classmethod
    def load(cls, workspace: Path) -> "Results | None":
        try:
            stored = json.loads((workspace / "results.json").read_bytes())
            graded = {key: Result(**value) for key, value in stored.pop("students").items()}
            results = cls(**stored, students=graded)
        except (FileNotFoundError, ValueError, TypeError, KeyError, AttributeError):
            return None  # grading again makes it anew
        for student in students(workspace.parent / "received"):
            if (result := graded.get(student.id)) and not result.received:
                result.received = student.state  # the first format did not have it
        return results

    def save(self, workspace: Path) -> None:
        write(workspace / "results.json", json.dumps(asdict(self), indent=1))
