"""The JSON of `bmc --json --columns` as objects. Each table is made when it is first asked for."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

Json = dict[str, Any]
_SPECIAL_VALUES = {"EPS": 0.0, "INF": np.inf, "-INF": -np.inf}
_ITERATION_COLUMNS = ["cycle", "lower", "upper", "optimality_cuts", "feasibility_cuts"]


class Tables(Mapping[str, pd.DataFrame]):
    """DataFrames by the names of their symbols. As in the language, a name may be given in any case."""

    def __init__(self, records: Json, make: Callable[[str, Json], pd.DataFrame]) -> None:
        self._records = records
        self._make = make
        self._made: dict[str, pd.DataFrame] = {}

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._records:
            fitting = [own for own in self._records if own.lower() == str(name).lower()]
            if len(fitting) != 1:
                raise KeyError(name)
            name = fitting[0]
        if name not in self._made:
            self._made[name] = self._make(name, self._records[name])
        return self._made[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._records)

    def __len__(self) -> int:
        return len(self._records)

    def __repr__(self) -> str:
        return f"<tables {', '.join(self)}>"


def _frame(domain: Sequence[str], index: Sequence[Any], values: Json) -> pd.DataFrame:
    """The index columns are named after their sets. A name that is taken gets a number."""
    columns: Json = {}
    for place, labels in enumerate(index):
        name = domain[place] if len(domain) == len(index) and domain[place] != "*" else f"index{place + 1}"
        while name in columns or name in values:
            name = f"{name}_{place + 1}"
        columns[name] = labels
    return pd.DataFrame(columns | {name: _numbers(column) for name, column in values.items()})


def _numbers(column: list[Any]) -> Any:
    try:
        return np.array(column, dtype=float)
    except ValueError:
        return np.array([_SPECIAL_VALUES.get(value, value) for value in column], dtype=float)


class Solve:
    """One solve. `json` has all that the program said of it, such as `simulation`, `evpi` and `size`."""

    def __init__(self, json: Json, symbols: Json) -> None:
        self.json = json
        self._symbols = symbols
        self.model: str | None = json.get("model")
        self.mode: str | None = json.get("mode")
        self.status: str | None = json.get("status")
        self.objective: float | None = json.get("objective")
        self.bound: float | None = json.get("bound")
        self.gap: float | None = json.get("gap")
        self.seconds: float | None = json.get("seconds")
        self.reason: str | None = json.get("reason")
        self.conflict: Json | None = json.get("conflict")
        self.ray: dict[str, float] | None = json.get("ray")
        self.notes: list[str] = json.get("notes", [])
        self.variables = Tables(json.get("variables", {}), self._solution)
        self.equations = Tables(json.get("equations", {}), self._solution)

    def _solution(self, name: str, records: Json) -> pd.DataFrame:
        domain = self._symbols.get(name, {}).get("domain", [])
        return _frame(domain, records["index"], {"level": records["level"], "marginal": records["marginal"]})

    @cached_property
    def levels(self) -> pd.Series:
        """Of all variables, by their whole names, such as `ship(north,a)`."""
        names: list[str] = []
        levels: list[float] = []
        for name, records in self.json.get("variables", {}).items():
            names += [f"{name}({','.join(key)})" for key in zip(*records["index"])] if records["index"] else [name]
            levels += records["level"]
        return pd.Series(levels, index=names, dtype=float, name="level")

    @cached_property
    def iterations(self) -> pd.DataFrame:
        """The iteration table. A bound that is not known yet is infinite."""
        rows = self.json.get("iterations")
        table = pd.DataFrame(rows) if rows else pd.DataFrame(columns=_ITERATION_COLUMNS)
        return table.astype({"lower": float, "upper": float}).fillna({"lower": -np.inf, "upper": np.inf})

    @cached_property
    def cuts(self) -> pd.DataFrame:
        """A row for each cut that bmc made. `attrs["left_out"]` counts those beyond the limit."""
        cuts = self.json.get("cuts", {})
        table = pd.DataFrame({name: cuts.get(name, []) for name in ("cycle", "kind", "source", "constant")})
        table.attrs["left_out"] = cuts.get("left_out", 0)
        return table.rename_axis("cut")

    @cached_property
    def cut_terms(self) -> pd.DataFrame:
        """The slopes of the cuts, with a row for each cut and variable."""
        cuts = self.json.get("cuts", {})
        terms = pd.DataFrame(cuts.get("terms"), columns=["cut", "variable", "slope"])
        return terms.assign(variable=np.array(cuts.get("variables", []), dtype=object)[terms["variable"].astype(int)])

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.model}: {self.status} {self.objective}>"


class Result(Solve):
    """One run of a file. It has the attributes of its last solve, and `solves` has them all."""

    def __init__(self, json: Json, output: str, exit_code: int) -> None:
        data = json.get("data", {})
        symbols = data.get("symbols", {})
        super().__init__(json["solves"][-1] if json["solves"] else {}, symbols)
        self.solves = [Solve(each, symbols) for each in json["solves"]]
        self.output = output
        self.exit_code = exit_code
        self._labels = np.array(data.get("labels", []), dtype=object)
        self.sets, self.parameters = (
            Tables({name: records for name, records in symbols.items() if records["kind"] == kind}, self._data)
            for kind in ("set", "parameter")
        )

    def _data(self, _name: str, records: Json) -> pd.DataFrame:
        index = [self._labels[np.array(keys, dtype=int)] for keys in records["keys"]]
        return _frame(records["domain"], index, {"value": records["value"]} if "value" in records else {})
