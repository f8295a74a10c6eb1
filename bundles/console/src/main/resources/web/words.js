import { file } from "./api.js";
import { labelsIn } from "./words/all.js";

/** @import {Alert, Detailed, Sentence} from "./types.js" */

const LANGUAGE = "atalaya.language";

/** The arguments that take a decimal comma in Spanish, as in the gateway's Sentence. */
const QUANTITIES = ["knots", "madeGood", "miles", "least", "most"];

export const language = localStorage.getItem(LANGUAGE) ?? (/^(es|gl|eu|ca)\b/.test(navigator.language) ? "es" : "en");

export const t = labelsIn(language === "es" ? "es" : "en");

const words = new Map(Object.entries(t.words));

/** The gateway's sentences by key. Without them its details show as they come. @type {Map<string, string>} */
const wordings = new Map();

/** Reads the sentences of the bundles that run now, and keeps those of any that has stopped. */
export async function loadWordings() {
  Object.entries(await file(`/sentences/${language}.json`)).forEach(([key, wording]) => wordings.set(key, wording));
}

/** Names one of the API's words, or shows it as it is if the console does not know it. @param {string} name */
export const word = (name) => words.get(name) ?? name;

/** The gateway names groups of gears in English. Any other word stays as it is. @param {string[]} gears */
export const gearNames = (gears) => gears.map((gear) => t.gears.get(gear) ?? gear).join(", ");

/** @param {string} type */
export const alertName = (type) => wordings.get(`type.${type}`) ?? type;

/** Says why an alert closed, if that is on record. @param {Alert} alert */
export function closingOf({ closedBecause }) {
  const why = wordings.get(`closed.${closedBecause}`);
  return why === undefined ? "" : ` ${t.closedBecause}${why}.`;
}

/** Returns the types of alert that can concern a vessel, by their names. */
export const alertTypes = () =>
  [...wordings.keys()]
    .flatMap((key) => /^type\.(?!link-down|part-down|node-down|records-lost)(.*)/.exec(key)?.[1] ?? [])
    .sort((a, b) => alertName(a).localeCompare(alertName(b)));

/**
 * Words the detail of an alert, a command, a frame or a refusal.
 *
 * @param {Detailed & {field?: string}} record
 * @param {ParentNode} [form] has the control whose value was refused
 */
export function detailOf({ detail, detailKey, detailArguments, field }, form = document) {
  const label = field === undefined ? null : labelOf(field, form);
  /** @type {Record<string, string>} */
  const named = label === null ? {} : { field: label };
  return say(detailKey ? { key: detailKey, arguments: { ...detailArguments, ...named } } : null, detail);
}

/** @param {{reason: string, reasonKey?: ?string, reasonArguments?: ?Sentence["arguments"]}} part */
export const reasonOf = ({ reason, reasonKey, reasonArguments }) =>
  detailOf({
    detail: reason,
    detailKey: reasonKey ?? null,
    detailArguments: reasonArguments ?? null,
  });

/** Names one of a part's counters. @param {string} name */
export function counterName(name) {
  const carrier = /^carries-(.*)/.exec(name)?.[1];
  return say(
    {
      key: `count.${carrier ? "carries" : name}`,
      arguments: carrier ? { carrier } : {},
    },
    name,
  );
}

/**
 * Words an import's remarks or bad rows.
 *
 * @param {string[]} [english]
 * @param {Sentence[]} [sentences] the same by key
 */
export const linesOf = (english = [], sentences = []) => english.map((line, i) => say(sentences[i], line));

/** @param {{field: string, value: string, fieldSentence?: ?Sentence, valueSentence?: ?Sentence}} field of a frame */
export const fieldOf = ({ field, value, fieldSentence, valueSentence }) => ({
  name: say(fieldSentence, field),
  value: say(valueSentence, value),
});

/**
 * Words a sentence or, if a wording of it is missing, gives the English that came with it.
 *
 * @param {Sentence | null | undefined} sentence
 * @param {string | null | undefined} english
 */
export const say = (sentence, english) => (sentence && hasWordings(sentence) ? worded(sentence) : (english ?? ""));

/** @param {Sentence | string} part @returns {boolean} */
const hasWordings = (part) =>
  typeof part === "string" || (wordings.has(part.key) && Object.values(part.arguments).every(hasWordings));

/** @param {Sentence | string} part @returns {string} */
function worded(part) {
  if (typeof part === "string") {
    return /^--[a-z-]+$/.test(part)
      ? (labelOf(part) ?? part)
      : part.replace(/^(\d{4}-\d\d-\d\d)T(\d\d:\d\d)[:.\d]*Z$/, "$1 $2 UTC");
  }
  const { then, ...given } = part.arguments;
  const ofGears = typeof given.property === "object" && given.property.key === "zone-property.gears";
  const filled = (wordings.get(part.key) ?? "").replace(/\{(\w+)\}|--[a-z-]+/g, (found, name) => {
    const value = worded(given[name] ?? found);
    if (ofGears && name !== "property") {
      return gearNames(value.split(", "));
    }
    return language === "es" && QUANTITIES.includes(name) ? value.replace(".", ",") : value;
  });
  const first = part.key === "text.capitalized" ? filled.charAt(0).toUpperCase() + filled.slice(1) : filled;
  return then === undefined ? first : `${first} ${worded(then)}`;
}

/**
 * Returns, in quotation marks, the label of the control that stands for a field of the API or an option of the shell.
 * The control for --name-field is named nameField.
 *
 * @param {string} field
 * @param {ParentNode} [form]
 */
function labelOf(field, form = document) {
  const name = field.replace(/^-+/, "").replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  const control = form.querySelector(`[name="${CSS.escape(name)}"]`);
  const label = control?.ariaLabel ?? control?.closest("label")?.firstChild?.textContent;
  return label ? (language === "es" ? `«${label}»` : `“${label}”`) : null;
}

export function switchLanguage() {
  localStorage.setItem(LANGUAGE, language === "es" ? "en" : "es");
  location.reload();
}
