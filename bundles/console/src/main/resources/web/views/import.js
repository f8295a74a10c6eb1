import { Refusal, upload } from "../api.js";
import { actionForm, choice, el, errorLine, explain, field, quiet, table } from "../dom.js";
import { t, word } from "../words.js";

/**
 * @typedef {{added: string[], changed: Record<string, string[]>, replaced: string[], unchanged: number}} Outcome
 * @typedef {{terminals: Outcome, vessels: Outcome, ignoredColumns: string[], remarks: string[]}} RegisterResult
 * @typedef {{zones: {name: string, kind: string, change: string}[], remarks: string[]}} ZoneResult
 */

const MOST_LISTED = 200;

/** Takes a file, shows what it would change, and loads it when told to. @param {import("../types.js").Scene} scene */
export function importView({ main, fleet }) {
  const picker = el("input", { type: "file" });
  const drop = el("label", { class: "drop" }, t.dropFile, picker);
  const content = choice(t.content, [
    ["register", t.register],
    ["zones", t.zones],
  ]);
  const zoneOptions = {
    kind: choice(t.zoneOptions.kind, [
      ["", t.asTheFileSays],
      ...["closed", "open", "port"].map((kind) => [kind, word(`zone-${kind}`)]),
    ]),
    nameField: el("input", { size: "12" }),
    crs: el("input", { size: "12", placeholder: "EPSG:25829" }),
    buffer: el("input", { size: "6", placeholder: "5nm" }),
  };
  const names = /** @type {(keyof typeof zoneOptions)[]} */ (Object.keys(zoneOptions));
  const forZones = el("div", { class: "row" }, ...names.map((name) => field(t.zoneOptions[name], zoneOptions[name])));
  const options = el("div", { class: "row", hidden: "" }, field(t.content, content), forZones);
  const error = errorLine();
  const result = el("div", { id: "preview" });
  /** Read once, so that what is loaded is what was shown. @type {?{name: string, bytes: ArrayBuffer}} */
  let file = null;
  let previews = 0;

  const preview = async () => {
    if (file === null) {
      return;
    }
    const { name, bytes } = file;
    const isZones = content.value === "zones";
    const chosen = Object.fromEntries(
      names.map((option) => [option, zoneOptions[option].value.trim()]).filter(([, value]) => value !== ""),
    );
    /** @param {boolean} dryRun */
    const send = async (dryRun) =>
      isZones
        ? zoneChanges(await upload("/zone-imports", { ...chosen, name, dryRun: String(dryRun) }, bytes))
        : registerChanges(await upload("/imports", { dryRun: String(dryRun) }, bytes));
    const confirm = async () => {
      result.replaceChildren(el("p", { class: "done", role: "status" }, t.imported(name)), ...(await send(false)));
      await fleet.reload();
    };
    const mine = ++previews;
    options.hidden = false;
    forZones.hidden = !isZones;
    error.textContent = "";
    result.replaceChildren(quiet(t.loading));
    const shown = await send(true).then(
      (changes) => [el("h2", {}, t.wouldChange(name)), actionForm(t.confirmImport, error, confirm), ...changes],
      (failure) => refusal(name, failure),
    );
    if (mine === previews) {
      result.replaceChildren(...shown);
    }
  };

  /** @param {File | undefined} given */
  const take = async (given) => {
    if (given !== undefined) {
      file = { name: given.name, bytes: await given.arrayBuffer() };
      picker.value = "";
      content.value = /\.((geo)?json|zip|km[lz]|gpkg|shp)$/i.test(given.name) ? "zones" : "register";
      await preview();
    }
  };
  picker.addEventListener("change", () => void take(picker.files?.[0]));
  options.addEventListener("change", () => void preview());
  const section = el("section", { class: "page" }, el("h1", {}, t.import), drop, options, error, result);
  section.addEventListener("dragover", (event) => event.preventDefault());
  section.addEventListener("drop", (event) => {
    event.preventDefault();
    void take(event.dataTransfer?.files[0]);
  });
  main.append(section);
}

/** @param {string} name @param {unknown} failure */
function refusal(name, failure) {
  const rows = failure instanceof Refusal ? (failure.problem.rows ?? []) : [];
  return [
    el("p", { class: "error", role: "alert" }, t.notImported(name)),
    lines(rows.length > 0 ? rows : [explain(failure)]),
  ];
}

/** @param {RegisterResult} result */
function registerChanges({ terminals, vessels, ignoredColumns, remarks }) {
  /** @param {string} what @param {Outcome} outcome */
  const rowsOf = (what, { added, changed }) => [
    ...Object.entries(changed).map(([name, columns]) => [word("changed"), what, name, columns.join(", ")]),
    ...added.map((name) => [word("added"), what, name, ""]),
  ];
  /** @param {string} what @param {Outcome} outcome */
  const summary = (what, { added, changed, unchanged }) =>
    el("p", {}, t.changes(what, added.length, Object.keys(changed).length, unchanged));
  return [
    summary(t.terminals, terminals),
    summary(t.vessels, vessels),
    lines([
      ...(ignoredColumns.length > 0 ? [t.ignored(ignoredColumns.join(", "))] : []),
      ...remarks,
      ...terminals.replaced,
      ...vessels.replaced,
    ]),
    ...firstRows([t.change, "", t.name, t.columns], [...rowsOf(t.terminal, terminals), ...rowsOf(t.vessel, vessels)]),
  ];
}

/** @param {ZoneResult} result */
function zoneChanges({ zones, remarks }) {
  /** @param {string} kind */
  const count = (kind) => zones.filter(({ change }) => change === kind).length;
  return [
    el("p", {}, t.changes(t.zones, count("added"), count("changed"), count("unchanged"))),
    lines(remarks),
    ...firstRows(
      [t.change, t.name, t.zoneOptions.kind],
      zones
        .filter(({ change }) => change !== "unchanged")
        .map(({ change, name, kind }) => [word(change), name, word(`zone-${kind}`)]),
    ),
  ];
}

/** @param {string[]} texts */
const lines = (texts) =>
  el("ul", { class: "entries caution" }, ...texts.slice(0, MOST_LISTED).map((text) => el("li", {}, text)));

/** @param {string[]} headings @param {string[][]} rows */
const firstRows = (headings, rows) =>
  rows.length === 0
    ? []
    : [
        table(headings, rows.slice(0, MOST_LISTED)),
        quiet(rows.length > MOST_LISTED ? t.andMore(rows.length - MOST_LISTED) : ""),
      ];
