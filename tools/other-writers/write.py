"""Writes the small files of src/test/resources/other-writers.

Each holds the values 0.5, 1.5, 2.5 and so on. It needs pandas, pyarrow, polars and
openpyxl: python write.py FOLDER
"""

import datetime
import sys
from pathlib import Path

import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

VALUES = [i + 0.5 for i in range(6)]
DAYS = [datetime.date(2020, 1, 1 + i) for i in range(6)]
FREQUENCIES = ["Y", "Q", "Q-MAR", "M", "W", "W-WED", "B", "D", "h", "min"]


def with_pandas(folder: Path) -> None:
    periods = {f: pd.period_range("2020-05-01", periods=6, freq=f) for f in FREQUENCIES}
    pd.DataFrame(periods).to_parquet(folder / "periods.parquet")
    frame = pd.DataFrame({"x": VALUES})
    years = pd.RangeIndex(1980, 2010, 5, name="year")
    frame.set_axis(years).to_parquet(folder / "range-index.parquet")
    filtered = frame.assign(day=DAYS).set_axis([3, 170, 420, 421, 900, 5000])
    filtered.to_parquet(folder / "unnamed-index.parquet")


def with_arrow(folder: Path) -> None:
    days = pa.table({"day": DAYS, "x": VALUES})
    pq.write_table(days, folder / "brotli.parquet", compression="brotli")
    pq.write_table(
        days, folder / "checksum.parquet", compression="none", write_page_checksum=True
    )
    ids = [bytes([200 + i, 255]) for i in range(6)]
    shapes = pa.table({"geometry": ids, "id": ids, "x": VALUES})
    notes = {"geo": '{"columns": {"geometry": {"encoding": "WKB"}}}'}
    pq.write_table(shapes.replace_schema_metadata(notes), folder / "binary.parquet")
    midnights = pa.array(pd.date_range("2020-01-01", periods=6, tz="Asia/Tokyo"))
    event = pa.StructArray.from_arrays([midnights], ["at"])
    pq.write_table(pa.table({"event": event, "x": VALUES}), folder / "struct.parquet")


def with_openpyxl(folder: Path) -> None:
    book = openpyxl.Workbook(iso_dates=True)
    book.active.append(["day", "x"])
    for day, value in zip(DAYS, VALUES):
        book.active.append([day, value])
    merged = book.create_sheet("Merged")
    merged.append(["country", "year", "x"])
    for i, value in enumerate(VALUES):
        merged.append([["Chile", "Peru"][i // 3], 2000 + i % 3, value])
    merged.merge_cells("A2:A4")
    merged.merge_cells("A5:A7")
    book.save(folder / "openpyxl.xlsx")


if __name__ == "__main__":
    target = Path(sys.argv[1])
    with_pandas(target)
    with_arrow(target)
    with_openpyxl(target)
    pl.DataFrame({"day": DAYS, "x": VALUES}).write_parquet(target / "polars.parquet")
