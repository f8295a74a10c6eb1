const TOKEN = "atalaya.token";
const API = "/api/v1";
const PATIENCE_MS = 15_000;
export const FILE_PATIENCE_MS = 120_000;

/** The gateway answered, and said no. */
export class Refusal extends Error {
  /** @param {number} status @param {import("./types.js").Problem} problem */
  constructor(status, problem) {
    super(problem.detail ?? "");
    this.status = status;
    this.problem = problem;
  }
}

/** The network is cut, or nothing that speaks our API is listening. */
export class NoAnswer extends Error {}

/** Fires "answer" whenever a request succeeds. */
export const gateway = new EventTarget();

/** @param {unknown} cause @returns {never} */
function unanswered(cause) {
  throw new NoAnswer("No answer", { cause });
}

/** @param {unknown} failure */
export const isSignedOut = (failure) => failure instanceof Refusal && failure.status === 401;

/** Catches one kind of refusal. @param {number} status @returns {(failure: unknown) => null} */
export const noneOn = (status) => (failure) => {
  if (failure instanceof Refusal && failure.status === status) {
    return null;
  }
  throw failure;
};

export const heldToken = () => sessionStorage.getItem(TOKEN);

/** @param {string} token */
export const keepToken = (token) => sessionStorage.setItem(TOKEN, token);

export const dropToken = () => sessionStorage.removeItem(TOKEN);

/** @param {string} address @param {RequestInit} request */
async function ask(address, request) {
  const response = await fetch(address, {
    signal: AbortSignal.timeout(PATIENCE_MS),
    ...request,
    headers: { ...request.headers, Authorization: `Bearer ${heldToken()}` },
  }).catch(unanswered);
  if (!response.ok) {
    throw new Refusal(response.status, await response.json().catch(unanswered));
  }
  gateway.dispatchEvent(new Event("answer"));
  return response;
}

/**
 * @template T
 * @param {string} path
 * @param {RequestInit} request
 * @returns {Promise<T>}
 */
const send = async (path, request) => (await ask(API + path, request)).json().catch(unanswered);

/** Reads JSON that is served beside the pages. @param {string} address */
export const file = async (address, patienceMs = PATIENCE_MS) =>
  (await ask(address, { signal: AbortSignal.timeout(patienceMs) })).json().catch(unanswered);

/** @param {string} path @param {Record<string, string>} [query] */
export const remove = (path, query = {}) => send(`${path}?${new URLSearchParams(query)}`, { method: "DELETE" });

/**
 * @template T
 * @param {string} path
 * @param {Record<string, string>} query
 * @param {ArrayBuffer} body
 * @returns {Promise<T>}
 */
export const upload = (path, query, body) =>
  send(`${path}?${new URLSearchParams(query)}`, {
    method: "POST",
    body,
    signal: AbortSignal.timeout(FILE_PATIENCE_MS),
  });

/**
 * Saves a listing, as one file to each page of it.
 *
 * @param {string} path
 * @param {Record<string, string>} query
 * @param {string} name
 * @param {string} extension
 */
export async function download(path, query, name, extension) {
  /** @type {string | undefined} */
  let address = `${API}${path}?${new URLSearchParams(query)}`;
  for (let part = 1; address !== undefined; part++) {
    const response = await ask(address, { signal: AbortSignal.timeout(FILE_PATIENCE_MS) });
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob().catch(unanswered));
    link.download = `${name}${part === 1 ? "" : `-${part}`}.${extension}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), PATIENCE_MS);
    address = /<(.*)>/.exec(response.headers.get("Link") ?? "")?.[1];
  }
}

/**
 * @template T
 * @param {string} path
 * @param {Record<string, string>} [query]
 * @param {number} [patienceMs]
 * @returns {Promise<T>}
 */
export const get = (path, query = {}, patienceMs = PATIENCE_MS) =>
  send(`${path}?${new URLSearchParams(query)}`, { signal: AbortSignal.timeout(patienceMs) });

/**
 * @template T
 * @param {string} path
 * @param {Record<string, string>} [query]
 * @returns {Promise<{items: T[], next: ?string}>}
 */
export const page = (path, query) => get(path, query);

/**
 * Follows the cursors to the end.
 *
 * @template T
 * @param {string} path
 * @param {Record<string, string>} [query]
 * @returns {Promise<T[]>}
 */
export async function all(path, query = {}) {
  /** @type {{items: T[], next: ?string}} */
  let last = await page(path, { ...query, limit: "5000" });
  const items = last.items;
  while (last.next !== null) {
    last = await page(path, { ...query, limit: "5000", cursor: last.next });
    items.push(...last.items);
  }
  return items;
}

/**
 * @template T
 * @param {string} path
 * @param {object} [body]
 * @param {Record<string, string>} [headers]
 * @returns {Promise<T>}
 */
export const post = (path, body = {}, headers = {}) =>
  send(path, {
    method: "POST",
    body: JSON.stringify(body),
    headers: { ...headers, "Content-Type": "application/json" },
  });
