"""How the benchmark calls each solver, and reads its answer."""
from __future__ import annotations

import importlib.util
import math
import re
import shutil
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from process import measure

GAP = 1e-4
GRACE = 10  # Seconds that a solver may overrun its limit, reading the file included, before it is killed.


@dataclass(frozen=True)
class Answer:
    """To the model as a minimisation."""

    solved: bool
    seconds: float
    megabytes: float
    objective: float
    bound: float
    limit: float

    @property
    def gap(self) -> float:
        known = math.isfinite(self.objective) and math.isfinite(self.bound) and self.objective != 0
        return abs(self.objective - self.bound) / abs(self.objective) if known else math.inf


def number_after(label: str, text: str, otherwise: float) -> float:
    found = re.search(rf"^{label}\s+(-?[\d.]+(?:e[-+]?\d+)?)", text, re.MULTILINE)
    return float(found[1]) if found else otherwise


def run_bmc(bmc: str, model: Path, limit: float, flags: Sequence[str] = ()) -> Answer:
    command = [bmc, str(model), "--threads", "1", "--gap", str(GAP), "--time-limit", str(limit), *flags]
    run = measure(command, limit + GRACE)
    sign = -1 if re.search(r"^model\s.*: maximize,", run.output, re.MULTILINE) else 1
    objective = sign * number_after("objective", run.output, sign * math.inf)
    bound = sign * number_after("bound", run.output, sign * (objective if run.code == 0 else -math.inf))
    return Answer(run.code == 0, run.seconds, run.megabytes, objective, bound, limit)


def run_cbc(mps: Path, limit: float) -> Answer:
    command = ["cbc", str(mps), "-timeMode", "elapsed", "-sec", str(limit), "-ratio", str(GAP), "-solve"]
    run = measure(command, limit + GRACE)
    solved = re.search(r"^(Result - Optimal|Optimal objective)", run.output, re.MULTILINE) is not None
    objective = number_after("(?:Objective value:|Optimal objective)", run.output, math.inf)
    bound = number_after("Lower bound:", run.output, objective if solved else -math.inf)
    return Answer(solved, run.seconds, run.megabytes, objective, bound, limit)


def run_peer(name: str, model: Path, limit: float) -> Answer:
    if name == "cbc":
        return run_cbc(model, limit)
    script = Path(__file__).with_name("peer.py")
    run = measure([sys.executable, str(script), name, str(model), str(GAP), str(limit)], limit + GRACE)
    if run.code != 0:
        return Answer(False, run.seconds, run.megabytes, math.inf, -math.inf, limit)
    status, objective, bound, seconds = run.output.split()[-4:]
    return Answer(status == "optimal", float(seconds), run.megabytes, float(objective), float(bound), limit)


def installed_peers() -> list[str]:
    """The usually fastest first."""
    has_scip = importlib.util.find_spec("pyscipopt") is not None
    found = {"highs": importlib.util.find_spec("highspy") is not None, "scip-benders": has_scip,
             "cbc": shutil.which("cbc") is not None, "scip": has_scip}
    return [name for name, is_there in found.items() if is_there]
