"""The models that the benchmark is given, as bmc and the peers get them."""
from __future__ import annotations

import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

SUFFIXES = (".bmod", ".cor", ".dow", ".mps")

ARC_FLOW = """sets n /1*{nodes}/, a /1*{arcs}/, k /1*{commodities}/, field /tail, head, cost, capacity, fixed, demand/;
parameter arc(a,field) /
{arc_data} /;
parameter order(k,field) /
{order_data} /;
master binary variable build(a);
sub positive variable flow(a,k);
variable z;
equations total, balance(n,k), limit(a);
total..        z =e= sum(a, arc(a,'fixed')*build(a)) + sum((a,k), arc(a,'cost')*flow(a,k));
balance(n,k).. sum(a$(arc(a,'tail') = ord(n)), flow(a,k)) - sum(a$(arc(a,'head') = ord(n)), flow(a,k))
               =e= order(k,'demand')*((order(k,'tail') = ord(n)) - (order(k,'head') = ord(n)));
limit(a)..     sum(k, flow(a,k)) =l= arc(a,'capacity')*build(a);
model design /all/;
solve design minimizing z using mip;
"""


@dataclass(frozen=True)
class Instance:
    name: str
    file: Path
    flags: tuple[str, ...] = ()

    def whole_model(self, bmc: str, scratch: Path) -> Path:
        """An MPS file of it, as a minimisation: the one beside it, or else one that bmc writes."""
        mps = self.file.with_suffix(".mps")
        if self.flags or mps == self.file or not mps.exists():
            mps = scratch / mps.name
            command = [bmc, str(self.file), *self.flags, "--write", str(mps)]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        return mps


def canad_model(text: str) -> str:
    """The arc-flow model of a file from the Canad sets: a title, the three counts, the arcs and the commodities."""
    counts, *lines = (line.split() for line in text.splitlines()[1:] if line.strip())
    nodes, arcs, commodities = map(int, counts)

    def data(rows: Sequence[Sequence[str]], fields: Sequence[str]) -> str:
        return "\n".join(", ".join(f"{number}.{field} {value}" for field, value in zip(fields, row))
                         for number, row in enumerate(rows, 1))

    return ARC_FLOW.format(nodes=nodes, arcs=arcs, commodities=commodities,
                           arc_data=data(lines[:arcs], ("tail", "head", "cost", "capacity", "fixed")),
                           order_data=data(lines[arcs:arcs + commodities], ("tail", "head", "demand")))


def models_in(folder: Path) -> list[Path]:
    """An MPS file beside a model of the same name is only that model's copy for the peers."""
    files = [file for file in sorted(folder.iterdir()) if file.suffix in SUFFIXES]
    originals = {file.stem for file in files if file.suffix != ".mps"}
    return [file for file in files if file.suffix != ".mps" or file.stem not in originals]


def find_instances(places: Sequence[Path], seeds: Sequence[int], scratch: Path) -> Iterator[Instance]:
    """A model that reads %SEED% gives an instance for each seed. Converted models go to `scratch`."""
    for place in places:
        for file in models_in(place) if place.is_dir() else [place]:
            if file.suffix == ".dow":
                converted = scratch / f"{file.stem}.bmod"
                converted.write_text(canad_model(file.read_text()))
                yield Instance(file.stem, converted)
            elif seeds and file.suffix == ".bmod" and "%SEED%" in file.read_text():
                yield from (Instance(f"{file.stem}-{seed}", file, ("-D", f"SEED={seed}")) for seed in seeds)
            else:
                yield Instance(file.stem, file)
