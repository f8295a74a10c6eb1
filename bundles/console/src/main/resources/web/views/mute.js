import { post, remove } from "../api.js";
import { actionForm, choice, el, errorLine, field, update } from "../dom.js";
import { minute } from "../format.js";
import { alertName, alertTypes, t } from "../words.js";

const WEEK_MS = 604_800_000;

/** A vessel's mutes, and for operators the form to add one. @param {import("../types.js").Scene} scene @param {string} cfr */
export function mutePanel({ fleet, session, signal }, cfr) {
  const mayAct = session.role !== "viewer";
  const error = errorLine();
  const list = el("div", { id: "mutes" });
  const unmute = async () => {
    await remove(`/mutes/${encodeURIComponent(cfr)}`);
    await fleet.refresh();
  };
  fleet.watch(signal, () => {
    const mutes = fleet.mutes.filter((mute) => mute.cfr === cfr);
    update(
      list,
      ...mutes.map(({ type, until, reason }) =>
        el(
          "p",
          { class: "caution" },
          t.mutedUntil(type === null ? t.allAlerts : alertName(type), minute(until), reason),
        ),
      ),
      mayAct && mutes.length > 0 ? actionForm(t.unmute, error, unmute) : "",
    );
  });

  const until = el("input", {
    name: "until",
    required: "",
    value: new Date(Date.now() + WEEK_MS).toISOString().slice(0, 10),
  });
  const type = choice(t.alert, [["", t.allAlerts], ...alertTypes().map((name) => [name, alertName(name)])]);
  const reason = el("input", { name: "reason", required: "", maxlength: "1000" });
  const mute = async () => {
    await post("/mutes", { vessel: cfr, until: until.value, type: type.value, reason: reason.value });
    panel.open = false;
    await fleet.refresh();
  };
  const form = actionForm(t.mute, error, mute, field(t.to, until), field(t.alert, type), field(t.reason, reason));
  form.className = "fields";
  const panel = el("details", { id: "mute" }, el("summary", {}, t.muteAlerts), form);
  return [list, mayAct ? panel : "", error];
}
