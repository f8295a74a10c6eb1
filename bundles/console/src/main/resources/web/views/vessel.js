import { addressOf } from "../address.js";
import { get, noneOn } from "../api.js";
import { chart } from "../chart/chart.js";
import { VesselLayer } from "../chart/vessels.js";
import { duration, now } from "../clock.js";
import { button, el, facts, shown, tag, update } from "../dom.js";
import { UNKNOWN, amount, minute, place, time } from "../format.js";
import { Load } from "../load.js";
import { stateOf, troublesOf } from "../state.js";
import { t, word } from "../words.js";
import { vesselAlerts } from "./alert-parts.js";
import { commandPanel } from "./commands.js";
import { manualPanel } from "./manual.js";
import { mutePanel } from "./mute.js";
import { Period, RECENT, around, hoursBefore, lastHours } from "./period.js";
import { knowing } from "./reading.js";
import { trackPanel } from "./track.js";

/** @import {Alert, Scene, Trip, Vessel} from "../types.js" */

const HOUR_MS = 3_600_000;
const REGISTERED = /** @type {const} */ (["ircs", "external_marking", "gear"]);

/** @param {string} key */
const isSerial = (key) => /^\d{9}$/.test(key);

/**
 * The argument is a vessel's CFR or call sign, or the serial of a terminal on it. The detail is an alert to start at, or FROM~TO.
 *
 * @param {Scene} scene
 */
export function vesselView(scene) {
  const { main, fleet, argument, detail, signal } = scene;
  const opening = new Load(signal, async () => {
    await knowing(fleet, [argument]);
    const key = fleet.keyOf(argument);
    /** @type {Record<string, string>} */
    const subject = isSerial(key) ? { terminal: key } : { vessel: key };
    /** @type {[?Trip, ?Alert]} */
    const [trip, alert] = await Promise.all([
      // The page does not wait for the zones' bundle, which finds trips.
      get("/trip", subject).catch(noneOn(503)),
      /^\d+$/.test(detail) ? get(`/alerts/${detail}`).catch(noneOn(404)) : null,
    ]);
    return { key, subject, trip, alert };
  });
  main.append(
    el(
      "section",
      { class: "page" },
      shown(opening, () => []),
    ),
  );
  opening.watch(() => opening.value && open(scene, opening.value));
}

/** @param {Scene} scene @param {{key: string, subject: Record<string, string>, trip: ?Trip, alert: ?Alert}} about */
function open(scene, { key, subject, trip, alert }) {
  const { main, fleet, address, detail, signal } = scene;
  const side = el("section", { class: "side wide" });
  const stage = el("div", { class: "stage" });
  main.replaceChildren(side, stage);
  const map = chart({ ...scene, main: stage }, ["steaming", "fishing", "dump", "event", "corrected"]);
  const [from, to] = detail.split("~");
  const linked = Date.parse(from) <= Date.parse(to) ? around(2, from, to) : null;
  const period = new Period(address, linked ?? (alert === null ? periodOf(trip) : aroundAlert(alert)));
  const track = trackPanel({ ...scene, main: stage }, map, subject, period, alert);

  const summary = el("div");
  const mark = new VesselLayer(map);
  /** @type {Load<?Record<string, ?string>>} */
  const record = new Load(signal, async () =>
    isSerial(key) ? null : get(`/vessels/${encodeURIComponent(key)}`).catch(noneOn(404)),
  );
  fleet.follow("register", record, signal);
  const describe = () => {
    const vessel = fleet.vessel(key);
    mark.show(vessel ? [vessel] : []);
    update(
      summary,
      el("h1", {}, fleet.nameOf(key)),
      facts(
        vessel
          ? [...particulars(vessel, period), ...(vessel.foreign ? [] : registered(record.value))]
          : [[isSerial(key) ? t.terminal : "CFR", key]],
      ),
    );
  };
  fleet.watch(signal, describe);
  record.watch(describe);

  side.append(
    summary,
    el("h2", {}, t.alerts),
    vesselAlerts(scene, key, subject, alert),
    ...(isSerial(key) || fleet.vessels.get(key)?.position?.ircs === key ? [] : mutePanel(scene, key)),
    el("h2", {}, t.track),
    shown(new Load(signal, async () => trip ?? get("/trip", subject)), (/** @type {Trip} */ last) => [
      el(
        "div",
        { class: "row filters" },
        button(t.trip, () => period.commit(periodOf(last))),
        last.port === null || last.from === null
          ? ""
          : el("span", { class: "quiet" }, t.leftPort(last.port, minute(last.from))),
      ),
    ]),
    period.form(track.restart, RECENT),
    ...track.controls,
    forTerminal(scene, key, (own) => [
      scene.session.role === "viewer" ? "" : manualPanel(own, map, key, track.refresh),
      el("h2", {}, `${t.commands} · ${own.argument}`),
      ...commandPanel(own, period, track.refresh),
    ]),
    el("h2", {}, t.events),
    ...track.events,
  );
}

/** @param {?Trip} trip */
const periodOf = (trip) => (trip?.from ? { from: minute(trip.from), to: "" } : lastHours(24));

/** A silence is raised long after the last fix, which its detail dates. @param {Alert} alert */
function aroundAlert(alert) {
  const opened = Date.parse(alert.opened);
  const cause = Math.min(opened, Date.parse(String(alert.detailArguments?.time)) || opened);
  return {
    from: hoursBefore(12, opened - cause < 720 * HOUR_MS ? cause : opened),
    to: opened + 12 * HOUR_MS < now() ? hoursBefore(-12, opened) : "",
  };
}

/**
 * Holds the panels of the terminal that is aboard, and makes them anew when that changes, so that no command goes to
 * a terminal that has left.
 *
 * @param {Scene} scene
 * @param {string} key
 * @param {(scene: Scene) => import("../dom.js").Child[]} panels given a scene whose argument is the serial
 */
function forTerminal(scene, key, panels) {
  const holder = el("div");
  let stay = new AbortController();
  /** @type {string | undefined} */
  let current;
  scene.fleet.watch(scene.signal, () => {
    const aboard = scene.fleet.vessels.get(key)?.terminals ?? [];
    const terminal =
      aboard.find(({ serial }) => serial === scene.argument) ??
      aboard.find(({ status }) => status === "active") ??
      aboard.at(0);
    if (terminal?.serial !== current) {
      stay.abort();
      [current, stay] = [terminal?.serial, new AbortController()];
      const signal = AbortSignal.any([scene.signal, stay.signal]);
      holder.replaceChildren(...(current === undefined ? [] : panels({ ...scene, argument: current, signal })));
    }
  });
  return holder;
}

/** @param {Vessel} vessel @param {Period} period @returns {[string, import("../dom.js").Child][]} */
function particulars(vessel, period) {
  const { key, position, terminals, foreign } = vessel;
  const states = [...new Set([stateOf(vessel), ...troublesOf(vessel)])];
  /** @type {[string, import("../dom.js").Child][]} */
  const equipment = terminals.map(({ serial, carrier, imei, imn, interval }) => [
    t.terminal,
    el(
      "span",
      {},
      terminals.length > 1 ? el("a", { href: addressOf(["vessel", serial], period.chosen) }, serial) : serial,
      ` · ${carrier} ${imei ?? imn ?? ""}${interval === null ? "" : ` · ${interval}\u00a0min`}`,
    ),
  ]);
  /** @type {[string, import("../dom.js").Child][]} */
  const lastFix = [
    [
      t.lastFix,
      el(
        "span",
        { id: "last-fix" },
        time(position?.time ?? null),
        position ? ` UTC · ${t.age(duration(now() - Date.parse(position.time)))} · ${word(position.source)}` : "",
      ),
    ],
    [t.position, position ? place(position) : UNKNOWN],
    [t.motion, `${amount(position?.speed ?? null, " kn")} · ${amount(position?.course ?? null, "°")}`],
  ];
  return [
    [
      t.state,
      el("span", {}, ...states.flatMap((state) => [tag(state), " "]), position?.port ? `· ${position.port}` : ""),
    ],
    // The picture has no fix of a vessel that its terminal has left, though its track may.
    ...(position === null && terminals.length === 0 ? [] : lastFix),

    foreign
      ? [t.identity, [position?.flag, position?.ircs, position?.cfr].filter(Boolean).join(" · ")]
      : ["CFR", isSerial(key) ? UNKNOWN : key],
    ...equipment,
  ];
}

/** @param {?Record<string, ?string>} [record] @returns {[string, string][]} */
const registered = (record) =>
  REGISTERED.flatMap((column) => (record?.[column] ? [[t.columnNames[column], record[column]]] : []));
