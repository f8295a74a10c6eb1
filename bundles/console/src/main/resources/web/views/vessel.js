import { get, page } from "../api.js";
import { chart } from "../chart/chart.js";
import { VesselLayer } from "../chart/vessels.js";
import { el, errorLine, explain, facts, live, quiet, tag, update } from "../dom.js";
import { stateOf } from "../fleet.js";
import { UNKNOWN, amount, place, time } from "../format.js";
import { alertName, closingOf, detailOf, t, word } from "../words.js";
import { acknowledgement, alertLink, alertTags } from "./alert-parts.js";
import { commandPanel } from "./commands.js";
import { manualPanel } from "./manual.js";
import { mutePanel } from "./mute.js";
import { Period } from "./period.js";
import { trackPanel } from "./track.js";

/** @import {Alert, Scene, Trip, Vessel} from "../types.js" */

const MOST_CLOSED_ALERTS = 5;

/**
 * The argument is a vessel's CFR or call sign, or the serial of a terminal on it. The detail is an alert to start at, or FROM~TO.
 *
 * @param {Scene} scene
 */
export function vesselView(scene) {
  const { main, fleet, signal } = scene;
  const error = errorLine();
  const waiting = el("section", { class: "page" }, quiet(t.loading), error);
  main.append(waiting);
  // Only the fleet knows which vessel a serial is on. A failure is tried again at its next change.
  let opening = false;
  fleet.watch(signal, () => {
    if (fleet.loaded && !opening) {
      opening = true;
      open(scene, waiting).catch((failure) => {
        error.textContent = explain(failure);
        opening = false;
      });
    }
  });
}

/** @param {Scene} scene @param {HTMLElement} waiting */
async function open(scene, waiting) {
  const { main, fleet, session, argument, detail, signal } = scene;
  const key = fleet.keyOf(argument);
  const isSerial = /^\d{9}$/.test(key);
  /** @type {Record<string, string>} */
  const subject = isSerial ? { terminal: key } : { vessel: key };
  /** @type {[Trip, ?Alert]} */
  const [trip, alert] = await Promise.all([
    get("/trip", subject),
    /^\d+$/.test(detail) ? get(`/alerts/${detail}`).catch(() => null) : null,
  ]);
  if (signal.aborted) {
    return;
  }
  const side = el("section", { class: "side wide" });
  const stage = el("div", { class: "stage" });
  waiting.remove();
  main.append(side, stage);
  const map = chart({ ...scene, main: stage }, ["steaming", "fishing", "dump", "event"]);
  const period = new Period(trip, alert);
  const [from, to] = detail.split("~");
  if (Date.parse(from) <= Date.parse(to)) {
    period.surround(from, to);
  }
  const track = trackPanel({ ...scene, main: stage }, map, subject, period, alert);

  const summary = el("div");
  const mark = new VesselLayer(map);
  fleet.watch(signal, () => {
    const vessel = fleet.vessels.get(key);
    mark.show(vessel ? [vessel] : []);
    update(
      summary,
      el("h1", {}, fleet.nameOf(key)),
      facts(vessel ? particulars(vessel) : [[isSerial ? t.terminal : "CFR", key]]),
    );
  });

  const aboard = fleet.vessels.get(key)?.terminals ?? [];
  const terminal =
    aboard.find(({ serial }) => serial === argument) ?? aboard.find(({ status }) => status === "active") ?? aboard[0];
  const mayAct = session.role !== "viewer";
  side.append(
    summary,
    el("h2", {}, t.alerts),
    alertsOf(scene, key, subject, alert),
    ...(isSerial || fleet.vessels.get(key)?.position?.ircs === key ? [] : mutePanel(scene, key)),
    el("h2", {}, t.track),
    ...track.controls,
    ...(terminal && mayAct
      ? [manualPanel(terminal.serial, async () => void (await Promise.all([fleet.refresh(), track.refresh()])))]
      : []),
    ...(terminal
      ? [
          el("h2", {}, `${t.commands} · ${terminal.serial}`),
          ...commandPanel({ ...scene, argument: terminal.serial }, period, track.refresh),
        ]
      : []),
    el("h2", {}, t.events),
    track.events,
  );
}

/** @param {Vessel} vessel @returns {[string, import("../dom.js").Child][]} */
function particulars(vessel) {
  const { key, position, terminals, foreign } = vessel;
  const suspended = terminals.length > 0 && terminals.every(({ status }) => status === "suspended");
  /** @type {[string, import("../dom.js").Child][]} */
  const equipment = terminals.map(({ serial, carrier, imei, imn, interval }) => [
    t.terminal,
    el(
      "span",
      {},
      terminals.length > 1 ? el("a", { href: `#/vessel/${serial}` }, serial) : serial,
      ` · ${carrier} ${imei ?? imn ?? ""}${interval === null ? "" : ` · ${interval}\u00a0min`}`,
    ),
  ]);
  return [
    [
      t.state,
      el("span", {}, tag(suspended ? "suspended" : stateOf(vessel)), position?.port ? ` · ${position.port}` : ""),
    ],
    [
      t.lastFix,
      el("span", { id: "last-fix" }, time(position?.time ?? null), position ? ` UTC · ${word(position.source)}` : ""),
    ],
    [t.position, position ? place(position) : UNKNOWN],
    [t.motion, `${amount(position?.speed ?? null, " kn")} · ${amount(position?.course ?? null, "°")}`],
    foreign
      ? [t.identity, [position?.flag, position?.ircs, position?.cfr].filter(Boolean).join(" · ")]
      : ["CFR", terminals[0]?.cfr === key ? key : UNKNOWN],
    ...equipment,
  ];
}

/**
 * Those that need attention, the one that was asked for, and the last few that have closed.
 *
 * @param {Scene} scene @param {string} key @param {Record<string, string>} subject @param {?Alert} asked
 */
function alertsOf(scene, key, subject, asked) {
  const { fleet, signal } = scene;
  const error = errorLine();
  const list = live(3000, signal, async () => {
    /** @type {[{items: Alert[]}, ?Alert]} */
    const [{ items }, chosen] = await Promise.all([
      page("/alerts", { ...subject, limit: "50" }),
      asked && get(`/alerts/${asked.id}`),
    ]);
    const current = fleet.alerts.filter((alert) => fleet.vesselOf(alert)?.key === key);
    const closed = items.filter((alert) => alert.closed !== null).slice(0, MOST_CLOSED_ALERTS);
    const alerts = [...(chosen ? [chosen] : []), ...current, ...closed].filter(
      (alert, i, every) => every.findIndex(({ id }) => id === alert.id) === i,
    );
    return [
      alerts.length === 0 ? quiet(t.noAlerts) : el("ul", { class: "entries", id: "alerts" }, ...alerts.map(entry)),
    ];
  });

  /** @param {Alert} alert */
  const entry = (alert) =>
    el(
      "li",
      alert.id === asked?.id ? { class: "chosen" } : {},
      alertTags(fleet, alert),
      alertLink(fleet, alert, alertName(alert.type)),
      el("small", {}, detailOf(alert) + closingOf(alert)),
      alert.acknowledgedBy !== null ||
        (scene.session.role !== "viewer" && (alert.closed === null || alert.severity === "alarm"))
        ? el(
            "div",
            { class: "quiet" },
            acknowledgement(scene, alert, error, () => list.refresh()),
          )
        : "",
    );
  return el("div", {}, error, list.element);
}
