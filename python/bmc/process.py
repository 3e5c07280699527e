"""Runs the program once, passes Ctrl-C on to it, and leaves no process behind."""

import codecs
import ctypes
import os
import signal
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import _bmc_program

_prctl = ctypes.CDLL(None).prctl
_PR_SET_PDEATHSIG = 1


@dataclass
class Ending:
    code: int = 0
    output: str = ""
    errors: str = ""
    was_interrupted: bool = False


def _die_with_parent() -> None:
    _prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))


def run_program(arguments: Sequence[str], show: Callable[[str], object] | None) -> Ending:
    """`show` gets the output as it comes. A first KeyboardInterrupt asks for an orderly end, and a second is raised."""
    ending = Ending()
    pieces: list[str] = []
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    # In a session of its own, the program gets each Ctrl-C once: from here, and not from the terminal or Jupyter too.
    with tempfile.TemporaryFile() as errors, subprocess.Popen(
        [_bmc_program.PATH, *arguments], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors,
        start_new_session=True, preexec_fn=_die_with_parent,
    ) as process:
        def follow() -> int:
            assert process.stdout is not None
            while chunk := os.read(process.stdout.fileno(), 1 << 16):
                pieces.append(decoder.decode(chunk))
                if show is not None:
                    show(pieces[-1])
            return process.wait()

        try:
            ending.code = follow()
        except KeyboardInterrupt:
            ending.was_interrupted = True
            process.send_signal(signal.SIGINT)
            ending.code = follow()
        finally:
            process.kill()
            process.wait()
        errors.seek(0)
        ending.errors = errors.read().decode(errors="replace")
    ending.output = "".join(pieces)
    return ending
