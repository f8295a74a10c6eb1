import * as L from "/vendor/leaflet.js";
import { all } from "../api.js";
import { colour, scale } from "../chart/palette.js";
import { el } from "../dom.js";
import { t } from "../words.js";

/** @typedef {{lat: number, lon: number, source: string}} Sighting */

/** What AIS and the like say of a vessel, as a dashed line that can be laid over its track. It is offered only if there is any. */
export class SightingOverlay {
  #line = L.polyline([], {
    color: colour("text"),
    weight: 1.5 * scale(),
    dashArray: "2 6",
    interactive: false,
    renderer: L.svg(),
    className: "sightings",
  });
  #box = el("input", { type: "checkbox", id: "sightings" });
  #name = el("span");
  element = el("div");

  /** @param {L.Map} map */
  constructor(map) {
    this.#box.addEventListener("change", () => (this.#box.checked ? this.#line.addTo(map) : this.#line.remove()));
    this.element.append(el("label", { class: "row" }, this.#box, this.#name));
    this.element.hidden = true;
  }

  /** @param {Record<string, string>} query */
  async load(query) {
    /** @type {Sighting[]} */
    const sightings = await all("/sightings", query);
    this.#line.setLatLngs(sightings.map(({ lat, lon }) => L.latLng(lat, lon)));
    this.#name.textContent = t.sightings([...new Set(sightings.map(({ source }) => source.toUpperCase()))].join(", "));
    this.element.hidden = sightings.length === 0;
  }
}
