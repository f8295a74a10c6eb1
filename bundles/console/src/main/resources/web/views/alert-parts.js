import { addressOf } from "../address.js";
import { Refusal, get, noneOn, page, post } from "../api.js";
import { actionForm, el, outcomeLine, quiet, shown, tag } from "../dom.js";
import { UNKNOWN, time } from "../format.js";
import { Load } from "../load.js";
import { alertName, closingOf, detailOf, t } from "../words.js";

/** @import {Alert, Scene} from "../types.js" */
/** @import {Fleet} from "../fleet.js" */

export const ALERTS_EVERY_MS = 3000;
const MOST_CLOSED = 5;

/** Names the link, part, carrier or node that an alert of no vessel is about. @param {Alert} alert */
export function partOf({ detailArguments: named }) {
  const name = named?.part ?? named?.node ?? named?.carrier;
  return typeof name === "string" ? name : undefined;
}

/** Its type, and what it is about. @param {Fleet} fleet @param {Alert} alert */
export const alertTitle = (fleet, alert) =>
  [alertName(alert.type), fleet.vesselOf(alert)?.name ?? partOf(alert)].filter(Boolean).join(" · ");

/**
 * Leads to where an alert can be seen and acknowledged: the chart at its time and place or, for one of no vessel, the links.
 *
 * @param {Fleet} fleet @param {Alert} alert @param {string} label
 */
export function alertLink(fleet, alert, label) {
  const vessel = fleet.vesselOf(alert);
  const href = addressOf([...(vessel === null ? ["links"] : ["vessel", vessel.key]), String(alert.id)]);
  return el("a", { href, "data-key": `alert-${alert.id}` }, label);
}

/** @param {Fleet} fleet @param {Alert} alert */
export const alertTags = (fleet, alert) =>
  el(
    "span",
    { class: "tags" },
    tag(alert.severity),
    alert.closed === null ? "" : tag("closed"),
    alert.acknowledgedBy === null && fleet.isMuted(alert) ? tag("muted") : "",
  );

/** @param {string} key */
export const noteInput = (key) =>
  el("input", {
    name: "note",
    required: "",
    maxlength: "1000",
    placeholder: t.note,
    "aria-label": t.note,
    "data-key": key,
  });

/** @param {Alert[]} alerts */
const distinct = (alerts) => [...new Map(alerts.map((alert) => [alert.id, alert])).values()];

/** The notes that are being typed in a list of alerts. The list keeps each one's alert, so that none is dropped unsaid. */
export class Notes {
  outcome = outcomeLine();
  /** By the alert's id. @type {Map<number, string>} */
  #typed = new Map();
  #scene;
  #saved;

  /** @param {Scene} scene @param {() => Promise<void>} saved */
  constructor(scene, saved) {
    this.#scene = scene;
    this.#saved = saved;
  }

  /** Adds to a list those that have a note and have left it. @param {Alert[]} alerts @returns {Promise<Alert[]>} */
  async keptWith(alerts) {
    const gone = [...this.#typed.keys()].filter((id) => !alerts.some((alert) => alert.id === id));
    return [...(await Promise.all(gone.map((id) => get(`/alerts/${id}`)))), ...alerts];
  }

  /** @param {Alert} alert */
  has({ id }) {
    return this.#typed.has(id);
  }

  /** Who acknowledged an alert, or the form to do so. @param {Alert} alert */
  acknowledgement({ id, acknowledgedBy, note }) {
    const typed = this.#typed.get(id);
    if (acknowledgedBy !== null) {
      const lost =
        typed === undefined || typed === note
          ? ""
          : el("p", { class: "caution", role: "alert" }, t.noteNotAdded(typed));
      return el("div", {}, `${acknowledgedBy.replace(/^console:/, "")}: ${note}`, lost);
    }
    if (this.#scene.session.role === "viewer") {
      return UNKNOWN;
    }
    const input = noteInput(`note-${id}`);
    input.value = typed ?? "";
    input.addEventListener("input", () => (input.value ? this.#typed.set(id, input.value) : this.#typed.delete(id)));
    return actionForm(t.acknowledge, this.outcome, () => this.#acknowledge(id, input.value), input);
  }

  /** @param {number} id @param {string} note */
  async #acknowledge(id, note) {
    try {
      await post(`/alerts/${id}/acknowledgement`, { note });
      this.#typed.delete(id);
    } catch (failure) {
      // The alert's own entry will say that a colleague came first.
      if (!(failure instanceof Refusal && failure.problem.detailKey === "request.acknowledged")) {
        throw failure;
      }
    }
    await Promise.all([this.#scene.fleet.refresh(), this.#saved()]);
  }
}

/**
 * A vessel's pending alerts, the one that was asked for, and the last few that have closed.
 *
 * @param {Scene} scene @param {string} key @param {Record<string, string>} subject @param {?{id: number}} asked
 */
export function vesselAlerts(scene, key, subject, asked) {
  const lastClosed = async () => {
    /** @type {{items: Alert[]}} */
    const { items } = await page("/alerts", { ...subject, limit: "50" });
    return items.filter((alert) => alert.closed !== null).slice(0, MOST_CLOSED);
  };
  const everyOne = el("a", { id: "every-alert", href: addressOf(["alerts"], { text: key, closed: "true" }) }, t.seeAll);
  return el(
    "div",
    {},
    alertPanel(scene, key, asked?.id, lastClosed),
    el("p", { class: "quiet" }, `${t.onlyLastClosed(MOST_CLOSED)} `, everyOne),
  );
}

/**
 * Lists pending alerts with the forms to acknowledge them.
 *
 * @param {Scene} scene
 * @param {?string} key of their vessel, or null for the gateway's own
 * @param {number} [askedId] one to put first, whatever its state
 * @param {() => Promise<Alert[]>} [past] others to put last
 */
export function alertPanel(scene, key, askedId, past = async () => []) {
  const { fleet, session, signal } = scene;
  /** @type {Notes} */
  const notes = new Notes(scene, () => load.refresh());
  const read = async () => {
    // A link may name an alert that a restore has taken away.
    /** @type {[?Alert, Alert[]]} */
    const [asked, others] = await Promise.all([askedId ? get(`/alerts/${askedId}`).catch(noneOn(404)) : null, past()]);
    if (fleet.pending.state !== "known") {
      await fleet.pending.refresh();
    }
    if (fleet.pending.state === "unknown") {
      throw fleet.pending.failure;
    }
    return distinct(await notes.keptWith([...(asked ? [asked] : []), ...fleet.alertsOf(key), ...others]));
  };
  const load = new Load(signal, read, ALERTS_EVERY_MS);
  let listed = "";
  fleet.watch(signal, () => {
    const former = listed;
    listed = fleet
      .alertsOf(key)
      .map(({ id, revision }) => `${id}.${revision}`)
      .join();
    if (listed !== former) {
      void load.refresh();
    }
  });

  /** @param {Alert} alert */
  const entry = (alert) =>
    el(
      "li",
      alert.id === askedId ? { class: "chosen" } : {},
      alertTags(fleet, alert),
      alertLink(fleet, alert, key === null ? alertTitle(fleet, alert) : alertName(alert.type)),
      el("small", {}, time(alert.opened), ` · ${detailOf(alert)}${closingOf(alert)}`),
      alert.acknowledgedBy !== null ||
        (session.role !== "viewer" && (alert.closed === null || alert.severity === "alarm" || notes.has(alert)))
        ? el("div", { class: "quiet" }, notes.acknowledgement(alert))
        : "",
    );
  return el(
    "div",
    {},
    notes.outcome,
    shown(load, (alerts) => [
      alerts.length === 0 ? quiet(t.noPending) : el("ul", { class: "entries", id: "alerts" }, ...alerts.map(entry)),
    ]),
  );
}
