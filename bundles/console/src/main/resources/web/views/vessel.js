import { all, get } from "../api.js";
import { chart } from "../chart/chart.js";
import { isEvent, trackLayer } from "../chart/track.js";
import { VesselLayer } from "../chart/vessels.js";
import { el, facts, live, quiet, tag } from "../dom.js";
import { isOnTrack } from "../fleet.js";
import { UNKNOWN, amount, place, time } from "../format.js";
import { t, word } from "../words.js";
import { commandPanel } from "./commands.js";
import { Period } from "./period.js";

/** @import {Position, Scene, Terminal} from "../types.js" */

const MOST_EVENTS = 30;

/** The argument is a terminal's serial, or the CFR of a vessel that is foreign or has lost its terminal. @param {Scene} scene */
export function vesselView(scene) {
  const { main, fleet, argument: serial, signal } = scene;
  const hasTerminal = /^\d+$/.test(serial);
  const path = `/terminals/${encodeURIComponent(serial)}`;
  const side = el("section", { class: "side wide" });
  main.append(side);
  const map = chart(scene, ["steaming", "fishing", "dump", "event"]);
  const vessel = new VesselLayer(map);
  fleet.watch(signal, () => vessel.show(fleet, [serial]));

  const period = new Period();
  const summary = live(2000, signal, async () =>
    hasTerminal
      ? particulars(await get(path), fleet.stateOf(serial))
      : [el("h1", {}, fleet.nameOfFormerVessel(serial)), facts([["CFR", serial]])],
  );
  let line = trackLayer([]);
  let drawn = -1;
  let framed = false;
  const track = live(15_000, signal, async () => {
    const positions = hasTerminal
      ? await trackAboard(path, period)
      : await all("/positions", { ...period.query(), vessel: serial });
    if (!signal.aborted && (!framed || positions.length !== drawn)) {
      line.remove();
      line = trackLayer(positions.filter(isOnTrack)).addTo(map);
      drawn = positions.length;
      if (!framed && line.getBounds().isValid()) {
        map.fitBounds(line.getBounds(), { padding: [70, 70], maxZoom: 10, animate: false });
        framed = true;
      }
    }
    return events(positions);
  });
  const choosePeriod = period.form(() => {
    framed = false;
    return track.refresh();
  });
  side.append(
    summary.element,
    el("h2", {}, t.track),
    ...choosePeriod,
    ...(hasTerminal ? [el("h2", {}, t.commands), ...commandPanel(scene, period, track.refresh)] : []),
    el("h2", {}, t.events),
    track.element,
  );
}

/** Leaves out what the terminal reported from other vessels. @param {string} path @param {Period} period */
async function trackAboard(path, period) {
  /** @type {[Terminal, Position[]]} */
  const [terminal, positions] = await Promise.all([get(path), all(`${path}/track`, period.query())]);
  return positions.filter(({ cfr }) => cfr === null || cfr === terminal.cfr);
}

/** @param {Terminal} terminal @param {string} state */
function particulars({ serial, carrier, status, cfr, vessel, interval, imei, imn, position }, state) {
  return [
    el("h1", {}, vessel ?? cfr ?? serial),
    facts([
      [t.state, tag(status === "active" ? state : status)],
      [
        t.lastFix,
        el("span", { id: "last-fix" }, time(position?.time ?? null), position ? ` UTC · ${word(position.source)}` : ""),
      ],
      [t.position, position ? place(position) : UNKNOWN],
      [t.motion, `${amount(position?.speed ?? null, " kn")} · ${amount(position?.course ?? null, "°")}`],
      ["CFR", cfr ?? UNKNOWN],
      [t.terminal, `${serial} · ${carrier} ${imei ?? imn ?? ""}`],
      [t.interval, amount(interval, " min")],
    ]),
  ];
}

/** @param {Position[]} positions */
function events(positions) {
  const latest = positions.filter(isEvent).slice(-MOST_EVENTS).reverse();
  return [
    el("p", { class: "quiet", id: "track-size" }, t.trackSize(positions.length)),
    latest.length === 0
      ? quiet(t.noEvents)
      : el(
          "ul",
          { class: "entries" },
          ...latest.map((event) =>
            el("li", {}, word(event.event), el("small", {}, time(event.time), ` · ${place(event)}`)),
          ),
        ),
  ];
}
