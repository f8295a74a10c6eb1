import { alarmBar } from "./alarm.js";
import { Refusal, dropToken, get, hasToken, keepToken, remove, repeat } from "./api.js";
import { el, explain } from "./dom.js";
import { Fleet } from "./fleet.js";
import { header } from "./header.js";
import { askToSignIn } from "./sign-in.js";
import { alertsView } from "./views/alerts.js";
import { areaView } from "./views/area.js";
import { fleetView } from "./views/fleet.js";
import { importView } from "./views/import.js";
import { linksView } from "./views/links.js";
import { quarantineView } from "./views/quarantine.js";
import { vesselView } from "./views/vessel.js";
import { language, t } from "./words.js";

/** @import {Session} from "./types.js" */

const REFRESH_MS = 3000;
const VIEWS = new Map([
  ["vessel", vesselView],
  ["alerts", alertsView],
  ["area", areaView],
  ["links", linksView],
  ["quarantine", quarantineView],
  ["import", importView],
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

async function signOut() {
  // The session expires by itself if the gateway cannot be told.
  await remove("/session").catch(() => {});
  dropToken();
  location.reload();
}

/** @param {unknown} failure */
const isSignedOut = (failure) => failure instanceof Refusal && failure.status === 401;

/** @param {Session} session */
function open(session) {
  const fleet = new Fleet();
  const banner = el("p", { class: "banner", role: "alert" });
  const main = el("main", { tabindex: "-1" });
  document.title = "Atalaya";
  document.body.replaceChildren(header(session, fleet, signOut), alarmBar(fleet), banner, main);

  let heard = session.time;
  const refresh = async () => {
    await fleet.refresh();
    heard = new Date().toISOString();
    const endsSoon = session.expires !== undefined && Date.parse(session.expires) - Date.now() < 600_000;
    banner.textContent = endsSoon ? t.sessionEnds(String(session.expires).slice(11, 16)) : "";
  };
  void repeat(REFRESH_MS, new AbortController().signal, refresh, (failure) => {
    if (isSignedOut(failure)) {
      location.reload();
    }
    banner.textContent = `${explain(failure)} ${t.staleSince(heard.slice(11, 19))}`;
  });

  let visit = new AbortController();
  const show = () => {
    visit.abort();
    visit = new AbortController();
    const [, name = "", argument = "", detail = ""] = location.hash.split("/").map(decoded);
    main.replaceChildren();
    main.focus();
    (VIEWS.get(name) ?? fleetView)({ main, fleet, session, argument, detail, signal: visit.signal });
  };
  addEventListener("hashchange", show);
  show();
}

/** @param {string} segment */
function decoded(segment) {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

document.documentElement.lang = language;
addEventListener("hashchange", () => takeTokenFromLink() && location.reload());
takeTokenFromLink();
if (hasToken()) {
  get("/session").then(open, (failure) => {
    document.title = `${t.signedOut} · Atalaya`;
    askToSignIn(isSignedOut(failure) ? t.signedOut : explain(failure), open);
  });
} else {
  askToSignIn("", open);
}
