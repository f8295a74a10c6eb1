import { el, quiet, table, tag, update } from "../dom.js";
import { UNKNOWN, time } from "../format.js";
import { t } from "../words.js";

/** @param {import("../types.js").Scene} scene */
export function linksView({ main, fleet, signal }) {
  const holder = el("div");
  main.append(el("section", { class: "page" }, el("h1", {}, t.links), holder));
  fleet.watch(signal, () => {
    const troubleFirst = fleet.parts.toSorted((a, b) => Number(a.state === "up") - Number(b.state === "up"));
    update(
      holder,
      fleet.parts.length === 0
        ? quiet(t.loading)
        : table([t.state, t.part, t.lastTraffic, t.detail, t.counts], troubleFirst.map(row)),
    );
  });
}

/** @param {import("../types.js").Part} part */
const row = (part) => [
  tag(part.state),
  part.name,
  time(part.lastTraffic),
  part.reason,
  el(
    "span",
    { class: "quiet" },
    Object.entries(part.counts)
      .map(([name, count]) => `${name}\u00a0${count}`)
      .join(" · ") || UNKNOWN,
  ),
];
