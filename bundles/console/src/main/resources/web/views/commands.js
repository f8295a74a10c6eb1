import { page, post } from "../api.js";
import { actionForm, el, errorLine, live, quiet, tag } from "../dom.js";
import { time } from "../format.js";
import { detailOf, t, word } from "../words.js";

/** @import {Command, Scene} from "../types.js" */

const SAME_PRESS_MS = 300_000;

const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/**
 * A terminal's latest commands, and for operators the buttons that send more.
 *
 * @param {Scene} scene
 * @param {import("./period.js").Period} period what a dump asks for
 * @param {() => Promise<void>} answered called when one more command is done
 */
export function commandPanel({ argument: terminal, session, signal }, period, answered) {
  /** @type {?string} */
  let done = null;
  const list = live(1500, signal, async () => {
    /** @type {{items: Command[]}} */
    const { items } = await page("/commands", { terminal, limit: "5" });
    const doneNow = items
      .filter((command) => command.state === "done")
      .map((command) => command.id)
      .join();
    if (done !== null && done !== doneNow) {
      await answered();
    }
    done = doneNow;
    return [
      items.length === 0 ? quiet(t.noCommands) : el("ul", { class: "entries", id: "commands" }, ...items.map(entry)),
    ];
  });
  if (session.role === "viewer") {
    return [list.element];
  }

  // A request that got no answer keeps its key, so that pressing again cannot buy the airtime twice.
  /** @type {Map<string, {key: string, order: object, until: number}>} */
  const unanswered = new Map();
  /** @param {object} order @param {string} [intent] the same for two presses that mean the same */
  const issue = async (order, intent = JSON.stringify(order)) => {
    const earlier = unanswered.get(intent);
    const request =
      earlier && Date.now() < earlier.until ? earlier : { key: newKey(), order, until: Date.now() + SAME_PRESS_MS };
    unanswered.set(intent, request);
    await post("/commands", { terminal, ...request.order }, { "Idempotency-Key": request.key });
    unanswered.delete(intent);
    await list.refresh();
  };
  const dump = async () => {
    if (confirm(t.confirmDump)) {
      await issue({ type: "dump", ...period.closed() }, JSON.stringify(period.query()));
    }
  };
  const error = errorLine();
  const minutes = el("input", { type: "number", min: "15", max: "1440", step: "15", value: "60" });
  return [
    el(
      "div",
      { class: "row" },
      actionForm(t.poll, error, () => issue({ type: "poll" })),
      actionForm(t.dump, error, dump),
    ),
    actionForm(
      t.setInterval,
      error,
      () => issue({ type: "interval", minutes: minutes.value }),
      el("label", {}, minutes, "min"),
    ),
    error,
    list.element,
  ];
}

/** @param {Command} command */
const entry = (command) =>
  el(
    "li",
    {},
    tag(command.state),
    word(`command-${command.type}`),
    el("small", {}, time(command.requested), ` · ${command.requestedBy.replace(/^console:/, "")}`),
    el("small", {}, detailOf(command)),
  );
