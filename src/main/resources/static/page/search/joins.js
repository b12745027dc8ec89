// The answer to a search: its results, grouped by dataset.

import { breakable, button, h } from "../dom.js";
import { coefficient, count, keyName, percent, stepName, whole } from "../format.js";
import { empty, note } from "../notice.js";
import { detail } from "./detail.js";
import { intervalBar, shareBar } from "./marks.js";
import { optionsFor, removeTrend } from "./options.js";
import { datasetLink, joinChips } from "./origin.js";
import { STATISTICS } from "./statistics.js";

/** All results together bring at most this many pairs. */
const POINT_BUDGET = 50_000;

/** Rankings whose statistic every row shows anyway. */
const ALWAYS_SHOWN = ["correlation", "joinSize", "containment"];

export const joins = {
  name: "joins",
  path: "search",

  parameters(choice) {
    const options = optionsFor(choice, false);
    const points = Math.min(1000, Math.floor(POINT_BUDGET / (options.limit ?? 10)));
    return { ...options, points };
  },

  summary: ({ query, searched, results }) =>
    `Your ${count(query.distinctKeys, "key")} against ${count(searched.datasets, "dataset")}: ` +
    `${count(searched.joinable, "column")} may join.` +
    (results.length ? ` Showing the best ${whole(results.length)}.` : ""),

  render(found, request, choice, refresh) {
    const groups = Map.groupBy(found.results, (result) => result.dataset.id);
    const context = { ...found, request, refresh, step: stepName(choice.step) };
    return [
      groups.size > 0 &&
        h(
          "div.card.results",
          heading(found, request),
          [...groups.values()].map((results) => group(results, context)),
        ),
      found.warnings.map((each) => warning(each, found)),
    ];
  },

  rows: ({ results }) =>
    results.map((result) => ({
      dataset: result.dataset.name,
      key: result.key.join(","),
      grain: result.grain,
      value: result.value,
      score: result.score,
      exact: result.exact,
      matches: result.matches,
      lag: result.lag,
      sharedTrend: result.sharedTrend,
      ref: result.ref,
      ...Object.fromEntries(
        Object.keys(STATISTICS).flatMap((name) => [
          [name, result[name]?.estimate],
          [`${name}Low`, result[name]?.low],
          [`${name}High`, result[name]?.high],
        ]),
      ),
    })),
};

function warning({ code, message }, found) {
  if (code === "no-results") return empty("Nothing joins yet", emptyAdvice(found) ?? message);
  if (code !== "shared-trend") return note(message);
  return note(
    "Some of these correlations are mostly a trend that both columns follow.",
    button("Remove the trend", removeTrend),
  );
}

function emptyAdvice({ query, searched, rankBy }) {
  if (searched.datasets === 0) return null;
  if (searched.joinable === 0) {
    return `No dataset shares a key with “${keyName(query.key, query.grain)}”. Try another key.`;
  }
  return `Some datasets may share keys with yours, but too few to give the ${STATISTICS[rankBy].label.toLowerCase()}. Lower “Min. shared keys” in the options, or try another key or ranking.`;
}

function heading({ query }, { parameters }) {
  const subject = parameters.detrend ? "Detrended" : "Correlation";
  return h(
    "div.result-row.heading",
    { ariaHidden: "true" },
    h("span", "Dataset and column"),
    h("span", "Shared keys"),
    h("span.axis", h("span", "−1"), h("span", subject), h("span", "+1")),
    h("span", query.value && "95% interval"),
  );
}

function group(results, context) {
  return h(
    "section.group",
    h("h2", datasetLink(results[0].dataset, context.refresh)),
    results.map((result) => row(result, context)),
  );
}

function row(result, context) {
  const element = h(
    "details.result",
    h(
      "summary.result-row",
      column(result, context),
      overlap(result),
      correlation(result),
      certainty(result, context),
    ),
  );
  element.addEventListener("toggle", () => element.append(detail(result, context)), { once: true });
  return element;
}

function column(result, { rankBy, step }) {
  const { label, format } = STATISTICS[rankBy];
  const lag =
    result.lag && `${result.lag > 0 ? "leads" : "follows"} by ${count(Math.abs(result.lag), stepName(result.via?.grain ?? step))}`;
  return h(
    "span.column",
    h("strong", result.value ? breakable(result.value) : h("em", "no numeric column")),
    h(
      "small.muted",
      result.description && `${result.description} · `,
      `on ${keyName(result.key, result.grain)} `,
      joinChips(result),
      !ALWAYS_SHOWN.includes(rankBy) && h("span.chip", `${label} ${format(result[rankBy]?.estimate ?? result.score)}`),
      lag && h("span.chip", lag),
      result.sharedTrend && h("span.chip.caution", "shared trend"),
    ),
  );
}

function overlap({ joinSize, containment }) {
  if (!joinSize) return h("span.muted", "–");
  const about = joinSize.low < joinSize.high ? "≈" : "";
  return h(
    "span.overlap",
    h(
      "span",
      about,
      whole(joinSize.estimate),
      h("span.unseen", " shared keys,"),
      containment && h("small.muted", ` ${percent(containment.estimate)} of yours`),
    ),
    containment && shareBar(containment.estimate),
  );
}

function correlation({ correlation: r }) {
  if (!r) return h("small.muted.correlation", "not computed");
  return h(
    "span.correlation",
    intervalBar(r),
    h("span.unseen", "correlation "),
    h("strong", coefficient(r.estimate)),
  );
}

function certainty({ exact, matches, correlation: r }, { method }) {
  // A MinHash counts its matching slots, and one key may fill many.
  const unit = ["priority", "kmv"].includes(method) ? "key" : "draw";
  if (exact) return h("small.certainty", h("span.chip.exact", "exact"));
  return h(
    "small.certainty",
    r && h("span", `${coefficient(r.low)} to ${coefficient(r.high)}`),
    h("span.muted", matches ? `est. from ${count(matches, unit)}` : "estimated"),
  );
}
