const TOKEN = "atalaya.token";
const PATIENCE_MS = 15_000;

/** The gateway answered, and said no. */
export class Refusal extends Error {
  /** @param {number} status @param {string} detail */
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;

/** @param {string} token */
export const keepToken = (token) => sessionStorage.setItem(TOKEN, token);

export const dropToken = () => sessionStorage.removeItem(TOKEN);

/**
 * @template T
 * @param {string} path
 * @param {RequestInit} request
 * @returns {Promise<T>}
 */
async function send(path, request) {
  const response = await fetch(`/api/v1${path}`, {
    ...request,
    headers: { ...request.headers, Authorization: `Bearer ${sessionStorage.getItem(TOKEN)}` },
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  const body = await response.json();
  if (!response.ok) {
    throw new Refusal(response.status, body.detail);
  }
  return body;
}

/**
 * @template T
 * @param {string} path
 * @param {Record<string, string>} [query]
 * @returns {Promise<T>}
 */
export const get = (path, query = {}) => send(`${path}?${new URLSearchParams(query)}`, {});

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

/**
 * Runs a task now, and again a while after each run ends.
 *
 * @param {number} pauseMs
 * @param {AbortSignal} signal
 * @param {() => Promise<void>} task
 * @param {(failure: unknown) => void} failed
 */
export async function repeat(pauseMs, signal, task, failed) {
  while (!signal.aborted) {
    await task().catch(failed);
    await new Promise((resume) => setTimeout(resume, pauseMs));
  }
}
