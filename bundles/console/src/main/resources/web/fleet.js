import { Refusal, all, get, page } from "./api.js";
import { now } from "./clock.js";
import { Load } from "./load.js";
import { Picture, newVessel } from "./picture.js";

/** @import {Alert, Mute, Part, Vessel} from "./types.js" */

const REFRESH_MS = 3000;

/** What every view shares. Each part is read by itself, so one that fails leaves the others known. Fires "change". */
export class Fleet extends EventTarget {
  #picture = new Picture();
  /** Vessels that are not in the picture and have been asked for, by key. @type {Map<string, Promise<?Vessel>>} */
  #asked = new Map();
  /** @type {Map<string, Vessel>} */
  #others = new Map();
  /** @type {number | undefined} */
  #change;

  /** @param {AbortSignal} signal */
  constructor(signal) {
    super();
    this.picture = new Load(signal, () => this.#picture.read(), REFRESH_MS);
    /** The alerts that are open or are alarms that closed unacknowledged, newest first, and the mutes. */
    this.pending = new Load(signal, readPending, REFRESH_MS);
    /** @type {Load<Part[]>} */
    this.parts = new Load(signal, async () => (await page("/status")).items, REFRESH_MS);
    /** @type {Load<GeoJSON.FeatureCollection>} */
    this.zones = new Load(signal, () => get("/zones"));

    let editions = this.#picture.editions;
    this.picture.watch(() => {
      const [former, fresh] = [editions, (editions = this.#picture.editions)];
      if (fresh !== former) {
        this.#asked.clear();
      }
      if (this.zones.state === "known" && ((former && former.zones !== fresh?.zones) || hasTurned(this.zones.value))) {
        void this.zones.refresh();
      }
    });
    [this.picture, this.pending, this.parts].forEach((load) => load.watch(() => this.#changed()));
  }

  /**
   * Has something read again whenever the register or the corrections change.
   *
   * @param {"register" | "corrections"} part
   * @param {{refresh: () => Promise<void>}} load
   * @param {AbortSignal} signal
   */
  follow(part, load, signal) {
    let edition = this.#picture.editions?.[part];
    this.picture.watch(() => {
      if (edition !== this.#picture.editions?.[part]) {
        edition = this.#picture.editions?.[part];
        void load.refresh();
      }
    }, signal);
  }

  /** Whether the vessels have been read. */
  get loaded() {
    return this.picture.value !== undefined;
  }

  /** The vessels that have or had a terminal, and the foreign ones that are present. See `vessel`. */
  get vessels() {
    return this.#picture.vessels;
  }

  /** Those that are watched, then the foreign ones that are present, then any other that has an alarm pending. */
  watched() {
    const vessels = [...this.vessels.values()];
    const alarmed = this.alerts
      .filter(({ severity }) => severity === "alarm")
      .flatMap((alert) => this.#keyOfAlert(alert) ?? [])
      .flatMap((key) => this.vessel(key) ?? []);
    return [
      ...new Set([
        ...vessels.filter(({ kind }) => kind === "with-terminal"),
        ...vessels.filter(({ foreign }) => foreign).sort((a, b) => a.key.localeCompare(b.key)),
        ...alarmed,
      ]),
    ];
  }

  /** The last that were read, which is none unless `pending` has a value. */
  get alerts() {
    return this.pending.value?.alerts ?? [];
  }

  /** Whether what is counted from these can be given as a fact. @param {"alerts" | "ports"} [what] */
  knows(what) {
    if (what === "alerts") {
      return this.loaded && this.pending.state === "known";
    }
    return this.loaded && (what === undefined || this.#picture.editions?.zones !== null);
  }

  /** Whether the watch says that it is raising no alerts. */
  get isWatchDown() {
    return (
      this.parts.state === "known" && this.parts.value?.some(({ name, state }) => name === "watch" && state === "down")
    );
  }

  /** For after an action. It never rejects. */
  async refresh() {
    this.#picture.wake();
    await Promise.all([this.picture.refresh(), this.pending.refresh()]);
    this.#tell();
  }

  /** Calls now and on every change, until the signal. @param {AbortSignal} signal @param {() => void} listener */
  watch(signal, listener) {
    this.addEventListener("change", listener, { signal });
    listener();
  }

  /** Readings come in bursts, and the views are drawn once for each. */
  #changed() {
    this.#giveOutAlerts();
    this.#change ??= setTimeout(() => this.#tell(), 50);
  }

  #tell() {
    clearTimeout(this.#change);
    this.#change = undefined;
    this.dispatchEvent(new Event("change"));
  }

  #giveOutAlerts() {
    [this.vessels, this.#others].forEach((vessels) => vessels.forEach((vessel) => (vessel.alerts = [])));
    this.alerts.forEach((alert) => this.known(this.#keyOfAlert(alert) ?? "")?.alerts.push(alert));
  }

  /** As `vessel`, but asks for nothing. @param {string} key */
  known(key) {
    return this.vessels.get(key) ?? this.#others.get(key);
  }

  /** Returns any vessel. One outside the picture is asked for, and a change tells of its coming. @param {string} key */
  vessel(key) {
    if (!this.vessels.has(key) && !this.#asked.has(key) && this.picture.state === "known") {
      // A failure is forgotten, so the next change asks again.
      this.find(key).catch(() => {});
    }
    return this.known(key);
  }

  /** As `vessel`, but waits. Gives null if the gateway knows no such vessel. @param {string} key */
  async find(key) {
    if (!this.loaded) {
      await this.picture.refresh();
    }
    if (!this.loaded) {
      throw this.picture.failure;
    }
    if (!this.vessels.has(key) && !this.#asked.has(key) && this.keyOf(key) === key) {
      this.#asked.set(key, this.#ask(key));
    }
    return this.vessels.get(this.keyOf(key)) ?? (await this.#asked.get(key)) ?? null;
  }

  /** @param {string} key */
  async #ask(key) {
    try {
      /** @type {{vessel: ?string, foreign?: boolean}} */
      const { vessel: name, foreign } = await get(`/vessels/${encodeURIComponent(key)}`);
      const vessel = newVessel(key, name, foreign ? "foreign" : "no-terminal");
      this.#others.set(key, vessel);
      this.#changed();
      return vessel;
    } catch (failure) {
      if (failure instanceof Refusal && [400, 404].includes(failure.status)) {
        return null;
      }
      this.#asked.delete(key);
      throw failure;
    }
  }

  /** @param {string} key */
  nameOf(key) {
    return this.vessel(key)?.name ?? key;
  }

  /** Returns the key of the vessel that a link names, which may be by a terminal's serial. @param {string} name */
  keyOf(name) {
    return this.#picture.terminals.get(name)?.cfr ?? name;
  }

  /** @param {Alert} alert */
  #keyOfAlert({ cfr, terminal, detailKey, detailArguments }) {
    const foreign = detailKey === "alert.foreign" ? String(detailArguments?.vessel).replace(/.*\//, "") : null;
    return cfr ?? (terminal === null ? foreign : this.keyOf(terminal));
  }

  /** Names an alert's own vessel, whichever carries its terminal now. @param {Alert} alert */
  vesselOf(alert) {
    const key = this.#keyOfAlert(alert);
    return key === null ? null : { key, name: this.nameOf(key) };
  }

  /** The pending alerts of a vessel or, given null, those of the gateway itself. @param {?string} key */
  alertsOf(key) {
    return this.alerts.filter((alert) => this.#keyOfAlert(alert) === key);
  }

  /** @param {Alert} alert */
  isMuted(alert) {
    const mutes = this.pending.value?.mutes ?? [];
    return mutes.some(({ cfr, type }) => cfr === alert.cfr && (type === null || type === alert.type));
  }

  /** @param {Alert} alert */
  needsAttention(alert) {
    return alert.acknowledgedBy === null && !this.isMuted(alert);
  }
}

async function readPending() {
  /** @type {[Alert[], {items: Mute[]}]} */
  const [alerts, mutes] = await Promise.all([all("/alerts", { pending: "true" }), page("/mutes")]);
  return { alerts, mutes: mutes.items };
}

/** Whether a closure has begun or ended since the zones were read. @param {GeoJSON.FeatureCollection} [zones] */
const hasTurned = (zones) =>
  zones?.features.some(({ properties }) =>
    [properties?.begins, properties?.ends].some((time) => Date.parse(time) <= now()),
  );
