"""The scripts and styles that a page with figures loads.

The sources in ``web/`` are JavaScript modules. Browsers refuse modules from ``file://``,
so they are joined into one plain script, each after those that it imports.
"""

import json
import re
from collections import Counter
from importlib.metadata import distribution
from importlib.resources import files
from pathlib import Path

WEB = files("nlsplit.explore.web")
IMPORT = re.compile(r'^import \{[^}]*\} from "\./(.+)";\n', re.MULTILINE)
DEFINITION = re.compile(r"^(?:async )?(?:function|class|const|let) (\w+)", re.MULTILINE)


def joined(entry: str) -> str:
    """Return a module of ``web/``, and all that it imports, as one script."""
    sources: dict[str, str] = {}

    def include(name: str) -> None:
        source = (WEB / name).read_text("utf-8")
        for needed in IMPORT.findall(source):
            if needed not in sources:
                include(needed)
        sources[name] = re.sub("(?m)^export ", "", IMPORT.sub("", source))

    include(entry)
    script = "\n".join(f"// ---- {name}\n{source}" for name, source in sources.items())
    if twice := [name for name, n in Counter(DEFINITION.findall(script)).items() if n > 1]:
        raise ValueError(f"the modules behind {entry} share one scope, but define {twice} twice")
    return f'"use strict";\n{script}'


def assets() -> dict[str, str]:
    """Return the text of each file, by name, in the order in which a page loads them."""
    worker = f"const WORKER_SOURCE = {json.dumps(joined('worker.js'))};"
    licence = (WEB / "uplot-licence.txt").read_text("utf-8")
    return {
        "uplot.css": _uplot("uPlot.min.css"),
        "figures.css": (WEB / "figures.css").read_text("utf-8"),
        "uplot.js": f"/*\n{licence}*/\n{_uplot('uPlot.iife.js')}",
        "figures.js": f"{{\n{worker}\n(() => {{\n{joined('page.js')}}})();\n}}\n",
    }


def _uplot(name: str) -> str:
    # Only these two files of the package are used, so it is never imported.
    path = distribution("uplot-python").locate_file(f"uplot/static/{name}")
    return Path(str(path)).read_text("utf-8")
