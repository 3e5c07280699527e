"""`bmc.run`: keywords become flags, data a file, and the JSON a result."""

import os
import tempfile
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import orjson

from .data import to_json
from .process import Ending, run_program
from .results import Result

_MODEL_ERROR, _USAGE_ERROR, _FAILURE = 1, 2, 5
_FLAGS_WITHOUT_VALUE = {"check", "compare", "explain", "quiet", "summary", "verify"}


class ModelError(Exception):
    """An error in the model or its data, with the message of the command line. `result` has the solves before it."""

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result


class ModelNote(UserWarning):
    """What is valid, but may be a mistake."""


def run(
    path: str | os.PathLike[str] | None = None,
    *,
    text: str | None = None,
    data: Mapping[str, Any] | None = None,
    define: Mapping[str, object] | None = None,
    show: bool = False,
    flags: Sequence[str] = (),
    **options: object,
) -> Result:
    """Runs a model file, an MPS, LP or SMPS file, or the model `text`.

    `data` replaces that of declared sets and parameters, and `define` sets compile-time variables. `show` prints the
    output as it comes. Any other keyword is a flag of the command line, with `_` for `-`: `mode="classic"`,
    `time_limit=60`, `verify=True`, `master=["open"]`. `flags` are passed as they are.

    After Ctrl-C, it returns the best solution so far, with the status `interrupted`.
    """
    if (path is None) == (text is None):
        raise TypeError("give either a path or text=")
    with tempfile.TemporaryDirectory(prefix="bmc-") as name:
        folder = Path(name)
        if text is not None:
            (folder / "model.bmod").write_text(text, encoding="utf-8")
        file = os.fspath(folder / "model.bmod" if path is None else path)
        arguments = [os.path.join(".", file) if file.startswith("-") else file, *flags, *_flags_of(options)]
        if any(word.split("=")[0] == "--json" for word in arguments):
            raise ValueError("the result takes the place of --json; see its attribute `json`")
        for key, value in (define or {}).items():
            arguments += ["-D", f"{key}={value}"]
        if data:
            (folder / "data.json").write_bytes(to_json(data))
            arguments += ["--data", str(folder / "data.json")]
        saved = folder / "results.json"
        ending = run_program([*arguments, "--columns", "--json", str(saved)], _print if show else None)
        ending.errors = ending.errors.replace(name + os.sep, "").rstrip()
        result = Result(orjson.loads(saved.read_bytes()), ending.output, ending.code) if saved.exists() else None
    return _checked(result, ending)


def _print(text: str) -> None:
    print(text, end="", flush=True)


def _flags_of(options: Mapping[str, object]) -> Iterator[str]:
    for name, given in options.items():
        flag = "--" + name.replace("_", "-")
        for value in given if isinstance(given, (list, tuple)) else [given]:
            if name in _FLAGS_WITHOUT_VALUE and value:
                yield flag if value is True else f"{flag}={value}"
            elif name not in _FLAGS_WITHOUT_VALUE and value is not None:
                yield from (flag, "on" if value is True else "off" if value is False else str(value))


def _checked(result: Result | None, ending: Ending) -> Result:
    if ending.was_interrupted and (result is None or not result.solves):
        raise KeyboardInterrupt(ending.errors)
    if ending.code == _MODEL_ERROR:
        raise ModelError(ending.errors, result)
    if ending.code == _USAGE_ERROR:
        raise ValueError(ending.errors)
    if result is None or (ending.code == _FAILURE and result.status != "numerical_error"):
        raise RuntimeError(ending.errors or f"bmc ended with the code {ending.code}")
    if ending.errors:
        warnings.warn(ending.errors, ModelNote, stacklevel=3)
    return result
