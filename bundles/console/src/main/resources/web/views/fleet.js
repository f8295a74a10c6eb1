import { chart } from "../chart/chart.js";
import { VesselLayer } from "../chart/vessels.js";
import { button, el, tag, update } from "../dom.js";
import { plain, stateOf } from "../fleet.js";
import { time } from "../format.js";
import { t } from "../words.js";

/** @import {Vessel} from "../types.js" */

const MOST_LISTED = 100;

/** @type {Record<keyof typeof t.filters, (vessel: Vessel) => boolean>} */
const FILTERS = {
  all: () => true,
  atSea: ({ foreign, position }) => !foreign && position !== null && !position.port,
  inPort: ({ foreign, position }) => !foreign && Boolean(position?.port),
  fishing: (vessel) => stateOf(vessel) === "fishing",
  silent: ({ silent }) => silent,
  alarmed: ({ alarmed }) => alarmed,
  foreign: ({ foreign }) => foreign,
};

/** Where the chart was left, to come back to. @type {?{centre: L.LatLng, zoom: number}} */
let lastView = null;
let filter = FILTERS.all;

/** @param {string} key */
const addressOf = (key) => `#/vessel/${encodeURIComponent(key)}`;

/** @param {Vessel} vessel */
const openVessel = ({ key }) => (location.hash = addressOf(key));

/** @param {import("../types.js").Scene} scene */
export function fleetView(scene) {
  const { main, fleet, signal } = scene;
  const search = el("input", { type: "search", placeholder: t.search, "aria-label": t.search });
  const form = el("form", { role: "search" }, search);
  const filters = el("div", { class: "filters", role: "group", "aria-label": t.filter });
  const count = el("p", { class: "quiet", id: "count" });
  const list = el("ul", { class: "vessels" });
  main.append(el("section", { class: "side" }, form, filters, count, list));

  const map = chart(scene, ["steaming", "fishing", "unknown", "port", "silent", "foreign", "alarmed"]);
  const layer = new VesselLayer(map, openVessel);
  let framed = lastView !== null;
  if (lastView !== null) {
    map.setView(lastView.centre, lastView.zoom, { animate: false });
  }
  map.on("moveend", () => framed && (lastView = { centre: map.getCenter(), zoom: map.getZoom() }));

  /** @type {Vessel[]} */
  let shown = [];
  const show = () => {
    const wanted = plain(search.value.trim());
    const found = [...fleet.vessels.values()].filter(({ words }) => words.includes(wanted));
    const chosen = found.filter(filter);
    shown = [...chosen.filter(FILTERS.alarmed), ...chosen.filter(({ alarmed }) => !alarmed)];
    layer.show(shown);
    framed ||= layer.fit();
    count.textContent = !fleet.loaded
      ? t.loading
      : fleet.vessels.size === 0
        ? t.noTerminals
        : t.found(shown.length, MOST_LISTED);
    update(filters, ...Object.entries(FILTERS).map(([name, test]) => filterButton(name, test, found)));
    update(list, ...shown.slice(0, MOST_LISTED).map(entry));
  };
  const reframe = () => {
    framed = false;
    show();
  };

  /** @param {string} name @param {(vessel: Vessel) => boolean} test @param {Vessel[]} found */
  const filterButton = (name, test, found) => {
    const control = button(t.filters[/** @type {keyof typeof t.filters} */ (name)], () => {
      filter = test;
      reframe();
    });
    control.append(" ", el("b", {}, String(found.filter(test).length)));
    control.dataset.key = name;
    control.ariaPressed = String(filter === test);
    return control;
  };

  fleet.watch(signal, show);
  search.addEventListener("input", reframe);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    shown.slice(0, 1).forEach(openVessel);
  });
  search.focus();
}

/** @param {Vessel} vessel */
const entry = (vessel) =>
  el(
    "li",
    vessel.alarmed ? { class: "alarmed" } : {},
    el(
      "a",
      { href: addressOf(vessel.key), "data-key": vessel.key },
      tag(stateOf(vessel)),
      vessel.name,
      el("small", {}, `${vessel.key} · `, time(vessel.position?.time ?? null)),
    ),
  );
