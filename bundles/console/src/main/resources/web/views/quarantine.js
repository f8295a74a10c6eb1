import { get, page, post } from "../api.js";
import { actionForm, el, errorLine, explain, facts, live, quiet, table } from "../dom.js";
import { UNKNOWN, time } from "../format.js";
import { detailOf, t, word } from "../words.js";

/** @import {DecodedFrame, Frame, Scene} from "../types.js" */

const PAGE = "100";

/** @param {Scene} scene */
export function quarantineView({ main, session, signal }) {
  const detail = el("section", { class: "side detail", hidden: "", tabindex: "-1" });
  const error = errorLine();
  /** @type {?string} */
  let cursor = null;

  /** @param {number} id */
  const inspect = async (id) => {
    /** @type {DecodedFrame} */
    const frame = await get(`/frames/${id}`);
    const replay = async () => {
      await post(`/frames/${id}/replay`);
      await Promise.all([inspect(id), list.refresh()]);
    };
    detail.replaceChildren(
      ...decoded(frame, session.role === "viewer" || frame.reason === null ? "" : actionForm(t.replay, error, replay)),
    );
    detail.hidden = false;
    detail.focus();
  };

  /** @param {Frame} frame */
  const row = (frame) => {
    const button = el(
      "button",
      { "data-key": String(frame.frame), "aria-label": `${t.frame} ${frame.frame}` },
      String(frame.frame),
    );
    button.addEventListener("click", () =>
      inspect(frame.frame).catch((failure) => (error.textContent = explain(failure))),
    );
    return [button, time(frame.received), frame.link, word(String(frame.reason)), detailOf(frame) || UNKNOWN];
  };

  /** @param {string} label @param {?string} target */
  const turn = (label, target) =>
    actionForm(label, error, () => {
      cursor = target;
      return list.refresh();
    });

  const list = live(5000, signal, async () => {
    /** @type {{items: Frame[], next: ?string}} */
    const { items, next } = await page("/quarantine", cursor === null ? { limit: PAGE } : { limit: PAGE, cursor });
    return [
      items.length === 0 ? quiet(t.noFrames) : table([t.frame, t.received, t.link, t.reason, t.detail], items.map(row)),
      el(
        "div",
        { class: "row" },
        cursor === null ? "" : turn(t.newest, null),
        next === null ? "" : turn(t.older, next),
      ),
    ];
  });
  main.append(el("section", { class: "page held" }, el("h1", {}, t.quarantine), error, list.element), detail);
}

/** @param {DecodedFrame} frame @param {import("../dom.js").Child} replay */
const decoded = (frame, replay) => [
  el("h1", {}, `${t.frame} ${frame.frame}`),
  facts([
    [t.state, word(frame.reason ?? frame.outcome)],
    [t.detail, detailOf(frame) || UNKNOWN],
    [t.terminal, frame.terminal ?? UNKNOWN],
  ]),
  replay,
  el("h2", {}, t.fields),
  table(
    [t.field, "Bits", t.value],
    frame.fields.map(({ field, bits, value }) => [field, bits === 0 ? "" : String(bits), value]),
  ),
  el("p", { class: "error" }, frame.fault === frame.detail ? "" : (frame.fault ?? "")),
  el("h2", {}, "Hex"),
  el("code", {}, frame.hex.replace(/../g, "$& ")),
];
