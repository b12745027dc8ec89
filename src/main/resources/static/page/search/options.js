// The options, less those that the question and the chosen key and value cannot have.

import { byId, fill, filledIn } from "../dom.js";
import { stepName, tagsOf } from "../format.js";

const NEED_A_VALUE = ["", "spearman", "innerProduct", "cosine"];
const form = byId("options");
const fields = form.elements;
let rankingWasForced = false;

/** Enables the options that apply to a choice, and returns them as parameters. */
export function optionsFor({ step, value, others, timed }, explaining) {
  offer("explain-options", explaining);
  offer("search-options", !explaining);
  offerRankings(value);
  offerGiven(others);
  const sampled = explaining || !fields.method.value;
  const series = Boolean((step || (explaining && timed)) && value && sampled);
  byId("matching").disabled = !sampled;
  byId("series-options").disabled = !series;
  byId("series-hint").hidden = series || explaining;
  byId("detrend").hidden = fields.detrend.disabled = explaining;
  byId("lag-label").textContent = `Try lags up to (${stepName(step)}s)`;
  const { tag, ...options } = filledIn(form);
  return { ...options, tag: tagsOf(tag) };
}

function offer(id, wanted) {
  byId(id).hidden = byId(id).disabled = !wanted;
}

function offerRankings(value) {
  for (const option of fields.rankBy.options) {
    option.disabled = !value && NEED_A_VALUE.includes(option.value);
  }
  if (fields.rankBy.selectedOptions[0].disabled) {
    fields.rankBy.value = "joinSize";
    rankingWasForced = true;
  } else if (value && rankingWasForced) {
    fields.rankBy.value = "";
    rankingWasForced = false;
  }
}

function offerGiven(names) {
  const chosen = fields.given.value;
  fill(
    fields.given,
    new Option("nothing", ""),
    names.map((name) => new Option(name, name, false, name === chosen)),
  );
  fields.given.disabled = !names.length;
}

/** Ticks the box that removes the trend, as the user would. */
export const removeTrend = () => fields.detrend.click();

// On a narrow screen the options would push the results out of sight.
byId("options-panel").open = matchMedia("(min-width: 60rem)").matches;
