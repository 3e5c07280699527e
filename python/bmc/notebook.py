"""The cell magic: `%%bmc [-i NAME]... [-o NAME] [--no-report] [FLAGS]`."""

import argparse
import html
import shlex
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

from IPython.core.error import UsageError
from IPython.display import display

from .running import ModelError, ModelNote, run


def _parse(line: str) -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(prog="%%bmc", add_help=False, allow_abbrev=False, exit_on_error=False)
    parser.add_argument("-i", dest="inputs", action="append", default=[])
    parser.add_argument("-o", dest="output")
    parser.add_argument("--no-report", action="store_true")
    parser.add_argument("--report")
    try:
        return parser.parse_known_args(shlex.split(line))
    except (argparse.ArgumentError, ValueError) as error:
        raise UsageError(f"%%bmc: {error}") from None


def _show_report(page: str) -> None:
    """In a frame of its own, the report's scripts and styles cannot reach the notebook."""
    frame = (f'<iframe title="bmc report" sandbox="allow-scripts" style="width: 100%; height: 720px; border: 0" '
             f'srcdoc="{html.escape(page)}"></iframe>')
    display({"text/html": frame, "text/plain": "<bmc report>"}, raw=True)


def run_cell(shell: Any, line: str, cell: str) -> None:
    own, flags = _parse(line)
    names = [name for names in own.inputs for name in names.split(",")]
    if unknown := [name for name in names if name not in shell.user_ns]:
        raise UsageError(f"%%bmc: the notebook has no variable '{unknown[0]}'")
    with tempfile.TemporaryDirectory(prefix="bmc-") as folder, warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always", ModelNote)
        report = Path(own.report or Path(folder, "report.html"))
        try:
            # The magic's own line is the cell's first, and messages count it.
            result = run(text="\n" + cell, data={name: shell.user_ns[name] for name in names}, show=True, flags=flags,
                         report=None if own.no_report else report)
        except (ModelError, ValueError) as error:
            # IPython shows these lines in place of a traceback, which would say nothing of the model.
            setattr(error, "_render_traceback_", str(error).splitlines)
            raise
        for note in notes:
            print(note.message, file=sys.stderr)
        if own.output:
            shell.user_ns[own.output] = result
        if result.solves and not own.no_report and report.exists():
            _show_report(report.read_text(encoding="utf-8"))
