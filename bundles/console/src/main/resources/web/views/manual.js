import { post } from "../api.js";
import { actionForm, choice, el, errorLine, field } from "../dom.js";
import { minute } from "../format.js";
import { detailOf, t } from "../words.js";

/** The form for a position that the master gives by other means. @param {string} terminal @param {() => Promise<void>} entered */
export function manualPanel(terminal, entered) {
  const inputs = {
    time: el("input", { name: "time", required: "", placeholder: minute(new Date().toISOString()) }),
    lat: el("input", { name: "lat", required: "", placeholder: "42°14,44'N" }),
    lon: el("input", { name: "lon", required: "", placeholder: "008°43,80'W" }),
    speed: el("input", { name: "speed", inputmode: "decimal" }),
    course: el("input", { name: "course", inputmode: "numeric" }),
    fishing: choice(t.manual.fishing, [
      ["", t.notKnown],
      ["yes", t.yes],
      ["no", t.no],
    ]),
  };
  const names = /** @type {(keyof typeof inputs)[]} */ (Object.keys(inputs));
  const error = errorLine();
  const outcome = el("div", { role: "status" });
  const enter = async () => {
    outcome.replaceChildren();
    /** @type {{warnings: import("../types.js").Detailed[]}} */
    const { warnings } = await post("/positions", {
      terminal,
      ...Object.fromEntries(names.map((name) => [name, inputs[name].value])),
    });
    outcome.append(
      el("p", { class: "done" }, t.entered),
      ...warnings.map((warning) => el("p", { class: "caution" }, detailOf(warning))),
    );
    if (warnings.length === 0) {
      form.reset();
    }
    await entered();
  };
  const form = actionForm(t.enter, error, enter, ...names.map((name) => field(t.manual[name], inputs[name])));
  form.className = "fields";
  return el("details", { id: "manual" }, el("summary", {}, t.manualPosition), form, error, outcome);
}
