#!/usr/bin/env python3
"""Times a callback's call, a solve nested in one, and a sweep of budgets with and without `keep-cuts`."""
from __future__ import annotations

import argparse
import re
import sys
from pathlib import Path

from process import Measurement, fastest

MODELS = Path(__file__).with_suffix("")


def run(bmc: str, model: str, *flags: str, runs: int) -> Measurement:
    best = fastest([bmc, str(MODELS / model), "--threads", "1", *flags], runs)
    if best.code != 0:
        sys.exit(f"{model} {' '.join(flags)} ended with exit code {best.code}")
    return best


def time_calls(bmc: str) -> None:
    """The callbacks leave the search as it is, so all the extra time is theirs."""
    bare = run(bmc, "calls.bmod", "-D", "BODY=none", runs=30)
    for body in ("cut", "solve"):
        timed = run(bmc, "calls.bmod", "-D", f"BODY={body}", runs=30)
        shown = re.search(r"calls\s*=\s*(\d+)", timed.output)
        if shown is None:
            sys.exit("calls.bmod did not display its calls")
        calls = int(shown[1])
        print(f"one {body:6} {1e6 * (timed.seconds - bare.seconds) / calls:6.1f} microseconds in each of {calls} calls")


def time_budgets(bmc: str) -> None:
    for mode, sites, scenarios in (("auto", 16, 30), ("single-tree", 12, 10), ("classic", 10, 5)):
        flags = ["--quiet", "--mode", mode, "-D", f"SITES={sites}", "-D", f"SCENARIOS={scenarios}", "--keep-cuts"]
        fresh, kept = (run(bmc, "budgets.bmod", *flags, switch, runs=2) for switch in ("off", "on"))
        print(f"{mode:12} {sites} sites, {scenarios:2} scenarios: fresh {fresh.seconds:.2f} s, "
              f"kept {kept.seconds:.2f} s, {fresh.seconds / kept.seconds:.1f} times faster")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bmc")
    bmc = parser.parse_args().bmc
    time_calls(bmc)
    time_budgets(bmc)


if __name__ == "__main__":
    main()
