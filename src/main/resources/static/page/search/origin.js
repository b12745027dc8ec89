// Where a result's or a lead's column comes from, and how it was joined.

import { call } from "../api.js";
import { inspect } from "../catalog/inspector.js";
import { breakable, button, h } from "../dom.js";
import { count, number, whole } from "../format.js";

const ROLLED_UP = {
  query: ", your rows rolled up",
  dataset: ", its rows rolled up",
  both: ", both sides rolled up",
};

/** A dataset's name, which opens it. */
export function datasetLink({ id, name }, onChanged) {
  const open = () => call("GET", `datasets/${id}`).then((found) => inspect(found, onChanged), onChanged);
  return button(breakable(name), open, "button.link.dataset");
}

/** A dataset's source. Only a web address becomes a link. */
export function sourceOf({ source }) {
  if (!source) return null;
  const web = /^https?:\/\//i.test(source);
  return web ? h("a", { href: source, rel: "noreferrer", target: "_blank" }, source) : source;
}

/** Chips that say what the join took beyond equal keys and single rows. */
export function joinChips({ via, folded }) {
  const thing = via?.domain === "other" ? via.queryKey.join(" + ") : via?.domain;
  const by = [thing !== "time" && thing, via?.grain].filter(Boolean).join(" and ");
  return [
    via && h("span.chip", `joined by ${by}${ROLLED_UP[via.rolledUp] ?? ""}`),
    folded && h("span.chip.caution", `${folded.agg ?? "aggregate"} of ${number(folded.rows)} rows a key`),
  ];
}

/** A sentence about the query's keys that a column lacks. */
export function unmatchedText({ unmatched }) {
  if (!unmatched?.count) return null;
  const more = unmatched.count - unmatched.keys.length;
  const named = unmatched.keys.join("; ") + (more > 0 ? `; and ${whole(more)} more` : "");
  return `No value at ${count(unmatched.count, "key")} of yours${unmatched.keys.length ? `: ${named}` : ""}.`;
}
