import * as L from "/vendor/leaflet.js";
import { get } from "../api.js";
import { el, tag } from "../dom.js";
import { t, word } from "../words.js";
import { landLayer } from "./land.js";
import { colour } from "./palette.js";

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
  // The banner tells of a gateway that does not answer.
  get("/zones").then(
    (zones) => signal.aborted || zoneLayer(zones).addTo(map).bringToBack(),
    () => {},
  );
  return map;
}

/** @param {GeoJSON.FeatureCollection} zones */
function zoneLayer(zones) {
  return L.geoJSON(zones, {
    style: (zone) => ({
      color: colour(zone?.properties.kind === "closed" ? "silent" : "quiet"),
      weight: 1,
      dashArray: "5 4",
      fillOpacity: 0.07,
    }),
    onEachFeature: ({ properties }, layer) =>
      layer.bindTooltip(el("span", {}, `${properties.name} · ${word(`zone-${properties.kind}`)}`), { sticky: true }),
  });
}
