"""Turns DataFrames into what the service reads, and its answers into DataFrames."""

from __future__ import annotations

from typing import Any, Iterable, Mapping

import pandas as pd

# The service takes a column of this name for a row counter, and so for no value.
ROW_NUMBER = "__index_level_row__"

DIALECT = {"delimiter": ",", "decimal": ".", "headerLine": 1, "encoding": "UTF-8"}


def index_keys(frame: pd.DataFrame) -> dict[str, pd.Index]:
    """The levels of the index that are keys: those with a name, and those of time."""
    keys = {}
    for number, name in enumerate(frame.index.names):
        level = frame.index.get_level_values(number)
        if name is not None:
            keys[str(name)] = level
        elif isinstance(level, (pd.DatetimeIndex, pd.PeriodIndex)):
            keys["index" if "date" in frame.columns else "date"] = level
    return keys


def to_csv(frame: pd.DataFrame, numbered: bool = False) -> bytes:
    """The frame with its keys as columns, and on request its row numbers."""
    flat = frame.reset_index(drop=True)
    flat.columns = pd.Index([_name(column) for column in frame.columns])
    for place, (name, level) in enumerate(index_keys(frame).items()):
        if name not in flat.columns:
            flat.insert(min(place, flat.shape[1]), name, pd.Series(level))
    for place, dtype in enumerate(flat.dtypes):
        if isinstance(dtype, pd.PeriodDtype):
            flat.isetitem(place, _spelled(flat.iloc[:, place]).array)
    if numbered:
        flat[ROW_NUMBER] = range(len(flat))
    return str(flat.to_csv(index=False)).encode()


def _name(column: object) -> str:
    return " ".join(map(str, column)) if isinstance(column, tuple) else str(column)


def _spelled(periods: pd.Series) -> pd.Series:
    """pandas prints a week as a range, and a fiscal quarter as a calendar's."""
    frequency = str(periods.dtype)
    if "[W" in frequency or ("[Q" in frequency and "DEC" not in frequency):
        return periods.dt.end_time.dt.date
    return periods


def flatten(columns: Iterable[Mapping[str, Any]], fields: list[str]) -> pd.DataFrame:
    """A row for each result or lead. An estimate gives three columns."""
    rows = []
    for column in columns:
        row = {"dataset": column["dataset"]["name"], "key": ",".join(column["key"])}
        for name, value in column.items():
            if isinstance(value, dict) and "estimate" in value:
                row[name] = value["estimate"]
                row[f"{name}Low"] = value["low"]
                row[f"{name}High"] = value["high"]
            else:
                row.setdefault(name, value)
        rows.append({**row, "source": column["dataset"].get("source")})
    frame = pd.DataFrame(rows)
    return frame.reindex(columns=fields + [c for c in frame if c not in fields])


def with_added(frame: pd.DataFrame, answer: Mapping[str, Any]) -> pd.DataFrame:
    """A copy of the frame with the columns that /augment added, matched by row."""
    names = answer["columns"]
    first = len(names) - len(answer["added"])
    numbers = [int(row[names.index(ROW_NUMBER)]) for row in answer["rows"]]
    added = pd.DataFrame(
        [row[first:] for row in answer["rows"]],
        index=numbers,
        columns=names[first:],
        dtype="float64",
    ).reindex(range(len(frame)))
    joined = frame.copy()
    for name in names[first:]:
        joined[name] = added[name].to_numpy()
    return joined
