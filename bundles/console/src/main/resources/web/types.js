/**
 * The API's objects, as far as the console reads them.
 *
 * @typedef {{name: string, role: string, time: string, tileUrl: ?string, tileAttribution: string}} Session
 * @typedef {{serial: string, carrier: string, status: string, cfr: ?string, vessel: ?string, interval: ?number,
 *   imei?: string, imn?: string, position?: ?Position}} Terminal
 * @typedef {{id: string, terminal: ?string, cfr: ?string, time: string, received: string, lat: ?number, lon: ?number,
 *   speed: ?number, course: ?number, fishing: ?boolean, event: string, source: string, clock: string}} Position
 * @typedef {Position & {lat: number, lon: number}} Placed
 * @typedef {{id: number, terminal: ?string, cfr: ?string, type: string, severity: string, detail: string,
 *   opened: string, closed: ?string, acknowledgedBy: ?string, note: ?string, revision: number}} Alert
 * @typedef {{id: number, type: string, state: string, detail: string, requested: string, requestedBy: string,
 *   revision: number}} Command
 * @typedef {{name: string, state: string, reason: string, counts: Record<string, number>, lastTraffic: ?string}} Part
 * @typedef {{frame: number, received: string, link: string, terminal: ?string, outcome: string, reason: ?string,
 *   detail: ?string, hex: string}} Frame
 * @typedef {Frame & {fields: {field: string, bits: number, value: string}[], fault: ?string}} DecodedFrame
 */

/**
 * What a view is given. `signal` aborts when the view is left.
 *
 * @typedef {{main: HTMLElement, fleet: import("./fleet.js").Fleet, session: Session, argument: string,
 *   signal: AbortSignal}} Scene
 */

export {};
