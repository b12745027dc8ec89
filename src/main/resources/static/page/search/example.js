// Finds a search worth showing in whatever the catalog holds.

import { call, listDatasets, Problem } from "../api.js";

const SHIPPED = [
  "us-gdp.csv",
  "us-prices-and-jobs.csv",
  "seattle-weather.csv",
  "new-york-weather.csv",
  "us-employment.csv",
  "iowa-electricity.csv",
  "global-temp.csv",
];
const TRIES = 8;

/** Stores the tables that ship with the service, under the tag "example". */
export async function storeExamples() {
  for (const name of SHIPPED) {
    const reply = await fetch(new URL(`../examples/${name}`, import.meta.url)).catch(() => null);
    if (!reply?.ok) throw new Problem({ detail: `The server did not send the example ${name}.` });
    const parameters = { name, tag: "example" };
    await call("POST", "datasets", { file: await reply.blob(), parameters }).catch((error) => {
      if (error.status !== 409) throw error;
    });
  }
}

/** Resolves to {dataset, value}: America's output, or else a stored column that has partners. */
export async function findExample(signal) {
  const shipped = await listDatasets({ name: SHIPPED[0], tag: "example" }, signal);
  if (shipped.total) return { dataset: shipped.items[0], value: "real_gdp" };
  const { items } = await listDatasets({ size: 200 }, signal);
  const likely = items.toSorted((a, b) => promise(b) - promise(a)).slice(0, TRIES);
  for (const dataset of likely) {
    const parameters = { dataset: dataset.id, limit: 1 };
    const { results } = await call("POST", "search", { parameters, signal });
    if (results.length) return { dataset };
  }
  if (!likely.length) throw new Problem({ detail: "The catalog is empty. Add some tables first." });
  return { dataset: likely[0] };
}

/** Dates are the keys most often shared, and a year or more of them makes a telling plot. */
function promise({ keys: [key] }) {
  const dated = key.kind === "date" || key.kind === "month";
  return 4 * (key.values.length > 0) + 2 * dated + Math.min(1, key.distinct / 365);
}
