import * as L from "/vendor/leaflet.js";
import { get } from "../api.js";
import { el, tag } from "../dom.js";
import { minute, place } from "../format.js";
import { t, word } from "../words.js";
import { landLayer } from "./land.js";
import { colour, scale } from "./palette.js";

/** How long another person's edit of a zone may take to show. */
const ZONES_STALE_MS = 15 * 60_000;

/**
 * Adds a chart with the coast and the zones to the scene.
 *
 * @param {import("../types.js").Scene} scene
 * @param {string[]} legend the states that it explains
 */
export function chart({ main, session, signal }, legend) {
  const element = el("div", { class: "chart", role: "application", "aria-label": t.chart });
  main.append(element);
  // The fleet's canvas is redrawn, not stretched, so zooming takes no animation.
  const map = L.map(element, {
    center: [40, -6],
    zoom: 5,
    minZoom: 2,
    maxZoom: 14,
    zoomAnimation: false,
    preferCanvas: true,
  });
  signal.addEventListener("abort", () => map.remove());
  const resized = new ResizeObserver(() => signal.aborted || map.invalidateSize());
  resized.observe(element);

  // Leaflet takes an attribution as HTML.
  const credit = el("span", {}, session.tileUrl === null ? "Natural Earth" : session.tileAttribution).outerHTML;
  map.attributionControl.setPrefix("Leaflet").addAttribution(credit);
  (session.tileUrl === null ? landLayer() : L.tileLayer(session.tileUrl)).addTo(map);

  const key = new L.Control({ position: "bottomleft" });
  key.onAdd = () => el("div", { class: "legend" }, ...legend.map(tag));
  key.addTo(map);
  scaleBar(map).addTo(map);
  pointerPlace(map).addTo(map);
  keepZones(map, signal);
  return map;
}

/** In nautical miles, which Leaflet's own lacks. @param {L.Map} map */
function scaleBar(map) {
  const bar = el("div", { class: "leaflet-control-scale-line", id: "scale" });
  const measure = () => {
    const [widest, middle] = [120 * scale(), map.getSize().y / 2];
    const miles =
      map.distance(map.containerPointToLatLng([0, middle]), map.containerPointToLatLng([widest, middle])) / 1852;
    const decade = 10 ** Math.floor(Math.log10(miles));
    const round = decade * ([5, 2].find((step) => step * decade <= miles) ?? 1);
    bar.style.width = `${(widest * round) / miles}px`;
    bar.textContent = t.miles(Number(round.toPrecision(1)));
  };
  map.on("move resize", measure);
  measure();
  return Object.assign(new L.Control({ position: "topright" }), { onAdd: () => bar });
}

/** @param {L.Map} map */
function pointerPlace(map) {
  const text = el("div", { class: "pointer" });
  map.on("mousemove", ({ latlng }) => (text.textContent = place({ lat: latlng.lat, lon: latlng.wrap().lng })));
  map.on("mouseout", () => (text.textContent = ""));
  return Object.assign(new L.Control({ position: "topright" }), { onAdd: () => text });
}

/**
 * Draws the zones, and again when one begins or ends, since a chart stays open for days.
 *
 * @param {L.Map} map
 * @param {AbortSignal} signal
 */
function keepZones(map, signal) {
  const drawn = L.featureGroup().addTo(map);
  let due = 0;
  const draw = async () => {
    // The banner tells of a gateway that does not answer.
    /** @type {?GeoJSON.FeatureCollection} */
    const zones = Date.now() < due ? null : await get("/zones").catch(() => null);
    if (zones !== null && !signal.aborted) {
      drawn.clearLayers().addLayer(zoneLayer(zones)).bringToBack();
      due = zones.features
        .flatMap(({ properties }) => [properties?.begins, properties?.ends].filter(Boolean))
        .reduce((soonest, time) => Math.min(soonest, Date.parse(time)), Date.now() + ZONES_STALE_MS);
    }
  };
  const timer = setInterval(draw, 60_000);
  signal.addEventListener("abort", () => clearInterval(timer));
  draw();
}

/** @param {GeoJSON.FeatureCollection} zones */
function zoneLayer(zones) {
  return L.geoJSON(zones, {
    style: (zone) => ({
      color: colour(zone?.properties.kind === "closed" && zone.properties.inForce ? "silent" : "quiet"),
      weight: 1,
      dashArray: zone?.properties.inForce ? "5 4" : "1 4",
      fillOpacity: zone?.properties.inForce ? 0.07 : 0,
    }),
    onEachFeature: ({ properties }, layer) => layer.bindTooltip(() => zoneTip(properties), { sticky: true }),
  });
}

/**
 * @param {{name: string, kind: string, inForce: boolean, begins: ?string, ends: ?string, season?: string,
 *   gears?: string[], flags?: string[], exempt?: string[]}} zone
 */
function zoneTip({ name, kind, inForce, begins, ends, season, gears, flags, exempt }) {
  const state = inForce ? t.closure.inForce : t.closure.notInForce;
  const dates = [
    [t.closure.begins, begins && minute(begins)],
    [t.closure.ends, ends && minute(ends)],
  ];
  const rules = [
    ...(inForce ? dates.reverse() : dates),
    [t.closure.season, season],
    [t.closure.gears, gears?.join(", ")],
    [t.closure.flags, flags?.join(", ")],
    [t.closure.exempt, exempt?.length],
  ].filter(([, value]) => value);
  return el(
    "div",
    {},
    [name, word(`zone-${kind}`), ...(inForce && rules.length === 0 ? [] : [state])].join(" · "),
    ...rules.map(([label, value]) => el("div", {}, `${label}: ${value}`)),
  );
}
