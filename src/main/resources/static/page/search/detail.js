// An opened result: its plot, every statistic, and the command that repeats the search.

import { button, h, table } from "../dom.js";
import { count, whole } from "../format.js";
import { curlCommand } from "./curl.js";
import { sourceOf, unmatchedText } from "./origin.js";
import { scatterPlot } from "./plot.js";
import { STATISTICS } from "./statistics.js";

export function detail(result, { query, request }) {
  const parameters = { ...request.parameters, points: null };
  return h(
    "div.detail",
    figure(result, query, parameters),
    statistics(result),
    h(
      "p.muted.small.origin",
      [result.dataset.description, unmatchedText(result)].filter(Boolean).join(" "),
      result.dataset.source && [" Source: ", sourceOf(result.dataset)],
    ),
    commandBox({ ...request, parameters }),
  );
}

function figure(result, query, { detrend }) {
  const { points, exact, joinSize } = result;
  if (!points.length) {
    const why =
      result.value && query.value
        ? "No sampled key is shared"
        : "A plot needs a numeric column on both sides";
    return h("p.muted.no-plot", `${why}, so there are no pairs to draw.`);
  }
  const line = fittedLine(result);
  const all = points.length === joinSize?.estimate;
  const caption = [
    exact && all && `All ${count(points.length, "pair")} of the join.`,
    exact && !all && `${whole(points.length)} of the join's ${count(joinSize.estimate, "pair")}.`,
    !exact && `${count(points.length, "pair")} from a sample, which may favour extreme values.`,
    line && "The line is the least-squares fit.",
    detrend && "The pairs are drawn with their trend.",
  ];
  return h(
    "figure",
    scatterPlot(points, result.pointKeys, result.value, query.value, line),
    h("figcaption.muted.small", caption.filter(Boolean).join(" ")),
  );
}

/** Your column as a function of theirs, from the whole join and not from the pairs drawn. */
function fittedLine({ covariance, variance, mean, queryMean }) {
  if (!covariance || !mean || !queryMean || !(variance?.estimate > 0)) return null;
  return (x) =>
    queryMean.estimate + (covariance.estimate / variance.estimate) * (x - mean.estimate);
}

function statistics(result) {
  const shown = Object.entries(STATISTICS).filter(([name]) => name !== "spearman" || result[name]);
  const rows = shown.map(([name, { label, format }]) => {
    const value = result[name];
    return [
      h("th", { scope: "row" }, label),
      h(
        "td.figure",
        { title: value?.estimate ?? "Undefined, or beyond this method" },
        value ? format(value.estimate) : "–",
      ),
      ...(result.exact
        ? []
        : [h("td.figure.muted", value && `${format(value.low)} to ${format(value.high)}`)]),
    ];
  });
  const headings = result.exact ? ["Exact"] : ["Estimate", "95% interval"];
  return table(
    "Statistics",
    ["Over the join", ...headings.map((text) => h("th.figure", text))],
    rows,
  );
}

/** A request as a curl command, with a button that copies it. */
export function commandBox(request) {
  const command = curlCommand(request);
  const text = h("pre", { tabIndex: 0 }, command);
  const copy = button("Copy", async () => {
    try {
      await navigator.clipboard.writeText(command);
      copy.textContent = "Copied";
    } catch {
      // There is no clipboard on plain HTTP beyond localhost.
      getSelection().selectAllChildren(text);
      copy.textContent = "Selected: press Ctrl+C";
    }
    setTimeout(() => (copy.textContent = "Copy"), 2500);
  });
  copy.ariaLive = "polite";
  const where = request.file ? ", in your file's folder" : "";
  return h(
    "div.command",
    h("div.bar", h("p.muted.small", `The same request from a shell${where}`), copy),
    text,
  );
}
