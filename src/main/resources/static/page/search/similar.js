// The stored columns that are most like the chosen one.

import { breakable, byId, h } from "../dom.js";
import { coefficient, count, keyName } from "../format.js";
import { empty, note } from "../notice.js";
import { commandBox } from "./detail.js";
import { intervalBar, shareBar } from "./marks.js";
import { datasetLink } from "./origin.js";

const NOTHING = "nothing-similar";

export const similar = {
  name: "similar",
  path: "similar",

  parameters({ value }) {
    const by = byId("similar-by");
    by.disabled = !value;
    return { index: value ? by.value : "minhash", limit: 20 };
  },

  summary: ({ examined, index }) =>
    `Compared with ${count(examined, "column")}. ` +
    (index === "minhash"
      ? "Similarity is the Jaccard similarity of the keys: 1 when both have just the same keys."
      : "Similarity is the cosine of the centred values: near 1 for a copy, even in other units."),

  render({ index, results, warnings }, request, choice, refresh) {
    const notes = warnings
      .filter(({ code }) => code !== NOTHING)
      .map(({ message }) => note(message));
    if (!results.length) {
      const advice =
        "No stored column comes close. Joins also finds the columns that share only some of its keys.";
      return [notes, empty("Nothing is much like it", advice)];
    }
    const rows = results.map((result) => row(result, index === "minhash", refresh));
    return [notes, h("div.card.similar", h("ol", rows), commandBox(request))];
  },

  rows: ({ results }) =>
    results.map(({ dataset, key, grain, value, similarity, low, high }) => ({
      dataset: dataset.name,
      key: key.join(","),
      grain,
      value,
      similarity,
      low,
      high,
    })),
};

function row({ dataset, key, grain, value, similarity, low, high }, byKeys, refresh) {
  const name = datasetLink(dataset, refresh);
  const on = `on ${keyName(key, grain)}`;
  return h(
    "li",
    byKeys
      ? h("span.column", h("strong", name), h("small.muted", on))
      : h("span.column", h("strong", breakable(value)), h("small.muted", name, `, ${on}`)),
    h(
      "span.correlation",
      byKeys ? shareBar(similarity) : intervalBar({ estimate: similarity, low, high }),
      h("strong", coefficient(similarity)),
    ),
    h("small.muted", `${coefficient(low)} to ${coefficient(high)}`),
  );
}
