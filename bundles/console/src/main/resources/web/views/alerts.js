import { page, post } from "../api.js";
import { actionForm, choice, el, errorLine, live, quiet, table, update } from "../dom.js";
import { plain } from "../fleet.js";
import { UNKNOWN, time } from "../format.js";
import { alertName, closingOf, detailOf, t, word } from "../words.js";
import { acknowledgement, alertLink, alertTags, noteInput } from "./alert-parts.js";

/** @import {Alert, Scene} from "../types.js" */

const MOST_SHOWN = 200;
const URGENCY = ["alarm", "warning", "notice"];

/** @param {Scene} scene */
export function alertsView(scene) {
  const { main, fleet, session, signal } = scene;
  const mayAcknowledge = session.role !== "viewer";
  const error = errorLine();
  const search = el("input", { type: "search", placeholder: t.vesselOrText, "aria-label": t.vesselOrText });
  const severity = choice(t.severity, [["", t.anySeverity], ...URGENCY.map((name) => [name, word(name)])]);
  const type = choice(t.alert, [["", t.anyType]]);
  const history = el("input", { type: "checkbox" });
  const everyOne = el("input", { type: "checkbox", id: "choose-all" });
  const note = noteInput("note");
  /** @type {Set<number>} */
  const chosen = new Set();
  /** Those on the page that can be acknowledged. @type {number[]} */
  let pending = [];

  /** @param {Alert} alert */
  const rank = (alert) => (fleet.needsAttention(alert) ? 0 : URGENCY.length) + URGENCY.indexOf(alert.severity);

  /** @param {Alert} alert */
  const isWanted = (alert) =>
    [alert.severity, ""].includes(severity.value) &&
    [alert.type, ""].includes(type.value) &&
    (search.value === "" ||
      plain([fleet.vesselOf(alert)?.name, alert.cfr, alertName(alert.type), detailOf(alert)].join("\n")).includes(
        plain(search.value.trim()),
      ));

  /** @param {Alert} alert */
  const tick = ({ id }) => {
    const box = el("input", { type: "checkbox", "aria-label": `${t.alert} ${id}`, "data-key": `choose-${id}` });
    box.defaultChecked = chosen.has(id);
    box.addEventListener("change", () => {
      chosen[box.checked ? "add" : "delete"](id);
      void list.refresh();
    });
    return mayAcknowledge && pending.includes(id) ? box : "";
  };

  /** @param {Alert} alert */
  const row = (alert) => {
    const vessel = fleet.vesselOf(alert);
    return [
      tick(alert),
      alertTags(fleet, alert),
      time(alert.opened),
      vessel === null
        ? UNKNOWN
        : el(
            "a",
            { href: `#/vessel/${encodeURIComponent(vessel.key)}`, "data-key": `vessel-${alert.id}` },
            vessel.name,
          ),
      alertLink(fleet, alert, alertName(alert.type)),
      detailOf(alert) + closingOf(alert),
      acknowledgement(scene, alert, error, () => list.refresh()),
    ];
  };

  /** @param {Alert[]} alerts */
  const offerTypes = (alerts) => {
    const current = type.value;
    const types = [...new Set([current, ...alerts.map((alert) => alert.type)])].filter(Boolean).sort();
    update(
      type,
      el("option", { value: "" }, t.anyType),
      ...types.map((value) => el("option", { value }, alertName(value))),
    );
    type.value = current;
  };

  const together = actionForm(
    t.acknowledgeChosen(0),
    error,
    async () => {
      /** @type {{alreadyAcknowledged: number[]}} */
      const { alreadyAcknowledged } = await post("/acknowledgements", { alerts: [...chosen].join(), note: note.value });
      note.value = "";
      await fleet.refresh();
      await list.refresh();
      error.textContent =
        alreadyAcknowledged.length === 0 ? "" : t.alreadyAcknowledged + alreadyAcknowledged.join(", ");
    },
    el("label", {}, everyOne, t.chooseAll),
    note,
  );
  const submit = /** @type {HTMLButtonElement} */ (together.lastChild);

  const list = live(1000, signal, async () => {
    /** @type {Alert[]} */
    const alerts = await (history.checked
      ? page("/alerts", { limit: "1000" }).then(({ items }) => items)
      : fleet.alerts.toSorted((a, b) => rank(a) - rank(b)));
    const wanted = alerts.filter(isWanted);
    const shown = wanted.slice(0, MOST_SHOWN);
    offerTypes(alerts);
    // What a filter has hidden must not be acknowledged unseen.
    pending = shown.filter((alert) => alert.acknowledgedBy === null).map(({ id }) => id);
    chosen.forEach((id) => pending.includes(id) || chosen.delete(id));
    everyOne.checked = chosen.size > 0 && chosen.size === pending.length;
    submit.textContent = t.acknowledgeChosen(chosen.size);
    submit.disabled = chosen.size === 0;
    if (shown.length === 0) {
      return [quiet(!fleet.loaded ? t.loading : alerts.length === 0 ? t.noAlerts : t.noMatch)];
    }
    return [
      table(["", t.severity, t.opened, t.vessel, t.alert, t.detail, t.acknowledgement], shown.map(row)),
      wanted.length > MOST_SHOWN ? quiet(t.more(wanted.length - MOST_SHOWN)) : "",
    ];
  });
  everyOne.addEventListener("change", () => {
    pending.forEach((id) => chosen[everyOne.checked ? "add" : "delete"](id));
    void list.refresh();
  });
  const filters = el("div", { class: "row" }, search, severity, type, el("label", {}, history, t.withClosed));
  filters.addEventListener("input", () => void list.refresh());
  main.append(
    el(
      "section",
      { class: "page alerts" },
      el("h1", {}, t.alerts),
      filters,
      mayAcknowledge ? together : "",
      error,
      list.element,
    ),
  );
}
