import { all, get, page } from "./api.js";

/** @import {Alert, Mute, Part, Placed, Position, Terminal, Vessel} from "./types.js" */

const RELOAD_EVERY_MS = 300_000;
const MOST_ASKED_SINGLY = 10;
const SILENCES = ["silent", "overdue", "no-fix", "clock-ahead", "clock-behind"];

/** Has a place, and a time that the gateway believes. @param {Position} position @returns {position is Placed} */
export const isOnTrack = (position) => position.lat !== null && position.lon !== null && position.clock === "ok";

/** Lower case, with no accents. @param {string} text */
export const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** @param {Alert} alert */
const isUnseenAlarm = ({ severity, acknowledgedBy, withdrawn }) =>
  severity === "alarm" && acknowledgedBy === null && !withdrawn;

/** What every view shares: vessels with their latest positions, alerts, mutes and health. Fires "change". */
export class Fleet extends EventTarget {
  /** @type {Map<string, Terminal>} */
  terminals = new Map();
  /** By CFR or, for one that has none, by its terminal's serial or its call sign. @type {Map<string, Vessel>} */
  vessels = new Map();
  /** Newest first: those that are open, and alarms that have closed unacknowledged while the page was. @type {Alert[]} */
  alerts = [];
  /** @type {Mute[]} */
  mutes = [];
  /** @type {Part[]} */
  parts = [];
  loaded = false;
  /** @type {?string} */
  #cursor = null;
  #reloadAt = 0;
  /** The id of the newest correction. @type {number | undefined} */
  #correction;
  #turns = 0;
  /** The newest alert when the page opened. @type {?number} */
  #firstAlert = null;
  /** The names of vessels that a terminal has left, by CFR. @type {Map<string, string>} */
  #formerNames = new Map();

  async refresh() {
    try {
      this.parts = (await page("/status")).items;
      // A correction can take a position back, which no arrival tells of.
      /** @type {{items: {id: number}[]}} */
      const corrections = await page("/corrections", { limit: "1" });
      if (corrections.items[0]?.id !== this.#correction) {
        this.#correction = corrections.items[0]?.id;
        this.#reloadAt = 0;
      }
      await (this.#cursor === null || Date.now() >= this.#reloadAt ? this.#reload() : this.#follow(this.#cursor));
      this.loaded = true;
      await this.#loadAlerts();
    } finally {
      this.dispatchEvent(new Event("change"));
    }
  }

  /** For after a change of the register. */
  reload() {
    this.#reloadAt = 0;
    return this.refresh();
  }

  async #reload() {
    // Taken first, so that nothing can arrive between the list and the cursor.
    const { next } = await page("/positions/arrivals");
    /** @type {[Terminal[], Placed[], {items: Placed[]}]} */
    const [terminals, positions, foreign] = await Promise.all([
      all("/terminals"),
      all("/positions/latest"),
      page("/positions/foreign"),
    ]);
    this.terminals = new Map(terminals.map((terminal) => [terminal.serial, terminal]));
    this.vessels = new Map();
    for (const terminal of terminals.filter(({ status }) => status !== "retired")) {
      const { vessel: name, cfr, serial, imei, imn } = terminal;
      const vessel = this.#vessel(cfr ?? serial, name, false);
      vessel.terminals.push(terminal);
      vessel.words += plain([serial, imei, imn].join("\n"));
    }
    [...positions, ...foreign.items].forEach((position) => this.#move(position));
    this.#cursor = next;
    this.#reloadAt = Date.now() + RELOAD_EVERY_MS;
  }

  /** @param {string} key @param {?string} name @param {boolean} foreign */
  #vessel(key, name, foreign) {
    const words = plain(`${name ?? ""}\n${key}\n`);
    const vessel = this.vessels.get(key) ?? {
      key,
      name: name ?? key,
      foreign,
      terminals: [],
      position: null,
      silent: false,
      alarmed: false,
      words,
    };
    this.vessels.set(key, vessel);
    return vessel;
  }

  /** @param {string} cursor */
  async #follow(cursor) {
    /** @type {{items: Position[], next: ?string}} */
    const { items, next } = await page("/positions/arrivals", { cursor, limit: "5000" });
    items.filter(isOnTrack).forEach((position) => this.#move(position));
    this.#cursor = next;
    if (items.some((position) => position.terminal !== null && !this.#isAboard(position))) {
      await this.#reload();
    }
  }

  /** As in the store, an old record does not move a vessel. @param {Placed} position */
  #move(position) {
    const vessel = position.terminal === null ? this.#foreignVessel(position) : this.#carrying(position);
    if (vessel && (vessel.position === null || Date.parse(position.time) >= Date.parse(vessel.position.time))) {
      vessel.position = position;
    }
  }

  /** @param {Placed} position */
  #foreignVessel({ cfr, ircs, vessel: name }) {
    if (cfr !== null && ircs !== null) {
      // Its first reports may have come before its CFR was known.
      this.vessels.delete(ircs);
    }
    const vessel = this.#vessel(String(cfr ?? ircs), name, true);
    vessel.words = plain([name ?? vessel.name, cfr, ircs].join("\n"));
    return vessel;
  }

  /** Returns the vessel of a position or an alert, if its terminal is still on it. @param {Position | Alert} about */
  #carrying(about) {
    return this.#isAboard(about) ? this.vessels.get(this.keyOf(String(about.terminal))) : undefined;
  }

  /** @param {Position | Alert} about */
  #isAboard({ terminal, cfr }) {
    const now = this.terminals.get(String(terminal));
    return now !== undefined && (cfr === null || cfr === now.cfr);
  }

  async #loadAlerts() {
    /** @type {[Alert[], {items: Alert[]}, {items: Mute[]}]} */
    const [open, latest, mutes] = await Promise.all([
      all("/alerts", { open: "true" }),
      page("/alerts", { limit: "100" }),
      page("/mutes"),
    ]);
    const first = (this.#firstAlert ??= latest.items[0]?.id ?? 0);
    const listed = new Set([...open, ...latest.items].map(({ id }) => id));
    const pushedOut = this.alerts.filter((alert) => !listed.has(alert.id) && isUnseenAlarm(alert));
    const known = new Set(this.alerts.map(({ id }) => id));
    // A few are asked for each time, in turn, to learn of a colleague's acknowledgement.
    const turn = pushedOut.length === 0 ? 0 : (this.#turns++ * MOST_ASKED_SINGLY) % pushedOut.length;
    /** @type {Alert[]} */
    const older = await Promise.all(
      pushedOut.map((alert, i) => (i >= turn && i < turn + MOST_ASKED_SINGLY ? get(`/alerts/${alert.id}`) : alert)),
    );
    const closed = [...latest.items.filter(({ id }) => id > first || known.has(id)), ...older].filter(
      (alert) => isUnseenAlarm(alert) && !open.some(({ id }) => id === alert.id),
    );
    this.alerts = [...open, ...closed].sort((a, b) => b.id - a.id);
    this.mutes = mutes.items;
    this.vessels.forEach((vessel) => (vessel.silent = vessel.alarmed = false));
    for (const alert of open) {
      const vessel = this.vessels.get(this.#keyOfAlert(alert) ?? "");
      if (vessel) {
        vessel.silent ||= SILENCES.includes(alert.type) && this.#isAboard(alert);
        vessel.alarmed ||= alert.severity === "alarm";
      }
    }
  }

  /** Returns the key of the vessel that a link names, which may be by a terminal's serial. @param {string} name */
  keyOf(name) {
    return this.terminals.get(name)?.cfr ?? name;
  }

  /** @param {Alert} alert */
  #keyOfAlert({ cfr, terminal, detailKey, detailArguments }) {
    const foreign = detailKey === "alert.foreign" ? String(detailArguments?.vessel).replace(/.*\//, "") : null;
    return cfr ?? (terminal === null ? foreign : this.keyOf(terminal));
  }

  /** Names an alert's own vessel, whichever carries its terminal now. @param {Alert} alert */
  vesselOf(alert) {
    const key = this.#keyOfAlert(alert);
    if (
      key !== null &&
      key === alert.cfr &&
      alert.terminal !== null &&
      !this.vessels.has(key) &&
      !this.#formerNames.has(key)
    ) {
      this.#formerNames.set(key, key);
      get(`/vessels/${encodeURIComponent(key)}`).then(
        ({ vessel }) => this.#formerNames.set(key, vessel ?? key),
        () => this.#formerNames.delete(key),
      );
    }
    return key === null ? null : { key, name: this.nameOf(key) };
  }

  /** @param {string} key */
  nameOf(key) {
    return this.vessels.get(key)?.name ?? this.#formerNames.get(key) ?? key;
  }

  /** @param {Alert} alert */
  isMuted(alert) {
    return this.mutes.some(({ cfr, type }) => cfr === alert.cfr && (type === null || type === alert.type));
  }

  /** @param {Alert} alert */
  needsAttention(alert) {
    return alert.acknowledgedBy === null && !this.isMuted(alert);
  }

  /** Calls now and on every change, until the signal. @param {AbortSignal} signal @param {() => void} listener */
  watch(signal, listener) {
    this.addEventListener("change", listener, { signal });
    listener();
  }
}

/** @param {Vessel} vessel */
export function stateOf({ foreign, silent, position }) {
  if (foreign || silent) {
    return foreign ? "foreign" : "silent";
  }
  if (position === null || position.port) {
    return position === null ? "unheard" : "port";
  }
  return position.fishing === null ? "unknown" : position.fishing ? "fishing" : "steaming";
}
