"""Runs bmc, a modelling language for Benders decomposition, with pandas data in and out."""

import sys
from importlib.metadata import version
from typing import Any

from .results import Result, Solve
from .running import ModelError, ModelNote, run

__all__ = ["ModelError", "ModelNote", "Result", "Solve", "run"]
__version__ = version("bmc")


def load_ipython_extension(shell: Any) -> None:
    """Adds the cell magic `%%bmc`. In a notebook, `import bmc` does so too."""
    from .notebook import run_cell

    shell.register_magic_function(lambda line, cell: run_cell(shell, line, cell), "cell", "bmc")


if "IPython" in sys.modules and (_shell := sys.modules["IPython"].get_ipython()) is not None:
    load_ipython_extension(_shell)
