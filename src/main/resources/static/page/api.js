// Calls the public API. It waits out a busy server, and asks for a key where one is wanted.

import { askForKey, storedKey } from "./key.js";

export const BASE = new URL("api/v1/", document.baseURI).href;
const BUSY_RETRIES = 5;
const UNREACHABLE = {
  code: "unreachable",
  detail:
    "Joinscout does not answer. Check that it is running, and that no file has changed since you chose it.",
};

/** A refusal, with the fields of the API's problem documents. */
export class Problem extends Error {
  constructor({ code, detail, status }) {
    super(detail);
    Object.assign(this, { code, status });
  }

  get wantsKey() {
    return this.status === 401 || this.code === "read-only-key";
  }

  /** Whether the same request may succeed another time. */
  get mayPass() {
    return this.wantsKey || !this.status || this.status >= 500;
  }
}

/** Parameters as [name, text] pairs: a list repeats its name, and an empty value is left out. */
export const pairs = (parameters) =>
  Object.entries(parameters).flatMap(([name, values]) =>
    [values]
      .flat()
      .filter((value) => (value ?? "") !== "")
      .map((value) => [name, String(value)]),
  );

/**
 * Resolves to the answer's JSON, or with `csv` to a Blob. The other options are parameters, file,
 * json, signal and onProgress.
 */
export async function call(method, path, options = {}) {
  for (let retries = 0; ;) {
    const key = storedKey();
    const reply = await exchange(method, path, key, options);
    const { status, response } = reply;
    if (status >= 200 && status < 300) return response;
    const detail = `The server answered with status ${status}.`;
    const fields = options.csv ? await new Response(response).json().catch(() => null) : response;
    const problem = new Problem({ detail, ...fields, status });
    const wait = Number(reply.getResponseHeader("Retry-After"));
    if (status === 503 && wait > 0 && retries++ < BUSY_RETRIES) {
      await new Promise((resolve) => setTimeout(resolve, wait * 1000));
    } else if (!problem.wantsKey || (key === storedKey() && !(await askForKey(status)))) {
      throw problem;
    }
  }
}

// XMLHttpRequest, because fetch does not report an upload's progress.
function exchange(method, path, key, { parameters = {}, file, json, csv, signal, onProgress }) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const url = new URL(path, BASE);
    url.search = new URLSearchParams(pairs(parameters));
    const request = new XMLHttpRequest();
    request.open(method, url);
    request.responseType = csv ? "blob" : "json";
    if (key) request.setRequestHeader("Authorization", `Bearer ${key}`);
    if (file) request.setRequestHeader("Content-Type", "application/octet-stream");
    if (json) request.setRequestHeader("Content-Type", "application/json");
    request.upload.onprogress = ({ loaded, total }) => total && onProgress?.(loaded / total);
    request.onload = () => resolve(request);
    request.onerror = () => reject(new Problem(UNREACHABLE));
    request.onabort = () => reject(signal?.reason ?? new Problem(UNREACHABLE));
    signal?.addEventListener("abort", () => request.abort());
    request.send(json ? JSON.stringify(json) : file);
  });
}

export const listDatasets = (parameters, signal) => call("GET", "datasets", { parameters, signal });

/** A runner under which each task cancels the one before, so that no stale answer is shown. */
export function latestOnly() {
  let last;
  return async (task, onError) => {
    last?.abort();
    last = new AbortController();
    const { signal } = last;
    try {
      await task(signal);
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Problem)) reportError(error);
      onError(error);
    }
  };
}
