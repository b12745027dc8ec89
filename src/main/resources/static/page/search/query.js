// The choice of key and value, and the API parameters that say it.

import { byId, fill, filledIn, h, onChange } from "../dom.js";
import { keyName } from "../format.js";

const OWN = "own";
const form = byId("query");
const fields = form.elements;

/** The source, its profile and the keys on offer; null until a table is read. */
let table = null;

export const isOffered = () => table !== null;
export const profile = () => table.profile;

export function forget() {
  table = null;
  byId("query-choices").hidden = true;
}

/** Offers a table's keys and values. Choices that were made of the same table stay. */
export function offer(source, profile, value) {
  const before = table && choice();
  // A file's dates can be rolled up at will; a stored dataset has only the grains it came with.
  const sameColumns = (a, b) => String(a.columns) === String(b.columns);
  const keys = source.file
    ? profile.keys.filter((key) => key === profile.keys.find((other) => sameColumns(key, other)))
    : profile.keys;
  const kept =
    before &&
    keys.findIndex(
      (key) => sameColumns(key, before) && (source.file || key.grain === before.grain),
    );
  table = { source, profile, keys };
  fill(
    fields.key,
    keys.map((key, index) => new Option(keyName(key.columns, !source.file && key.grain), index)),
    source.file && new Option("Other columns…", OWN),
  );
  fill(
    byId("key-parts"),
    profile.columns.map(({ name }) =>
      h("label.check", h("input", { type: "checkbox", value: name }), h("span", name)),
    ),
  );
  if (before && kept >= 0) {
    fields.key.value = kept;
  } else if (before && source.file && before.columns.every((name) => kindOf(name))) {
    fields.key.value = OWN;
    tick(before.columns);
  } else {
    fields.agg.value = "";
    fields.grain.value = keys[0]?.grain ?? "";
  }
  offerRows(source.file ? (profile.choices ?? []) : [], Boolean(before));
  byId("query-choices").hidden = false;
  byId("file-choices").hidden = !source.file;
  offerValues(before?.value ?? value);
}

/** A long table's rows are chosen by the columns that tell its indicators apart. */
function offerRows(choices, keepChosen) {
  const chosen = keepChosen ? conditions() : [];
  const option = (column, text) => {
    const condition = `${column}=${text}`;
    return new Option(text, condition, false, chosen.includes(condition));
  };
  fill(
    byId("row-choices"),
    choices.map(({ column, values }) =>
      h(
        "label",
        column,
        h("select", { name: "where" }, values.map((text) => option(column, text)), new Option("all, folded together", "")),
      ),
    ),
  );
  byId("row-choices").hidden = !choices.length;
}

const conditions = () => [...byId("row-choices").querySelectorAll("select")].map(({ value }) => value);

/** Whether the first rows show a column of two words, which can be explained as 0 and 1. */
function hasTwoWords(column) {
  const words = table.profile.preview.map((row) => row[column].toLowerCase()).filter(Boolean);
  return new Set(words).size === 2;
}

const kindOf = (name) => table.profile.columns.find((column) => column.name === name)?.kind;
const boxes = () => [...byId("key-parts").elements];
const tick = (names) => boxes().forEach((box) => (box.checked = names.includes(box.value)));
const detectedKey = () => table.keys[fields.key.value];
const keyColumns = () =>
  detectedKey()?.columns ??
  boxes()
    .filter((box) => box.checked)
    .map((box) => box.value);

function offerValues(wanted) {
  const columns = keyColumns();
  const numeric = table.profile.columns
    .filter(({ name, kind }) => table.source.file && kind === "number" && !columns.includes(name))
    .map(({ name }) => name);
  const twoValued = table.profile.columns
    .filter(({ name, kind }, i) => table.source.file && kind === "text" && !columns.includes(name) && hasTwoWords(i))
    .map(({ name }) => name);
  // The columns of a pivot are in a stored dataset, and not in a file.
  const key = detectedKey();
  const detected = key?.values.slice(0, table.source.file ? key.pivot?.folded : undefined) ?? [];
  const values = [...new Set([...detected, ...numeric, ...twoValued])];
  fill(
    fields.value,
    values.length
      ? values.map((name) => new Option(name, name, false, name === wanted))
      : new Option("no numeric column", ""),
  );
  fields.value.disabled = !values.length;
  fields.grain.disabled =
    !detectedKey()?.grain &&
    !columns.some((name) => ["date", "month", "timestamp"].includes(kindOf(name)));
  byId("key-parts").hidden = fields.key.value !== OWN;
  if (detectedKey()) tick(columns);
}

/** The chosen key's columns and grain, the value, and the step of a key that is a series. */
export function choice() {
  const key = detectedKey();
  const columns = keyColumns();
  const fileGrain = fields.grain.disabled ? null : fields.grain.value || null;
  const grain = table.source.file ? fileGrain : key.grain;
  const single = columns.length === 1;
  const ownStep = single && { date: "day", month: "month", number: "integer" }[kindOf(columns[0])];
  const step = (single && grain) || (key ? key.range?.step : ownStep);
  const value = fields.value.value || null;
  const timed = columns.some((name) => /date|month|time/.test(kindOf(name)) || /year|quarter|week|time/i.test(name));
  const others = [...fields.value.options].map((option) => option.value).filter((name) => table.source.file && name !== value);
  return { columns, grain, step, timed, value, others };
}

/** The file, if there is one, and the parameters that make the query. */
export function request() {
  const { file } = table.source;
  const { columns, grain, value } = choice();
  // A file's first key is left for the reader to find, which then also tries its others.
  const found = file && fields.key.value === "0" && detectedKey().values.includes(value);
  const chosen = { key: found ? null : columns.join(","), grain, value };
  return file
    ? { file, parameters: { ...chosen, agg: fields.agg.value, where: conditions(), ...filledIn(byId("reading")) } }
    : { parameters: { dataset: table.profile.name, ...chosen } };
}

export function onChoice(callback) {
  onChange(form, ({ target }) => {
    if (target === fields.key && detectedKey()) fields.grain.value = detectedKey().grain ?? "";
    offerValues(fields.value.value);
    callback();
  });
}
