import english from "./words-en.js";
import spanish from "./words-es.js";

const LANGUAGE = "atalaya.language";

export const language = localStorage.getItem(LANGUAGE) ?? (/^(es|gl|eu|ca)\b/.test(navigator.language) ? "es" : "en");

export const t = language === "es" ? spanish : english;

/** Names one of the API's words, or shows it as it is if the console does not know it. @param {string} name */
export const word = (name) => new Map(Object.entries(t.words)).get(name) ?? name;

export function switchLanguage() {
  localStorage.setItem(LANGUAGE, language === "es" ? "en" : "es");
  location.reload();
}
