import { page, post } from "../api.js";
import { actionForm, el, errorLine, live, quiet, table, tag } from "../dom.js";
import { UNKNOWN, time } from "../format.js";
import { t, word } from "../words.js";

/** @import {Alert, Scene} from "../types.js" */

const MOST_SHOWN = 200;
const URGENCY = ["alarm", "warning", "notice"];

/** @param {Alert} alert */
const rank = (alert) => (alert.acknowledgedBy === null ? 0 : URGENCY.length) + URGENCY.indexOf(alert.severity);

/** @param {Scene} scene */
export function alertsView({ main, fleet, session, signal }) {
  const history = el("input", { type: "checkbox" });
  const error = errorLine();

  /** @param {Alert} alert */
  const acknowledgement = (alert) => {
    if (alert.acknowledgedBy !== null || session.role === "viewer") {
      return alert.acknowledgedBy === null ? UNKNOWN : `${alert.acknowledgedBy}: ${alert.note}`;
    }
    const note = el("input", {
      required: "",
      placeholder: t.note,
      "aria-label": t.note,
      "data-key": `note-${alert.id}`,
    });
    return actionForm(
      t.acknowledge,
      error,
      async () => {
        await post(`/alerts/${alert.id}/acknowledgement`, { note: note.value });
        await fleet.refresh();
      },
      note,
    );
  };

  /** @param {Alert} alert */
  const vesselLink = (alert) => {
    const vessel = fleet.vesselOf(alert);
    return vessel === null
      ? UNKNOWN
      : el("a", { href: `#/vessel/${encodeURIComponent(vessel.key)}`, "data-key": `vessel-${alert.id}` }, vessel.name);
  };

  /** @param {Alert} alert */
  const row = (alert) => [
    tag(alert.closed === null ? alert.severity : "closed"),
    time(alert.opened),
    vesselLink(alert),
    word(alert.type),
    alert.detail,
    acknowledgement(alert),
  ];

  const list = live(1000, signal, async () => {
    /** @type {Alert[]} */
    const alerts = history.checked
      ? (await page("/alerts", { limit: String(MOST_SHOWN) })).items
      : fleet.alerts.toSorted((a, b) => rank(a) - rank(b));
    if (alerts.length === 0) {
      return [quiet(fleet.loaded ? t.noAlerts : t.loading)];
    }
    return [
      table(
        [t.severity, t.opened, t.vessel, t.alert, t.detail, t.acknowledgement],
        alerts.slice(0, MOST_SHOWN).map(row),
      ),
      alerts.length > MOST_SHOWN ? quiet(t.more(alerts.length - MOST_SHOWN)) : "",
    ];
  });
  main.append(
    el(
      "section",
      { class: "page" },
      el("h1", {}, t.alerts),
      el("p", {}, el("label", {}, history, t.withClosed)),
      error,
      list.element,
    ),
  );
}
