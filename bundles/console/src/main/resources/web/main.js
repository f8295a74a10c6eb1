import { Refusal, dropToken, get, hasToken, keepToken, repeat } from "./api.js";
import { actionForm, el, errorLine, explain, quiet } from "./dom.js";
import { Fleet } from "./fleet.js";
import { header } from "./header.js";
import { alertsView } from "./views/alerts.js";
import { fleetView } from "./views/fleet.js";
import { linksView } from "./views/links.js";
import { quarantineView } from "./views/quarantine.js";
import { vesselView } from "./views/vessel.js";
import { language, t } from "./words.js";

/** @import {Session} from "./types.js" */

const REFRESH_MS = 3000;
const VIEWS = new Map([
  ["vessel", vesselView],
  ["alerts", alertsView],
  ["links", linksView],
  ["quarantine", quarantineView],
]);

/** A fragment never reaches a server, and is wiped from the history at once. */
function takeTokenFromLink() {
  const token = /^#token=(\w+)$/.exec(location.hash)?.[1];
  if (token !== undefined) {
    keepToken(token);
    history.replaceState(null, "", "/");
  }
  return token !== undefined;
}

/** @param {string} problem */
function askForToken(problem) {
  const token = el("input", { type: "password", required: "", autocomplete: "off", pattern: "\\s*\\w+\\s*" });
  const error = errorLine();
  error.textContent = problem;
  const signIn = async () => {
    keepToken(token.value.trim());
    open(await get("/session"));
  };
  document.body.replaceChildren(
    el(
      "main",
      {},
      el(
        "section",
        { class: "sign-in" },
        el("h1", {}, "Atalaya"),
        quiet(t.tokenHint),
        actionForm(t.signIn, error, signIn, el("label", {}, t.token, token)),
        error,
      ),
    ),
  );
  token.focus();
}

/** @param {Session} session */
function open(session) {
  const fleet = new Fleet();
  const banner = el("p", { class: "banner", role: "alert" });
  const main = el("main", { tabindex: "-1" });
  const signOut = () => {
    dropToken();
    location.reload();
  };
  document.body.replaceChildren(header(session, fleet, signOut), banner, main);

  let heard = session.time;
  const refresh = async () => {
    await fleet.refresh();
    heard = new Date().toISOString();
    banner.textContent = "";
  };
  void repeat(REFRESH_MS, new AbortController().signal, refresh, (failure) => {
    if (failure instanceof Refusal && failure.status === 401) {
      signOut();
    }
    banner.textContent = `${explain(failure)} ${t.staleSince(heard.slice(11, 19))}`;
  });

  let visit = new AbortController();
  const show = () => {
    visit.abort();
    visit = new AbortController();
    const [, name = "", argument = ""] = location.hash.split("/");
    main.replaceChildren();
    main.focus();
    (VIEWS.get(name) ?? fleetView)({ main, fleet, session, argument, signal: visit.signal });
  };
  addEventListener("hashchange", show);
  show();
}

document.documentElement.lang = language;
addEventListener("hashchange", () => takeTokenFromLink() && location.reload());
takeTokenFromLink();
if (hasToken()) {
  get("/session").then(open, (failure) => askForToken(explain(failure)));
} else {
  askForToken("");
}
