import { get, keepToken, post } from "./api.js";
import { actionForm, button, el, errorLine, field, quiet } from "./dom.js";
import { switchLanguage, t } from "./words.js";

/** @param {string} problem @param {(session: import("./types.js").Session) => void} open */
export function askToSignIn(problem, open) {
  const name = el("input", { name: "name", required: "", autocomplete: "username", autocapitalize: "none" });
  const password = el("input", { name: "password", type: "password", required: "", autocomplete: "current-password" });
  const token = el("input", {
    name: "token",
    type: "password",
    required: "",
    autocomplete: "off",
    pattern: "\\s*\\w+\\s*",
  });
  const error = errorLine();
  error.textContent = problem;
  /** @param {string} secret */
  const enter = async (secret) => {
    keepToken(secret);
    open(await get("/session"));
  };
  const asPerson = async () => {
    /** @type {{token: string}} */
    const session = await post("/sessions", { name: name.value, password: password.value });
    await enter(session.token);
  };
  document.body.replaceChildren(
    el(
      "main",
      {},
      el(
        "section",
        { class: "sign-in" },
        el("h1", {}, "Atalaya"),
        actionForm(t.signIn, error, asPerson, field(t.name, name), field(t.password, password)),
        error,
        el(
          "details",
          {},
          el("summary", {}, t.withToken),
          quiet(t.tokenHint),
          actionForm(t.signIn, error, () => enter(token.value.trim()), field(t.token, token)),
        ),
        el("p", {}, button(t.otherLanguage, switchLanguage)),
      ),
    ),
  );
  name.focus();
}
