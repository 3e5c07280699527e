#!/usr/bin/env python3
"""Times bmc and its peers on some models, and checks that their optima agree.

A model is a .bmod or .mps file, the .cor of an SMPS program, or a .dow file of the Canad sets. The peers get the
NAME.mps beside it, which must minimise, or else one that bmc writes. SCIP's Benders decomposition gets the SMPS files,
or runs where that NAME.mps has a NAME.dec.
"""
from __future__ import annotations

import argparse
import math
import shlex
import statistics
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from cache import Cache
from generators import write_models
from instances import Instance, find_instances
from solvers import GAP, Answer, installed_peers, run_bmc, run_peer


@dataclass
class Row:
    name: str
    limit: float
    own: Answer
    peers: dict[str, Answer] = field(default_factory=dict)

    def seconds(self, answer: Answer) -> float:
        """A run that is not done counts as the time that it was given."""
        return min(answer.seconds if answer.solved else answer.limit, self.limit)

    def best_peer(self) -> float:
        return min(map(self.seconds, self.peers.values()), default=self.limit)

    def ratio(self) -> float:
        return self.best_peer() / self.seconds(self.own)

    def is_lower_bound(self) -> bool:
        """Whether bmc is done, and the best peer's time is only that at which it was stopped."""
        finished = (answer.seconds for answer in self.peers.values() if answer.solved)
        return self.own.solved and min(finished, default=math.inf) > self.best_peer()

    def contradictions(self) -> list[str]:
        """No solver's solution may lie below another's bound."""
        answers = {"bmc": self.own, **self.peers}
        return [
            f"{self.name}: {finder} finds {found.objective}, below {prover}'s bound of {proved.bound}"
            for finder, found in answers.items()
            for prover, proved in answers.items()
            if found.objective < proved.bound - GAP * abs(proved.bound)
        ]

    def cell(self, answer: Answer | None) -> str:
        if answer is None:
            return ""
        if answer.solved:
            outcome = f"{answer.seconds:.3g}"
        elif answer.seconds < answer.limit - 1:
            outcome = "failed"
        elif answer.limit < self.limit:
            outcome = f">{answer.limit:.3g}"
        else:
            outcome = f"gap {answer.gap:.1%}" if math.isfinite(answer.gap) else "no gap"
        return f"{outcome} ({answer.megabytes:.0f})" if answer.megabytes else outcome


def ratio_text(ratio: float, is_lower_bound: bool) -> str:
    return f"{'>' if is_lower_bound else ''}{ratio:.{1 if ratio >= 2 else 2}f}"


def measure_instance(instance: Instance, args: argparse.Namespace, cache: Cache) -> Row:
    row = Row(instance.name, args.limit, run_bmc(args.bmc, instance.file, args.limit, [*instance.flags, *args.flags]))
    most = min(args.limit, args.cap * row.seconds(row.own))
    with tempfile.TemporaryDirectory() as scratch:
        mps = instance.whole_model(args.bmc, Path(scratch))
        for peer in args.peers:
            file = instance.file if peer == "scip-benders" and instance.file.suffix == ".cor" else mps
            if peer == "scip-benders" and file == mps and not mps.with_suffix(".dec").exists():
                continue
            limit = min(most, row.best_peer()) if args.race else most
            key = cache.key(peer, mps)
            row.peers[peer] = cache.find(key, limit) or run_peer(peer, file, limit)
            cache.keep(key, row.peers[peer])
    cells = ", ".join(f"{name} {row.cell(answer)}" for name, answer in {"bmc": row.own, **row.peers}.items())
    print(f"{row.name}: {cells}; ratio {ratio_text(row.ratio(), row.is_lower_bound())}", file=sys.stderr, flush=True)
    return row


def print_table(rows: list[Row], peers: list[str]) -> None:
    print("| Model | bmc | " + " | ".join(peers) + " | Ratio |\n|---" + "|---:" * (len(peers) + 2) + "|")
    for row in rows:
        cells = " | ".join(map(row.cell, [row.own, *map(row.peers.get, peers)]))
        print(f"| {row.name} | {cells} | {ratio_text(row.ratio(), row.is_lower_bound())} |")
    is_lower_bound = any(map(Row.is_lower_bound, rows)) and all(row.own.solved for row in rows)
    mean = ratio_text(statistics.geometric_mean(map(Row.ratio, rows)), is_lower_bound)
    print(f"\nSeconds (peak MB). Geometric mean of the ratios: {mean}")


def parse_arguments() -> argparse.Namespace:
    installed = installed_peers()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bmc")
    parser.add_argument("places", type=Path, nargs="+", metavar="MODEL|FOLDER")
    parser.add_argument("--generate", type=int, metavar="SEED", help="first write our own models into the first folder")
    parser.add_argument("--seeds", type=lambda text: [int(seed) for seed in text.split(",")], default=[],
                        metavar="1,2,3", help="run each model that reads %%SEED%% once for each")
    parser.add_argument("--peers", type=lambda text: text.split(","), default=installed, metavar="NAME,...",
                        help=f"by default all that are installed: {','.join(installed)}")
    parser.add_argument("--flags", type=shlex.split, default=[], help="more for bmc, as in --flags='--mode direct'")
    parser.add_argument("--limit", type=float, default=120, help="seconds; a run that is not done counts as this")
    parser.add_argument("--race", action="store_true", help="stop each peer once it is slower than an earlier one")
    parser.add_argument("--cap", type=float, default=math.inf, metavar="FACTOR",
                        help="stop each peer at this multiple of bmc's time; `>` marks such a ratio")
    parser.add_argument("--cache", type=Path, metavar="FILE", help="keep the peers' answers here, for development")
    parser.add_argument("--jobs", type=int, default=1, help="models to measure at once; at most one for each core")
    args = parser.parse_args()
    if missing := [peer for peer in args.peers if peer not in installed]:
        parser.error(f"no such peer is installed: {', '.join(missing)}")
    if args.generate is not None:
        args.places[0].mkdir(parents=True, exist_ok=True)
        write_models(args.places[0], args.generate)
    if missing := [str(place) for place in args.places if not place.exists()]:
        parser.error(f"no such file or folder: {', '.join(missing)}")
    return args


def main() -> None:
    args = parse_arguments()
    cache = Cache(args.cache)
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(args.jobs) as pool:
        instances = find_instances(args.places, args.seeds, Path(scratch))
        rows = list(pool.map(lambda instance: measure_instance(instance, args, cache), instances))
    if not rows:
        sys.exit("no models were found")
    print_table(rows, args.peers)
    sys.exit("\n".join(line for row in rows for line in row.contradictions()) or None)


if __name__ == "__main__":
    main()
