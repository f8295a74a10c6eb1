import * as L from "/vendor/leaflet.js";
import { all, download } from "../api.js";
import { colour, scale } from "../chart/palette.js";
import { SpeedPlot } from "../chart/speed.js";
import { isEvent, trackLayer } from "../chart/track.js";
import { actionForm, el, errorLine, live, quiet } from "../dom.js";
import { isOnTrack } from "../fleet.js";
import { place, time, UNKNOWN } from "../format.js";
import { alertName, language, t, word } from "../words.js";
import { SightingOverlay } from "./sightings.js";

/** @import {Alert, Correction, Placed, Position, Scene} from "../types.js" */

const MOST_EVENTS = 30;

/**
 * A vessel's track on the chart, with its speed plot beneath, and the controls and events for the side.
 *
 * @param {Scene} scene
 * @param {L.Map} map
 * @param {Record<string, string>} subject
 * @param {import("./period.js").Period} period
 * @param {?Alert} alert where to start
 */
export function trackPanel({ main, session, signal }, map, subject, period, alert) {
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

  const size = el("p", { class: "quiet", id: "track-size" });
  const sightings = new SightingOverlay(map);
  let line = L.featureGroup();
  const corrected = el("div", { id: "corrections" });
  let drawn = "";
  let framed = false;
  const events = live(15_000, signal, async () => {
    const query = period.query();
    // Taken first, so that a correction which comes in between has the track drawn again at the next turn.
    /** @type {Correction[]} */
    const corrections = await all("/corrections", { ...subject, ...query });
    /** @type {Position[]} */
    const positions = await all("/positions", { ...subject, ...query });
    const edition = `${positions.length}/${corrections.length}`;
    const stale = signal.aborted || JSON.stringify(query) !== JSON.stringify(period.query());
    if (!stale && (!framed || edition !== drawn)) {
      const track = positions.filter(isOnTrack);
      const spot = alert && placeOf(alert, track);
      line.remove();
      line = trackLayer([track], (fix) => plot.point(fix)).addTo(map);
      plot.show(track, spot ?? null);
      if (alert && spot) {
        flag(alert, spot).addTo(line).openTooltip();
      }
      if (!framed && track.length > 0) {
        map.fitBounds(spot ? L.latLng(spot.lat, spot.lon).toBounds(40_000) : line.getBounds(), {
          padding: [50, 50],
          maxZoom: 11,
          animate: false,
        });
        framed = true;
      }
      drawn = edition;
      corrected.replaceChildren(...corrections.map(correctionLine));
      size.textContent = t.trackSize(positions.length);
    }
    if (!stale && "vessel" in subject) {
      await sightings.load({ ...subject, ...query });
    }
    return [eventList(positions)];
  });

  const error = errorLine();
  const downloads = ["csv", "xlsx", "geojson", "gpx"].map((format) =>
    actionForm(format.toUpperCase(), error, () =>
      download("/positions", { ...subject, ...period.query(), format }, Object.values(subject).join(), format),
    ),
  );
  const caseFile = () =>
    download(
      `/vessels/${encodeURIComponent(subject.vessel)}/evidence`,
      { to: new Date().toISOString(), ...period.query(), language },
      subject.vessel,
      "zip",
    );
  const mayMakeOne = session.role !== "viewer" && "vessel" in subject;
  const choosePeriod = period.form(() => {
    framed = false;
    return events.refresh();
  });
  return {
    controls: [
      ...choosePeriod,
      size,
      corrected,
      sightings.element,
      el("div", { class: "row" }, el("span", { class: "quiet" }, t.download), ...downloads),
      mayMakeOne ? actionForm(t.caseFile, error, caseFile) : "",
      error,
    ],
    events: events.element,
    refresh: events.refresh,
  };
}

/** @param {Correction} correction */
const correctionLine = ({ kind, positions, formerCfr, cfr, from, to, reason, actor, entered }) =>
  el(
    "p",
    { class: "caution" },
    ...(kind === "withdrawal"
      ? [t.positionWithdrawn, time(from)]
      : [t.positionsMoved(positions, formerCfr ?? UNKNOWN, cfr ?? UNKNOWN), time(from), " – ", time(to)]),
    reason === null ? "" : ` · ${reason}`,
    el("small", {}, ` · ${actor}, `, time(entered)),
  );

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

/** @param {Position[]} positions */
function eventList(positions) {
  const latest = positions.filter(isEvent).slice(-MOST_EVENTS).reverse();
  return latest.length === 0
    ? quiet(t.noEvents)
    : el(
        "ul",
        { class: "entries" },
        ...latest.map((event) =>
          el("li", {}, word(event.event), el("small", {}, time(event.time), ` · ${place(event)}`)),
        ),
      );
}
