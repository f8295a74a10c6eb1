import * as L from "/vendor/leaflet.js";
import { all } from "../api.js";
import { colour, scale } from "../chart/palette.js";
import { el } from "../dom.js";
import { t } from "../words.js";

/** @typedef {{lat: number, lon: number, source: string}} Sighting */

/** What AIS and the like say of a vessel, as a dashed line up to a ring, which can be laid over its track. It is offered only if there is any. */
export class SightingOverlay {
  #style = { color: colour("text"), weight: 1.5 * scale(), interactive: false, renderer: L.svg() };
  #layer = L.layerGroup();
  #box = el("input", { type: "checkbox", id: "sightings" });
  #name = el("span");
  element = el("div");

  /** @param {L.Map} map */
  constructor(map) {
    this.#box.addEventListener("change", () => (this.#box.checked ? this.#layer.addTo(map) : this.#layer.remove()));
    this.element.append(el("label", { class: "row" }, this.#box, this.#name));
    this.element.hidden = true;
  }

  /** @param {Record<string, string>} query */
  async load(query) {
    /** @type {Sighting[]} */
    const sightings = await all("/sightings", query);
    const places = sightings.map(({ lat, lon }) => L.latLng(lat, lon));
    this.#layer
      .clearLayers()
      .addLayer(L.polyline(places, { ...this.#style, dashArray: "2 6", className: "sightings" }));
    places
      .slice(-1)
      .forEach((last) => L.circleMarker(last, { ...this.#style, radius: 6 * scale() }).addTo(this.#layer));
    this.#name.textContent = t.sightings([...new Set(sightings.map(({ source }) => source.toUpperCase()))].join(", "));
    this.element.hidden = sightings.length === 0;
  }
}
