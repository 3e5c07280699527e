"""Where the program is, and the command `bmc`. Apart from the module, so that the command need not load pandas."""

import os
import signal
import sys

PATH = os.path.join(os.path.dirname(__file__), "bmc")


def main() -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(PATH, ["bmc", *sys.argv[1:]])
