"""Start Firefox or WebKit, which Selenium drives, and serve a folder to them."""

import os
import shutil
import subprocess
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from selenium import webdriver


def missing(engine):
    """Return a sentence on the programs that an engine lacks, or ""."""
    needs = {
        "firefox": [("firefox-esr", "firefox"), ("geckodriver",)],
        "webkit": [("WebKitWebDriver",), ("Xvfb",)],
    }
    absent = [names[0] for names in needs[engine] if not any(map(shutil.which, names))]
    return f"no {' and no '.join(absent)} on PATH: .ci/run installs them" if absent else ""


@contextmanager
def firefox():
    options = webdriver.FirefoxOptions()
    options.binary_location = shutil.which("firefox-esr") or shutil.which("firefox")
    options.add_argument("--headless")
    options.set_preference("network.dns.disabled", True)  # or it would look for updates
    with webdriver.Firefox(
        options, webdriver.FirefoxService(shutil.which("geckodriver"))
    ) as driver:
        yield driver


@contextmanager
def webkit():
    # Its browser needs a screen. Xvfb picks a free display, and prints the number.
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x900x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as screen:
        try:
            # This locale becomes the language "C", which uPlot by itself cannot load with.
            environment = os.environ | {
                "DISPLAY": f":{int(screen.stdout.readline())}",
                "LC_ALL": "C.UTF-8",
            }
            service = webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"), env=environment)
            driver = webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), service)
            try:
                yield driver
            finally:
                driver.quit()
        finally:
            screen.terminate()


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def served(folder):
    """Serve a folder on the loopback interface. Yield its address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietHandler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
