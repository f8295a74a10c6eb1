import * as L from "/vendor/leaflet.js";
import { all } from "../api.js";
import { colour, scale } from "../chart/palette.js";
import { SpeedPlot } from "../chart/speed.js";
import { isEvent, trackLayer } from "../chart/track.js";
import { actionForm, el, outcomeLine, quiet, shown } from "../dom.js";
import { place, time } from "../format.js";
import { Load } from "../load.js";
import { isOnTrack } from "../picture.js";
import { alertName, language, t, word } from "../words.js";
import { correctionLayer, correctionLine, withdrawalForm } from "./corrections.js";
import { TRACK_FORMATS, periodName } from "./period.js";
import { knowing } from "./reading.js";
import { sightingsPanel } from "./sightings.js";

/** @import {Alert, Placed, Position, Scene} from "../types.js" */
/** @import {Correction} from "./corrections.js" */
/** @import {Period, Span} from "./period.js" */
/** @typedef {{span: Span, positions: Position[], corrections: Correction[]}} Track */

const MOST_EVENTS = 30;
const REFRESH_MS = 15_000;

/**
 * A vessel's track on the chart, with its speed plot beneath, and the controls and events for the side.
 *
 * @param {Scene} scene
 * @param {L.Map} map
 * @param {Record<string, string>} subject
 * @param {Period} period
 * @param {?Alert} alert where to start
 */
export function trackPanel(scene, map, subject, period, alert) {
  const { fleet, session, signal } = scene;
  const mayAct = session.role !== "viewer";
  /** @returns {Promise<Track>} */
  const read = async () => {
    const span = await period.read();
    // Taken first, so that a correction which comes in between has the track drawn again at the next turn.
    /** @type {Correction[]} */
    const corrections = await all("/corrections", { ...subject, ...span });
    await knowing(
      fleet,
      corrections.flatMap(({ formerCfr, cfr }) => [formerCfr, cfr]),
    );
    return { span, corrections, positions: await all("/positions", { ...subject, ...span }) };
  };
  const track = new Load(signal, read, REFRESH_MS);
  keepDrawn(scene, map, track, alert);
  period.onChange(() => track.restart());
  fleet.follow("corrections", track, signal);
  const refresh = async () => void (await Promise.all([track.refresh(), fleet.refresh()]));

  const line = outcomeLine();
  const caseFile = () =>
    period.save(`/vessels/${encodeURIComponent(subject.vessel)}/evidence`, { language }, subject.vessel, "zip");
  const withdrawn = outcomeLine();
  /** @param {Position} position */
  const undo = (position) =>
    mayAct && position.source === "manual" ? withdrawalForm(position.id, withdrawn, refresh) : "";
  return {
    controls: [
      period.downloads(TRACK_FORMATS, () => ({ path: "/positions", query: subject, name: Object.values(subject)[0] })),
      mayAct && "vessel" in subject ? actionForm(t.caseFile, line, caseFile) : "",
      line,
      shown(track, ({ span, positions, corrections }) => [
        el("p", { class: "quiet", id: "track-size" }, t.trackSize(periodName(span), positions.length)),
        el("div", { id: "corrections" }, ...corrections.map((correction) => correctionLine(fleet, correction))),
      ]),
      ...("vessel" in subject ? sightingsPanel(signal, map, subject, period) : []),
    ],
    events: [withdrawn, shown(track, ({ positions }) => eventList(positions, undo))],
    refresh,
    restart: () => track.restart(),
  };
}

/** @param {Scene} scene @param {L.Map} map @param {Load<Track>} track @param {?Alert} alert */
function keepDrawn({ main, fleet }, map, track, alert) {
  const cursor = L.circleMarker([0, 0], {
    radius: 9 * scale(),
    color: colour("text"),
    weight: 2,
    fill: false,
    interactive: false,
  });
  const plot = new SpeedPlot(
    (fix) => (fix === null ? cursor.remove() : cursor.setLatLng([fix.lat, fix.lon]).addTo(map)),
    (fix) => map.panTo([fix.lat, fix.lon]),
  );
  main.append(plot.element);
  const layers = L.featureGroup().addTo(map);
  let drawn = "";
  let framed = false;
  track.watch(() => {
    const { positions = [], corrections = [] } = track.value ?? {};
    const edition = `${positions.length}/${corrections.length}`;
    framed &&= track.value !== undefined;
    if (edition === drawn) {
      return;
    }
    drawn = edition;
    const fixes = positions.filter(isOnTrack);
    const spot = alert && placeOf(alert, fixes);
    const line = trackLayer([fixes], (fix) => plot.point(fix));
    layers
      .clearLayers()
      .addLayer(correctionLayer(fleet, corrections, fixes))
      .addLayer(line);
    plot.show(fixes, spot ?? null);
    if (alert && spot) {
      flag(alert, spot).addTo(layers).openTooltip();
    }
    if (!framed && fixes.length > 0) {
      framed = true;
      map.fitBounds(spot ? L.latLng(spot.lat, spot.lon).toBounds(40_000) : line.getBounds(), {
        padding: [50, 50],
        maxZoom: 11,
        animate: false,
      });
    }
  });
}

/** The fix that caused an alert or, for a silence, the last before it. @param {Alert} alert @param {Placed[]} track */
const placeOf = (alert, track) => track.findLast((fix) => Date.parse(fix.time) <= Date.parse(alert.opened));

/** @param {Alert} alert @param {Placed} fix */
const flag = (alert, fix) =>
  L.circleMarker([fix.lat, fix.lon], {
    radius: 16 * scale(),
    color: colour("silent"),
    weight: 3,
    fillOpacity: 0.15,
  }).bindTooltip(el("span", { id: "alert-place" }, `${alertName(alert.type)} · `, time(fix.time)), {
    permanent: true,
    direction: "top",
    offset: [0, -16 * scale()],
  });

/** The latest events, and every position that was entered by hand. @param {Position[]} positions @param {(position: Position) => Node | string} undo */
function eventList(positions, undo) {
  const events = positions.filter(isEvent).reverse();
  const listed = events.filter(({ source }, i) => i < MOST_EVENTS || source === "manual");
  /** @param {Position} event */
  const entry = (event) =>
    el("li", {}, word(event.event), el("small", {}, time(event.time), ` · ${place(event)}`), undo(event));
  return [
    events.length === 0 ? quiet(t.noEvents) : el("ul", { class: "entries", id: "events" }, ...listed.map(entry)),
    events.length > listed.length ? quiet(t.andMore(events.length - listed.length)) : "",
  ];
}
