// The dialog in which a dataset is looked at, relabelled and deleted.

import { call } from "../api.js";
import { agreed, breakable, byId, fill, h, table } from "../dom.js";
import { bytes, count, fileFormat, keyName, moment, span, tagsOf, whole } from "../format.js";
import { failure, note } from "../notice.js";
import { sourceOf } from "../search/origin.js";
import { searchWith } from "../search/view.js";

const dialog = byId("inspector");
const form = byId("label");
const field = (name) => form.elements.namedItem(name);

/** Opens a dataset, and calls back if it is changed or deleted. */
export function inspect(dataset, onChanged) {
  const label = {
    name: dataset.name,
    description: dataset.description ?? "",
    tags: dataset.tags.join(", "),
  };
  Object.entries(label).forEach(([name, text]) => (field(name).value = text));
  fill(byId("inspector-title"), breakable(dataset.name));
  fill(byId("inspector-notice"));
  fill(byId("inspector-body"), profile(dataset));

  const change = async (method, json) => {
    try {
      await call(method, `datasets/${dataset.id}`, { json });
      dialog.close();
    } catch (error) {
      fill(byId("inspector-notice"), failure(error));
    }
    onChanged();
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    // Only what was edited is sent: an untouched tag may hold a comma.
    const edited = (name, read) =>
      field(name).value === label[name] ? undefined : read(field(name).value.trim());
    change("PATCH", {
      name: edited("name", String),
      description: edited("description", (text) => text || null),
      tags: edited("tags", tagsOf),
    });
  };
  byId("delete").onclick = async () => {
    fill(byId("confirm-title"), "Delete ", breakable(dataset.name), "?");
    if (await agreed(byId("confirm"))) change("DELETE");
  };
  byId("search-with").onclick = () => {
    dialog.close();
    searchWith(dataset);
  };
  dialog.showModal();
  dialog.scrollTop = 0;
}

function profile(dataset) {
  const { rows, format, methods, sketchBytes, updatedAt, warnings, keys, columns } = dataset;
  const facts = {
    File: `${count(rows, "row")} · ${fileFormat(format)}`,
    Sketches: `${bytes(sketchBytes)} · ${methods.join(", ")}`,
    Changed: moment(updatedAt),
    ...(dataset.source && { Source: sourceOf(dataset) }),
  };
  const figure = (n) => h("td.figure", whole(n));
  return [
    h(
      "dl",
      Object.entries(facts).map(([name, text]) => [h("dt", name), h("dd", text)]),
    ),
    warnings.map(({ message }) => note(message)),
    table(
      "Keys",
      ["Joins on", "Range", h("th.figure", "Keys"), h("th.figure", "Values")],
      keys.map((key) => [
        keyName(key.columns, key.grain),
        key.range ? span(key.range) : "–",
        figure(key.distinct),
        figure(key.values.length),
      ]),
    ),
    table(
      "Columns",
      ["Column", "Kind", h("th.figure", "Missing"), h("th.figure", "Unreadable")],
      columns.map(({ name, kind, missing, unreadable }) => [
        [name, h("small.muted", " ", dataset.columnDescriptions[name])],
        kind,
        figure(missing),
        figure(unreadable),
      ]),
    ),
  ];
}
