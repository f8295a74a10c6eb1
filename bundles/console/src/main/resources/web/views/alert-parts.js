import { post } from "../api.js";
import { actionForm, el, tag } from "../dom.js";
import { UNKNOWN } from "../format.js";
import { t } from "../words.js";

/** @import {Alert, Scene} from "../types.js" */
/** @import {Fleet} from "../fleet.js" */

/** Opens the chart at an alert's time and place or, for one about no vessel, the links. @param {Fleet} fleet @param {Alert} alert @param {string} label */
export function alertLink(fleet, alert, label) {
  const vessel = fleet.vesselOf(alert);
  const href = vessel === null ? "#/links" : `#/vessel/${encodeURIComponent(vessel.key)}/${alert.id}`;
  return el("a", { href, "data-key": `alert-${alert.id}` }, label);
}

/** @param {Fleet} fleet @param {Alert} alert */
export const alertTags = (fleet, alert) =>
  el(
    "span",
    { class: "tags" },
    tag(alert.severity),
    alert.closed === null ? (fleet.isMuted(alert) ? tag("muted") : "") : tag("closed"),
  );

/** Who acknowledged an alert, or the form to do so. @param {Scene} scene @param {Alert} alert @param {HTMLElement} error @param {() => Promise<void>} done */
export function acknowledgement({ session, fleet }, alert, error, done) {
  if (alert.acknowledgedBy !== null || session.role === "viewer") {
    return alert.acknowledgedBy === null ? UNKNOWN : `${alert.acknowledgedBy.replace(/^console:/, "")}: ${alert.note}`;
  }
  const note = noteInput(`note-${alert.id}`);
  const acknowledge = async () => {
    await post(`/alerts/${alert.id}/acknowledgement`, { note: note.value });
    await fleet.refresh();
    await done();
  };
  return actionForm(t.acknowledge, error, acknowledge, note);
}

/** @param {string} key */
export const noteInput = (key) =>
  el("input", { required: "", maxlength: "1000", placeholder: t.note, "aria-label": t.note, "data-key": key });
