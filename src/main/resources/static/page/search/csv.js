// Saves rows as a CSV file in which a spreadsheet finds no formula.

import { h } from "../dom.js";

/** Tells Excel that the file is UTF-8. */
const BYTE_ORDER_MARK = "\uFEFF";

/** A formula may start a cell, or follow whatever another locale takes for a separator. */
const FORMULA = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function cell(value) {
  if (typeof value !== "string") return value ?? "";
  return `"${value.replace(FORMULA, "$1'").replaceAll('"', '""')}"`;
}

/** Downloads objects that have the same fields, under a header of the fields' names. */
export function downloadCsv(name, rows) {
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(cell))];
  const text = lines.map((line) => `${line.join(",")}\r\n`).join("");
  download(name, text);
}

/** Downloads CSV, as text or as a Blob, in which a spreadsheet finds no formula. */
export function download(name, csv) {
  const href = URL.createObjectURL(new Blob([BYTE_ORDER_MARK, csv], { type: "text/csv" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
