// The search section: from choosing a table to its workspace.

import { call, latestOnly, listDatasets } from "../api.js";
import { breakable, byId, fill, filledIn, onChange, onFiles } from "../dom.js";
import { bytes, count, percent } from "../format.js";
import { failure } from "../notice.js";
import * as answer from "./answer.js";
import { findExample, storeExamples } from "./example.js";
import { pickDataset } from "./picker.js";
import { clearPreview, showPreview } from "./preview.js";
import * as query from "./query.js";

const run = latestOnly();

/** What is searched with: {file} or {id}; null at the start. */
let source = null;
let fresh = false;

/**
 * Called whenever the address changes within the section, or comes back to it. The start and each
 * question have their own, so that Back and Forward go from one to the other.
 */
export function show() {
  const working = source !== null && answer.asked() !== undefined;
  byId("start").hidden = working;
  byId("workspace").hidden = !working;
  byId("to-search").hash = working ? location.hash : "#search";
  if (!working) describeCatalog();
  else if (source.id || !query.isOffered()) read();
  else answer.refresh();
  if (working && fresh) byId("query-name").focus();
  fresh = false;
}

/** Searches with the first of some files. */
export function receive([{ file }]) {
  begin({ file }, file.name);
}

/** Searches with a stored dataset, and with one of its columns if one is named. */
export function searchWith(dataset, value) {
  begin({ id: dataset.id, value }, dataset.name);
}

function begin(chosen, name) {
  source = chosen;
  query.forget();
  byId("reading").reset();
  byId("reading-panel").open = false;
  byId("reading-panel").hidden = !source.file;
  fill(byId("query-name"), breakable(name));
  byId("query-facts").textContent = source.file ? bytes(source.file.size) : "";
  clearPreview();
  answer.reset();
  byId("preview").open = false;
  fresh = true;
  if (location.hash === "#explain") show();
  else location.hash = "#explain";
  scrollTo(0, 0);
}

function read() {
  const { file, id, value } = source;
  const onProgress = (share) => answer.wait(share < 1 ? `Sending, ${percent(share)}` : "Reading");
  answer.wait("Reading");
  run(
    async (signal) => {
      const parameters = filledIn(byId("reading"));
      const profile = file
        ? await call("POST", "profile", { file, parameters, signal, onProgress })
        : await call("GET", `datasets/${id}`, { signal });
      fill(byId("query-name"), breakable(file?.name ?? profile.name));
      byId("query-facts").textContent =
        `${count(profile.rows, "row")} · ${count(profile.columns.length, "column")}` +
        (file ? "" : " · stored");
      query.offer(source, profile, value);
      update();
    },
    (error) => {
      if (error.status === 404) return startOver();
      query.forget();
      clearPreview();
      answer.reset();
      fill(byId("preview-body"), failure(error, readWith));
      byId("preview").open = true;
    },
  );
}

function readWith(parameters) {
  for (const [name, value] of Object.entries(parameters))
    byId("reading").elements[name].value = value;
  read();
}

function update() {
  showPreview(query.profile(), query.choice());
  answer.refresh();
}

function startOver() {
  source = null;
  answer.reset();
  location.hash = "#search";
  show();
  byId("choose-file").focus();
}

function describeCatalog() {
  fill(byId("start-notice"));
  run(
    async (signal) => {
      const { total } = await listDatasets({ size: 1 }, signal);
      byId("catalog-size").textContent = total
        ? `The catalog holds ${count(total, "dataset")}.`
        : "The catalog is empty, so there is nothing to join with yet. Add your own tables under Catalog, or:";
      byId("choose-stored").disabled = !total;
      Object.assign(byId("example"), {
        hidden: false,
        disabled: false,
        textContent: total ? "Run an example" : "Store the example tables and try them",
        onclick: () => runExample(total === 0),
      });
    },
    (error) => fill(byId("start-notice"), failure(error, describeCatalog)),
  );
}

function runExample(store) {
  byId("example").disabled = true;
  run(
    async (signal) => {
      if (store) await storeExamples();
      const { dataset, value } = await findExample(signal);
      byId("options").reset();
      searchWith(dataset, value);
    },
    (error) => {
      byId("example").disabled = false;
      fill(byId("start-notice"), failure(error));
    },
  );
}

onFiles(byId("choose-file"), byId("query-file"), receive);
onChange(byId("reading"), read);
query.onChoice(update);
byId("choose-stored").onclick = () => pickDataset(searchWith);
byId("change-query").onclick = startOver;
