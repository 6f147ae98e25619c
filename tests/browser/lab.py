"""A real JupyterLab on the loopback interface, with settings of its own."""

import json
import os
import secrets
import subprocess
import sys
import time
from contextlib import contextmanager

from tests.browser.chromium import PATIENCE

OPTIONS = [
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    "--port=0",
    "--LabApp.expose_app_in_browser=True",
    # These three would ask the network for news, updates and extensions.
    "--LabApp.news_url=",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false"},
}
STAYS_IN_VIEW = """output => {
    const top = () => Math.round(output.getBoundingClientRect().top), before = top();
    output.scrollIntoView({block: "center"});
    output.rests = top() === before ? (output.rests ?? 0) + 1 : 0;
    return output.rests > 3;
}"""


@contextmanager
def jupyterlab(folder):
    """Serve a folder. Yield a function from a notebook's name to its address."""
    private, token = folder / ".jupyter", secrets.token_hex(16)
    for name, setting in SETTINGS.items():
        file = private / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True)
        file.write_text(json.dumps(setting))
    environment = os.environ | {
        "TQDM_DISABLE": "1",  # on a busy machine a bar would look like an error
        "JUPYTER_TOKEN": token,
        "JUPYTER_CONFIG_DIR": str(private / "config"),
        "JUPYTER_RUNTIME_DIR": str(private / "runtime"),
        "JUPYTERLAB_SETTINGS_DIR": str(private / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(private / "workspaces"),
    }
    command = [sys.executable, "-m", "jupyterlab", *OPTIONS]
    with (private / "log").open("w") as log:
        server = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        try:
            port = _port(server, private)
            yield lambda name: f"http://127.0.0.1:{port}/doc/tree/{name}?token={token}"
        finally:
            server.terminate()
            server.wait()


def _port(server, private):
    deadline = time.monotonic() + PATIENCE / 1000
    while server.poll() is None and time.monotonic() < deadline:
        for file in (private / "runtime").glob("jpserver-*.json"):
            if (text := file.read_text()).endswith("}"):
                return json.loads(text)["port"]
        time.sleep(0.1)
    raise RuntimeError(f"JupyterLab did not start:\n{(private / 'log').read_text()}")


def run_notebook(page, address):
    """Open a notebook, and run all its cells."""
    page.goto(address)
    page.wait_for_function(
        """() => window.jupyterapp?.shell.currentWidget?.sessionContext?.session
            ?.kernel?.connectionStatus === "connected" """
    )
    page.evaluate("jupyterapp.restored.then(() => {})")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => {})")
    errors = page.locator("[data-mime-type='application/vnd.jupyter.stderr']")
    assert errors.all_text_contents() == []


def explorer_in(page, name):
    """Return an explorer's output, which holds its controls, and the figure within that."""
    figure = f".nlsplit-figure[data-name={name}]"
    output = page.locator(".jp-OutputArea-output", has=page.locator(figure))
    # After running all cells, JupyterLab goes on scrolling towards the last one for a while.
    page.wait_for_function(STAYS_IN_VIEW, arg=output.element_handle(), polling=300)
    output.locator(".nlsplit-alive").wait_for()
    return output, output.locator(figure)
