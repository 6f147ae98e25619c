"""Run nbgrader's converters on one assignment, in a folder of nbgrader's own layout."""

# mypy: disable-error-code="import-untyped"

import io
import logging
import os
import sysconfig
import warnings
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from unittest.mock import patch

import nbformat
from nbformat import NotebookNode
from nbgrader.api import Gradebook
from nbgrader.converters import Autograde, GenerateAssignment, NbGraderException
from nbgrader.coursedir import CourseDirectory
from traitlets import Unicode
from traitlets.config import Config

from course.execution import GuardedExecute
from course.layout import CourseError, write


class _Here(CourseDirectory):
    """The working directory. nbgrader would read an absolute path with [ ] as a pattern."""

    root = Unicode(".")


@dataclass(frozen=True)
class Workspace:
    """A course directory of nbgrader's that holds one assignment, and its gradebook."""

    folder: Path
    assignment: str

    def notebook(self, step: str, student: str = ".") -> Path:
        """Return the notebook's path at one of nbgrader's steps, such as "submitted"."""
        return self.folder / step / student / self.assignment / f"{self.assignment}.ipynb"

    def read(self, step: str, student: str = ".") -> NotebookNode:
        return nbformat.read(self.notebook(step, student), as_version=4)

    @contextmanager
    def gradebook(self) -> Iterator[Gradebook]:
        with self._entered(), Gradebook("sqlite:///gradebook.db") as gradebook:
            yield gradebook

    def release(self, source: NotebookNode, *, gradebook: bool) -> NotebookNode:
        """Return `source` without solutions and hidden tests. A gradebook remembers them."""
        write(self.notebook("source"), nbformat.writes(source))
        config = Config()
        config.GenerateAssignment.no_database = not gradebook
        config.SaveCells.enabled = gradebook
        config.InstantiateTests.enabled = False
        self.convert(GenerateAssignment, "*", config)
        return self.read("release")

    def autograde(self, student: str, notebook: NotebookNode, seconds: int) -> NotebookNode:
        """Run a notebook with the hidden tests put back, and enter its score in the gradebook."""
        write(self.notebook("submitted", student), nbformat.writes(notebook))
        config = Config()
        config.Autograde.autograde_preprocessors = [
            GuardedExecute,
            "nbgrader.preprocessors.IgnorePattern",
            "nbgrader.preprocessors.LimitOutput",
            "nbgrader.preprocessors.SaveAutoGrades",
        ]
        config.GuardedExecute.timeout = seconds
        # nbgrader fails a test that writes to stderr, but a warning is not a wrong answer.
        config.IgnorePattern.enabled = True
        config.IgnorePattern.pattern = "^"
        self.convert(Autograde, student, config)
        return self.read("autograded", student)

    def convert(self, converter: Any, student: str, config: Config) -> None:
        """Run one converter quietly. If it fails, raise the first cause that it logged."""
        complaints = io.StringIO()
        log = logging.Logger("nbgrader", logging.ERROR)
        log.addHandler(logging.StreamHandler(complaints))
        config.BaseConverter.force = True
        config.BaseConverter.permissions = 644
        config.NbGraderPreprocessor.log = config.Exporter.log = log
        directory = _Here(assignment_id=self.assignment, student_id=student)
        try:
            with self._entered(), warnings.catch_warnings():
                warnings.filterwarnings("ignore", module="nbgrader")  # about its use of SQLAlchemy
                converter(coursedir=directory, config=config, log=log).start()
        except NbGraderException as error:
            raised = [line for line in complaints.getvalue().splitlines() if "Error: " in line]
            causes = [line.partition("Error: ")[2] for line in raised if not line.startswith(" ")]
            raise CourseError(f"nbgrader stopped: {causes[0] if causes else error}") from None

    @contextmanager
    def _entered(self) -> Iterator[None]:
        # nbgrader calls the program alembic, which is on the path only in an activated .venv.
        path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", os.defpath)])
        with chdir(self.folder), patch.dict(os.environ, PATH=path):
            yield
