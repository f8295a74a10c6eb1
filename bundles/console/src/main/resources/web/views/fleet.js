import { chart } from "../chart/chart.js";
import { VesselLayer } from "../chart/vessels.js";
import { el, tag, update } from "../dom.js";
import { time } from "../format.js";
import { t } from "../words.js";

const MOST_LISTED = 100;

/** Where the chart was left, to come back to. @type {?{centre: L.LatLng, zoom: number}} */
let lastView = null;

/** @param {string} serial */
const openVessel = (serial) => (location.hash = `#/vessel/${serial}`);

/** @param {import("../types.js").Scene} scene */
export function fleetView(scene) {
  const { main, fleet, signal } = scene;
  const search = el("input", { type: "search", placeholder: t.search, "aria-label": t.search });
  const form = el("form", { role: "search" }, search);
  const count = el("p", { class: "quiet", id: "count" });
  const list = el("ul", { class: "vessels" });
  main.append(el("section", { class: "side" }, form, count, list));

  const map = chart(scene, ["steaming", "fishing", "unknown", "silent"]);
  const layer = new VesselLayer(map, openVessel);
  let framed = lastView !== null;
  if (lastView !== null) {
    map.setView(lastView.centre, lastView.zoom, { animate: false });
  }
  map.on("moveend", () => framed && (lastView = { centre: map.getCenter(), zoom: map.getZoom() }));

  const found = () => fleet.search(search.value).map((terminal) => terminal.serial);
  const show = () => {
    const serials = found();
    layer.show(fleet, serials);
    framed ||= layer.fit();
    count.textContent = !fleet.loaded
      ? t.loading
      : fleet.terminals.size === 0
        ? t.noTerminals
        : t.found(serials.length, MOST_LISTED);
    update(list, ...serials.slice(0, MOST_LISTED).map((serial) => entry(fleet, serial)));
  };
  fleet.watch(signal, show);
  search.addEventListener("input", () => {
    framed = false;
    show();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    found().slice(0, 1).forEach(openVessel);
  });
  search.focus();
}

/** @param {import("../fleet.js").Fleet} fleet @param {string} serial */
function entry(fleet, serial) {
  return el(
    "li",
    {},
    el(
      "a",
      { href: `#/vessel/${serial}`, "data-key": serial },
      tag(fleet.stateOf(serial)),
      fleet.nameOf(serial),
      el(
        "small",
        {},
        `${fleet.terminals.get(serial)?.cfr ?? serial} · `,
        time(fleet.positions.get(serial)?.time ?? null),
      ),
    ),
  );
}
