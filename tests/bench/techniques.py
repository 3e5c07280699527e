#!/usr/bin/env python3
"""What each technique contributes: the time of `auto` with one option changed, over its time as it stands."""
from __future__ import annotations

import argparse
import math
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from instances import Instance, find_instances
from solvers import run_bmc

# All that `auto` can switch on, and then what it leaves off.
CHANGES = ["lp-phase off", "stabilize none", "variable-bounds off", "shortcuts off", "strengthen off",
           "block-cuts off", "root-cuts on", "node-cuts off", "heuristics off", "cost-fixing off", "restarts off",
           "propagation off", "hand-over off", "tighten on", "pareto on", "batches on", "presolve on"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bmc")
    parser.add_argument("places", nargs="+", type=Path, metavar="MODEL|FOLDER")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1], help="for the models that read %%SEED%%")
    parser.add_argument("--change", action="append", metavar="'OPTION VALUE'", help="try these changes only")
    parser.add_argument("--most", type=float, default=3, help="stop a run at this many times the time of `auto`")
    parser.add_argument("--jobs", type=int, default=1, help="models to measure at once; at most one for each core")
    return parser.parse_args()


def main() -> None:
    args = parse_arguments()

    def ratio(instance: Instance, change: str) -> float:
        """Of two runs in a row, since a shared machine's speed drifts."""
        seconds = run_bmc(args.bmc, instance.file, 120, instance.flags).seconds
        answer = run_bmc(args.bmc, instance.file, args.most * seconds, [*instance.flags, *f"--{change}".split()])
        return answer.seconds / seconds if answer.solved else float(args.most)

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(args.jobs) as pool:
        instances = list(find_instances(args.places, args.seeds, Path(scratch)))
        files = list(dict.fromkeys(instance.file for instance in instances))
        print("| Change | " + " | ".join(file.stem for file in files) + " | Mean |")
        print("|---" + "|---:" * (len(files) + 1) + "|")
        for change in args.change or CHANGES:
            ratios = list(zip(instances, pool.map(ratio, instances, [change] * len(instances))))
            means = [statistics.geometric_mean(value for instance, value in ratios if instance.file == file)
                     for file in files]
            cells = [f">{args.most:g}" if math.isclose(mean, args.most) else f"{mean:.1f}" for mean in means]
            print(f"| `{change}` | " + " | ".join(cells) + f" | {statistics.geometric_mean(means):.2f} |", flush=True)


if __name__ == "__main__":
    main()
