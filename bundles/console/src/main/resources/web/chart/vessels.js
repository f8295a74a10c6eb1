import { el } from "../dom.js";
import { colour } from "./palette.js";

/**
 * @typedef {{serial: string, name: string, state: string, position: import("../types.js").Placed}} Mark
 * @typedef {{mark: Mark, x: number, y: number}} Drawn
 */

const STATES = ["unknown", "steaming", "fishing", "silent"];
const MOST_NAMED = 80;
const MOST_AS_HULLS = 2000;
const REACH_PX = 12;
const SLOWEST_UNDER_WAY = 0.5;

/** Vessels on one canvas: ten thousand markers would each be an element. */
export class VesselLayer {
  #map;
  #canvas = el("canvas", { class: "fleet" });
  /** @type {Mark[]} */
  #marks = [];
  /** @type {Drawn[]} */
  #drawn = [];

  /** @param {L.Map} map @param {(serial: string) => void} [chosen] */
  constructor(map, chosen) {
    this.#map = map;
    map.getContainer().append(this.#canvas);
    map.on("move resize", () => this.#draw());
    if (chosen !== undefined) {
      map.on("mousemove", ({ containerPoint }) => {
        const mark = this.#at(containerPoint);
        map.getContainer().title = mark?.name ?? "";
        map.getContainer().style.cursor = mark ? "pointer" : "";
      });
      map.on("click", ({ containerPoint }) => {
        const mark = this.#at(containerPoint);
        if (mark !== undefined) {
          chosen(mark.serial);
        }
      });
    }
  }

  /** @param {import("../fleet.js").Fleet} fleet @param {string[]} serials */
  show(fleet, serials) {
    this.#marks = serials.flatMap((serial) => {
      const position = fleet.positions.get(serial);
      return position ? [{ serial, name: fleet.nameOf(serial), state: fleet.stateOf(serial), position }] : [];
    });
    this.#draw();
  }

  /** Brings every vessel that is shown into view, and tells whether there was one. */
  fit() {
    if (this.#marks.length > 0) {
      this.#map.fitBounds(
        this.#marks.map(({ position }) => [position.lat, position.lon]),
        { padding: [70, 70], maxZoom: 8, animate: false },
      );
    }
    return this.#marks.length > 0;
  }

  /** @param {L.Point} point */
  #at(point) {
    /** @param {Drawn} drawn */
    const distance = ({ x, y }) => Math.hypot(x - point.x, y - point.y);
    return this.#drawn.filter((drawn) => distance(drawn) < REACH_PX).sort((a, b) => distance(a) - distance(b))[0]?.mark;
  }

  #draw() {
    const size = this.#map.getSize();
    this.#canvas.width = size.x * devicePixelRatio;
    this.#canvas.height = size.y * devicePixelRatio;
    const pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d"));
    pen.scale(devicePixelRatio, devicePixelRatio);
    this.#drawn = this.#marks
      .map((mark) => {
        const { x, y } = this.#map.latLngToContainerPoint([mark.position.lat, mark.position.lon]);
        return { mark, x, y };
      })
      .filter(({ x, y }) => x > -REACH_PX && y > -REACH_PX && x < size.x + REACH_PX && y < size.y + REACH_PX);
    for (const state of STATES) {
      pen.fillStyle = pen.strokeStyle = colour(state);
      this.#drawn
        .filter(({ mark }) => mark.state === state)
        .forEach((drawn) => (this.#drawn.length > MOST_AS_HULLS ? dot : hull)(pen, drawn));
    }
    if (this.#drawn.length <= MOST_NAMED) {
      name(pen, this.#drawn);
    }
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Drawn} drawn */
const dot = (pen, { x, y }) => pen.fillRect(x - 1, y - 1, 3, 3);

/** An arrow along the course, or a disc where there is none. Silent vessels are hollow. @type {typeof dot} */
function hull(
  pen,
  {
    mark: {
      position: { course, speed },
      state,
    },
    x,
    y,
  },
) {
  pen.beginPath();
  if (course === null || (speed !== null && speed < SLOWEST_UNDER_WAY)) {
    pen.arc(x, y, 4.5, 0, 2 * Math.PI);
  } else {
    const [sin, cos] = [Math.sin((course * Math.PI) / 180), Math.cos((course * Math.PI) / 180)];
    for (const [abeam, ahead] of [
      [0, 10],
      [5.5, -7],
      [0, -3.5],
      [-5.5, -7],
    ]) {
      pen.lineTo(x + abeam * cos + ahead * sin, y + abeam * sin - ahead * cos);
    }
    pen.closePath();
  }
  pen.lineWidth = 2;
  pen[state === "silent" ? "stroke" : "fill"]();
}

/** Writes each name that would not cover another. @param {CanvasRenderingContext2D} pen @param {Drawn[]} drawn */
function name(pen, drawn) {
  pen.font = "12px system-ui, sans-serif";
  pen.fillStyle = colour("text");
  const taken = drawn.map(({ x, y }) => ({ left: x - 6, right: x + 6, y }));
  for (const { mark, x, y } of drawn) {
    const label = { left: x + 13, right: x + 13 + pen.measureText(mark.name).width, y };
    if (!taken.some((other) => Math.abs(other.y - y) < 12 && other.left < label.right && label.left < other.right)) {
      pen.fillText(mark.name, label.left, y + 4);
      taken.push(label);
    }
  }
}
