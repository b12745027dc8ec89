// Numbers and the API's values, in words.

const formatter = (options) => {
  const { format } = new Intl.NumberFormat("en-US", { signDisplay: "negative", ...options });
  return (value) => format(value).replaceAll("-", "−");
};

export const whole = formatter({ maximumFractionDigits: 0 });
const fourDigits = formatter({ maximumSignificantDigits: 4 });
const compact = formatter({ notation: "compact", maximumSignificantDigits: 4 });
const scientific = formatter({ notation: "scientific", maximumSignificantDigits: 3 });
const hundredths = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
const thousandths = formatter({ maximumFractionDigits: 3 });

/** Any magnitude, in about four digits. */
export function number(value) {
  const size = Math.abs(value);
  if (size >= 1e15 || (size < 1e-4 && size > 0)) return scientific(value).replace("E", "e");
  if (size >= 1e6) return compact(value);
  return size >= 1000 ? whole(value) : fourDigits(value);
}

/** A correlation or cosine. Near one it has more digits, so that 0.997 does not pass for 1. */
export function coefficient(value) {
  const size = Math.abs(value);
  return size >= 0.995 && size < 0.9995 ? thousandths(value) : hundredths(value);
}

/** A share, never rounded to all or nothing. */
export function percent(share) {
  if (share > 0 && share < 0.005) return "<1%";
  return share >= 0.995 && share < 1 - 1e-9 ? ">99%" : `${whole(share * 100)}%`;
}

export const count = (n, noun) => `${whole(n)} ${noun}${Math.round(n) === 1 ? "" : "s"}`;

export function bytes(size) {
  if (size < 1e3) return count(size, "byte");
  return size < 1e6 ? `${whole(size / 1e3)} kB` : `${whole(size / 1e6)} MB`;
}

export const moment = (iso) =>
  new Date(iso).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

export const keyName = (columns, grain) => columns.join(" + ") + (grain ? ` by ${grain}` : "");

/** What one step along an ordered key is called. */
export const stepName = (step) => /^(hour|day|week|month|quarter|year)$/.test(step) ? step : "step";

/** The first and last key of a key of days, months or integers. */
export function span({ step, first, last }) {
  const position = (n) => {
    if (step === "day") return new Date(n * 86_400_000).toISOString().split("T")[0];
    if (step === "month") return `${Math.floor(n / 12)}-${String((n % 12) + 1).padStart(2, "0")}`;
    return String(n);
  };
  return `${position(first)} to ${position(last)}`;
}

const DELIMITERS = { ",": "commas", ";": "semicolons", "\t": "tabs", " ": "spaces", "|": "bars" };
const TYPES = { csv: "CSV", xlsx: "Excel", parquet: "Parquet" };

/** How a file is written. */
export function fileFormat({ type, compression, sheet, encoding, delimiter, headerLine }) {
  return [
    TYPES[type] ?? type,
    compression,
    sheet && `sheet ${sheet}`,
    encoding,
    delimiter && (DELIMITERS[delimiter] ?? `split at ${delimiter}`),
    type !== "parquet" && (headerLine ? `header on line ${headerLine}` : "no header"),
  ]
    .filter(Boolean)
    .join(" · ");
}

/** The tags in a comma-separated list. */
export const tagsOf = (text = "") =>
  text
    .split(",")
    .map((tag) => tag.trim())
    .filter(Boolean);
