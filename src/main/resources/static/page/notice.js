// Errors, warnings and empty states.

import { inWords } from "./advice.js";
import { button, h } from "./dom.js";

export const note = (message, action) => h("div.notice", h("p", inWords(message)), action);

const DATE_ORDERS = { dmy: "Day first", mdy: "Month first", ymd: "Year first" };

/** An error's message, without the advice that is meant for users of the API. */
export function explain({ status, code, message }) {
  if (status === 401) return "This server answers only with an API key.";
  if (code === "no-file") return "The file is empty.";
  const asked = code === "ambiguous-date-order";
  return inWords(asked ? message.replace(/ Send dateOrder=.*$/, "") : message);
}

/** Buttons that go on after an error, by calling back with any parameters to add. */
export function remedies(error, retry, selector) {
  if (error.code === "ambiguous-date-order") {
    return Object.entries(DATE_ORDERS)
      .filter(([dateOrder]) => error.message.includes(`dateOrder=${dateOrder}`))
      .map(([dateOrder, label]) => button(label, () => retry({ dateOrder }), selector));
  }
  return (
    error.mayPass && button(error.wantsKey ? "Enter a key" : "Try again", () => retry({}), selector)
  );
}

export function failure(error, retry) {
  return h(
    "div.notice.error",
    { role: "alert" },
    h("p", explain(error)),
    retry && remedies(error, retry),
  );
}

export const empty = (title, advice, action) =>
  h("div.card.empty", h("h2", title), h("p.muted", inWords(advice)), action);
