// Asks the chosen question of the chosen column, and shows the answer.

import { call, latestOnly } from "../api.js";
import { byId, fill, onChange } from "../dom.js";
import { explanation } from "../explain/explanation.js";
import { percent } from "../format.js";
import { empty, failure } from "../notice.js";
import { downloadCsv } from "./csv.js";
import { joins } from "./joins.js";
import * as query from "./query.js";
import { similar } from "./similar.js";

/** Each has a name and a path, and makes parameters, a summary, elements and CSV rows. */
const questions = () => [explanation, joins, similar];

const run = latestOnly();
const status = byId("answer-status");

/** The question that the address names, if it names one. */
export const asked = () => questions().find(({ name }) => location.hash === `#${name}`);

function settle(summary, content, rows = []) {
  status.textContent = summary;
  fill(byId("answer"), content);
  byId("answer").ariaBusy = "false";
  byId("export").disabled = !rows.length;
  byId("export").onclick = () => downloadCsv(`joinscout-${asked().path}.csv`, rows);
}

/** Drops the answer, and any that is on its way. */
export function reset() {
  run(() => settle("", null));
  explanation.forget();
  showControls();
}

export function wait(doing) {
  run(() => showBusy(doing));
}

function showBusy(doing) {
  status.textContent = `${doing}…`;
  byId("answer").ariaBusy = "true";
  byId("export").disabled = true;
}

export function refresh() {
  const question = asked();
  if (!query.isOffered() || !question) return;
  const choice = query.choice();
  // A table with no value has nothing to explain, but it still joins.
  if (question === explanation && !choice.value) return location.replace(`#${joins.name}`);
  showControls();
  const { file, parameters } = query.request();
  const request = {
    path: question.path,
    file,
    parameters: { ...parameters, ...question.parameters(choice) },
  };
  run(
    async (signal) => {
      if (!choice.columns.length) {
        return settle("", empty("Choose a key", "Tick the column or columns to join on."));
      }
      showBusy("Searching");
      const onProgress = (share) =>
        showBusy(share < 1 ? `Sending, ${percent(share)}` : "Searching");
      const found = await call("POST", request.path, { ...request, signal, onProgress });
      settle(
        question.summary(found),
        question.render(found, request, choice, refresh),
        question.rows(found),
      );
    },
    (error) => {
      if (error.code === "too-few-keys") return location.replace(`#${joins.name}`);
      if (error.code === "unknown-ref") explanation.forget();
      settle("", failure(error, refresh));
    },
  );
}

function showControls() {
  byId("answer-bar").hidden = !query.isOffered();
  for (const each of questions()) byId(`show-${each.name}`).ariaPressed = each === asked();
  byId("similar-by").hidden = asked() !== similar;
  byId("export").hidden = asked() === explanation;
  byId("options-panel").hidden = asked() === similar || !query.isOffered();
}

for (const name of ["explain", "joins", "similar"]) {
  byId(`show-${name}`).onclick = () => (location.hash = `#${name}`);
}
byId("similar-by").onchange = refresh;
onChange(byId("options"), refresh);
