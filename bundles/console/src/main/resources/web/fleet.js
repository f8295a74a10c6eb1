import { all, get, page } from "./api.js";

/** @import {Alert, Part, Placed, Position, Terminal} from "./types.js" */

const RELOAD_EVERY_MS = 300_000;
const SILENCES = ["silent", "overdue", "no-fix", "clock-ahead", "clock-behind"];

/** Has a place, and a time that the gateway believes. @param {Position} position @returns {position is Placed} */
export const isOnTrack = (position) => position.lat !== null && position.lon !== null && position.clock === "ok";

/** What every view shares: terminals, their latest positions, open alerts and health. Fires "change". */
export class Fleet extends EventTarget {
  /** @type {Map<string, Terminal>} */
  terminals = new Map();
  /** @type {Map<string, Placed>} */
  positions = new Map();
  /** @type {Alert[]} */
  alerts = [];
  /** @type {Part[]} */
  parts = [];
  loaded = false;
  /** @type {Set<?string>} */
  #silent = new Set();
  /** @type {?string} */
  #cursor = null;
  #reloadAt = 0;
  /** The names of vessels that a terminal has left, by CFR. @type {Map<string, string>} */
  #formerNames = new Map();

  async refresh() {
    try {
      this.parts = (await page("/status")).items;
      await (this.#cursor === null || Date.now() >= this.#reloadAt ? this.#reload() : this.#follow(this.#cursor));
      this.loaded = true;
      this.alerts = await all("/alerts", { open: "true" });
      this.#silent = new Set(
        this.alerts
          .filter((alert) => SILENCES.includes(alert.type) && this.isAboard(alert))
          .map((alert) => alert.terminal),
      );
    } finally {
      this.dispatchEvent(new Event("change"));
    }
  }

  async #reload() {
    // Taken first, so that nothing can arrive between the list and the cursor.
    const { next } = await page("/positions/arrivals");
    /** @type {[Terminal[], Placed[]]} */
    const [terminals, positions] = await Promise.all([all("/terminals"), all("/positions/latest")]);
    this.terminals = new Map(terminals.map((terminal) => [terminal.serial, terminal]));
    this.positions = new Map(positions.map((position) => [String(position.terminal), position]));
    this.#cursor = next;
    this.#reloadAt = Date.now() + RELOAD_EVERY_MS;
  }

  /** @param {string} cursor */
  async #follow(cursor) {
    /** @type {{items: Position[], next: ?string}} */
    const { items, next } = await page("/positions/arrivals", { cursor, limit: "5000" });
    items.filter(isOnTrack).forEach((position) => this.#move(position));
    this.#cursor = next;
    if (items.some((position) => position.terminal !== null && !this.isAboard(position))) {
      await this.#reload();
    }
  }

  /** As in the store, an old record does not move a vessel. @param {Placed} position */
  #move(position) {
    const known = this.positions.get(String(position.terminal));
    if (this.isAboard(position) && (known === undefined || Date.parse(position.time) >= Date.parse(known.time))) {
      this.positions.set(String(position.terminal), position);
    }
  }

  /** Tells whether the terminal of a position or an alert is still on that vessel. @param {Position | Alert} about */
  isAboard({ terminal, cfr }) {
    const now = this.terminals.get(String(terminal));
    return now !== undefined && (cfr === null || cfr === now.cfr);
  }

  /** Names an alert's own vessel, whichever carries its terminal now. @param {Alert} alert */
  vesselOf(alert) {
    const { terminal, cfr } = alert;
    if (cfr === null || this.isAboard(alert)) {
      return terminal === null ? null : { key: terminal, name: this.nameOf(terminal) };
    }
    if (terminal !== null && !this.#formerNames.has(cfr)) {
      this.#formerNames.set(cfr, cfr);
      get(`/vessels/${encodeURIComponent(cfr)}`).then(
        ({ vessel }) => this.#formerNames.set(cfr, vessel ?? cfr),
        () => this.#formerNames.delete(cfr),
      );
    }
    return { key: cfr, name: this.nameOfFormerVessel(cfr) };
  }

  /** @param {string} cfr */
  nameOfFormerVessel(cfr) {
    return this.#formerNames.get(cfr) ?? cfr;
  }

  /** @param {string} serial */
  nameOf(serial) {
    const terminal = this.terminals.get(serial);
    return terminal?.vessel ?? terminal?.cfr ?? serial;
  }

  /** @param {string} serial */
  stateOf(serial) {
    const position = this.positions.get(serial);
    if (this.#silent.has(serial)) {
      return "silent";
    }
    if (position === undefined) {
      return "unheard";
    }
    return position.fishing === null ? "unknown" : position.fishing ? "fishing" : "steaming";
  }

  /** Finds terminals in service by name, CFR, serial, IMEI or mobile number. @param {string} text */
  search(text) {
    const wanted = plain(text.trim());
    const inService = [...this.terminals.values()].filter((terminal) => terminal.status !== "retired");
    return wanted === ""
      ? inService
      : inService.filter(({ vessel, cfr, serial, imei, imn }) =>
          plain([vessel, cfr, serial, imei, imn].join("\n")).includes(wanted),
        );
  }

  /** Calls now and on every change, until the signal. @param {AbortSignal} signal @param {() => void} listener */
  watch(signal, listener) {
    this.addEventListener("change", listener, { signal });
    listener();
  }
}

/** @param {string} text */
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
