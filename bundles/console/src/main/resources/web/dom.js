import { Refusal, repeat } from "./api.js";
import { detailOf, t, word } from "./words.js";

/** @typedef {Node | string} Child */

/**
 * Makes an element. Strings become text nodes, and nothing in the console parses HTML.
 *
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} name
 * @param {Record<string, string>} [attributes]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function el(name, attributes = {}, ...children) {
  const element = document.createElement(name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.append(...children);
  return element;
}

/** A state in colour and in words, so that neither is needed alone. @param {string} state */
export const tag = (state) => el("span", { class: `tag ${state}` }, word(state));

/** @param {string} text */
export const quiet = (text) => el("p", { class: "quiet" }, text);

export const errorLine = () => el("p", { class: "error", role: "alert" });

/** @param {string[]} headings @param {Child[][]} rows */
export const table = (headings, rows) =>
  el(
    "table",
    {},
    el("thead", {}, el("tr", {}, ...headings.map((heading) => el("th", { scope: "col" }, heading)))),
    el("tbody", {}, ...rows.map((cells) => el("tr", {}, ...cells.map((cell) => el("td", {}, cell))))),
  );

/** @param {[string, Child][]} pairs */
export const facts = (pairs) =>
  el("dl", {}, ...pairs.flatMap(([name, value]) => [el("dt", {}, name), el("dd", {}, value)]));

/** @param {unknown} failure */
export const explain = (failure) => {
  if (!(failure instanceof Refusal)) {
    return t.noAnswer;
  }
  // A value that cannot be read has a sentence only in English.
  const { problem } = failure;
  return problem.field && problem.detailKey === "text"
    ? t.badValue(problem.field.replace(/^-+/, ""), detailOf(problem))
    : detailOf(problem);
};

/** @param {string} label @param {() => void} action */
export function button(label, action) {
  const element = el("button", { type: "button" }, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {string} label @param {HTMLElement} control */
export const field = (label, control) => el("label", { class: "field" }, label, control);

/** @param {string} label @param {string[][]} options each a value and its words */
export const choice = (label, options) =>
  el("select", { "aria-label": label }, ...options.map(([value, words]) => el("option", { value }, words)));

/**
 * A form with one button, which waits for its action and shows any refusal in `error`.
 *
 * @param {string} label
 * @param {HTMLElement} error
 * @param {() => Promise<void>} action
 * @param {Child[]} inputs
 */
export function actionForm(label, error, action, ...inputs) {
  const form = el("form", {}, ...inputs, el("button", {}, label));
  let busy = false;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (!busy) {
      busy = true;
      error.textContent = "";
      await action().catch((failure) => (error.textContent = explain(failure)));
      busy = false;
    }
  });
  return form;
}

/**
 * Replaces an element's content only if it differs, and carries focus and typed text over to the controls that have
 * the same `data-key`. An update then never takes the keyboard from under the officer's hands.
 *
 * @param {HTMLElement} holder
 * @param {Child[]} children
 */
export function update(holder, ...children) {
  const fresh = /** @type {HTMLElement} */ (holder.cloneNode(false));
  fresh.append(...children);
  if (fresh.isEqualNode(holder)) {
    return;
  }
  const keyed = () => [...holder.querySelectorAll("[data-key]")].filter((each) => each instanceof HTMLElement);
  const before = new Map(keyed().map((control) => [control.dataset.key, control]));
  const focused = document.activeElement;
  holder.replaceChildren(...fresh.childNodes);
  for (const control of keyed()) {
    const old = before.get(control.dataset.key);
    if (old instanceof HTMLInputElement && control instanceof HTMLInputElement) {
      control.value = old.value;
    }
    if (old === focused) {
      control.focus({ preventScroll: true });
    }
  }
}

/**
 * Keeps an element filled with what `content` makes. When that fails, the last content stays under the reason.
 *
 * @param {number} pauseMs
 * @param {AbortSignal} signal
 * @param {() => Promise<Child[]>} content
 */
export function live(pauseMs, signal, content) {
  const error = errorLine();
  const holder = el("div", {}, quiet(t.loading));
  const refresh = async () => {
    update(holder, ...(await content()));
    error.textContent = "";
  };
  void repeat(pauseMs, signal, refresh, (failure) => (error.textContent = explain(failure)));
  return { element: el("div", {}, error, holder), refresh };
}
