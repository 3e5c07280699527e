"""The page in Chromium, and the models that it must solve as the program does."""

import json
import re
import shlex
import subprocess
import time
from pathlib import Path
from urllib.parse import quote

from chromium import PATIENCE, Chromium

ROOT = Path(__file__).resolve().parent.parent.parent


class Page(Chromium):
    def __init__(self, folder, file):
        super().__init__(folder)
        self.address = file.as_uri()

    def visit(self, fragment=""):
        self.call("Page.navigate", url="about:blank")
        self.wait("location.href === 'about:blank'")
        self.call("Page.navigate", url=self.address + fragment)
        self.wait("document.body?.dataset.ready")

    def wait(self, condition):
        end = time.monotonic() + PATIENCE
        while not self.evaluate(f"Boolean({condition})"):
            if time.monotonic() > end:
                raise TimeoutError(f"{condition}; the page says {self.texts('#status, #notice')}")
            time.sleep(0.01)

    def text(self, selector):
        return self.texts(selector)[0]

    def finish(self):
        self.wait("document.getElementById('stop').disabled && document.getElementById('status').textContent")
        return self.text("#result")

    def run_link(self, text):
        self.visit("#run=" + quote(text))
        return self.finish()

    def run(self):
        self.click("#run")
        return self.finish()

    def give(self, *files):
        """Drops the files on the page."""
        data = {"items": [], "files": [str(file) for file in files], "dragOperationsMask": 1}
        self.evaluate("document.querySelector('#models option').dataset.old = 1")
        for kind in ("dragEnter", "dragOver", "drop"):
            self.call("Input.dispatchDragEvent", type=kind, x=300, y=300, data=data)
        self.wait("!document.querySelector('[data-old]') || !document.getElementById('notice').hidden")

    def set(self, selector, value):
        self.evaluate(f"""{{
            const control = document.querySelector({json.dumps(selector)});
            control.value = {json.dumps(value)};
            for (const kind of ['input', 'change']) control.dispatchEvent(new Event(kind, {{bubbles: true}}));
        }}""")

    def solve(self, file, flags):
        """With the data files beside it."""
        data = [other for other in file.parent.iterdir() if other.suffix in (".csv", ".tim", ".sto")]
        self.give(file, *data)
        self.set("#options [name=more]", shlex.join(flags))
        return self.run()


def all_cases(folder):
    """Pairs of a file and flags: the examples, tests/cases, and each listing and command of the course."""
    for file in sorted([*(ROOT / "models").iterdir(), *(ROOT / "tests/cases").rglob("*")]):
        if file.suffix in (".bmod", ".lp", ".cor"):
            yield file, []
    for lesson in sorted((ROOT / "docs/course").glob("*.md")):
        text = lesson.read_text()
        for number, listing in enumerate(re.findall(r"```gams\n(.*?)```", text, re.DOTALL)):
            file = folder / f"{lesson.stem}-{number}.bmod"
            file.write_text(listing)
            yield file, []
        for command in re.findall(r"^\$ bmc (.*)", text, re.MULTILINE):
            name, *flags = shlex.split(command)
            if flags:
                yield ROOT / name, flags


def native_lines(bmc, file, flags, folder):
    """Those of --quiet, on one thread."""
    flags = [flag for flag in flags if flag != "--explain"]
    command = [bmc, file, *flags, "--quiet", "--threads", "1"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=PATIENCE).stdout.splitlines()
