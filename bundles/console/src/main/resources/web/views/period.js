import { actionForm, el, errorLine, quiet } from "../dom.js";
import { minute } from "../format.js";
import { t } from "../words.js";

/** @import {Alert, Trip} from "../types.js" */

const HOUR_MS = 3_600_000;
const PRESETS = [
  ["24 h", 24],
  ["7 d", 168],
  ["30 d", 720],
];

/** @param {number} hours @param {number} [from] */
const ago = (hours, from = Date.now()) => minute(new Date(from - hours * HOUR_MS).toISOString());

/** The stretch of time that a vessel's page shows. Typed as text, since a browser's own picker suggests local time. */
export class Period {
  #from = el("input", { class: "moment", required: "", "aria-label": t.from });
  #to = el("input", { class: "moment", placeholder: t.now, "aria-label": t.to });
  #chosen;
  #trip;

  /** Starts as the vessel's trip, or the time around an alert. @param {?Trip} trip @param {?Alert} alert */
  constructor(trip, alert) {
    this.#trip = trip;
    this.#from.value = this.#tripStart();
    if (alert !== null) {
      const opened = Date.parse(alert.opened);
      // A silence is raised long after the last fix, which its detail dates.
      const cause = Math.min(opened, Date.parse(String(alert.detailArguments?.time)) || opened);
      this.#from.value = ago(12, opened - cause < 720 * HOUR_MS ? cause : opened);
      this.#to.value = opened + 12 * HOUR_MS < Date.now() ? ago(-12, opened) : "";
    }
    this.#chosen = this.#typed();
  }

  /** @param {string} from @param {string} to */
  surround(from, to) {
    this.#from.value = ago(2, Date.parse(from));
    this.#to.value = ago(-2, Date.parse(to));
    this.#chosen = this.#typed();
  }

  #tripStart() {
    return this.#trip?.from ? minute(this.#trip.from) : ago(24);
  }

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
    /** @param {string} label @param {() => string} start */
    const preset = (label, start) =>
      actionForm(label, error, () => {
        this.#from.value = start();
        this.#to.value = "";
        return choose();
      });
    const { port, from } = this.#trip ?? { port: null, from: null };
    return [
      port === null || from === null ? "" : quiet(t.leftPort(port, minute(from))),
      el(
        "div",
        { class: "row" },
        this.#trip === null ? "" : preset(t.trip, () => this.#tripStart()),
        ...PRESETS.map(([label, hours]) => preset(String(label), () => ago(Number(hours)))),
      ),
      actionForm(t.show, error, choose, this.#from, "–", this.#to),
      error,
    ];
  }
}
