import * as L from "/vendor/leaflet.js";
import { get } from "../api.js";
import { el, tag } from "../dom.js";
import { place } from "../format.js";
import { t, word } from "../words.js";
import { landLayer } from "./land.js";
import { colour, scale } from "./palette.js";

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
  // The banner tells of a gateway that does not answer.
  get("/zones").then(
    (zones) => signal.aborted || zoneLayer(zones).addTo(map).bringToBack(),
    () => {},
  );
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
