import { actionForm, el, errorLine } from "../dom.js";
import { t } from "../words.js";

const HOUR_MS = 3_600_000;
const PRESETS = [
  ["24 h", 24],
  ["7 d", 168],
  ["30 d", 720],
];

/** @param {number} hours */
const ago = (hours) => new Date(Date.now() - hours * HOUR_MS).toISOString().slice(0, 16).replace("T", " ");

/** The stretch of time that a vessel's page shows. Typed as text, since a browser's own picker suggests local time. */
export class Period {
  #from = el("input", { size: "15", required: "", value: ago(24) });
  #to = el("input", { size: "15", placeholder: t.now });
  #chosen = this.#typed();

  #typed() {
    return { from: this.#from.value.trim(), to: this.#to.value.trim() };
  }

  /** With no end, the track follows the vessel. @returns {Record<string, string>} */
  query() {
    const { from, to } = this.#chosen;
    return to === "" ? { from } : { from, to };
  }

  /** A terminal refuses a dump that ends after its newest record, which may be ten minutes old. */
  closed() {
    return { to: ago(11 / 60), ...this.query() };
  }

  /** @param {() => Promise<void>} changed */
  form(changed) {
    const error = errorLine();
    const choose = () => {
      this.#chosen = this.#typed();
      return changed();
    };
    const presets = PRESETS.map(([label, hours]) =>
      actionForm(String(label), error, () => {
        this.#from.value = ago(Number(hours));
        this.#to.value = "";
        return choose();
      }),
    );
    this.#from.ariaLabel = t.from;
    this.#to.ariaLabel = t.to;
    return [
      el("div", { class: "row" }, ...presets),
      actionForm(t.show, error, choose, this.#from, "–", this.#to),
      error,
    ];
  }
}
