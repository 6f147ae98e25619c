"""Keep a cell like `%pip install ...` from changing Python for everybody who is graded after it.

This stops accidents only. Code that means harm can still write wherever the instructor can.
"""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

from course.layout import write

MESSAGE = "Nothing is installed or removed during grading."
PROGRAMS = ["pip", "pip3", "uv", "conda", "mamba", "micromamba", "poetry", "pixi", "apt", "apt-get"]
MODULES = ["pip", "pip/_internal", "pip/_internal/cli/main", "uv"]

# These magics find their program without the path.
WITHOUT_MAGICS = (
    "get_ipython().magics_manager.magics['line'].update(dict.fromkeys("
    f"['conda', 'mamba', 'micromamba'], lambda line: print({MESSAGE!r})))"
)


@contextmanager
def switched_off() -> Iterator[None]:
    """Put installers that do nothing before the real ones. They succeed, so the cell goes on."""
    with tempfile.TemporaryDirectory() as scratch:
        programs, modules = Path(scratch) / "programs", Path(scratch) / "modules"
        for name in PROGRAMS:
            write(programs / f"{name}.bat", f"@echo {MESSAGE}\n")
            write(programs / name, f"#!/bin/sh\necho {MESSAGE}\n")
            (programs / name).chmod(0o755)
        for name in MODULES:
            write(modules / name / "__init__.py", f"def main(*_):\n    print({MESSAGE!r})\n")
            write(modules / name / "__main__.py", f"print({MESSAGE!r})\n")
        settings = {
            name: os.pathsep.join(filter(None, [str(folder), os.environ.get(name)]))
            for name, folder in (("PATH", programs), ("PYTHONPATH", modules))
        }
        # For a pip that is started in isolation, and so is the real one.
        with patch.dict(os.environ, settings, PIP_DRY_RUN="1", PIP_NO_INDEX="1"):
            yield
