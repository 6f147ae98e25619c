"""nbgrader's way of running a notebook, made to outlast loops, floods and crashes."""

# mypy: disable-error-code="import-untyped"

import os
import sys
from typing import Any
from unittest.mock import patch

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader.preprocessors import Execute

from course import installers

TIMEOUT, CRASH = "CellTimeoutError", "KernelLost"
MAX_RESTARTS = 2
MAX_OUTPUTS = 200
MAX_CHARACTERS = 20_000

# A stray exit() should end its cell only, and a list that grows for ever only its notebook.
PREAMBLE = f"from sys import exit, exit as quit; {installers.WITHOUT_MAGICS}"
if sys.platform == "linux":
    PREAMBLE += "; import resource; resource.setrlimit(resource.RLIMIT_DATA, (2**32, 2**32))"


class GuardedExecute(Execute):
    """If a cell kills the kernel or ignores an interrupt, start again without that cell."""

    timeout: int

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        self.extra_arguments = [
            "--HistoryManager.hist_file=:memory:",
            f"--IPKernelApp.exec_lines={PREAMBLE}",
            "--IPKernelApp.log_level=CRITICAL",
        ]
        self.shutdown_kernel = "immediate"
        # A busy machine is not the student's fault.
        self.startup_timeout, self.iopub_timeout = 600, max(4, min(self.timeout // 4, 60))
        self.record_timing = self.store_widget_state = False
        self.seconds, self.restarts = self.timeout, 0
        self.given_up: dict[int, NotebookNode] = {}
        with (
            installers.switched_off(),
            patch.dict(os.environ, OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1"),
        ):
            while True:
                self.running = -1
                try:
                    return super().preprocess(nb, resources)
                except (CellTimeoutError, DeadKernelError) as error:
                    if self.running < 0:
                        raise
                    self._give_up(nb, hung=isinstance(error, CellTimeoutError))

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        if index not in self.given_up:
            self.running = index
            self.execute_cell(cell, index, store_history=True)
            if not any(output.get("ename") == TIMEOUT for output in cell.get("outputs", [])):
                return cell, resources
            self.given_up[index] = self._timed_out()
        cell.outputs = [self.given_up[index]]
        return cell, resources

    def output(self, outs: list[NotebookNode], msg: Any, *where: Any) -> NotebookNode | None:
        if msg["msg_type"] != "error" and len(outs) >= MAX_OUTPUTS:
            return None
        if msg["msg_type"] == "stream":
            msg["content"]["text"] = msg["content"]["text"][:MAX_CHARACTERS]
        return super().output(outs, msg, *where)

    def _give_up(self, nb: NotebookNode, hung: bool) -> None:
        self.restarts += 1
        self.given_up[self.running] = (
            self._timed_out() if hung else _error(CRASH, "this cell stopped Python itself")
        )
        if self.restarts > MAX_RESTARTS:
            for index, cell in enumerate(nb.cells):
                if index > self.running and cell.cell_type == "code":
                    self.given_up[index] = _error(CRASH, "not run, after three lost kernels")

    def _timed_out(self) -> NotebookNode:
        error = _error(TIMEOUT, f"stopped after {self.timeout} s: is there an endless loop?")
        self.timeout = max(1, self.seconds // 4)  # later cells tend to call the same loop
        return error


def _error(name: str, message: str) -> NotebookNode:
    return new_output("error", ename=name, evalue=message, traceback=[f"{name}: {message}"])
