#!/usr/bin/env python3
"""Solves a model with HiGHS or SCIP on one thread, and prints `STATUS OBJECTIVE BOUND SECONDS`.

usage: peer.py highs|scip|scip-benders FILE GAP SECONDS

The seconds count reading the file and solving it, but not starting Python or importing the solver.
SCIP's Benders decomposition takes its blocks from the .dec file beside an MPS file, or else from the SMPS files beside
a .cor file.
"""
from __future__ import annotations

import importlib
import math
import sys
import time
from pathlib import Path


def highs(model: Path, gap: float, seconds: float) -> tuple[bool, float, float]:
    highspy = importlib.import_module("highspy")
    solver = highspy.Highs()
    for name, value in (("output_flag", False), ("threads", 1), ("mip_rel_gap", gap), ("time_limit", seconds)):
        solver.setOptionValue(name, value)
    solver.readModel(str(model))
    solver.run()
    info = solver.getInfo()
    solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    objective = info.objective_function_value if info.primal_solution_status == 2 else math.inf
    is_lp = info.mip_node_count < 0
    return solved, objective, (objective if solved else -math.inf) if is_lp else info.mip_dual_bound


def scip(model: Path, gap: float, seconds: float, benders: bool) -> tuple[bool, float, float]:
    solver = importlib.import_module("pyscipopt").Model()
    solver.hideOutput()
    solver.setParams({"limits/gap": gap, "limits/time": seconds})
    is_smps = model.suffix == ".cor"
    if is_smps:
        solver.setParam("reading/storeader/usebenders", benders)
    elif benders:
        solver.setParams({"decomposition/benderslabels": True, "decomposition/applybenders": True})
    solver.readProblem(str(model))
    for suffix in (".tim", ".sto") if is_smps else (".dec",) if benders else ():
        solver.readProblem(str(model.with_suffix(suffix)))
    if benders:
        solver.setParams({"constraints/benderslp/active": True, "benders/default/cutstrengthenenabled": True})
    solver.optimize()
    objective = solver.getPrimalbound()
    bound = solver.getDualbound()
    solved = solver.getStatus() in ("optimal", "gaplimit")
    return solved, objective if abs(objective) < 1e20 else math.inf, bound if abs(bound) < 1e20 else -math.inf


def main() -> None:
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    name, model, gap, seconds = sys.argv[1], Path(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4])
    importlib.import_module("highspy" if name == "highs" else "pyscipopt")
    start = time.perf_counter()
    answer = highs(model, gap, seconds) if name == "highs" else scip(model, gap, seconds, name != "scip")
    solved, objective, bound = answer
    print("optimal" if solved else "stopped", objective, bound, time.perf_counter() - start)


if __name__ == "__main__":
    main()
