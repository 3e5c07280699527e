"""Python's collections in the form of `bmc --data`. The program checks names, domains and repeats."""

import datetime
import numbers
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import orjson
import pandas as pd

Columns = dict[str, Any]


def to_json(data: Mapping[str, Any]) -> bytes:
    labels: dict[str, int] = {}
    symbols = {}
    for name, value in data.items():
        try:
            symbols[str(name)] = _columns(_as_pandas(value), labels)
        except (TypeError, ValueError) as error:
            raise ValueError(f"the data of '{name}': {error}") from None
    whole = {"format": 1, "labels": list(labels), "symbols": symbols}
    return bytes(orjson.dumps(whole, option=orjson.OPT_SERIALIZE_NUMPY))


def _as_pandas(value: Any) -> Any:
    """An Index for a set, a Series for a parameter, or a number."""
    if isinstance(value, (pd.Index, numbers.Number, np.bool_, str)):
        return value
    if isinstance(value, pd.DataFrame):
        return _from_frame(value)
    if isinstance(value, pd.Series):
        if pd.api.types.is_bool_dtype(value):
            return value.index[value]
        return value if _holds_numbers(value) else pd.Index(value.drop_duplicates())
    if isinstance(value, Mapping):
        records = list(_flat(value, ()))
        return pd.Series([number for _, number in records], index=_index_of(key for key, _ in records), dtype=object)
    if isinstance(value, (set, frozenset)):
        return _index_of(sorted(value, key=repr if len(set(map(type, value))) > 1 else None))
    if isinstance(value, Iterable):
        return _index_of(value)
    raise TypeError(f"give a number, a list, a dict, a Series or a DataFrame, not {type(value).__name__}")


def _holds_numbers(column: pd.Series) -> bool:
    return pd.api.types.infer_dtype(column) in {"integer", "floating", "mixed-integer-float", "decimal", "empty"}


def _from_frame(frame: pd.DataFrame) -> Any:
    has_row_labels = frame.index.nlevels > 1 or frame.index.name is not None or frame.index.dtype.kind not in "iu"
    has_column_labels = any(name is not None for name in frame.columns.names) or frame.columns.dtype.kind in "iu"
    if frame.shape[1] == 0:
        return frame.index
    if not has_row_labels and not (has_column_labels and all(_holds_numbers(column) for _, column in frame.items())):
        last = frame.iloc[:, -1]
        if frame.shape[1] == 1 or not _holds_numbers(last):
            return pd.MultiIndex.from_frame(frame.drop_duplicates())
        return last.set_axis(pd.MultiIndex.from_frame(frame.iloc[:, :-1]))
    if frame.shape[1] == 1 and not has_column_labels:
        return _as_pandas(frame.iloc[:, 0])
    rows, columns = np.nonzero(frame.notna().to_numpy())
    places = [axis.get_level_values(k).take(at) for axis, at in ((frame.index, rows), (frame.columns, columns))
              for k in range(axis.nlevels)]
    cells = pd.Series(frame.to_numpy()[rows, columns], index=pd.MultiIndex.from_arrays(places))
    return cells.index[cells] if pd.api.types.is_bool_dtype(cells) else cells


def _as_key(key: Any) -> tuple[Any, ...]:
    return tuple(key) if isinstance(key, (tuple, list, np.ndarray)) else (key,)


def _flat(mapping: Mapping[Any, Any], outer: tuple[Any, ...]) -> Iterator[tuple[tuple[Any, ...], Any]]:
    for key, value in mapping.items():
        if isinstance(value, Mapping):
            yield from _flat(value, outer + _as_key(key))
        else:
            yield outer + _as_key(key), value


def _index_of(elements: Iterable[Any]) -> pd.Index:
    keys = [_as_key(element) for element in elements]
    if len(set(map(len, keys))) > 1:
        raise ValueError("its keys have different numbers of labels")
    return pd.MultiIndex.from_tuples(keys) if keys else pd.Index([])


def _label(value: Any) -> str:
    if isinstance(value, (float, np.floating)) and float(value).is_integer():
        return str(int(value))  # A column of whole numbers becomes one of floats at the first gap.
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value)


def _positions(index: pd.Index, place: int, labels: dict[str, int]) -> Any:
    if isinstance(index, pd.MultiIndex):
        codes, used = pd.factorize(index.codes[place])
        is_whole, distinct = bool((used >= 0).all()), index.levels[place].take(used[used >= 0])
    else:
        codes, distinct = pd.factorize(index)
        is_whole = bool((codes >= 0).all())
    if not is_whole:
        raise ValueError("a label is missing")
    return np.array([labels.setdefault(_label(each), len(labels)) for each in distinct.tolist()])[codes]


def _values(column: pd.Series) -> Any:
    floats = column.mask(column.isna(), np.nan).to_numpy(dtype=float, na_value=np.nan)
    if not np.isinf(floats).any():
        return np.ascontiguousarray(floats)  # NaN is written as null, which is NA.
    values = floats.tolist()
    for at in np.flatnonzero(np.isinf(floats)):
        values[at] = "INF" if floats[at] > 0 else "-INF"
    return values


def _columns(value: Any, labels: dict[str, int]) -> Columns:
    if not isinstance(value, (pd.Index, pd.Series)):
        return {"keys": [], "value": _values(pd.Series([value]))}
    index = value if isinstance(value, pd.Index) else value.index
    keys = [_positions(index, place, labels) for place in range(index.nlevels)] if len(index) else []
    return {"keys": keys} if value is index else {"keys": keys, "value": _values(value)}
